"""Where network simplex starts: a strongly feasible tree that is already close to useful."""

from __future__ import annotations

from mcmf_cli.native.types import (
    ArcRef,
    Index,
    Indices,
    Memory,
    Wide,
    cython,
    inlined,
    new_indices,
    new_wides,
)
from mcmf_cli.solvers.graph.circulation import Circulation
from mcmf_cli.solvers.graph.heap import Heap
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.simplex.spanning_tree import SpanningTree


@cython.cfunc
def saturate_negative_arcs(circulation: Circulation) -> None:
    """Most end up full anyway, each for a pivot; and afterwards no residual arc is negative."""
    for a in range(circulation.m):
        if circulation.cost[a] < 0 and circulation.can_vary(a):
            circulation.flow[a] = circulation.span(a)
            circulation.add_fixed_arc(circulation.tail[a], circulation.head[a], circulation.span(a))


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
    order = new_indices(tree.memory, n)
    count = hang_on_shortest_paths(graph, tree, penalty, plenty - 1, order, 0)
    count = hang_on_shortest_paths(graph, tree, penalty, 1, order, count)
    tree.grow(order, count)
    return tree


@cython.cfunc
def hang_on_shortest_paths(
    graph: Residual,
    tree: SpanningTree,
    penalty: Wide,
    least_room: Wide,
    order: Indices,
    count: Index,
) -> Index:
    """Give balanced vertices their shortest ways to a deficit, and list them in order[count:].

    Pivots would find the same ways, several pivots for each vertex and none moving any flow.
    """
    memory: Memory = []
    excess = graph.circulation.excess
    distance = new_wides(memory, graph.n)
    via = new_indices(memory, graph.n)
    heap = Heap(graph.n)
    for v in range(graph.n):
        loose = excess[v] == 0 and tree.arc[v] < 0
        distance[v] = penalty if loose else -1  # which no way improves on
        if excess[v] <= 0 and not loose:
            heap.offer(v, penalty - tree.potential[v])
    while heap.size > 0:
        v = heap.pop()
        if distance[v] >= 0:
            hang(graph, tree, v, via[v])
            order[count] = v
            count += 1
        reach: Wide = penalty - tree.potential[v]
        for a in range(graph.first[v], graph.first[v + 1]):
            arc: ArcRef = cython.address(graph.arcs[a])
            through: Wide = reach - arc.cost
            if (arc.room == 0) & (arc.span >= least_room) & (through < distance[arc.head]):
                distance[arc.head], via[arc.head] = through, arc.mate
                heap.offer(arc.head, through)
    return count


@inlined
def hang(graph: Residual, tree: SpanningTree, v: Index, a: Index) -> None:
    """The arc out of v is at a bound, with all its room towards the root."""
    arc: ArcRef = cython.address(graph.arcs[a])
    tree.parent[v] = arc.head
    tree.arc[v] = max(graph.origin[a], graph.origin[arc.mate])
    tree.up[v], tree.down[v] = arc.span, 0
    tree.potential[v] = tree.potential[arc.head] - arc.cost
