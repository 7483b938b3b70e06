"""What each heuristic is worth: rebuilds a copy of the package without it, and compares."""

from __future__ import annotations

import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import click

from benchmarks import peers
from benchmarks.measurements.measure import Cell, table
from benchmarks.networks import cases

ROUNDS = 3  # the quickest counts
TIMEOUT = 8  # seconds; a slower run counts as this long
LEAST_GAIN = 1.1  # for which a mechanism is kept
PLAIN_GAIN = 1.25  # beyond this machine's noise, so that no other network need be tried
SCALING = "solvers/scaling/cost_scaling.py"
REFINE = "solvers/scaling/refine.py"
UPDATE = "solvers/scaling/price_update.py"
BASIS = "solvers/simplex/first_basis.py"
PIVOTING = "solvers/simplex/pivoting.py"
SIMPLEX = "solvers/simplex/network_simplex.py"
SHORTLIST = "solvers/reductions/shortlist.py"
PORTFOLIO = "solvers/portfolio/__init__.py"


class Cut(NamedTuple):
    file: str
    text: str
    replacement: str
    first: str = ""  # the networks to try first


CUTS = {
    "look-ahead": Cut(REFINE, "length == self.longest", "True", "barter motorway torus"),
    "global-update": Cut(REFINE, "self.update.run(shift)", "pass", "motorway"),
    "arc-fixing": Cut(SCALING, "FIXING_TRIES = 3", "FIXING_TRIES = 0", "arbitrage goto_sr_12a"),
    "price-refinement": Cut(SCALING, "shift == 0 or not", "shift >= 0 or not", "debts penalties"),
    "trees-and-paths": Cut(SCALING, "return graph.n >= TREE_VERTICES", "return False", "path"),
    "low-first-epsilon": Cut(SCALING, "(usual - STEP)", "(usual)", "netgen_8_15a hypercube"),
    "long-paths": Cut(SCALING, "self.refiner.longest = LONG_PATH", "pass", "motorway torus"),
    "short-max-flow": Cut(SCALING, "else MAX_FLOW_ROUNDS", "else -1", "motorway communities"),
    "one-scan": Cut(REFINE, "FEW_ARCS = 32", "FEW_ARCS = 0", "debts barter hypercube"),
    "stragglers": Cut(UPDATE, "waiting // STRAGGLERS_ONE_IN", "0", "penalties debts"),
    "shortest-paths": Cut(PORTFOLIO, "methods.by_shortest_paths(", "None and (", "grid-paths"),
    "obvious-cut": Cut("solvers/graph/obvious_cut.py", "if is_found:", "if False:", "cut-off"),
    "mirror": Cut(
        "solvers/graph/mirror.py", "if is_worse_side(graph.circulation)", "if False", "one-depot"
    ),
    "wide-forest": Cut(
        BASIS, "forest.grow(graph.circulation.total_excess(), True)", "pass", "fleet"
    ),
    "narrow-forest": Cut(BASIS, "forest.grow(1, may_fill_arcs)", "pass", "supply-chain"),
    "negative-arcs": Cut(BASIS, "if wanted > 0 and", "if False and", "isotonic tripled"),
    "opening-pivots": Cut(SIMPLEX, "if entering >= 0:", "if False:", "goto_sr_12a"),
    "interleaving": Cut("solvers/simplex/loading.py", "m // strands + 1", "m + 1", "hubs shifts"),
    "recent-arcs": Cut(PIVOTING, "min(RECENT, self.count)", "0", "cube towns laundry"),
    "growing-blocks": Cut(PIVOTING, "block + self.effort", "block + 0", "shifts laundry"),
    "contraction": Cut(
        "solvers/simplex/levels.py", "self.contract_if_slow(end)", "pass", "laundry"
    ),
    "sweep": Cut(SIMPLEX, "self.try_a_sweep(monitor)", "pass", "convex-line caching laundry"),
    "crossover": Cut(
        PORTFOLIO, "CROSSOVER_AFTER = 40", "CROSSOVER_AFTER = 10**9", "motorway torus"
    ),
    "tilt": Cut(PORTFOLIO, "1 / TILT if is_shallow else TILT", "TILT", "hypercube netgen_8_15a"),
    "few-shallow-paths": Cut(
        PORTFOLIO, "SHALLOW_PATHS = 24", "SHALLOW_PATHS = 200", "disjoint-routes"
    ),
    "shares": Cut(PORTFOLIO, "min(max(share, 1 / MOST_TILT), MOST_TILT)", "tilt", "motorway"),
    "presolve": Cut("solvers/reductions/presolve.py", "2 * count >= n", "False", "liechtenstein"),
    "shortlist": Cut(SHORTLIST, "problem.m >= DENSE * problem.n", "False", "reviewers transport"),
    "reordering": Cut("solvers/pipeline.py", "ordering.is_shuffled(problem)", "False", "shuffled"),
    "32-bit-arcs": Cut(
        "solvers/width.py", "return 32 if", "return 64 if", "debts barter penalties"
    ),
    "64-bit-sums": Cut("solvers/width.py", "excess >= 2**63", "True", "debts barter"),
    "huge-pages": Cut("native/types.pxi", "#ifdef MADV_HUGEPAGE", "#if 0", "debts two-routes"),
    "memory-pool": Cut(
        "native/pool.py", "LEAST_TEXT <= size <= MOST_TEXT", "False", "transport tree"
    ),
}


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
    """One round is enough where it shows no gain."""
    best = [float(TIMEOUT)] * 2
    for _ in range(ROUNDS):
        for side, words in enumerate((without, whole)):
            run = peers.execute(words, case, best[side])
            best[side] = min(best[side], run.whole) if run else best[side]
        if not LEAST_GAIN <= best[0] / best[1] <= 3:
            break
    return best[0] / best[1]


def row(cut: Cut, files: dict[str, Path]) -> list[Cell]:
    """Gives the greatest gain so far, as soon as that is plain."""
    whole, ratios = ["env", *peers.command("mcmf, 1 thread", "yosupo")], {}
    without = [*build(cut), *whole]
    for name in dict.fromkeys([*(each for each in cut.first.split() if each in files), *files]):
        ratios[name] = slowdown(without, whole, files[name])
        if ratios[name] >= PLAIN_GAIN:
            break
    network = max(ratios, key=ratios.get)
    return [ratios[network], network, str(len(ratios))]


def networks(seed: int, data: tuple[Path, ...]) -> dict[str, Path]:
    """A mirror image takes the same steps as its network, so it is left out."""
    files = {name: cases.model(name, seed) for name in cases.ALL_MODELS if name not in cases.UNSEEN}
    files["shuffled"] = cases.model("caching", seed, order="shuffled")
    files["path"] = cases.cliff("path", seed)
    for folder in data:
        files |= cases.in_folder(folder)
    return files


@click.command()
@click.argument("names", type=click.Choice(list(CUTS)), nargs=-1)
@cases.seed_option
@cases.data_option
def main(names: tuple[str, ...], seed: int, data: tuple[Path, ...]) -> None:
    """Whole-process time without a mechanism over that with it. With no NAMES, try them all."""
    files = networks(seed, data)
    rows = {name: row(CUTS[name], files) for name in names or CUTS}
    table("Time without it over time with it", ["Gain", "On", "Networks tried"], rows)


if __name__ == "__main__":
    main()
