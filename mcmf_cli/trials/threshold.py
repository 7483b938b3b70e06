"""Says which large number a shrunk case needs, and how large it must be."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from fractions import Fraction

from mcmf_cli import solvers
from mcmf_cli.cases.features import is_valid
from mcmf_cli.cases.stretch import scaled
from mcmf_cli.model import OPTIMAL, Problem
from mcmf_cli.trials.stress import Stress
from mcmf_cli.verdicts import AC

LARGE = 999  # a bug of logic shrinks to far smaller numbers than this
TOTAL = "the total"


def passes(stress: Stress, problem: Problem) -> bool:
    """Says whether the case is allowed, and is answered rightly."""
    is_allowed = is_valid(problem, stress.cases.rules) and stress.cases.admits(problem)
    return is_allowed and stress.trial(problem, "").verdict.code == AC


def _quantities(problem: Problem) -> dict[str, int]:
    """Where several grow together, the first is the likeliest cause."""
    best = solvers.solve(problem)
    if best.status != OPTIMAL or not problem.m:
        return {}
    return {
        "the flow": best.value or sum(supply for supply in problem.supply if supply > 0),
        "a path's cost": -min(best.potentials or [0]),
        "a capacity": max(*problem.upper, *problem.lower, key=abs),
        "a cost": max(problem.cost, key=abs),
        TOTAL: best.cost,
    }


def threshold(stress: Stress, small: Problem) -> Iterator[str]:
    """Makes the capacities or the costs smaller, whichever are larger, until the case passes."""
    sizes = {name: abs(value) for name, value in _quantities(small).items()}
    if max(sizes.values(), default=0) <= LARGE:
        return
    lesser, greatest = sorted([sizes["a capacity"], sizes["a cost"]])

    def changed(larger: Fraction, smaller: int = 1) -> Problem:
        is_wide = sizes["a capacity"] == greatest
        return scaled(small, larger, smaller) if is_wide else scaled(small, smaller, larger)

    def fails(number: int) -> bool:
        return number == greatest or not passes(stress, changed(Fraction(number, greatest)))

    least = bisect_left(range(greatest), True, 1, key=fails)
    below, above = (_quantities(changed(Fraction(x, greatest))) for x in (least - 1, least))
    grown = [name for name in above if abs(above[name]) > abs(below.get(name, 0)) >= LARGE]
    # The total is the cause if the case still fails when one kind of number makes up for the other.
    if TOTAL in grown and lesser > 1 and not passes(stress, changed(Fraction(1, 2), 3)):
        grown = [TOTAL]
    if grown and least > 1:
        yield f"it fails once {grown[0]} passes {below[grown[0]]}"
