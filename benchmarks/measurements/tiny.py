"""Microseconds to build and solve a tiny graph, with whatever `MCFGraph` is imported.

It is run as it is for the library, bundled, and with the argument `home` for the package.
"""

from __future__ import annotations

import sys
from random import Random
from time import process_time

if sys.argv[1:] == ["home"]:
    from mcmf_cli import MCFGraph
else:
    from atcoder.mincostflow import MCFGraph

GRAPHS = 10_000
rng = Random(1)


def arcs_of(n: int, m: int) -> list[tuple[int, int, int, int]]:
    """A path from the first vertex to the last, and more arcs at random."""
    ends = [(v, v + 1) for v in range(n - 1)]
    ends += [rng.sample(range(n), 2) for _ in range(m - len(ends))]
    return [(v, w, rng.randint(1, 9), rng.randint(0, 99)) for v, w in ends]


def microseconds(n: int, m: int) -> float:
    graphs = [arcs_of(n, m) for _ in range(GRAPHS)]
    started = process_time()
    for arcs in graphs:
        graph = MCFGraph(n)
        for arc in arcs:
            graph.add_edge(*arc)
        graph.flow(0, n - 1)
    return (process_time() - started) / GRAPHS * 1e6


print(*(min(microseconds(n, m) for _ in range(3)) for n, m in ((3, 3), (5, 8), (8, 15))))
