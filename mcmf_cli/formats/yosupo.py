"""Library Checker's Min Cost b-Flow."""

from __future__ import annotations

from collections.abc import Sequence

from mcmf_cli.formats.base import B_FLOW, Format, check_bounds, line_of, lines_of
from mcmf_cli.formats.text.tokens import Tokens
from mcmf_cli.model import INFEASIBLE, OPTIMAL, Problem, Solution

MOST_POTENTIAL = 10**15


class Yosupo(Format):
    name = "yosupo"
    judge = "Library Checker, Min Cost b-Flow"
    header = "n m"
    record = "s t lower upper cost"
    layout_text = "n m; n supplies; m arcs s t lower upper cost"
    answer_text = "cost; n potentials; m flows"
    first_vertex = 0
    kind = B_FLOW

    def layout(self, header: Sequence[int]) -> tuple[int, int, int]:
        return header[0], header[1], 5

    def read(self, tokens: Tokens) -> Problem:
        self.check_size(tokens)
        (supply,) = tokens.columns(2, n := tokens.numbers[0])
        arcs, fault = self.read_records(tokens)
        problem = Problem(supply, arcs)
        self.renumber(n, problem.tail, problem.head, fault)
        check_bounds(problem.lower, problem.upper, fault)
        return problem

    def write_answer(self, problem: Problem, solution: Solution) -> list[bytes]:
        if solution.flows is None or solution.potentials is None:
            return [line_of(solution.status)]
        return [line_of(solution.cost), *lines_of(solution.potentials), *lines_of(solution.flows)]

    def write_problem(self, problem: Problem) -> list[bytes]:
        return [
            line_of(problem.n, problem.m),
            *lines_of(problem.supply),
            *lines_of(*problem.columns()),
        ]

    def read_answer(self, problem: Problem, text: bytes) -> Solution:
        """Reads as the official checker does, whose ranges hold within the judge's limits."""
        from mcmf_cli.formats.rules import RULES
        from mcmf_cli.formats.text.words import Words, read_first_line

        rules = RULES[self.name]
        official = rules.admit(problem)
        cost, rest = read_first_line(text, INFEASIBLE, 32 if official else None)
        words = Words(rest, only_64_bits=official)
        if cost is None or problem.n == 0:
            words.end_at_once()
        if cost is None:
            return Solution(INFEASIBLE)
        potentials = words.integers(
            problem.n, "the potential of vertex", MOST_POTENTIAL if official else None
        )
        flows = words.integers(problem.m, "the flow of arc", rules.bound[1] if official else None)
        words.end()
        return Solution(OPTIMAL, cost, flows, potentials)


DEFINED = [Yosupo()]
