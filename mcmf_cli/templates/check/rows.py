"""The rows of a template's table, and how each draws its cases."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from mcmf_cli.cases.convert import convert
from mcmf_cli.cases.disguise import renumbered
from mcmf_cli.cases.draft import Dice
from mcmf_cli.cases.features import FEATURES
from mcmf_cli.cases.generate import generate
from mcmf_cli.cases.loads import LOADS, Room
from mcmf_cli.cases.stretch import loaded
from mcmf_cli.formats import FORMATS
from mcmf_cli.formats import rules as names
from mcmf_cli.formats.rules import BILLION, INT32, LOWER_BOUNDS, NEGATIVE_COSTS, Rules
from mcmf_cli.model import INFEASIBLE, OPTIMAL, Problem, column
from mcmf_cli.templates.check import shapes
from mcmf_cli.templates.check.cases import Row, RowCases
from mcmf_cli.templates.check.driver import FLOWS, LIMIT, NEAR_TIES, NO_ANSWER, POTENTIALS, SUPPLIES
from mcmf_cli.trials.judge_cases import MEDIUM

UNPROMISED = (
    names.PARALLEL_ARCS,
    names.OPPOSITE_ARCS,
    names.SELF_LOOPS,
    names.ZERO_CAPACITIES,
    NEGATIVE_COSTS,
    names.NEGATIVE_CYCLES,
)
SMALL = 20  # the largest capacity or cost that is promised
PROMISED = Rules((2, MEDIUM), (1, 5 * MEDIUM), (0, SMALL), (0, SMALL), banned=UNPROMISED)
FAMILIES = ("tiny", "undo", "undo", "random", "k-paths", "degenerate", "torus", "grid", "transport")
FEW_ARCS = 4  # beside all the vertices that the code holds
RUNGS = tuple(sorted([INT32, *(10**power for power in range(5, 19))]))
RUNG_CASES = 3  # the load alone, then at a less round number, and then beside a shape
LOAD_SIZE = (5, 5)  # vertices and arcs


def _plain(cases: RowCases, family: str, index: int, dice: Dice) -> Problem:
    problem = cases.with_features(cases.graph(family, index, dice, cases.row.rules), family, dice)
    return renumbered(problem, problem.n, True, dice) if cases.has_any_terminals else problem


def _with_a_limit(cases: RowCases, family: str, index: int, dice: Dice) -> Problem:
    graph = cases.graph(family, index, dice, PROMISED)
    most = shapes.max_flow(graph)
    if index % 4 == 3 and cases.offers.tells_a_shortfall:
        return shapes.sending(graph, most + dice.between(1, SMALL))
    return shapes.sending(graph, dice.between(most // 2, max(most - 1, 0)))


def _with_no_answer(cases: RowCases, family: str, index: int, dice: Dice) -> Problem:
    """Code from a source to a sink may say only whether its amount can pass."""
    offers = cases.offers
    if offers.has_terminals and offers.needs_amount:
        cases = replace(cases, features=cases.features - {LOWER_BOUNDS})
    problem = _plain(cases, family, index, dice)
    if problem.m and LOWER_BOUNDS in cases.features and (offers.has_terminals or dice.one_in(2)):
        free = problem if offers.needs_amount else shapes.with_terminals(problem)
        raised = shapes.with_too_high_a_bound(free, dice.between(0, problem.m - 1))
        return raised if offers.needs_amount else shapes.sending(raised, 0)
    ends = dice.shuffled(range(problem.n)) if SUPPLIES in cases.features else range(problem.n)
    return shapes.with_too_much_supply(problem, ends[0], ends[-1])


def _unbalanced(cases: RowCases, family: str, index: int, dice: Dice) -> Problem:
    problem = _plain(cases, family, index, dice)
    problem.supply[dice.between(0, problem.n - 1)] += cases.row.imbalance * dice.between(1, 3)
    return problem


def _with_idle_vertices(cases: RowCases, family: str, index: int, dice: Dice) -> Problem:
    graph = cases.graph(family, index, dice, cases.row.rules.at_most(FEW_ARCS, FEW_ARCS))
    return renumbered(cases.with_features(graph, family, dice), cases.most[0], False, dice)


def _on_a_rung(quantity: str, cases: RowCases, family: str, index: int, dice: Dice) -> Problem:
    """Only this quantity is large. But the total is never less than a path's cost."""
    rung, kind = divmod(index, RUNG_CASES)
    most = RUNGS[rung]
    if kind == 1:  # a number that a `double` rounds, and that an `int` takes for 1
        most = most - most % 2**32 + 1 if most > 2**32 else most - 1
    rules = replace(PROMISED.at_most(*LOAD_SIZE), bound=(0, most), cost=(0, most))
    is_free = quantity == "flow" and "flow" in cases.offers.uses  # or only the total shows it
    room = Room(rules, most, most, 0 if is_free else most)
    if kind < 2:
        return cases.at_most(convert(LOADS[quantity](room, dice), FORMATS["loj102"]))
    left = PROMISED.at_most(cases.most[0] - LOAD_SIZE[0], cases.most[1] - LOAD_SIZE[1] - 1)
    shape = cases.graph(family, index, dice, left)
    graph = convert(loaded(shape, quantity, room, dice), FORMATS["loj102"])
    if quantity == "capacity":  # people write it for no bound, on many arcs
        arcs = zip(graph.tail, graph.upper, strict=True)
        graph.upper = column(most if tail and dice.one_in(2) else upper for tail, upper in arcs)
    return cases.at_most(graph)


