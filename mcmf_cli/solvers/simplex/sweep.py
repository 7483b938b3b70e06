"""A second start for network simplex, made in one sweep along the network.

From artificial arcs, a long network becomes feasible a few units a pivot, and each pivot crosses
all of it. A sweep instead takes the vertices from last to first, and each settles its imbalance
with earlier ones: the earliest first, which spares the arcs in between, and over the cheapest arcs.
That leaves at most one arc a vertex between its bounds, which is a basis. On a tree of parallel
arcs with no negative costs it is optimal.
"""

from __future__ import annotations

from mcmf_cli.native.types import (
    ArcRef,
    Flag,
    Index,
    Indices,
    Memory,
    Wide,
    cython,
    inlined,
    new_indices,
)
from mcmf_cli.solvers.graph.heap import Heap
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.simplex.first_basis import hang_by_arc, star
from mcmf_cli.solvers.simplex.spanning_tree import SpanningTree


@cython.final
@cython.cclass
class Sweep:
    """Every arc of the graph starts at a bound."""

    graph: Residual
    memory: Memory
    offers: Heap  # of one vertex's arcs, by their places among them
    beyond: Wide  # every cost
    order: Indices
    rank: Indices  # a vertex's place in that order, from 1
    count: Index
    waiting: Indices  # a vertex's arcs from vertices that have not been scanned
    met: Indices  # the vertices next to scanned ones, in the order in which they became so
    met_count: Index
    via: Indices  # a vertex's arc to its parent, or -1

    def __init__(self, graph: Residual) -> None:
        self.graph = graph
        self.memory = []
        degree: Index = 0
        for v in range(graph.n):
            degree = max(degree, graph.first[v + 1] - graph.first[v])
        self.offers = Heap(degree)
        self.beyond = graph.largest_cost() + 1
        self.order = new_indices(self.memory, graph.n)
        self.rank = new_indices(self.memory, graph.n)
        self.waiting = new_indices(self.memory, graph.n + 1)
        self.met = new_indices(self.memory, graph.n)
        self.via = new_indices(self.memory, graph.n)
        self.count = self.met_count = 0

    @inlined
    def run(self) -> None:
        """Change the graph's flow, and leave as excesses what could not be settled."""
        self.put_in_order()
        for j in range(self.graph.n - 1, -1, -1):
            self.via[self.order[j]] = self.settle(self.order[j])
        self.graph.store()

    @inlined
    def put_in_order(self) -> None:
        """A topological order for as long as there is one, and else breadth first."""
        n, origin = self.graph.n, self.graph.origin
        for v in range(n):
            for a in range(self.graph.first[v], self.graph.first[v + 1]):
                self.waiting[v] += origin[a] < 0
            if self.waiting[v] == 0:
                self.append(v)
        oldest: Index = 0  # in `met`
        unmet: Index = 0
        for done in range(n):
            while done == self.count:
                if oldest < self.met_count:
                    self.append(self.met[oldest])
                    oldest += 1
                else:
                    self.append(unmet)
                    unmet += 1
            self.scan(self.order[done])

    @inlined
    def append(self, v: Index) -> None:
        if self.rank[v] <= 0:
            self.order[self.count] = v
            self.count += 1
            self.rank[v] = self.count

    @inlined
    def scan(self, v: Index) -> None:
        """Until it has a place, a vertex that has been met has the rank -1."""
        for a in range(self.graph.first[v], self.graph.first[v + 1]):
            w = self.graph.arcs[a].head
            if self.rank[w] == 0:
                self.rank[w], self.met[self.met_count] = -1, w
                self.met_count += 1
            self.waiting[w] -= self.graph.origin[a] >= 0
            if self.waiting[w] == 0:
                self.append(w)

    @inlined
    def settle(self, v: Index) -> Index:
        """Gives the last arc used, which has room away from v, or -1 if the arcs ran out."""
        arcs, first, excess = self.graph.arcs, self.graph.first[v], self.graph.circulation.excess
        sends: Flag = excess[v] >= 0
        self.offers.restart(0)
        for a in range(first, self.graph.first[v + 1]):
            if self.rank[arcs[a].head] < self.rank[v] and (arcs[a].room > 0) == sends:
                cost: Wide = arcs[a].cost if sends else -arcs[a].cost
                self.offers.offer(a - first, 2 * self.beyond * self.rank[arcs[a].head] + cost)
        while not self.offers.is_empty():
            a = first + self.offers.pop()
            arc: ArcRef = cython.address(arcs[a])
            span: Wide = arc.span
            self.graph.push(v, arc, max(-span, min(excess[v], span)))
            if excess[v] == 0 and arc.room > 0:
                return a
        return -1

    @cython.cfunc
    def basis(self) -> SpanningTree:
        tree = star(self.graph)
        for j in range(self.graph.n):
            if self.via[self.order[j]] >= 0:
                hang_by_arc(tree, self.graph, self.order[j], self.via[self.order[j]])
        tree.thread(self.waiting)
        return tree
