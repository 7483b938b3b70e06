"""What must happen round the calls: making the object, starting it, and giving it supplies."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import product

from mcmf_cli.templates import habits
from mcmf_cli.templates.guess import doubts
from mcmf_cli.templates.guess.arguments import ways_to_call
from mcmf_cli.templates.guess.calls import is_pure
from mcmf_cli.templates.guess.parts import Calls, Guess, Setup, Step
from mcmf_cli.templates.habits import AMOUNT, GRAPH, MINUS_AMOUNT, SINK, SOURCE
from mcmf_cli.templates.parse.outline import NUMBER, OTHER, Code, Function, Outline


def setups_for(outline: Outline, calls: Calls) -> Iterator[Setup]:
    constructors: list[Step | None] = [*_steps(calls.owner.constructors if calls.owner else [])]
    widths = (False, True) if (calls.owner or calls.add.function).generics else (False,)
    choices = constructors or [None], _starts(outline, calls), _finishes(outline, calls), widths
    return (Setup(*choice) for choice in product(*choices))


def _steps(functions: list[Function]) -> list[Step]:
    return [way for each in functions for way in ways_to_call(each) if GRAPH not in way.roles]


def _starts(outline: Outline, calls: Calls) -> list[tuple[Step, ...]]:
    """By their names; or, for a method, by clearing what the adder writes."""
    owner, added = calls.owner, outline.reach_of(calls.add.function, calls.owner).writes
    functions = outline.named(owner, habits.STARTS)
    methods = outline.named(owner, ".*") if owner and not functions else []
    functions += [x for x in methods if any(reset.uses & added for reset in x.resets)]
    others = [each for each in functions if each is not calls.solve.function]
    pure = [x for x in others if is_pure(outline.reach_of(x, owner), calls.add)]
    return [*((step,) for step in _steps(pure)), ()]


def _finishes(outline: Outline, calls: Calls) -> list[tuple[Step, ...]]:
    """For a solver that takes no terminals, a supply and a demand."""
    ways: list[tuple[Step, ...]] = [()]
    if calls.owner is None:
        return ways
    for finish in outline.named(calls.owner, habits.FINISHES):
        ways += [] if finish.parameters else [(Step(finish, (), doubts.FINISH_CALLED),)]
    if SOURCE not in calls.solve.roles:
        for supply in outline.named(calls.owner, habits.SUPPLIES):
            ways += [(Step(supply, (SOURCE, AMOUNT)), Step(supply, (SINK, MINUS_AMOUNT)))]
            demand = Step(supply, (SINK, AMOUNT), doubts.DEMANDS_FOR_SUPPLIES)
            ways += [(demand, Step(supply, (SOURCE, MINUS_AMOUNT)))]
    return ways


def with_resets(outline: Outline, guess: Guess) -> list[Guess]:
    """Global arrays that no `init` clears are reset as the file does it, or else as is usual."""
    if guess.calls.owner or guess.setup.start:
        return [guess]
    add = guess.calls.add.function
    ways = [_own_resets(outline, add)]
    has_caller = any("main" in each.name for each in outline.functions) or not outline.is_typed
    if not has_caller and not ways[0]:
        ways += _usual_resets(outline, add)
    return [guess._replace(setup=guess.setup._replace(resets=tuple(way))) for way in ways]


def _own_resets(outline: Outline, add: Function) -> list[Code]:
    """The first statement that clears each thing that the adder writes, as `tot = 1` does."""
    left = outline.reach_of(add, None).writes & {each.name for each in outline.globals}
    resets = []
    for function in outline.functions_of(None):
        for reset in function.resets if function is not add else ():
            if reset.uses & left and not reset.uses & function.own_names:
                left -= reset.uses
                resets.append(reset)
    return resets


def _usual_resets(outline: Outline, add: Function) -> list[list[Code]]:
    """A snippet with no caller may count on one to start its arcs at 1, or its lists at -1."""
    added = outline.reach_of(add, None).writes
    unset = [x for x in outline.globals if x.name in added and x.default is None]
    counters = [x.name for x in unset if x.kind == NUMBER]
    arrays = [x.name for x in unset if x.kind == OTHER and re.fullmatch(habits.INTEGERS, x.type)]
    emptied = [f"memset({name}, -1, sizeof {name});" for name in arrays]
    ways = [f"{x} = 1;" for x in counters], emptied, emptied + [f"{x} = -1;" for x in counters]
    return [list(map(Code, way)) for way in ways if counters and way]
