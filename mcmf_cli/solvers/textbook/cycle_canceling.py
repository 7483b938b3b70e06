"""Cycle canceling (Klein): while Bellman-Ford finds a negative cycle, fill it.

O(nm) a cycle, and each saves at least 1, so it is not polynomial. Wide cycles are taken first;
otherwise two narrow ones can undo each other's bottleneck a billion times.
"""

from __future__ import annotations

from mcmf_cli.model import Problem, Solution
from mcmf_cli.native.types import Flag, Wide, Wides, cython
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.textbook.base import TextbookSolver


@cython.cclass
class CycleCanceling(TextbookSolver):
    @cython.cfunc
    def optimize(self) -> None:
        distance = self.new_wides(self.n)
        least_room = self.widest_power_of_two()
        while least_room >= 1:
            if not self.cancel_negative_cycles(distance, least_room):
                least_room >>= 1

    @cython.cfunc
    def cancel_negative_cycles(self, distance: Wides, least_room: Wide) -> Flag:
        """Any cycle of `via` arcs is negative, and one appears within n rounds if any exists."""
        for v in range(self.n):
            distance[v] = 0
            self.via[v] = -1
        while self.relax_all(distance, least_room):
            if self.cancel_cycles_of_via():
                return True
        return False

    @cython.cfunc
    def cancel_cycles_of_via(self) -> Flag:
        """Walk back from each vertex; a walk that meets its own marks has closed a cycle."""
        found = False
        for v in range(self.n):
            self.marked[v] = -1
        for start in range(self.n):
            v = start
            while self.marked[v] < 0 and self.via[v] >= 0:
                self.marked[v] = start
                v = self.head[self.via[v] ^ 1]
            if self.marked[v] == start:
                self.cancel_cycle(v)
                found = True
        return found


def solve_by_cycle_canceling(problem: Problem, monitor: Monitor) -> Solution:
    return CycleCanceling(problem, monitor).solve()
