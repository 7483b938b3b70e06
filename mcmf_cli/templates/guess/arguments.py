"""What to pass for each parameter: the ways that there are, with the likeliest first."""

from __future__ import annotations

from itertools import permutations, product

from mcmf_cli.templates.guess import doubts
from mcmf_cli.templates.guess.parts import Guess, Step
from mcmf_cli.templates.habits import (
    AMOUNT,
    ARCS,
    CAPACITY,
    COST,
    FROM,
    GRAPH,
    LOWER,
    NO,
    NOT_A_LIMIT,
    RESULT,
    SINK,
    SIZE,
    SOURCE,
    SUPPLIES,
    TO,
    YES,
    ZERO,
    matches,
    plays,
)
from mcmf_cli.templates.parse.outline import FLAG, NUMBER, OTHER, OUT, Function, Outline, Variable

GIVEN = (SIZE, ARCS, SOURCE, SINK, AMOUNT)  # the numbers that a case gives, besides its arcs
ARC_NUMBERS = 4  # from, to, capacity and cost
MOST_NUMBERS = 6  # among a function's parameters
MOST_WAYS = 3


def ways_to_add(function: Function) -> list[Step]:
    """The ends come first. Any number but the bounds and the cost is 0."""
    graph = [GRAPH for first in function.parameters[:1] if first.kind == OTHER]
    rest = function.parameters[len(graph) :]
    count = max(ARC_NUMBERS, sum(each.default is None for each in rest))
    if count == ARC_NUMBERS < len(rest) and any(plays(LOWER, x.name) for x in rest[2 : count + 1]):
        count += 1
    if not count <= min(len(rest), MOST_NUMBERS) or any(x.kind == OTHER for x in rest[:count]):
        return []
    numbers, ways = [k for k in range(2, count) if rest[k].kind != FLAG], []
    flags = (YES, NO) if len(numbers) < count - 2 else (YES,)
    for (capacity, cost), flag in product(permutations(numbers, 2), flags):
        roles = [FROM, TO, *(flag if each.kind == FLAG else ZERO for each in rest[2:count])]
        roles[capacity], roles[cost] = CAPACITY, COST
        spare = [k for k in numbers if roles[k] == ZERO]
        lower = [k for k in spare if plays(LOWER, rest[k].name)]
        for k in lower[:1] or {capacity - 1} & {*spare}:
            roles[k] = LOWER
        doubt = doubts.COST_FIRST * (cost < capacity)
        doubt += _doubt(rest[capacity], CAPACITY, COST) + _doubt(rest[cost], COST, CAPACITY)
        doubt += doubts.SWAPPED_NUMBER * bool(spare and plays(LOWER, rest[capacity].name))
        ways.append((doubt, (*graph, *roles)))
    ways.sort(key=lambda way: (way[0], LOWER not in way[1], way[1]))
    return [Step(function, roles, doubt - ways[0][0]) for doubt, roles in ways[:MOST_WAYS]]


def _doubt(parameter: Variable, role: str, rival: str) -> int:
    if plays(role, parameter.name):
        return 0
    return doubts.SWAPPED_NUMBER if plays(rival, parameter.name) else doubts.UNKNOWN_NUMBER


def ways_to_call(function: Function, unlikely: str = ARCS) -> list[Step]:
    """Serves a constructor, `init` or solver. Only a size or a terminal replaces a default.

    The `unlikely` role is tried only for a parameter that has its name.
    """
    needed = [
        k + 1
        for k, each in enumerate(function.parameters)
        if each.default is None or role_by_name(each) in (SIZE, SOURCE, SINK)
    ]
    passed = function.parameters[: max(needed, default=0)]
    if len(passed) > MOST_NUMBERS:
        return []
    ways = []
    for choice in product(*(_roles_for(each, unlikely) for each in passed)):
        roles = tuple(role for role, _ in choice)
        given = [role for role in roles if role in (*GIVEN, SUPPLIES)]
        if len({*given}) == len(given) and (SOURCE in roles) == (SINK in roles):
            is_backward = SOURCE in roles and roles.index(SINK) < roles.index(SOURCE)
            doubt = sum(doubt for _, doubt in choice) + doubts.SINK_FIRST * is_backward
            ways.append((doubt, roles))
    ways.sort(key=lambda way: (way[0], SOURCE not in way[1], way[1]))
    near = [way for way in ways[:MOST_WAYS] if way[0] <= ways[0][0] + doubts.UNKNOWN_ROLE]
    return [Step(function, roles, doubt) for doubt, roles in near]


def _roles_for(parameter: Variable, unlikely: str) -> list[tuple[str, int]]:
    if parameter.kind == OTHER:
        return [(SUPPLIES if plays(SUPPLIES, parameter.name) else GRAPH, 0)]
    if parameter.kind == FLAG:
        return [(NO, 0), (YES, doubts.TRUE_PASSED)]
    if parameter.kind == OUT:
        amount = [(AMOUNT, doubts.AMOUNT_BY_REFERENCE)] if plays(AMOUNT, parameter.name) else []
        return [(RESULT, 0), *amount]
    roles = [(role, 0) for role in GIVEN if plays(role, parameter.name)]
    others = (role for role in GIVEN if role != unlikely and (role, 0) not in roles)
    roles += [(role, doubts.UNKNOWN_ROLE) for role in others]
    if plays(SUPPLIES, parameter.name) and not parameter.type:  # so it may be a list
        roles.append((SUPPLIES, doubts.UNKNOWN_ROLE))
    return [*roles, (ZERO, doubts.ZERO_PASSED)]


def with_limit(outline: Outline, guess: Guess) -> Step | None:
    """Gives the call with a flow limit after its arguments, if it or an overload takes one."""
    if not guess.has_terminals or AMOUNT in guess.roles or guess.calls.loop:
        return None
    solve = guess.calls.solve
    own, count = solve.function, len(solve.roles)
    for function in outline.functions:
        is_same = (function.full_name, function.returns) == (own.full_name, own.returns)
        rest = function.parameters[count:]
        is_last = rest and all(each.default is not None for each in rest[1:])
        if is_same and function.public and is_last and _is_limit(rest[0]):
            return Step(function, (*solve.roles, AMOUNT))
    return None


def _is_limit(parameter: Variable) -> bool:
    """A `flow = 0` among the parameters is a local variable in disguise."""
    is_named = plays(AMOUNT, parameter.name) and not matches(NOT_A_LIMIT, parameter.name)
    return is_named and parameter.kind == NUMBER and parameter.default != "0"


def role_by_name(variable: Variable) -> str | None:
    """Gives the role of a number that is no parameter."""
    roles = (SOURCE, SINK, SIZE, AMOUNT) if variable.kind in (NUMBER, OUT) else ()
    return next((role for role in roles if plays(role, variable.name)), None)
