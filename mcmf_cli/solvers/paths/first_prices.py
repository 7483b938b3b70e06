"""Prices under which no arc with room is negative, where they are quick to find."""

from __future__ import annotations

from mcmf_cli.native.types import (
    ArcRef,
    Flag,
    Index,
    Indices,
    Long,
    Memory,
    Wide,
    Wides,
    cython,
    inlined,
    new_indices,
)
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.graph.ring import Ring

PASSES = 4  # over the whole graph, before Bellman-Ford gives up


@cython.final
@cython.cclass
class FirstPrices:
    """Bellman-Ford from a topological order, so that one pass does where there is no cycle."""

    graph: Residual
    memory: Memory
    waiting: Indices  # first a vertex's arcs from unordered vertices; then whether it is queued
    order: Indices
    queue: Ring

    def __init__(self, graph: Residual) -> None:
        self.graph = graph
        self.memory = []
        self.waiting = new_indices(self.memory, graph.n)
        self.order = new_indices(self.memory, graph.n)
        self.queue = Ring(graph.n)

    @inlined
    def find(self, price: Wides) -> Flag:
        """The prices start as zeros."""
        if not self.has_negative_arc():
            return True
        least: Wide = -self.graph.n * self.graph.largest_cost()  # or else a cycle is negative
        self.queue_in_order()
        budget: Long = PASSES * (cython.cast(Long, self.graph.n) + self.graph.size)
        while budget >= 0 and not self.queue.is_empty():
            v = self.queue.pop()
            self.waiting[v] = 0
            budget -= 1 + self.graph.first[v + 1] - self.graph.first[v]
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
    def queue_in_order(self) -> None:
        """Kahn's algorithm. The vertices on and after cycles come last, by their numbers."""
        arcs, first, waiting, order = self.graph.arcs, self.graph.first, self.waiting, self.order
        count: Index = 0
        for v in range(self.graph.n):
            for a in range(first[v], first[v + 1]):
                waiting[v] += arcs[a].room < arcs[a].span
            order[count] = v
            count += waiting[v] == 0
        done: Index = 0
        while done < count:
            v = order[done]
            done += 1
            self.queue.append(v)
            for a in range(first[v], first[v + 1]):
                if arcs[a].room > 0:
                    waiting[arcs[a].head] -= 1
                    if waiting[arcs[a].head] == 0:
                        order[count] = arcs[a].head
                        count += 1
        for v in range(self.graph.n):
            if waiting[v] > 0:
                self.queue.append(v)
            waiting[v] = 1

    @inlined
    def lower_heads(self, v: Index, price: Wides) -> None:
        for a in range(self.graph.first[v], self.graph.first[v + 1]):
            arc: ArcRef = cython.address(self.graph.arcs[a])
            if (arc.room > 0) & (price[v] + arc.cost < price[arc.head]):
                price[arc.head] = price[v] + arc.cost
                if not self.waiting[arc.head]:
                    self.waiting[arc.head] = 1
                    self.queue.append(arc.head)
