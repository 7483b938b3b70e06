"""Kernels' loops that the interpreter has built in."""

from __future__ import annotations

from collections import deque
from heapq import heappop, heappush
from operator import add, gt, mul
from typing import TYPE_CHECKING

from mcmf_cli.model import column

if TYPE_CHECKING:
    from mcmf_cli.model import Column
    from mcmf_cli.solvers.graph.circulation import Circulation


class Heap:
    """An item is key * n + vertex, and only a vertex's latest counts. Ties go on a stack."""

    def __init__(self, n: int) -> None:
        self.n = n
        self.latest: list[int | None] = [0] * n
        self.restart(0)

    def restart(self, floor: int) -> None:
        self.items: list[int] = []
        self.stack: list[int] = []
        self.floor = floor

    def offer(self, v: int, key: int) -> None:
        if key <= self.floor:
            self.latest[v] = None
            self.stack.append(v)
        else:
            self.latest[v] = key = key * self.n + v
            heappush(self.items, key)

    def is_empty(self) -> bool:
        return not (self.stack or self.refill())

    def refill(self) -> bool:
        while self.items:
            item = heappop(self.items)
            if self.latest[item % self.n] == item:
                self.floor = item // self.n
                self.stack.append(item % self.n)
                return True
        return False

    def pop(self) -> int:
        """Only after `is_empty`."""
        return self.stack.pop()


class Ring(deque[int]):
    def __init__(self, n: int) -> None:
        pass

    def is_empty(self) -> bool:
        return not self

    def pop(self) -> int:  # type: ignore[override]
        return self.popleft()


def flows(self: Circulation) -> Column:
    values = map(add, self.lower, self.flow)
    return list(values) if isinstance(self.upper, list) else column(values)


def total_cost(self: Circulation) -> int:
    return sum(map(mul, self.flows(), self.cost))


def load_wides(wides: list[int], values: Column) -> None:
    wides[:] = values


def picked(values: Column, places: Column) -> Column:
    result = values[:0]
    result.extend(map(values.__getitem__, places))
    return result


def split(numbers: Column, start: int, count: int, width: int) -> list[Column]:
    return [column(numbers[start + k : start + count * width : width]) for k in range(width)]


def magnitude(values: Column) -> int:
    return max(map(abs, values), default=0)


def first_outside(values: Column, least: int, most: int) -> int:
    if not values or least <= min(values) <= max(values) <= most:
        return -1
    return [least <= each <= most for each in values].index(False)


def first_crossed(lower: Column, upper: Column, uncapped: bool) -> int:
    if not any(map(gt, lower, upper)):
        return -1
    pairs = enumerate(zip(lower, upper, strict=True))
    return next((a for a, (x, y) in pairs if x > y and not (uncapped and (x, y) == (0, -1))), -1)
