"""Feasibility and maximum flow, by highest-label push-relabel (Goldberg and Tarjan).

Every vertex with an excess is a source and every vertex with a deficit a sink. O(n² √m) for each
change in the set of sinks; the gap and global relabelling heuristics make it far less in practice.

The canonical flow is defined by the order in which `make_feasible` works, so that must not change.
"""

from __future__ import annotations

from mcmf_cli.model import INFEASIBLE, OPTIMAL, Solution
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
from mcmf_cli.solvers.graph.mirror import mirror
from mcmf_cli.solvers.graph.obvious_cut import OUTWARD, mark_reach
from mcmf_cli.solvers.graph.residual import Residual


@cython.final
@cython.cclass
class MaxFlow(Arena):
    """label[v] never exceeds the number of residual arcs from v to a deficit; n means no way."""

    graph: Residual
    n: Index
    first: Indices
    arcs: Arcs
    excess: Wides
    label: Indices
    current: Indices  # no arc of v before current[v] leads one label down
    active: Indices  # for each label, a stack of the vertices with an excess; -1 ends it
    below: Indices  # the next vertex in that stack
    population: Indices  # how many vertices have each label
    queue: Indices
    highest: Index
    work: Long  # arcs scanned since the last global relabelling

    def __init__(self, graph: Residual) -> None:
        self.graph = graph
        self.n = graph.n
        self.first = graph.first
        self.arcs = graph.arcs
        self.excess = graph.circulation.excess
        self.label = self.new_indices(self.n)
        self.current = self.new_indices(self.n)
        self.active = self.new_indices(self.n + 1)
        self.below = self.new_indices(self.n)
        self.population = self.new_indices(self.n + 1)
        self.queue = self.new_indices(self.n)

    @released
    def make_feasible(self, rounds: Long) -> Flag:
        """Move all the excess that can reach a deficit. False if some cannot.

        Stops early, undecided and so with True, after `rounds` global relabellings, unless that
        is negative.
        """
        period: Long = 6 * cython.cast(Long, self.n) + (self.graph.size >> 1)
        self.relabel_globally()
        while self.highest >= 0:
            v = self.active[self.highest]
            if v < 0:
                self.highest -= 1
                continue
            self.active[self.highest] = self.below[v]
            before = self.work
            self.discharge(v)
            self.graph.pulse.spend(self.work - before + 4)
            if self.work > period:
                if rounds == 0:
                    return True
                rounds -= 1
                self.graph.pulse.spend(period)
                self.relabel_globally()
        for v in range(self.n):
            if self.excess[v] > 0:
                return False
        return True

    @released
    def flood(self, source: Index, sink: Index) -> Wide:
        """Offer the source more than it can send, and return how much reaches the sink."""
        offer: Wide = 1
        for a in range(self.first[source], self.first[source + 1]):
            offer += self.arcs[a].room
        self.excess[source] += offer
        self.excess[sink] -= offer
        self.make_feasible(-1)
        return offer + self.excess[sink]

    @cython.cfunc
    def stranded(self) -> list[int]:
        """Gives the vertices that the remaining excess reaches: the small side of a minimum cut."""
        reached = self.new_indices(self.n)
        mark_reach(self.graph, OUTWARD, reached, self.queue)
        return [v for v in range(self.n) if reached[v]]

    @inlined
    def activate(self, v: Index) -> None:
        self.below[v] = self.active[self.label[v]]
        self.active[self.label[v]] = v
        self.highest = max(self.highest, self.label[v])

    @inlined
    def relabel_globally(self) -> None:
        """Make the labels exact, by a breadth-first search back from the deficits."""
        size: Index = 0
        for v in range(self.n):
            self.active[v] = -1
            self.population[v] = 0
            self.current[v] = self.first[v]
            self.label[v] = self.n
            if self.excess[v] < 0:
                self.label[v] = 0
                self.queue[size] = v
                size += 1
        self.highest = -1
        self.work = 0
        done: Index = 0
        while done < size:
            v = self.queue[done]
            done += 1
            self.population[self.label[v]] += 1
            if self.excess[v] > 0:
                self.activate(v)
            if size == self.n:
                continue
            for a in range(self.first[v], self.first[v + 1]):
                arc: ArcRef = cython.address(self.arcs[a])
                if arc.room < arc.span and self.label[arc.head] == self.n:
                    self.label[arc.head] = self.label[v] + 1
                    self.queue[size] = arc.head
                    size += 1

    @inlined
    def discharge(self, v: Index) -> None:
        while self.label[v] < self.n:
            for a in range(self.current[v], self.first[v + 1]):
                arc: ArcRef = cython.address(self.arcs[a])
                if arc.room > 0 and self.label[arc.head] < self.label[v]:
                    self.push(v, arc)
                    if self.excess[v] == 0:
                        self.current[v] = a
                        return
            self.relabel(v)

    @inlined
    def push(self, v: Index, arc: ArcRef) -> None:
        amount: Wide = min(self.excess[v], cython.cast(Wide, arc.room))
        self.graph.push(v, arc, amount)
        if 0 < self.excess[arc.head] <= amount:
            self.activate(arc.head)

    @inlined
    def relabel(self, v: Index) -> None:
        self.work += 12 + self.first[v + 1] - self.first[v]
        self.population[self.label[v]] -= 1
        if self.population[self.label[v]] == 0:
            self.label[v] = self.n  # a gap: every way down from here needs the emptied label
            return
        lowest: Index = self.n - 1
        for a in range(self.first[v], self.first[v + 1]):
            if self.arcs[a].room > 0 and self.label[self.arcs[a].head] < lowest:
                lowest = self.label[self.arcs[a].head]
                self.current[v] = a
        self.label[v] = lowest + 1
        self.population[lowest + 1] += 1


