"""Rewrites a problem in another format's shape with the same optimum, or says why it cannot."""

from __future__ import annotations

from mcmf_cli import solvers
from mcmf_cli.errors import Error
from mcmf_cli.formats import EDGES
from mcmf_cli.formats.assignment import matrix_problem
from mcmf_cli.formats.base import B_FLOW, MATRIX, MAX_FLOW, Format
from mcmf_cli.model import (
    INFEASIBLE,
    MAX_ARCS,
    MAX_NUMBER,
    MAX_VERTICES,
    UNBOUNDED,
    UNCAPPED,
    Problem,
    TableProblem,
    column,
    zeros,
)
from mcmf_cli.solvers.reductions.terminals import feeds, fixed_arcs, shares, with_super_terminals
from mcmf_cli.solvers.reductions.uncapped import safe_ceiling


class InexpressibleError(Error):
    """Its message is what the target format cannot express."""


def convert(problem: Problem, target: Format) -> Problem:
    """Where the problem is to maximize, the result has its costs negated."""
    if target.name == EDGES:
        is_ready = problem.names and problem.terminals
        reshaped = problem if is_ready else _reshaped(problem, target)
        return TableProblem(reshaped, abs(problem.cost_factor), 0)
    return _reshaped(_with_whole_costs(problem), target)


def _with_whole_costs(problem: Problem) -> Problem:
    if abs(problem.cost_factor) != 1:
        raise InexpressibleError("a cost with decimals")
    return TableProblem(problem, 1, 0)


def _reshaped(problem: Problem, target: Format) -> Problem:
    if problem.uncapped and (problem.terminals or not target.tagged):
        problem = _with_upper_bounds(problem)
    elif problem.uncapped:
        problem = _with_uncapped_arcs_from_zero(problem)
    if target.kind == B_FLOW:
        return _within_limits(_as_b_flow(problem))
    if target.kind == MATRIX:
        return problem if problem.shape else _as_matrix(problem)
    if any(problem.lower) and target.name != EDGES:
        raise InexpressibleError("a lower bound other than 0")
    if sum(problem.supply):
        raise InexpressibleError("supplies that do not sum to 0")
    if target.kind == MAX_FLOW:
        return _within_limits(_as_max_flow(problem, target))
    return _within_limits(_as_fixed_amount(problem))


def as_circulation(problem: Problem) -> Problem:
    """Gives what circulation.py builds, with its fixed arcs written out. S and T come last."""
    problem = _with_whole_costs(problem)
    problem = _with_upper_bounds(problem) if problem.uncapped else problem
    super_source, super_sink = problem.n, problem.n + 1
    fixed = [(tail, head, amount, amount, 0) for tail, head, amount in feeds(problem)]
    if problem.terminals is not None:
        fixed += fixed_arcs(*problem.terminals[::-1], _max_flow_value(problem))
    fixed += fixed_arcs(super_sink, super_source, sum(b for b in problem.supply if b > 0))
    return _within_limits(problem.extended(zeros(problem.n + 2), fixed))


def _max_flow_value(problem: Problem) -> int:
    free = (*problem.columns()[:4], zeros(problem.m))
    return solvers.solve(Problem(problem.supply, free, problem.terminals)).value


def _within_limits(problem: Problem) -> Problem:
    if problem.n > MAX_VERTICES or problem.m > MAX_ARCS:
        raise InexpressibleError(f"this within {MAX_VERTICES} vertices and {MAX_ARCS} arcs")
    return problem


def _with_upper_bounds(problem: Problem) -> Problem:
    """An arc whose optimal flow is beyond any one bound gets parallel arcs for the rest."""
    solution = solvers.solve(problem)
    if solution.status == UNBOUNDED:
        raise InexpressibleError("an unbounded problem")
    more = [
        (tail, head, 0, share, cost)
        for (tail, head, _, _, cost), flow in zip(
            problem.rows(), solution.flows or (), strict=False
        )
        for share in list(shares(flow))[1:]
    ]
    bounded = problem.capped(min(safe_ceiling(problem), MAX_NUMBER)).extended(problem.supply, more)
    bounded.terminals = problem.terminals
    return bounded


def _with_uncapped_arcs_from_zero(problem: Problem) -> Problem:
    """Moves the lower bound of each uncapped arc to a fixed arc, as in DIMACS it must be 0."""
    fixed = {
        arc: (tail, head, lower, lower, cost)
        for arc, (tail, head, lower, upper, cost) in enumerate(problem.rows())
        if upper < lower and lower != 0
    }
    result = problem.extended(problem.supply, fixed.values())
    for arc in fixed:
        result.lower[arc], result.upper[arc] = 0, UNCAPPED
    return result


def _as_b_flow(problem: Problem) -> Problem:
    if problem.terminals is None:
        return problem
    (source, sink), value = problem.terminals, _max_flow_value(problem)
    if value > MAX_NUMBER:
        return problem.extended(problem.supply, fixed_arcs(sink, source, value))
    supply = zeros(problem.n)
    supply[source], supply[sink] = value, -value
    return Problem(supply, problem.columns())


def _terminals_first_and_last(problem: Problem) -> Problem:
    source, sink = problem.terminals or (0, 0)
    if source == sink:  # no flow passes, as none does between two new vertices
        return _terminals_first_and_last(with_super_terminals(problem))
    order = [source, *(v for v in range(problem.n) if v not in (source, sink)), sink]
    number = {v: index for index, v in enumerate(order)}
    tail, head = (column(number[v] for v in ends) for ends in (problem.tail, problem.head))
    arcs = tail, head, problem.lower, problem.upper, problem.cost
    return Problem(zeros(problem.n), arcs, (0, problem.n - 1))


def _as_max_flow(problem: Problem, target: Format) -> Problem:
    if problem.terminals is None:
        if solvers.solve(problem).status == INFEASIBLE:
            raise InexpressibleError("an infeasible problem")
        problem = with_super_terminals(problem)
    is_apart = len({*(problem.terminals or ())}) == 2
    if target.names_terminals or (target.name == EDGES and is_apart):
        return problem
    if problem.terminals == (0, problem.n - 1) and target.name != EDGES:
        return problem
    return _terminals_first_and_last(problem)


def _as_fixed_amount(problem: Problem) -> Problem:
    if problem.terminals is not None:
        amount = _max_flow_value(problem)
    else:
        amount = sum(b for b in problem.supply if b > 0)
        if problem.n and (problem.supply[0], problem.supply[-1]) == (amount, -amount):
            return problem
        problem = with_super_terminals(problem)
    if amount > MAX_NUMBER:
        raise InexpressibleError(f"an amount of flow, {amount}, above 2^63-1")
    result = _terminals_first_and_last(problem)
    result.supply[0], result.supply[-1], result.terminals = amount, -amount, None
    return result


def _as_matrix(problem: Problem) -> Problem:
    rows, columns = (
        {v: index for index, v in enumerate(v for v, b in enumerate(problem.supply) if b == side)}
        for side in (1, -1)
    )
    size = len(rows)
    shaped = 0 < size == len(columns) and (problem.n, problem.m) == (2 * size, size**2)
    costs, seen = zeros(problem.m), bytearray(problem.m)
    if shaped:
        for tail, head, lower, upper, cost in problem.rows():
            if tail in rows and head in columns and lower == 0 < upper:
                cell = rows[tail] * size + columns[head]
                costs[cell], seen[cell] = cost, 1
    if not shaped or not all(seen):
        raise InexpressibleError(
            "anything but N supplies of 1, N demands of 1, and one arc from each to each"
        )
    return matrix_problem(size, costs)
