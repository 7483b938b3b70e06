"""The ways in which an outline could be driven: what to make, to call for an arc, and to solve."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise, product
from typing import NamedTuple

from mcmf_cli.templates import habits
from mcmf_cli.templates.guess.arguments import GRAPH, ZERO, role_by_name, ways_to_add, ways_to_call
from mcmf_cli.templates.habits import AMOUNT, COST, SINK, SIZE, SOURCE, matches
from mcmf_cli.templates.parse.outline import (
    FIELD,
    NUMBER,
    OTHER,
    Class,
    Code,
    Function,
    Outline,
    Variable,
)

Arguments = tuple[str, ...]

MOST_READINGS = 40
MINUS_AMOUNT, MINUS_COST = "-amount", "-cost"


class Use(NamedTuple):
    """A call, with what is passed for each parameter."""

    function: Function
    roles: tuple[str, ...]
    doubt: int = 0


@dataclass(frozen=True)
class Reading:
    owner: Class | None  # of the object that is made
    add: Use
    solve: Use
    loop: Code | None = None  # taken from the solving function, and run in its place
    make: Use | None = None  # the constructor
    start: tuple[Use, ...] = ()  # calls before the arcs
    finish: tuple[Use, ...] = ()  # calls after them
    resets: tuple[Code, ...] = ()  # statements of the user's, before the arcs
    inputs: tuple[tuple[Variable, str], ...] = ()  # globals or fields to set, and their roles
    locals: tuple[tuple[Variable, str], ...] = ()  # the loop's
    terminals: tuple[Variable, ...] = ()  # constants that are the source and the sink
    outputs: tuple[Variable, ...] = ()  # globals or fields that may hold the answer
    getters: tuple[Function, ...] = ()
    back_cost: str | None = None  # the role of the reverse arc's cost, if the caller adds that arc
    narrow: bool = False  # whether template arguments are `int`, or their defaults

    @property
    def uses(self) -> list[Use]:
        return [*filter(None, [self.make]), *self.start, self.add, *self.finish, self.solve]

    @property
    def roles(self) -> set[str]:
        passed = {role for use in self.uses for role in use.roles}
        return passed | {role for _, role in self.inputs + self.locals}

    @property
    def doubt(self) -> int:
        return sum(use.doubt for use in self.uses) + 2 * self.narrow


def readings_of(outline: Outline) -> list[Reading]:
    found = [
        reading
        for owner in (*outline.classes, None)
        for add, back_cost in _adders(outline, owner)
        for solve, loop in _solvers(outline, owner, add)
        for reading in _completed(outline, Reading(owner, add, solve, loop, back_cost=back_cost))
    ]
    return sorted(found, key=lambda each: each.doubt)[:MOST_READINGS]


def _adders(outline: Outline, owner: Class | None) -> Iterator[tuple[Use, str | None]]:
    """Each with the cost that its callers give the reverse arc, if it adds one direction only."""
    functions = [x for x in outline.functions_of(owner) if x.public and ways_to_add(x.parameters)]
    for function in functions:
        pairs = {each: _pairs(each.body, function.name) for each in outline.functions}
        is_named, is_whole = matches(habits.ADDS, function.name), _has_reverse_arc(function)
        if any(pairs[each] for each in functions if each is not function):
            continue  # that caller is the one to use
        calls = [] if is_whole else [pair for found in pairs.values() for pair in found]
        is_wrapper = any(_pairs(function.body, each.name) for each in functions)
        for way in ways_to_add(function.parameters) if is_named or is_whole or is_wrapper else ():
            use = Use(function, way.roles, way.doubt + 2 * (not is_named))
            yield use, _back_cost(calls, way.roles.index(COST)) if calls else None
    yield from () if owner else ((each, None) for each in _records(outline))


def _pairs(code: Code, name: str) -> list[tuple[Arguments, Arguments]]:
    """Calls for an arc, each with the next, which is for its reverse."""
    calls = pairwise(call.arguments for call in code.calls if call.name == name)
    return [(one, back) for one, back in calls if one[:2] == back[1::-1] and "0" in back[2:]]


def _back_cost(pairs: list[tuple[Arguments, Arguments]], place: int) -> str:
    """A caller that forgets the minus has a bug in its flow code, so the driver forgets it too."""
    for one, back in (pair for pair in pairs if min(map(len, pair)) > place):
        if not re.fullmatch(r"-?0\.?0*\w{0,2}", one[place]) and back[place] in (one[place], "0"):
            return ZERO if back[place] == "0" else COST
    return MINUS_COST


def _has_reverse_arc(function: Function) -> bool:
    grown = [x for x in function.body.calls if re.fullmatch("append|(push|emplace)_back", x.name)]
    return any(re.search(r"-\s*[A-Za-z_]", "".join(x.arguments)) for x in grown[1:])


def _records(outline: Outline) -> Iterator[Use]:
    """A solver may take a list of arcs, and then a record's constructor stands for the adder."""
    lists = {x.type for each in outline.functions_of(None) for x in each.parameters}
    for record in outline.classes:
        for type in (
            x for x in sorted(lists) if re.fullmatch(rf"(std::)?vector< ?{record.name} ?>", x)
        ):
            for fields in [each.parameters for each in record.constructors] or [record.fields]:
                push = Function(
                    "push_back", [Variable("", OTHER, type), *fields], Code(), record.name
                )
                yield from (Use(push, x.roles, x.doubt + 2) for x in ways_to_add(push.parameters))


