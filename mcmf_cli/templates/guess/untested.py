"""What the code offers and a driver leaves out."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from mcmf_cli.templates import habits
from mcmf_cli.templates.guess.arguments import with_limit
from mcmf_cli.templates.guess.calls import calls_in
from mcmf_cli.templates.guess.parts import Guess, Step
from mcmf_cli.templates.parse.outline import Function, Outline


def other_solvers(outline: Outline, guess: Guess) -> list[str]:
    """Gives the full names of those with a usual name, which the driver does not reach."""
    found = {each.solve.function: None for each in calls_in(outline) if not each.loop}
    usual = f"{habits.SOLVES}|{habits.MAY_SOLVE}"
    named = [x for x in found if habits.matches(usual, x.name) and not _is_getter(x.name)]
    left = _left_out(outline, guess, named)
    solve = guess.calls.solve.function
    return [x for x in dict.fromkeys(each.full_name for each in left) if x != solve.full_name]


def _is_getter(name: str) -> bool:
    return habits.is_named(r"get(flows?|cost)", name) or habits.matches("potentials?", name)


def other_parts(outline: Outline, guess: Guess, read: Collection[str]) -> Iterator[str]:
    """Gives the parameters that get nothing from a case, and the public methods left over.

    `read` has the names of the getters that the driver calls.
    """
    for step in _steps(outline, guess) if not guess.calls.loop else [guess.calls.add]:
        for place, parameter in enumerate(step.function.parameters):
            if place >= len(step.roles) or step.roles[place] in habits.CONSTANTS:
                yield f"`{parameter.name}` of {step.function.called}"
    methods = outline.named(guess.calls.owner, ".*") if guess.calls.owner else []
    solvers = other_solvers(outline, guess)
    for each in _left_out(outline, guess, methods):
        if each.name not in read and each.full_name not in solvers and each.name[0] != "_":
            yield f"{each.name}({', '.join(parameter.name for parameter in each.parameters)})"


def _steps(outline: Outline, guess: Guess) -> list[Step]:
    """Where the solver is also called with a limit, that call has more of its parameters."""
    steps = {step.function: step for step in guess.steps}
    if limited := with_limit(outline, guess):
        steps[limited.function] = limited
    return list(steps.values())


def _left_out(outline: Outline, guess: Guess, functions: list[Function]) -> list[Function]:
    """What the tested code calls is a helper, unless its own result is on offer too."""
    called = [step.function for step in _steps(outline, guess)]
    helpers = {call.name for call in outline.reach(guess.calls.owner, *called).calls}
    return [
        each
        for each in functions
        if each not in called
        and (each.name not in helpers or habits.is_named(habits.HAS_OWN_RESULT, each.name))
    ]
