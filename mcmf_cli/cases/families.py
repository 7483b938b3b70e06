"""The families of random problems. Each fills a draft, and is named for what it tests."""

from __future__ import annotations

from collections.abc import Callable
from itertools import cycle, islice, pairwise
from math import isqrt
from typing import NamedTuple

from mcmf_cli.cases import models, traps
from mcmf_cli.cases.draft import Dice, Draft
from mcmf_cli.formats.rules import Rules, clip

NETGEN_COSTS = (1, 10_000)
NETGEN_CAPACITIES = (1, 1_000)
NETGEN_SUPPLY = 1_000  # for each source


def scatter(d: Draft, bounds: tuple[int, int], costs: tuple[int, int], loops_one_in: int) -> None:
    """Fill up with arcs anywhere, round a hidden flow."""
    least, most = clip(bounds[0], d.rules.bound), clip(bounds[1], d.rules.bound)
    while d.missing:
        tail, head = d.ends()
        values = sorted((d.between(least, most), d.between(least, most), d.between(least, most)))
        d.carry(tail, tail if d.one_in(loops_one_in) else head, values, d.cost(*costs))


def tiny(d: Draft) -> None:
    """Makes a few small numbers, and sometimes supplies that cannot be met or do not balance."""
    scatter(d, d.pick([(-3, 3), (0, 4)]), (-4, 4), 6)
    if d.n and d.one_in(2):
        for change in d.pick([(1,), (-1,), (1, -1)]):
            v = d.between(0, d.n - 1)
            d.supply[v] = clip(d.supply[v] + change, (-d.most_supply, d.most_supply))


def whole_range(d: Draft) -> None:
    """Draws bounds and costs from the judge's whole range, of both signs where it allows that."""
    scatter(d, d.rules.bound, d.rules.cost, max(d.n, 1))


