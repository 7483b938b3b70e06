"""What the solver reads and never sets is given to it, and what it sets may be the answer."""

from __future__ import annotations

from collections.abc import Iterator

from mcmf_cli.templates import habits
from mcmf_cli.templates.guess.arguments import role_by_name
from mcmf_cli.templates.guess.parts import Calls, Guess, Variables
from mcmf_cli.templates.habits import AMOUNT, SINK, SIZE, SOURCE, ZERO
from mcmf_cli.templates.parse.outline import FLAG, NUMBER, Outline, Variable


def variables_for(outline: Outline, guess: Guess) -> Iterator[Variables]:
    owner, add, _, solve, loop = guess.calls
    solver = outline.reach(owner, loop or solve.function)
    used = solver.uses | outline.reach(owner, add.function).uses
    numbers = [x for x in outline.variables_of(owner) if x.kind == NUMBER and x.name in used]
    flags = [x for x in outline.variables_of(owner) if x.kind == FLAG]
    verdicts = [x for x in flags if habits.matches(habits.FEASIBLE, x.name)]
    getters = outline.named(owner, habits.GETTERS) if owner else []
    variables = Variables(
        locals=_loop_locals(guess.calls),
        terminals=_constant_terminals(guess, [x for x in numbers if x.name in solver.uses]),
        outputs=tuple(x for x in numbers + verdicts if x.name in solver.writes),
        getters=tuple(x for x in getters if x is not solve.function),
    )
    written = _prepared(outline, guess) | solver.writes
    unset = [x for x in numbers if not x.constant and x.name not in written]
    for inputs in _inputs(unset, outline.is_typed):
        yield variables._replace(inputs=tuple(inputs))


def _prepared(outline: Outline, guess: Guess) -> set[str]:
    """Gives the names that the steps before the solver set."""
    owner, constructor = guess.calls.owner, guess.setup.constructor
    names = {x for step in guess.steps[:-1] for x in outline.reach(owner, step.function).writes}
    if owner and constructor and constructor.roles:  # its initializers may set any field
        names |= {each.name for each in owner.fields}
    return names


def _inputs(unset: list[Variable], is_typed: bool) -> list[list[tuple[Variable, str]]]:
    """Their names give their roles. All the others are the size, or all are the amount."""
    roles = [(x, role_by_name(x)) for x in unset]
    named = [(x, role) for x, role in roles if role and not (role == SIZE and x.default)]
    unknown = [x for x, role in roles if not role and not x.default and is_typed]
    if not unknown:
        return [named]
    return [named + [(x, role) for x in unknown] for role in (SIZE, AMOUNT)]


def _constant_terminals(guess: Guess, numbers: list[Variable]) -> tuple[Variable, ...]:
    constants = {role_by_name(x): x for x in numbers if x.constant}
    if SOURCE in guess.roles or SOURCE not in constants or SINK not in constants:
        return ()
    return constants[SOURCE], constants[SINK]


def _loop_locals(calls: Calls) -> tuple[tuple[Variable, str], ...]:
    """A loop that is taken out of its function needs that function's variables."""
    function, loop = calls.solve.function, calls.loop
    if loop is None:
        return ()
    own = {x.name: x for x in function.locals[::-1] + function.parameters if x.name in loop.uses}
    return tuple(
        (x, ZERO if x.name in loop.writes else role_by_name(x) or ZERO) for x in own.values()
    )
