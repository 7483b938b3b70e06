"""Options that several commands share."""

from __future__ import annotations

import difflib
import functools
import re
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

import click

from mcmf_cli.formats import FORMATS, NAMES
from mcmf_cli.formats.tables.options import TableOptions, split_columns
from mcmf_cli.model import MAX_ARCS, MAX_NUMBER, MAX_VERTICES
from mcmf_cli.solvers import ALGORITHMS, DEFAULT_ALGORITHM

Function = TypeVar("Function", bound=Callable[..., Any])

MOST_IN_RANGE = 10**18  # the generators add a few such numbers in 64 bits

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


class Interval(click.types.StringParamType):
    name = "lo..hi"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        found = re.fullmatch(r"(-?[0-9]{1,19})\.\.(-?[0-9]{1,19})", value)
        if not found:
            self.fail(f"'{value}' is not two integers, as in 1..100.", param, ctx)
        low, high = map(int, found.groups())
        if not -MOST_IN_RANGE <= low <= high <= MOST_IN_RANGE:
            self.fail(f"'{value}' needs LO <= HI, and both within 10^18.", param, ctx)
        return low, high


SECONDS = Seconds()


def format_option(
    default: str | None = None, judges: bool = False
) -> Callable[[Function], Function]:
    names = FORMATS if judges else NAMES
    return click.option(
        "--format",
        "-f",
        "format_name",
        type=Name(names),
        default=default,
        metavar="NAME",
        help=f"One of {', '.join(names)}.  [default: {default or 'detected'}]",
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


def limit_option() -> Callable[[Function], Function]:
    kind = click.IntRange(0, MAX_NUMBER)
    return click.option("--limit", type=kind, metavar="F", help="Send at most F units.")


def _end_option(role: str, default: str) -> Callable[[Function], Function]:
    text = f"A {role} of edges; may be repeated.  [default: {default}, or the only one there is]"
    return click.option(f"--{role}", f"{role}s", metavar="NAME", multiple=True, help=text)


_TABLE_OPTIONS: list[Callable[[Any], Any]] = [
    _end_option("source", "S"),
    _end_option("sink", "T"),
    click.option(
        "--supplies",
        "supplies_files",
        type=FILE,
        metavar="FILE",
        multiple=True,
        help="A table of names and amounts, in place of a source and a sink; may be repeated.",
    ),
    click.option(
        "--columns",
        metavar="ROLES",
        multiple=True,
        callback=lambda context, option, texts: split_columns(*texts),
        help="What a table's columns are, as in from,to,cost or length=cost; may be repeated.",
    ),
    click.option(
        "--header/--no-header", default=None, help="Whether a table's first row is a header."
    ),
    click.option(
        "--ship", is_flag=True, help="Take supplies and demands as limits, and ship the most."
    ),
    click.option("--undirected", is_flag=True, help="Let each arc of edges run both ways."),
    click.option(
        "--maximize", is_flag=True, help="Find a table's assignment or flow of most cost."
    ),
]
TABLE_FLAGS_WITH_VALUE = ("--source", "--sink", "--supplies", "--columns")


def table_options(function: Callable[..., Any]) -> Callable[..., Any]:
    """The command gets them as one argument, `table`, which is None where none is given."""

    @functools.wraps(function)
    def command(**values: Any) -> Any:
        given = {name: values.pop(name) for name in TableOptions._fields if name in values}
        return function(table=TableOptions(**given).or_none(), **values)

    for option in reversed(_TABLE_OPTIONS):
        command = option(command)
    return command


_COUNTED = {"--nodes": ("vertices", MAX_VERTICES), "--arcs": ("arcs", MAX_ARCS)}
_RANGED = {"--capacity": "capacities and bounds", "--cost": "costs"}
OWN_LIMITS_FLAGS = (*_COUNTED, *_RANGED, "--without")


def own_limits_options(function: Callable[..., Any]) -> Callable[..., Any]:
    """The command gets a problem setter's limits as one argument, `limits`."""
    from mcmf_cli.cases.features import OPTIONAL
    from mcmf_cli.cases.validity import Limits
    from mcmf_cli.formats.rules import Ranges

    @functools.wraps(function)
    def command(**values: Any) -> Any:
        nodes, arcs, capacity, cost, without = (values.pop(flag[2:]) for flag in OWN_LIMITS_FLAGS)
        return function(limits=Limits(nodes, arcs, Ranges(capacity, cost), without), **values)

    text = f"Leave out {', '.join(OPTIONAL)}; may be repeated."
    option = click.option(
        "--without", type=Name(OPTIONAL), multiple=True, metavar="FEATURE", help=text
    )
    command = option(command)
    for flag, noun in reversed(_RANGED.items()):
        text = f"The range of {noun}, in place of the judge's."
        command = click.option(flag, type=Interval(), help=text)(command)
    for flag, (noun, most) in reversed(_COUNTED.items()):
        text = f"The number of {noun}, in place of the judge's limit."
        command = click.option(flag, type=click.IntRange(0, most), metavar="N", help=text)(command)
    return command
