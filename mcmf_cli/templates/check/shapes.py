"""Gives a source-to-sink case a feature of b-flow, or the shape that a solver needs."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Sequence
from heapq import nlargest

from mcmf_cli import solvers
from mcmf_cli.cases.convert import as_circulation
from mcmf_cli.cases.draft import Dice
from mcmf_cli.cases.features import terminals_of
from mcmf_cli.model import INFEASIBLE, Problem, column, zeros

FIXED, GAINFUL = "fixed", "gainful"  # the arcs that close a circulation
MOST_PUSH = 500  # units; more than the arcs at one vertex of a promised case can carry


def sending(problem: Problem, amount: int) -> Problem:
    """Gives the same arcs, with this amount to go from the source to the sink."""
    supply, (source, sink) = zeros(problem.n), terminals_of(problem)
    supply[source], supply[sink] = amount, -amount
    return Problem(supply, problem.columns())


def with_terminals(problem: Problem) -> Problem:
    return Problem(zeros(problem.n), problem.columns(), terminals_of(problem))


def max_flow(problem: Problem) -> int:
    return solvers.solve(with_terminals(problem), canonical=False).value


def closings(has_lower_bounds: bool) -> list[str]:
    """Gives the ways to close a circulation that suit some code. The better one is first."""
    return [FIXED, GAINFUL] if has_lower_bounds else [GAINFUL]


def closed(problem: Problem, closing: str) -> Problem:
    """Gives our own reduction to a circulation.

    For code without lower bounds, its return arc gains more than any path costs, and so fills up.
    """
    circulation = as_circulation(problem)
    if closing == GAINFUL and circulation.m > problem.m:
        circulation.lower[problem.m :] = zeros(circulation.m - problem.m)
        circulation.cost[-1] = -1 - sum(nlargest(problem.n, map(abs, problem.cost)))
    return circulation


def _some_flow(problem: Problem, dice: Dice) -> Sequence[int]:
    """Gives a feasible flow that is far from the cheapest, or else the lower bounds."""
    costs = column(dice.between(-1, 1) for _ in range(problem.m))
    shuffled = Problem(problem.supply, (*problem.columns()[:4], costs))
    return solvers.solve(shuffled).flows or problem.lower


def with_supplies(problem: Problem, dice: Dice) -> Problem:
    """Changes a feasible flow on some arcs, and makes up for that in the supplies of their ends."""
    supply = list(problem.supply)
    for (tail, head, lower, upper, _), flow in zip(
        problem.rows(), _some_flow(problem, dice), strict=True
    ):
        change = dice.between(lower, upper) - flow if dice.one_in(3) else 0
        supply[tail] += change
        supply[head] -= change
    return Problem(column(supply), problem.columns())


def with_lower_bounds(problem: Problem, dice: Dice, least: int) -> Problem:
    """Gives half of the arcs a lower bound, from `least` to what a feasible flow has there."""
    flows = _some_flow(problem, dice)
    lower = column(dice.between(least, flow) if dice.one_in(2) else 0 for flow in flows)
    return Problem(problem.supply, (problem.tail, problem.head, lower, problem.upper, problem.cost))


def with_too_much_supply(problem: Problem, source: int, sink: int) -> Problem:
    def pushed(amount: int) -> Problem:
        supply = problem.supply[:]
        supply[source] += amount
        supply[sink] -= amount
        return Problem(supply, problem.columns())

    return _just_infeasible(pushed)


def with_too_high_a_bound(problem: Problem, arc: int) -> Problem:
    def pushed(amount: int) -> Problem:
        rows = list(map(list, problem.rows()))
        tail, head, lower, upper, cost = rows[arc]
        rows[arc] = [tail, head, lower + amount, max(upper, lower + amount), cost]
        return Problem.from_rows(problem.supply, rows, problem.terminals)

    return _just_infeasible(pushed)


def _just_infeasible(pushed: Callable[[int], Problem]) -> Problem:
    def is_infeasible(amount: int) -> bool:
        return solvers.solve(pushed(amount), canonical=False).status == INFEASIBLE

    return pushed(bisect_left(range(MOST_PUSH), True, key=is_infeasible))
