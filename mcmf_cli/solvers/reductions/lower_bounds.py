"""A maximum flow that meets lower bounds. Its value is at least 0, or else there is no flow."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from operator import mul

from mcmf_cli.errors import InputError
from mcmf_cli.model import OPTIMAL, UNCAPPED, Problem, Solution, column_of_any_size, zeros
from mcmf_cli.solvers.reductions.terminals import fixed_arcs

Solve = Callable[[Problem], Solution]
Corners = Iterator[tuple[int, int]]

MOST, LEAST = -1, 1  # the cost of a returning unit that makes the value so


def solve_with_lower_bounds(problem: Problem, solve: Solve) -> Solution:
    """One solve finds the value and its cut, and another the cheapest flow of that value."""
    most = _extreme_flow(problem, solve, MOST)
    if most.status != OPTIMAL or most.potentials is None:
        return most
    source, sink = problem.terminals or (0, 0)
    solution = _on_own_arcs(problem, solve(_returning(problem, most.value)))
    solution.value = most.value
    if solution.status == OPTIMAL and most.value != problem.limit:
        # The returning arc has room, so the sink's potential is above the source's. Every arc
        # that climbs is full, and every arc that descends is at its lower bound.
        level = most.potentials[source]
        solution.cut = [v for v, p in enumerate(most.potentials) if p <= level and v != sink]
    return solution


def corners_with_lower_bounds(
    problem: Problem, solve: Solve, corners: Callable[[Problem], Corners]
) -> Corners:
    """The curve begins at the least flow that meets them."""
    least = _extreme_flow(problem, solve, LEAST)
    if least.flows is None:
        raise InputError("slope does not apply: no flow meets the lower bounds")
    cost = sum(map(mul, least.flows, problem.cost))
    more = corners(_residual_problem(problem, least))
    return ((least.value + flow, cost + extra) for flow, extra in more)


def _residual_problem(problem: Problem, solution: Solution) -> Problem:
    """Gives what can be added to a flow, as a maximum flow with no lower bounds."""
    forward, backward = [], []
    for (_, _, lower, upper, _), flow in zip(problem.rows(), solution.flows or (), strict=True):
        forward.append(upper - flow if lower <= upper else UNCAPPED)
        backward.append(flow - lower)
    tail, head = problem.tail[:], problem.head[:]
    tail += problem.head
    head += problem.tail
    upper_bounds = column_of_any_size(forward + backward)
    costs = column_of_any_size([*problem.cost, *(-each for each in problem.cost)])
    arcs = tail, head, zeros(2 * problem.m), upper_bounds, costs
    residual = Problem(problem.supply, arcs, problem.terminals)
    residual.uncapped = problem.uncapped
    residual.limit = None if problem.limit is None else problem.limit - solution.value
    return residual


def _extreme_flow(problem: Problem, solve: Solve, cost: int) -> Solution:
    """Solves a circulation in which only one more arc, from sink to source, has a cost."""
    source, sink = problem.terminals or (0, 0)
    bound = UNCAPPED if problem.limit is None else problem.limit
    circulation = problem.extended(problem.supply, [(sink, source, 0, bound, 0)])
    circulation.cost = zeros(circulation.m)
    circulation.cost[-1] = cost
    circulation.uncapped |= bound == UNCAPPED
    solution = solve(circulation)
    solution.value = solution.flows[-1] if solution.flows else 0
    return _on_own_arcs(problem, solution)


def _returning(problem: Problem, value: int) -> Problem:
    source, sink = problem.terminals or (0, 0)
    return problem.extended(problem.supply, fixed_arcs(sink, source, value))


def _on_own_arcs(problem: Problem, solution: Solution) -> Solution:
    solution.flows = solution.flows and solution.flows[: problem.m]
    solution.ray = solution.ray and solution.ray[: problem.m]
    return solution
