"""mcmf gen"""

from __future__ import annotations

import click

from mcmf_cli import streams
from mcmf_cli.cases.disguise import disguised
from mcmf_cli.cases.families import FAMILIES, zadeh_levels
from mcmf_cli.cases.generate import drawn, refuse_ranges, refuse_unfit, rules_of_gen
from mcmf_cli.cases.loads import LOADS
from mcmf_cli.cases.points import BUILT_ON_NUMBERS, POINTS
from mcmf_cli.cases.stretch import stretched
from mcmf_cli.cases.validity import JUDGES_LIMITS, Limits
from mcmf_cli.commands import options
from mcmf_cli.errors import Error
from mcmf_cli.formats import FORMATS
from mcmf_cli.formats.base import MATRIX
from mcmf_cli.formats.rules import RULES

HARMFUL = 18  # levels of Zadeh's network, for which shortest paths take about a second in C++


@click.command("gen", epilog=f"Families: {', '.join(FAMILIES)}.")
@click.argument("family", metavar="FAMILY", type=options.Name(FAMILIES))
@click.option(
    "--seed", type=int, default=0, show_default=True, help="The same seed, the same bytes."
)
@options.own_limits_options
@click.option(
    "--stretch",
    "quantity",
    type=options.Name(LOADS),
    metavar="QUANTITY",
    help=f"Take one of these to the judge's limit: {', '.join(LOADS)}.",
)
@click.option("--disguise", is_flag=True, help="Write the same problem in another order.")
@options.format_option("yosupo", judges=True)
def command(
    family: str,
    seed: int,
    limits: Limits,
    quantity: str | None,
    disguise: bool,
    format_name: str,
) -> None:
    """Print a random input. It is valid for its judge, unless you ask for other sizes or ranges.

    \b
    Example:
      mcmf gen sparse --seed 7 --nodes 65536 > large.in
    """
    format = FORMATS[format_name]
    nodes, arcs, ranges, without = limits
    rules = RULES[format_name] if quantity else rules_of_gen(family, format)
    rules = rules.with_ranges(ranges).without(without)
    refuse_ranges(ranges, format, rules)
    refuse_unfit(family, format, rules)
    if quantity is None:
        problem, is_clipped = drawn(family, format, seed, nodes, arcs, rules)
        point = POINTS.get(family) if format.kind != MATRIX else None
        if point and limits != JUDGES_LIMITS and not point.is_in(problem):
            streams.say(f"note: under these limits, this case cannot have {point.words}")
        elif family in BUILT_ON_NUMBERS and is_clipped and any(ranges):
            streams.say(f"note: these ranges lack some of the numbers that {family} is built on")
    elif found := stretched(family, quantity, format, rules, seed, nodes, arcs):
        problem = found
    else:
        raise Error(f"--stretch: {format_name} has no input with the most '{quantity}' here")
    if disguise:
        problem = disguised(problem, format, rules.of_size(nodes, arcs), seed)
    if family == "anti-ssp" and (levels := zadeh_levels(problem.n, problem.m, rules)) < HARMFUL:
        few = f"at most about {2 ** max(levels, 1)} paths"
        streams.say(f"note: these limits allow {few}, so this case does not slow shortest paths")
    streams.emit(format.write_problem(problem))
