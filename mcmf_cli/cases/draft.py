"""A random problem in the making, which stays within a judge's limits."""

from __future__ import annotations

import random
from collections.abc import Sequence
from typing import TypeVar

from mcmf_cli.formats.rules import Rules, clip
from mcmf_cli.model import Problem, column

Item = TypeVar("Item")


class Dice:
    """Uses only the Mersenne Twister's raw bits, which no platform or Python release changes."""

    def __init__(self, *seed: object) -> None:
        self._bits = random.Random(" ".join(map(str, seed))).getrandbits

    def between(self, least: int, most: int) -> int:
        return least + (self._bits(64) * (most - least + 1) >> 64)

    def one_in(self, count: int) -> bool:
        return self.between(1, count) == 1

    def pick(self, items: Sequence[Item]) -> Item:
        return items[self.between(0, len(items) - 1)]

    def shuffled(self, items: Sequence[Item]) -> list[Item]:
        result = list(items)
        for i in range(len(result) - 1, 0, -1):
            j = self.between(0, i)
            result[i], result[j] = result[j], result[i]
        return result


class Draft(Dice):
    """A b-flow of n vertices and at most m arcs. Arcs that matter most are added first."""

    def __init__(self, n: int, m: int, rules: Rules, *seed: object) -> None:
        super().__init__(*seed)
        self.n = n
        self.rules = rules
        self.missing = m if n > (not rules.loops) else 0  # arcs still to add
        self.most_supply = rules.supply[1] or rules.bound[1]
        self.supply = [0] * n
        self.is_clipped = False  # whether the rules have changed a number that the family chose
        self._numbers = column()

    def problem(self) -> Problem:
        return Problem(column(self.supply), (self._numbers[k::5] for k in range(5)))

    def ends(self) -> tuple[int, int]:
        """Gives two different vertices, where there are two."""
        tail = self.between(0, self.n - 1)
        return tail, (tail + self.between(1, max(1, self.n - 1))) % self.n

    def cost(self, least: int, most: int) -> int:
        return self.between(clip(least, self.rules.cost), clip(most, self.rules.cost))

    def bound(self, least: int, most: int) -> int:
        return self.between(clip(least, self.rules.bound), clip(most, self.rules.bound))

    def arc(self, tail: int, head: int, upper: int, cost: int, lower: int = 0) -> None:
        if self.takes(tail, head):
            self._add(tail, head, lower, upper, cost)

    def takes(self, tail: int, head: int) -> bool:
        """Says whether the next arc may have these ends."""
        return self.missing > 0 and (tail != head or self.rules.loops)

    def _add(self, tail: int, head: int, lower: int, upper: int, cost: int) -> None:
        self.missing -= 1
        allowed = clip(upper, self.rules.bound), clip(cost, self.rules.cost)
        self.is_clipped |= allowed != (upper, cost)
        self._numbers.extend((tail, head, lower, *allowed))

    def can_ship(self, source: int, sink: int, amount: int) -> bool:
        most = self.most_supply
        return source == sink or (
            -most <= self.supply[source] + amount <= most
            and -most <= self.supply[sink] - amount <= most
        )

    def ship(self, source: int, sink: int, amount: int) -> None:
        self.supply[source] += amount
        self.supply[sink] -= amount

    def carry(self, tail: int, head: int, values: Sequence[int], cost: int) -> None:
        """Adds an arc with a hidden flow, so the problem stays feasible: (lower, flow, upper)."""
        if not self.takes(tail, head):
            return
        lower, flow, upper = values
        if not self.can_ship(tail, head, flow):
            lower, flow, upper = min(lower, 0), 0, max(upper, 0)
        self.ship(tail, head, flow)
        self._add(tail, head, lower, upper, cost)
