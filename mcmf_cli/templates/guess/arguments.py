"""What to pass for each parameter: the ways that there are, with the likeliest first."""

from __future__ import annotations

from itertools import permutations, product

from mcmf_cli.templates.guess import doubts
from mcmf_cli.templates.guess.parts import Step
from mcmf_cli.templates.habits import (
    AMOUNT,
    CAPACITY,
    COST,
    FROM,
    GRAPH,
    NO,
    RESULT,
    SINK,
    SIZE,
    SOURCE,
    TO,
    YES,
    ZERO,
    plays,
)
from mcmf_cli.templates.parse.outline import FLAG, NUMBER, OTHER, OUT, Function, Variable

GIVEN = (SIZE, SOURCE, SINK, AMOUNT)  # the numbers that a case gives, besides its arcs
ARC_NUMBERS = 4  # from, to, capacity and cost
MOST_NUMBERS = 6  # among a function's parameters
MOST_WAYS = 3


def ways_to_add(function: Function) -> list[Step]:
    """The ends come first. Any number but the capacity and the cost is 0, as a lower bound is."""
    graph = [GRAPH for first in function.parameters[:1] if first.kind == OTHER]
    rest = function.parameters[len(graph) :]
    count = max(ARC_NUMBERS, sum(each.default is None for each in rest))
    if not count <= min(len(rest), MOST_NUMBERS) or any(x.kind == OTHER for x in rest[:count]):
        return []
    numbers, ways = [k for k in range(2, count) if rest[k].kind != FLAG], []
    flags = (YES, NO) if len(numbers) < count - 2 else (YES,)
    for (capacity, cost), flag in product(permutations(numbers, 2), flags):
        roles = [FROM, TO, *(flag if each.kind == FLAG else ZERO for each in rest[2:count])]
        roles[capacity], roles[cost] = CAPACITY, COST
        doubt = doubts.COST_FIRST * (cost < capacity)
        doubt += _doubt(rest[capacity], CAPACITY, COST) + _doubt(rest[cost], COST, CAPACITY)
        ways.append((doubt, (*graph, *roles)))
    ways.sort()
    return [Step(function, roles, doubt - ways[0][0]) for doubt, roles in ways[:MOST_WAYS]]


def _doubt(parameter: Variable, role: str, rival: str) -> int:
    if plays(role, parameter.name):
        return 0
    return doubts.SWAPPED_NUMBER if plays(rival, parameter.name) else doubts.UNKNOWN_NUMBER


def ways_to_call(function: Function) -> list[Step]:
    """For a constructor, an `init` or a solver. A default stays, but for a size or a terminal."""
    needed = [
        k + 1
        for k, each in enumerate(function.parameters)
        if each.default is None or any(plays(role, each.name) for role in (SIZE, SOURCE, SINK))
    ]
    passed = function.parameters[: max(needed, default=0)]
    if len(passed) > MOST_NUMBERS:
        return []
    ways = []
    for choice in product(*map(_roles_for, passed)):
        roles = tuple(role for role, _ in choice)
        given = [role for role in roles if role in GIVEN]
        if len({*given}) == len(given) and (SOURCE in roles) == (SINK in roles):
            is_backward = SOURCE in roles and roles.index(SINK) < roles.index(SOURCE)
            doubt = sum(doubt for _, doubt in choice) + doubts.SINK_FIRST * is_backward
            ways.append((doubt, roles))
    ways.sort()
    near = [way for way in ways[:MOST_WAYS] if way[0] <= ways[0][0] + doubts.UNKNOWN_ROLE]
    return [Step(function, roles, doubt) for doubt, roles in near]


def _roles_for(parameter: Variable) -> list[tuple[str, int]]:
    if parameter.kind == OTHER:
        return [(GRAPH, 0)]
    if parameter.kind == FLAG:
        return [(NO, 0), (YES, doubts.TRUE_PASSED)]
    if parameter.kind == OUT:
        amount = [(AMOUNT, doubts.AMOUNT_BY_REFERENCE)] * plays(AMOUNT, parameter.name)
        return [(RESULT, 0), *amount]
    named = [(role, 0 if plays(role, parameter.name) else doubts.UNKNOWN_ROLE) for role in GIVEN]
    return [*named, (ZERO, doubts.ZERO_PASSED)]


def role_by_name(variable: Variable) -> str | None:
    """For a number that is no parameter."""
    roles = (SOURCE, SINK, SIZE, AMOUNT) if variable.kind in (NUMBER, OUT) else ()
    return next((role for role in roles if plays(role, variable.name)), None)
