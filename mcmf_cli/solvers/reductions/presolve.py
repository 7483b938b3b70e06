"""Takes out the vertices that only pass flow along, as most of a road map's do.

Such a vertex has no excess, at most two neighbours, at most one arc each way with each, and no
negative arc. Flow need never turn back at it. So an arc in from one neighbour and an arc out to the
other become one arc, and any other arc of it stays empty. A neighbour may then qualify in turn.
"""

from __future__ import annotations

from collections.abc import Sequence

from mcmf_cli.model import Problem, Solution
from mcmf_cli.native.types import (
    ArcRef,
    Arcs,
    Arena,
    Flag,
    Index,
    Indices,
    Long,
    Longs,
    Wide,
    Wides,
    cython,
    fits_a_cost,
    inlined,
    longs_of,
    new_column,
)
from mcmf_cli.solvers.graph.circulation import Circulation
from mcmf_cli.solvers.graph.max_flow import MaxFlow, find_any_flow, find_value
from mcmf_cli.solvers.graph.potentials import complete, load_wides
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.monitor import Monitor

MOST_ARCS = 4  # of a vertex that is taken out
MOST_LISTED = 16  # with those that have gone: a hub is not scanned for each of its leaves
BUSY = -1


def is_mostly_passages(problem: Problem) -> bool:
    """Says whether half the vertices have no supply, no negative arc and at most two neighbours."""
    n: Index = problem.n
    m: Index = problem.m
    if m > 3 * n:
        return False
    arena = Arena()
    neighbours = arena.new_indices(2 * n)
    tail: Longs = longs_of(problem.tail)
    head: Longs = longs_of(problem.head)
    cost: Longs = longs_of(problem.cost)
    supply: Longs = longs_of(problem.supply)
    for a in range(m):
        note_neighbour(neighbours, tail[a], head[a], cost[a])
        note_neighbour(neighbours, head[a], tail[a], cost[a])
    count: Index = 0
    for v in range(n):
        count += (supply[v] == 0) & (neighbours[2 * v + 1] != BUSY)
    return 2 * count >= n


@inlined
def note_neighbour(neighbours: Indices, v: Long, w: Long, cost: Long) -> None:
    """Each vertex has two places, which hold a neighbour plus 1, or 0. The second may be BUSY."""
    place: Long = 2 * v + (neighbours[2 * v] != 0 and neighbours[2 * v] != w + 1)
    if cost >= 0 and (neighbours[place] == 0 or neighbours[place] == w + 1):
        neighbours[place] = w + 1
    else:
        neighbours[2 * v + 1] = BUSY


class WithoutPassages:
    """It needs a width of at most 64, at which excesses and spans fit a column."""

    def __init__(self, given: Problem, monitor: Monitor) -> None:
        graph = Residual(Circulation(given), monitor)
        self.given, self.monitor, self.value = given, monitor, find_value(graph)
        monitor.begin("presolve")
        presolve = Presolve(graph)
        with cython.nogil:
            presolve.take_out_all()
        monitor.count("vertices taken out", presolve.count)
        self.presolve, self.problem = presolve, presolve.core()
        monitor.begin("reduce")

    def undo(self, solution: Solution) -> Solution:
        if solution.flows is None or solution.potentials is None:
            whole = Residual(Circulation(self.given), self.monitor)
            return find_any_flow(MaxFlow(whole), -1)  # for the cut
        presolve: Presolve = self.presolve
        presolve.adopt(solution.flows, solution.potentials)
        with cython.nogil:
            presolve.put_back_all()
            presolve.graph.store()
        return complete(self.value, presolve.graph, presolve.price, 1)


