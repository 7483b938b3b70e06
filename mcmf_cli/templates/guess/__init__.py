"""Stage 2: the ways in which the code may be called."""

from __future__ import annotations

from collections.abc import Iterator

from mcmf_cli.templates.guess.calls import calls_in
from mcmf_cli.templates.guess.parts import Calls, Guess
from mcmf_cli.templates.guess.setup import setups_for, with_resets
from mcmf_cli.templates.guess.variables import variables_for
from mcmf_cli.templates.parse.outline import Outline

MOST_GUESSES = 40


def guesses_of(outline: Outline, solver: str | None = None) -> list[Guess]:
    """The likeliest come first. `solver` is the name of a class, a function or a namespace."""
    chosen = [each for each in calls_in(outline) if solver is None or _has_name(each, solver)]
    found = [guess for calls in chosen for guess in completed(outline, calls)]
    found = [each for each in found if not (each.has_terminals and each.has_supplies)]
    return sorted(found, key=lambda each: each.doubt)[:MOST_GUESSES]


def _has_name(calls: Calls, name: str) -> bool:
    wanted, full = (f".{x}.".replace("::", ".") for x in (name, calls.solve.function.full_name))
    return wanted in full


def completed(outline: Outline, calls: Calls) -> Iterator[Guess]:
    for setup in setups_for(outline, calls):
        for variables in variables_for(outline, Guess(calls, setup)):
            yield from with_resets(outline, Guess(calls, setup, variables))
