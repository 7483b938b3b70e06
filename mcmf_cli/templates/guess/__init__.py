"""Stage 2: the ways in which the code may be called."""

from __future__ import annotations

from collections.abc import Iterator

from mcmf_cli.templates.guess.calls import calls_in
from mcmf_cli.templates.guess.parts import Calls, Guess
from mcmf_cli.templates.guess.setup import setups_for, with_resets
from mcmf_cli.templates.guess.variables import variables_for
from mcmf_cli.templates.parse.outline import Outline

MOST_GUESSES = 40


def guesses_of(outline: Outline) -> list[Guess]:
    """The likeliest first."""
    found = [guess for calls in calls_in(outline) for guess in completed(outline, calls)]
    return sorted(found, key=lambda each: each.doubt)[:MOST_GUESSES]


def completed(outline: Outline, calls: Calls) -> Iterator[Guess]:
    for setup in setups_for(outline, calls):
        for variables in variables_for(outline, Guess(calls, setup)):
            yield from with_resets(outline, Guess(calls, setup, variables))
