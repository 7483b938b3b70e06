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
    released,
)
from mcmf_cli.solvers.graph.circulation import Circulation
from mcmf_cli.solvers.graph.max_flow import MaxFlow, find_any_flow, find_value
from mcmf_cli.solvers.graph.potentials import complete
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.simplex.first_basis import first_basis, saturate_negative_arcs
from mcmf_cli.solvers.simplex.spanning_tree import SpanningTree

RECENT = 32  # arcs
EFFORT_PER_ARC = 10  # steps in the tree that are worth one more arc in a block
MEMORY = 64  # pivots
ENDLESS = 2**62  # a budget that no run reaches


def solve_by_network_simplex(problem: Problem, monitor: Monitor) -> Solution | None:
    graph = Residual(Circulation(problem), monitor)
    solution = find_value(graph)
    if solution.status != OPTIMAL:
        return solution
    return finish_by_simplex(solution, graph, ENDLESS, monitor)


@cython.cfunc
def finish_by_simplex(
    solution: Solution, graph: Residual, budget: Long, monitor: Monitor
) -> Solution | None:
    """The graph's flow is at its lower bounds. None if the work passes the budget."""
    monitor.begin("simplex")
    circulation = graph.circulation
    with cython.nogil:
        if saturate_negative_arcs(circulation):
            graph.reload()
    simplex = Simplex(graph)
    with cython.nogil:
        done = simplex.optimize(budget)
        graph.reload()
    monitor.count("pivots", simplex.pivots)
    if not done:
        return None
    if circulation.total_excess() > 0:  # left on artificial arcs
        return find_any_flow(MaxFlow(graph), -1)
    return complete(solution, graph, simplex.tree.potential, 1)


