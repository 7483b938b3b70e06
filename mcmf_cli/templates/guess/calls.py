"""Which function may add an arc, and which may solve."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise

from mcmf_cli.templates import habits
from mcmf_cli.templates.guess import doubts
from mcmf_cli.templates.guess.arguments import role_by_name, ways_to_add, ways_to_call
from mcmf_cli.templates.guess.parts import Calls, Step
from mcmf_cli.templates.habits import (
    COST,
    FROM,
    GRAPH,
    LOWER,
    MINUS_COST,
    SINK,
    SOURCE,
    TO,
    ZERO,
    matches,
)
from mcmf_cli.templates.parse.outline import OTHER, Class, Code, Function, Outline, Variable

Arguments = tuple[str, ...]


def calls_in(outline: Outline) -> Iterator[Calls]:
    graphs = [each for each in outline.classes if any(adders(outline, each))]
    for owner in (*graphs, None):
        is_helper = owner and any(_is_built_on(outline, each, owner) for each in graphs)
        for add, reverse_cost in adders(outline, owner):
            for solve, loop in solvers(outline, owner, add):
                solve = solve.with_doubt(doubts.HELPER_CLASS if is_helper else 0)
                yield Calls(owner, add, reverse_cost, solve, loop)


def _is_built_on(outline: Outline, user: Class, helper: Class) -> bool:
    functions = [*user.constructors, *outline.functions_of(user)]
    variables = [*user.fields, *(each for function in functions for each in function.locals)]
    words = {word for each in variables for word in re.findall(r"\w+", each.type)}
    words.update(user.bases, *(function.body.uses for function in functions))
    return helper.name != user.name and helper.name in words


def adders(outline: Outline, owner: Class | None) -> Iterator[tuple[Step, str | None]]:
    """Gives each adder, with its callers' cost for the reverse arc if it adds only one."""
    functions = [x for x in outline.functions_of(owner) if x.public and ways_to_add(x)]
    for function in functions:
        if any(_pairs(each.body, function.name) for each in functions if each is not function):
            continue  # that caller is the one to use
        is_named, is_whole = matches(habits.ADDS, function.name), _has_reverse_arc(function)
        is_wrapper = any(_pairs(function.body, each.name) for each in functions)
        if not (is_named or is_whole or is_wrapper):
            continue
        pairs = [] if is_whole else reverse_calls(outline, function)
        for way in ways_to_add(function):
            step = way.with_doubt(doubts.UNKNOWN_ADDER * (not is_named))
            is_paired = pairs and LOWER not in step.roles  # no reverse arc has a lower bound
            if is_paired or adds_one_way(step):
                yield step, _reverse_cost(pairs, step.roles.index(COST))
            if not is_paired:
                yield step.with_doubt(doubts.NO_REVERSE_ARC * adds_one_way(step)), None
    if owner is None:
        yield from ((each, None) for each in _records(outline))


def adds_one_way(add: Step) -> bool:
    """It lists the arc at its tail, and names its head only once."""
    tail, head = (add.function.parameters[add.roles.index(end)].name for end in (FROM, TO))
    return add.function.body.mentions[tail] > add.function.body.mentions[head] == 1


def reverse_calls(outline: Outline, add: Function) -> list[tuple[Arguments, Arguments]]:
    return [pair for each in outline.functions for pair in _pairs(each.body, add.name)]


def _pairs(code: Code, name: str) -> list[tuple[Arguments, Arguments]]:
    """Gives each call for an arc with the next call, which is for its reverse."""
    calls = pairwise(call.arguments for call in code.calls if call.name == name)
    return [(one, back) for one, back in calls if one[:2] == back[1::-1] and "0" in back[2:]]


def _reverse_cost(pairs: list[tuple[Arguments, Arguments]], place: int) -> str:
    """A caller that forgets the minus has a bug in its flow code, so the driver forgets it too."""
    for one, back in (pair for pair in pairs if min(map(len, pair)) > place):
        if not re.fullmatch(r"-?0\.?0*\w{0,2}", one[place]) and back[place] in (one[place], "0"):
            return ZERO if back[place] == "0" else COST
    return MINUS_COST


def _has_reverse_arc(function: Function) -> bool:
    grown = [x for x in function.body.calls if re.fullmatch(habits.APPENDS, x.name)]
    return any(re.search(r"-\s*[A-Za-z_]", "".join(x.arguments)) for x in grown[1:])


def _records(outline: Outline) -> Iterator[Step]:
    """A solver may take a list of arcs, and then a record's constructor stands for the adder."""
    types = sorted({x.type for each in outline.functions_of(None) for x in each.parameters})
    for record in outline.classes:
        for type in (x for x in types if re.fullmatch(rf"(std::)?vector< ?{record.name} ?>", x)):
            for fields in [each.parameters for each in record.constructors] or [record.fields]:
                parameters = [Variable("", OTHER, type), *fields]
                push = Function("push_back", parameters, Code(), record.name)
                yield from (way.with_doubt(doubts.RECORD_AS_ADDER) for way in ways_to_add(push))


def solvers(outline: Outline, owner: Class | None, add: Step) -> Iterator[tuple[Step, Code | None]]:
    """Gives each solver, with the loop in it that solves unless the whole function does."""
    functions = outline.functions_of(owner) + (outline.functions_of(None) if owner else [])
    methods = [each for each in functions if each.owner]
    called = {x.name for each in methods for x in each.body.calls if x.name != each.name}
    for function in functions:
        if _can_solve(outline, function, owner, add):
            doubt = _solver_doubt(function.name, function.name in called)
            yield from ((way.with_doubt(doubt), None) for way in ways_to_call(function))
        if owner is None:
            for loop in function.loops:
                reach = outline.reach(None, loop)
                if is_pure(reach, add) and reach.uses & add.function.body.uses - loop.uses:
                    yield Step(function, (), doubts.LOOP_AS_SOLVER), loop


def _solver_doubt(name: str, is_called: bool) -> int:
    if matches(habits.SOLVES, name):
        return 0
    if matches(habits.MAY_SOLVE, name):
        return doubts.VAGUE_SOLVER
    return doubts.UNKNOWN_SOLVER + doubts.CALLED_SOLVER * is_called


def _can_solve(outline: Outline, function: Function, owner: Class | None, add: Step) -> bool:
    others = [each for each in function.parameters if each.kind == OTHER and not each.default]
    graphs = [each.type for each in others if not habits.plays(habits.SUPPLIES, each.name)]
    if not function.public or function is add.function or matches(habits.MAIN, function.name):
        return False
    if function.owner:
        is_start = matches(habits.STARTS, function.name)
        return not graphs and bool(function.body.calls) and not is_start
    reach = outline.reach(owner, function)
    is_silent = not reach.uses & habits.INPUT_AND_OUTPUT
    if owner:  # whose own `solve` may add arcs
        return len(graphs) == 1 and (owner.name in graphs[0] or not graphs[0])
    if GRAPH in add.roles:
        return len(graphs) == 1 and is_silent
    shared = outline.reach(None, add.function).uses & {each.name for each in outline.globals}
    has_terminals = {SOURCE, SINK} <= {*map(role_by_name, function.parameters)}
    is_alone = is_pure(reach, add) or (has_terminals and is_silent)
    return not graphs and is_alone and bool(reach.uses & shared)


def is_pure(reach: Code, add: Step) -> bool:
    """Says whether it neither builds the user's own model, nor reads, nor prints."""
    adds = any(call.name == add.function.name for call in reach.calls)
    return not adds and not reach.uses & habits.INPUT_AND_OUTPUT
