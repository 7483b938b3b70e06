"""Price refinement: make a nearly ε-optimal flow ε-optimal by raising prices, with no refine.

This is Bellman-Ford with Tarjan's subtree disassembly, which meets a negative cycle as soon as it
closes. The cycle is cancelled and the search goes on, so a few wrong cycles cost far less than a
phase, which disturbs the whole graph. Many cost far more, so the search has a budget.
"""

from __future__ import annotations

from mcmf_cli.native.types import (
    ArcRef,
    Arena,
    Flag,
    Flow,
    Index,
    Indices,
    Long,
    Wide,
    cython,
    inlined,
    released,
)
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.graph.ring import Ring
from mcmf_cli.solvers.scaling.prices import Prices

LOOSE = -1  # the depth of a vertex that is in no tree


@cython.final
@cython.cclass
class PriceRefinement(Arena):
    """A forest records which vertex last raised which. Each tree is a ring, in preorder."""

    graph: Residual
    prices: Prices
    via: Indices  # the arc from a vertex's parent to it; its mate has room
    depth: Indices
    after: Indices
    before: Indices
    stale: Indices  # raised, and not scanned since
    queued: Indices
    queue: Ring
    budget: Long
    out_of_room: Flag
    cycles: Long

    def __init__(self, graph: Residual, prices: Prices) -> None:
        self.graph = graph
        self.prices = prices
        self.via = self.new_indices(graph.n)
        self.depth = self.new_indices(graph.n)
        self.after = self.new_indices(graph.n)
        self.before = self.new_indices(graph.n)
        self.stale = self.new_indices(graph.n)
        self.queued = self.new_indices(graph.n)
        self.queue = Ring(graph.n)
        self.cycles = 0
        self.out_of_room = False

    @released
    def run(self, epsilon: Wide, scans: Long) -> Flag:
        """Try, within so many vertex scans, on the arcs that are not fixed."""
        n = self.graph.n
        work: Long = n
        for v in range(n):
            self.stale[v], self.queued[v] = 1, 0
            work += self.graph.end[v] - self.graph.first[v]
        self.budget = (work // max(n, 1) + 1) * scans
        self.queue.clear()
        while self.plant_stale_vertices():
            while not self.queue.is_empty():
                v = self.queue.pop()
                self.queued[v] = 0
                if self.depth[v] != LOOSE:  # or else an ancestor is about to raise it again
                    before = self.budget
                    self.scan(v, epsilon)
                    self.graph.pulse.spend(before - self.budget)
                if self.budget < 0:
                    if self.out_of_room:
                        self.prices.run_out()
                    return False
        return True

    @inlined
    def plant_stale_vertices(self) -> Flag:
        """Plants all at first, and later those whose raise a cancelled cycle has cut off."""
        for v in range(self.graph.n):
            if self.stale[v]:
                self.plant(v)
                self.enqueue(v)
        self.budget -= self.graph.n >> 3
        return not self.queue.is_empty()

    @inlined
    def plant(self, v: Index) -> None:
        self.depth[v], self.after[v], self.before[v] = 0, v, v

    @inlined
    def enqueue(self, v: Index) -> None:
        if not self.queued[v]:
            self.queued[v] = 1
            self.queue.append(v)

    @inlined
    def scan(self, v: Index, epsilon: Wide) -> None:
        """Raise the tail of each arc into v that is a violation."""
        arcs, price, scale = self.graph.arcs, self.prices.of, self.prices.scale
        self.stale[v] = 0
        self.budget -= 1 + self.graph.end[v] - self.graph.first[v]
        base: Wide = price[v] - epsilon
        for a in range(self.graph.first[v], self.graph.end[v]):
            arc: ArcRef = cython.address(arcs[a])
            needed: Wide = base + scale * arc.cost
            while (arc.room < arc.span) & (price[arc.head] < needed):
                self.disassemble(arc.head)
                if self.depth[v] == LOOSE:  # so v was below the head
                    self.cancel(v, a)
                    self.plant(v)
                elif needed > self.prices.limit >> 1:
                    self.budget, self.out_of_room = -1, True
                    return
                else:
                    price[arc.head] = needed
                    self.graft(v, a)

    @inlined
    def disassemble(self, root: Index) -> None:
        """Make every vertex below this one loose."""
        if self.depth[root] != LOOSE:
            v = self.after[root]
            while self.depth[v] > self.depth[root]:
                self.depth[v] = LOOSE
                v = self.after[v]
            self.after[root], self.before[v] = v, root

    @inlined
    def graft(self, parent: Index, a: Index) -> None:
        """Make the arc's head, which has no children, the parent's first child."""
        v = self.graph.arcs[a].head
        if self.depth[v] != LOOSE:
            self.after[self.before[v]] = self.after[v]
            self.before[self.after[v]] = self.before[v]
        self.via[v], self.depth[v], self.stale[v] = a, self.depth[parent] + 1, 1
        self.after[v], self.before[v] = self.after[parent], parent
        self.before[self.after[v]] = v
        self.after[parent] = v
        self.enqueue(v)

    @inlined
    def cancel(self, bottom: Index, closing: Index) -> None:
        """Fill the cycle that runs up the tree from `bottom` and back against the closing arc."""
        arcs = self.graph.arcs
        top = arcs[closing].head
        amount: Flow = arcs[arcs[closing].mate].room
        v = bottom
        while v != top:
            upward: ArcRef = cython.address(arcs[arcs[self.via[v]].mate])
            amount = min(amount, upward.room)
            v = upward.head
        a = closing
        v = bottom
        while True:
            arcs[a].room += amount
            arcs[arcs[a].mate].room -= amount
            if v == top:
                break
            a = self.via[v]
            v = arcs[arcs[a].mate].head
        self.cycles += 1
