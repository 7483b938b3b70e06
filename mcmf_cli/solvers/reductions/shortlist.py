"""Sifting, or column generation: a dense network is solved on each vertex's cheapest arcs.

An arc that is left out carries nothing. The shortlist's proof holds for the whole network if no
such arc leaves its cut or has a negative reduced cost. Its potentials are then the canonical ones
too, since more arcs only rule more potentials out. Otherwise the best of them join the shortlist.
"""

from __future__ import annotations

from collections.abc import Callable

from mcmf_cli.model import Problem, Solution
from mcmf_cli.native.types import (
    Arena,
    Flag,
    Index,
    Indices,
    Long,
    Longs,
    Wide,
    Wides,
    cython,
    inlined,
    longs_of,
)
from mcmf_cli.solvers.graph.potentials import load_wides
from mcmf_cli.solvers.graph.subnetwork import places_of, put_back, with_arcs
from mcmf_cli.solvers.monitor import Monitor

DENSE = 50  # arcs for each vertex; with fewer, two or three shortlists take as long as the whole
PICKS = 8  # arcs out of each vertex in each round, and as many into it
CONVERGENCE = 4  # times fewer objections are allowed in each round, which bounds the rounds
LOTS = 16  # arcs of equal cost draw lots, or else every vertex would pick the same neighbours
SCRAMBLE = 40503  # 2^16 over the golden ratio
LOT_SHIFT = 12  # leaves the top 4 of those 16 bits


def is_dense(problem: Problem) -> bool:
    return problem.m >= DENSE * problem.n


def solve_on_shortlist(
    problem: Problem, monitor: Monitor, solve: Callable[[Problem], Solution]
) -> Solution | None:
    """Takes a width of at most 64. Gives None as soon as the shortlist looks far from right."""
    monitor.begin("shortlist")
    shortlist = Shortlist(problem)
    objections = most_objections = problem.m
    while objections <= most_objections:
        shortlist.extend()
        arcs = places_of(True, shortlist.is_listed, problem.m)
        solution = solve(with_arcs(problem, arcs))
        monitor.begin("shortlist")
        objections = shortlist.count_objections(solution)
        if objections == 0:
            monitor.count("shortlisted arcs", len(arcs))
            if solution.flows is not None:
                solution.flows = put_back(solution.flows, arcs, problem.m)
            return solution
        monitor.phase = 0
        most_objections //= CONVERGENCE
    monitor.begin("reduce")
    return None


@cython.final
@cython.cclass
class Shortlist(Arena):
    """An objection is an arc that is left out and breaks the last solution's proof."""

    n: Index
    m: Index
    tail: Longs
    head: Longs
    upper: Longs
    cost: Longs
    is_listed: Indices
    potential: Wides  # of the last solution that had any; zeros at first
    in_cut: Indices
    is_cut_broken: Flag  # by an objection

    def __init__(self, problem: Problem) -> None:
        self.n, self.m = problem.n, problem.m
        self.tail, self.head = longs_of(problem.tail), longs_of(problem.head)
        self.upper, self.cost = longs_of(problem.upper), longs_of(problem.cost)
        self.is_listed = self.new_indices(self.m)
        self.potential = self.new_wides(self.n)
        self.in_cut = self.new_indices(self.n)
        self.is_cut_broken = False
        lower: Longs = longs_of(problem.lower)
        for a in range(self.m):  # an arc that is left out must be at its lower bound
            self.is_listed[a] = lower[a] != 0

    @inlined
    def is_left_out(self, a: Index) -> Flag:
        """An arc with no capacity does not count."""
        return (self.is_listed[a] == 0) & (self.upper[a] > 0)

    @inlined
    def leaves_cut(self, a: Index) -> Flag:
        return self.in_cut[self.tail[a]] > self.in_cut[self.head[a]]

    @inlined
    def reduced_cost(self, a: Index) -> Wide:
        return self.cost[a] + self.potential[self.tail[a]] - self.potential[self.head[a]]

    @cython.cfunc
    def count_objections(self, solution: Solution) -> int:
        """Counts the objections to its cut, or if there are none, those to its potentials."""
        for v in range(self.n):
            self.in_cut[v] = False
        for member in solution.cut:
            self.in_cut[member] = True
        if solution.potentials is not None:
            load_wides(self.potential, solution.potentials)
        leaving: Index = 0
        negative: Index = 0
        for a in range(self.m):
            leaving += self.is_left_out(a) & self.leaves_cut(a)
            negative += self.is_left_out(a) & (self.reduced_cost(a) < 0)
        self.is_cut_broken = leaving > 0
        return leaving if self.is_cut_broken or solution.potentials is None else negative

    @cython.cfunc
    def extend(self) -> None:
        """Each vertex picks by reduced cost, and only arcs that leave the cut if there are any."""
        outward, inward = Picks(self.n), Picks(self.n)
        for a in range(self.m):
            if self.is_left_out(a) and (not self.is_cut_broken or self.leaves_cut(a)):
                lot: Long = (cython.cast(Long, a) * SCRAMBLE >> LOT_SHIFT) % LOTS
                key: Wide = LOTS * self.reduced_cost(a) + lot  # within ±2^61: see width.py
                outward.offer(self.tail[a], a, key)
                inward.offer(self.head[a], a, key)
        outward.mark(self.is_listed)
        inward.mark(self.is_listed)


@cython.final
@cython.cclass
class Picks(Arena):
    """For each vertex, the arcs with the least keys so far, in falling order of key."""

    size: Long
    keys: Wides
    arcs: Indices  # -1 in a place that is still free

    def __init__(self, n: Long) -> None:
        self.size = n * PICKS
        self.keys = self.new_wides(self.size)
        self.arcs = self.new_indices(self.size)
        for k in range(self.size):
            self.keys[k], self.arcs[k] = cython.cast(Wide, 1) << 62, -1

    @inlined
    def offer(self, v: Long, a: Index, key: Wide) -> None:
        keys, arcs = self.keys, self.arcs
        k: Long = v * PICKS
        if key >= keys[k]:
            return
        last: Long = k + PICKS - 1
        while k < last and keys[k + 1] > key:
            keys[k], arcs[k] = keys[k + 1], arcs[k + 1]
            k += 1
        keys[k], arcs[k] = key, a

    @inlined
    def mark(self, is_listed: Indices) -> None:
        for k in range(self.size):
            if self.arcs[k] >= 0:
                is_listed[self.arcs[k]] = True
