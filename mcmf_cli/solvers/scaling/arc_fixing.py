"""Speculative arc fixing: hide from refine the arcs that are unlikely to change.

Only an arc whose reduced cost is beyond 2nε provably never changes again, but few beyond a small
multiple of ε do. Such arcs are moved behind `graph.end[v]` for one refine, with their mates. The
flow is feasible when this is done, so the remaining arcs can always make it feasible again; any
fixed arc that has become a violation is put right afterwards, by price refinement.
"""

from __future__ import annotations

from mcmf_cli.native.types import ArcRef, Arena, Index, Indices, Long, Wide, cython, inlined
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.scaling.prices import Prices


@cython.final
@cython.cclass
class ArcFixing(Arena):
    graph: Residual
    prices: Prices
    way_out: Indices
    fixed: Long  # directions of arcs, summed over all phases

    def __init__(self, graph: Residual, prices: Prices) -> None:
        self.graph = graph
        self.prices = prices
        self.way_out = self.new_indices(graph.n)
        self.fixed = 0

    @inlined
    def unfix_all(self) -> None:
        for v in range(self.graph.n):
            self.fixed += self.graph.first[v + 1] - self.graph.end[v]
            self.graph.end[v] = self.graph.first[v + 1]

    @inlined
    def fix(self, band: Wide) -> None:
        """Keep the arcs with room and a reduced cost below `band`, and one way out of each vertex.

        Without the ways out, a group of vertices can be cut off from every deficit, and then each
        global update drags its prices far from its neighbours'.
        """
        for v in range(self.graph.n):
            self.way_out[v] = self.partition(v, band)
        for v in range(self.graph.n):
            if self.way_out[v] >= 0:
                arc: ArcRef = cython.address(self.graph.arcs[self.way_out[v]])
                self.unfix(arc.head, arc.mate)

    @inlined
    def partition(self, v: Index, band: Wide) -> Index:
        """Move v's kept arcs to its front. The last may be its way out, whose place is returned."""
        arcs, end, price, scale = self.graph.arcs, self.graph.end, self.prices.of, self.prices.scale
        never: Wide = 3 * self.prices.limit
        cheapest = never
        way_out: Index = -1
        end[v] = self.graph.first[v]
        for a in range(self.graph.first[v], self.graph.first[v + 1]):
            arc: ArcRef = cython.address(arcs[a])
            reduced: Wide = scale * arc.cost + price[v] - price[arc.head]
            if ((arc.room > 0) & (reduced < band)) | ((arc.room < arc.span) & (reduced > -band)):
                way_out = a if way_out == end[v] else way_out  # it is about to be displaced
                self.unfix(v, a)
            else:
                reduced = reduced if reduced > 0 else never  # here, positive just when it has room
                way_out = a if reduced < cheapest else way_out
                cheapest = min(cheapest, reduced)
        if way_out < 0:
            return -1
        self.unfix(v, way_out)
        return end[v] - 1

    @inlined
    def unfix(self, v: Index, a: Index) -> None:
        """Swap one of v's fixed arcs with the first of them, and move the boundary past it."""
        arcs, origin = self.graph.arcs, self.graph.origin
        b = self.graph.end[v]
        self.graph.end[v] = b + 1
        if a != b:
            arcs[a], arcs[b] = arcs[b], arcs[a]
            origin[a], origin[b] = origin[b], origin[a]
            arcs[arcs[a].mate].mate = a
            arcs[arcs[b].mate].mate = b
