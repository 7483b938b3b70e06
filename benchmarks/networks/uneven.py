"""Ordinary networks on which one method is far behind another. A size is a number of arcs."""

from __future__ import annotations

import random

from benchmarks.networks.models import Network, neighbours

ARCS = 250_000
AMPLE = 10**7  # a capacity that no flow here reaches


def scattered(r: random.Random, n: int, most: int) -> list[int]:
    supplies = [0] * n
    for _ in range(n):
        amount = r.randint(1, most)
        supplies[r.randrange(n)] += amount
        supplies[r.randrange(n)] -= amount
    return supplies


def grid_arcs(w: int) -> list[tuple[int, int]]:
    pairs = [(v, u) for v in range(w * w) for u in neighbours(v, w)]
    return [ends for v, u in pairs for ends in ((v, u), (u, v))]


def penalties(m: int, seed: int) -> Network:
    """A sparse assignment, in which anyone may stay unmatched at a huge cost."""
    r = random.Random(seed)
    n = m // 5
    choices = [(v, n + r.randrange(n), 0, 1, r.randint(1, 100)) for v in range(n) for _ in range(4)]
    return [1] * n + [-1] * n, [(v, n + v, 0, 1, 10**9) for v in range(n)] + choices


def debts(m: int, seed: int) -> Network:
    """Cancel as much debt as possible round cycles."""
    r = random.Random(seed)
    n = m // 5
    return [0] * n, [(r.randrange(n), r.randrange(n), 0, r.randint(1, 10**5), -1) for _ in range(m)]


def layers(m: int, seed: int) -> Network:
    """Buy at the first of ten layers, and sell at the last where it pays."""
    r = random.Random(seed)
    w = m // 40
    n = 10 * w
    arcs = [
        (v, (v // w + 1) * w + r.randrange(w), 0, r.randint(1, 50), r.randint(1, 1000))
        for v in range(n - w)
        for _ in range(4)
    ]
    arcs += [(n, v, 0, 100, r.randint(1, 1000)) for v in range(w)]
    return [0] * (n + 1), arcs + [(n - 1 - v, n, 0, 100, -r.randint(1, 5000)) for v in range(w)]


def scale_free(m: int, seed: int) -> Network:
    """Every vertex sends one unit to the first, with no capacities."""
    r = random.Random(seed)
    n, ends, arcs = m // 6, [0], []
    for v in range(1, n):
        for u in [r.choice(ends) for _ in range(3)]:
            cost = r.randint(1, 10**6)
            arcs += [(v, u, 0, AMPLE, cost), (u, v, 0, AMPLE, cost)]
            ends += v, u
    return [1 - n] + [1] * (n - 1), arcs


def cut_off(m: int, seed: int) -> Network:
    """A grid, and one customer with no arc."""
    r = random.Random(seed)
    w = int((m / 4) ** 0.5)
    supplies = scattered(r, w * w, 10)
    supplies[supplies.index(max(supplies))] += 1
    return [*supplies, -1], [(v, u, 0, AMPLE, 1) for v, u in grid_arcs(w)]


def tight_grid(m: int, seed: int) -> Network:
    """A grid whose capacities fall short in a few places."""
    r = random.Random(seed)
    w = int((m / 4) ** 0.5)
    return scattered(r, w * w, 40), [
        (v, u, 0, r.randint(1, 100), r.randint(1, 100)) for v, u in grid_arcs(w)
    ]


UNEVEN = {
    maker.__name__.replace("_", "-"): (maker, ARCS)
    for maker in (penalties, debts, layers, scale_free, cut_off, tight_grid)
}
