"""mcmf convert"""

from __future__ import annotations

import click

from mcmf_cli import streams
from mcmf_cli.cases.convert import InexpressibleError, as_circulation, convert
from mcmf_cli.commands.options import FILE, Name, format_option, table_options
from mcmf_cli.errors import Error
from mcmf_cli.formats import NAMES, named
from mcmf_cli.formats.tables.options import TableOptions


@click.command("convert")
@click.argument("file", type=FILE, default="-")
@click.option(
    "--to",
    "target",
    type=Name([*NAMES, "circulation"]),
    required=True,
    metavar="NAME",
    help="A format; or `circulation`, for what cost scaling gets, as a yosupo input.",
)
@format_option()
@table_options
def command(file: str, target: str, format_name: str | None, table: TableOptions | None) -> None:
    """Print FILE, or stdin, in another format, with the same optimum.

    \b
    Example:
      mcmf convert case.in --to dimacs > case.min
    """
    problem, _ = streams.load_problem(file, format_name, numbered=True, table=table)
    format = named("yosupo" if target == "circulation" else target)
    try:
        converted = as_circulation(problem) if target == "circulation" else convert(problem, format)
    except InexpressibleError as error:
        raise Error(f"{streams.name_of(file)}: {format.name} cannot express {error}") from None
    if problem.cost_factor < 0:
        streams.say("note: every cost is negated, so the optimum is minus the maximum")
    streams.emit(format.write_problem(converted))