def _of_a_size(cases: RowCases, family: str, index: int, dice: Dice) -> Problem:
    """Zadeh's network has about n²/4 arcs."""
    n = cases.row.rungs[index]
    m = n * n // (4 if family == "anti-ssp" else 32)
    rules = replace(cases.row.rules, vertices=(2, n), arcs=(1, m))
    return cases.at_most(generate(family, FORMATS["loj102"], 0, n, m, rules))


def _has(feature: str, problem: Problem) -> bool:
    return FEATURES[feature](problem)


def _has_inner_supplies(problem: Problem) -> bool:
    return any(problem.supply[1:-1])


def _has_negative_bounds(problem: Problem) -> bool:
    return min(problem.lower) < 0


def _has_small_bounds(problem: Problem) -> bool:
    return max(problem.upper) <= SMALL


def _feature_row(feature: str, *more: str) -> Row:
    """Its cases have the feature, and may have `more`."""
    banned = tuple(each for each in UNPROMISED if each not in (feature, *more))
    cost = PROMISED.cost if NEGATIVE_COSTS in banned else (-SMALL, SMALL)
    families = (*FAMILIES, feature) if feature == names.NEGATIVE_CYCLES else FAMILIES
    rules = replace(PROMISED, banned=banned, cost=cost)
    return Row(feature, _plain, rules, families, has=partial(_has, feature))


def _ladder(name: str, quantity: str) -> Row:
    rules = replace(PROMISED, bound=(0, RUNGS[-1]), cost=(0, RUNGS[-1]))
    draw = partial(_on_a_rung, quantity)
    return Row(name, draw, rules, FAMILIES, RUNG_CASES * len(RUNGS), rungs=RUNGS)


PLAIN = Row("plain", _plain, PROMISED, FAMILIES, 200, moves_terminals=True)
_PROMISE = Row("", _plain, PROMISED, FAMILIES, 60, "yosupo")
PROMISES = (
    # As few as 3 near ties in 100 show a multiplier that is half of what it must be.
    Row(NEAR_TIES, _plain, PROMISED, ("near-tie",), 160),
    Row(LIMIT, _with_a_limit, PROMISED, FAMILIES, 60, "cses", statuses=(OPTIMAL, INFEASIBLE)),
    replace(_PROMISE, name=LOWER_BOUNDS, has=partial(_has, LOWER_BOUNDS)),
    replace(_PROMISE, name=SUPPLIES, has=_has_inner_supplies),
    replace(
        _PROMISE,
        name=NO_ANSWER,
        draw=_with_no_answer,
        has=_has_small_bounds,
        statuses=(INFEASIBLE,),
    ),
    replace(_PROMISE, name=FLOWS),
    replace(_PROMISE, name=POTENTIALS),
)

_UNBALANCED = Row("", _unbalanced, PROMISED, FAMILIES, 40, "yosupo", (SUPPLIES, NO_ANSWER))
_SIGNED = replace(PROMISED, bound=(-SMALL, SMALL))
_WIDE = replace(PROMISED, bound=(0, BILLION), cost=(0, BILLION))
OTHER_ROWS = (
    Row(
        "negative lower bounds",
        _plain,
        _SIGNED,
        FAMILIES,
        format_name="yosupo",
        needs=(LOWER_BOUNDS,),
        has=_has_negative_bounds,
    ),
    replace(_UNBALANCED, name="too much supply", statuses=(INFEASIBLE,), imbalance=1),
    replace(_UNBALANCED, name="too much demand", statuses=(INFEASIBLE,), imbalance=-1),
    *map(_feature_row, UNPROMISED[:-1]),
    _feature_row(names.NEGATIVE_CYCLES, NEGATIVE_COSTS),
    Row("idle vertices", _with_idle_vertices, replace(PROMISED, arcs=(0, FEW_ARCS)), FAMILIES),
    _ladder("capacity", "capacity"),
    _ladder("flow", "flow"),
    _ladder("path cost", "path-cost"),
    _ladder("total", "total"),
)
# The rungs of these two are counts of vertices. Each takes about four times as long as the last.
ZADEH_RUNGS, SPFA_RUNGS = tuple(range(18, 51, 4)), (35, 50, 70, 100, 140, 200, 280, 400)
SPEED_ROWS = (
    Row("Zadeh's network", _of_a_size, _WIDE, ("anti-ssp",), rungs=ZADEH_RUNGS),
    Row("SPFA's worst case", _of_a_size, _WIDE, ("anti-spfa",), rungs=SPFA_RUNGS),
)
