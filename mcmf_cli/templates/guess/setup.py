"""What must happen round the calls: making the object, starting it, and finishing it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import product

from mcmf_cli.templates import habits
from mcmf_cli.templates.guess import doubts
from mcmf_cli.templates.guess.arguments import ways_to_call
from mcmf_cli.templates.guess.calls import is_pure
from mcmf_cli.templates.guess.parts import Calls, Guess, Setup, Step, Types
from mcmf_cli.templates.guess.supplies import ways_to_supply
from mcmf_cli.templates.habits import AMOUNT, GRAPH, SUPPLIES
from mcmf_cli.templates.parse.outline import FLAG, NUMBER, OTHER, Code, Function, Outline, Variable


def setups_for(outline: Outline, calls: Calls) -> Iterator[Setup]:
    constructors: list[Step | None] = [*_steps(calls.owner.constructors if calls.owner else [])]
    steps = constructors or [None], _starts(outline, calls), _finishes(outline, calls)
    supplyings = [None, *ways_to_supply(outline, calls)]
    return (Setup(*choice) for choice in product(*steps, supplyings, _types(outline, calls)))


def _types(outline: Outline, calls: Calls) -> list[Types]:
    """Gives the types with which the file makes its graph, if it does, and our own."""
    generics = (calls.owner or calls.add.function).generics
    if not generics:
        return [Types()]
    wide = Types(_chosen(generics, "long long"), doubts.OUR_TYPES)
    template, names = calls.owner.name if calls.owner else "", [x.name for x in generics]
    graph = re.search(r"(\w+) ?<([^<>]*)>", calls.add.function.parameters[0].type)
    if graph and not calls.owner:
        template, names = graph[1], re.findall(r"\w+", graph[2])
    if template in outline.instances:
        return [Types(tuple(zip(names, outline.instances[template], strict=False))), wide]
    return [wide, Types(_chosen(generics, "int"), doubts.NARROW_TYPES)]


def _chosen(generics: list[Variable], number: str) -> tuple[tuple[str, str], ...]:
    """A default of `int` is replaced too. Any other stays."""
    kept = [x.default if x.default != "int" else None for x in generics]
    while kept and kept[-1]:
        kept.pop()
    pairs = zip(generics, kept, strict=False)
    return tuple((each.name, text or _usual(each, number)) for each, text in pairs)


def _usual(generic: Variable, number: str) -> str:
    if generic.kind == NUMBER:
        return str(10**9 if habits.matches(habits.INFINITY, generic.name) else habits.USUAL_SIZE)
    return "true" if generic.kind == FLAG else number


def _steps(functions: list[Function]) -> list[Step]:
    return [
        way for each in functions for way in ways_to_call(each, AMOUNT) if GRAPH not in way.roles
    ]


def _starts(outline: Outline, calls: Calls) -> list[tuple[Step, ...]]:
    """Finds them by their names. A method also counts if it clears what the adder writes."""
    owner, added = calls.owner, outline.reach(calls.owner, calls.add.function).writes
    functions = outline.named(owner, habits.STARTS)
    if owner and not any(each.parameters for each in owner.constructors):
        functions += outline.named(owner, habits.ADDS_VERTICES)
    methods = outline.named(owner, ".*") if owner and not functions else []
    functions += [x for x in methods if any(reset.uses & added for reset in x.resets)]
    others = [each for each in functions if each is not calls.solve.function]
    pure = [x for x in others if is_pure(outline.reach(owner, x), calls.add)]
    return [*((step,) for step in _steps(pure)), ()]


def _finishes(outline: Outline, calls: Calls) -> list[tuple[Step, ...]]:
    """A class may need a `build()` after its arcs, or all its supplies in one call."""
    ways: list[tuple[Step, ...]] = [()]
    if calls.owner:
        for finish in outline.named(calls.owner, habits.FINISHES):
            if not finish.parameters:
                ways.append((Step(finish, (), doubts.FINISH_CALLED),))
    for step in _steps(outline.named(calls.owner, habits.ADDS_SUPPLY)):
        if step.roles == (SUPPLIES,):
            ways.append((step,))
    return ways


def with_resets(outline: Outline, guess: Guess) -> list[Guess]:
    """Global arrays that no `init` clears are reset as the file does it, or else as is usual."""
    if guess.calls.owner:
        return [guess]
    add, starts = guess.calls.add.function, [step.function for step in guess.setup.start]
    left = outline.reach(None, add).writes - outline.reach(None, *starts).writes
    ways = [_own_resets(outline, add, left & {each.name for each in outline.globals})]
    if outline.is_typed and not (ways[0] or starts or outline.callers_of(add)):
        ways += _usual_resets(outline, add)
    return [guess._replace(setup=guess.setup._replace(resets=tuple(way))) for way in ways]


def _own_resets(outline: Outline, add: Function, left: set[str]) -> list[Code]:
    """Gives the first statement that clears each of these names, as `tot = 1` does."""
    resets = []
    for function in (each for each in outline.functions_of(None) if each is not add):
        for reset in function.resets:
            if reset.uses & left and not reset.uses & function.own_names:
                left -= reset.uses
                resets.append(reset)
    return resets


def _usual_resets(outline: Outline, add: Function) -> list[list[Code]]:
    """A snippet with no caller may count on one to start its arcs at 1, or its lists at -1."""
    added = outline.reach(None, add).writes
    unset = [x for x in outline.globals if x.name in added and x.default is None]
    counters = [x.name for x in unset if x.kind == NUMBER]
    arrays = [x.name for x in unset if x.kind == OTHER and re.fullmatch(habits.INTEGERS, x.type)]
    emptied = [f"memset({name}, -1, sizeof {name});" for name in arrays]
    ways = [f"{x} = 1;" for x in counters], emptied, emptied + [f"{x} = -1;" for x in counters]
    return [list(map(Code, way)) for way in ways if counters and way]
