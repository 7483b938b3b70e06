"""Makes a family's problem into a valid input for a judge."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable
from dataclasses import replace
from itertools import islice
from math import isqrt

from mcmf_cli import solvers
from mcmf_cli.cases.conform import CarefulDraft, conform
from mcmf_cli.cases.disguise import renumbered
from mcmf_cli.cases.draft import Dice, Draft
from mcmf_cli.cases.families import FAMILIES, MATRIX_COSTS
from mcmf_cli.cases.features import LONGEST_PATH, longest_path, source_capacity
from mcmf_cli.cases.points import POINTS
from mcmf_cli.errors import Error
from mcmf_cli.formats.assignment import matrix_problem
from mcmf_cli.formats.base import AMOUNT, B_FLOW, MATRIX, MAX_FLOW, Format
from mcmf_cli.formats.rules import (
    INT32,
    NEGATIVE_COSTS,
    NEGATIVE_CYCLES,
    OPPOSITE_ARCS,
    PARALLEL_ARCS,
    RULES,
    SELF_LOOPS,
    ZERO_CAPACITIES,
    Ranges,
    Rules,
    clip,
)
from mcmf_cli.model import INFEASIBLE, MAX_ARCS, MAX_VERTICES, Problem, column

# A seed of `gen` keeps its bytes. For these judges, these families draw from less than is allowed.
PINNED_FAMILIES = tuple(FAMILIES)[: tuple(FAMILIES).index("assignment") + 1]
PINNED_RULES = {
    "kattis": replace(
        RULES["kattis"].without([SELF_LOOPS]), arcs=(1, 5000), bound=(1, 1000), total=INT32
    ),
    "cses": RULES["cses"].without([SELF_LOOPS]),
}


def rules_of_gen(family: str, format: Format) -> Rules:
    pinned = PINNED_RULES.get(format.name) if family in PINNED_FAMILIES else None
    return pinned or RULES[format.name]


def unfit(family: str, format: Format, rules: Rules | None = None) -> str | None:
    """Says why there can be no input of this family, if so."""
    rules = rules or RULES[format.name]
    if format.kind == MATRIX:
        return None if family in MATRIX_COSTS else f"a matrix is one of {', '.join(MATRIX_COSTS)}"
    if family == "infeasible" and format.kind == MAX_FLOW:
        return "every input has an answer"
    if family == "negative-cycles" and rules.cost[0] >= 0:
        return "its judge allows no negative cost"
    if family == "negative-cycles" and {NEGATIVE_COSTS, NEGATIVE_CYCLES} & {*rules.banned}:
        return "--without rules them out"
    return None


def refuse_unfit(family: str, format: Format, rules: Rules) -> None:
    if cause := unfit(family, format, rules):
        raise Error(f"{format.name} has no '{family}' inputs: {cause}")


def refuse_ranges(ranges: Ranges, format: Format, rules: Rules) -> None:
    """Refuses a range in which the format, or what is left out, allows no number."""
    if ranges.capacity and format.kind == MATRIX:
        raise Error(f"--capacity: {format.name} has only costs")
    if ranges.capacity and ranges.capacity[0] < 0 and format.kind != B_FLOW:
        raise Error(f"--capacity: {format.name} has no negative capacity")
    if rules.bound[1] < 1:
        raise Error("--capacity: HI must be at least 1")
    if rules.cost[1] < 0 and {NEGATIVE_COSTS, NEGATIVE_CYCLES} & {*rules.banned}:
        raise Error("--cost: every cost is negative, which --without rules out")


def generate(
    family: str,
    format: Format,
    seed: object,
    n: int | None = None,
    m: int | None = None,
    rules: Rules | None = None,
) -> Problem:
    """Sizes that are left out are as large as the rules allow."""
    return drawn(family, format, seed, n, m, rules or rules_of_gen(family, format))[0]


def drawn(
    family: str, format: Format, seed: object, n: int | None, m: int | None, rules: Rules
) -> tuple[Problem, bool]:
    """Gives the problem, and says whether the rules have changed a number that the family chose."""
    refuse_unfit(family, format, rules)
    if format.kind == MATRIX:
        return _matrix(family, rules, Dice(family, seed), n, m), False
    n, m = _choose_size(family, format, rules, seed, n, m)
    draft = Draft(n, m, rules, family, seed)
    problem = _filled(draft, family, format, seed, m)
    point = POINTS.get(family)
    if point and rules.banned and not point.is_in(problem):
        careful = CarefulDraft(draft, None if format.kind == B_FLOW else (0, n - 1), family, seed)
        if point.is_in(again := _filled(careful, family, format, seed, m)):
            problem = again
    return problem, draft.is_clipped


def _filled(draft: Draft, family: str, format: Format, seed: object, m: int) -> Problem:
    FAMILIES[family].fill(draft)
    if format.kind == B_FLOW:
        return _as_b_flow(draft, seed, family == "infeasible")
    rules = draft.rules
    problem = conform(_with_terminals(draft.problem(), m, rules), rules, seed)
    if rules.total is not None and rules.admit(problem):
        _scale_to_total(problem, rules, rules.total)
    if format.kind == AMOUNT:
        return _with_amount(problem, draft, family)
    return renumbered(problem, draft.n, True, draft) if format.names_terminals else problem


def _as_b_flow(draft: Draft, seed: object, infeasible: bool) -> Problem:
    drafted = draft.problem()
    problem = conform(drafted, draft.rules, seed)
    if infeasible and problem is not drafted and solvers.solve(problem).status != INFEASIBLE:
        problem.supply[0] += -1 if problem.supply[0] > 0 else 1
    return problem


def _matrix(family: str, rules: Rules, dice: Dice, size: int | None, cells: int | None) -> Problem:
    if size is None:
        size = (
            dice.between(1, 4)
            if family == "tiny" and cells is None
            else isqrt(cells or rules.arcs[1])
        )
    if not 1 <= size**2 <= MAX_ARCS:
        raise Error(f"--nodes, the size of the matrix, must be in 1..{isqrt(MAX_ARCS)}")
    cost = MATRIX_COSTS[family]
    drawn = (cost(dice, *rules.cost) for _ in range(size**2))
    costs = map(abs, drawn) if NEGATIVE_COSTS in rules.banned else drawn
    return matrix_problem(size, column(clip(each, rules.cost) for each in costs))


def _with_amount(problem: Problem, draft: Draft, family: str) -> Problem:
    """Ask for an amount that can be sent, or for one unit more than can."""
    (least, most), infeasible = draft.rules.supply, family == "infeasible"
    if infeasible:
        problem = _with_narrow_source(problem, draft.rules, most - 1)
    value = solvers.solve(problem).value
    amount = value + infeasible
    if family not in ("infeasible", "undo"):  # it is the last units that undo others
        amount = draft.pick([value, draft.between(0, value)])
    problem.supply[0] = clip(amount, (least, most))
    problem.supply[-1], problem.terminals = -problem.supply[0], None
    return problem


def _with_narrow_source(problem: Problem, rules: Rules, budget: int) -> Problem:
    """At most `budget` can leave the source. Arcs beyond that are turned round, or left out."""
    narrowest = max(rules.bound[0], int(ZERO_CAPACITIES in rules.banned))
    may_turn = not {PARALLEL_ARCS, OPPOSITE_ARCS} & {*rules.banned}
    rows = []
    for tail, head, lower, upper, cost in problem.rows():
        if tail == 0 and budget < narrowest:
            rows += [(head, 0, lower, upper, cost)] if may_turn else []
            continue
        if tail == 0:
            upper = min(upper, max(budget // 2, narrowest))
            budget -= upper
        rows.append((tail, head, lower, upper, cost))
    return Problem.from_rows(problem.supply, rows, problem.terminals)


def _choose_size(
    family: str, format: Format, rules: Rules, seed: object, n: int | None, m: int | None
) -> tuple[int, int]:
    arcs_for = FAMILIES[family].arcs_for
    fewest = max(rules.vertices[0], int(family == "infeasible" or bool(m)))
    if n is None and m is None and family == "tiny":
        dice = Dice("size", seed)
        return dice.between(max(fewest, 1), 5), dice.between(rules.arcs[0], 7)
    if n is None:
        within = m is None or m <= rules.arcs[1]
        sizes = range((rules.vertices[1] if within else MAX_VERTICES) + 1)
        n = max(bisect_right(sizes, rules.arcs[1] if m is None else m, key=arcs_for) - 1, fewest, 2)
    if m is None:
        m = clip(arcs_for(n), rules.arcs) if n <= rules.vertices[1] else arcs_for(n)
    if n < fewest:
        raise Error(f"--nodes must be at least {fewest} for this {format.name} input")
    if m > MAX_ARCS:
        raise Error(f"{n} vertices of '{family}' call for {m} arcs; the limit is {MAX_ARCS}")
    return n, m


def _with_terminals(problem: Problem, m: int, rules: Rules) -> Problem:
    """Vertex 0 feeds the supplies and n - 1 drains the demands, in place of the last arcs."""
    sink, cost = problem.n - 1, clip(0, rules.cost)
    feeds = [
        (0, v, 0, clip(b, rules.bound), cost)
        if b > 0
        else (v, sink, 0, clip(-b, rules.bound), cost)
        for v, b in enumerate(problem.supply)
        if b and 0 < v < sink
    ]
    step = -(-len(feeds) // max(m // 3, 1)) or 1
    feeds = feeds[::step] if m >= 3 else []
    kept = ((s, t, 0, upper, c) for s, t, _, upper, c in islice(problem.rows(), m - len(feeds)))
    rows = (row for part in (kept, feeds) for row in part)
    return Problem.from_rows([0] * problem.n, rows, (0, sink))


def _scale_to_total(problem: Problem, rules: Rules, total: int) -> None:
    """Divide capacities and costs until the flow, the paths and the answer all fit.

    A user's own range may not let them, and then the range wins.
    """

    def divide_costs(factor: int) -> None:
        problem.cost = column(max(rules.cost[0], cost // factor) for cost in problem.cost)

    def divide_capacities(factor: int) -> bool:
        """Says whether any became smaller."""
        # An "infinite" capacity away from the source stays, as in the judge's own sample.
        least, before = max(rules.bound[0], int(ZERO_CAPACITIES in rules.banned)), problem.upper
        problem.upper = column(
            upper if upper == rules.bound[1] and tail != 0 else max(least, upper // factor)
            for tail, upper in zip(problem.tail, problem.upper, strict=True)
        )
        return problem.upper != before

    def shrink_until_it_fits(measure: Callable[[], int]) -> None:
        while (size := measure()) > total and divide_capacities(size // (total + 1) + 1):
            pass

    def cost() -> int:
        return solvers.solve(problem, canonical=False).cost

    divide_costs(longest_path(problem) // (LONGEST_PATH + 1) + 1)
    shrink_until_it_fits(lambda: source_capacity(problem))
    divide_capacities(isqrt(cost() // (total + 1) + 1))
    divide_costs(cost() // (total + 1) + 1)
    if rules.cost[0] > 0:  # so the costs may not have been divided in full
        shrink_until_it_fits(cost)
