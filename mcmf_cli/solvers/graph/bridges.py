"""The arcs that lie on a cycle, whatever their directions: those that are not bridges."""

from __future__ import annotations

from mcmf_cli.native.types import Arena, Index, Indices, cython, inlined
from mcmf_cli.solvers.graph.residual import Residual


@cython.final
@cython.cclass
class Bridges(Arena):
    """Tarjan's depth-first search: a tree arc is a bridge unless an arc from below passes it."""

    graph: Residual
    is_bridge: Indices  # for each of the circulation's arcs
    depth: Indices  # from 1; 0 for a vertex that has not been reached
    low: Indices  # the least depth that an arc from its subtree reaches
    back: Indices  # its arc to its parent
    current: Indices

    def __init__(self, graph: Residual) -> None:
        self.graph = graph
        self.is_bridge = self.new_indices(graph.circulation.m)
        self.depth = self.new_indices(graph.n)
        self.low = self.new_indices(graph.n)
        self.back = self.new_indices(graph.n)
        self.current = self.new_indices(graph.n)
        with cython.nogil:
            for v in range(graph.n):
                if self.depth[v] == 0:
                    self.search(v)

    @inlined
    def search(self, root: Index) -> None:
        arcs = self.graph.arcs
        v = self.enter(root, 1, -1)
        while v >= 0:
            a = self.current[v]
            if a == self.graph.first[v + 1]:
                v = self.leave(v)
                continue
            self.current[v] = a + 1
            w = arcs[a].head
            if self.depth[w] == 0:
                v = self.enter(w, self.depth[v] + 1, arcs[a].mate)
            elif a != self.back[v]:
                self.low[v] = min(self.low[v], self.depth[w])

    @inlined
    def enter(self, v: Index, depth: Index, back: Index) -> Index:
        self.depth[v], self.low[v], self.back[v] = depth, depth, back
        self.current[v] = self.graph.first[v]
        return v

    @inlined
    def leave(self, v: Index) -> Index:
        """Gives its parent, or -1."""
        a = self.back[v]
        if a < 0:
            return -1
        parent = self.graph.arcs[a].head
        self.is_bridge[self.graph.problem_arc(a)] = self.low[v] == self.depth[v]
        self.low[parent] = min(self.low[parent], self.low[v])
        return parent
