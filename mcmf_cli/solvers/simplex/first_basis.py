"""The crash basis, where simplex starts: a strongly feasible tree that is close to useful."""

from __future__ import annotations

from mcmf_cli.native.types import (
    ArcRef,
    Flag,
    Index,
    Indices,
    Memory,
    Wide,
    Wides,
    cython,
    inlined,
    new_indices,
    new_wides,
)
from mcmf_cli.solvers.graph.heap import Heap
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.simplex.spanning_tree import SpanningTree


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
    tree = SpanningTree(n, graph.largest_cost() * (n + 1) + 1)  # dearer than any path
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
def first_basis(graph: Residual) -> SpanningTree:
    tree = star(graph)
    # Arcs that could carry everything go first. They make the flow feasible in a few pivots, and
    # while it is not, candidates are scarce and each pivot moves little.
    search = BasisSearch(graph, tree)
    with cython.nogil:
        search.hang_on_shortest_paths(graph.circulation.total_excess())
        search.hang_on_shortest_paths(1)
        tree.thread(search.via)
    return tree


@cython.final
@cython.cclass
class BasisSearch:
    """Gives balanced vertices their shortest ways to a deficit.

    Pivots would find the same ways, several pivots for each vertex and none moving any flow. Where
    an arc is negative a way may not be the shortest, which any basis may be.
    """

    graph: Residual
    tree: SpanningTree
    heap: Heap
    memory: Memory
    distance: Wides
    via: Indices

    def __init__(self, graph: Residual, tree: SpanningTree) -> None:
        self.graph = graph
        self.tree = tree
        self.heap = Heap(graph.n)
        self.memory = []
        self.distance = new_wides(self.memory, graph.n)
        self.via = new_indices(self.memory, graph.n + 1)

    @inlined
    def hang_on_shortest_paths(self, least_room: Wide) -> None:
        excess, distance, penalty = self.graph.circulation.excess, self.distance, self.tree.penalty
        self.heap.restart(0)
        for v in range(self.graph.n):
            loose: Flag = excess[v] == 0 and self.tree.arc[v] < 0
            distance[v] = penalty if loose else -penalty  # which no way improves on
            if excess[v] <= 0 and not loose:
                self.heap.offer(v, penalty - self.tree.potential[v])
        while not self.heap.is_empty():
            v = self.heap.pop()
            if distance[v] > -penalty:
                hang_by_arc(self.tree, self.graph, v, self.via[v])
                distance[v] = -penalty
            reach: Wide = penalty - self.tree.potential[v]
            for a in range(self.graph.first[v], self.graph.first[v + 1]):
                arc: ArcRef = cython.address(self.graph.arcs[a])
                through: Wide = reach - arc.cost
                if (arc.room == 0) & (arc.span >= least_room) & (through < distance[arc.head]):
                    distance[arc.head], self.via[arc.head] = through, arc.mate
                    self.heap.offer(arc.head, through)
