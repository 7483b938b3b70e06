"""Successive shortest paths, with Dijkstra's algorithm on potentials.

One search for each augmentation, and there can be exponentially many (Zadeh's networks).
"""

from __future__ import annotations

from mcmf_cli.model import Problem, Solution
from mcmf_cli.native.types import Index, Indices, Wide, Wides, cython
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.textbook.base import TextbookSolver

FIRST_ROUNDS = 50  # of Bellman-Ford; with a negative cycle, none is enough


@cython.cclass
class ShortestPaths(TextbookSolver):
    """Invariant: every arc with at least `delta` of room has a reduced cost >= 0."""

    potential: Wides
    distance: Wides
    winner: Indices  # a tournament tree: leaf n + v holds v while it is open, and else -1

    def __init__(self, problem: Problem, monitor: Monitor) -> None:
        TextbookSolver.__init__(self, problem, monitor)
        self.potential = self.new_wides(self.n)
        self.distance = self.new_wides(self.n)
        self.winner = self.new_indices(2 * self.n + 2)

    @cython.cfunc
    def optimize(self) -> None:
        """Starts again from the lower bounds, with potentials that leave few arcs negative."""
        for k in range(self.size >> 1):
            self.send(2 * k + 1, self.room[2 * k + 1])
        if not self.try_distances(self.potential, 1, FIRST_ROUNDS):
            for v in range(self.n):
                self.potential[v] = 0
        self.route(1)

    @cython.cfunc
    def find_potentials(self, distance: Wides) -> None:
        """Searches once from the virtual vertex. It meets no deficit, so it reaches everything."""
        self.clear_search()
        for v in range(self.n):
            self.open(v, -self.potential[v], -1)
        self.search(1)
        for v in range(self.n):
            distance[v] = self.distance[v] + self.potential[v]

    @cython.cfunc
    def route(self, delta: Wide) -> None:
        """Saturate what breaks the invariant, then send excess back in amounts >= delta."""
        for a in range(self.size):
            if self.room[a] >= delta and self.reduced_cost(a) < 0:
                self.send(a, self.room[a])
        while (sink := self.nearest_deficit(delta)) >= 0:
            reach: Wide = self.distance[sink]
            for v in range(self.n):
                self.potential[v] += min(self.distance[v], reach) if self.marked[v] else reach
            self.augment(sink)
            self.monitor.count("augmentations", 1)

    @cython.cfunc
    def reduced_cost(self, a: Index) -> Wide:
        return self.cost[a] + self.potential[self.head[a ^ 1]] - self.potential[self.head[a]]

    @cython.cfunc
    def nearest_deficit(self, delta: Wide) -> Index:
        self.clear_search()
        for v in range(self.n):
            if self.excess[v] >= delta:
                self.open(v, 0, -1)
        return self.search(delta)

    @cython.cfunc
    def clear_search(self) -> None:
        for node in range(2 * self.n + 2):
            self.winner[node] = -1
        for v in range(self.n):
            self.marked[v] = 0

    @cython.cfunc
    def search(self, delta: Wide) -> Index:
        while self.winner[1] >= 0:
            v = self.winner[1]
            if self.excess[v] <= -delta:
                return v
            self.close(v)
            a = self.first[v]
            while a >= 0:
                if self.room[a] >= delta:
                    w = self.head[a]
                    through: Wide = self.distance[v] + self.reduced_cost(a)
                    if not self.marked[w] or through < self.distance[w]:
                        self.open(w, through, a)
                a = self.following[a]
        return -1

    @cython.cfunc
    def open(self, v: Index, distance: Wide, via: Index) -> None:
        self.marked[v], self.distance[v], self.via[v] = 1, distance, via
        node = self.n + v
        while node >= 1 and (self.winner[node] < 0 or distance <= self.distance[self.winner[node]]):
            self.winner[node] = v
            node >>= 1

    @cython.cfunc
    def close(self, v: Index) -> None:
        node = self.n + v
        self.winner[node] = -1
        while node > 1:
            one, other = self.winner[node], self.winner[node ^ 1]
            node >>= 1
            lost = one < 0 or (other >= 0 and self.distance[other] < self.distance[one])
            self.winner[node] = other if lost else one


def solve_by_ssp(problem: Problem, monitor: Monitor) -> Solution:
    return ShortestPaths(problem, monitor).solve()
