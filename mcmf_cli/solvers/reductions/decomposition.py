"""A flow as paths and cycles."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mcmf_cli.model import Problem


class Path(NamedTuple):
    """`amount` units go along it, each for `cost`. An arc of negative flow is walked backwards."""

    amount: int
    cost: int
    arcs: tuple[int, ...]
    vertices: tuple[int, ...]  # one more than the arcs

    @property
    def is_cycle(self) -> bool:
        return self.vertices[0] == self.vertices[-1]


class Decomposition:
    """Each piece empties an arc or balances a vertex, so there are at most n + m."""

    def __init__(self, problem: Problem, flows: Sequence[int]) -> None:
        self.problem = problem
        self.left = list(flows)
        self.surplus = [0] * problem.n  # the net outflow that is not yet on a path
        self.ways: list[list[int]] = [[] for _ in range(problem.n)]  # the earliest arc last
        for arc in reversed(range(problem.m)):
            if flow := flows[arc]:
                tail, head = problem.tail[arc], problem.head[arc]
                self.ways[tail if flow > 0 else head].append(arc)
                self.surplus[tail] += flow
                self.surplus[head] -= flow

    def __iter__(self) -> Iterator[Path]:
        for start in range(self.problem.n):
            while self.surplus[start] > 0:
                yield self._walk(start)
        for start in range(self.problem.n):
            while self._next_arc(start) is not None:
                yield self._walk(start)

    def _next_arc(self, v: int) -> int | None:
        ways = self.ways[v]
        while ways and self.left[ways[-1]] == 0:
            ways.pop()
        return ways[-1] if ways else None

    def _walk(self, v: int) -> Path:
        """Follow the flow to a vertex that is owed some, or until the walk meets itself."""
        arcs: list[int] = []
        place: dict[int, int] = {}
        while v not in place and self.surplus[v] >= 0:
            place[v] = len(arcs)
            arc = self._next_arc(v)
            assert arc is not None  # what enters a vertex that is owed nothing leaves it
            arcs.append(arc)
            v = self.problem.head[arc] if self.left[arc] > 0 else self.problem.tail[arc]
        begin = place.get(v, 0)
        return self._take(arcs[begin:], [*list(place)[begin:], v])

    def _take(self, arcs: list[int], vertices: list[int]) -> Path:
        first, last = vertices[0], vertices[-1]
        amount = min(abs(self.left[arc]) for arc in arcs)
        if first != last:
            amount = min(amount, self.surplus[first], -self.surplus[last])
        self.surplus[first] -= amount
        self.surplus[last] += amount
        cost = 0
        for arc in arcs:
            sign = 1 if self.left[arc] > 0 else -1
            self.left[arc] -= sign * amount
            cost += sign * self.problem.cost[arc]
        return Path(amount, cost, tuple(arcs), tuple(vertices))
