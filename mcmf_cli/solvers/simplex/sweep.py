"""A second crash basis for network simplex, made in one sweep along the network.

From artificial arcs, a long network becomes feasible a few units a pivot, and each pivot crosses
all of it. A sweep instead takes the vertices from last to first, and each settles its imbalance
with earlier ones: the earliest first, which spares the arcs in between, and over the cheapest arcs.
That leaves at most one arc a vertex between its bounds, which is a basis. On a tree of parallel
arcs with no negative costs it is optimal.
"""

from __future__ import annotations

from mcmf_cli.native.types import ArcRef, Arena, Flag, Index, Indices, Wide, cython, inlined
from mcmf_cli.solvers.graph.heap import Heap
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.graph.topological import TopologicalOrder


@cython.final
@cython.cclass
class Sweep(Arena):
    """Every arc of the graph starts at a bound."""

    graph: Residual
    offers: Heap  # of one vertex's arcs, by their places among them
    beyond: Wide  # every cost
    order: TopologicalOrder
    via: Indices  # a vertex's arc to its parent, or -1

    def __init__(self, graph: Residual) -> None:
        self.graph = graph
        degree: Index = 0
        for v in range(graph.n):
            degree = max(degree, graph.degree(v))
        self.offers = Heap(degree)
        self.beyond = graph.largest_cost() + 1
        self.order = TopologicalOrder(graph, graph.size)
        self.via = self.new_indices(graph.n + 1)

    @inlined
    def run(self) -> None:
        """Change the graph's flow, and leave as excesses what could not be settled."""
        self.order.sort_through_cycles()
        for j in range(self.graph.n - 1, -1, -1):
            v = self.order.vertices[j]
            self.via[v] = self.settle(v)
        self.graph.store()

    @inlined
    def settle(self, v: Index) -> Index:
        """Gives the last arc used, which has room away from v, or -1 if the arcs ran out."""
        arcs, first, excess = self.graph.arcs, self.graph.first[v], self.graph.circulation.excess
        rank = self.order.rank
        sends: Flag = excess[v] >= 0
        self.offers.restart(0)
        for a in range(first, self.graph.first[v + 1]):
            if rank[arcs[a].head] < rank[v] and (arcs[a].room > 0) == sends:
                cost: Wide = arcs[a].cost if sends else -arcs[a].cost
                self.offers.offer(a - first, 2 * self.beyond * rank[arcs[a].head] + cost)
        while not self.offers.is_empty():
            a = first + self.offers.pop()
            arc: ArcRef = cython.address(arcs[a])
            span: Wide = arc.span
            self.graph.push(v, arc, max(-span, min(excess[v], span)))
            if excess[v] == 0 and arc.room > 0:
                return a
        return -1
