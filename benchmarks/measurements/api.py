"""Building and solving from NumPy arrays, against OR-Tools: api.py FILE...

It runs in the peers' environment, with the checkout on its path.
"""

from __future__ import annotations

import re
import sys
from collections.abc import Callable
from pathlib import Path
from statistics import median
from time import perf_counter
from typing import Any

import numpy as np

import mcmf_cli as mcmf
from benchmarks.measurements.measure import QUICK, Cell, table
from benchmarks.peers.python_peer import by_ortools


def timed(action: Callable[..., Any], *arguments: Any) -> tuple[float, Any]:
    times: list[float] = []
    while len(times) < 3 and sum(times) < QUICK:
        started = perf_counter()
        result = action(*arguments)
        times.append(perf_counter() - started)
    return median(times), result


def by_mcmf(supply: Any, arcs: Any) -> int | None:
    return mcmf.solve(mcmf.Problem(supply, arcs)).cost


def row(path: Path) -> list[Cell]:
    numbers = np.fromstring(path.read_text(), np.int64, sep=" ")
    supply, arcs = numbers[2 : 2 + numbers[0]], numbers[2 + numbers[0] :].reshape(-1, 5)
    tail, head, _, upper, cost = map(np.ascontiguousarray, arcs.T)
    ours, total = timed(by_mcmf, supply, arcs)
    theirs, flows = timed(by_ortools, supply, tail, head, upper, cost)
    if total != sum(map(int.__mul__, flows.tolist(), cost.tolist())):
        sys.exit(f"the answers to {path} disagree")
    return [theirs, ours / theirs, timed(mcmf.Problem, supply, arcs)[0] / ours]


if __name__ == "__main__":
    rows = {re.sub(r"-\d.*", "", Path(name).stem): row(Path(name)) for name in sys.argv[1:]}
    header = ["OR-Tools' seconds", "mcmf / OR-Tools", "building / our whole"]
    table("The API, from NumPy arrays", header, rows, sum_up=True)
