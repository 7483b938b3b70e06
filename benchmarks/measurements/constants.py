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
    "GUESS_UPDATES": (HUGE, "motorway torus arbitrage"),
    "MOST_UPDATES": (0, "penalties motorway torus"),
    "FIXING_TRIES": (1, "arbitrage goto_sr_12a"),
    "REPAIR_SCANS": (0, "barter debts"),
    "SETTLED": (0, "barter debts"),
    "TREE_LIKE": (HUGE, "barter debts"),
    "TREE_SCANS": (HUGE, "path grid_square_17a"),
    "VERTEX_WORK": (0, "path"),
    "STEP_WORK": (1, "caching shifts laundry"),
    "FAR_MORE": (1, "napkins"),
    "HUB": (HUGE, "shuffled fleet"),
    "SHORT_PATHS": (0, "sparse-matching reviewers adverts"),
    "PASSES": (0, "tracking grid-paths two-routes"),
    "FEW_PATHS": (0, "grid-paths two-routes"),
    "SCALING_WEIGHT": (1, "caching laundry"),
    "FIRST_TURN": (1, "fleet tripled"),
    "MUCH_LACKING": (HUGE, "penalties hypercube"),
    "MANY_PASSES": (HUGE, "goto_8_15a butterfly"),
    "CROSSOVER_AFTER": (0, "hypercube barter"),
    "TURN": (1, "barter"),
    "DENSE": (0, "barter"),
    "LATER_PICKS": (8, "reviewers transport"),
    "SHORT": (0, "products goto_sr_12a"),
    "FEW_OBJECTIONS": (1, "products transport goto_sr_12a"),
    "CONVERGENCE": (1, "products transport goto_sr_12a"),
    "LOTS": (1, "reviewers"),
    "MEMORY": (1, "caching shifts"),
    "SLOW_PIVOT": (0, "isotonic"),
    "ROUNDS_IN_A_ROW": (1, "caching laundry"),
    "ROUND_BUDGET": (HUGE, "goto_8_15a"),
    "BACK_OFF": (0, "isotonic towns cube"),
    "OPENING_PASSES": (HUGE, "path convex-line"),
    "SWEEP_AFTER": (0, "tripled fleet"),
    "SWEEP_EFFORT": (0, "tripled fleet"),
    "IN_SIGHT": (HUGE, "tripled fleet"),
    "SWEEP_GAIN": (1, "tripled fleet"),
    "FEW": (0, "fleet"),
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
