"""The crash basis, where simplex starts: a strongly feasible tree that is close to useful."""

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
from mcmf_cli.solvers.graph.heap import Heap
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.simplex.spanning_tree import SpanningTree

FEW = 8  # times fewer deficits than excesses


@inlined
def saturate_negative_arcs(graph: Residual) -> None:
    """Most would end up full anyway, each for a pivot. But not one that is wider than all the
    supplies, nor those of a vertex that could not fill half of them."""
    everything = graph.circulation.total_excess()
    for v in range(graph.n):
        at_hand: Wide = graph.circulation.excess[v]
        wanted: Wide = 0
        for a in range(graph.first[v], graph.first[v + 1]):
            arc: ArcRef = cython.address(graph.arcs[a])
            at_hand += arc.span - arc.room
            wanted += arc.room if arc.cost < 0 else 0
        if wanted > 0 and wanted >> 1 <= at_hand:
            for a in range(graph.first[v], graph.first[v + 1]):
                arc = cython.address(graph.arcs[a])
                if arc.cost < 0 < arc.room and not 0 < everything < arc.room:
                    graph.circulation.flow[graph.origin[a]] = arc.room
                    graph.push(v, arc, arc.room)


@cython.cfunc
def star(graph: Residual) -> SpanningTree:
    """Artificial arcs take each excess up to the root for nothing, and down at a penalty."""
    n, excess = graph.n, graph.circulation.excess
    tree = SpanningTree(n, graph.largest_cost() * (n + 1) + 1)  # more expensive than any path
    # More than passes through the root, which no pivot increases.
    plenty: Wide = graph.circulation.total_excess() + 1
    for v in range(n):
        tree.parent[v], tree.arc[v] = n, -1
        if excess[v] >= 0:
            tree.up[v], tree.down[v] = plenty - excess[v], excess[v]
        else:
            tree.up[v], tree.down[v] = -excess[v], plenty + excess[v]
            tree.potential[v] = tree.penalty
    return tree


@inlined
def hang_by_arc(tree: SpanningTree, graph: Residual, v: Index, a: Index) -> None:
    """The arc is out of the balanced vertex v, has room, and leads to one that is in place."""
    arc: ArcRef = cython.address(graph.arcs[a])
    tree.parent[v], tree.arc[v] = arc.head, graph.problem_arc(a)
    tree.up[v], tree.down[v] = arc.room, arc.span - arc.room
    tree.potential[v] = tree.potential[arc.head] - arc.cost


@cython.cfunc
def basis_of(graph: Residual, order: Indices, count: Index, via: Indices) -> SpanningTree:
    """Hangs so many vertices, parents first, by their arcs in `via`. One with -1 stays on top."""
    tree = star(graph)
    for k in range(count):
        if via[order[k]] >= 0:
            hang_by_arc(tree, graph, order[k], via[order[k]])
    tree.thread(via)
    return tree


@cython.cfunc
def first_basis(graph: Residual) -> SpanningTree:
    # Arcs that could carry everything go first. They make the flow feasible in a few pivots, and
    # while it is not, candidates are scarce and each pivot moves little.
    forest = Forest(graph)
    with cython.nogil:
        forest.grow(graph.circulation.total_excess(), True)
        may_fill_arcs = has_few_deficits(graph)
        forest.grow(1, may_fill_arcs)
        forest.send_excesses(may_fill_arcs)
    tree = basis_of(graph, forest.order, forest.count, forest.via)
    if graph.circulation.total_excess() == 0:  # no arc then gains by leading out of the forest
        for v in range(graph.n):
            tree.potential[v] -= tree.penalty if forest.distance[v] == forest.far else 0
    return tree


@inlined
def has_few_deficits(graph: Residual) -> Flag:
    """Among many deficits, excesses that fill narrow arcs to the nearest one mostly go wrong."""
    lead: Long = 0
    for v in range(graph.n):
        lead += (graph.circulation.excess[v] > 0) - FEW * (graph.circulation.excess[v] < 0)
    return lead > 0


@cython.final
@cython.cclass
class Forest(Arena):
    """Each vertex's shortest way to a deficit. With one deficit and room enough, it is optimal.

    Pivots would find the same ways, several pivots for each vertex and none moving any flow. Where
    an arc is negative a way may not be the shortest, which any basis may be.
    """

    graph: Residual
    heap: Heap
    far: Wide  # more than any path costs
    distance: Wides  # -far for a vertex in the forest, so that no way improves on it
    reach: Wides  # the distance of such a vertex
    via: Indices  # its arc to its parent
    order: Indices  # those that are no roots, as they came in
    count: Index

    def __init__(self, graph: Residual) -> None:
        self.graph = graph
        self.heap = Heap(graph.n)
        self.far = graph.largest_cost() * (graph.n + 1) + 1
        self.distance = self.new_wides(graph.n)
        self.reach = self.new_wides(graph.n)
        self.via = self.new_indices(graph.n + 1)
        self.order = self.new_indices(graph.n)
        self.count = 0
        for v in range(graph.n):
            self.distance[v] = -self.far if graph.circulation.excess[v] < 0 else self.far

    @inlined
    def grow(self, least_room: Wide, takes_excesses: Flag) -> None:
        """This is Dijkstra's algorithm, backwards from all that is in the forest."""
        distance, excess = self.distance, self.graph.circulation.excess
        self.heap.restart(0)
        for v in range(self.graph.n):
            if distance[v] == -self.far:
                self.heap.offer(v, self.reach[v])
        while not self.heap.is_empty():
            v = self.heap.pop()
            if distance[v] > -self.far:
                self.reach[v], distance[v] = distance[v], -self.far
                self.order[self.count] = v
                self.count += 1
            for a in range(self.graph.first[v], self.graph.first[v + 1]):
                arc: ArcRef = cython.address(self.graph.arcs[a])
                through: Wide = self.reach[v] - arc.cost
                if (arc.room == 0) & (arc.span >= least_room) & (through < distance[arc.head]):
                    if takes_excesses or excess[arc.head] == 0:
                        distance[arc.head], self.via[arc.head] = through, arc.mate
                        self.heap.offer(arc.head, through)

    @inlined
    def send_excesses(self, may_fill_arcs: Flag) -> None:
        """They go from the leaves to the roots. A strongly feasible tree keeps no full arc."""
        excess = self.graph.circulation.excess
        for k in range(self.count - 1, -1, -1):
            v = self.order[k]
            arc: ArcRef = cython.address(self.graph.arcs[self.via[v]])
            fits: Flag = excess[v] < arc.room
            if fits or may_fill_arcs:
                self.graph.push(v, arc, min(excess[v], cython.cast(Wide, arc.room)))
            if not fits:
                self.via[v] = -1
        self.graph.store()
