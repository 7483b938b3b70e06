"""mcmf slope"""

from __future__ import annotations

import click

from mcmf_cli import streams
from mcmf_cli.commands.options import FILE, ends_options, format_option, limit_option
from mcmf_cli.errors import InputError
from mcmf_cli.formats.base import AMOUNT, line_of
from mcmf_cli.model import zeros
from mcmf_cli.solvers.reductions.slope import corners


@click.command("slope", short_help="Print cost against flow, as the corners of the curve.")
@click.argument("file", type=FILE, default="-")
@format_option()
@ends_options
@limit_option()
def command(
    file: str, format_name: str | None, source: str | None, sink: str | None, limit: int | None
) -> None:
    """Print the least cost of each amount of flow in FILE, or stdin: `flow cost` at each corner.

    It is for the formats with a source and a sink. With `aoj` and `cses`, it stops at their F.

    \b
    Example:
      mcmf slope case.in
    """
    problem, format = streams.load_problem(file, format_name, ends=(source, sink))
    if format.kind == AMOUNT:
        limit = problem.supply[0] if limit is None else min(limit, problem.supply[0])
        problem.supply, problem.terminals = zeros(problem.n), (0, problem.n - 1)
    problem.limit = limit
    try:
        points = corners(problem)
    except InputError as error:
        raise InputError(f"{streams.name_of(file)}: as {format.name}: {error}") from None
    streams.emit(line_of(*point) for point in points)
