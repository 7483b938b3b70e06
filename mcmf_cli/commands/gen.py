"""mcmf gen"""

from __future__ import annotations

import click

from mcmf_cli import streams
from mcmf_cli.cases.families import FAMILIES
from mcmf_cli.cases.generate import generate, rules_of_gen
from mcmf_cli.commands import options
from mcmf_cli.formats import FORMATS


@click.command("gen", epilog=f"Families: {', '.join(FAMILIES)}.")
@click.argument("family", metavar="FAMILY", type=options.Name(FAMILIES))
@click.option(
    "--seed", type=int, default=0, show_default=True, help="The same seed, the same bytes."
)
@options.size_options
@options.without_option
@options.format_option("yosupo", judges=True)
def command(
    family: str,
    seed: int,
    nodes: int | None,
    arcs: int | None,
    without: tuple[str, ...],
    format_name: str,
) -> None:
    """Print a random input. It is valid for its judge, unless you ask for a larger size.

    \b
    Example:
      mcmf gen sparse --seed 7 --nodes 65536 > large.in
    """
    format = FORMATS[format_name]
    rules = rules_of_gen(family, format).without(without)
    streams.emit(format.write_problem(generate(family, format, seed, nodes, arcs, rules)))
