"""Options that several commands share."""

from __future__ import annotations

import difflib
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, TypeVar

import click

from mcmf_cli.formats import FORMATS
from mcmf_cli.model import MAX_ARCS, MAX_VERTICES
from mcmf_cli.solvers import ALGORITHMS, DEFAULT_ALGORITHM

if TYPE_CHECKING:
    from mcmf_cli.runner.subjects import Subject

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


class Seconds(click.types.FloatParamType):
    name = "seconds"

    def convert(
        self, value: Any, param: click.Parameter | None, ctx: click.Context | None
    ) -> float:
        seconds = float(super().convert(value, param, ctx))
        if not seconds > 0:  # which also refuses nan
            self.fail(f"{value} is not a time above 0.", param, ctx)
        return seconds


SECONDS = Seconds()
TIMEOUT = 10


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


def size_options(function: Function) -> Function:
    for flag, most, noun in (("--arcs", MAX_ARCS, "arcs"), ("--nodes", MAX_VERTICES, "vertices")):
        kind = click.IntRange(0, most)
        function = click.option(flag, type=kind, metavar="N", help=f"How many {noun}.")(function)
    return function


def subject_options(function: Function) -> Function:
    """--cmd, --algorithm, --timeout and --jobs."""
    for option in (
        click.option(
            "--jobs",
            "-j",
            type=click.IntRange(1, 256),
            default=1,
            show_default=True,
            metavar="N",
            help="How many cases run at once.",
        ),
        click.option(
            "--timeout", type=SECONDS, default=TIMEOUT, show_default=True, help="For one case."
        ),
        algorithm_option(),
        click.option(
            "--cmd", "-c", metavar="COMMAND", help="Your program, reading stdin and writing stdout."
        ),
    ):
        function = option(function)
    return function


def subject(cmd: str | None, algorithm: str, timeout: float) -> Subject:
    from mcmf_cli.runner.program import Program
    from mcmf_cli.runner.subjects import choose_subject

    if cmd is not None and algorithm != DEFAULT_ALGORITHM:
        raise click.UsageError("--cmd and --algorithm each name what to run: give only one")
    return choose_subject(None if cmd is None else Program(cmd), algorithm, timeout)
