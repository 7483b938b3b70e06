"""A network read from CSV, against the same network read from DIMACS."""

from __future__ import annotations

import random
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median

from benchmarks import peers
from benchmarks.measurements import measure
from benchmarks.measurements.measure import BRIEF_ROUNDS, Cell, table

Arc = tuple[int, int, int, int]  # tail, head, capacity, cost

ROWS = 10**6
ARCS_PER_VERTEX = 8
READ = [sys.executable, "-c", "from mcmf_cli import streams; streams.load_problem('-', None)"]
DIALECTS: dict[str, Callable[[str, str, int, int], str]] = {
    "Numbers": lambda s, t, u, c: f"{s},{t},{u},{c}",
    "Quoted names": lambda s, t, u, c: f"{_site(s)},{_site(t)},{u},{c}",
    "Decimal costs": lambda s, t, u, c: f"{s},{t},{u},{c // 100}.{c % 100:02}",
}


def _site(name: str) -> str:
    return f'"Site {name}, East"' if name.isdigit() else name


def _arcs(seed: int, rows: int) -> Iterator[Arc]:
    draw, n = random.Random(seed).randint, rows // ARCS_PER_VERTEX
    for row in range(rows):
        yield row % n + 1, draw(1, n), draw(1, 1000), draw(1, 10_000)


def _written(seed: int, rows: int, dialect: str | None) -> Path:
    """In DIMACS, for no dialect."""
    path, n = peers.WORK / f"table-{dialect}-{rows}", rows // ARCS_PER_VERTEX
    ends = {1: "S", n: "T"}
    with path.open("w") as file:
        print("from,to,capacity,cost" if dialect else f"p min {n} {rows}", file=file)
        for s, t, u, c in _arcs(seed, rows):
            names = ends.get(s, str(s)), ends.get(t, str(t))
            print(DIALECTS[dialect](*names, u, c) if dialect else f"a {s} {t} 0 {u} {c}", file=file)
    return path


def _readings(files: list[Path]) -> list[tuple[float, float]]:
    """For each file, the seconds and the peak memory of a process that only reads it."""
    runs: dict[Path, list[peers.Run]] = {path: [] for path in files}
    for path in files * BRIEF_ROUNDS * measure.rounds_wanted:
        runs[path].append(peers.execute(READ, path) or sys.exit(f"{path} is not read"))
    return [
        (median(x.whole for x in each), median(x.memory for x in each)) for each in runs.values()
    ]


def tables(seed: int) -> None:
    rows: dict[str, list[Cell]] = {}
    for dialect in DIALECTS:
        kinds = (ROWS, None), (ROWS, dialect), (2 * ROWS, dialect)
        dimacs, once, twice = _readings([_written(seed, *kind) for kind in kinds])
        pairs = [*zip(once, dimacs, strict=True), *zip(twice, once, strict=True)]
        rows[dialect] = [ours / other for ours, other in pairs]
    header = ["time / DIMACS", "memory / DIMACS", "time at 2m / m", "memory at 2m / m"]
    table("A million rows of CSV", header, rows, sum_up=True)