@cython.cfunc
def find_any_flow(max_flow: MaxFlow, rounds: Long) -> Solution:
    """Settle what costs do not affect: feasibility or the maximum flow's value, and the cut.

    With `rounds` of 0 or more, a b-flow that is not called infeasible may still be so.
    """
    graph = max_flow.graph
    graph.pulse.monitor.begin("max flow")
    circulation = graph.circulation
    if not circulation.is_balanced():
        return Solution(INFEASIBLE, cut=range(graph.n))
    source: Index
    sink: Index
    source, sink = circulation.problem.terminals or (0, 0)
    if source == sink:
        with cython.nogil:
            feasible = max_flow.make_feasible(rounds)
            if not feasible and circulation.side < 0:  # the least cut is that of the given side
                mirror(graph)
                max_flow.make_feasible(-1)
        return Solution(OPTIMAL) if feasible else Solution(INFEASIBLE, cut=max_flow.stranded())
    with cython.nogil:
        value = max_flow.flood(source, sink)
    solution = Solution(OPTIMAL, value=value, cut=max_flow.stranded())
    # Withdraw the part of the offer that did not arrive: sink -> source is held at the value.
    circulation.add_fixed_arc(source, sink, -circulation.excess[sink])
    return solution


@cython.cfunc
def find_value(graph: Residual) -> Solution:
    """Finds the maximum flow's value and cut, if there are terminals, and leaves the graph empty.

    For a b-flow it finds only whether the supplies sum to 0.
    """
    if graph.circulation.problem.terminals is None and graph.circulation.is_balanced():
        return Solution(OPTIMAL)
    solution = find_any_flow(MaxFlow(graph), -1)
    start_again(graph, solution)
    return solution


@cython.cfunc
def start_again(graph: Residual, solution: Solution) -> None:
    """Forget the flow that the graph holds, and ask for the solution's value."""
    with cython.nogil:
        graph.circulation.restart()
        graph.reload()
    ask_for_value(graph, solution)


@cython.cfunc
def ask_for_value(graph: Residual, solution: Solution) -> None:
    source, sink = graph.circulation.problem.terminals or (0, 0)
    graph.circulation.add_fixed_arc(sink, source, graph.circulation.side * solution.value)
