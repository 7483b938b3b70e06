"""Networks as contest problems model them, written for this benchmark."""

from __future__ import annotations

import math
import random

Network = tuple[list[int], list[tuple[int, int, int, int, int]]]  # supplies and arcs

WIDE = 10**9  # what a contestant writes for "infinite"


def neighbours(v: int, w: int) -> list[int]:
    """The cells to the right of v and below it, on a board of w by w."""
    return [v + 1] * ((v + 1) % w > 0) + [v + w] * (v + w < w * w)


def terminals(n: int, source: int, sink: int, amount: int) -> list[int]:
    b = [0] * n
    b[source], b[sink] = amount, -amount
    return b


def intervals(n: int, seed: int, k: int = 20) -> Network:
    """Heaviest set of intervals that covers no point more than k times."""
    r = random.Random(seed)
    arcs = [(v, v + 1, 0, k, 0) for v in range(n - 1)]
    for _ in range(2 * n):
        left = r.randrange(n - 1)
        arcs.append((left, min(n - 1, left + r.randint(1, 200)), 0, 1, -r.randint(1, 10**5)))
    return terminals(n, 0, n - 1, k), arcs


def shifts(n: int, seed: int) -> Network:
    """Cover each day's need with workers hired for ranges of days."""
    r = random.Random(seed)
    need = [0, *(r.randint(1, 10**4) for _ in range(n - 1)), 0]
    arcs = [(v + 1, v, 0, WIDE, 0) for v in range(n - 1)]
    arcs += [(v, v + 1, 0, WIDE, 10**4) for v in range(n - 1)]
    for _ in range(8 * n):
        left = r.randrange(n - 1)
        right = min(n - 1, left + r.randint(1, 50))
        arcs.append((left, right, 0, WIDE, r.randint(100, 1000) * (right - left)))
    return [need[v + 1] - need[v] for v in range(n)], arcs


def lot_sizing(n: int, seed: int) -> Network:
    """Produce, store or deliver late, to meet each period's demand."""
    r = random.Random(seed)
    need = [r.randint(1, 1000) for _ in range(n)]
    arcs = [(n, v, 0, r.randint(500, 1500), r.randint(1, 10**4)) for v in range(n)]
    arcs += [(v, v + 1, 0, WIDE, r.randint(1, 100)) for v in range(n - 1)]
    arcs += [(v + 1, v, 0, WIDE, r.randint(1, 300)) for v in range(n - 1)]
    return [*(-x for x in need), sum(need)], arcs


def convex_line(n: int, seed: int) -> Network:
    """Even out heaps along a line, at a convex cost for each step."""
    r = random.Random(seed)
    heaps = [r.randint(0, 100) for _ in range(n)]
    goal = r.sample(heaps, n)
    arcs = [
        (u, v, 0, cap, c * r.randint(50, 100))
        for w in range(n - 1)
        for u, v in ((w, w + 1), (w + 1, w))
        for cap, c in ((100, 1), (WIDE, 3))
    ]
    return [x - y for x, y in zip(heaps, goal, strict=True)], arcs


def grid_paths(w: int, seed: int, k: int = 10) -> Network:
    """k walks across a board, each cell's prize taken once."""
    r = random.Random(seed)
    arcs = []
    for v in range(w * w):
        arcs += [(2 * v, 2 * v + 1, 0, 1, -r.randint(0, 1000)), (2 * v, 2 * v + 1, 0, k, 0)]
        arcs += [(2 * v + 1, 2 * u, 0, k, 0) for u in neighbours(v, w)]
    return terminals(2 * w * w, 0, 2 * w * w - 1, k), arcs


def two_routes(w: int, seed: int) -> Network:
    """Two arc-disjoint shortest routes across a road map."""
    r = random.Random(seed)
    arcs = []
    for v in range(w * w):
        for u in neighbours(v, w):
            c = r.randint(1, 10**4)
            arcs += [(v, u, 0, 1, c), (u, v, 0, 1, c)]
    return terminals(w * w, 0, w * w - 1, 2), arcs


def sparse_matching(k: int, seed: int) -> Network:
    r = random.Random(seed)
    arcs = [
        (i, k + j, 0, 1, r.randint(1, 10**6)) for i in range(k) for j in (i, *r.sample(range(k), 7))
    ]
    return [1] * k + [-1] * k, arcs


def transport(k: int, seed: int) -> Network:
    """Earth mover's distance between two weighted point clouds, squared Euclidean."""
    r = random.Random(seed)
    points = [(r.gauss(0, 300) + 200 * (i >= k), r.gauss(0, 300)) for i in range(2 * k)]
    mass = [r.randint(1, 1000) for _ in range(k)]
    arcs = [
        (i, j, 0, WIDE, round(math.dist(points[i], points[j]) ** 2))
        for i in range(k)
        for j in range(k, 2 * k)
    ]
    return [*mass, *(-x for x in r.sample(mass, k))], arcs


def tree(n: int, seed: int) -> Network:
    """Match mice to holes on a deep tree."""
    r = random.Random(seed)
    arcs = []
    for v in range(1, n):
        u, c = r.randrange(max(0, v - 20), v), r.randint(1, 1000)
        arcs += [(u, v, 0, WIDE, c), (v, u, 0, WIDE, c)]
    mice = [r.randint(0, 4) for _ in range(n)]
    arcs += [(v, n, 0, r.randint(1, 5), 0) for v in range(n)]
    return [*mice, -sum(mice)], arcs


def schedule_dual(n: int, seed: int) -> Network:
    """The dual of difference constraints on a project plan."""
    r = random.Random(seed)
    b, arcs = [0] * n, []
    for v in range(1, n):
        for u in {r.randrange(max(0, v - 300), v) for _ in range(5)}:
            weight = r.randint(1, 100)
            arcs.append((u, v, 0, WIDE, -r.randint(1, 20)))
            b[u] += weight
            b[v] -= weight
    return b, arcs


# name: (its maker, its size in the benchmark)
MODELS = {
    "intervals": (intervals, 50_000),
    "shifts": (shifts, 20_000),
    "lot-sizing": (lot_sizing, 50_000),
    "convex-line": (convex_line, 30_000),
    "grid-paths": (grid_paths, 250),
    "two-routes": (two_routes, 350),
    "sparse-matching": (sparse_matching, 30_000),
    "transport": (transport, 700),
    "tree": (tree, 50_000),
    "schedule-dual": (schedule_dual, 40_000),
}
