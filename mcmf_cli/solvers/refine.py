"""One phase of cost scaling: make a pseudoflow into an ε-optimal flow, by push and relabel."""

from __future__ import annotations

from mcmf_cli.native import (
    ArcRef,
    Arcs,
    Index,
    Indices,
    Long,
    Memory,
    Wide,
    Wides,
    cython,
    new_indices,
    new_wides,
)
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.price_update import PriceUpdate
from mcmf_cli.solvers.residual import Residual
from mcmf_cli.solvers.width import price_drop


@cython.final
@cython.cclass
class Refiner:
    """An arc is admissible when it has room and a negative reduced cost."""

    graph: Residual
    monitor: Monitor
    update: PriceUpdate
    memory: Memory
    n: Index
    first: Indices
    arcs: Arcs
    excess: Wides
    price: Wides
    scale: Wide
    epsilon: Wide
    current: Indices  # no arc of v before current[v] is admissible
    queue: Indices  # a ring of the vertices with an excess
    front: Index
    back: Index
    pushes: Long
    relabels: Long

    def __init__(self, graph: Residual, largest_cost: Wide, monitor: Monitor) -> None:
        self.graph = graph
        self.monitor = monitor
        self.update = PriceUpdate(graph, -price_drop(graph.n, largest_cost))
        self.memory = []
        self.n = graph.n
        self.first = graph.first
        self.arcs = graph.arcs
        self.excess = graph.circulation.excess
        self.price = new_wides(self.memory, self.n)
        self.scale = self.n + 1
        self.current = new_indices(self.memory, self.n)
        self.queue = new_indices(self.memory, self.n + 1)
        self.front = self.back = self.pushes = self.relabels = 0

    @cython.cfunc
    def refine(self, shift: Index) -> None:
        self.epsilon = cython.cast(Wide, 1) << shift
        self.saturate()
        for v in range(self.n):
            if self.excess[v] > 0:
                self.enqueue(v)
        next_update: Long = 0
        while self.front != self.back:
            if self.relabels >= next_update:
                self.monitor.poll()
                self.update.run(self.price, shift)
                for v in range(self.n):
                    self.current[v] = self.first[v]
                next_update = self.relabels + self.n
            v = self.queue[self.front]
            self.front = self.front + 1 if self.front < self.n else 0
            self.discharge(v)

    @cython.cfunc
    def saturate(self) -> None:
        for v in range(self.n):
            for a in range(self.first[v], self.first[v + 1]):
                arc: ArcRef = cython.address(self.arcs[a])
                if arc.room > 0 and self.threshold(arc) - self.price[v] > self.epsilon:
                    self.push(v, arc, arc.room)

    @cython.cfunc
    @cython.inline
    def threshold(self, arc: ArcRef) -> Wide:
        """The price of its tail below which the arc has a negative reduced cost."""
        return self.price[arc.head] - self.scale * arc.cost

    @cython.cfunc
    @cython.inline
    def enqueue(self, v: Index) -> None:
        self.queue[self.back] = v
        self.back = self.back + 1 if self.back < self.n else 0

    @cython.cfunc
    @cython.inline
    def push(self, v: Index, arc: ArcRef, amount: Wide) -> None:
        arc.room -= amount
        self.arcs[arc.mate].room += amount
        self.excess[v] -= amount
        self.excess[arc.head] += amount
        self.pushes += 1

    @cython.cfunc
    def discharge(self, v: Index) -> None:
        while True:
            for a in range(self.current[v], self.first[v + 1]):
                arc: ArcRef = cython.address(self.arcs[a])
                if arc.room > 0 and self.price[v] < self.threshold(arc):
                    amount: Wide = min(self.excess[v], cython.cast(Wide, arc.room))
                    self.push(v, arc, amount)
                    if 0 < self.excess[arc.head] <= amount:
                        self.enqueue(arc.head)
                    if self.excess[v] == 0:
                        self.current[v] = a
                        return
            self.relabel(v)

    @cython.cfunc
    def relabel(self, v: Index) -> None:
        best: Wide = 4 * self.update.floor - 1
        for a in range(self.first[v], self.first[v + 1]):
            arc: ArcRef = cython.address(self.arcs[a])
            if arc.room > 0:
                best = max(best, self.threshold(arc))
        self.price[v] = best - self.epsilon
        self.current[v] = self.first[v]
        self.relabels += 1
