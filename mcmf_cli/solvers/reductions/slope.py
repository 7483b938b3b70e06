"""Cost against flow: the corners of a convex, piecewise linear curve."""

from __future__ import annotations

from collections.abc import Iterator
from operator import mul

from mcmf_cli import native, solvers
from mcmf_cli.errors import InputError
from mcmf_cli.model import UNBOUNDED, Problem
from mcmf_cli.solvers.reductions.lower_bounds import least_flow, residual_problem
from mcmf_cli.solvers.reductions.terminals import with_limiting_arc
from mcmf_cli.solvers.reductions.uncapped import safe_ceiling
from mcmf_cli.solvers.width import choose_width


def corners(problem: Problem) -> Iterator[tuple[int, int]]:
    """(flow, least cost), from the least flow to the most. A refusal comes at once."""
    if problem.terminals is None or not any(problem.lower):
        return _from_zero(problem)
    least = least_flow(problem, solvers.solve)
    if least.flows is None:
        raise InputError("slope does not apply: no flow meets the lower bounds")
    cost = sum(map(mul, least.flows, problem.cost))
    more = _from_zero(residual_problem(problem, least))
    return ((least.value + flow, cost + extra) for flow, extra in more)


def _from_zero(problem: Problem) -> Iterator[tuple[int, int]]:
    if problem.terminals is None:
        raise InputError("slope needs a source and a sink, not supplies")
    problem = with_limiting_arc(problem)
    if problem.uncapped:
        if solvers.solve(problem, canonical=False).status == UNBOUNDED:
            raise InputError("slope does not apply: the flow or its cost is unbounded")
        problem = problem.capped(safe_ceiling(problem))
    return _corners(problem)


def _corners(problem: Problem) -> Iterator[tuple[int, int]]:
    start = solvers.solve(Problem(problem.supply, problem.columns()), canonical=False)
    flow, cost = 0, start.cost
    yield flow, cost
    kernel = native.load("solvers.paths.segments", choose_width(problem))
    segments = kernel.Segments(problem, start.flows, start.potentials)
    for amount, rate in iter(segments.take, None):
        flow, cost = flow + amount, cost + amount * rate
        yield flow, cost
