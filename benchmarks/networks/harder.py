"""Networks written for this benchmark to be hard: long and thin, dense, or full of ties."""

from __future__ import annotations

import random

from benchmarks.networks.models import WIDE, Network, neighbours


def caching(requests: int, seed: int) -> Network:
    """The best possible cache for a trace: keep each object until its next use, or pay a miss."""
    r = random.Random(seed)
    sizes, last = {}, {}
    b, arcs = [0] * requests, [(v, v + 1, 0, 2 * 10**6, 0) for v in range(requests - 1)]
    for v in range(requests):
        item = int(requests ** r.random())
        size = sizes.setdefault(item, 1 + int(r.lognormvariate(7, 1.5)))
        if item in last:
            arcs.append((last[item], v, 0, size, 10**7 // size))
            b[last[item]] += size
            b[v] -= size
        last[item] = v
    return b, arcs


def tripled(n: int, seed: int) -> Network:
    """A path with a supply at every vertex, and three prices for each step."""
    r = random.Random(seed)
    b = [r.randint(-50, 50) for _ in range(n)]
    b[0] -= sum(b)
    return b, [
        (u, v, 0, cap, c * r.randint(1, 100))
        for w in range(n - 1)
        for u, v in ((w, w + 1), (w + 1, w))
        for cap, c in ((100, 1), (300, 2), (WIDE, 4))
    ]


def fleet(n: int, seed: int) -> Network:
    """The fewest aircraft for n / 4 flights, on a time-expanded network of 50 airports.

    The last vertex is the hangar. An aircraft can wait, or fly empty on a flight's route.
    """
    r = random.Random(seed)
    airports, hangar_cost = 50, 10**5
    slots = n // airports
    traffic = [1 / (k + 1) for k in range(airports)]
    hangar = airports * slots
    arcs = []
    for start in range(0, hangar, slots):
        arcs += [(v, v + 1, 0, WIDE, 0) for v in range(start, start + slots - 1)]
        arcs += [(hangar, start, 0, WIDE, hangar_cost), (start + slots - 1, hangar, 0, WIDE, 0)]
    for _ in range(n // 4):
        origin, goal = r.choices(range(airports), traffic, k=2)
        hours = r.randint(1, 8)
        time = r.randrange(slots - hours)
        ends = origin * slots + time, goal * slots + time + hours
        arcs += [(*ends, 1, 1, 0), (*ends, 0, WIDE, r.randint(100, 200) * hours)]
    return [0] * (hangar + 1), arcs


def products(k: int, seed: int) -> Network:
    """Assignment at cost i * j, which is hard for shortest augmenting paths."""
    return [1] * k + [-1] * k, [(i, k + j, 0, 1, i * j) for i in range(k) for j in range(k)]


def reviewers(papers: int, seed: int) -> Network:
    """Three reviewers a paper, one to six papers a reviewer, by affinity."""
    r = random.Random(seed)
    people = 2 * papers // 3
    fame = [r.betavariate(2, 5) for _ in range(people)]
    arcs = [
        (p, papers + q, 0, 1, -int(100 * (fame[q] + r.random())))
        for p in range(papers)
        for q in r.sample(range(people), 100)
    ]
    arcs += [(papers + q, papers + people, 1, 6, 0) for q in range(people)]
    return [3] * papers + [0] * people + [-3 * papers], arcs


def isotonic(w: int, seed: int) -> Network:
    """The dual of fitting a noisy table, in absolute error, to one that rises both ways."""
    r = random.Random(seed)
    arcs = [(v, u, 0, WIDE, 0) for v in range(w * w) for u in neighbours(v, w)]
    arcs += [(v, w * w, -1, 1, sum(divmod(v, w)) * 10 + int(r.gauss(0, 300))) for v in range(w * w)]
    return [0] * (w * w + 1), arcs


def barter(n: int, seed: int) -> Network:
    """Cancel as much debt as possible round cycles of firms."""
    r = random.Random(seed)

    def firm() -> int:
        return int(n * r.random() ** 2)

    return [0] * n, [
        (u, v, 0, 1 + int(r.lognormvariate(8, 2)), -1)
        for _ in range(6 * n)
        if (u := firm()) != (v := firm())
    ]


def torus(n: int, seed: int) -> Network:
    """GOTO-like: long thin torus, one source, one sink, long arcs cheap and narrow."""
    r = random.Random(seed)
    h = max(2, round(n ** (1 / 3)))
    w = n // h
    n, arcs = w * h + 2, []
    s, t = n - 2, n - 1
    for x in range(w):
        for y in range(h):
            v = x * h + y
            for d in range(1, 6):
                head = t if x + d >= w else v + d * h
                arcs.append(
                    (v, head, 0, r.randint(1, max(1, 1000 >> 2 * (d - 1))), r.randint(0, 10000))
                )
            for d in range(1, 4):
                arcs.append((v, x * h + (y + d) % h, 0, 1000, r.randint(0, 8)))
    arcs += [(s, y, 0, 2000, 0) for y in range(h)]
    arcs.append((s, t, 0, 1000 * h, 10000 * w))
    b = [0] * n
    b[s], b[t] = 1000 * h, -1000 * h
    return b, arcs


HARDER = {
    "caching": (caching, 100_000),
    "tripled": (tripled, 100_000),
    "fleet": (fleet, 100_000),
    "products": (products, 700),
    "reviewers": (reviewers, 5000),
    "isotonic": (isotonic, 250),
    "barter": (barter, 50_000),
    "torus": (torus, 2**14),
}
