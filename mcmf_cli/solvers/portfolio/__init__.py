"""How `auto` solves a large problem, on which no one method is always the best.

Shortest paths go first, and soon give up unless they are quick. Then cost scaling runs beside
network simplex, and the first proof wins. On two cores each has its own. On one they take turns,
and the share of each follows its progress.
"""

from __future__ import annotations

from mcmf_cli import machine, native
from mcmf_cli.model import INFEASIBLE, Problem, Solution
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.portfolio.sharing import InTurns, Lane, OnSecondCore, Rival, SimplexWonError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from mcmf_cli.solvers.portfolio.methods import Methods
    from mcmf_cli.solvers.scaling.cost_scaling import Scaling
    from mcmf_cli.solvers.simplex.network_simplex import SimplexRun

# Work is counted in arcs looked at, and a pass is the work of looking at the whole graph.
SCALING_WEIGHT = 2  # a unit of cost scaling's work takes about twice as long as one of simplex's
TILT = 2  # times the other's work goes to the method that the graph's shape speaks for
MOST_TILT = 6  # the same, whatever their progress. So the loser adds at most 6 times the work
FIRST_TURN = 50  # passes, times the tilt, that simplex has before cost scaling starts
# Each of the next two halves the share of simplex. They are fitted to recorded runs.
MUCH_LACKING = 0.25  # of its first artificial flow is left
MANY_PASSES = 1000  # have not been enough
USUAL_VIOLATED = 0.12  # of the arcs may enter; with fewer, the share grows by up to 3 times
CROSSOVER_AFTER = 40  # passes; while phases are cheaper, one more pays
FEW_PATHS = 200  # searches of the whole graph, which take about as long as the other methods
FEW_SHALLOW_PATHS = 24  # the same on a shallow graph, where cost scaling is quick
BYTES_PER_ITEM = 200  # for both methods together, for each vertex and arc
ALWAYS_SPARE = 2**28  # bytes


def solve_large(
    problem: Problem, width: int, monitor: Monitor, threads: int, least_cut: bool
) -> Solution | None:
    """Gives None if memory is too short for two methods."""
    size = problem.n + problem.m
    # A system that overcommits would kill us, and not refuse the memory.
    if BYTES_PER_ITEM * size >= ALWAYS_SPARE and BYTES_PER_ITEM * size >= machine.free_memory():
        return None
    try:
        # In one step, it is a complete graph.
        is_shallow = native.load("solvers.graph.shape", width).shallow_depth(problem) > 1
        kernel = native.load("solvers.portfolio.methods", width)
        methods: Methods = kernel.Methods(problem, width, monitor)
        solution = (
            methods.by_shortest_paths(FEW_SHALLOW_PATHS if is_shallow else FEW_PATHS)
            or methods.by_obvious_cut()
            or _by_scaling_or_simplex(methods, monitor, threads, 1 / TILT if is_shallow else TILT)
        )
        return methods.with_least_cut() if solution.status == INFEASIBLE and least_cut else solution
    except MemoryError:
        monitor.phase = 0
        return None


def _by_scaling_or_simplex(
    methods: Methods, monitor: Monitor, threads: int, tilt: float
) -> Solution:
    """Cost scaling runs on this thread. The `tilt` is in favour of simplex."""
    simplex = methods.simplex_from_no_flow()
    monitor.begin("")
    second_core = OnSecondCore(simplex)
    try:
        rival: Rival = second_core
        if min(threads, machine.usable_cores()) == 1 or not second_core.start():
            own, pass_work = Lane("network-simplex", monitor, 1), methods.pass_work()
            rival = InTurns(simplex, own, lambda: _share_of(simplex, tilt, pass_work))
            rival.keep_up(int(tilt * FIRST_TURN * pass_work))
        lane = Lane("cost-scaling", monitor, SCALING_WEIGHT, rival)
        solution = methods.by_cost_scaling(lane, lambda each: _cross_over(methods, each, lane))
        monitor.adopt(lane)
        return solution
    except SimplexWonError as winner:
        monitor.adopt(winner.lane)
        return methods.answer_from(winner.simplex)
    finally:
        second_core.stop()


def _share_of(simplex: SimplexRun, tilt: float, pass_work: int) -> float:
    """Gives the work of simplex for each unit of cost scaling's, by what it has left to do."""
    lacking, violated = simplex.left_to_do()
    share = tilt * USUAL_VIOLATED / max(violated, USUAL_VIOLATED / 3)
    share /= 1 + (lacking / MUCH_LACKING) ** 2
    share /= 1 + (simplex.work() / pass_work / MANY_PASSES) ** 2
    return min(max(share, 1 / MOST_TILT), MOST_TILT)


def _cross_over(methods: Methods, scaling: Scaling, lane: Lane) -> None:
    """Starts one more simplex from the flow of a phase, which takes turns with the later phases.

    It gets a quarter of the time that cost scaling has had, then an equal share, and in all no
    more than that time. So it adds at most 4/7 to the time of cost scaling alone.
    """
    if len(lane.rivals) > 1 or lane.work < CROSSOVER_AFTER * methods.pass_work():
        return
    spent = SCALING_WEIGHT * lane.work
    own = Lane("cost-scaling", lane.parent, 1, *lane.rivals)
    lane.begin("crossover")
    rival = InTurns(methods.simplex_from_phase(scaling, own), own, lambda: 1, most=spent)
    lane.begin("scaling")
    own.phase, own.phases, own.seconds = lane.phase, lane.phases, lane.seconds
    lane.rivals.append(rival)
    rival.keep_up(spent // 4)
