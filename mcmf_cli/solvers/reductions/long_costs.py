"""Costs beyond 64 bits, as long decimals give, by a few solves on their top bits. It is exact.

Costs are rounded up to a unit. Under the potentials of that optimum, every residual arc has a
true reduced cost above minus one unit. So the next round's potentials lie within n units (Tardos),
and as each unit is less than half the last, those of all later rounds lie within 2n. An arc whose
reduced cost is 2n units or more thus keeps its flow and its proof. The other arcs go on as a
circulation, with their reduced costs.
"""

from __future__ import annotations

from collections.abc import Callable
from copy import copy
from operator import add, mul

from mcmf_cli.model import MAX_NUMBER, Problem, Solution, column, column_of_any_size, zeros
from mcmf_cli.solvers.plain.canonical_flow import make_canonical
from mcmf_cli.solvers.plain.graph import Graph

COST_BITS = 55  # for a cost times the number of vertices: see width.py


def has_short_spans(problem: Problem) -> bool:
    """Says whether any change to an arc's flow fits 64 bits, as the circulations here need."""
    return all(upper - lower <= MAX_NUMBER for _, _, lower, upper, _ in problem.rows())


def solve_with_long_costs(problem: Problem, solve: Callable[[Problem], Solution]) -> Solution:
    """Every arc must have a bound. `solve` takes any problem, one with long costs too."""
    largest = max(map(abs, problem.cost), default=0)
    shift = max(largest.bit_length() + problem.n.bit_length() - COST_BITS, 0)
    rounded = copy(problem)
    rounded.cost = column(-(-each >> shift) for each in problem.cost)
    solution = solve(rounded)
    if solution.flows is None or solution.potentials is None:
        return solution
    flows, prices = list(solution.flows), [each << shift for each in solution.potentials]
    reduced = [cost + prices[tail] - prices[head] for tail, head, _, _, cost in problem.rows()]
    settled = 2 * problem.n << shift
    open_arcs = [arc for arc, cost in enumerate(reduced) if abs(cost) < settled]
    rest = solve(_circulation(problem, open_arcs, flows, reduced))
    for arc, change in zip(open_arcs, rest.flows or (), strict=True):
        flows[arc] += change
    solution.flows = flows
    solution.potentials = [p + q for p, q in zip(prices, rest.potentials or (), strict=True)]
    solution.cost = sum(map(mul, flows, problem.cost))
    return solution


def _circulation(problem: Problem, arcs: list[int], flows: list[int], costs: list[int]) -> Problem:
    """Gives what can be added to the flows on these arcs."""
    lower = [problem.lower[arc] - flows[arc] for arc in arcs]
    upper = [problem.upper[arc] - flows[arc] for arc in arcs]
    tail, head = ([ends[arc] for arc in arcs] for ends in (problem.tail, problem.head))
    columns = *map(column, (tail, head, lower, upper)), column_of_any_size([costs[a] for a in arcs])
    return Problem(zeros(problem.n), columns)


def make_long_canonical(problem: Problem, solution: Solution) -> None:
    """No kernel holds these potentials, so the plain solver applies the rule."""
    graph = Graph(problem.n)
    for row, flow in zip(problem.rows(), solution.flows or (), strict=True):
        tail, head, lower, upper, cost = row
        graph.add(tail, head, upper - flow, cost)
        graph.room[-1] = flow - lower
    graph.price, graph.is_priced = list(solution.potentials or ()), True
    make_canonical(graph, problem.m)
    solution.flows, solution.potentials = [*map(add, problem.lower, graph.room[1::2])], graph.price
