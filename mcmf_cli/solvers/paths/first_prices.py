"""Prices under which no arc with room is negative, where they are quick to find."""

from __future__ import annotations

from mcmf_cli.native.types import (
    ArcRef,
    Arena,
    Flag,
    Index,
    Indices,
    Long,
    Wide,
    Wides,
    cython,
    inlined,
)
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.graph.ring import Ring
from mcmf_cli.solvers.graph.topological import TopologicalOrder

PASSES = 4  # over the whole graph, before Bellman-Ford gives up


@cython.final
@cython.cclass
class FirstPrices(Arena):
    """Bellman-Ford from a topological order, so that one pass does where there is no cycle."""

    graph: Residual
    is_queued: Indices
    order: TopologicalOrder
    queue: Ring

    def __init__(self, graph: Residual) -> None:
        self.graph = graph
        self.is_queued = self.new_indices(graph.n)
        self.order = TopologicalOrder(graph, graph.size)
        self.queue = Ring(graph.n)

    @inlined
    def find(self, price: Wides) -> Flag:
        """The prices start as zeros, and the flow at its lower bounds."""
        if not self.has_negative_arc():
            return True
        least: Wide = -self.graph.n * self.graph.largest_cost()  # or else a cycle is negative
        self.order.sort_through_cycles()
        for k in range(self.graph.n):
            self.enqueue(self.order.vertices[k])
        budget: Long = PASSES * (cython.cast(Long, self.graph.n) + self.graph.size)
        while budget >= 0 and not self.queue.is_empty():
            v = self.queue.pop()
            self.is_queued[v] = False
            budget -= 1 + self.graph.degree(v)
            self.lower_heads(v, price)
            if price[v] < least:
                return False
        return self.queue.is_empty()

    @inlined
    def has_negative_arc(self) -> Flag:
        found: Flag = False
        for a in range(self.graph.size):
            found |= (self.graph.arcs[a].room > 0) & (self.graph.arcs[a].cost < 0)
        return found

    @inlined
    def lower_heads(self, v: Index, price: Wides) -> None:
        for a in range(self.graph.first[v], self.graph.first[v + 1]):
            arc: ArcRef = cython.address(self.graph.arcs[a])
            if (arc.room > 0) & (price[v] + arc.cost < price[arc.head]):
                price[arc.head] = price[v] + arc.cost
                self.enqueue(arc.head)

    @inlined
    def enqueue(self, v: Index) -> None:
        if not self.is_queued[v]:
            self.is_queued[v] = True
            self.queue.append(v)
