"""Shortest paths from one source to one sink, on a tree that is kept from each path to the next.

Dijkstra's algorithm pauses at the sink. The path is filled, the branch below its first full arc is
cut off, and the search goes on from there.
"""

from __future__ import annotations

from mcmf_cli.native.types import (
    ArcRef,
    Arcs,
    Arena,
    Flag,
    Index,
    Indices,
    Long,
    Wide,
    Wides,
    cython,
    inlined,
    released,
)
from mcmf_cli.solvers.graph.heap import UNREACHED, Heap
from mcmf_cli.solvers.graph.residual import Residual

MOSTLY_CUT = 4  # with fewer than one vertex in so many left, a new search is cheaper than mending


@cython.final
@cython.cclass
class PathTree(Arena):
    """Distances are under the reduced costs, and the clock is the greatest one in the tree.

    Add its distance to each price in the tree, and the clock to each other: then no arc with room
    has a negative reduced cost. The clock stays within two paths' costs, and prices within 3nC.
    """

    graph: Residual
    heap: Heap
    first: Indices
    arcs: Arcs
    source: Index
    sink: Index
    price: Wides
    distance: Wides
    clock: Wide
    via: Indices  # the arc back to the parent
    parent: Indices
    in_tree: Indices
    tree: Indices  # each vertex after its parent
    size: Index  # of that
    reached: Indices  # the tree and the heap
    count: Index  # of those
    work: Long  # since the last path

    def __init__(self, graph: Residual, source: Index, sink: Index) -> None:
        """Set the prices, and then call `restart`."""
        self.graph, self.source, self.sink = graph, source, sink
        self.heap = Heap(graph.n)
        self.first, self.arcs = graph.first, graph.arcs
        self.price = self.new_wides(graph.n)
        self.distance = self.new_wides(graph.n)
        self.via = self.new_indices(graph.n)
        self.parent = self.new_indices(graph.n)
        self.in_tree = self.new_indices(graph.n)
        self.tree = self.new_indices(graph.n)
        self.reached = self.new_indices(graph.n)
        self.size = self.count = self.work = self.clock = 0
        for v in range(graph.n):
            self.distance[v] = UNREACHED

    @inlined
    def clear(self) -> None:
        """With no tree, the prices alone leave no arc with room negative."""
        for k in range(self.size):
            self.take_out(self.tree[k])
        for k in range(self.count):
            self.distance[self.reached[k]] = UNREACHED
        self.size = self.count = self.clock = 0

    @inlined
    def restart(self) -> None:
        self.clear()
        self.heap.restart(0)
        self.reach(self.source, 0, self.source, -1)

    @inlined
    def take_out(self, v: Index) -> None:
        self.price[v] += self.distance[v] - self.clock
        self.in_tree[v], self.parent[v] = False, v

    @released
    def grow(self) -> Flag:
        """Grows until the sink is in the tree. Gives False if it cannot be reached."""
        while not self.in_tree[self.sink] and not self.heap.is_empty():
            v = self.heap.pop()
            self.in_tree[v], self.tree[self.size], self.clock = True, v, self.distance[v]
            self.size += 1
            if v != self.sink:
                self.scan(v)
        self.graph.pulse.spend(self.work + self.count)
        self.work = 0
        return self.in_tree[self.sink] != 0

    @inlined
    def path_cost(self) -> Wide:
        return self.price[self.sink] + self.clock - self.price[self.source]

    @inlined
    def scan(self, v: Index) -> None:
        distance, price = self.distance, self.price
        base: Wide = distance[v] + price[v]
        self.work += self.first[v + 1] - self.first[v]
        for a in range(self.first[v], self.first[v + 1]):
            arc: ArcRef = cython.address(self.arcs[a])
            w = arc.head
            through: Wide = base + arc.cost - price[w]
            if (arc.room > 0) & ((distance[w] < 0) | (through < distance[w])):
                self.reach(w, through, v, arc.mate)

    @inlined
    def reach(self, v: Index, distance: Wide, parent: Index, via: Index) -> None:
        if self.distance[v] == UNREACHED:
            self.reached[self.count] = v
            self.count += 1
        self.distance[v], self.parent[v], self.via[v] = distance, parent, via
        self.heap.offer(v, distance)

    @inlined
    def fill_path(self) -> Wide:
        """Gives the amount."""
        amount = self.graph.path_room(self.via, self.source, self.sink)
        self.cut_off(self.graph.send_along(self.via, self.source, self.sink, amount))
        return amount

    @inlined
    def cut_off(self, top: Index) -> None:
        kept: Index = 0
        for k in range(self.size):
            v = self.tree[k]
            if v != top and self.in_tree[self.parent[v]]:
                self.tree[kept] = v
                kept += 1
            else:
                self.take_out(v)
        is_mostly_cut: Flag = MOSTLY_CUT * kept < self.size
        self.size = kept
        if is_mostly_cut:
            self.restart()
        else:
            self.refill_heap()

    @inlined
    def refill_heap(self) -> None:
        self.heap.restart(self.clock)
        count: Index = 0
        for k in range(self.count):
            v = self.reached[k]
            if not self.in_tree[self.parent[v]]:
                self.find_parent(v)
            if self.distance[v] != UNREACHED:
                self.reached[count] = v
                count += 1
                if not self.in_tree[v]:
                    self.heap.offer(v, self.distance[v])
        self.count = count

    @inlined
    def find_parent(self, v: Index) -> None:
        """Hangs it by the best arc from the tree, if there is one."""
        distance, price = self.distance, self.price
        distance[v] = UNREACHED
        self.work += self.first[v + 1] - self.first[v]
        for a in range(self.first[v], self.first[v + 1]):
            back: ArcRef = cython.address(self.arcs[a])
            u = back.head
            if (self.in_tree[u] != 0) & (back.room < back.span):
                through: Wide = distance[u] + price[u] - back.cost - price[v]
                if distance[v] < 0 or through < distance[v]:
                    distance[v], self.parent[v], self.via[v] = through, u, a
