"""The benchmark. It prints Markdown tables of ratios, and draws a chart; below 1, mcmf is ahead."""

from __future__ import annotations

import json
import subprocess
from collections.abc import Callable
from pathlib import Path

import click

from benchmarks import peers
from benchmarks.measurements import measure
from benchmarks.measurements.bundles import bundles
from benchmarks.measurements.measure import Cell, Runs, compare, ratio, table
from benchmarks.measurements.tables import tables
from benchmarks.networks import cases
from benchmarks.networks.cliffs import CLIFFS

LEMON = ("LEMON NS", "LEMON CS")
PEERS = (*LEMON, "SSP")
START_UP = 0.03  # seconds
ONE_THREAD, TWO_THREADS = "mcmf, 1 thread", "mcmf, 2 threads"
AGAINST_BEST = ["Best peer", "Its seconds", "mcmf / best", "CPU time / best"]
AGAINST_OURS = ["1 thread / our better method", "2 threads / it"]
HALF_A_MILLION = ("two-routes", "transport", "products", "reviewers")  # arcs
LONG = ("caching", "tripled", "convex-line", "lot-sizing", "shifts", "intervals", "tree")

charted: dict[str, dict[str, list[Cell]]] = {}  # set: network: the ratios of wall and CPU time


def against_best(runs: Runs, ours: str = "mcmf") -> tuple[str, float, float, float]:
    """Gives the columns of AGAINST_BEST. `ours` is the solver that ran first."""
    others = {name: run for name, run in runs.items() if not name.startswith("mcmf")}
    limit = measure.time_limit_after(runs[ours])
    others = others or {"none in time": peers.Run("", limit, limit, 0)}
    name, best = min(others.items(), key=lambda each: each[1].whole)
    return name, best.whole, runs["mcmf"].whole / best.whole, runs["mcmf"].cpu / best.cpu


def against_cpp(title: str, files: dict[str, Path]) -> None:
    rows: dict[str, list[Cell]] = {}
    for name, case in files.items():
        runs = compare(case, [ONE_THREAD, "mcmf"], PEERS)
        peer, seconds, wall, cpu = against_best(runs, ONE_THREAD)
        rows[name] = [peer, seconds, wall, cpu, runs[ONE_THREAD].whole / seconds]
        rows[name] += [ratio(runs, "mcmf", "LEMON NS", "memory"), *against_our_best(case)]
        charted.setdefault(title, {})[name] = [wall, cpu]
    header = [*AGAINST_BEST, "1 thread / best", "memory / LEMON NS", *AGAINST_OURS]
    table(title, header, rows, sum_up=True)


def against_our_best(case: Path) -> list[Cell]:
    """Gives the columns of AGAINST_OURS. Every run has an option, and so the same start-up."""
    methods = ("mcmf NS", "mcmf CS")
    runs = compare(case, [TWO_THREADS, ONE_THREAD], methods)
    alone = [runs[each].whole for each in methods if each in runs]
    seconds = min(alone, default=measure.time_limit_after(runs[TWO_THREADS]))
    return [runs[each].whole / seconds for each in (ONE_THREAD, TWO_THREADS)]


def unseen(seed: int) -> None:
    """Each network runs with its mirror image, and the peer gets the time of Python's start."""
    rows: dict[str, list[Cell]] = {}
    for name in cases.UNSEEN:
        given = cases.model(name, seed)
        sides = [compare(x, [ONE_THREAD, "mcmf"], PEERS) for x in (given, cases.mirrored(given))]
        times = [runs[ONE_THREAD].whole for runs in sides]
        for label, runs in zip((name, f"{name}, mirrored"), sides, strict=True):
            peer, seconds, wall, cpu = against_best(runs, ONE_THREAD)
            ours = (runs[each].whole / (seconds + START_UP) for each in (ONE_THREAD, "mcmf"))
            rows[label] = [peer, seconds, max(times) / min(times), *ours]
            if runs is sides[0]:
                charted.setdefault("Unseen", {})[name] = [wall, cpu]
    header = ["slower side / faster", "1 thread / peer", "2 threads / peer"]
    table("Unseen", [*AGAINST_BEST[:2], *header], rows, sum_up=True)


def varied(seed: int) -> None:
    against_cpp("Varied", {name: cases.model(name, seed) for name in cases.VARIED})


def uneven(seed: int) -> None:
    against_cpp("Uneven", {name: cases.model(name, seed) for name in cases.UNEVEN})


def models(seed: int) -> None:
    against_cpp("Contest models", {name: cases.model(name, seed) for name in cases.MODELS})


def harder(seed: int) -> None:
    against_cpp("Harder models", {name: cases.model(name, seed) for name in cases.HARDER})


def growth(seed: int) -> None:
    rows: dict[str, list[Cell]] = {}
    for name in (*LONG, "fleet"):
        small, large = (compare(cases.model(name, seed, n), ["mcmf"]) for n in (10**4, 10**5))
        rows[name] = [large["mcmf"].whole / small["mcmf"].whole]
    table("Growth", ["time at size 10^5 / at 10^4"], rows, sum_up=True)


