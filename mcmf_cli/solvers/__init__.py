"""The solver, which does no I/O. pipeline.py has the way from a problem to its answer."""

from __future__ import annotations

from collections.abc import Iterator

from mcmf_cli import native
from mcmf_cli.model import Problem, Solution
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.pipeline import AUTO, REFERENCES, Pipeline
from mcmf_cli.solvers.width import choose_width

DEFAULT_ALGORITHM = AUTO
ALGORITHMS = ("cost-scaling", "network-simplex", *REFERENCES, AUTO)

default_threads = 2  # a worker of `--jobs` makes it 1


def solve(
    problem: Problem,
    algorithm: str = DEFAULT_ALGORITHM,
    monitor: Monitor | None = None,
    canonical: bool = True,
    threads: int | None = None,
    least_cut: bool = True,
) -> Solution:
    """With `canonical` the flow is a function of the problem alone, and else the method's own.

    So is the cut of an infeasible problem with `least_cut`, and else it may be any that proves it.
    `threads` is how many may run at once; None is two, where the machine has them.
    """
    threads = threads or default_threads
    return Pipeline(algorithm, monitor or Monitor(), canonical, threads, least_cut).solve(problem)


def corners(problem: Problem) -> Iterator[tuple[int, int]]:
    """Gives (flow, least cost), from the least flow to the most. A refusal comes at once."""
    from mcmf_cli.solvers.reductions.lower_bounds import corners_with_lower_bounds
    from mcmf_cli.solvers.reductions.slope import with_same_slope

    if problem.terminals and any(problem.lower):
        return corners_with_lower_bounds(problem, solve, corners)
    return _corners_bounded(with_same_slope(problem, lambda each: solve(each, canonical=False)))


def _corners_bounded(problem: Problem) -> Iterator[tuple[int, int]]:
    """It takes a maximum flow with no limit, no lower bounds, and a bound on every arc."""
    width = choose_width(problem)
    if not native.is_compiled("flow", width):
        from mcmf_cli.solvers.plain import problems

        yield from problems.corners(problem)
        return
    start = solve(Problem(problem.supply, problem.columns()), canonical=False)
    flow, cost = 0, start.cost
    yield flow, cost
    kernel = native.load("solvers.paths.segments", width)
    segments = kernel.Segments(problem, start.flows, start.potentials)
    for amount, rate in iter(segments.take, None):
        flow, cost = flow + amount, cost + amount * rate
        yield flow, cost
