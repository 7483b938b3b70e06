"""The signs that a method of the race is likely to win, from what its monitor has seen so far.

They only share out the time. The limits are from the benchmark's networks.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from mcmf_cli.model import Problem
    from mcmf_cli.solvers.monitor import Monitor

NONE, SLIGHT, GOOD = range(3)  # degrees of hope
PIVOTS_PER_VERTEX = 12  # where simplex needs more, it may need very many more,
ARCS_PER_PIVOT = 6  # unless the graph is dense
SIMPLEX_PASSES = 1300  # over the graph; by then the champion would usually have finished
PASSES_PER_PHASE = 200  # cost scaling's first maximum flow counts as a phase
SHALLOW_PASSES = 100  # for all its phases, on a shallow graph


class Hopes:
    def __init__(self, problem: Problem, is_shallow: bool) -> None:
        self.size = problem.n + problem.m
        self.most_pivots = max(PIVOTS_PER_VERTEX * problem.n, problem.m // ARCS_PER_PIVOT)
        self.is_shallow = is_shallow

    def of_champion(self, monitor: Monitor) -> int:
        passes = SHALLOW_PASSES if self.is_shallow else PASSES_PER_PHASE * (monitor.phase + 1)
        is_on_time = monitor.stage == "crossover" or monitor.work <= passes * self.size
        return GOOD if is_on_time else NONE

    def of_challenger(self, monitor: Monitor) -> int:
        if self.is_shallow or monitor.pivots > self.most_pivots:
            return NONE
        is_slow = monitor.is_stalled or monitor.work > SIMPLEX_PASSES * self.size
        return SLIGHT if is_slow else GOOD
