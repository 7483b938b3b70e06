"""Library Checker's Assignment. Row i is vertex i, and column j is vertex N + j."""

from __future__ import annotations

from array import array

from mcmf_cli.errors import WrongAnswerError
from mcmf_cli.formats.base import MATRIX, Format, line_of
from mcmf_cli.model import OPTIMAL, Problem, Solution, column, zeros

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from mcmf_cli.formats.text.tokens import Tokens
    from mcmf_cli.model import Column


def matrix_problem(size: int, costs: Column) -> Problem:
    """The costs are in rows."""
    tail = column()
    for row in range(size):
        tail += array("q", [row]) * size
    head, upper = array("q", range(size, 2 * size)) * size, array("q", [1]) * size**2
    return Problem(column([1] * size + [-1] * size), (tail, head, zeros(size**2), upper, costs))


class Assignment(Format):
    name = "assignment"
    judge = "Library Checker, Assignment"
    header = "N"
    layout_text = "N; N rows of N costs"
    answer_text = "cost; each row's column"
    first_vertex = 0
    kind = MATRIX

    def layout(self, header: Sequence[int]) -> tuple[int, int, int]:
        return 0, header[0], max(header[0], 1)

    def size(self, header: Sequence[int]) -> tuple[int, int]:
        return 2 * header[0], header[0] ** 2

    def read(self, tokens: Tokens) -> Problem:
        self.check_size(tokens)
        if tokens.numbers[0] == 0:
            raise tokens.error(0, "an assignment needs at least 1 row")
        return matrix_problem(tokens.numbers[0], *tokens.columns(1, len(tokens.numbers) - 1))

    def write_answer(self, problem: Problem, solution: Solution) -> list[bytes]:
        assert solution.flows is not None  # a full matrix always has an assignment
        size = problem.n // 2
        columns = (solution.flows.index(1, row * size) % size for row in range(size))
        return [line_of(solution.cost), line_of(*columns)]

    def write_problem(self, problem: Problem) -> list[bytes]:
        size = problem.n // 2
        rows = (problem.cost[row * size : (row + 1) * size] for row in range(size))
        return [line_of(size), *(line_of(*row) for row in rows)]

    def read_answer(self, problem: Problem, text: bytes) -> Solution:
        from mcmf_cli.formats.text.words import Words

        size, words = problem.n // 2, Words(text)
        cost, columns = words.integer("the cost"), words.integers(size, "the column of row")
        words.end()
        flows = zeros(problem.m)
        row_of: dict[int, int] = {}
        for row, chosen in enumerate(columns):
            if not 0 <= chosen < size:
                raise WrongAnswerError(f"row {row} has column {chosen}, outside 0..{size - 1}")
            if chosen in row_of:
                raise WrongAnswerError(f"rows {row_of[chosen]} and {row} both have column {chosen}")
            flows[row * size + chosen], row_of[chosen] = 1, row
        return Solution(OPTIMAL, cost, flows)


DEFINED = [Assignment()]
