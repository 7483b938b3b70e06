"""Transportation tables, and `--ship`, for which supplies and demands are upper limits."""

from __future__ import annotations

from collections.abc import Sequence

from mcmf_cli.errors import InputError
from mcmf_cli.formats.assignment import shape_of
from mcmf_cli.formats.base import MATRIX, Format
from mcmf_cli.model import UNCAPPED, Problem, TableProblem, column, zeros

SUPER_TERMINALS = ["(sources)", "(sinks)"]


def numbered_names(side: str, count: int) -> list[str]:
    """Gives the names of rows or columns that have no labels."""
    return [f"{side} {k}" for k in range(count)]


def cells_as_arcs(matrix: Problem) -> Problem:
    """Gives an arc for each cell, and a name for each row and column."""
    rows, columns = shape_of(matrix)
    problem = matrix.without_padding()
    usual = numbered_names("row", rows) + numbered_names("column", columns)
    problem.names = (matrix.names or usual)[: rows + columns]
    return problem


def transportation(matrix: Problem, supply: Sequence[int], rows_supply: bool) -> Problem:
    """Any amount may go between a row and a column, unless their cell forbids it."""
    problem = cells_as_arcs(matrix)
    problem.supply, problem.uncapped = column(supply), True
    problem.upper = column(UNCAPPED if upper else 0 for upper in problem.upper)
    if not rows_supply:
        problem.tail, problem.head = problem.head, problem.tail
    return problem


def join_to_terminals(problem: Problem, sources: dict[int, int], sinks: dict[int, int]) -> None:
    """Adds a super source and a super sink, with arcs of these capacities to these vertices."""
    source, sink = problem.terminals = problem.n, problem.n + 1
    joins = [(source, v, 0, most, 0) for v, most in sources.items()]
    joins += [(v, sink, 0, most, 0) for v, most in sinks.items()]
    extended = problem.extended(zeros(problem.n + 2), joins)
    problem.supply = extended.supply
    problem.uncapped |= UNCAPPED in (*sources.values(), *sinks.values())
    problem.tail, problem.head, problem.lower, problem.upper, problem.cost = extended.columns()
    problem.names = [*(problem.names or ()), *SUPER_TERMINALS]


def shipped(given: Problem, format: Format) -> Problem:
    """Gives the maximum flow that ships the most."""
    if given.terminals is not None:
        raise InputError("--ship needs supplies or a matrix, and this is a maximum flow already")
    if any(given.lower):
        raise InputError("--ship takes no lower bound other than 0")
    problem = cells_as_arcs(given) if format.kind == MATRIX else given
    problem.names = problem.names or [str(v + format.first_vertex) for v in range(problem.n)]
    amounts = list(enumerate(problem.supply))
    join_to_terminals(
        problem, {v: b for v, b in amounts if b > 0}, {v: -b for v, b in amounts if b < 0}
    )
    return TableProblem(problem, given.cost_factor, len(SUPER_TERMINALS))
