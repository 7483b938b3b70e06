"""Arcs with no upper bound: give them one that no sensible flow reaches."""

from __future__ import annotations

from collections.abc import Callable

from mcmf_cli.model import MAX_NUMBER, OPTIMAL, UNBOUNDED, Problem, Solution, column, zeros


def solve_uncapped(problem: Problem, solve: Callable[[Problem], Solution]) -> Solution:
    """A ceiling that fits 64 bits is tried first, because a higher one runs uncompiled."""
    arcs = column(a for a, row in enumerate(problem.rows()) if row[2] > row[3])
    safe = safe_ceiling(problem)
    for ceiling in sorted({min(safe, MAX_NUMBER), safe}):
        solution = solve(problem.capped(ceiling))
        if solution.flows is None:
            continue
        if all(solution.flows[a] < ceiling for a in arcs):
            break
        upper = zeros(problem.m)
        for a in arcs:
            upper[a] = 1
        columns = problem.tail, problem.head, zeros(problem.m), upper, problem.cost
        ray = solve(Problem(zeros(problem.n), columns, problem.terminals))
        if ray.status == OPTIMAL and (ray.cost < 0 or ray.value > 0):
            return Solution(UNBOUNDED, flows=solution.flows, value=solution.value, ray=ray.flows)
    return solution


def safe_ceiling(problem: Problem) -> int:
    """Gives more than the flow on every arc, in some optimal flow if there is one.

    A flow above its lower bounds splits into paths between imbalances, paths and cycles through a
    capped arc, and cycles of uncapped arcs, which can be dropped unless the problem is unbounded.
    """
    supplies = sum(map(abs, problem.supply))
    return 1 + supplies + 3 * sum(map(abs, problem.lower)) + sum(map(abs, problem.upper))
