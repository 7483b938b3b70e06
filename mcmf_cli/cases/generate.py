"""Makes a family's problem into a valid input for a judge."""

from __future__ import annotations

from bisect import bisect_right
from heapq import nlargest
from itertools import islice
from math import isqrt

from mcmf_cli import solvers
from mcmf_cli.cases.draft import Dice, Draft, clip
from mcmf_cli.cases.families import FAMILIES, MATRIX_COSTS
from mcmf_cli.errors import Error
from mcmf_cli.formats.assignment import matrix_problem
from mcmf_cli.formats.base import AMOUNT, B_FLOW, MATRIX, MAX_FLOW, Format, Limits
from mcmf_cli.model import MAX_ARCS, MAX_VERTICES, Problem, column

# Where totals must fit 32 bits, paths stay below the usual "infinity" of 10^9 or 0x3f3f3f3f.
LONGEST_PATH = 10**9 - 1


def unfit(family: str, format: Format) -> str | None:
    """Why this judge can have no input of this family, if so."""
    if format.kind == MATRIX:
        return None if family in MATRIX_COSTS else f"a matrix is one of {', '.join(MATRIX_COSTS)}"
    if family == "infeasible" and format.kind == MAX_FLOW:
        return "every input has an answer"
    if family == "negative-cycles" and format.limits.cost[0] >= 0:
        return "its judge allows no negative cost"
    return None


def refuse_unfit(family: str, format: Format) -> None:
    if cause := unfit(family, format):
        raise Error(f"{format.name} has no '{family}' inputs: {cause}")


def is_valid(problem: Problem, format: Format) -> bool:
    """Whether the judge could have this input."""
    total = format.limits.total
    if not format.limits.admit(problem):
        return False
    if total is None:
        return True
    best = solvers.solve(problem)
    fits = max(best.cost, _source_capacity(problem)) <= total
    return fits and _longest_path(problem) <= LONGEST_PATH


def generate(
    family: str,
    format: Format,
    seed: object,
    n: int | None = None,
    m: int | None = None,
    limits: Limits | None = None,
) -> Problem:
    """Sizes that are left out are as large as the judge allows; `limits` may be narrower ones."""
    refuse_unfit(family, format)
    limits = limits or format.limits
    if format.kind == MATRIX:
        return _matrix(family, limits, Dice(family, seed), n, m)
    n, m = _choose_size(family, format, seed, n, m)
    draft = Draft(n, m, limits, family, seed)
    FAMILIES[family].fill(draft)
    problem = draft.problem()
    if format.kind == B_FLOW:
        return problem
    problem = _with_terminals(problem, m, limits)
    if limits.total is not None and limits.admit(problem):
        _scale_to_total(problem, limits, limits.total)
    if format.kind == AMOUNT:
        return _with_amount(problem, draft, family == "infeasible")
    return _renumbered(problem, draft) if format.names_terminals else problem


def _matrix(
    family: str, limits: Limits, dice: Dice, size: int | None, cells: int | None
) -> Problem:
    if size is None:
        size = (
            dice.between(1, 4)
            if family == "tiny" and cells is None
            else isqrt(cells or limits.arcs[1])
        )
    if not 1 <= size**2 <= MAX_ARCS:
        raise Error(f"--nodes, the size of the matrix, must be in 1..{isqrt(MAX_ARCS)}")
    cost = MATRIX_COSTS[family]
    return matrix_problem(size, column(cost(dice, *limits.cost) for _ in range(size**2)))


def _renumbered(problem: Problem, dice: Dice) -> Problem:
    """So that a program which takes the terminals for granted is found out."""
    number = dice.shuffled(range(problem.n))
    ends = (column(map(number.__getitem__, each)) for each in (problem.tail, problem.head))
    return Problem(problem.supply, (*ends, *problem.columns()[2:]), (number[0], number[-1]))


