"""Primal network simplex, from the problem to the proven answer."""

from __future__ import annotations

from mcmf_cli.model import OPTIMAL, Problem, Solution
from mcmf_cli.native.types import ArcRef, Arena, Flag, Index, Indices, Long, Wide, cython, released
from mcmf_cli.solvers.graph.circulation import Circulation
from mcmf_cli.solvers.graph.max_flow import ask_for_value, find_value
from mcmf_cli.solvers.graph.mirror import choose_side
from mcmf_cli.solvers.graph.pulse import Pulse
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.simplex.crossover import Crossover
from mcmf_cli.solvers.simplex.first_basis import basis_of, first_basis, saturate_negative_arcs
from mcmf_cli.solvers.simplex.levels import Level
from mcmf_cli.solvers.simplex.loading import answer_of, load_arcs, pivot_at_the_start
from mcmf_cli.solvers.simplex.pivoting import Simplex
from mcmf_cli.solvers.simplex.sweep import Sweep

ENDLESS = 2**62  # a budget that no run reaches
OPENING_PASSES = 20  # over the graph, at most
SWEEP_AFTER = 40  # passes
LOOK_AGAIN = 10  # passes later, if pivots are still cheap
SWEEP_EFFORT = 150  # steps in the tree for each pivot, at least
IN_SIGHT = 64  # times less flow on artificial arcs than at first, for which no sweep is tried
SWEEP_GAIN = 4  # times less flow on them than now, for which a sweep's basis is taken
SAMPLED_ONE_IN = 17  # arcs; a prime, as kinds of arc may take turns


def solve_by_network_simplex(problem: Problem, monitor: Monitor) -> Solution:
    graph = Residual(Circulation(problem), monitor)
    solution = find_value(graph)
    if solution.status != OPTIMAL:
        return solution
    choose_side(graph)
    run = cold_start(graph, solution)
    run.advance(ENDLESS)
    return answer_of(run.level.simplex, graph, solution)


@cython.cfunc
def cold_start(graph: Residual, solution: Solution) -> SimplexRun:
    """Starts from a graph whose flow is at its lower bounds. The run has no more need of it."""
    graph.pulse.monitor.begin("simplex")
    with cython.nogil:
        saturate_negative_arcs(graph)
    lack: Wide = graph.circulation.total_excess()
    run = SimplexRun(Simplex(first_basis(graph), graph.circulation.m), graph.pulse)
    run.problem, run.solution = graph.circulation.problem, solution
    run.first_lack = lack
    run.sweep_at = SWEEP_AFTER * cython.cast(Long, graph.n + graph.circulation.m)
    open_simplex(run.level.simplex, graph)
    return run


@cython.final
@cython.cclass
class SimplexRun:
    """Network simplex from a given basis, which can stop and go on."""

    level: Level
    crossover: Crossover  # only a run from a phase of cost scaling has one,
    has_crossover: Flag  # and it comes before any other pivot
    # Only a run from no flow has these, for a sweep.
    problem: Problem
    solution: Solution  # with the value to send
    first_lack: Wide  # the flow on artificial arcs at the start
    sweep_at: Long  # the work at which it next considers a sweep

    def __init__(self, simplex: Simplex, pulse: Pulse) -> None:
        self.level = Level(simplex, pulse)
        self.has_crossover, self.sweep_at = False, ENDLESS

    def report_to(self, monitor: Monitor) -> None:
        self.level.pulse = Pulse(monitor)

    def work(self) -> int:
        return self.level.work

    def left_to_do(self) -> tuple[float, float]:
        """Gives the part of the artificial flow that is left, and of the arcs that may enter."""
        simplex = self.level.simplex
        violated: Long = 0
        for k in range(simplex.count // SAMPLED_ONE_IN):
            violated += simplex.reduced_cost(SAMPLED_ONE_IN * k) < 0
        lacking = float(simplex.tree.artificial_flow()) / float(self.first_lack + 1)
        return lacking, SAMPLED_ONE_IN * violated / float(simplex.count + 1)

    def advance(self, budget: Long) -> bool:
        """Pivots for about so much more work, and says whether the basis is optimal."""
        level, monitor = self.level, self.level.pulse.monitor
        monitor.begin("simplex")
        end: Long = level.work + budget
        if self.has_crossover:
            with cython.nogil:
                level.work += self.crossover.push_to_bounds(level.pulse, budget)
        done: Flag = False
        while not done and level.work < end:
            with cython.nogil:
                done = level.optimize(min(end, self.sweep_at) - level.work)
            if not done and level.work >= self.sweep_at:
                self.consider_a_sweep(monitor)
        if done:
            monitor.count("pivots", level.pivots)
            monitor.count("contractions", level.rounds)
        return bool(done)

    @cython.cfunc
    def consider_a_sweep(self, monitor: Monitor) -> None:
        """It tries one once, when pivots have grown slow with no feasible flow in sight."""
        simplex = self.level.simplex
        if simplex.usual_effort() < SWEEP_EFFORT:
            self.sweep_at = self.level.work + LOOK_AGAIN * (self.problem.n + self.problem.m)
            return
        self.sweep_at = ENDLESS
        # A pivot that lessens that flow takes at least one unit, so n units cannot take long.
        in_sight: Wide = min(self.first_lack // IN_SIGHT, cython.cast(Wide, simplex.tree.root))
        if simplex.tree.artificial_flow() > in_sight:
            self.try_a_sweep(monitor)

    @cython.cfunc
    def try_a_sweep(self, monitor: Monitor) -> None:
        graph = Residual(Circulation(self.problem), monitor)
        graph.pulse = self.level.pulse
        ask_for_value(graph, self.solution)
        choose_side(graph)
        sweep = Sweep(graph)
        with cython.nogil:
            saturate_negative_arcs(graph)
            sweep.run()
        lacking: Wide = self.level.simplex.tree.artificial_flow()
        if graph.circulation.total_excess() <= lacking // SWEEP_GAIN:
            monitor.count("sweeps", 1)
            self.level.switch_to(basis_of(graph, sweep.order.vertices, graph.n, sweep.via))
            open_simplex(self.level.simplex, graph)


@cython.cfunc
def open_simplex(simplex: Simplex, graph: Residual) -> None:
    arena = Arena()
    place = load_arcs(simplex, graph.circulation, arena)
    with cython.nogil:
        open_from_supplies(simplex, graph, place)


@released
def open_from_supplies(simplex: Simplex, graph: Residual, place: Indices) -> None:
    """Enters the best arc out of each supply that could carry all the excess there is.

    Left to the block search, the wide ways of the first basis would be dismantled unused.
    No other method runs yet, so it stops where it would take long, as on a path of supplies.
    """
    first, arcs, potential = graph.first, graph.arcs, simplex.tree.potential
    everything = graph.circulation.total_excess()
    end: Long = graph.pulse.work + OPENING_PASSES * cython.cast(Long, graph.n + graph.circulation.m)
    for v in range(graph.n):
        if graph.pulse.work > end:
            return
        if graph.circulation.excess[v] <= 0:
            continue
        best: Wide = 0
        entering: Index = -1
        for a in range(first[v], first[v + 1]):
            arc: ArcRef = cython.address(arcs[a])
            reduced: Wide = arc.cost + potential[v] - potential[arc.head]
            if reduced < best and arc.room >= everything:
                k = place[graph.problem_arc(a)]
                if simplex.tail[k] == v:  # no earlier pivot has turned it
                    best, entering = reduced, k
        if entering >= 0:
            pivot_at_the_start(simplex, entering, 0, graph.pulse)
