"""What each heuristic is worth: rebuilds a copy of the package without it, and compares."""

from __future__ import annotations

import shutil
import subprocess
import sys
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

import click

from benchmarks import peers
from benchmarks.measurements.measure import Cell, table
from benchmarks.networks import cases

ROUNDS = 3  # the quickest counts
TIMEOUT = 20  # seconds; a slower run counts as this long
SCALING = "solvers/scaling/cost_scaling.py"
REFINE = "solvers/scaling/refine.py"


class Cut(NamedTuple):
    file: str
    text: str
    replacement: str


# Measured with cost scaling alone, on the families of `mcmf gen` and a long path.
OF_SCALING = {
    "partial-augmentation": Cut(REFINE, "length == self.longest", "True"),
    "global-update": Cut(REFINE, "self.update.run(shift)", "pass"),
    "arc-fixing": Cut(SCALING, "FIXING_TRIES = 3", "FIXING_TRIES = 0"),
    "early-finish": Cut(SCALING, "(self.has_settled() and", "(False and"),
    "trees-and-paths": Cut(SCALING, "return graph.n >= TREE_VERTICES", "return False"),
    "low-first-epsilon": Cut(SCALING, "begin_phase(usual - STEP)", "begin_phase(usual)"),
    "32-bit-arcs": Cut("solvers/width.py", "return 32 if", "return 64 if"),
    "64-bit-sums": Cut("solvers/width.py", "excess >= 2**63", "True"),
    "huge-pages": Cut("native/types.pxi", "#ifdef MADV_HUGEPAGE", "#if 0"),
}
# Measured with `auto`, on the models and on --data.
OF_AUTO = {
    "presolve": Cut("solvers/reductions/presolve.py", "return 2 * count >= n", "return False"),
    "shortlist": Cut("solvers/reductions/shortlist.py", "problem.m >= DENSE * problem.n", "False"),
    "growing-blocks": Cut("solvers/simplex/pivoting.py", "block + self.effort", "block + 0"),
    "contraction": Cut("solvers/simplex/levels.py", "self.contract_if_dear(end)", "pass"),
    "sweep": Cut("solvers/simplex/network_simplex.py", "self.try_a_sweep(monitor)", "pass"),
    "crossover": Cut(
        "solvers/portfolio/__init__.py", "CROSSOVER_AFTER = 40", "CROSSOVER_AFTER = 10**9"
    ),
    "memory-pool": Cut("native/pool.py", "LEAST_TEXT <= size <= MOST_TEXT", "False"),
}
# Measured with `mcmf slope`, on maximum flows of `mcmf gen` with so many vertices and arcs.
OF_SLOPE = {"kept-tree": Cut("solvers/paths/path_tree.py", "if is_mostly_cut:", "if True:")}
SLOPES = {"random": (1000, 30_000), "uniform": (1000, 100_000), "grid": (10_000, None)}
CUTS = OF_SCALING | OF_AUTO | OF_SLOPE


def build(cut: Cut) -> list[str]:
    """The words that make a command run a copy with this change."""
    copy, target = peers.WORK / "copy", peers.WORK / "ablated"
    for folder in (copy, target):
        shutil.rmtree(folder, ignore_errors=True)
    unwanted = shutil.ignore_patterns(".*", "build", "*.so", "*.egg-info")
    shutil.copytree(peers.ROOT, copy, ignore=unwanted)
    path = copy / "mcmf_cli" / cut.file
    source = path.read_text()
    if cut.text not in source:
        sys.exit(f"{cut.file} no longer has {cut.text!r}")
    path.write_text(source.replace(cut.text, cut.replacement))
    install = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--target"]
    subprocess.run([*install, target, copy], check=True)
    return ["env", f"PYTHONPATH={target}"]


def slowdown(without: list[str], whole: list[str], case: Path) -> float:
    best = [float(TIMEOUT)] * 2
    for _ in range(ROUNDS):
        for side, words in enumerate((without, whole)):
            run = peers.execute(words, case, best[side])
            best[side] = min(best[side], run.whole) if run else best[side]
        if best[0] > 5 * best[1]:
            break
    return best[0] / best[1]


def row(cut: Cut, whole: list[str], files: dict[str, Path]) -> list[Cell]:
    without = [*build(cut), *whole]
    ratios = {name: slowdown(without, ["env", *whole], case) for name, case in files.items()}
    ranked = sorted(ratios.items(), key=lambda each: each[1], reverse=True)
    shown = [f"{name} {ratio:.2f}" for name, ratio in ranked]
    return [", ".join(shown[:3]), shown[-1], geometric_mean(ratios.values())]


@click.command()
@click.argument("names", type=click.Choice(list(CUTS)), nargs=-1)
@cases.seed_option
@cases.data_option
def main(names: tuple[str, ...], seed: int, data: tuple[Path, ...]) -> None:
    """Whole-process time without a heuristic over that with it. With no NAMES, try them all."""
    rows = {}
    for name in names or CUTS:
        if name in OF_SCALING:
            words = peers.command("mcmf CS", "yosupo")
            files = {each: cases.generated(each, seed, *size) for each, size in cases.SIX.items()}
            files["path"] = cases.cliff("path", seed)
        elif name in OF_SLOPE:
            words = [peers.MCMF, "slope"]
            files = {
                each: cases.generated(each, seed, *size, loj=True) for each, size in SLOPES.items()
            }
        else:
            words = peers.command("mcmf", "yosupo")
            files = {each: cases.model(each, seed) for each in cases.MODELS | cases.HARDER}
            for folder in data:
                files |= cases.in_folder(folder)
        rows[name] = row(CUTS[name], words, files)
    table("Time without it / with it", ["Highest", "Lowest", "Geometric mean"], rows)


if __name__ == "__main__":
    main()
