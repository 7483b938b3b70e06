"""mcmf solve"""

from __future__ import annotations

import click

from mcmf_cli.commands.options import (
    FILE,
    algorithm_option,
    format_option,
    limit_option,
    table_options,
)
from mcmf_cli.pipe import Request, solve_file
from mcmf_cli.solvers import DEFAULT_ALGORITHM

TRACED = "cost-scaling"


@click.command("solve")
@click.argument("file", type=FILE, default="-")
@format_option()
@algorithm_option()
@click.option(
    "--threads",
    type=click.IntRange(1),
    metavar="N",
    help="How many `auto` may use at once: it has use for 2.",
)
@limit_option()
@click.option("--paths", is_flag=True, help="Print the flow as paths and cycles.")
@click.option("--verify", is_flag=True, help="Check the answer's certificate before printing it.")
@click.option("--stats", is_flag=True, help="Print sizes, counts and times to stderr.")
@click.option("--explain", is_flag=True, help="Say on stderr what holds the flow back.")
@click.option("--json", is_flag=True, help="Print status, cost, flows, potentials and cut as JSON.")
@click.option("--trace", is_flag=True, help="Tell each step of cost scaling on stderr.")
@table_options
def command(file: str, **options: object) -> None:
    """Print the judge's answer to FILE, or to stdin.

    \b
    Example:
      mcmf solve --verify case.in
    """
    request = Request(**options)
    if request.trace:
        if request.algorithm not in (DEFAULT_ALGORITHM, TRACED):
            raise click.UsageError(f"--trace tells a run of {TRACED}, not of {request.algorithm}")
        request.algorithm = TRACED
    solve_file(file, request)
