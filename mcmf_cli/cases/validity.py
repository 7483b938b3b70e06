"""Names the first of its judge's rules that an input breaks."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain, zip_longest
from math import isqrt
from typing import NamedTuple

from mcmf_cli import solvers
from mcmf_cli.cases.features import FEATURES, banned_in, in_words
from mcmf_cli.errors import InputError, quote
from mcmf_cli.formats import FORMATS, read
from mcmf_cli.formats.base import AMOUNT, MATRIX, Format
from mcmf_cli.formats.detect import has_count, has_shape
from mcmf_cli.formats.rules import JUDGES_RANGES, NEGATIVE_COSTS, RULES, Range, Ranges, Rules
from mcmf_cli.formats.text.tokens import Tokens
from mcmf_cli.judge.certificate import Certifier
from mcmf_cli.model import MAX_ARCS, MAX_NUMBER, MAX_VERTICES, Problem

NO_JUDGE = ("dimacs", "edges")  # formats whose limits are ours, and so no rule
_ANY = (-MAX_NUMBER, MAX_NUMBER)
NO_RULES = Rules((0, MAX_VERTICES), (0, MAX_ARCS), _ANY, _ANY, (0, MAX_NUMBER))

Reading = tuple[Problem, Format]


class Limits(NamedTuple):
    """A problem setter's own limits, in place of a judge's."""

    nodes: int | None = None
    arcs: int | None = None
    ranges: Ranges = JUDGES_RANGES
    without: tuple[str, ...] = ()


JUDGES_LIMITS = Limits()


def readings_of(data: bytes) -> Iterator[Reading]:
    """Gives the problem as each judge reads it whose layout the text has."""
    try:
        tokens = Tokens(data)
    except InputError:
        return
    for name, format in FORMATS.items():
        with suppress(InputError):
            is_counted = not tokens.tagged and has_count(tokens, format)
            if format.tagged or (is_counted and has_shape(tokens, format)):
                yield read(data, name)[:2]


def valid_reading(data: bytes, detected: Reading, limits: Limits = JUDGES_LIMITS) -> Reading:
    """Where a text fits several judges, it is taken for one whose rules it obeys."""
    readings = chain([detected], readings_of(data))
    return next((each for each in readings if not broken_rule(*each, limits)), detected)


def broken_rule(problem: Problem, format: Format, limits: Limits = JUDGES_LIMITS) -> str | None:
    """Gives the rule and what breaks it, as a clause; or None for a valid input."""
    is_own = limits != JUDGES_LIMITS
    if format.name in NO_JUDGE and not is_own:
        return None
    faults = _matrix_faults if format.kind == MATRIX else _network_faults
    fault = next(faults(problem, format, _rules_of(format, limits)), None)
    return fault and f"{format.name}{', with your limits,' if is_own else ''} allows {fault}"


def _rules_of(format: Format, limits: Limits) -> Rules:
    """As in `gen`, one size beyond the judge's lifts its limits on the other size and on totals."""
    rules = NO_RULES if format.name in NO_JUDGE else RULES[format.name]
    rules = rules.with_ranges(limits.ranges).without(limits.without)
    n, m = limits.nodes, limits.arcs
    if format.kind == MATRIX and (n or m):
        n = 2 * (n or isqrt(m or 0))
    if (n or 0) > rules.vertices[1] or (m or 0) > rules.arcs[1]:
        rules = replace(rules, vertices=NO_RULES.vertices, arcs=NO_RULES.arcs, total=None)
    if n is not None:
        rules = replace(rules, vertices=(min(n, rules.vertices[0]), n))
    return rules if m is None else replace(rules, arcs=(min(m, rules.arcs[0]), m))


def misspelling(data: bytes, problem: Problem, format: Format) -> str | None:
    """Names the first word that is not as the judge writes it, such as `1e9`, `007` or `+5`."""
    proper = iter(b"".join(format.write_problem(problem)).split())
    for number, line in enumerate(data.splitlines(), 1):
        for word in line.split():
            if word != (right := next(proper, None)):
                expected = quote(right) if right else "the end"
                return f"line {number}: a strict reader expects {expected}, and not {quote(word)}"
    return None


def stray_space(data: bytes, problem: Problem, format: Format) -> str | None:
    """Names the first line whose white space is not the judge's."""
    proper = b"".join(format.write_problem(problem)).splitlines(keepends=True)
    pairs = zip_longest(data.splitlines(keepends=True), proper, fillvalue=b"")
    for number, (line, right) in enumerate(pairs, 1):
        if line != right:
            has_words_right = line.rstrip(b"\r\n") == right.rstrip(b"\n") != b""
            what = "it does not end in a single LF" if has_words_right else "stray white space"
            return f"line {number}: {what}; a strict validator would refuse this"
    return None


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
    if NEGATIVE_COSTS in rules.banned and min(problem.cost) < 0:
        yield f"no negative costs, and this matrix has {min(problem.cost)}"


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
