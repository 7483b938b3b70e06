"""The benchmark. It prints Markdown tables of ratios; below 1, mcmf is ahead."""

from __future__ import annotations

import os
import subprocess
from collections.abc import Callable
from statistics import median

import cases
import click
import peers
from cliffs import CLIFFS
from measure import Cell, Runs, compare, ratio, table

LEMON = ("LEMON NS", "LEMON CS")
OURS = ("mcmf", "mcmf, 1 thread")
PYTHON_START = 0.03  # seconds
AGAINST_BEST = ["Best peer", "Its seconds", "mcmf / best", "CPU time / best"]


def against_best(runs: Runs) -> list[Cell]:
    best = min((name for name in runs if not name.startswith("mcmf")), key=lambda x: runs[x].whole)
    return [best, runs[best].whole, ratio(runs, "mcmf", best), ratio(runs, "mcmf", best, "cpu")]


def models(seed: int) -> None:
    rows = {}
    for name in cases.MODELS:
        runs = compare(cases.model(name, seed), OURS, ("LEMON NS", "SSP", "LEMON CS"), 10)
        row = against_best(runs)
        allowed = runs["mcmf"].whole / (runs[str(row[0])].whole + PYTHON_START)
        rows[name] = [*row, allowed, ratio(runs, *OURS[::-1])]
    more = [f"mcmf / (best + {PYTHON_START} s)", "1 thread / 2"]
    table("Networks as people model them", [*AGAINST_BEST, *more], rows, sum_up=True)


def published(_: int) -> None:
    rows = {}
    for name, case in cases.published().items():
        runs = compare(case, (*OURS, "mcmf CS", "LEMON CS"), LEMON[::-1], 30)
        more = ratio(runs, *OURS[::-1]), ratio(runs, "mcmf CS", "LEMON CS")
        rows[name] = [*against_best(runs), *more]
    header = [*AGAINST_BEST, "1 thread / 2", "cost-scaling / LEMON CS"]
    table("The published generators", header, rows, sum_up=True)


def growth(seed: int) -> None:
    rows: dict[str, list[Cell]] = {}
    for name in ("lot-sizing", "shifts", "intervals", "tree") if cases.MODELS else ():
        small, large = (compare(cases.model(name, seed, n), ["mcmf"]) for n in (10**4, 10**5))
        rows[name] = [large["mcmf"].whole / small["mcmf"].whole]
    table("Growth", ["time at size 10^5 / at 10^4"], rows)


def memory(seed: int) -> None:
    runs = compare(cases.generated("sparse", seed, 2**18), ("mcmf", "mcmf CS", "LEMON CS"))
    rows: dict[str, list[Cell]] = {
        name: [ratio(runs, name, "LEMON CS", field) for field in ("whole", "memory")]
        for name in ("mcmf", "mcmf CS")
    }
    table("2^21 arcs", ["time / LEMON CS", "peak memory / LEMON CS"], rows)


def families(seed: int) -> None:
    rows = {}
    for family, size in cases.SIX.items():
        runs = compare(cases.generated(family, seed, *size), ("mcmf", "OR-Tools"), LEMON, 30)
        others = {name: run for name, run in runs.items() if name != "OR-Tools"}
        rows[family] = [*against_best(others), ratio(runs, "mcmf", "OR-Tools")]
    table("Our own families", [*AGAINST_BEST, "mcmf / OR-Tools"], rows, sum_up=True)


def judges(seed: int) -> None:
    others = ("bare Python", "LEMON CS", "OR-Tools", "NetworkX")
    groups = {
        "official b-flow cases": (cases.official()[::4], others),
        "LibreOJ 102, full size": (
            [cases.generated("random", seed, 400, 15_000, True)],
            others[:2],
        ),
    }
    rows: dict[str, list[Cell]] = {}
    for name, (files, solvers) in groups.items():
        results = [compare(case, ("mcmf", *solvers)) for case in files]
        ratios = [[r for runs in results if (r := ratio(runs, "mcmf", peer))] for peer in others]
        rows[name] = [median(each) if each else None for each in ratios]
    table("Judge sizes", [f"mcmf / {peer}" for peer in others], rows)


def cliffs(seed: int) -> None:
    rows: dict[str, list[Cell]] = {}
    for name in CLIFFS:
        runs = compare(cases.cliff(name, seed), ["mcmf"], LEMON, 10)
        rows[name] = against_best(runs) if len(runs) > 1 else [None] * len(AGAINST_BEST)
    table("Awkward shapes", AGAINST_BEST, rows)


def api(seed: int) -> None:
    """Inputs with no lower bounds, on which OR-Tools takes seconds and not minutes."""
    files = [cases.generated(name, seed, *cases.SIX[name]) for name in ("sparse", "assignment")]
    quick = ("intervals", "two-routes", "sparse-matching", "transport")
    files += [cases.model(name, seed) for name in quick if name in cases.MODELS]
    environment = {**os.environ, "PYTHONPATH": str(peers.HERE.parent)}
    subprocess.run([peers.PEER_PYTHON, peers.HERE / "api.py", *files], env=environment, check=True)


PARTS: dict[str, Callable[[int], None]] = {
    part.__name__: part
    for part in (models, published, growth, memory, families, judges, cliffs, api)
}


@click.command()
@click.argument("parts", type=click.Choice(list(PARTS)), nargs=-1)
@click.option("--seed", default=1, show_default=True)
def main(parts: tuple[str, ...], seed: int) -> None:
    """Compare mcmf with LEMON, a plain SSP, OR-Tools and NetworkX. With no PARTS, run them all."""
    peers.set_up()
    for part in parts or PARTS:
        PARTS[part](seed)


if __name__ == "__main__":
    main()
