"""How `auto` solves a large problem: by shortest paths if they are quick, and else by a race."""

from __future__ import annotations

from mcmf_cli import machine, native
from mcmf_cli.solvers.hopes import Hopes
from mcmf_cli.solvers.race import Race

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from mcmf_cli.model import Problem, Solution
    from mcmf_cli.solvers.monitor import Monitor
    from mcmf_cli.solvers.racers import Racers

    Alone = Callable[[Problem, str, Monitor], Solution]  # runs one algorithm, on its own graph

FEW_PATHS = 200  # searches of the whole graph, which take about as long as a race
FEW_SHALLOW_PATHS = 24  # the same on a shallow graph, where cost scaling is quick
CROSSOVER_AFTER = 40  # passes over the graph; while phases are cheaper, one more pays
BYTES_PER_ITEM = 200  # for both methods together, for each vertex and arc
ALWAYS_SPARE = 2**28  # bytes


def solve_large(problem: Problem, monitor: Monitor, threads: int, alone: Alone) -> Solution | None:
    """None if memory is too short for two methods."""
    if not _has_memory_for_two(problem):
        return None
    try:
        depth = native.load("solvers.graph.shape", monitor.width).shallow_depth(problem)
        hopes = Hopes(problem, is_shallow=depth > 1)  # in one step, it is a complete graph
        racers = native.load("solvers.racers", monitor.width).Racers(problem, monitor)
        few_paths = FEW_SHALLOW_PATHS if hopes.is_shallow else FEW_PATHS
        solution: Solution | None = racers.try_paths(monitor, few_paths)
        if solution:
            return solution
        in_turns = min(threads, machine.usable_cores()) == 1
        race = Race(monitor, in_turns, (hopes.of_champion, hopes.of_challenger))
        return _race(problem, racers, race, hopes.is_shallow, alone)
    except MemoryError:
        monitor.phase = 0
        return None


def _race(problem: Problem, racers: Racers, race: Race, is_shallow: bool, alone: Alone) -> Solution:
    def champion(lane: Monitor) -> Solution:
        try:
            return racers.run_champion(lane, CROSSOVER_AFTER)
        except OverflowError:  # a price met its limit: see width.py
            lane.width, lane.phase = 128, 0
            return alone(problem, "cost-scaling", lane)

    def late_challenger(lane: Monitor) -> Solution:
        """It is seldom needed, so it makes a graph of its own when it is."""
        return alone(problem, "network-simplex", lane)

    if is_shallow:
        solution = race.run(champion, late_challenger, late=True)
    else:
        racers.prepare_challenger()
        solution = race.run(champion, racers.run_challenger)
    return solution or racers.answer_of_challenger(race.monitor)


def _has_memory_for_two(problem: Problem) -> bool:
    """A system that overcommits would kill us, and not refuse the memory."""
    need = BYTES_PER_ITEM * (problem.n + problem.m)
    return need < ALWAYS_SPARE or need < machine.free_memory()
