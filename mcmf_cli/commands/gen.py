"""mcmf gen"""

from __future__ import annotations

import click

from mcmf_cli import streams
from mcmf_cli.cases.families import FAMILIES, zadeh_levels
from mcmf_cli.cases.generate import generate, refuse_ranges, rules_of_gen
from mcmf_cli.commands import options
from mcmf_cli.formats import FORMATS
from mcmf_cli.formats.rules import Range, Ranges

HARMFUL = 18  # levels of Zadeh's network, for which shortest paths take about a second in C++


@click.command("gen", epilog=f"Families: {', '.join(FAMILIES)}.")
@click.argument("family", metavar="FAMILY", type=options.Name(FAMILIES))
@click.option(
    "--seed", type=int, default=0, show_default=True, help="The same seed, the same bytes."
)
@options.size_options
@options.range_options
@options.without_option
@options.format_option("yosupo", judges=True)
def command(
    family: str,
    seed: int,
    nodes: int | None,
    arcs: int | None,
    capacity: Range | None,
    cost: Range | None,
    without: tuple[str, ...],
    format_name: str,
) -> None:
    """Print a random input. It is valid for its judge, unless you ask for other sizes or ranges.

    \b
    Example:
      mcmf gen sparse --seed 7 --nodes 65536 > large.in
    """
    format = FORMATS[format_name]
    ranges = Ranges(capacity, cost)
    rules = rules_of_gen(family, format).with_ranges(ranges).without(without)
    refuse_ranges(ranges, format, rules)
    problem = generate(family, format, seed, nodes, arcs, rules)
    if family == "anti-ssp" and (levels := zadeh_levels(problem.n, problem.m, rules)) < HARMFUL:
        few = f"at most about {2 ** max(levels, 1)} paths"
        streams.say(f"note: these limits allow {few}, so this case does not slow shortest paths")
    streams.emit(format.write_problem(problem))