def _solvers(outline: Outline, owner: Class | None, add: Use) -> Iterator[tuple[Use, Code | None]]:
    functions = outline.functions_of(owner) + (outline.functions_of(None) if owner else [])
    called = {
        x.name for each in functions if each.owner for x in each.body.calls if x.name != each.name
    }
    for function in functions:
        ranks = [k for k, pattern in enumerate(habits.SOLVES) if matches(pattern, function.name)]
        doubt = ranks[0] if ranks else 3 + 3 * (function.name in called)
        if _can_solve(outline, function, owner, add):
            ways = ways_to_call(function.parameters)
            yield from ((Use(function, way.roles, way.doubt + doubt), None) for way in ways)
        for loop in function.loops if owner is None else ():
            reach = outline.reach([loop], None)
            if _is_pure(reach, add) and reach.uses & add.function.body.uses - loop.uses:
                yield Use(function, (), 4), loop


def _can_solve(outline: Outline, function: Function, owner: Class | None, add: Use) -> bool:
    graphs = [each.type for each in function.parameters if each.kind == OTHER and not each.default]
    if not function.public or function is add.function or "main" in function.name:
        return False
    if function.owner:
        return (
            not graphs and bool(function.body.calls) and not matches(habits.STARTS, function.name)
        )
    reach = outline.reach_of(function, owner)
    if owner:  # whose own `solve` may add arcs
        return len(graphs) == 1 and (owner.name in graphs[0] or not graphs[0])
    if GRAPH in add.roles:
        return len(graphs) == 1 and not reach.uses & habits.INPUT_AND_OUTPUT
    shared = outline.reach_of(add.function, None).uses & {each.name for each in outline.globals}
    has_terminals = {SOURCE, SINK} <= {*map(role_by_name, function.parameters)}
    is_alone = _is_pure(reach, add) or (has_terminals and not reach.uses & habits.INPUT_AND_OUTPUT)
    return not graphs and is_alone and bool(reach.uses & shared)


def _is_pure(reach: Code, add: Use) -> bool:
    """Whether it neither builds the user's own model, nor reads, nor prints."""
    adds = any(call.name == add.function.name for call in reach.calls)
    return not adds and not reach.uses & habits.INPUT_AND_OUTPUT


def _completed(outline: Outline, reading: Reading) -> Iterator[Reading]:
    owner = reading.owner
    makers: list[Use | None] = [
        each for each in _uses(owner.constructors if owner else []) if GRAPH not in each.roles
    ]
    generic = bool((owner or reading.add.function).generics)
    for make, start, finish, narrow in product(
        makers or [None],
        _starts(outline, reading),
        _finishes(outline, reading),
        (False, True) if generic else (False,),
    ):
        whole = replace(reading, make=make, start=start, finish=finish, narrow=narrow)
        for each in _with_variables(outline, whole):
            yield from map(_with_doubts, [each, *_with_usual_resets(outline, each)])


def _uses(functions: list[Function]) -> list[Use]:
    return [Use(f, way.roles, way.doubt) for f in functions for way in ways_to_call(f.parameters)]


def _named(outline: Outline, owner: Class | None, pattern: str) -> list[Function]:
    return [x for x in outline.functions_of(owner) if x.public and matches(pattern, x.name)]


def _starts(outline: Outline, reading: Reading) -> list[tuple[Use, ...]]:
    """By their names; or, for a method, by clearing what the adder writes."""
    owner, added = reading.owner, outline.reach_of(reading.add.function, reading.owner).writes
    functions = _named(outline, owner, habits.STARTS)
    methods = _named(outline, owner, ".*") if owner and not functions else []
    functions += [x for x in methods if any(reset.uses & added for reset in x.resets)]
    others = [each for each in functions if each is not reading.solve.function]
    pure = [x for x in others if _is_pure(outline.reach_of(x, owner), reading.add)]
    return [*((each,) for each in _uses(pure) if GRAPH not in each.roles), ()]


