"""A bundled solution against the same with ac-library-python, under CPython and PyPy."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
from pathlib import Path
from statistics import median

import cases
import peers
from measure import QUICK, ROUNDS, Cell, table

TIMEOUT = 30  # seconds; a slower peer counts as this long

# model: the size at which it has about 16,000 arcs
SIZES = {
    "intervals": 5400,
    "shifts": 1600,
    "lot-sizing": 5400,
    "convex-line": 4000,
    "grid-paths": 64,
    "two-routes": 64,
    "sparse-matching": 2000,
    "transport": 126,
    "tree": 5400,
    "schedule-dual": 3200,
}


def seconds(python: str, case: Path, bundle: Path) -> tuple[float, float]:
    """The bundle's and the peer's."""
    peer = ["env", f"PYTHONPATH={peers.ATCODER}", python, str(peers.HERE / "with_atcoder.py")]
    sides: list[tuple[list[str], list[peers.Run | None]]] = [
        ([python, str(bundle)], []),
        (peer, []),
    ]
    for _ in range(ROUNDS):
        for words, runs in sides:
            if not runs or (runs[0] and runs[0].whole < QUICK):
                runs.append(peers.execute(words, case, TIMEOUT))
    ours, theirs = (runs for _, runs in sides)
    if ours[0] is None or (theirs[0] and theirs[0].answer != ours[0].answer):
        sys.exit(f"the answers to {case} disagree")
    return tuple(median(run.whole if run else TIMEOUT for run in runs) for runs in (ours, theirs))


def bundles(seed: int) -> None:
    bundle = peers.WORK / "bundled.py"
    solution = peers.HERE / "with_bundle.py"
    bundle.write_bytes(subprocess.check_output([peers.MCMF, "bundle", solution]))
    pythons = {"CPython": os.path.realpath(sys.executable), "PyPy": shutil.which("pypy3")}
    rows: dict[str, list[Cell]] = {name: [] for name in SIZES}
    header = []
    for title, python in pythons.items():
        if python:
            subprocess.run([python, "-m", "compileall", "-q", peers.ATCODER], check=True)
            header += [f"{title}, seconds", f"{title}, bundle / peer"]
            for name, size in SIZES.items():
                ours, theirs = seconds(python, cases.model(name, seed, size), bundle)
                rows[name] += [ours, ours / theirs]
    table("Bundles", header, rows, sum_up=True)
