"""Families for the weak points of one method, which random numbers almost never show."""

from __future__ import annotations

from itertools import chain, islice, pairwise
from math import isqrt

from mcmf_cli.cases.draft import Draft
from mcmf_cli.cases.features import LONGEST_PATH
from mcmf_cli.formats.rules import clip

SMALL = 9  # the most that an ordinary cost or capacity is here
STEPS = (1, 2, SMALL, 1000, 10**6)  # the most that one step along a route may cost


def near_tie(d: Draft) -> None:
    """Makes a long route, and short cuts that cost 1 more: long cycles that save exactly 1.

    Their mean cost is about -1/n, so only a scaling method that runs to the very end finds them.
    A first maximum flow takes the short cuts. Now and then, it is they that cost 1 less.
    """
    order = [0, *_inner_vertices(d), d.n - 1][: d.n]
    height = _heights(d, order)
    # In a maximum flow, an arc at one end must hold the flow back, or both ways would be full.
    has_neck = d.rules.supply[1] == 0 and d.n > 2
    line = d.pick([order[1:], order[:-1]]) if has_neck else order
    cuts = max(d.missing - (d.n - 1), 0) if d.n else 0
    width = d.pick([1, 1, 2, SMALL])
    amount = min(max(cuts, 1) * width, d.most_supply)
    extra = -1 if d.one_in(5) else 1
    rows = [(v, w, amount, height[w] - height[v]) for v, w in pairwise(order)]
    for k in range(cuts):
        early, late = (d.between(0, min(k, (len(line) - 1) // 3)) for _ in range(2))
        tail, head = line[early], line[-1 - late]
        rows.append((tail, head, width, height[head] - height[tail] + extra))
    # Prices spread evenly along the route only if each vertex meets its arcs in the same order.
    for row in d.shuffled(rows) if d.one_in(7) else d.pick([rows, rows[::-1]]):
        d.arc(*row)
    if d.n:
        d.ship(order[0], order[-1], amount)


def _inner_vertices(d: Draft) -> list[int]:
    inner = list(range(1, d.n - 1))
    return d.pick([inner, inner[::-1], d.shuffled(inner)])


def _heights(d: Draft, order: list[int]) -> dict[int, int]:
    """They rise along the order, so gently that one arc can cost the whole rise, and 1 more."""
    highest = min(d.rules.cost[1], LONGEST_PATH // 4 if d.rules.total else d.rules.cost[1])
    least = max(d.rules.cost[0], 0)
    most = max(least, min(least + d.pick(STEPS), (highest - 1) // max(d.n, 1)))
    height, level = {}, 0
    for v in order:
        height[v] = level = level + d.between(least, most)
    return height


def avoided(d: Draft) -> None:
    """Makes small numbers, and a few very expensive or very wide arcs that leave the answer small.

    A cost times n, a price, or the excess after a wide arc is saturated then passes 32 bits.
    """
    has_costly, has_wide = d.pick([(True, False), (False, True), (True, True)])
    path = [0, *_inner_vertices(d), d.n - 1][: d.n]
    amount = min(d.between(1, SMALL), d.most_supply)
    costly_arcs = min(d.pick([1, 1, 2, 3]), d.missing // 2 if has_costly else 0)
    highest = clip(LONGEST_PATH - SMALL * d.n, d.rules.cost) if d.rules.total else d.rules.cost[1]

    def capacity(tail: int, least: int) -> int:
        is_wide = has_wide and tail != 0 and not d.one_in(3)
        return d.rules.bound[1] if is_wide else d.between(least, SMALL)

    steps = list(pairwise(path))
    for tail, head in steps:
        d.carry(tail, head, (0, amount, capacity(tail, amount)), d.cost(0, SMALL))
    for _ in range(costly_arcs if steps else 0):
        most = highest // (costly_arcs if d.rules.total else 1)
        short_cut = path[min(1, d.n - 2)], path[-1]  # which a first maximum flow takes
        tail, head = d.pick([short_cut, d.pick(steps), d.ends()])
        d.arc(tail, head, capacity(tail, 1), d.cost(most // 2, most))
    while d.missing:
        tail, head = d.ends()
        d.arc(tail, head, capacity(tail, 1), d.cost(0, SMALL))


def anti_spfa(d: Draft) -> None:
    """Makes a cheap path, and a more expensive short cut from the source to each of its vertices.

    A queue takes the short cuts first, and then improves each vertex about n/3 times. Beside the
    path is a bipartite graph of narrow arcs, and each of those takes one more search.
    """
    side, sink, step = min(isqrt(d.missing // 4), d.n // 8), d.n - 1, max(d.rules.cost[0], 0)
    path = range(sink - 2 * side)
    left, right = range(len(path), sink - side), range(sink - side, sink)
    rows = [(v, w, 1, step) for v, w in pairwise(path)]
    rows += [(v, sink, 1, step + 1000) for v in path[-1:]]
    rows += [(0, v, 1, (step + 1) * v) for v in path[2:]]
    rows += [(0, v, side, step) for v in left] + [(w, sink, side, step) for w in right]
    rows += [(v, w, 1, d.cost(1, 1000)) for v in left for w in right]
    back_arcs = ((v, v - gap, 1, step) for gap in path[2:] for v in path[gap + 1 :])
    if sink > 0 and len(rows) <= d.missing:
        d.ship(0, sink, min(side * min(side, d.rules.bound[1]) + 1, d.most_supply))
    # The order is random, because programs read a vertex's arcs in either direction.
    for row in d.shuffled(list(islice(chain(rows, back_arcs), d.missing))):
        d.arc(*row)
    while d.missing:
        head, tail = sorted(d.ends())
        d.arc(tail, head, 1, step)
