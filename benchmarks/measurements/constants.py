"""What each tuned constant is worth: gives it a value that makes it needless, and compares.

One build serves them all, since it takes each constant from the environment.
"""

from __future__ import annotations

import re
from pathlib import Path

import click

from benchmarks import peers
from benchmarks.measurements.ablation import HEADER, SOLVE, Cut, build, networks, row
from benchmarks.measurements.measure import table
from benchmarks.networks import cases

HUGE = 10**6  # a factor or a limit that no network reaches
SOLVERS = peers.ROOT / "mcmf_cli" / "solvers"

# The constant: its needless value, and the networks to try first.
NEEDLESS = {
    "STEP": (1, "barter debts"),
    "GUESS_UPDATES": (HUGE, "barter"),
    "MOST_UPDATES": (0, "torus"),
    "REPAIR_SCANS": (0, "debts"),
    "SETTLED": (0, "penalties"),
    "TREE_LIKE": (HUGE, "sparse-matching"),
    "TREE_SCANS": (HUGE, "grid_square_17a"),
    "STEP_WORK": (1, "laundry caching"),
    "FAR_MORE": (1, "path-cover rounding"),
    "HUB": (HUGE, "isotonic"),
    "SHORT_PATHS": (0, "tree"),
    "PASSES": (0, "grid-paths"),
    "FEW_PATHS": (0, "intervals"),
    "SCALING_WEIGHT": (1, "caching laundry"),
    "FIRST_TURN": (1, "schedule-dual"),
    "MUCH_LACKING": (HUGE, "motorway"),
    "MANY_PASSES": (HUGE, "torus"),
    "CROSSOVER_AFTER": (0, "netgen_8_15a"),
    "TURN": (1, "schedule-dual"),
    "DENSE": (0, "lightning"),
    "CONVERGENCE": (1, "goto_sr_12a"),
    "LOTS": (1, "ties"),
    "FADING": (1, "fleet"),
    "SLOW_PIVOT": (0, "rounding"),
    "ROUNDS_IN_A_ROW": (1, "schedule-dual"),
    "ROUND_BUDGET": (HUGE, "goto_8_15a"),
    "BACK_OFF": (0, "towns"),
    "OPENING_PASSES": (HUGE, "path convex-line"),
    "SWEEP_AFTER": (0, "three-depots"),
    "SWEEP_EFFORT": (0, "long-lot-sizing"),
    "IN_SIGHT": (HUGE, "hubs"),
    "SWEEP_GAIN": (1, "towns"),
    "FEW": (0, "rounding"),
}


def from_environment(name: str) -> Cut:
    """Gives the change that makes the constant a variable."""
    for path in sorted(SOLVERS.rglob("*.py")):
        source = path.read_text()
        found = re.search(rf"\n{name} = ([\d.*]+)", source)
        if found and path.parent.name != "plain":
            value = f'eval(__import__("os").getenv("WITH_{name}", "{found[1]}"))'
            if "native.types" in source:
                value = f"cython.declare(Long, {value})"
            return Cut(f"solvers/{path.relative_to(SOLVERS)}", found[0], f"\n{name} = {value}")
    raise click.ClickException(f"the solvers no longer have {name}")


@click.command()
@click.argument("names", type=click.Choice(list(NEEDLESS)), nargs=-1)
@cases.seed_option
@cases.data_option
def main(names: tuple[str, ...], seed: int, data: tuple[Path, ...]) -> None:
    """Whole-process time without a constant over that with it. With no NAMES, try them all."""
    files = networks(seed, data)
    copy = build(*map(from_environment, NEEDLESS))
    rows = {}
    for name in names or NEEDLESS:
        value, first = NEEDLESS[name]
        rows[name] = row((*copy, f"WITH_{name}={value}", *SOLVE), (*copy, *SOLVE), first, files)
        click.echo(f"{name}: {rows[name]}", err=True)
    table("Time without it over time with it", HEADER, rows)


if __name__ == "__main__":
    main()
