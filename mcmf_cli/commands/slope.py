"""mcmf slope"""

from __future__ import annotations

import click

from mcmf_cli import streams
from mcmf_cli.commands.options import FILE, format_option, limit_option, table_options
from mcmf_cli.errors import InputError
from mcmf_cli.formats.base import AMOUNT, line_of
from mcmf_cli.formats.tables.options import TableOptions
from mcmf_cli.model import zeros
from mcmf_cli.solvers import corners


@click.command("slope", short_help="Print cost against flow, as the corners of the curve.")
@click.argument("file", type=FILE, default="-")
@format_option()
@table_options
@limit_option()
def command(
    file: str, format_name: str | None, table: TableOptions | None, limit: int | None
) -> None:
    """Print the least cost of each amount of flow in FILE, or stdin: `flow cost` at each corner.

    It is for the formats with a source and a sink. With `aoj` and `cses`, it stops at their F.

    \b
    Example:
      mcmf slope case.in
    """
    problem, format = streams.load_problem(file, format_name, table=table)
    if format.kind == AMOUNT:
        limit = problem.supply[0] if limit is None else min(limit, problem.supply[0])
        problem.supply, problem.terminals = zeros(problem.n), (0, problem.n - 1)
    problem.limit = limit
    try:
        points = corners(problem)
    except InputError as error:
        raise InputError(f"{streams.name_of(file)}: as {format.name}: {error}") from None
    streams.emit(line_of(flow, problem.cost_text(cost)) for flow, cost in points)
