"""mcmf bundle"""

from __future__ import annotations

import os
from pathlib import Path

import click

from mcmf_cli import bundle, streams
from mcmf_cli.bundle.solution import LIBRARY, Source
from mcmf_cli.commands import options
from mcmf_cli.errors import InputError
from mcmf_cli.formats import FORMATS

MOST_BYTES = 2**24  # of a solution: far beyond any judge's limit


@click.command("bundle")
@click.argument("solution", type=options.FILE, required=False)
@click.option(
    "--format",
    "-f",
    "format_name",
    type=options.Name(FORMATS),
    metavar="NAME",
    help=f"Print a whole solution for one of {', '.join(FORMATS)}.",
)
@click.option(
    "--algorithm",
    "-a",
    type=options.Name(bundle.ALGORITHMS),
    default="auto",
    show_default=True,
    metavar="NAME",
    help="auto, or cost-scaling alone, which is usually slower.",
)
def command(solution: str | None, format_name: str | None, algorithm: str) -> None:
    """Print one Python file to submit to a judge.

    It holds your SOLUTION, and a solver for what it imports: mcmf_cli, or
    atcoder.mincostflow.

    \b
    Example:
      mcmf bundle solution.py > main.py
    """
    if solution is not None and format_name is None:
        source = _read(solution)
        text = bundle.for_solution(source, algorithm)
        _tell_of_library(source)
    elif solution is None and format_name is not None:
        text = bundle.for_judge(FORMATS[format_name], algorithm)
    else:
        raise click.UsageError("give either a SOLUTION, or --format for a whole solution")
    streams.emit([text])
    limits = bundle.SIZE_LIMITS.items()
    if passed := [f"{judge} takes {most}" for judge, most in limits if len(text) > most]:
        streams.say(f"warning: the bundle has {len(text)} bytes; {' and '.join(passed)}")


def _tell_of_library(source: Source) -> None:
    if source.imports_library:
        streams.say(f"note: the bundle's MCFGraph stands in for {LIBRARY}")
    if other := source.other_library_import():
        remedy = "if it does not, run `python -m atcoder` first, and bundle what that prints"
        streams.say(f"warning: line {other.lineno}: the judge must have this module; {remedy}")
    if use := source.private_use():
        streams.say(f"warning: line {use.lineno}: our MCFGraph has no {use.attr}; use edges()")


def _read(path: str) -> Source:
    try:
        data = streams.read_file(path, MOST_BYTES, unpack=False)
        if path != "-" and os.path.samestat(os.stat(path), os.fstat(1)):
            raise InputError("it is also the output: write the bundle to another file")
        return Source(data, Path(path).resolve().parent if path != "-" else Path())
    except InputError as error:
        raise InputError(f"{streams.name_of(path)}: {error}") from None
