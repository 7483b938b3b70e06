"""Renumbers vertices, and orders a shuffled network so that neighbours lie close in memory.

That is a topological order where the network is long and narrow, as one over time is. There a
breadth-first search would jump ahead along the long arcs. Elsewhere it is breadth-first order.
"""

from __future__ import annotations

from mcmf_cli.model import INFEASIBLE, Column, Problem, Solution
from mcmf_cli.native.types import (
    Arena,
    Flag,
    Index,
    Indices,
    Long,
    Longs,
    cython,
    inlined,
    longs_of,
    new_column,
)
from mcmf_cli.solvers.graph.circulation import Circulation
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.graph.shape import hub_arcs, shallow_depth
from mcmf_cli.solvers.graph.subnetwork import (
    Renumbering,
    picked,
    put_back,
    renumber_ends,
    with_arcs,
)
from mcmf_cli.solvers.graph.topological import TopologicalOrder
from mcmf_cli.solvers.monitor import Monitor

CACHED_VERTICES = 10_000  # with fewer, the order hardly matters
PROBES = 251  # arcs
FAR = 16  # two vertices are far apart at n / FAR
UNSEEN = 0
QUEUED = 1
SCANNED = 2


def is_shuffled(problem: Problem) -> bool:
    """Says whether most arcs have their ends far apart, and far from those of the next arc too.

    A shallow graph is so in any order.
    """
    if problem.n < CACHED_VERTICES or problem.m <= PROBES:
        return False
    tail, head, far = problem.tail, problem.head, problem.n // FAR
    count = 0
    for k in range(PROBES):
        a = k * (problem.m - 1) // PROBES
        jump = max(abs(tail[a] - tail[a + 1]), abs(head[a] - head[a + 1]))
        count += min(jump, abs(tail[a] - head[a])) > far
    return 3 * count > 2 * PROBES and not shallow_depth(problem)


class Renumbered:
    """Numbers the vertices as the arcs meet them, and leaves out those with no arc and no supply.

    Such an idle vertex has potential 0, and is in no cut, unless the supplies do not sum to 0.
    """

    def __init__(self, given: Problem) -> None:
        numbering = Renumbering(given.n)
        tails, heads = given.tail[:], given.head[:]
        renumber_ends(tails, heads, numbering)
        supply: Longs = longs_of(given.supply)
        n: Index = given.n
        for v in range(n):
            if supply[v] != 0:
                numbering.meet(v)
        ends = given.terminals
        ends = ends and (numbering.meet(ends[0]), numbering.meet(ends[1]))
        self.n, self.kept = given.n, numbering.olds[: numbering.count]
        arcs = tails, heads, *given.columns()[2:]
        self.problem = Problem(picked(given.supply, self.kept), arcs, ends)

    def undo(self, solution: Solution) -> Solution:
        if solution.status == INFEASIBLE and sum(self.problem.supply) != 0:
            return Solution(INFEASIBLE, cut=range(self.n))
        solution.cut = sorted([self.kept[k] for k in solution.cut])
        if solution.potentials is not None:
            solution.potentials = put_back(solution.potentials, self.kept, self.n)
        return solution


class Reordered(Renumbered):
    """Puts the arcs in order, and so the vertices too."""

    def __init__(self, given: Problem) -> None:
        self.arcs = new_column(given.m)
        ArcOrder(Residual(Circulation(given), Monitor()), self.arcs)
        Renumbered.__init__(self, with_arcs(given, self.arcs))

    def undo(self, solution: Solution) -> Solution:
        if solution.flows is not None:
            solution.flows = put_back(solution.flows, self.arcs, len(self.arcs))
        return Renumbered.undo(self, solution)


@cython.final
@cython.cclass
class ArcOrder(Arena):
    """Lists the arcs in `arcs`, so that their ends are first met in order. Hubs come last."""

    graph: Residual
    listed: Longs
    count: Index  # of those so far
    state: Indices
    queue: Indices

    def __init__(self, graph: Residual, arcs: Column) -> None:
        self.graph = graph
        self.listed = longs_of(arcs)
        self.count = 0
        self.state = self.new_indices(graph.n)
        self.queue = self.new_indices(graph.n)
        most_arcs = hub_arcs(graph.n, graph.circulation.m)
        order = TopologicalOrder(graph, most_arcs)
        with cython.nogil:
            if order.sort(graph.n // FAR):
                for k in range(order.count):
                    self.list_arcs_back(order.vertices[k], most_arcs)
            self.search_all(most_arcs)
            self.search_all(graph.size)
            for a in range(graph.circulation.m):
                if not graph.circulation.can_vary(a):
                    self.append(a)

    @inlined
    def append(self, a: Index) -> None:
        self.listed[self.count] = a
        self.count += 1

    @inlined
    def is_new(self, v: Index, most_arcs: Long) -> Flag:
        return self.state[v] == UNSEEN and self.graph.degree(v) <= most_arcs

    @inlined
    def list_arcs_back(self, v: Index, most_arcs: Long) -> None:
        """Lists the arcs between v and an earlier vertex or a hub."""
        self.state[v] = SCANNED
        for a in range(self.graph.first[v], self.graph.first[v + 1]):
            if not self.is_new(self.graph.arcs[a].head, most_arcs):
                self.append(self.graph.problem_arc(a))

    @inlined
    def search_all(self, most_arcs: Long) -> None:
        for v in range(self.graph.n):
            if self.is_new(v, most_arcs):
                self.search(v, most_arcs)

    @inlined
    def search(self, start: Index, most_arcs: Long) -> None:
        self.queue[0] = start
        size: Index = 1
        done: Index = 0
        while done < size:
            v = self.queue[done]
            done += 1
            self.state[v] = SCANNED
            for a in range(self.graph.first[v], self.graph.first[v + 1]):
                w = self.graph.arcs[a].head
                if self.state[w] != SCANNED:
                    self.append(self.graph.problem_arc(a))
                if self.is_new(w, most_arcs):
                    self.queue[size], self.state[w] = w, QUEUED
                    size += 1
