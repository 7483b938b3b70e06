"""Where network simplex starts: a strongly feasible tree that is already close to useful."""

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
from mcmf_cli.solvers.graph.circulation import Circulation
from mcmf_cli.solvers.graph.heap import Heap
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.simplex.spanning_tree import SpanningTree


@inlined
def saturate_negative_arcs(circulation: Circulation) -> Flag:
    """Whether there were any. Most would end up full anyway, each for a pivot; but not one that is
    wider than all the supplies."""
    found: Flag = False
    everything = circulation.total_excess()
    for a in range(circulation.m):
        if circulation.cost[a] >= 0 or not circulation.can_vary(a):
            continue
        span = circulation.span(a)
        if not 0 < everything < span:
            circulation.flow[a], found = span, True
            circulation.add_fixed_arc(circulation.tail[a], circulation.head[a], span)
    return found


@cython.cfunc
def first_basis(graph: Residual) -> SpanningTree:
    """Artificial arcs take each excess up to the root for nothing, and down at a penalty."""
    n, excess = graph.n, graph.circulation.excess
    penalty: Wide = graph.largest_cost() * (n + 1) + 1  # dearer than any path
    # More than passes through the root, which no pivot increases.
    plenty: Wide = graph.circulation.total_excess() + 1
    tree = SpanningTree(n, 8 * penalty)
    for v in range(n):
        if excess[v] >= 0:
            tree.up[v], tree.down[v] = plenty - excess[v], excess[v]
        else:
            tree.up[v], tree.down[v] = -excess[v], plenty + excess[v]
            tree.potential[v] = penalty
    # Arcs that could carry everything go first. They make the flow feasible in a few pivots, and
    # while it is not, candidates are scarce and each pivot moves little.
    search = BasisSearch(graph, tree, penalty)
    with cython.nogil:
        search.hang_on_shortest_paths(plenty - 1)
        search.hang_on_shortest_paths(1)
        tree.grow(search.order, search.count)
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
    penalty: Wide
    distance: Wides
    via: Indices
    order: Indices  # the vertices that have been hung, each after its parent
    count: Index

    def __init__(self, graph: Residual, tree: SpanningTree, penalty: Wide) -> None:
        self.graph = graph
        self.tree = tree
        self.heap = Heap(graph.n)
        self.memory = []
        self.penalty = penalty
        self.distance = new_wides(self.memory, graph.n)
        self.via = new_indices(self.memory, graph.n)
        self.order = new_indices(self.memory, graph.n)
        self.count = 0

    @inlined
    def hang_on_shortest_paths(self, least_room: Wide) -> None:
        excess, distance, penalty = self.graph.circulation.excess, self.distance, self.penalty
        self.heap.restart(0)
        for v in range(self.graph.n):
            loose: Flag = excess[v] == 0 and self.tree.arc[v] < 0
            distance[v] = penalty if loose else -penalty  # which no way improves on
            if excess[v] <= 0 and not loose:
                self.heap.offer(v, penalty - self.tree.potential[v])
        while not self.heap.is_empty():
            v = self.heap.pop()
            if distance[v] > -penalty:
                self.hang(v)
                distance[v] = -penalty
            reach: Wide = penalty - self.tree.potential[v]
            for a in range(self.graph.first[v], self.graph.first[v + 1]):
                arc: ArcRef = cython.address(self.graph.arcs[a])
                through: Wide = reach - arc.cost
                if (arc.room == 0) & (arc.span >= least_room) & (through < distance[arc.head]):
                    distance[arc.head], self.via[arc.head] = through, arc.mate
                    self.heap.offer(arc.head, through)

    @inlined
    def hang(self, v: Index) -> None:
        """The arc out of v is at a bound, with all its room towards the root."""
        arc: ArcRef = cython.address(self.graph.arcs[self.via[v]])
        self.tree.parent[v] = arc.head
        self.tree.arc[v] = self.graph.problem_arc(self.via[v])
        self.tree.up[v], self.tree.down[v] = arc.span, 0
        self.tree.potential[v] = self.tree.potential[arc.head] - arc.cost
        self.order[self.count] = v
        self.count += 1
