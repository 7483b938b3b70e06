"""Capacity scaling (Edmonds and Karp): shortest paths that carry at least Δ, for Δ = 2^k, ..., 1.

Each phase needs O(n + m) searches, so O((n + m) m log n log U) in all.
"""

from __future__ import annotations

from mcmf_cli.model import Problem, Solution
from mcmf_cli.native.types import cython
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.textbook.ssp import ShortestPaths


@cython.cclass
class CapacityScaling(ShortestPaths):
    @cython.cfunc
    def optimize(self) -> None:
        delta = self.widest_power_of_two()
        while delta >= 1:
            self.monitor.phase += 1
            self.route(delta)
            # Fresh potentials lie within nC; those left by the searches could grow phase by phase.
            self.find_distances(self.potential, delta)
            delta >>= 1


def solve_by_capacity_scaling(problem: Problem, monitor: Monitor) -> Solution:
    return CapacityScaling(problem, monitor).solve()
