"""The residual graph of a circulation, with each vertex's arcs side by side in memory."""

from __future__ import annotations

from mcmf_cli.native.types import (
    ArcRef,
    Arcs,
    Arena,
    Flow,
    Index,
    Indices,
    Long,
    Wide,
    cython,
    inlined,
)
from mcmf_cli.solvers.graph.circulation import Circulation
from mcmf_cli.solvers.graph.pulse import Pulse
from mcmf_cli.solvers.monitor import Monitor


@cython.final
@cython.cclass
class Residual(Arena):
    """Holds the flow of every arc that can vary, until `store` hands it back."""

    circulation: Circulation
    pulse: Pulse
    n: Index
    size: Index  # arcs, counting both directions
    first: Indices  # the arcs out of v are arcs[first[v]:first[v + 1]]
    end: Indices  # those from end[v] on are fixed: see arc_fixing.py
    arcs: Arcs
    origin: Indices  # the circulation's arc for a forward direction, and -1 for a backward one

    def __init__(self, circulation: Circulation, monitor: Monitor) -> None:
        self.pulse = Pulse(monitor)
        self.circulation = circulation
        self.n = circulation.n
        self.first = self.new_indices(self.n + 1)
        self.end = self.new_indices(self.n)
        with cython.nogil:
            self.count_arcs()
        self.arcs = self.new_arcs(self.size)
        self.origin = self.new_indices(self.size)
        with cython.nogil:
            for a in range(circulation.m):
                if circulation.can_vary(a):
                    self.add(a)

    @inlined
    def count_arcs(self) -> None:
        for a in range(self.circulation.m):
            if self.circulation.can_vary(a):
                self.first[self.circulation.tail[a] + 1] += 1
                self.first[self.circulation.head[a] + 1] += 1
        for v in range(self.n):
            self.first[v + 1] += self.first[v]
            self.end[v] = self.first[v]
        self.size = self.first[self.n]

    @inlined
    def add(self, a: Index) -> None:
        tail: Index = self.circulation.tail[a]
        head: Index = self.circulation.head[a]
        span: Flow = self.circulation.span(a)
        flow = self.circulation.flow[a]
        cost = self.circulation.cost[a]
        forward, backward = self.end[tail], self.end[head]
        self.end[tail], self.end[head] = forward + 1, backward + 1
        self.origin[forward], self.origin[backward] = a, -1
        arc: ArcRef = cython.address(self.arcs[forward])
        arc.head, arc.mate, arc.cost, arc.room, arc.span = head, backward, cost, span - flow, span
        arc = cython.address(self.arcs[backward])
        arc.head, arc.mate, arc.cost, arc.room, arc.span = tail, forward, -cost, flow, span

    @inlined
    def degree(self, v: Index) -> Index:
        return self.first[v + 1] - self.first[v]

    @inlined
    def push(self, v: Index, arc: ArcRef, amount: Wide) -> None:
        """Pushes over an arc out of v."""
        arc.room -= amount
        self.arcs[arc.mate].room += amount
        excess = self.circulation.excess
        excess[v] -= amount
        excess[arc.head] += amount

    @inlined
    def path_room(self, via: Indices, source: Index, sink: Index) -> Wide:
        """Gives the room of a path of at least one arc, which `via` follows back from the sink."""
        back: ArcRef = cython.address(self.arcs[via[sink]])
        room: Wide = back.span - back.room
        while back.head != source:
            back = cython.address(self.arcs[via[back.head]])
            room = min(room, cython.cast(Wide, back.span - back.room))
        return room

    @inlined
    def send_along(self, via: Indices, source: Index, sink: Index, amount: Wide) -> Index:
        """Sends over such a path. Gives the head of its first full arc, or else the sink."""
        blocked = sink
        v = sink
        while v != source:
            back: ArcRef = cython.address(self.arcs[via[v]])
            back.room += amount
            self.arcs[back.mate].room -= amount
            blocked = v if back.room == back.span else blocked
            v = back.head
        return blocked

    @inlined
    def problem_arc(self, a: Index) -> Index:
        """Gives the circulation's arc for either direction."""
        return max(self.origin[a], self.origin[self.arcs[a].mate])

    @inlined
    def largest_cost(self) -> Wide:
        """Gives the greatest absolute cost: each arc is here with both signs."""
        largest: Wide = 0
        for a in range(self.size):
            largest = max(largest, cython.cast(Wide, self.arcs[a].cost))
        return largest

    @inlined
    def store(self) -> Long:
        """Hand back the flow of the arcs that are not fixed, and count those that changed."""
        flows = self.circulation.flow
        changed: Long = 0
        for v in range(self.n):
            for a in range(self.first[v], self.end[v]):
                if self.origin[a] >= 0:
                    flow: Flow = self.arcs[a].span - self.arcs[a].room
                    changed += flows[self.origin[a]] != flow
                    flows[self.origin[a]] = flow
        return changed

    @inlined
    def reload(self) -> None:
        """Take over the circulation's flow, which was changed behind this graph's back."""
        for a in range(self.size):
            if self.origin[a] >= 0:
                arc: ArcRef = cython.address(self.arcs[a])
                flow = self.circulation.flow[self.origin[a]]
                if arc.room != arc.span - flow:
                    arc.room, self.arcs[arc.mate].room = arc.span - flow, flow
