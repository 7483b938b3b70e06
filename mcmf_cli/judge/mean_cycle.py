"""The residual cycle of least mean cost. Minus that mean is the ε for which a flow is ε-optimal."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import compress, pairwise
from math import inf
from typing import NamedTuple

from mcmf_cli import solvers
from mcmf_cli.model import Problem, column, column_of_any_size, zeros
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.pipeline import is_large
from mcmf_cli.solvers.reductions.decomposition import Decomposition

MOST_POLLS = 100  # each takes about a millisecond
ARCS_PER_POLL = 400  # Python lists the steps of so many arcs in the same time


class Step(NamedTuple):
    """One more unit on an arc, or with a `sign` of -1 one less."""

    arc: int
    sign: int
    start: int
    end: int
    cost: int


class Budget(Monitor):
    """Stops the solves of a large problem after so many polls, which go by counted work."""

    def __init__(self, polls: float) -> None:
        super().__init__()
        self.polls = polls

    def spend(self, polls: int) -> None:
        self.polls -= polls
        if self.polls < 0:
            raise TimeoutError

    def poll(self) -> None:
        self.spend(1)


def improving_cycle(
    problem: Problem, flows: Sequence[int], optimal: Sequence[int]
) -> tuple[list[Step], bool]:
    """Gives a negative cycle, and whether it is known to have the least mean cost.

    The flow is feasible and not optimal, and every arc has an upper bound. This is Dinkelbach's
    method. With the best mean so far taken off every cost, the cheapest circulation has a lower
    mean, if any has. In the last one found, all cycles have the least mean.
    """
    budget = Budget(MOST_POLLS if is_large(problem) else inf)
    best: list[Step] = []
    mean = Fraction(0)
    try:
        while better := _cheapest_circulation(problem, flows, mean, budget):
            best = better
            mean = Fraction(sum(step.cost for step in best), len(best))
    except TimeoutError:
        return _cycle_towards(problem, flows, optimal), False
    return _one_cycle(best), True


def _cycle_towards(problem: Problem, flows: Sequence[int], optimal: Sequence[int]) -> list[Step]:
    """Two feasible flows differ by cycles, and one of those must be negative."""
    change = [right - given for right, given in zip(optimal, flows, strict=True)]
    cycle = next(each for each in Decomposition(problem, change) if each.cost < 0)
    steps = []
    for arc, (start, end) in zip(cycle.arcs, pairwise(cycle.vertices), strict=True):
        sign = 1 if change[arc] > 0 else -1
        steps.append(Step(arc, sign, start, end, sign * problem.cost[arc]))
    return steps


def _residual_steps(problem: Problem, flows: Sequence[int]) -> list[Step]:
    steps = []
    for arc, (tail, head, lower, upper, cost) in enumerate(problem.rows()):
        if flows[arc] < upper:
            steps.append(Step(arc, 1, tail, head, cost))
        if flows[arc] > lower:
            steps.append(Step(arc, -1, head, tail, -cost))
    return steps


def _cheapest_circulation(
    problem: Problem, flows: Sequence[int], mean: Fraction, budget: Budget
) -> list[Step]:
    """Each step may be taken once, at its cost less `mean`. It is empty if nothing is gained."""
    budget.spend(problem.m // ARCS_PER_POLL)
    steps = _residual_steps(problem, flows)
    _, _, starts, ends, costs = zip(*steps, strict=True)
    shifted = column_of_any_size([cost * mean.denominator - mean.numerator for cost in costs])
    arcs = column(starts), column(ends), zeros(len(steps)), column([1] * len(steps)), shifted
    solution = solvers.solve(Problem(zeros(problem.n), arcs), monitor=budget, threads=1)
    return list(compress(steps, solution.flows or ())) if solution.cost < 0 else []


def _one_cycle(circulation: list[Step]) -> list[Step]:
    """Follows steps until a vertex comes again."""
    leaving = {step.start: step for step in circulation}
    walk: dict[int, Step] = {}
    v = circulation[0].start
    while v not in walk:
        walk[v] = leaving[v]
        v = walk[v].end
    return list(walk.values())[list(walk).index(v) :]
