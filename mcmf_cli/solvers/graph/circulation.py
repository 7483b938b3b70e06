"""The reduction: a b-flow or a maximum flow becomes a circulation with lower bounds, and back.

A super source S feeds each supply and a super sink T drains each demand, on arcs with
lower = upper, and T -> S closes the circulation. Every arc starts at its lower bound. A fixed arc
can then never change, so all that remains of it is the excess that it leaves at its ends.
"""

from __future__ import annotations

from mcmf_cli.model import Column, Problem
from mcmf_cli.native.types import (
    Arena,
    Flag,
    Flows,
    Index,
    Long,
    Longs,
    Wide,
    Wides,
    cython,
    inlined,
    longs_of,
)


@cython.final
@cython.cclass
class Circulation(Arena):
    """The problem's arcs with a pseudoflow on them: one that may leave excesses."""

    problem: Problem
    n: Index
    m: Index
    supply: Longs
    tail: Longs
    head: Longs
    lower: Longs
    upper: Longs
    cost: Longs
    side: Long  # -1 while it is a mirror image (see mirror.py), and else 1
    flow: Flows  # above the lower bound
    excess: Wides  # inflow - outflow; S and T come after the problem's vertices

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.n = problem.n
        self.m = problem.m
        self.supply = longs_of(problem.supply)
        self.tail = longs_of(problem.tail)
        self.head = longs_of(problem.head)
        self.lower = longs_of(problem.lower)
        self.upper = longs_of(problem.upper)
        self.cost = longs_of(problem.cost)
        self.side = 1
        self.flow = self.new_flows(self.m)
        self.excess = self.new_wides(self.n + 2)
        self.add_super_terminals()
        self.start_at_lower_bounds()

    @inlined
    def restart(self) -> None:
        """Put the flow back at its lower bounds."""
        for a in range(self.m):
            self.flow[a] = 0
        for v in range(self.n + 2):
            self.excess[v] = 0
        self.add_super_terminals()
        self.start_at_lower_bounds()

    @inlined
    def add_fixed_arc(self, tail: Long, head: Long, amount: Wide) -> None:
        self.excess[tail] -= amount
        self.excess[head] += amount

    @inlined
    def add_super_terminals(self) -> None:
        super_source = self.n
        super_sink = self.n + 1
        for v in range(self.n):
            supply: Long = self.side * self.supply[v]
            if supply > 0:
                self.add_fixed_arc(super_source, v, supply)
            else:
                self.add_fixed_arc(v, super_sink, -supply)
        self.add_fixed_arc(super_sink, super_source, -self.excess[super_source])

    @inlined
    def start_at_lower_bounds(self) -> None:
        """A self-loop affects no vertex, so it takes its best flow here, once and for all."""
        for a in range(self.m):
            if self.tail[a] != self.head[a]:
                if self.lower[a] != 0:
                    self.add_fixed_arc(self.tail[a], self.head[a], self.lower[a])
            elif self.cost[a] < 0:
                self.flow[a] = self.span(a)

    @inlined
    def mirror(self) -> None:
        self.tail, self.head, self.side = self.head, self.tail, -self.side
        for v in range(self.n):
            self.excess[v] = -self.excess[v]

    @inlined
    def is_balanced(self) -> Flag:
        """Says whether T passes on all that it receives: whether the supplies sum to 0."""
        return self.excess[self.n + 1] == 0

    @inlined
    def total_excess(self) -> Wide:
        total: Wide = 0
        for v in range(self.n):
            total += self.excess[v] if self.excess[v] > 0 else 0
        return total

    @inlined
    def span(self, a: Index) -> Wide:
        return cython.cast(Wide, self.upper[a]) - self.lower[a]

    @inlined
    def can_vary(self, a: Index) -> Flag:
        return self.tail[a] != self.head[a] and self.lower[a] != self.upper[a]

    @cython.cfunc
    def flows(self) -> Column:
        """Gives the flow on each of the problem's arcs."""
        flows = self.problem.upper[:]  # a column of the kind that can hold them
        items: Longs = longs_of(flows)
        for a in range(self.m):
            items[a] = self.lower[a] + self.flow[a]
        return flows

    @cython.cfunc
    def total_cost(self) -> int:
        """The total can pass 128 bits, so it is gathered in a Python integer."""
        small: Long = 2147483647
        full: Long = small * small
        total: int = 0
        part: Long = 0  # within ±full before each step, so within ±2 * full < 2^63 after it
        for a in range(self.m):
            flow: Long = self.lower[a] + self.flow[a]
            cost = self.cost[a]
            if -small <= flow <= small and -small <= cost <= small:
                part += flow * cost
                if not -full <= part <= full:
                    total += int(part)
                    part = 0
            elif flow != 0:
                total += cython.cast(object, flow) * cython.cast(object, cost)
        return total + int(part)
