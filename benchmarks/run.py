"""The benchmark. It prints Markdown tables of median ratios; below 1, mcmf is ahead."""

from __future__ import annotations

import json
import subprocess
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from statistics import geometric_mean, median

import cases
import click
import peers
from cliffs import CLIFFS
from peers import Run

Runs = dict[str, Run | None]  # of each solver on one case

OURS_AND_LEMON = ("mcmf", "LEMON CS", "mcmf simplex", "LEMON NS")
PAIRS = (
    ("mcmf", "LEMON CS"),
    ("mcmf", "LEMON NS"),
    ("mcmf", "OR-Tools"),
    ("mcmf simplex", "LEMON NS"),
)
NETWORKX_VERTICES = 2**12  # beyond this it takes minutes


def compare(case: Path, solvers: Iterable[str], timeout: float = peers.TIMEOUT) -> Runs:
    runs = {solver: peers.measure(solver, case, timeout) for solver in solvers}
    answers = {name: run.answer for name, run in runs.items() if run and name != "bare Python"}
    if "mcmf" not in answers or len(set(answers.values())) > 1:
        raise click.ClickException(f"the answers to {case} disagree: {answers}")
    return runs


def ratio(results: Sequence[Runs], ours: str, peer: str, field: str = "whole") -> float | None:
    """The median over the cases that both finished."""
    both = [(runs.get(ours), runs.get(peer)) for runs in results]
    ratios = [getattr(a, field) / max(getattr(b, field), 1e-6) for a, b in both if a and b]
    return median(ratios) if ratios else None


def typical(results: Sequence[Runs], solver: str, field: str = "whole") -> float | None:
    values = [getattr(run, field) for runs in results if (run := runs.get(solver))]
    return median(values) if values else None


def table(title: str, header: Sequence[str], rows: dict[str, list[float | None]]) -> None:
    print(f"\n### {title}\n\n| | {' | '.join(header)} |\n|---|{'---:|' * len(header)}")
    for name, values in rows.items():
        cells = (
            "-" if each is None else f"{each:.3g}" if each > 10 else f"{each:.2f}"
            for each in values
        )
        print(f"| {name} | {' | '.join(cells)} |", flush=True)


def ratio_tables(
    title: str, groups: dict[str, list[Runs]], pairs: Sequence[tuple[str, str]], *fields: str
) -> None:
    for field in fields:
        rows = {
            name: [ratio(runs, *pair, field) for pair in pairs] for name, runs in groups.items()
        }
        if set(groups) == set(cases.SIX):
            columns = [
                [each for each in column if each] for column in zip(*rows.values(), strict=True)
            ]
            rows["geometric mean"] = [geometric_mean(each) if each else None for each in columns]
        what = {"whole": "whole process", "solve": "solve time", "memory": "peak memory"}[field]
        table(f"{title}: {what}", [" / ".join(pair) for pair in pairs], rows)


def seconds_table(title: str, groups: dict[str, list[Runs]], solvers: Sequence[str]) -> None:
    rows = {name: [typical(runs, solver) for solver in solvers] for name, runs in groups.items()}
    table(f"{title}: seconds", solvers, rows)


def families(seeds: range) -> None:
    solvers = (*OURS_AND_LEMON, "OR-Tools")
    groups = {
        family: [compare(cases.generated(family, seed, *size), solvers) for seed in seeds]
        for family, size in cases.SIX.items()
    }
    ratio_tables("Six families", groups, PAIRS, "whole", "solve", "memory")
    seconds_table("Six families", groups, solvers)


def judges(seeds: range) -> None:
    solvers = (*OURS_AND_LEMON, "bare Python", "OR-Tools", "NetworkX")
    loj = [cases.generated("random", seed, 400, 15_000, loj=True) for seed in seeds]
    groups = {
        "official b-flow cases": [compare(case, solvers) for case in cases.official()],
        "LibreOJ 102, full size": [compare(case, solvers[:5]) for case in loj],
        "DIMACS files": [compare(case, solvers) for case in cases.dimacs()],
    }
    others = ("bare Python", "LEMON CS", "OR-Tools", "NetworkX")
    pairs = [("mcmf", peer) for peer in others]
    ratio_tables("Judge sizes", groups, pairs, "whole")
    ratio_tables("Judge sizes", groups, pairs[1:], "solve")


def cliffs(seeds: range) -> None:
    groups = {name: [compare(cases.cliff(name, seeds[0]), OURS_AND_LEMON, 10)] for name in CLIFFS}
    seconds_table("Cliffs (-: failed, or over 10 s)", groups, OURS_AND_LEMON)


def sizes(seeds: range) -> None:
    curves: dict[str, dict[int, float]] = {}
    for n in (2**power for power in range(10, 19)):
        solvers = [*OURS_AND_LEMON, "OR-Tools", *["NetworkX"] * (n <= NETWORKX_VERTICES)]
        runs = compare(cases.generated("sparse", seeds[0], n), solvers)
        for solver, run in runs.items():
            if run is not None:
                curves.setdefault(solver, {})[n] = run.whole
    ratio_tables("Largest", {"sparse, 2^18 vertices": [runs]}, PAIRS, "whole", "memory")
    picture = peers.WORK / "scaling.png"
    plot = [peers.PEER_PYTHON, str(peers.HERE / "plot.py"), str(picture)]
    subprocess.run(plot, input=json.dumps(curves), text=True, check=True)
    print(f"\nTime against size: {picture.relative_to(peers.HERE.parent)}")


PARTS: dict[str, Callable[[range], None]] = {
    part.__name__: part for part in (families, judges, cliffs, sizes)
}


@click.command()
@click.argument("parts", type=click.Choice(list(PARTS)), nargs=-1)
@click.option("--seeds", default=3, show_default=True, help="How many instances of each family.")
@click.option("--first-seed", default=1, show_default=True)
def main(parts: tuple[str, ...], seeds: int, first_seed: int) -> None:
    """Compare mcmf with LEMON, OR-Tools and NetworkX. With no PARTS, run them all."""
    peers.set_up()
    for part in parts or PARTS:
        PARTS[part](range(first_seed, first_seed + seeds))


if __name__ == "__main__":
    main()
