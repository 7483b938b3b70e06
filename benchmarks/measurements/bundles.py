"""Unchanged solutions, bundled, against the same with ac-library-python, under CPython and PyPy."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
from operator import truediv
from pathlib import Path
from statistics import median

from benchmarks import peers
from benchmarks.measurements import measure
from benchmarks.measurements.measure import Cell, table
from benchmarks.networks import cases
from benchmarks.networks.contest.inputs import INPUTS

CONTEST = peers.ROOT / "benchmarks/networks/contest"
# What turns a solution for ac-library-python into one for acl-cpp-python.
FOR_BINDINGS = {
    "atcoder.mincostflow import MCFGraph": "acl_cpp.mincostflow import mcf_graph as MCFGraph",
    ".src": ".from_",
    ".dst": ".to",
}
SLOW = 5  # seconds; a slower side is run once


def medians(commands: list[list[str]], case: Path) -> list[tuple[float, float]]:
    """(CPU seconds, peak MB) of each command, which are run in turn."""
    rounds: list[list[peers.Run]] = [[] for _ in commands]
    for _ in range(measure.rounds_wanted):
        for words, runs in zip(commands, rounds, strict=True):
            if not runs or runs[0].whole < SLOW:
                runs.append(peers.execute(words, case) or sys.exit(f"{words} failed"))
    if len({runs[0].answer for runs in rounds}) > 1:
        sys.exit(f"the answers to {case} disagree")
    return [(median(x.cpu for x in runs), median(x.memory for x in runs)) for runs in rounds]


def bundled(solution: Path) -> str:
    made = subprocess.run([peers.MCMF, "bundle", solution], capture_output=True, check=True)
    (path := peers.WORK / "bundled.py").write_bytes(made.stdout)
    return str(path)


def with_bindings(solution: Path) -> str:
    text = solution.read_text()
    for old, new in FOR_BINDINGS.items():
        text = text.replace(old, new)
    (path := peers.WORK / "with_bindings.py").write_text(text)
    return str(path)


def tiny_graphs(pythons: dict[str, str]) -> None:
    def microseconds(*words: str) -> list[float]:
        said = subprocess.check_output(["env", f"PYTHONPATH={peers.ATCODER}", *words])
        return [float(each) for each in said.split()]

    script = Path(__file__).with_name("tiny.py")
    rows: dict[str, list[Cell]] = {
        "At home, µs": [*microseconds(sys.executable, str(script), "home")]
    }
    for title, python in pythons.items():
        ours, theirs = microseconds(python, bundled(script)), microseconds(python, str(script))
        rows[f"{title}, bundle / library"] = [*map(truediv, ours, theirs)]
    table("Tiny graphs", ["3 arcs", "8 arcs", "15 arcs"], rows)


def row(python: str, name: str, seed: int) -> list[Cell]:
    solution = CONTEST / f"{name}.py"
    words = [sys.executable, str(CONTEST / "inputs.py"), name, str(seed)]
    case = cases.made_by(f"{name}-{seed}.txt", words)
    run = ["env", f"PYTHONPATH={peers.ATCODER}", python]
    programs = [bundled(solution), str(solution)]
    if "pypy" not in python:  # the bindings are built for CPython
        programs.append(with_bindings(solution))
    runs = medians([[*run, program] for program in programs], case)
    (ours, our_memory), (theirs, their_memory), *bindings = runs
    over_bindings = [ours / seconds for seconds, _ in bindings]
    return [theirs, ours / theirs, f"{our_memory - their_memory:+.0f}", *over_bindings]


def bundles(seed: int) -> None:
    found = {"CPython": os.path.realpath(sys.executable), "PyPy": shutil.which("pypy3")}
    pythons = {title: python for title, python in found.items() if python}
    rows: dict[str, list[Cell]] = {name: [] for name in INPUTS}
    header = []
    for title, python in pythons.items():
        subprocess.run([python, "-m", "compileall", "-q", peers.ATCODER], check=True)
        header += [f"{title}: the library's seconds", "bundle / library", "MB more"]
        header += ["bundle / acl-cpp-python"] if title == "CPython" else []
        for name in INPUTS:
            rows[name] += row(python, name, seed)
    table("Bundles", header, rows, sum_up=True)
    tiny_graphs(pythons)
