"""Costs beyond 64 bits, as long decimals give, by a few solves on their top bits. It is exact.

Costs are rounded up to a unit, which makes no new negative cycle. Under the potentials of that
optimum, every residual arc has a true reduced cost above minus one unit. So the next round's
potentials lie within n units (Tardos), and as each unit is less than half the last, those of all
later rounds lie within 2n. An arc whose reduced cost is 2n units or more thus keeps its flow and
its proof. The other arcs go on as a circulation, with their reduced costs.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from copy import copy
from operator import mul

from mcmf_cli.errors import InputError
from mcmf_cli.model import (
    MAX_NUMBER,
    UNBOUNDED,
    Problem,
    Solution,
    column,
    column_of_any_size,
    zeros,
)

COST_BITS = 55  # for a cost times the number of vertices: see width.py


def solve_with_long_costs(problem: Problem, solve: Callable[[Problem], Solution]) -> Solution:
    """`solve` takes any problem, one with long costs too."""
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
    if rest.status == UNBOUNDED:
        ray = _spread(rest.ray or (), open_arcs, [0] * problem.m)
        return Solution(UNBOUNDED, flows=flows, value=solution.value, ray=ray)
    solution.flows = _spread(rest.flows or (), open_arcs, flows)
    solution.potentials = [p + q for p, q in zip(prices, rest.potentials or (), strict=True)]
    solution.cost = sum(map(mul, flows, problem.cost))
    return solution


def _circulation(problem: Problem, arcs: list[int], flows: list[int], costs: list[int]) -> Problem:
    """What can be added to the flows on these arcs."""
    lower = [problem.lower[arc] - flows[arc] for arc in arcs]
    upper = [problem.upper[arc] - flows[arc] for arc in arcs]
    if max(map(abs, lower + upper), default=0) > MAX_NUMBER:
        raise InputError("a flow passes 2^63-1, and the costs have too many digits for that")
    tail, head = ([ends[arc] for arc in arcs] for ends in (problem.tail, problem.head))
    columns = *map(column, (tail, head, lower, upper)), column_of_any_size([costs[a] for a in arcs])
    circulation = Problem(zeros(problem.n), columns)
    circulation.uncapped = problem.uncapped
    return circulation


def _spread(values: Sequence[int], arcs: list[int], totals: list[int]) -> list[int]:
    """Add each value to its arc's total, in place."""
    for arc, value in zip(arcs, values, strict=True):
        totals[arc] += value
    return totals
