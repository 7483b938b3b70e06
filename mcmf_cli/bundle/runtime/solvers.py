"""A bundle's `mcmf_cli.solvers`. Every algorithm has the same answer, so its name is not heeded."""

from __future__ import annotations

from collections.abc import Iterator

from mcmf_cli.model import Problem, Solution
from mcmf_cli.solvers.plain import problems
from mcmf_cli.solvers.reductions.slope import with_same_slope
from mcmf_cli.solvers.reductions.terminals import solve_limited
from mcmf_cli.solvers.reductions.uncapped import solve_uncapped

DEFAULT_ALGORITHM = "auto"
ALGORITHMS = (
    *("cost-scaling", "network-simplex", "ssp", "capacity-scaling"),
    *("cycle-canceling", "min-mean-cycle", DEFAULT_ALGORITHM),
)
TOTALS_ALONE = False  # the bundler sets it, if the solution reads no flow and no potential


def solve(problem: Problem, algorithm: str = "", **options: object) -> Solution:
    if problem.limit is not None:
        return solve_limited(problem, solve)
    if problem.uncapped:
        return solve_uncapped(problem, solve)
    return problems.solve(problem, canonical=not TOTALS_ALONE)


def corners(problem: Problem) -> Iterator[tuple[int, int]]:
    return problems.corners(with_same_slope(problem, solve))
