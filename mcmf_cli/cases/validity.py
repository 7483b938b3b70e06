"""Names the first of its judge's rules that an input breaks."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator

from mcmf_cli import solvers
from mcmf_cli.cases.features import FEATURES, banned_in, in_words
from mcmf_cli.formats import FORMATS
from mcmf_cli.formats.base import AMOUNT, MATRIX, Format
from mcmf_cli.formats.rules import RULES, Range, Rules
from mcmf_cli.judge.certificate import Certifier
from mcmf_cli.model import Problem

NO_JUDGE = ("dimacs", "edges")  # formats whose limits are ours, and so no rule


def judge_of(problem: Problem, detected: Format) -> Format:
    """Where several judges write an input alike, it is taken for one whose rules it obeys."""
    if not detected.names_terminals:
        return detected
    same_header = (each for each in FORMATS.values() if each.names_terminals)
    alike = (each for each in same_header if each.first_vertex == detected.first_vertex)
    return next((each for each in alike if not broken_rule(problem, each)), detected)


def broken_rule(problem: Problem, format: Format) -> str | None:
    """The rule and what breaks it, as a clause; or None for a valid input."""
    if format.name in NO_JUDGE:
        return None
    faults = _matrix_faults if format.kind == MATRIX else _network_faults
    fault = next(faults(problem, format, RULES[format.name]), None)
    return fault and f"{format.name} allows {fault}"


def _outside(what: str, limits: Range, whose: str, value: int) -> Iterator[str]:
    if not limits[0] <= value <= limits[1]:
        yield f"{what} in {limits[0]}..{limits[1]}, and {whose} has {value}"


def _matrix_faults(problem: Problem, _: Format, rules: Rules) -> Iterator[str]:
    if problem.shape:
        yield "only a square matrix with no `inf`"
    if problem.names or problem.cost_factor != 1:
        yield "no labels and no decimals"
    size = problem.n // 2
    yield from _outside("a number of rows", (1, rules.vertices[1] // 2), "this matrix", size)
    for cell, cost in enumerate(problem.cost):
        yield from _outside("costs", rules.cost, f"row {cell // size}, column {cell % size}", cost)


def _network_faults(problem: Problem, format: Format, rules: Rules) -> Iterator[str]:
    names = Certifier(problem, format.first_vertex)
    if problem.terminals and problem.terminals[0] == problem.terminals[1]:
        yield "no answer to be checked where the source is the sink"
    yield from _outside("a number of vertices", rules.vertices, "this input", problem.n)
    yield from _outside("a number of arcs", rules.arcs, "this input", problem.m)
    if format.kind == AMOUNT:
        yield from _outside("an amount", rules.supply, "this input", problem.supply[0])
    supplies = -rules.supply[1], rules.supply[1]
    for v, supply in enumerate(problem.supply):
        yield from _outside("supplies", supplies, f"vertex {names.vertex_name(v)}", supply)
    for arc, (_, _, lower, upper, cost) in enumerate(problem.rows()):
        if lower:
            yield from _outside("lower bounds", rules.bound, names.arc_name(arc), lower)
        yield from _outside("capacities", rules.bound, names.arc_name(arc), upper)
        yield from _outside("costs", rules.cost, names.arc_name(arc), cost)
    for feature in banned_in(problem, rules):
        culprit = names.arc_name(_first_arc_with(problem, feature))
        yield f"no {in_words(feature)}, and {culprit} breaks that rule"
    if rules.total is not None:
        best = solvers.solve(problem, canonical=False)
        yield from _outside("a maximum flow", (0, rules.total), "this input", best.value)
        yield from _outside("a total cost", (0, rules.total), "this input", best.cost)


def _first_arc_with(problem: Problem, feature: str) -> int:
    def has_it(last: int) -> bool:
        arcs = (each[: last + 1] for each in problem.columns())
        return FEATURES[feature](Problem(problem.supply, arcs, problem.terminals))

    return bisect_left(range(problem.m), True, key=has_it)