@cython.final
@cython.cclass
class Presolve(Arena):
    """Works in the graph, whose flow is 0. An arc that has gone has a span of 0.

    A vertex that is out keeps its own arcs as they were then, which is all that undoing needs.
    """

    graph: Residual
    arcs: Arcs
    taken: Indices  # in order
    count: Index  # of those
    is_out: Indices
    live: Indices  # the arcs of one vertex that have not gone
    partner: Indices  # for each of those, the one that flow goes on by or comes from, or -1
    price: Wides

    def __init__(self, graph: Residual) -> None:
        self.graph, self.arcs = graph, graph.arcs
        self.taken = self.new_indices(graph.n)
        self.is_out = self.new_indices(graph.n)
        self.live = self.new_indices(MOST_LISTED)
        self.partner = self.new_indices(MOST_ARCS)
        self.price = self.new_wides(graph.n)
        self.count = 0

    @inlined
    def take_out_all(self) -> None:
        done: Index = 0
        for start in range(self.graph.n):
            self.try_to_take(start)
            while done < self.count:
                v = self.taken[done]
                done += 1
                for a in range(self.graph.first[v], self.graph.first[v + 1]):
                    if self.arcs[a].span > 0 and self.arcs[a].head < start:
                        self.try_to_take(self.arcs[a].head)

    @inlined
    def try_to_take(self, v: Index) -> None:
        if self.is_out[v] or self.graph.circulation.excess[v] != 0:
            return
        if self.graph.degree(v) > MOST_LISTED:
            return
        degree = self.list_arcs(v)
        if degree > MOST_ARCS or not self.pair_arcs(degree):
            return
        for i in range(degree):
            self.bypass(self.live[i], self.partner[i])
        self.is_out[v], self.taken[self.count] = 1, v
        self.count += 1

    @inlined
    def list_arcs(self, v: Index) -> Index:
        degree: Index = 0
        for a in range(self.graph.first[v], self.graph.first[v + 1]):
            if self.arcs[a].span > 0:
                self.live[degree] = a
                degree += 1
        return degree

    @inlined
    def is_forward(self, a: Index) -> Flag:
        return self.graph.origin[a] >= 0

    @inlined
    def pair_arcs(self, degree: Index) -> Flag:
        """Gives False if an arc is negative or has a choice of partners, or a sum is too large."""
        for i in range(degree):
            a = self.live[i]
            cost: Wide = self.arcs[a].cost
            if (cost if self.is_forward(a) else -cost) < 0:
                return False
            self.partner[i] = -1
            for j in range(degree):
                b = self.live[j]
                if (
                    self.is_forward(a) == self.is_forward(b)
                    or self.arcs[a].head == self.arcs[b].head
                ):
                    continue
                if self.partner[i] >= 0 or not fits_a_cost(cost - self.arcs[b].cost):
                    return False
                self.partner[i] = b
        return True

    @inlined
    def bypass(self, a: Index, b: Index) -> None:
        """Let the mate of a lead on as b does, or go if b is -1."""
        mate: ArcRef = cython.address(self.arcs[self.arcs[a].mate])
        if b < 0:
            mate.span = mate.room = 0
            return
        onward: ArcRef = cython.address(self.arcs[b])
        mate.head, mate.mate, mate.cost = onward.head, onward.mate, mate.cost + onward.cost
        mate.span, mate.room = min(mate.span, onward.span), min(mate.room, onward.room)

    @cython.cfunc
    def core(self) -> Problem:
        """Gives what is left, as a b-flow. Its vertices and arcs keep their order."""
        arena = Arena()
        number = arena.new_indices(self.graph.n)
        supplies = new_column(self.graph.n - self.count)
        supply: Longs = longs_of(supplies)
        n: Index = 0
        for v in range(self.graph.n):
            if not self.is_out[v]:
                number[v], supply[n] = n, self.graph.circulation.excess[v]
                n += 1
        columns = [new_column(self.graph.circulation.m) for _ in range(5)]
        tail: Longs = longs_of(columns[0])
        head: Longs = longs_of(columns[1])
        upper: Longs = longs_of(columns[3])
        cost: Longs = longs_of(columns[4])
        m: Index = 0
        for v in range(self.graph.n):
            for a in range(self.graph.first[v], self.graph.first[v + 1]):
                arc: ArcRef = cython.address(self.arcs[a])
                if not self.is_out[v] and arc.room > 0:
                    tail[m], head[m] = number[v], number[arc.head]
                    upper[m], cost[m] = arc.room, arc.cost
                    m += 1
        return Problem(supplies, [each[:m] for each in columns])

    @cython.cfunc
    def adopt(self, flows: Sequence[int], potentials: Sequence[int]) -> None:
        """Takes over the answer to the core."""
        arena = Arena()
        potential = arena.new_wides(len(potentials))
        load_wides(potential, potentials)
        flow: Longs = longs_of(flows)
        n: Index = 0
        m: Index = 0
        for v in range(self.graph.n):
            if self.is_out[v]:
                continue
            self.price[v] = potential[n]
            n += 1
            for a in range(self.graph.first[v], self.graph.first[v + 1]):
                if self.arcs[a].span > 0 and self.is_forward(a):
                    self.graph.push(v, cython.address(self.arcs[a]), flow[m])
                    m += 1

    @inlined
    def put_back_all(self) -> None:
        for k in range(self.count - 1, -1, -1):
            v = self.taken[k]
            degree = self.list_arcs(v)
            for i in range(degree):
                self.restore(v, self.live[i])
            self.price[v] = self.price_between_neighbours(degree)

    @inlined
    def restore(self, v: Index, a: Index) -> None:
        arc: ArcRef = cython.address(self.arcs[a])
        mate: ArcRef = cython.address(self.arcs[arc.mate])
        arc.room = arc.span - mate.room if self.is_forward(a) else mate.span - mate.room
        mate.head, mate.mate, mate.cost = v, a, -arc.cost
        mate.span, mate.room = arc.span, arc.span - arc.room

    @inlined
    def price_between_neighbours(self, degree: Index) -> Wide:
        """Gives a price that leaves no arc with room negative. It exists, as no way through is."""
        price: Wide = 0
        has_way_out: Flag = False
        for i in range(degree):
            arc: ArcRef = cython.address(self.arcs[self.live[i]])
            tight: Wide = self.price[arc.head] - arc.cost
            if arc.room > 0:
                price, has_way_out = max(price, tight) if has_way_out else tight, True
            elif not has_way_out:
                price = min(price, tight)
        return price
