"""Primal network simplex with block search (Grigoriadis) on strongly feasible trees (Cunningham).

Every vertex can always send some flow up to the root, which rules out cycling however degenerate
the problem is. No polynomial bound is known for this pivot rule.
"""

from __future__ import annotations

from mcmf_cli.model import OPTIMAL, Problem, Solution
from mcmf_cli.native.types import (
    ArcRef,
    Costs,
    Flag,
    Index,
    Indices,
    Long,
    Memory,
    Wide,
    cython,
    inlined,
    new_costs,
    new_indices,
)
from mcmf_cli.solvers.graph.circulation import Circulation
from mcmf_cli.solvers.graph.max_flow import find_any_flow
from mcmf_cli.solvers.graph.potentials import canonical_potentials
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.simplex.first_basis import first_basis, saturate_negative_arcs
from mcmf_cli.solvers.simplex.spanning_tree import SpanningTree

PIVOTS_PER_POLL = 256


def solve_by_network_simplex(problem: Problem, monitor: Monitor) -> Solution:
    circulation = Circulation(problem)
    solution = Solution(OPTIMAL)
    if problem.terminals is not None or not circulation.is_balanced():
        solution = find_any_flow(Residual(Circulation(problem)), monitor)
        if solution.status != OPTIMAL:
            return solution
        source, sink = problem.terminals or (0, 0)
        circulation.add_fixed_arc(sink, source, solution.value)

    monitor.begin("simplex")
    saturate_negative_arcs(circulation)
    graph = Residual(circulation)
    tree = Simplex(graph, monitor).optimize()

    monitor.begin("potentials")
    graph.reload()
    for v in range(graph.n):
        if circulation.excess[v] != 0:  # left on an artificial arc
            return find_any_flow(graph, monitor)
    solution.potentials = canonical_potentials(graph, tree.potential, 1)
    solution.flows = circulation.flows()
    solution.cost = circulation.total_cost()
    return solution