def _with_amount(problem: Problem, draft: Draft, infeasible: bool) -> Problem:
    """Ask for an amount that can be sent, or for one unit more than can."""
    least, most = draft.limits.supply
    budget = most - 1
    for arc in range(problem.m if infeasible else 0):  # narrow the source, for F to be allowed
        if problem.tail[arc] == 0 and budget < draft.limits.bound[0]:
            problem.tail[arc], problem.head[arc] = problem.head[arc], 0
        elif problem.tail[arc] == 0:
            problem.upper[arc] = min(problem.upper[arc], max(budget // 2, draft.limits.bound[0]))
            budget -= problem.upper[arc]
    value = solvers.solve(problem).value
    amount = value + 1 if infeasible else draft.pick([value, draft.between(0, value)])
    problem.supply[0] = clip(amount, (least, most))
    problem.supply[-1], problem.terminals = -problem.supply[0], None
    return problem


def _choose_size(
    family: str, format: Format, seed: object, n: int | None, m: int | None
) -> tuple[int, int]:
    limits = format.limits
    arcs_for = FAMILIES[family].arcs_for
    fewest = max(limits.vertices[0], int(family == "infeasible" or bool(m)))
    if n is None and m is None and family == "tiny":
        dice = Dice("size", seed)
        return dice.between(max(fewest, 1), 5), dice.between(limits.arcs[0], 7)
    if n is None:
        within = m is None or m <= limits.arcs[1]
        sizes = range((limits.vertices[1] if within else MAX_VERTICES) + 1)
        n = max(
            bisect_right(sizes, limits.arcs[1] if m is None else m, key=arcs_for) - 1, fewest, 2
        )
    if m is None:
        m = clip(arcs_for(n), limits.arcs) if n <= limits.vertices[1] else arcs_for(n)
    if n < fewest:
        raise Error(f"--nodes must be at least {fewest} for this {format.name} input")
    if m > MAX_ARCS:
        raise Error(f"{n} vertices of '{family}' call for {m} arcs; the limit is {MAX_ARCS}")
    return n, m


def _with_terminals(problem: Problem, m: int, limits: Limits) -> Problem:
    """Vertex 0 feeds the supplies and n - 1 drains the demands, in place of the last arcs."""
    sink, cost = problem.n - 1, clip(0, limits.cost)
    feeds = [
        (0, v, 0, clip(b, limits.bound), cost)
        if b > 0
        else (v, sink, 0, clip(-b, limits.bound), cost)
        for v, b in enumerate(problem.supply)
        if b and 0 < v < sink
    ]
    step = -(-len(feeds) // max(m // 3, 1)) or 1
    feeds = feeds[::step] if m >= 3 else []
    kept = ((s, t, 0, upper, c) for s, t, _, upper, c in islice(problem.rows(), m - len(feeds)))
    rows = (row for part in (kept, feeds) for row in part)
    return Problem.from_rows([0] * problem.n, rows, (0, sink))


def _source_capacity(problem: Problem) -> int:
    source = problem.terminals[0] if problem.terminals else 0
    return sum(upper for tail, _, _, upper, _ in problem.rows() if tail == source)


def _longest_path(problem: Problem) -> int:
    return sum(nlargest(problem.n, problem.cost))


def _scale_to_total(problem: Problem, limits: Limits, total: int) -> None:
    """Divide capacities and costs until the flow, the paths and the answer all fit."""

    def divide_costs(factor: int) -> None:
        problem.cost = column(cost // factor for cost in problem.cost)

    def divide_capacities(factor: int) -> None:
        # An "infinite" capacity away from the source stays, as in the judge's own sample.
        problem.upper = column(
            upper if upper == limits.bound[1] and tail != 0 else upper // factor
            for tail, upper in zip(problem.tail, problem.upper, strict=True)
        )

    divide_costs(_longest_path(problem) // (LONGEST_PATH + 1) + 1)
    divide_capacities(_source_capacity(problem) // (total + 1) + 1)
    divide_capacities(isqrt(solvers.solve(problem).cost // (total + 1) + 1))
    divide_costs(solvers.solve(problem).cost // (total + 1) + 1)
