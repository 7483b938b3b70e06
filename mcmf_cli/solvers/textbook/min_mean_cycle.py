"""Minimum mean cycle canceling (Goldberg and Tarjan), with Karp's algorithm.

O(nm) time a cycle and O(n²) memory; O(nm log nC) cycles. A mean is an exact fraction, compared by
cross-multiplying: a numerator is below 2^89 and a denominator at most 2^24.
"""

from __future__ import annotations

from mcmf_cli.model import Problem, Solution
from mcmf_cli.native.types import Index, Indices, Long, Wide, Wides, cython
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.textbook.base import TextbookSolver

MOST_CELLS = 2**28  # of Karp's table, at 20 bytes each


@cython.cclass
class MinMeanCycle(TextbookSolver):
    walk: Wides  # [k * n + v]: the least cost of k residual arcs that end at v
    last: Indices  # the last of those arcs, or -1 where there is no such walk
    numerator: Wide
    denominator: Wide

    def __init__(self, problem: Problem, monitor: Monitor) -> None:
        cells = (problem.n + 1) * problem.n
        if cells > MOST_CELLS:
            raise MemoryError
        TextbookSolver.__init__(self, problem, monitor)
        self.walk = self.new_wides(cells)
        self.last = self.new_indices(cells)

    @cython.cfunc
    def optimize(self) -> None:
        while (end := self.find_least_mean()) >= 0:
            self.cancel_cycle(self.cycle_on_walk(end))

    @cython.cfunc
    def fill_table(self) -> None:
        n: Long = self.n
        for k in range(n):
            row: Long = k * n
            for v in range(n):
                self.last[row + n + v] = -1
            for a in range(self.size):
                before: Long = row + self.head[a ^ 1]
                after: Long = row + n + self.head[a]
                if self.room[a] > 0 and self.last[before] >= 0:
                    cost: Wide = self.walk[before] + self.cost[a]
                    if self.last[after] < 0 or cost < self.walk[after]:
                        self.walk[after], self.last[after] = cost, a
            self.monitor.poll()

    @cython.cfunc
    def find_least_mean(self) -> Index:
        """Karp: the least mean is min over v of max over k of (walk[n][v] - walk[k][v]) / (n - k).

        Returns that v, or -1 when no cycle is negative.
        """
        self.fill_table()
        n: Long = self.n
        end: Index = -1
        self.numerator, self.denominator = 0, 1
        for v in range(self.n):
            if self.last[n * n + v] < 0:
                continue
            top: Wide = self.walk[n * n + v]
            bottom: Wide = n
            for k in range(1, n):
                rest: Wide = self.walk[n * n + v] - self.walk[k * n + v]
                if rest * bottom > top * (n - k):
                    top, bottom = rest, n - k
            if top * self.denominator < self.numerator * bottom:
                self.numerator, self.denominator, end = top, bottom, v
        return end

    @cython.cfunc
    def cycle_on_walk(self, v: Index) -> Index:
        """Put into `via` the last cycle of the n-arc walk to v. Any cycle on it has least mean."""
        for w in range(self.n):
            self.marked[w] = 0
        k: Long = self.n
        while not self.marked[v]:
            self.marked[v] = 1
            self.via[v] = self.last[k * self.n + v]
            v = self.head[self.via[v] ^ 1]
            k -= 1
        return v


def solve_by_min_mean_cycle(problem: Problem, monitor: Monitor) -> Solution:
    return MinMeanCycle(problem, monitor).solve()
