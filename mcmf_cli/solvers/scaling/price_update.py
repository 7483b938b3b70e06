"""The global price update: many relabels at once, by a search back from the deficits."""

from __future__ import annotations

from mcmf_cli.native.types import (
    ArcRef,
    Arena,
    Flag,
    Index,
    Indices,
    Wide,
    cython,
    inlined,
    prefetch,
    released,
)
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.graph.ring import Ring
from mcmf_cli.solvers.scaling.prices import Prices

STRAGGLERS_ONE_IN = 40


@cython.final
@cython.cclass
class PriceUpdate(Arena):
    """Dial's shortest paths, in units of ε, with a bucket for each rank.

    A residual arc with reduced cost r has length floor(r / ε) + 1 >= 0. Lowering each price by ε
    times the distance to a deficit, or by any common cap on that, keeps the flow ε-optimal and
    gives each vertex within the cap an admissible path to a deficit.
    """

    graph: Residual
    prices: Prices
    ranks: Index
    rank: Indices
    ready: Ring  # the vertices of the rank being scanned
    bucket: Indices  # for each later rank, its newest entry, or 0
    entries: Indices  # pairs: a vertex, and the entry before it in its bucket
    used: Index
    ran_dry: Flag  # whether the last search ended with many an excess out of reach
    top: Index  # the highest rank with an entry

    def __init__(self, graph: Residual, prices: Prices) -> None:
        self.graph = graph
        self.prices = prices
        self.ranks = 2 * graph.n + 1024
        self.rank = self.new_indices(graph.n)
        self.ready = Ring(graph.n)
        self.bucket = self.new_indices(self.ranks)
        self.entries = self.new_unset_indices(2 * graph.size + 2)  # at most one an arc

    @released
    def run(self, shift: Index) -> None:
        """Update the prices for ε = 2^shift."""
        headroom: Wide = (self.prices.lowest() + (self.prices.limit >> 1)) >> shift
        if headroom <= 0:
            self.prices.run_out()
            return
        level = self.search(min(headroom, cython.cast(Wide, self.ranks)), shift)
        price = self.prices.of
        for v in range(self.graph.n):
            price[v] -= cython.cast(Wide, min(self.rank[v], level)) << shift
        for rank in range(self.top + 1):
            self.bucket[rank] = 0

    @inlined
    def search(self, cap: Index, shift: Index) -> Index:
        """Rank vertices until nearly every excess has been reached, and return the last rank.

        The last few are often far out, and would make the search cover the whole graph.
        """
        excess = self.graph.circulation.excess
        waiting: Index = 0
        self.ready.clear()
        self.used = self.top = 0
        self.ran_dry = False
        for v in range(self.graph.n):
            self.rank[v] = cap
            waiting += excess[v] > 0
            if excess[v] < 0:
                self.rank[v] = 0
                self.ready.append(v)
        level: Index = 0
        stragglers = waiting // STRAGGLERS_ONE_IN
        while waiting > stragglers:
            if not self.ready.is_empty():
                v = self.ready.pop()
                waiting -= excess[v] > 0
                self.scan(v, level, shift)
            elif level < self.top:
                level += 1
                self.open_bucket(level)
            else:
                self.ran_dry = True
                return cap
        return level

    @inlined
    def open_bucket(self, level: Index) -> None:
        """An entry is stale if its vertex has since found a lower rank."""
        entry = self.bucket[level]
        while entry > 0:
            if self.rank[self.entries[entry]] == level:
                self.ready.append(self.entries[entry])
            entry = self.entries[entry + 1]

    @inlined
    def scan(self, v: Index, level: Index, shift: Index) -> None:
        arcs, price, ranks, scale = self.graph.arcs, self.prices.of, self.rank, self.prices.scale
        own = price[v]
        for a in range(self.graph.first[v], self.graph.end[v]):
            arc: ArcRef = cython.address(arcs[a])
            rank: Wide = level + ((price[arc.head] - own - scale * arc.cost) >> shift) + 1
            if (arc.room < arc.span) & (rank < ranks[arc.head]):
                ranks[arc.head] = rank
                prefetch(cython.address(arcs[self.graph.first[arc.head]]))
                prefetch(cython.address(arcs[self.graph.end[arc.head] - 1]))
                if rank == level:
                    self.ready.append(arc.head)
                else:
                    self.enter(arc.head, rank)

    @inlined
    def enter(self, v: Index, rank: Index) -> None:
        self.used += 2
        self.entries[self.used] = v
        self.entries[self.used + 1] = self.bucket[rank]
        self.bucket[rank] = self.used
        self.top = max(self.top, rank)
