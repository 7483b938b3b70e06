"""Ordinary networks on which one method or one direction is slow. A size is a number of arcs."""

from __future__ import annotations

import random

from benchmarks.networks.models import Network, neighbours, terminals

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


def _from_depots(r: random.Random, n: int, depots: int, customers: int) -> list[int]:
    supplies, places = [0] * n, r.sample(range(n), depots + customers)
    for v in places[depots:]:
        supplies[v] = -r.randint(1, 20)
        supplies[r.choice(places[:depots])] -= supplies[v]
    return supplies


def one_depot(m: int, seed: int, depots: int = 1, customers: int = 1000) -> Network:
    """A grid with one depot and 1,000 customers."""
    r, w = random.Random(seed), int((m / 4) ** 0.5)
    arcs = [(v, u, 0, AMPLE, r.randint(1, 100)) for v, u in grid_arcs(w)]
    return _from_depots(r, w * w, depots, customers), arcs


def three_depots(m: int, seed: int) -> Network:
    """A grid with three depots and 150 customers."""
    return one_depot(m, seed, 3, 150)


def broadcast(m: int, seed: int) -> Network:
    """A grid with one source, in which every other vertex is a sink."""
    return one_depot(m, seed, 1, int((m / 4) ** 0.5) ** 2 - 1)


def five_sources(m: int, seed: int) -> Network:
    """A random graph with five sources, in which every other vertex is a sink."""
    r, n = random.Random(seed), m // 5
    ends = [(v, (v + 1) % n) for v in range(n)]
    ends += [(r.randrange(n), r.randrange(n)) for _ in range(m - n)]
    return _from_depots(r, n, 5, n - 5), [(v, u, 0, AMPLE, r.randint(1, 1000)) for v, u in ends]


def napkins(m: int, seed: int) -> Network:
    """Each day's napkins are bought, or come from a fast or a slow laundry."""
    r, days = random.Random(seed), m // 6
    need, source, sink = [r.randint(1, 100) for _ in range(days)], 2 * days, 2 * days + 1
    arcs = []
    for d in range(days):
        arcs += [(source, d, 0, need[d], 0), (days + d, sink, 0, need[d], 0)]
        arcs.append((source, days + d, 0, AMPLE, 100))
        ways = [(1, d + 1, 0), (2, days + d + 2, 40), (7, days + d + 7, 10)]
        arcs += [(d, head, 0, AMPLE, cost) for wait, head, cost in ways if d + wait < days]
    return terminals(sink + 1, source, sink, sum(need)), arcs


def disjoint_routes(m: int, seed: int) -> Network:
    """A random graph, in which 150 routes that share no arc join two well-connected vertices."""
    r, n = random.Random(seed), m // 5
    ends = [(r.randrange(n), r.randrange(n)) for _ in range(m)]
    ends += [(0, r.randrange(n)) for _ in range(300)] + [(r.randrange(n), 1) for _ in range(300)]
    return terminals(n, 0, 1, 150), [(v, u, 0, 1, r.randint(1, 1000)) for v, u in ends]


UNEVEN = {
    maker.__name__.replace("_", "-"): (maker, ARCS)
    for maker in (
        *(penalties, debts, layers, scale_free, cut_off, tight_grid),
        *(one_depot, three_depots, broadcast, five_sources, napkins, disjoint_routes),
    )
}