def _finishes(outline: Outline, reading: Reading) -> list[tuple[Use, ...]]:
    """For a solver that takes no terminals, a supply and a demand."""
    owner, ways = reading.owner, list[tuple[Use, ...]]([()])
    if owner is None:
        return ways
    ways += [(Use(x, (), 1),) for x in _named(outline, owner, habits.FINISHES) if not x.parameters]
    if SOURCE not in reading.solve.roles:
        for supply in _named(outline, owner, habits.SUPPLIES):
            ways += [(Use(supply, (SOURCE, AMOUNT)), Use(supply, (SINK, MINUS_AMOUNT)))]
            ways += [(Use(supply, (SINK, AMOUNT), 1), Use(supply, (SOURCE, MINUS_AMOUNT)))]
    return ways


def _with_variables(outline: Outline, reading: Reading) -> Iterator[Reading]:
    """What the solver reads and never sets is given to it, and what it sets may be the answer."""
    owner, solve, loop = reading.owner, reading.solve.function, reading.loop
    solver = outline.reach([loop], owner) if loop else outline.reach_of(solve, owner)
    adder = outline.reach_of(reading.add.function, owner)
    prepared = {
        x for use in reading.uses[:-1] for x in outline.reach_of(use.function, owner).writes
    }
    if owner and reading.make and reading.make.roles:  # its initializers may set any field
        prepared |= {each.name for each in owner.fields}
    own = {x.name: x for x in solve.locals[::-1] + solve.parameters if loop and x.name in loop.uses}
    fields = [each._replace(scope=FIELD) for each in owner.fields] if owner else []
    shared = [x for x in outline.globals if x.name not in {each.name for each in fields}]
    numbers = [
        x for x in fields + shared if x.kind == NUMBER and x.name in solver.uses | adder.uses
    ]
    free = [x for x in numbers if not x.constant and x.name not in prepared | solver.writes]
    fixed = {role_by_name(x): x for x in numbers if x.constant and x.name in solver.uses}
    is_fixed = {SOURCE, SINK} <= {*fixed} and SOURCE not in reading.roles
    reading = replace(
        reading,
        resets=() if owner or reading.start else _resets(outline, adder, reading.add.function),
        terminals=(fixed[SOURCE], fixed[SINK]) if is_fixed else (),
        outputs=tuple(x for x in numbers if x.name in solver.writes),
        getters=tuple(
            x for x in _named(outline, owner, habits.GETTERS) if owner and x is not solve
        ),
        locals=tuple((x, _local_role(x, loop)) for x in own.values() if loop),
    )
    named = tuple(
        (x, role) for x in free if (role := role_by_name(x)) and (role != SIZE or not x.default)
    )
    unknown = [x for x in free if not role_by_name(x) and not x.default and outline.is_typed]
    yield replace(reading, inputs=named + tuple((x, SIZE) for x in unknown))
    if unknown:
        yield replace(reading, inputs=named + tuple((x, AMOUNT) for x in unknown))


def _local_role(variable: Variable, loop: Code) -> str:
    return ZERO if variable.name in loop.writes else role_by_name(variable) or ZERO


def _resets(outline: Outline, adder: Code, add: Function) -> tuple[Code, ...]:
    """The first statement that clears each thing that the adder writes, as `tot = 1` does."""
    cleared, resets = set[str](), []
    known = {each.name for each in outline.globals}
    for function in outline.functions_of(None):
        own = {each.name for each in function.parameters + function.locals}
        for reset in function.resets if function is not add else ():
            if reset.uses & adder.writes & known - cleared and not reset.uses & own:
                cleared |= reset.uses
                resets.append(reset)
    return tuple(resets)


def _with_usual_resets(outline: Outline, reading: Reading) -> list[Reading]:
    """A snippet with no caller may count on one to start its arcs at 1, or its lists at -1."""
    has_caller = any("main" in each.name for each in outline.functions) or not outline.is_typed
    if has_caller or reading.owner or reading.start or reading.resets:
        return []
    added = outline.reach_of(reading.add.function, None).writes
    unset = [x for x in outline.globals if x.name in added and x.default is None]
    counters = [x.name for x in unset if x.kind == NUMBER]
    arrays = [x.name for x in unset if x.kind == OTHER and re.fullmatch("int|long.*|ll", x.type)]
    emptied = [f"memset({name}, -1, sizeof {name});" for name in arrays]
    ways = [f"{x} = 1;" for x in counters], emptied, emptied + [f"{x} = -1;" for x in counters]
    return [replace(reading, resets=tuple(map(Code, way))) for way in ways if counters and way]


def _with_doubts(reading: Reading) -> Reading:
    """A solver that is told no terminals, or an object no size, is seldom right."""
    roles = reading.roles
    more = 3 * (SOURCE not in roles and not reading.terminals) + (SIZE not in roles)
    return replace(reading, solve=reading.solve._replace(doubt=reading.solve.doubt + more))
