"""The residual graph of a circulation, with each vertex's arcs side by side in memory."""

from __future__ import annotations

from mcmf_cli.circulation import Circulation
from mcmf_cli.native import (
    ArcRef,
    Arcs,
    Flow,
    Index,
    Indices,
    Memory,
    cython,
    new_arcs,
    new_indices,
)


@cython.final
@cython.cclass
class Residual:
    """Holds the flow of the arcs that were loaded, until `store` hands it back."""

    circulation: Circulation
    memory: Memory
    n: Index
    size: Index  # how many of the circulation's arcs are loaded
    loaded: Indices  # which
    place: Indices  # where each one's forward direction lies in `arcs`
    first: Indices  # the arcs out of v are arcs[first[v]:first[v + 1]]
    arcs: Arcs

    def __init__(self, circulation: Circulation) -> None:
        self.circulation = circulation
        self.memory = []
        self.n = circulation.n
        self.loaded = new_indices(self.memory, circulation.m)
        self.place = new_indices(self.memory, circulation.m)
        self.first = new_indices(self.memory, self.n + 2)
        self.arcs = new_arcs(self.memory, 2 * circulation.m)
        self.load_all()

    @cython.cfunc
    def load_all(self) -> None:
        self.size = 0
        for a in range(self.circulation.m):
            if self.circulation.can_vary(a):
                self.loaded[self.size] = a
                self.size += 1
        self.lay_out()

    @cython.cfunc
    def lay_out(self) -> None:
        """A counting sort of both directions of the loaded arcs, by their tails."""
        circulation = self.circulation
        first = self.first
        for v in range(self.n + 2):
            first[v] = 0
        for k in range(self.size):
            first[circulation.tail[self.loaded[k]] + 2] += 1
            first[circulation.head[self.loaded[k]] + 2] += 1
        for v in range(self.n):
            first[v + 2] += first[v + 1]
        # first[v + 1] is now where v's arcs begin, and filling them moves it to where they end.
        for k in range(self.size):
            a = self.loaded[k]
            tail: Index = circulation.tail[a]
            head: Index = circulation.head[a]
            forward = first[tail + 1]
            backward = first[head + 1]
            first[tail + 1] += 1
            first[head + 1] += 1
            self.place[k] = forward
            span: Flow = circulation.span(a)
            arc: ArcRef = cython.address(self.arcs[forward])
            mate: ArcRef = cython.address(self.arcs[backward])
            arc.head, mate.head = head, tail
            arc.mate, mate.mate = backward, forward
            arc.cost, mate.cost = circulation.cost[a], -circulation.cost[a]
            arc.room, mate.room = span - circulation.flow[a], circulation.flow[a]
            arc.span, mate.span = span, span

    @cython.cfunc
    def store(self) -> None:
        for k in range(self.size):
            arc: ArcRef = cython.address(self.arcs[self.place[k]])
            self.circulation.flow[self.loaded[k]] = arc.span - arc.room
