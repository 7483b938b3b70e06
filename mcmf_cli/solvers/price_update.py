"""The global price update: many relabels at once, by a search back from the deficits."""

from __future__ import annotations

from mcmf_cli.native import ArcRef, Index, Indices, Memory, Wide, Wides, cython, new_indices
from mcmf_cli.solvers.residual import Residual


@cython.final
@cython.cclass
class PriceUpdate:
    """Dial's shortest paths, in units of ε, with a ring of vertices for each rank.

    A residual arc with reduced cost r has length floor(r / ε) + 1 >= 0. Lowering each price by ε
    times the distance to a deficit, or by any common cap on that, keeps the flow ε-optimal and
    gives each vertex within the cap an admissible path to a deficit.
    """

    graph: Residual
    memory: Memory
    price: Wides
    floor: Wide  # no price is lowered past this; see width.py
    ranks: Index
    rank: Indices
    after: Indices  # the rings: vertices first, then one sentinel for each rank
    before: Indices

    def __init__(self, graph: Residual, floor: Wide) -> None:
        self.graph = graph
        self.memory = []
        self.floor = floor
        self.ranks = 2 * graph.n + 64
        self.rank = new_indices(self.memory, graph.n)
        self.after = new_indices(self.memory, graph.n + self.ranks + 1)
        self.before = new_indices(self.memory, graph.n + self.ranks + 1)

    @cython.cfunc
    def run(self, price: Wides, shift: Index) -> None:
        """Update the prices for ε = 2^shift."""
        n = self.graph.n
        excess = self.graph.circulation.excess
        self.price = price
        lowest: Wide = 0
        for v in range(n):
            lowest = min(lowest, price[v])
        if lowest <= self.floor:
            return
        cap: Index = min((lowest - self.floor) >> shift, cython.cast(Wide, self.ranks))
        for v in range(n + cap + 1):
            self.after[v] = v
            self.before[v] = v
        waiting: Index = 0
        for v in range(n):
            self.rank[v] = cap
            waiting += excess[v] > 0
            if excess[v] < 0:
                self.move(v, 0)
        level: Index = 0
        while level < cap and waiting > 0:
            v = self.after[n + level]
            if v >= n:
                level += 1
                continue
            self.unlink(v)
            waiting -= excess[v] > 0
            self.scan(v, level, shift)
        for v in range(n):
            price[v] -= cython.cast(Wide, min(self.rank[v], level)) << shift

    @cython.cfunc
    @cython.inline
    def scan(self, v: Index, level: Index, shift: Index) -> None:
        scale: Wide = self.graph.n + 1
        for a in range(self.graph.first[v], self.graph.first[v + 1]):
            arc: ArcRef = cython.address(self.graph.arcs[a])
            if arc.room < arc.span:
                reduced: Wide = self.price[arc.head] - self.price[v] - scale * arc.cost
                rank: Wide = level + (reduced >> shift) + 1
                if rank < self.rank[arc.head]:
                    self.move(arc.head, rank)

    @cython.cfunc
    @cython.inline
    def unlink(self, v: Index) -> None:
        self.after[self.before[v]] = self.after[v]
        self.before[self.after[v]] = self.before[v]

    @cython.cfunc
    @cython.inline
    def move(self, v: Index, rank: Index) -> None:
        self.unlink(v)
        self.rank[v] = rank
        sentinel = self.graph.n + rank
        self.after[v] = self.after[sentinel]
        self.before[v] = sentinel
        self.before[self.after[v]] = v
        self.after[sentinel] = v
