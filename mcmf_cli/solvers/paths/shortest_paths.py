"""Successive shortest paths, each search from one excess to the nearest deficit.

A search touches only what is nearer than that deficit, so many short paths cost as little as a few
long ones. Where the paths are both many and long, it soon gives up.

A deficit keeps its first price, and a search leaves every price that it moves within two paths'
costs of one. So all stay within 3nC.
"""

from __future__ import annotations

from mcmf_cli.native.types import (
    ArcRef,
    Arcs,
    Arena,
    Flag,
    Index,
    Indices,
    Long,
    Wide,
    Wides,
    cython,
    inlined,
    released,
)
from mcmf_cli.solvers.graph.heap import UNREACHED, Heap
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.paths.first_prices import FirstPrices

SHORT_PATHS = 10  # passes over the whole graph, for all searches together
MOST_STRETCHES = 1000  # more than a caller's limit on paths, or that one, allows


@cython.final
@cython.cclass
class PathSearch(Arena):
    """Invariant: no arc with room has a negative reduced cost."""

    graph: Residual
    first_prices: FirstPrices
    heap: Heap
    first: Indices
    arcs: Arcs
    excess: Wides
    price: Wides
    distance: Wides  # between searches, all UNREACHED
    via: Indices  # the arc back to where the search came from
    touched: Indices
    count: Index  # of those
    reach: Wide  # the distance of the nearest deficit so far
    sink: Index  # that deficit, or -1
    work: Long
    augmentations: Long

    def __init__(self, graph: Residual) -> None:
        self.graph = graph
        self.first_prices = FirstPrices(graph)
        self.heap = Heap(graph.n)
        self.first, self.arcs, self.excess = graph.first, graph.arcs, graph.circulation.excess
        self.price = self.new_wides(graph.n)
        self.distance = self.new_wides(graph.n)
        self.via = self.new_indices(graph.n)
        self.touched = self.new_indices(graph.n)
        self.work = self.augmentations = 0
        for v in range(graph.n):
            self.distance[v] = UNREACHED

    @released
    def run(self, few_paths: Long) -> Flag:
        """Says whether it finished."""
        return self.first_prices.find(self.price) and self.send_all(few_paths)

    @released
    def send_all(self, few_paths: Long) -> Flag:
        """Gives False as soon as the paths look neither few nor short."""
        left = left_before = self.graph.circulation.total_excess()
        whole: Long = self.graph.n + self.graph.size
        work_before: Long = 0
        paths_before: Long = 0
        for source in range(self.graph.n):
            while self.excess[source] > 0:
                if not self.find_path(source):  # infeasible, which a maximum flow proves better
                    return False
                left -= self.augment(source)
                if (work := self.work - work_before) <= whole >> 3:
                    continue
                self.graph.pulse.spend(work)
                # At the pace of this last stretch, the rest takes so many more like it.
                more: Wide = min(left // (left_before - left), cython.cast(Wide, MOST_STRETCHES))
                paths: Wide = self.augmentations + more * (self.augmentations - paths_before)
                if paths > few_paths and self.work + more * work > SHORT_PATHS * whole and left > 0:
                    return False
                left_before, work_before, paths_before = left, self.work, self.augmentations
        return True

    @inlined
    def find_path(self, source: Index) -> Flag:
        """Finds a shortest path to a deficit, and makes it tight. With none, the search ends."""
        self.search(source)
        if self.sink >= 0:
            self.update_prices()
        return self.sink >= 0

    @inlined
    def search(self, source: Index) -> None:
        """Dijkstra's algorithm. Nothing at or beyond the nearest deficit so far is queued."""
        self.heap.restart(0)
        self.sink, self.count = -1, 1
        self.touched[0], self.distance[source] = source, 0
        self.scan(source)
        while not self.heap.is_empty():
            v = self.heap.pop()
            if self.sink >= 0 and self.distance[v] >= self.reach:
                return
            self.scan(v)

    @inlined
    def scan(self, v: Index) -> None:
        distance, price = self.distance, self.price
        base: Wide = distance[v] + price[v]
        self.work += 1 + self.first[v + 1] - self.first[v]
        for a in range(self.first[v], self.first[v + 1]):
            arc: ArcRef = cython.address(self.arcs[a])
            w = arc.head
            through: Wide = base + arc.cost - price[w]
            if (arc.room > 0) & ((distance[w] < 0) | (through < distance[w])):
                if self.sink < 0 or through < self.reach:
                    self.improve(w, through, arc.mate)

    @inlined
    def improve(self, v: Index, distance: Wide, via: Index) -> None:
        if self.distance[v] == UNREACHED:
            self.touched[self.count] = v
            self.count += 1
        self.distance[v], self.via[v] = distance, via
        if self.excess[v] < 0:
            self.sink, self.reach = v, distance
        else:
            self.heap.offer(v, distance)

    @inlined
    def update_prices(self) -> None:
        for k in range(self.count):
            v = self.touched[k]
            self.price[v] += min(self.distance[v], self.reach) - self.reach
            self.distance[v] = UNREACHED

    @inlined
    def augment(self, source: Index) -> Wide:
        amount: Wide = min(self.excess[source], -self.excess[self.sink])
        amount = min(amount, self.graph.path_room(self.via, source, self.sink))
        self.graph.send_along(self.via, source, self.sink, amount)
        self.excess[source] -= amount
        self.excess[self.sink] += amount
        self.augmentations += 1
        return amount
