"""What to pass for each parameter: the ways that there are, with the likeliest first."""

from __future__ import annotations

from itertools import permutations, product
from typing import NamedTuple

from mcmf_cli.templates.habits import AMOUNT, CAPACITY, COST, SINK, SIZE, SOURCE, plays
from mcmf_cli.templates.parse.outline import FLAG, NUMBER, OTHER, OUT, Variable

FROM, TO, GRAPH = "from", "to", "graph"
ZERO, YES, NO = "zero", "yes", "no"
RESULT = "result"  # a variable for the callee to fill

MOST_WAYS = 3
MOST_NUMBERS = 6  # among a function's parameters


class Way(NamedTuple):
    doubt: int  # how far it is from what the names suggest
    roles: tuple[str, ...]


def ways_to_add(parameters: list[Variable]) -> list[Way]:
    """The ends come first. Any number but the capacity and the cost is 0, as a lower bound is."""
    graph = [GRAPH] * (bool(parameters) and parameters[0].kind == OTHER)
    rest = parameters[len(graph) :]
    count = max(4, sum(each.default is None for each in rest))
    if not count <= min(len(rest), MOST_NUMBERS) or any(x.kind == OTHER for x in rest[:count]):
        return []
    numbers, ways = [k for k in range(2, count) if rest[k].kind != FLAG], []
    flags = (YES, NO) if len(numbers) < count - 2 else (YES,)
    for (capacity, cost), flag in product(permutations(numbers, 2), flags):
        roles = [FROM, TO, *(flag if each.kind == FLAG else ZERO for each in rest[2:count])]
        roles[capacity], roles[cost] = CAPACITY, COST
        doubt = _doubt(CAPACITY, rest[capacity].name, COST) + _doubt(
            COST, rest[cost].name, CAPACITY
        )
        ways.append(Way(doubt + (cost < capacity), (*graph, *roles)))
    least = min(ways, default=Way(0, ())).doubt
    return [Way(way.doubt - least, way.roles) for way in sorted(ways)[:MOST_WAYS]]


def _doubt(role: str, name: str, rival: str) -> int:
    return 0 if plays(role, name) else 2 if plays(rival, name) else 1


def ways_to_call(parameters: list[Variable]) -> list[Way]:
    """For a constructor, an `init` or a solver. A default stays, but for a size or a terminal."""
    needed = [
        k + 1
        for k, each in enumerate(parameters)
        if each.default is None or any(plays(role, each.name) for role in (SIZE, SOURCE, SINK))
    ]
    given = parameters[: max(needed, default=0)]
    if len(given) > MOST_NUMBERS:
        return []
    ways = []
    for choice in product(*map(_roles_for, given)):
        roles = tuple(role for role, _ in choice)
        taken = [role for role in roles if role in (SIZE, SOURCE, SINK, AMOUNT)]
        if len({*taken}) == len(taken) and (SOURCE in roles) == (SINK in roles):
            is_backward = SOURCE in roles and roles.index(SINK) < roles.index(SOURCE)
            ways.append(Way(sum(doubt for _, doubt in choice) + is_backward, roles))
    ways.sort()
    return [way for way in ways[:MOST_WAYS] if way.doubt <= ways[0].doubt + 2]


def _roles_for(parameter: Variable) -> list[tuple[str, int]]:
    if parameter.kind == OTHER:
        return [(GRAPH, 0)]
    if parameter.kind == FLAG:
        return [(NO, 0), (YES, 1)]
    if parameter.kind == OUT:
        return [(RESULT, 0), *[(AMOUNT, 1)] * plays(AMOUNT, parameter.name)]
    named = [
        (role, 0 if plays(role, parameter.name) else 2) for role in (SIZE, SOURCE, SINK, AMOUNT)
    ]
    return [*named, (ZERO, 3)]


def role_by_name(variable: Variable) -> str | None:
    """For a number that is no parameter."""
    roles = (SOURCE, SINK, SIZE, AMOUNT) if variable.kind in (NUMBER, OUT) else ()
    return next((role for role in roles if plays(role, variable.name)), None)
