"""How a solver with no terminals may be told the supply of each vertex."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from mcmf_cli.templates import habits
from mcmf_cli.templates.guess import doubts
from mcmf_cli.templates.guess.parts import Calls, Step, Supplying
from mcmf_cli.templates.habits import MINUS_SUPPLY, SOURCE, SUPPLIES, SUPPLY, VERTEX, matches, plays
from mcmf_cli.templates.parse.outline import OTHER, Class, Function, Outline, Variable


def ways_to_supply(outline: Outline, calls: Calls) -> Iterator[Supplying]:
    if SOURCE in calls.solve.roles:
        return
    named = outline.named(calls.owner, f"{habits.ADDS_SUPPLY}|{habits.ADDS_DEMAND}")
    functions = list(filter(_takes_two_numbers, named))
    demands = [each for each in functions if _signs(each.name)[0] == MINUS_SUPPLY]
    pairs = list(product([each for each in functions if each not in demands], demands))
    for supply, demand in pairs:
        yield Supplying((Step(supply, (VERTEX, SUPPLY)), Step(demand, (VERTEX, MINUS_SUPPLY))))
    for function in functions:
        for role, doubt in zip(_signs(function.name), (0, doubts.OTHER_SIGN), strict=True):
            step = Step(function, (VERTEX, role))
            yield Supplying((step,), doubt=doubt + doubts.NO_DEMAND_CALL * bool(pairs))
    if functions:
        return
    for field, member in _fields(outline, calls.owner):
        for role, doubt in zip(_signs(member or field.name), (0, doubts.OTHER_SIGN), strict=True):
            yield Supplying((), field, member, role, doubt + doubts.SUPPLY_FIELD)


def _takes_two_numbers(function: Function) -> bool:
    needed = [each for each in function.parameters if each.default is None]
    return len(needed) == 2 and all(each.kind != OTHER for each in needed)


def _signs(name: str) -> tuple[str, str]:
    """Gives the role that the name speaks for, and then the other."""
    is_demand = matches(habits.ADDS_DEMAND, name) and not matches(habits.ADDS_SUPPLY, name)
    return (MINUS_SUPPLY, SUPPLY) if is_demand else (SUPPLY, MINUS_SUPPLY)


def _fields(outline: Outline, owner: Class | None) -> Iterator[tuple[Variable, str]]:
    """Gives each array of supplies, and each array of records with the member that is a supply."""
    for array in outline.variables_of(owner):
        if array.kind != OTHER and outline.is_typed:
            continue
        if habits.is_named(habits.ROLES[SUPPLIES], array.name):
            yield array, ""
        for record in outline.records_in(array.type):
            if plays(habits.SIZE, record.name):  # as `Node` and `Vertex` do
                yield from ((array, f".{x.name}") for x in record.fields if plays(SUPPLIES, x.name))
