"""Options that several commands share."""

from __future__ import annotations

import difflib
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

import click

from mcmf_cli.formats import FORMATS
from mcmf_cli.solvers import ALGORITHMS, DEFAULT_ALGORITHM

Function = TypeVar("Function", bound=Callable[..., Any])

# For the shell's completion only: opening the file gives the better message.
FILE = click.Path(allow_dash=True, readable=False)


class Name(click.Choice[str]):
    """A choice that suggests the name nearest to a mistyped one."""

    def __init__(self, names: Iterable[str]) -> None:
        super().__init__(list(names))

    def get_invalid_choice_message(self, value: Any, ctx: click.Context | None) -> str:
        meant = difflib.get_close_matches(str(value).lower(), self.choices, 1)
        hint = f" Did you mean '{meant[0]}'?" if meant else ""
        return super().get_invalid_choice_message(value, ctx) + hint


def format_option(default: str | None = None) -> Callable[[Function], Function]:
    return click.option(
        "--format",
        "-f",
        "format_name",
        type=Name(FORMATS),
        default=default,
        metavar="NAME",
        help=f"The judge's format: {', '.join(FORMATS)}.  [default: {default or 'detected'}]",
    )


def algorithm_option() -> Callable[[Function], Function]:
    return click.option(
        "--algorithm",
        "-a",
        type=Name(ALGORITHMS),
        default=DEFAULT_ALGORITHM,
        show_default=True,
        metavar="NAME",
        help=f"One of {', '.join(ALGORITHMS)}.",
    )
