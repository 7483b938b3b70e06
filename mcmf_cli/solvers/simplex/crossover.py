"""Crossover: from an ε-optimal flow to a basis that costs no more, for simplex to finish.

The tree is made of shortest paths under the reduced costs, so its potentials are close to the
prices. An arc that is between its bounds and not in the tree is then pivoted on.
"""

from __future__ import annotations

from mcmf_cli.native.types import (
    ArcRef,
    Arena,
    Flows,
    Index,
    Indices,
    Long,
    Wide,
    Wides,
    cython,
    inlined,
    released,
)
from mcmf_cli.solvers.graph.heap import Heap
from mcmf_cli.solvers.graph.pulse import Pulse
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.scaling.prices import Prices
from mcmf_cli.solvers.simplex.first_basis import hang_by_arc, star
from mcmf_cli.solvers.simplex.loading import load_arcs, pivot_at_the_start
from mcmf_cli.solvers.simplex.pivoting import Simplex
from mcmf_cli.solvers.simplex.spanning_tree import SpanningTree

HUNG = -1  # as a distance


@cython.final
@cython.cclass
class Crossover(Arena):
    """The graph's flow, which is feasible, and the prices stay as they are."""

    simplex: Simplex
    room: Flows  # of each arc outside the tree; one with flow is loaded backwards, as if full
    settled: Index  # the arcs before this one are at a bound

    def __init__(self, graph: Residual, prices: Prices, epsilon: Wide) -> None:
        graph.store()
        tree = TreeSearch(graph, prices, epsilon).tree
        for v in range(graph.n):  # the tree holds these flows now
            if tree.arc[v] >= 0:
                graph.circulation.flow[tree.arc[v]] = 0
        self.simplex = Simplex(tree, graph.circulation.m)
        load_arcs(self.simplex, graph.circulation, Arena())
        self.room = self.new_flows(self.simplex.count)
        for k in range(self.simplex.count):
            self.room[k] = graph.circulation.flow[self.simplex.origin[k] >> 1]
        self.settled = 0
        graph.store()

    @released
    def push_to_bounds(self, pulse: Pulse, budget: Long) -> Long:
        """Pivots on the arcs between their bounds, until it passes the budget. Gives its work."""
        start: Long = pulse.work
        while self.settled < self.simplex.count and pulse.work - start <= budget:
            push_to_a_bound(self.simplex, self.settled, self.room[self.settled], pulse)
            self.settled += 1
        return pulse.work - start


@released
def push_to_a_bound(simplex: Simplex, k: Index, room: Wide, pulse: Pulse) -> None:
    if 0 < room < simplex.span[k]:
        if simplex.reduced_cost(k) > 0:
            simplex.turn(k)
            room = simplex.span[k] - room
        pivot_at_the_start(simplex, k, simplex.span[k] - room, pulse)


@cython.final
@cython.cclass
class TreeSearch(Arena):
    """Dijkstra's algorithm, backwards, so that every vertex has room towards the root.

    An arc's length is its reduced cost plus ε. That is negative only where an early finish failed,
    and then counts as 0.
    """

    graph: Residual
    prices: Prices
    epsilon: Wide
    tree: SpanningTree
    heap: Heap
    distance: Wides
    via: Indices

    def __init__(self, graph: Residual, prices: Prices, epsilon: Wide) -> None:
        self.graph, self.prices, self.epsilon = graph, prices, epsilon
        self.tree = star(graph)
        self.heap = Heap(graph.n)
        self.distance = self.new_wides(graph.n)
        self.via = self.new_indices(graph.n + 1)
        with cython.nogil:
            for v in range(graph.n):
                self.distance[v] = prices.limit
            for v in range(graph.n):
                if self.distance[v] != HUNG:
                    self.grow_from(v)
            self.tree.thread(self.via)

    @inlined
    def grow_from(self, top: Index) -> None:
        self.heap.restart(0)
        self.distance[top] = 0
        self.scan(top)
        while not self.heap.is_empty():
            v = self.heap.pop()
            hang_by_arc(self.tree, self.graph, v, self.via[v])
            self.scan(v)

    @inlined
    def scan(self, v: Index) -> None:
        """A distance in use is below the limit of prices, so no sum overflows: see width.py."""
        price, distance = self.prices.of, self.distance
        reach = distance[v]
        distance[v] = HUNG
        for a in range(self.graph.first[v], self.graph.first[v + 1]):
            arc: ArcRef = cython.address(self.graph.arcs[a])
            reduced: Wide = price[arc.head] - price[v] - self.prices.scale * arc.cost  # its mate's
            through: Wide = reach + max(reduced + self.epsilon, 0)
            if (arc.room < arc.span) & (through < distance[arc.head]):
                distance[arc.head], self.via[arc.head] = through, arc.mate
                self.heap.offer(arc.head, through)
