"""A topological order of the vertices, as far as there is one: Kahn's algorithm."""

from __future__ import annotations

from mcmf_cli.native.types import Arena, Flag, Index, Indices, Long, cython, inlined
from mcmf_cli.solvers.graph.residual import Residual

UNMET = 0  # as a rank
MET = -1  # next to a vertex that has been scanned


@cython.final
@cython.cclass
class TopologicalOrder(Arena):
    """By the arcs' own directions, whatever flow they have."""

    graph: Residual
    most_arcs: Long  # a vertex with more is left out, and so are its arcs
    total: Index  # the vertices that are not left out
    vertices: Indices  # in order
    count: Index  # of those so far
    scanned: Index  # how many of them
    rank: Indices  # a vertex's place among them, from 1
    waiting: Indices  # a vertex's arcs from vertices that have not been scanned
    met: Indices  # the vertices, in the order in which they were met
    met_count: Index

    def __init__(self, graph: Residual, most_arcs: Long) -> None:
        self.graph, self.most_arcs = graph, most_arcs
        self.vertices = self.new_indices(graph.n)
        self.rank = self.new_indices(graph.n)
        self.waiting = self.new_indices(graph.n)
        self.met = self.new_indices(graph.n)
        self.total = self.count = self.scanned = self.met_count = 0

    @inlined
    def sort(self, most_ready: Index) -> Flag:
        """Gives False if it stops at a cycle, or where over so many vertices could come next."""
        first, arcs, origin = self.graph.first, self.graph.arcs, self.graph.origin
        for v in range(self.graph.n):
            if self.takes_part(v):
                self.total += 1
                for a in range(first[v], first[v + 1]):
                    self.waiting[v] += origin[a] < 0 and self.takes_part(arcs[a].head)
                if self.waiting[v] == 0:
                    self.append(v)
        while self.scanned < self.count <= self.scanned + most_ready:
            self.scan_next()
        return self.scanned == self.total

    @inlined
    def sort_through_cycles(self) -> None:
        """Wherever a cycle stops it, it goes on with the vertex that was met first."""
        self.sort(self.graph.n)
        oldest: Index = 0  # in `met`
        unmet: Index = 0
        while self.scanned < self.total:
            if self.scanned < self.count:
                self.scan_next()
            elif oldest < self.met_count:
                self.append(self.met[oldest])
                oldest += 1
            else:
                self.append(unmet)
                unmet += 1

    @inlined
    def takes_part(self, v: Index) -> Flag:
        return self.graph.degree(v) <= self.most_arcs

    @inlined
    def append(self, v: Index) -> None:
        if self.rank[v] <= UNMET and self.takes_part(v):
            self.vertices[self.count] = v
            self.count += 1
            self.rank[v] = self.count

    @inlined
    def scan_next(self) -> None:
        v = self.vertices[self.scanned]
        self.scanned += 1
        for a in range(self.graph.first[v], self.graph.first[v + 1]):
            w = self.graph.arcs[a].head
            if self.rank[w] == UNMET:
                self.rank[w], self.met[self.met_count] = MET, w
                self.met_count += 1
            self.waiting[w] -= self.graph.origin[a] >= 0
            if self.waiting[w] == 0:
                self.append(w)
