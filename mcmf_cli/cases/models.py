"""Families shaped as contest problems model them: long, regular, and with "infinite" arcs."""

from __future__ import annotations

from itertools import cycle, islice, pairwise
from math import isqrt

from mcmf_cli.cases.draft import Draft
from mcmf_cli.formats.rules import clip

WIDE = 10**9  # what a contestant writes for no limit


def _ship(d: Draft, source: int, sink: int, amount: int) -> None:
    amount = min(amount, d.rules.bound[1])
    d.ship(source, sink, amount if d.can_ship(source, sink, amount) else 0)


def _prize(d: Draft, value: int, steps: int) -> int:
    """Gives a negative cost; or, where a judge has none, that plus a toll for each step forward."""
    return -value if d.rules.cost[0] < 0 else 100 * steps - value


def chain(d: Draft) -> None:
    """Makes periods in a row, each with a supply or a demand. Stock is kept, or delivered late."""
    stock = 0
    for v in range(d.n - 1):
        stock = max(0, min(stock + d.between(-50, 50), d.most_supply // 2))
        d.carry(v, v + 1, (0, stock, WIDE), d.cost(1, 100))
    for v in range(d.n - 1):
        d.arc(v + 1, v, WIDE, d.cost(1, 300))
    while d.missing:
        tail = d.between(0, d.n - 1)
        head = (tail + d.between(1, min(30, max(1, d.n - 1)))) % d.n
        d.arc(tail, head, d.bound(1, 200), d.cost(10, 80 * abs(head - tail)))


def k_paths(d: Draft) -> None:
    """Makes a few walks through layers, where each arc's prize is taken once."""
    k, width = d.between(2, 12), max(1, isqrt(d.n))
    if d.missing >= d.n - 1 > 0:
        _ship(d, 0, d.n - 1, k)
    for v in range(d.n - 1):
        d.arc(v, v + 1, k, _prize(d, 0, 1))
    while d.missing:
        tail = d.between(0, max(0, d.n - 2))
        head = min(tail + d.pick([1, width, width + 1]), d.n - 1)
        d.arc(tail, head, 1, _prize(d, d.between(0, 99), head - tail))


def intervals(d: Draft) -> None:
    """Makes ranges of days to hire, with a limit each, to cover what each day needs."""
    for v in range(d.n - 1):
        d.carry(v, v + 1, (0, min(d.between(0, 500), d.most_supply), WIDE), d.cost(900, 1000))
    for v in range(d.n - 1):
        d.arc(v + 1, v, WIDE, 0)
    while d.missing:
        left = d.between(0, max(0, d.n - 2))
        right = min(left + d.between(1, 20), d.n - 1)
        d.arc(left, right, d.bound(1, 300), d.cost(20, 600) * max(1, (right - left) // 2))


def convex(d: Draft) -> None:
    """Makes links of several parallel arcs, each costlier than the last: a convex cost."""
    ring = list(pairwise(d.shuffled(range(d.n)))) if d.missing else []
    links = [*ring, *(d.ends() for _ in range((d.missing + 4) // 5 - len(ring)))]
    rates = [d.between(1, 30) for _ in links]
    for k, (tail, head) in enumerate(islice(cycle(links), d.missing)):
        piece, link = divmod(k, len(rates))
        width = d.bound(1, 20)
        d.carry(tail, head, (0, d.between(0, width), width), rates[link] * (2 * piece + 1))


def transport(d: Draft) -> None:
    """Ships goods from points in the plane to others, at the square of the distance."""
    half = d.n // 2
    side = isqrt(clip(d.rules.cost[1], (0, 10**6)) // 2)
    points = [(d.between(0, side), d.between(0, side)) for _ in range(d.n)]
    for k in range(d.missing if half else 0):
        turn, tail = divmod(k, half)
        head = half + (tail + turn) % (d.n - half)
        (x, y), (u, v) = points[tail], points[head]
        flow = d.bound(1, 300) if turn < 2 else 0
        d.carry(tail, head, (0, flow, WIDE), (x - u) ** 2 + (y - v) ** 2)
    while d.missing:
        d.arc(0, 0, WIDE, 0)
