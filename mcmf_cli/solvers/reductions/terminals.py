"""Reductions that give a problem a new source, or a new source and sink."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from mcmf_cli.model import MAX_NUMBER, OPTIMAL, Problem, Solution, zeros


def feeds(problem: Problem) -> Iterator[tuple[int, int, int]]:
    """Gives (tail, head, amount) from a super source n to each supply, and each demand to n + 1."""
    for v, b in enumerate(problem.supply):
        if b:
            yield (problem.n, v, b) if b > 0 else (v, problem.n + 1, -b)


def shares(amount: int) -> Iterator[int]:
    """Gives at least one number, each within the limit, that sum to the amount."""
    while amount > MAX_NUMBER:
        yield MAX_NUMBER
        amount -= MAX_NUMBER
    yield amount


def fixed_arcs(tail: int, head: int, amount: int) -> list[tuple[int, int, int, int, int]]:
    return [(tail, head, share, share, 0) for share in shares(amount)]


def with_super_terminals(problem: Problem) -> Problem:
    """Gives a maximum flow from a new source to a new sink, which meets the supplies if it can."""
    rows = ((tail, head, 0, amount, 0) for tail, head, amount in feeds(problem))
    result = problem.extended(zeros(problem.n + 2), rows)
    result.terminals = problem.n, problem.n + 1
    return result


def with_limiting_arc(problem: Problem) -> Problem:
    """Gives the same maximum flow, with its limit as one last arc from a new source."""
    if problem.limit is None or problem.terminals is None:
        return problem
    source, sink = problem.terminals
    result = problem.extended(zeros(problem.n + 1), [(problem.n, source, 0, problem.limit, 0)])
    result.terminals = (problem.n, sink) if source != sink else problem.terminals
    return result


def solve_limited(problem: Problem, solve: Callable[[Problem], Solution]) -> Solution:
    """Where the limit is reached, it is the proof and the cut is empty."""
    solution = solve(with_limiting_arc(problem))
    solution.cut = [v for v in solution.cut if v < problem.n]
    solution.flows = solution.flows and solution.flows[:-1]
    solution.ray = solution.ray and solution.ray[:-1]
    if solution.status == OPTIMAL and solution.potentials is not None:
        solution.potentials = solution.potentials[:-1]
    return solution
