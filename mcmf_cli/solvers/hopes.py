"""The signs that a method of the race is likely to win, from what its monitor has seen so far.

They only share out one core's time. The limits are from the benchmark's networks.
"""

from __future__ import annotations

from mcmf_cli import native

TYPE_CHECKING = False
if TYPE_CHECKING:
    from mcmf_cli.model import Problem
    from mcmf_cli.solvers.monitor import Monitor

PIVOTS_PER_VERTEX = 10  # where simplex needs more, it may need very many more,
ARCS_PER_PIVOT = 6  # unless the graph is dense
PASSES_PER_PHASE = 200  # over the graph; cost scaling's first maximum flow counts as a phase


class Hopes:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.depth: int | None = None  # found only if simplex begins

    def of_scaling(self, monitor: Monitor) -> bool:
        size = self.problem.n + self.problem.m
        return monitor.work <= PASSES_PER_PHASE * (monitor.phase + 1) * size

    def of_challenger(self, monitor: Monitor) -> bool:
        """Paths give up by themselves. Simplex loses on a shallow graph, unless it is complete."""
        if monitor.stage != "simplex":
            return True
        if self.depth is None:
            kernel = native.load("solvers.graph.shape", monitor.width)
            self.depth = kernel.shallow_depth(self.problem)
        most_pivots = max(PIVOTS_PER_VERTEX * self.problem.n, self.problem.m // ARCS_PER_PIVOT)
        return self.depth <= 1 and monitor.pivots <= most_pivots
