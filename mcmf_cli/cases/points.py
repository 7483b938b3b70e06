"""The point of a family is what its cases are made for. A user's options may take it away."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from mcmf_cli import solvers
from mcmf_cli.cases.features import FEATURES, terminals_of
from mcmf_cli.formats.rules import NEGATIVE_CYCLES, PARALLEL_ARCS
from mcmf_cli.model import INFEASIBLE, Problem, column, zeros

# These families need their own numbers, and a user's range may not have them.
BUILT_ON_NUMBERS = ("anti-ssp", "anti-spfa", "undo", "avoided")


class Point(NamedTuple):
    words: str
    is_in: Callable[[Problem], bool]


def _with_unit_arcs(problem: Problem, supply: list[int], cost: int) -> Problem:
    """Gives the same graph, in which each arc takes one unit at this cost."""
    numbers = (column([each] * problem.m) for each in (1, cost))
    return Problem(column(supply), (problem.tail, problem.head, zeros(problem.m), *numbers))


def _has_no_short_cut(problem: Problem) -> bool:
    if problem.n < 2:
        return False
    (source, sink), supply = terminals_of(problem), [0] * problem.n
    supply[source], supply[sink] = 1, -1
    return solvers.solve(_with_unit_arcs(problem, supply, 1), canonical=False).cost == problem.n - 1


def _has_no_cycle(problem: Problem) -> bool:
    return not FEATURES[NEGATIVE_CYCLES](_with_unit_arcs(problem, [0] * problem.n, -1))


def _has_two_sides(problem: Problem) -> bool:
    """Apart from the source's and the sink's, every arc goes from one side to the other."""
    terminals = problem.terminals or (0, problem.n - 1)
    inner = [(v, w) for v, w, *_ in problem.rows() if v not in terminals and w not in terminals]
    return not {v for v, _ in inner} & {w for _, w in inner}


def _has_a_near_tie(problem: Problem) -> bool:
    """The reduced costs round a cycle of cost 1 are at least 0, so one of them is 1."""
    prices = solvers.solve(problem, canonical=False).potentials
    rows = problem.rows()
    return prices is not None and any(abs(c + prices[v] - prices[w]) == 1 for v, w, *_, c in rows)


POINTS = {
    "infeasible": Point("a shortfall", lambda x: solvers.solve(x).status == INFEASIBLE),
    "negative-cycles": Point("a negative cycle", FEATURES[NEGATIVE_CYCLES]),
    "assignment": Point("two sides", _has_two_sides),
    "long-path": Point("a path through every vertex, with no short cut", _has_no_short_cut),
    "k-paths": Point("layers with no cycle", _has_no_cycle),
    "convex": Point("parallel arcs", FEATURES[PARALLEL_ARCS]),
    "transport": Point("two sides", _has_two_sides),
    "near-tie": Point("a cycle that saves exactly 1", _has_a_near_tie),
}
