"""Cost against flow: the corners of a convex, piecewise linear curve."""

from __future__ import annotations

from collections.abc import Callable

from mcmf_cli.errors import InputError
from mcmf_cli.model import UNBOUNDED, Problem, Solution
from mcmf_cli.solvers.reductions.terminals import with_limiting_arc
from mcmf_cli.solvers.reductions.uncapped import safe_ceiling


def with_same_slope(problem: Problem, solve: Callable[[Problem], Solution]) -> Problem:
    """Gives a maximum flow with no limit, and a bound on every arc. Lower bounds must be 0."""
    if problem.terminals is None:
        raise InputError("slope needs a source and a sink, not supplies")
    problem = with_limiting_arc(problem)
    if not problem.uncapped:
        return problem
    if solve(problem).status == UNBOUNDED:
        raise InputError("slope does not apply: the flow or its cost is unbounded")
    return problem.capped(safe_ceiling(problem))
