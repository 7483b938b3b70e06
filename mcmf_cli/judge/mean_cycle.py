"""The residual cycle of least mean cost. Minus that mean is the ε for which a flow is ε-optimal."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import compress
from typing import NamedTuple

from mcmf_cli import solvers
from mcmf_cli.model import Problem, column, column_of_any_size, zeros


class Step(NamedTuple):
    """One more unit on an arc, or with a `sign` of -1 one less."""

    arc: int
    sign: int
    start: int
    end: int
    cost: int


def least_mean_cycle(problem: Problem, flows: Sequence[int]) -> list[Step]:
    """The flow is feasible and not optimal, and every arc has an upper bound.

    This is Dinkelbach's method. With the best mean so far taken off every cost, the cheapest
    circulation has a lower mean, if any has. In the last one found, all cycles have the least mean.
    """
    steps = _residual_steps(problem, flows)
    best: list[Step] = []
    mean = Fraction(0)
    while better := _cheapest_circulation(problem.n, steps, mean):
        best = better
        mean = Fraction(sum(step.cost for step in best), len(best))
    return _one_cycle(best)


def _residual_steps(problem: Problem, flows: Sequence[int]) -> list[Step]:
    steps = []
    for arc, (tail, head, lower, upper, cost) in enumerate(problem.rows()):
        if flows[arc] < upper:
            steps.append(Step(arc, 1, tail, head, cost))
        if flows[arc] > lower:
            steps.append(Step(arc, -1, head, tail, -cost))
    return steps


def _cheapest_circulation(n: int, steps: list[Step], mean: Fraction) -> list[Step]:
    """Each step may be taken once, at its cost less `mean`. It is empty if nothing is gained."""
    _, _, starts, ends, costs = zip(*steps, strict=True)
    shifted = column_of_any_size([cost * mean.denominator - mean.numerator for cost in costs])
    arcs = column(starts), column(ends), zeros(len(steps)), column([1] * len(steps)), shifted
    solution = solvers.solve(Problem(zeros(n), arcs))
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
