"""What each heuristic is worth: rebuilds a copy of the package without it, and compares."""

from __future__ import annotations

import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path
from typing import NamedTuple

import click

from benchmarks import peers
from benchmarks.measurements.measure import Cell, table
from benchmarks.networks import cases

ROUNDS = 3  # the quickest counts
TIMEOUT = 30.0  # seconds
LEAST_GAIN = 1.1  # for which a mechanism is kept
PLAIN_GAIN = 1.25  # beyond this machine's noise, so that no other network need be tried
GREAT_GAIN = 3  # at which a run is stopped
HEADER = ["Gain", "On", "Networks tried"]
SOLVE = ("env", *peers.command("mcmf, 1 thread", "yosupo"))
SCALING = "solvers/scaling/cost_scaling.py"
REFINE = "solvers/scaling/refine.py"
UPDATE = "solvers/scaling/price_update.py"
BASIS = "solvers/simplex/first_basis.py"
PIVOTING = "solvers/simplex/pivoting.py"
SIMPLEX = "solvers/simplex/network_simplex.py"
TREE = "solvers/simplex/spanning_tree.py"
ORDERING = "solvers/reductions/ordering.py"
SHORTLIST = "solvers/reductions/shortlist.py"
PORTFOLIO = "solvers/portfolio/__init__.py"


Words = tuple[str, ...]  # of a command


class Cut(NamedTuple):
    file: str
    text: str
    replacement: str
    first: str = ""  # the networks to try first


CUTS = {
    "look-ahead": Cut(REFINE, "length == self.longest", "True", "barter motorway torus"),
    "global-update": Cut(REFINE, "self.update.run(shift)", "pass", "motorway"),
    "arc-fixing": Cut(SCALING, "FIXING_BAND = 96", "FIXING_BAND = 2**20", "arbitrage goto_sr_12a"),
    "ways-out": Cut("solvers/scaling/arc_fixing.py", "way_out < 0", "v >= 0", "sparse-matching"),
    "only-ties": Cut(SCALING, "4 * self.epsilon() < self.prices.scale", "self.shift < 0", "debts"),
    "price-refinement": Cut(SCALING, "shift == 0 or not", "shift >= 0 or not", "debts penalties"),
    "trees-and-paths": Cut(SCALING, "return graph.n >= TREE_VERTICES", "return False", "path"),
    "low-first-epsilon": Cut(SCALING, "(usual - STEP)", "(usual)", "netgen_8_15a hypercube"),
    "long-paths": Cut(SCALING, "self.refiner.longest = LONG_PATH", "pass", "motorway torus"),
    "short-max-flow": Cut(SCALING, "else MAX_FLOW_ROUNDS", "else -1", "motorway communities"),
    "one-scan": Cut(REFINE, "FEW_ARCS = 32", "FEW_ARCS = 0", "debts barter hypercube"),
    "stragglers": Cut(UPDATE, "waiting // STRAGGLERS_ONE_IN", "0", "penalties debts"),
    "prefetch": Cut("native/types.pxi", " __builtin_prefetch", "(item)", "sparse-matching cube"),
    "shortest-paths": Cut(PORTFOLIO, "methods.by_shortest_paths(", "None and (", "grid-paths"),
    "obvious-cut": Cut("solvers/graph/obvious_cut.py", "if is_found:", "if False:", "cut-off"),
    "choked-vertex": Cut("solvers/graph/obvious_cut.py", "if left > 0:", "if v < 0:", "tight-grid"),
    "heap-stack": Cut("solvers/graph/heap.py", "key <= self.floor", "v < 0", "grid-paths"),
    "topological-order": Cut(ORDERING, "order.sort(graph.n // FAR)", "graph.n < 0", "shuffled"),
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
    "recent-arcs": Cut(PIVOTING, "min(RECENT, self.count)", "0", "cube caching"),
    "smaller-side": Cut(TREE, "2 * count > self.root", "count < 0", "hubs isotonic aircraft"),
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


def build(*cuts: Cut) -> list[str]:
    """Gives the words that make a command run a copy with these changes."""
    copy, target = peers.WORK / "copy", peers.WORK / "ablated"
    for folder in (copy, target):
        shutil.rmtree(folder, ignore_errors=True)
    unwanted = shutil.ignore_patterns(".*", "build", "*.so", "*.egg-info")
    shutil.copytree(peers.ROOT, copy, ignore=unwanted)
    for cut in cuts:
        path = copy / "mcmf_cli" / cut.file
        source = path.read_text()
        if cut.text not in source:
            sys.exit(f"{cut.file} no longer has {cut.text!r}")
        path.write_text(source.replace(cut.text, cut.replacement))
    install = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--target"]
    subprocess.run([*install, target, copy], check=True)
    return ["env", f"PYTHONPATH={target}"]


def seconds(words: Words, case: Path, limit: float = TIMEOUT) -> float:
    run = peers.execute(list(words), case, limit)
    return min(run.whole, limit) if run else limit


@cache
def usual_seconds(words: Words, case: Path) -> float:
    return min(seconds(words, case) for _ in range(2))


def slowdown(without: Words, whole: Words, case: Path) -> float:
    """One run is enough where it shows no gain.

    A gain is measured again with the two sides in turn, as the machine may have grown slower.
    """
    ours = usual_seconds(whole, case)
    theirs = seconds(without, case, GREAT_GAIN * ours)
    again: list[float] = []
    while theirs >= LEAST_GAIN * ours and len(again) < ROUNDS:
        again.append(seconds(whole, case))
        ours = min(again)
        theirs = seconds(without, case, min(theirs, GREAT_GAIN * ours))
    return theirs / ours


def row(without: Words, whole: Words, first: str, files: dict[str, Path]) -> list[Cell]:
    """Gives the greatest gain so far, as soon as that is plain."""
    ratios = {}
    for name in dict.fromkeys([*(each for each in first.split() if each in files), *files]):
        ratios[name] = slowdown(without, whole, files[name])
        if ratios[name] >= PLAIN_GAIN:
            break
    network = max(ratios, key=ratios.get)
    return [ratios[network], network, str(len(ratios))]


def networks(seed: int, data: tuple[Path, ...]) -> dict[str, Path]:
    """A mirror image takes the same steps as its network, so it is left out."""
    files = {name: cases.model(name, seed) for name in cases.ALL_MODELS if name not in cases.UNSEEN}
    files["shuffled"] = cases.model("caching", seed, order="shuffled")
    files["long-lot-sizing"] = cases.model("lot-sizing", seed, 2 * 10**5)
    files |= {name: cases.cliff(name, seed) for name in ("path", "ties")}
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
    rows = {}
    for name in names or CUTS:
        rows[name] = row((*build(CUTS[name]), *SOLVE), SOLVE, CUTS[name].first, files)
    table("Time without it over time with it", HEADER, rows)


if __name__ == "__main__":
    main()