def infeasible(d: Draft) -> None:
    """It is feasible but for one unit: the hidden flow fills a cut, and one more must cross it."""
    order = d.shuffled(range(d.n))
    inside = set(order[: (d.n + 1) // 2])
    d.most_supply -= 1
    while d.missing:
        tail, head = d.ends()
        lower, flow, upper = sorted(d.bound(-1000, 1000) for _ in range(3))
        if not d.can_ship(tail, head, flow):
            lower = flow = 0
            upper = max(upper, 0)
        if (tail in inside) != (head in inside):
            lower, upper = (lower, flow) if tail in inside else (flow, upper)
        d.carry(tail, head, (lower, flow, upper), d.cost(-1000, 1000))
    d.supply[order[0]] += 1
    d.supply[order[-1]] -= d.n > 1


def extreme(d: Draft) -> None:
    """Makes a long, expensive path, and forced cycles whose costs add up past 2^64."""
    least, most = d.rules.bound
    high = d.pick([cost for cost in d.rules.cost if abs(cost) > 1] or d.rules.cost)
    path = [0, *d.shuffled(range(1, d.n - 1)), d.n - 1][: d.n]
    amount = min(most, d.most_supply)
    for tail, head in list(pairwise(path))[: d.missing // 2 + 1]:
        d.carry(tail, head, (0, amount, most), high)
    for _ in range(min(d.missing // 2, max(10, d.missing // 4))):
        # The two arcs of a cycle leave the supplies alone, whatever they carry.
        tail, head = d.ends()
        d.arc(tail, head, most, high, most)
        d.arc(head, tail, most, high, d.pick([most, most - 1]))
    only_forward = d.one_in(2)  # so that the path has no short cut
    place = {v: index for index, v in enumerate(path)}
    while d.missing:
        ends = sorted(d.ends(), key=place.__getitem__, reverse=True) if only_forward else d.ends()
        values = sorted(d.pick([0 if only_forward else least, 0, most - 1, most]) for _ in range(3))
        cost = d.pick([high, high, high, *d.rules.cost])
        d.carry(ends[0], ends[1], (0, 0, values[2]) if only_forward else values, cost)


def degenerate(d: Draft) -> None:
    """Makes ties, zeros, self-loops, parallel and opposite arcs, and unused vertices."""
    pairs = [d.ends() for _ in range(d.missing // 3 + 1)] if d.missing else []
    costs = d.pick([(0, 0), (1, 1), (0, 1), (-1, 1), (-2, 2)])
    while d.missing:
        one, other = d.pick(pairs)
        tail, head = d.pick([(one, other), (one, other), (other, one), (one, one)])
        values = sorted(d.pick([0, 0, 1, d.bound(-2, 2)]) for _ in range(3))
        d.carry(tail, head, values, d.cost(*costs))


def negative_cycles(d: Draft) -> None:
    """Makes short cycles of negative cost, which no supply need reach."""
    for _ in range(d.missing // 8 + 1 if d.missing else 0):
        ring = list(dict.fromkeys(d.between(0, d.n - 1) for _ in range(min(4, d.missing))))
        for tail, head in pairwise([*ring, *ring[:1]]):
            d.arc(tail, head, d.bound(1, 100), d.cost(-100, -1))
    while d.missing:
        upper = d.bound(0, 100)
        d.carry(*d.ends(), (0, d.pick([0, 0, 0, upper]), upper), d.cost(-20, 100))


def _zadeh_capacity(rules: Rules) -> int:
    supply = rules.supply[1] or rules.bound[1]
    return max(0, min(rules.bound[1], rules.cost[1], supply, isqrt(rules.total or 2**128)))


def zadeh_levels(n: int, m: int, rules: Rules) -> int:
    """Gives the most levels of Zadeh's network that fit these sizes and these rules."""
    return min((n - 2) // 2, isqrt(m + 1) - 1, _zadeh_capacity(rules).bit_length() - 1)


def anti_ssp(d: Draft) -> None:
    """Zadeh's network: each level doubles the augmentations of successive shortest paths."""
    most, levels = _zadeh_capacity(d.rules), zadeh_levels(d.n, d.missing, d.rules)
    if levels < 2:
        fill_like_netgen(d)
        return
    sizes = [5 * 2 ** (k - 2) for k in range(2, levels)]
    for k, (fed, drained) in enumerate(zip([1, 3, *sizes], [2, 2, *sizes], strict=True)):
        d.arc(0, 1 + k, fed, 0)
        d.arc(1 + levels + k, d.n - 1, drained, 0)
    for i in range(levels):
        for j in range(levels):
            if i != j or i == 0:
                d.arc(1 + i, 1 + levels + j, most, 2 ** max(i, j) - 1)
    d.ship(0, d.n - 1, 3 + sum(sizes))


def fill_like_netgen(d: Draft) -> None:
    while d.missing:
        d.arc(*d.ends(), d.bound(*NETGEN_CAPACITIES), d.cost(*NETGEN_COSTS))


def netgen(d: Draft) -> None:
    """Makes √n sources and sinks, expensive chains that keep it feasible, and random arcs."""
    count = min(isqrt(d.n), d.n // 2)
    middle = d.shuffled(range(count, d.n - count))
    most = min(2 * NETGEN_SUPPLY, d.rules.bound[1], d.most_supply)
    for source in range(count):
        chain = [source, *middle[source::count]]
        sinks = [d.n - 1 - source, d.n - 1 - d.between(0, count - 1)]
        if d.missing < len(chain) + 1:
            break
        amount = d.between(1, most)
        for tail, head in pairwise(chain):
            d.arc(tail, head, amount, NETGEN_COSTS[1])
        for sink, share in zip(sinks, (amount - amount // 2, amount // 2), strict=True):
            d.arc(d.pick(chain), sink, amount, NETGEN_COSTS[1])
            d.ship(source, sink, share if d.can_ship(source, sink, share) else 0)
    fill_like_netgen(d)


def torus(d: Draft) -> None:
    """Makes a long tube, as GOTO does. It is cheap to go round it, and expensive to go along."""
    rows = 1
    while (rows + 1) ** 3 <= d.n:
        rows += 1
    inner = d.n - 2
    if inner < 1 or d.missing < d.n:
        fill_like_netgen(d)
        return
    # An expensive path through every vertex makes any amount feasible.
    amount = min(rows * NETGEN_CAPACITIES[1], d.rules.bound[1], d.most_supply)
    for v in range(d.n - 1):
        d.arc(v, v + 1, amount, NETGEN_COSTS[1] // rows)
    d.ship(0, d.n - 1, amount)
    for v in range(inner):
        column, row = divmod(v, rows)
        beside = column * rows + (row + 1) % rows
        if beside < inner and beside != v:
            d.arc(1 + v, 1 + beside, d.bound(*NETGEN_CAPACITIES), d.cost(0, 8))
    reach = 0
    while d.missing:
        reach += 1
        most = max(1, NETGEN_CAPACITIES[1] >> (reach - 1) % 8)
        for v in range(-rows * min(reach, 1), inner):
            head = min(1 + v + rows * ((reach - 1) % 8 + 1), d.n - 1)
            d.arc(max(0, 1 + v), head, d.bound(1, most), d.cost(*NETGEN_COSTS))


def grid(d: Draft) -> None:
    """Makes a square grid with arcs both ways, whose flow goes from side to side."""
    width = isqrt(d.n)
    for start in range(0, d.n, width or 1):
        end = min(start + width, d.n) - 1
        amount = min(d.bound(1, NETGEN_CAPACITIES[1] // 2), d.most_supply)
        d.ship(start, end, amount if d.missing >= end - start else 0)
        for v in range(start, end):
            d.arc(v, v + 1, max(amount, d.bound(*NETGEN_CAPACITIES)), d.cost(*NETGEN_COSTS))
    for v in range(d.n):
        for w in (v - 1 if v % width else -1, v - width, v + width):
            if 0 <= w < d.n:
                d.arc(v, w, d.bound(*NETGEN_CAPACITIES), d.cost(*NETGEN_COSTS))
    fill_like_netgen(d)


def assignment(d: Draft) -> None:
    """Makes n/2 workers and n/2 jobs; complete when there are arcs enough."""
    half = d.n // 2
    degree = min(half, d.missing // max(half, 1))
    for worker in range(half if degree else 0):
        d.ship(worker, half + worker, 1)
        others = (
            range(half)
            if degree == half
            else [worker] + [d.between(0, half - 1) for _ in range(degree - 1)]
        )
        for job in others:
            d.arc(worker, half + job, 1, d.cost(1, 10**6))
    while d.missing and half:
        d.arc(d.between(0, half - 1), half + d.between(0, half - 1), 1, d.cost(1, 10**6))


def uniform(d: Draft) -> None:
    """Makes random arcs and no supplies, as a judge's random data has. Little flow passes."""
    while d.missing:
        d.arc(*d.ends(), d.bound(0, d.rules.bound[1]), d.cost(*d.rules.cost))


def long_path(d: Draft) -> None:
    """Every unit passes every vertex, on the widest and most expensive arcs."""
    most, high = d.rules.bound[1], d.rules.cost[1]
    steps = list(pairwise(range(d.n)))
    if steps and d.missing >= len(steps):
        d.ship(0, d.n - 1, min(most, d.most_supply))
    lanes = d.pick([1, d.missing])
    for tail, head in islice(cycle(steps), min(lanes * len(steps), d.missing)):
        d.arc(tail, head, most, high - d.one_in(4))
    while d.missing:
        head, tail = sorted(d.ends())
        d.arc(tail, head, d.bound(1, most), d.cost(0, high))  # never a short cut


def undo(d: Draft) -> None:
    """A cheap spine fills first. Costlier ways on to it and off it then send flow back along it."""
    spine = [0, *d.shuffled(range(1, d.n - 1)), d.n - 1][: d.n]
    most, wide = d.pick([1, 3, 9, 40]), d.pick([1, 3, 9])  # with 1, many paths tie
    for tail, head in pairwise(spine):
        d.carry(tail, head, (0, min(wide, d.most_supply), wide + d.between(0, 1)), d.cost(0, most))
    while d.missing >= 2 and d.n >= 4:
        early = d.between(1, d.n - 3)
        late, amount = d.between(early + 1, d.n - 2), d.between(1, wide)
        start, end = d.pick([0, 0, early - 1]), d.pick([d.n - 1, d.n - 1, late + 1])
        for one, other in ((start, late), (early, end)):
            d.arc(spine[one], spine[other], amount, most * (other - one) + d.between(0, most))
        if (start, end) == (0, d.n - 1) and not d.supply[0] > wide and d.can_ship(0, end, amount):
            d.ship(0, end, amount)
        if d.one_in(3):
            d.arc(*d.ends(), d.bound(1, wide), d.cost(0, most * d.n))
    while d.missing:
        d.arc(*d.ends(), d.bound(1, wide), d.cost(0, most * d.n))


class Family(NamedTuple):
    fill: Callable[[Draft], None]
    arcs_for: Callable[[int], int]  # the arcs that suit n vertices


FAMILIES = {
    "tiny": Family(tiny, lambda n: 2 * n),
    "random": Family(whole_range, lambda n: 10 * n),
    "infeasible": Family(infeasible, lambda n: 10 * n),
    "extreme": Family(extreme, lambda n: 10 * n),
    "degenerate": Family(degenerate, lambda n: 10 * n),
    "negative-cycles": Family(negative_cycles, lambda n: 10 * n),
    "anti-ssp": Family(anti_ssp, lambda n: n * n // 4),
    "sparse": Family(netgen, lambda n: 8 * n),
    "dense": Family(netgen, lambda n: n * isqrt(n)),
    "torus": Family(torus, lambda n: 8 * n),
    "grid": Family(grid, lambda n: 4 * (n - isqrt(n))),
    "assignment": Family(assignment, lambda n: (n // 2) ** 2),
    "uniform": Family(uniform, lambda n: 10 * n),
    "long-path": Family(long_path, lambda n: 2 * n),
    "chain": Family(models.chain, lambda n: 3 * n),
    "k-paths": Family(models.k_paths, lambda n: 3 * n),
    "intervals": Family(models.intervals, lambda n: 8 * n),
    "convex": Family(models.convex, lambda n: 8 * n),
    "transport": Family(models.transport, lambda n: (n // 2) ** 2),
    "undo": Family(undo, lambda n: 3 * n),
    "near-tie": Family(traps.near_tie, lambda n: n),
    "avoided": Family(traps.avoided, lambda n: 3 * n),
    "anti-spfa": Family(traps.anti_spfa, lambda n: 10 * n),
}

# For a matrix, a family is one cost, drawn given the judge's least and most.
MATRIX_COSTS: dict[str, Callable[[Dice, int, int], int]] = {
    "tiny": lambda dice, *_: dice.between(-4, 4),
    "random": lambda dice, least, most: dice.between(least, most),
    "extreme": lambda dice, least, most: dice.pick([least, least + 1, most - 1, most, most]),
    "degenerate": lambda dice, *_: dice.between(0, 1),
    "assignment": lambda dice, *_: dice.between(1, 10**6),
}
