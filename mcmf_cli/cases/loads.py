"""A load is a small network that takes one quantity to its limit, and whose answer needs it."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise
from math import isqrt
from typing import NamedTuple

from mcmf_cli.cases.draft import Dice
from mcmf_cli.formats.rules import PARALLEL_ARCS, Rules, clip
from mcmf_cli.model import Problem

SOURCE, SINK, HUB = 0, 1, 2
FAN_FLOW = 30  # units: enough to use arcs all over the input, and too few to take time
FAN_COSTS = (1, 1000)


class Room(NamedTuple):
    """The most that a load may have."""

    rules: Rules
    flow: int
    path: int  # the cost of one
    total: int
    is_b_flow: bool = False

    @property
    def steps(self) -> int:
        return min(self.rules.vertices[1] - 1, self.rules.arcs[1])

    def most_flow(self, steps: int) -> int:
        lanes = 1 if PARALLEL_ARCS in self.rules.banned else self.rules.arcs[1] // steps
        return min(self.flow, lanes * self.rules.bound[1])

    def most_cost(self, steps: int, sign: int = 1) -> int:
        """Gives the largest size of a path's cost that has this sign."""
        one_arc = max(sign * cost for cost in self.rules.cost)
        return min(self.path, self.total, steps * one_arc)


def _network(room: Room, n: int, rows: list[tuple[int, ...]]) -> Problem:
    bounds, costs = room.rules.bound, room.rules.cost
    allowed = ((*row[:3], clip(row[3], bounds), clip(row[4], costs)) for row in rows)
    return Problem.from_rows([0] * n, allowed, (SOURCE, SINK))


def _shares(amount: int, count: int) -> list[int]:
    return [(amount + k) // count for k in range(count)]


def _route(room: Room, steps: int, flow: int = 1, cost: int = 0, width: int = 0) -> Problem:
    """Gives a path of this cost, with as many parallel arcs in each step as the flow needs.

    The first step holds the flow back, and the others are at least `width` wide. Where no supply
    may be so large, the path is a ring, and lower bounds drive the flow round it.
    """
    is_ring = room.is_b_flow and flow > room.rules.supply[1]
    path = [SOURCE, *range(HUB, steps + 1), SOURCE if is_ring else SINK]
    lanes = _shares(flow, -(-flow // room.rules.bound[1]))
    rows: list[tuple[int, ...]] = []
    for (tail, head), price in zip(pairwise(path), _shares(cost, steps), strict=True):
        if tail == SOURCE:
            rows += [(tail, head, lane if is_ring else 0, lane, price) for lane in lanes]
        else:
            rows += [(tail, head, 0, max(lane + 1, width), price) for lane in lanes]
    return _network(room, steps + 1, rows)


def _flow(room: Room, _: Dice) -> Problem:
    """In a b-flow it is the sum of the supplies, so each pair of vertices has its own."""
    if not room.is_b_flow:
        flow = room.most_flow(1)
        return _route(room, 1, flow, cost=1 if flow <= room.total else 0)
    amount = min(room.rules.supply[1], room.rules.bound[1])
    pairs = min(room.rules.vertices[1] // 2, room.rules.arcs[1])
    rows = [(2 * k, 2 * k + 1, 0, amount, clip(1, room.rules.cost)) for k in range(pairs)]
    return Problem.from_rows([amount, -amount] * pairs, rows)


def _total(room: Room, sign: int) -> Problem:
    """The flow and the path's cost are about equal, so that neither is large by itself."""
    most_cost = room.most_cost(room.steps, sign)
    flow = min(room.most_flow(room.steps), room.total // max(min(most_cost, isqrt(room.total)), 1))
    cost = min(most_cost, room.total // max(flow, 1))
    load = _route(room, room.steps, flow, sign * cost)
    if 0 < (rest := room.total - flow * cost) < flow:
        return _network(room, load.n, [*load.rows(), (SOURCE, SINK, 0, 1, sign * rest)])
    return load


def _potential(room: Room, _: Dice) -> Problem:
    """Prices move furthest along a path of negative arcs, where the judge has them."""
    sign = -1 if room.rules.has_negative_costs else 1
    return _route(room, room.steps, cost=sign * room.most_cost(room.steps, sign))


def _fan(room: Room, dice: Dice, tails: int = 1, heads: int = 1) -> Problem:
    """Gives the most arcs, from one of so many tails to one of so many heads.

    Some lead from the hub to the sink. The flow takes the cheapest, and the last arc is one.
    """
    rows: list[tuple[int, ...]] = [(SOURCE, HUB, 0, min(room.flow, FAN_FLOW), 0)]
    for _ in range(room.rules.arcs[1] - 2):
        tail, head = HUB + dice.between(0, tails - 1), HUB + dice.between(1, heads)
        if dice.one_in(8):
            tail, head = HUB, HUB + 1
        rows.append((tail, SINK if head == HUB + 1 else head - 1, 0, 2, dice.between(*FAN_COSTS)))
    rows.append((HUB, SINK, 0, 1, 0))
    if PARALLEL_ARCS in room.rules.banned:
        rows = list({row[:2]: row for row in rows}.values())
    return _network(room, HUB + max(tails, heads), rows)


def _short_route(room: Room, _: Dice) -> Problem:
    return _route(room, 2, cost=3)


def _idle(room: Room, dice: Dice) -> Problem:
    return _network(room, room.rules.vertices[1], list(_short_route(room, dice).rows()))


# Those that need no size come first. For the last two, the family's shape fills the room.
LOADS: dict[str, Callable[[Room, Dice], Problem]] = {
    "flow": _flow,
    "total": lambda room, _: _total(room, 1),
    "path-cost": lambda room, _: _route(room, room.steps, cost=room.most_cost(room.steps)),
    "capacity": lambda room, _: _route(room, 2, flow=3, cost=3, width=room.rules.bound[1]),
    "cost": lambda room, _: _route(room, 1, cost=room.most_cost(1)),
    "excess": lambda room, _: _route(room, 2, room.most_flow(2)),
    "negative-total": lambda room, _: _total(room, -1),
    "potential": _potential,
    "idle-vertices": _idle,
    "path-length": lambda room, _: _route(room, room.steps, cost=room.steps),
    "in-degree": lambda room, dice: _fan(room, dice, tails=room.rules.vertices[1] - HUB),
    "out-degree": lambda room, dice: _fan(room, dice, heads=room.rules.vertices[1] - HUB),
    "parallel-arcs": _fan,
    "vertices": _short_route,
    "arcs": _short_route,
}
