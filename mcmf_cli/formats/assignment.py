"""Library Checker's Assignment, and matrices of any shape, in which `inf` forbids a pair.

Of R rows and C columns, row i is vertex i, column j is vertex R + j, and their cell is arc iC + j.
Where R and C differ, one last vertex takes up what is left of the longer side.
"""

from __future__ import annotations

from array import array
from collections.abc import Sequence

from mcmf_cli.errors import PresentationError, WrongAnswerError, counted
from mcmf_cli.formats.base import MATRIX, Format, line_of
from mcmf_cli.formats.text.tokens import UNUSUAL, Tokens
from mcmf_cli.model import INFEASIBLE, OPTIMAL, Column, Problem, Solution, column, zeros

LEFT_OVER = -1  # the column of a row that has none


def matrix_problem(rows: int, costs: Column, forbidden: Sequence[int] = ()) -> Problem:
    """The costs are in rows, and `forbidden` has indexes into them."""
    columns, tail = len(costs) // rows, column()
    for row in range(rows):
        tail += array("q", [row]) * columns
    head, upper = array("q", range(rows, rows + columns)) * rows, array("q", [1]) * len(costs)
    supply = column([1] * rows + [-1] * columns)
    problem = Problem(supply, (tail, head, zeros(len(costs)), upper, costs))
    if rows != columns:
        spare = rows + columns
        ends = [(v, spare) for v in range(rows)]
        ends = ends if rows > columns else [(spare, v) for v in range(rows, spare)]
        supply.append(columns - rows)
        problem = problem.extended(supply, ((*each, 0, 1, 0) for each in ends))
    for cell in forbidden:
        problem.upper[cell] = problem.cost[cell] = 0
    if rows != columns or forbidden:
        problem.shape = rows, columns
    return problem


def shape_of(problem: Problem) -> tuple[int, int]:
    return problem.shape or (problem.n // 2, problem.n // 2)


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
        if (size := tokens.numbers[0]) == 0:
            raise tokens.error(0, "an assignment needs at least 1 row")
        self.check_size(tokens)
        (costs,) = tokens.columns(1, size**2)
        cells = enumerate(costs) if tokens.has_infinity else ()
        return matrix_problem(size, costs, [cell for cell, cost in cells if cost == UNUSUAL])

    def write_answer(self, problem: Problem, solution: Solution) -> list[bytes]:
        if solution.flows is None:
            return [line_of(solution.status)]
        rows, columns = shape_of(problem)
        lines = (solution.flows[row * columns : (row + 1) * columns] for row in range(rows))
        chosen = (line.index(1) if 1 in line else LEFT_OVER for line in lines)
        return [line_of(problem.cost_text(solution.cost)), line_of(*chosen)]

    def write_problem(self, problem: Problem) -> list[bytes]:
        rows, columns = shape_of(problem)
        cells: Sequence[object] = problem.cost
        if problem.shape:
            cells = [cost if upper else "inf" for *_, upper, cost in problem.rows()]
        lines = (line_of(*cells[row * columns : (row + 1) * columns]) for row in range(rows))
        return [line_of(rows) if rows == columns else line_of(rows, columns), *lines]

    def read_answer(self, problem: Problem, text: bytes) -> Solution:
        from mcmf_cli.formats.text.words import Words

        if problem.shape and text.split() == [INFEASIBLE.encode()]:
            return Solution(INFEASIBLE)
        if _is_in_pairs(text, shape_of(problem)[0]):
            cause = "this is the layout of CSES Task Assignment, a row and its column on each line"
            raise PresentationError(f"{cause}; {self.name} has only the columns, from 0")
        words = Words(text)
        cost = words.cost(problem.cost_factor)
        chosen = words.integers(shape_of(problem)[0], "the column of row")
        words.end()
        return Solution(OPTIMAL, cost, _flows_of(problem, chosen))


def _is_in_pairs(text: bytes, rows: int) -> bool:
    words = text.split()
    from_one = {b"%d" % (row + 1) for row in range(rows)}
    return len(words) == 1 + 2 * rows and {*words[1::2]} == from_one


def _flows_of(problem: Problem, chosen: list[int]) -> Column:
    (rows, columns), flows = shape_of(problem), zeros(problem.m)
    row_of: dict[int, int] = {}
    for row, place in enumerate(chosen):
        if place == LEFT_OVER and rows > columns:
            flows[rows * columns + row] = 1
            continue
        if not 0 <= place < columns:
            raise WrongAnswerError(f"row {row} has column {place}, outside 0..{columns - 1}")
        if place in row_of:
            raise WrongAnswerError(f"rows {row_of[place]} and {row} both have column {place}")
        if not problem.upper[row * columns + place]:
            raise WrongAnswerError(f"row {row} has column {place}, which is forbidden")
        flows[row * columns + place], row_of[place] = 1, row
    for place in sorted({*range(columns)} - {*row_of}):
        if rows > columns:
            raise WrongAnswerError(
                f"no row has column {place}, of only {counted(columns, 'column')}"
            )
        flows[rows * columns + place] = 1
    return flows


DEFINED = [Assignment()]