@cython.final
@cython.cclass
class Simplex:
    """An arc outside the tree is kept pointing the way that it has room, so pricing is one sum."""

    graph: Residual  # for its adjacency only
    circulation: Circulation
    tree: SpanningTree
    memory: Memory
    count: Index
    tail: Indices
    head: Indices
    cost: Costs
    origin: Indices  # twice the circulation's arc, plus 1 while it is turned round
    place: Indices  # the inverse of that
    least_block: Index
    cursor: Index
    pivots: Long
    work: Long
    effort: Long  # the work of the last MEMORY pivots on the tree, as a fading sum
    recent: Indices  # the last arcs that led a search
    noted: Index  # where the next of those goes
    # The cycle of a pivot: the vertices from each end of the entering arc up to below the apex.
    tail_side: Indices
    head_side: Indices
    tail_count: Index
    head_count: Index

    def __init__(self, graph: Residual) -> None:
        self.graph = graph
        circulation = self.circulation = graph.circulation
        self.tree = first_basis(graph)
        self.memory = []
        self.tail = new_indices(self.memory, circulation.m)
        self.head = new_indices(self.memory, circulation.m)
        self.cost = new_costs(self.memory, circulation.m)
        self.origin = new_indices(self.memory, circulation.m)
        self.place = new_indices(self.memory, circulation.m)
        self.recent = new_indices(self.memory, RECENT)
        self.tail_side = new_indices(self.memory, graph.n + 1)
        self.head_side = new_indices(self.memory, graph.n + 1)
        self.count = self.cursor = self.noted = self.pivots = self.work = self.effort = 0
        with cython.nogil:
            self.interleave_arcs()
        self.least_block = 10
        while 25 * self.least_block * self.least_block < self.count:  # about √m / 5
            self.least_block += 1

    @inlined
    def interleave_arcs(self) -> None:
        """Inputs list a vertex's arcs together; a block does better with arcs from all over."""
        m = self.circulation.m
        strands: Index = max(3, m // max(self.circulation.n, 1))
        length: Index = m // strands + 1
        for start in range(length):
            a: Index = start
            while a < m:
                if self.circulation.can_vary(a):
                    self.add(a)
                a += length
        for v in range(self.circulation.n):
            if self.tree.arc[v] >= 0:
                self.tree.arc[v] = self.place[self.tree.arc[v]]

    @inlined
    def add(self, a: Index) -> None:
        k = self.count
        self.count += 1
        self.place[a] = k
        self.tail[k], self.head[k] = self.circulation.tail[a], self.circulation.head[a]
        self.cost[k], self.origin[k] = self.circulation.cost[a], 2 * a
        if self.circulation.flow[a] > 0:
            self.turn(k)

    @inlined
    def turn(self, k: Index) -> None:
        self.tail[k], self.head[k], self.cost[k] = self.head[k], self.tail[k], -self.cost[k]
        self.origin[k] ^= 1

    @released
    def optimize(self, budget: Long) -> Flag:
        self.open_from_supplies()
        while (entering := self.search_blocks()) >= 0:
            self.pivot(entering)
            budget -= self.work
            self.report_work()
            if budget < 0:
                return False
        self.store()
        return True

    @released
    def report_work(self) -> None:
        self.graph.pulse.spend(self.work)
        self.work = 0

    @released
    def open_from_supplies(self) -> None:
        """Enter the best arc out of each supply that could carry all the excess there is.

        Left to the block search, the wide ways of the first basis would be dismantled unused.
        """
        first, arcs, potential = self.graph.first, self.graph.arcs, self.tree.potential
        everything = self.circulation.total_excess()
        for v in range(self.graph.n):
            if self.circulation.excess[v] <= 0:
                continue
            best: Wide = 0
            entering: Index = -1
            for a in range(first[v], first[v + 1]):
                arc: ArcRef = cython.address(arcs[a])
                reduced: Wide = arc.cost + potential[v] - potential[arc.head]
                if reduced < best and arc.room >= everything:
                    k = self.place[self.graph.problem_arc(a)]
                    if self.tail[k] == v:  # no earlier pivot has turned it
                        best, entering = reduced, k
            if entering >= 0:
                self.pivot(entering)
                self.effort = 0  # these say nothing of the pivots to come
                self.report_work()

    @inlined
    def search_blocks(self) -> Index:
        """The most negative of the recent leaders and the next block, or of the next with one.

        A better arc is worth a longer search when pivots are dear, so a block grows with them.
        """
        tail, head, cost, potential = self.tail, self.head, self.cost, self.tree.potential
        best: Wide = 0
        entering: Index = -1
        for j in range(min(RECENT, self.count)):
            k = self.recent[j]
            reduced: Wide = cost[k] + potential[tail[k]] - potential[head[k]]
            if reduced < best:
                best, entering = reduced, k
        self.effort -= self.effort // MEMORY
        block: Index = self.least_block + self.effort // (EFFORT_PER_ARC * MEMORY)
        searched: Index = 0
        while searched < self.count and (entering < 0 or searched == 0):
            stop: Index = min(self.cursor + block, self.count)
            for k in range(self.cursor, stop):
                reduced = cost[k] + potential[tail[k]] - potential[head[k]]
                if reduced < best:
                    best, entering = reduced, k
                    self.recent[self.noted] = k
                    self.noted = (self.noted + 1) % RECENT
            searched += stop - self.cursor
            self.cursor = stop if stop < self.count else 0
        self.work += searched
        return entering

    @inlined
    def pivot(self, entering: Index) -> None:
        """Flow goes down from the apex to the arc's tail, over the arc, and up from its head.

        Of the arcs that block it, the last in that order leaves: the tree stays strongly feasible.
        """
        self.pivots += 1
        self.find_cycle(self.tail[entering], self.head[entering])
        up, down = self.tree.up, self.tree.down
        tail_side, head_side = self.tail_side, self.head_side
        amount: Wide = self.circulation.span(self.origin[entering] >> 1)
        leaving: Index = -1  # its place on its side
        on_head_side: Flag = False
        for k in range(self.tail_count):
            if down[tail_side[k]] < amount:
                amount, leaving = down[tail_side[k]], k
        for k in range(self.head_count):
            if up[head_side[k]] <= amount:
                amount, leaving, on_head_side = up[head_side[k]], k, True
        if amount > 0:
            self.send(tail_side, self.tail_count, -amount)
            self.send(head_side, self.head_count, amount)
        if leaving >= 0:
            self.exchange(entering, leaving, on_head_side, amount)
        else:
            self.retire(entering, self.head[entering])

    @inlined
    def find_cycle(self, v: Index, w: Index) -> None:
        """Of two vertices, the one with the smaller subtree is not above the other."""
        parent, size = self.tree.parent, self.tree.size
        tail_side, head_side = self.tail_side, self.head_side
        i: Index = 0
        j: Index = 0
        while v != w:
            if size[v] < size[w]:
                tail_side[i] = v
                i, v = i + 1, parent[v]
            else:
                head_side[j] = w
                j, w = j + 1, parent[w]
        self.tail_count, self.head_count = i, j
        self.note_effort(2 * (i + j))

    @inlined
    def note_effort(self, steps: Long) -> None:
        self.effort += steps
        self.work += steps

    @inlined
    def send(self, side: Indices, count: Index, upward: Wide) -> None:
        up, down = self.tree.up, self.tree.down
        for k in range(count):
            up[side[k]] -= upward
            down[side[k]] += upward

    @inlined
    def resize(self, side: Indices, start: Index, stop: Index, change: Index) -> None:
        size = self.tree.size
        for k in range(start, stop):
            size[side[k]] += change

    @inlined
    def retire(self, k: Index, tail: Index) -> None:
        """Leave an arc outside the tree, with all its room in the direction away from `tail`."""
        if self.tail[k] != tail:
            self.turn(k)
        a = self.origin[k] >> 1
        self.circulation.flow[a] = self.circulation.span(a) if self.origin[k] & 1 else 0

    @inlined
    def exchange(self, entering: Index, leaving: Index, holds_head: Flag, sent: Wide) -> None:
        """Rehang the subtree below the leaving arc, which holds one end of the entering arc."""
        tail, head = self.tail[entering], self.head[entering]
        reduced: Wide = self.cost[entering] + self.tree.potential[tail] - self.tree.potential[head]
        left: Wide = self.circulation.span(self.origin[entering] >> 1) - sent
        top = self.head_side[leaving] if holds_head else self.tail_side[leaving]
        if self.tree.arc[top] >= 0:
            self.retire(self.tree.arc[top], self.tree.parent[top] if holds_head else top)
        inner = head if holds_head else tail
        moved = self.tree.size[top]
        if holds_head:
            self.resize(self.head_side, leaving + 1, self.head_count, -moved)
            self.resize(self.tail_side, 0, self.tail_count, moved)
        else:
            self.resize(self.tail_side, leaving + 1, self.tail_count, -moved)
            self.resize(self.head_side, 0, self.head_count, moved)
        self.tree.detach(top)
        self.tree.reroot(top, inner)
        self.tree.attach(inner, tail if holds_head else head)
        self.tree.arc[inner] = entering
        self.tree.up[inner] = sent if holds_head else left
        self.tree.down[inner] = left if holds_head else sent
        self.tree.shift_potentials(inner, reduced if holds_head else -reduced)
        self.note_effort(min(moved, self.graph.n + 1 - moved))

    @inlined
    def store(self) -> None:
        """Hand back the tree arcs' flows, and the artificial arcs' as excesses."""
        up, down, excess = self.tree.up, self.tree.down, self.circulation.excess
        for v in range(self.circulation.n):
            k = self.tree.arc[v]
            if k >= 0:
                points_up: Flag = (self.tail[k] == v) != (self.origin[k] & 1)
                self.circulation.flow[self.origin[k] >> 1] = down[v] if points_up else up[v]
                excess[v] = 0
            else:  # still where it was planted, so its excess tells which way it points
                excess[v] = down[v] if excess[v] >= 0 else -up[v]