@cython.final
@cython.cclass
class Simplex:
    """An arc outside the tree is kept pointing the way that it has room, so pricing is one sum."""

    graph: Residual  # for its adjacency only
    circulation: Circulation
    monitor: Monitor
    tree: SpanningTree
    memory: Memory
    count: Index
    tail: Indices
    head: Indices
    cost: Costs
    origin: Indices  # the circulation's arc
    place: Indices  # the inverse of that
    block: Index
    cursor: Index

    def __init__(self, graph: Residual, monitor: Monitor) -> None:
        self.graph = graph
        circulation = self.circulation = graph.circulation
        self.tree = first_basis(graph)
        self.monitor = monitor
        self.memory = []
        self.tail = new_indices(self.memory, circulation.m)
        self.head = new_indices(self.memory, circulation.m)
        self.cost = new_costs(self.memory, circulation.m)
        self.origin = new_indices(self.memory, circulation.m)
        self.place = new_indices(self.memory, circulation.m)
        self.count = self.cursor = 0
        self.interleave_arcs()
        self.block = 10
        while 4 * self.block * self.block < 9 * self.count:  # 1.5 √m
            self.block += 1

    @cython.cfunc
    def interleave_arcs(self) -> None:
        """Inputs list a vertex's arcs together; a block does better with arcs from all over."""
        circulation = self.circulation
        strands: Index = max(3, circulation.m // max(circulation.n, 1))
        length: Index = circulation.m // strands + 1
        for start in range(length):
            a: Index = start
            while a < circulation.m:
                if circulation.can_vary(a):
                    self.add(a)
                a += length
        for v in range(self.circulation.n):
            if self.tree.arc[v] >= 0:
                self.tree.arc[v] = self.place[self.tree.arc[v]]

    @inlined
    def add(self, a: Index) -> None:
        circulation = self.circulation
        k = self.count
        self.count += 1
        self.place[a] = k
        self.tail[k], self.head[k] = circulation.tail[a], circulation.head[a]
        self.cost[k], self.origin[k] = circulation.cost[a], a
        if circulation.flow[a] > 0:
            self.turn(k)

    @inlined
    def turn(self, k: Index) -> None:
        self.tail[k], self.head[k], self.cost[k] = self.head[k], self.tail[k], -self.cost[k]

    @cython.cfunc
    def optimize(self) -> SpanningTree:
        pivots = self.open_from_supplies()
        while (entering := self.search_blocks()) >= 0:
            self.pivot(entering)
            pivots += 1
            if pivots % PIVOTS_PER_POLL == 0:
                self.monitor.poll()
        self.monitor.count("pivots", pivots)
        self.store()
        return self.tree

    @cython.cfunc
    def open_from_supplies(self) -> Long:
        """Enter the best arc out of each supply that could carry all the excess there is.

        Left to the block search, the wide ways of the first basis would be dismantled unused.
        """
        graph, potential = self.graph, self.tree.potential
        everything = self.circulation.total_excess()
        pivots: Long = 0
        for v in range(graph.n):
            if self.circulation.excess[v] <= 0:
                continue
            best: Wide = 0
            entering: Index = -1
            for a in range(graph.first[v], graph.first[v + 1]):
                arc: ArcRef = cython.address(graph.arcs[a])
                reduced: Wide = arc.cost + potential[v] - potential[arc.head]
                if reduced < best and arc.room >= everything:
                    k = self.place[max(graph.origin[a], graph.origin[arc.mate])]
                    if self.tail[k] == v:  # no earlier pivot has turned it
                        best, entering = reduced, k
            if entering >= 0:
                self.pivot(entering)
                pivots += 1
        return pivots

    @inlined
    def search_blocks(self) -> Index:
        """The arc of most negative reduced cost in the next block that has one, or -1."""
        tail, head, cost, potential = self.tail, self.head, self.cost, self.tree.potential
        best: Wide = 0
        entering: Index = -1
        searched: Index = 0
        while entering < 0 and searched < self.count:
            stop: Index = min(self.cursor + self.block, self.count)
            for k in range(self.cursor, stop):
                reduced: Wide = cost[k] + potential[tail[k]] - potential[head[k]]
                if reduced < best:
                    best, entering = reduced, k
            searched += stop - self.cursor
            self.cursor = stop if stop < self.count else 0
        return entering

    @cython.cfunc
    def pivot(self, entering: Index) -> None:
        """Flow goes down from the apex to the arc's tail, over the arc, and up from its head.

        Of the arcs that block it, the last in that order leaves: the tree stays strongly feasible.
        """
        tree = self.tree
        parent, size, up, down = tree.parent, tree.size, tree.up, tree.down
        span = self.circulation.span(self.origin[entering])
        v, w = self.tail[entering], self.head[entering]
        room_down, room_up = span, span
        blocks_down: Index = -1
        blocks_up: Index = -1
        while v != w:
            if size[v] < size[w]:
                if down[v] < room_down:
                    room_down, blocks_down = down[v], v
                v = parent[v]
            else:
                if up[w] <= room_up:
                    room_up, blocks_up = up[w], w
                w = parent[w]
        amount: Wide = min(room_down, room_up)
        if amount > 0:
            self.send(self.tail[entering], v, -amount)
            self.send(self.head[entering], v, amount)
        if blocks_up >= 0 and room_up == amount:
            self.exchange(entering, blocks_up, True, v, amount)
        elif blocks_down >= 0:
            self.exchange(entering, blocks_down, False, v, amount)
        else:
            self.retire(entering, self.head[entering])

    @inlined
    def send(self, v: Index, apex: Index, upward: Wide) -> None:
        parent, up, down = self.tree.parent, self.tree.up, self.tree.down
        while v != apex:
            up[v] -= upward
            down[v] += upward
            v = parent[v]

    @inlined
    def retire(self, k: Index, tail: Index) -> None:
        """Leave an arc outside the tree, with all its room in the direction away from `tail`."""
        if self.tail[k] != tail:
            self.turn(k)
        a = self.origin[k]
        self.circulation.flow[a] = (
            0 if self.circulation.tail[a] == tail else self.circulation.span(a)
        )

    @inlined
    def exchange(
        self, entering: Index, top: Index, holds_head: Flag, apex: Index, sent: Wide
    ) -> None:
        """Rehang the subtree of `top`, which holds one end of the entering arc, by that arc."""
        tree = self.tree
        tail, head = self.tail[entering], self.head[entering]
        reduced: Wide = self.cost[entering] + tree.potential[tail] - tree.potential[head]
        left: Wide = self.circulation.span(self.origin[entering]) - sent
        if tree.arc[top] >= 0:
            self.retire(tree.arc[top], tree.parent[top] if holds_head else top)
        inner = head if holds_head else tail
        tree.detach(top, apex)
        tree.reroot(top, inner)
        tree.attach(inner, tail if holds_head else head, apex)
        tree.arc[inner] = entering
        tree.up[inner] = sent if holds_head else left
        tree.down[inner] = left if holds_head else sent
        tree.shift_potentials(inner, reduced if holds_head else -reduced)

    @cython.cfunc
    def store(self) -> None:
        """Hand the tree arcs' flows back, and leave the artificial arcs' as excesses."""
        circulation, tree = self.circulation, self.tree
        for v in range(circulation.n):
            if tree.arc[v] >= 0:
                a = self.origin[tree.arc[v]]
                circulation.flow[a] = tree.down[v] if circulation.tail[a] == v else tree.up[v]
                circulation.excess[v] = 0
            else:  # still where it was planted, so its excess tells which way it points
                circulation.excess[v] = tree.down[v] if circulation.excess[v] >= 0 else -tree.up[v]
