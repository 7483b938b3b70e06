"""Library Checker's Min Cost b-Flow."""

from __future__ import annotations

from mcmf_cli.formats.base import Format, check_bounds, line_of, lines_of
from mcmf_cli.model import Problem

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from mcmf_cli.formats.tokens import Tokens
    from mcmf_cli.model import Solution


class Yosupo(Format):
    name = "yosupo"
    judge = "Library Checker, Min Cost b-Flow"
    header = "n m"
    record = "s t lower upper cost"
    first_vertex = 0

    def layout(self, header: Sequence[int]) -> tuple[int, int, int]:
        return header[0], header[1], 5

    def read(self, tokens: Tokens) -> Problem:
        n = tokens.numbers[0]
        arcs, fault = self.read_records(tokens)
        problem = Problem(tokens.numbers[2 : 2 + n], arcs)
        self.renumber(n, problem.tail, problem.head, fault)
        check_bounds(problem.lower, problem.upper, fault)
        return problem

    def write_answer(self, problem: Problem, solution: Solution) -> list[bytes]:
        if solution.flows is None or solution.potentials is None:
            return [line_of(solution.status)]
        head = "\n".join(map(str, [solution.cost, *solution.potentials]))
        return [line_of(head), *lines_of(solution.flows)]
