"""What a guess takes for granted. A failure that may come from that is no verdict on the code."""

from __future__ import annotations

import re
from collections.abc import Iterator

from mcmf_cli.templates.guess.arguments import role_by_name
from mcmf_cli.templates.guess.calls import adds_one_way, reverse_calls
from mcmf_cli.templates.guess.parts import Guess, Step
from mcmf_cli.templates.habits import AMOUNT, ARCS, CONSTANTS, SINK, SIZE, plays
from mcmf_cli.templates.parse.outline import NUMBER, Outline
from mcmf_cli.templates.parse.python import SCRIPT


def assumptions_of(outline: Outline, guess: Guess) -> Iterator[str]:
    add = guess.calls.add
    if adds_one_way(add) and not reverse_calls(outline, add.function):
        yield f"`{add.function.name}` seems to add no reverse arc"
    for variable, role in guess.variables.inputs:
        if role_by_name(variable) is None:
            yield f"`{variable.name}` was taken for the {role}"
    for step in guess.steps:
        if step is not add:
            yield from _arguments(outline, step)
    yield from _unset(outline, guess)


def _arguments(outline: Outline, step: Step) -> Iterator[str]:
    """The easy cases prove an arc's numbers and the terminals. Many values pass for the others."""
    function, name = step.function, step.function.called
    calls = [x for each in outline.functions for x in each.body.calls if x.name == name]
    for place, (parameter, role) in enumerate(zip(function.parameters, step.roles, strict=False)):
        passed = [text for call in calls for text in call.arguments[place : place + 1]]
        if role in CONSTANTS and CONSTANTS[role] not in map(str.lower, passed):
            yield f"`{name}` was passed {CONSTANTS[role]} for `{parameter.name}`"
        words = [parameter.name, *re.findall(r"\w+", " ".join(passed))]
        is_doubtful = role in (SIZE, ARCS, AMOUNT) or (role == SINK and plays(SIZE, parameter.name))
        if is_doubtful and not any(plays(role, word) for word in words):
            yield f"`{parameter.name}` of `{name}` was taken for the {role}"


def _unset(outline: Outline, guess: Guess) -> Iterator[str]:
    """Gives the variables that the code reads, and that may need a value which the driver lacks."""
    (owner, add, _, solve, loop), setup, variables = guess
    adder = outline.reach(owner, add.function)
    solver = outline.reach(owner, loop or solve.function)
    prepared = outline.reach(owner, *(step.function for step in setup.first_steps))
    run = {call.name for call in adder.calls + solver.calls + prepared.calls}
    run |= {step.function.name for step in guess.steps if not (loop and step is solve)} | {SCRIPT}
    is_set = prepared.writes | {each.name for each, _ in variables.inputs}
    is_set |= {name for reset in setup.resets for name in reset.uses}
    if owner and setup.constructor and setup.constructor.roles:  # its initializers may set any
        is_set |= {each.name for each in owner.fields}
    read = adder.uses | (solver.uses - solver.writes)
    has_caller = bool(outline.callers_of(add.function))
    for each in (x for x in outline.variables_of(owner) if x.name in read - is_set):
        setters = [x for x in outline.functions if x.name not in run and each.name in x.writes]
        is_counter = each.kind == NUMBER and each.name in adder.writes and each.default is None
        if setters:
            yield f"`{each.name}` is set in `{setters[0].name}`, which is not run"
        elif is_counter and outline.is_typed and not has_caller:
            yield f"nothing in the file gives `{each.name}` its first value"