def scaling(seed: int) -> None:
    rows: dict[str, list[Cell]] = {}
    for name in ("torus", "barter", "sparse-matching", "transport"):
        runs = compare(cases.model(name, seed), ("mcmf CS", "LEMON CS"))
        rows[name] = [ratio(runs, "mcmf CS", "LEMON CS")]
    table("Cost scaling alone", ["cost-scaling / LEMON CS"], rows, sum_up=True)


def shuffled(seed: int) -> None:
    rows: dict[str, list[Cell]] = {}
    for name in (*LONG, "grid-paths", "schedule-dual", "isotonic"):
        files = (cases.model(name, seed, order=each) for each in ("shuffled", "as-made"))
        mixed, plain = (compare(each, ["mcmf"])["mcmf"].whole for each in files)
        rows[name] = [mixed / plain]
    table("Shuffled vertices and arcs", ["shuffled / in order"], rows, sum_up=True)


def memory(seed: int) -> None:
    runs = compare(cases.generated("sparse", seed, 2**18), ("mcmf", "mcmf CS", "LEMON CS"))
    rows: dict[str, list[Cell]] = {
        name: [ratio(runs, name, "LEMON CS", field) for field in ("whole", "memory")]
        for name in ("mcmf", "mcmf CS")
    }
    table("2^21 arcs", ["time / LEMON CS", "peak memory / LEMON CS"], rows)
    files = {name: cases.model(name, seed) for name in HALF_A_MILLION}
    files["sparse"] = cases.generated("sparse", seed, *cases.SIX["sparse"])
    rows = {
        name: [ratio(compare(case, ("mcmf", "LEMON NS")), "mcmf", "LEMON NS", "memory")]
        for name, case in files.items()
    }
    table("Half a million arcs", ["peak memory / LEMON NS"], rows, sum_up=True)


def families(seed: int) -> None:
    rows = {}
    for family, size in cases.SIX.items():
        runs = compare(cases.generated(family, seed, *size), ("mcmf", "OR-Tools"), LEMON)
        others = {name: run for name, run in runs.items() if name != "OR-Tools"}
        rows[family] = [*against_best(others), ratio(runs, "mcmf", "OR-Tools")]
    table("Our own families", [*AGAINST_BEST, "mcmf / OR-Tools"], rows, sum_up=True)


def judges(seed: int) -> None:
    others = ("bare Python", "LEMON CS", "OR-Tools", "NetworkX")
    files = {
        "Library Checker, full size": (cases.generated("random", seed, 100, 1000), others),
        "LibreOJ 102, full size": (cases.generated("random", seed, 400, 15_000, True), others[:2]),
    }
    rows: dict[str, list[Cell]] = {}
    for name, (case, solvers) in files.items():
        runs = compare(case, ("mcmf", *solvers))
        rows[name] = [ratio(runs, "mcmf", peer) for peer in others]
    table("Judge sizes", [f"mcmf / {peer}" for peer in others], rows)


def cliffs(seed: int) -> None:
    rows: dict[str, list[Cell]] = {}
    for name in CLIFFS:
        runs = compare(cases.cliff(name, seed), ["mcmf"], LEMON)
        rows[name] = [*against_best(runs)]
    table("Awkward shapes", AGAINST_BEST, rows)


def in_peers_python(measurement: str, *files: Path) -> None:
    words = [peers.PEER_PYTHON, "-m", f"benchmarks.measurements.{measurement}", *files]
    subprocess.run(words, cwd=peers.ROOT, check=True)


def api(seed: int) -> None:
    """Inputs with no lower bounds, on which OR-Tools takes seconds and not minutes."""
    files = [cases.generated(name, seed, *cases.SIX[name]) for name in ("sparse", "assignment")]
    quick = ("intervals", "two-routes", "sparse-matching", "transport")
    files += [cases.model(name, seed) for name in quick]
    in_peers_python("api", *files)


PARTS: dict[str, Callable[[int], None]] = {
    part.__name__: part
    for part in (
        *(unseen, varied, uneven, models, harder, growth, scaling, shuffled, memory, families),
        *(judges, cliffs, api, bundles, tables),
    )
}


def draw(chart: Path) -> None:
    ratios = peers.WORK / "ratios.json"
    ratios.write_text(json.dumps(charted))
    in_peers_python("chart", ratios, chart.resolve())


@click.command()
@click.argument("parts", type=click.Choice(["data", *PARTS]), nargs=-1)
@cases.seed_option
@cases.data_option
@click.option("--chart", type=Path, default=peers.WORK / "ratios.svg", help="Where to draw it.")
@click.option("--rounds", default=measure.rounds_wanted, help="Of which the median counts.")
def main(
    parts: tuple[str, ...], seed: int, data: tuple[Path, ...], chart: Path, rounds: int
) -> None:
    """Compare mcmf with LEMON, a plain SSP and Python's libraries. With no PARTS, run them all."""
    peers.set_up()
    measure.rounds_wanted = rounds
    for folder in data:
        against_cpp(folder.name.capitalize(), cases.in_folder(folder))
    for part in parts or PARTS:
        if part != "data":
            PARTS[part](seed)
    if charted:
        draw(chart)


if __name__ == "__main__":
    main()
