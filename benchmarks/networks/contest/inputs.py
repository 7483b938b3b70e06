"""Prints a largest input for a solution in this folder: inputs.py NAME SEED"""

from __future__ import annotations

import sys
from collections.abc import Sequence
from random import Random

Rows = list[Sequence[int]]


def _numbers(rng: Random, count: int, least: int, most: int) -> list[int]:
    return [rng.randint(least, most) for _ in range(count)]


def abc247g(rng: Random) -> Rows:
    return [(30_000,), *((*_numbers(rng, 2, 1, 150), rng.randint(1, 10**9)) for _ in range(30_000))]


def abc407g(rng: Random) -> Rows:
    return [(44, 45), *(_numbers(rng, 45, -(10**12), -1) for _ in range(44))]


def abc214h(rng: Random, n: int = 200_000) -> Rows:
    return [(n, n - 1, 10), *((v - 1, v) for v in range(2, n + 1)), _numbers(rng, n, 1, 10**9)]


def cf1187g(rng: Random) -> Rows:
    roads = [(rng.randint(max(1, v - 4), v - 1), v) for v in range(2, 51)]
    return [(50, 50, 50, 17, 31), _numbers(rng, 50, 2, 50), *roads, (7, 40)]


def cf1401b(rng: Random) -> Rows:
    rows: Rows = [(10_000,)]
    for _ in range(10_000):
        counts = _numbers(rng, 3, 0, 3 * 10**7)
        x, y = sorted(_numbers(rng, 2, 0, sum(counts)))
        rows += [counts, (x, y - x, sum(counts) - y)]
    return rows


def practice2_e(rng: Random) -> Rows:
    return [(50, 25), *(_numbers(rng, 50, 0, 10**9) for _ in range(50))]


def cses2129(rng: Random) -> Rows:
    return [(200,), *(_numbers(rng, 200, 1, 1000) for _ in range(200))]


def luogu1251(rng: Random) -> Rows:
    return [(2000,), _numbers(rng, 2000, 1, 10**7), (9000, 3, 5000, 20, 1000)]


def luogu3980(rng: Random) -> Rows:
    rows: Rows = [(1000, 10_000), _numbers(rng, 1000, 1, 10**5)]
    for kind in range(10_000):
        first = kind % 1000 + 1
        last = min(first + rng.randint(0, 50), 1000)
        rows.append((first, last, rng.randint(1, 10**4)))
    return rows


def poj2135(rng: Random, side: int = 250) -> Rows:
    n = side * side
    roads = [(v, v + 1) for v in range(1, n) if v % side]
    roads += [(v, v + side) for v in range(1, n - side + 1)]
    return [(n, len(roads)), *((u, v, rng.randint(1, 35_000)) for u, v in roads)]


INPUTS = {
    each.__name__: each
    for each in (
        *(abc247g, abc407g, abc214h, cf1187g, cf1401b),
        *(practice2_e, cses2129, luogu1251, luogu3980, poj2135),
    )
}

if __name__ == "__main__":
    for row in INPUTS[sys.argv[1]](Random(int(sys.argv[2]))):
        print(*row)
