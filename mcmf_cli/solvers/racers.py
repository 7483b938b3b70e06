"""The methods that `auto` uses on a large problem, with one residual graph between them.

Shortest paths have it first, and then simplex, to make its first basis. In the race it belongs to
cost scaling alone. Whichever method wins writes its answer on it.
"""

from __future__ import annotations

from mcmf_cli.model import OPTIMAL, Problem, Solution
from mcmf_cli.native.types import Long, cython
from mcmf_cli.solvers.graph.circulation import Circulation
from mcmf_cli.solvers.graph.max_flow import MaxFlow, find_any_flow, find_value, start_again
from mcmf_cli.solvers.graph.potentials import complete
from mcmf_cli.solvers.graph.pulse import Pulse
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.paths.shortest_paths import PathSearch
from mcmf_cli.solvers.scaling.cost_scaling import Scaling, max_flow_patience
from mcmf_cli.solvers.simplex.crossover import cross_over
from mcmf_cli.solvers.simplex.levels import Level
from mcmf_cli.solvers.simplex.loading import answer_of
from mcmf_cli.solvers.simplex.network_simplex import ColdStart
from mcmf_cli.solvers.simplex.pivoting import Simplex

# After a crossover, simplex may do this much work before cost scaling goes on with its next phase.
PHASES_TO_FINISH = 4  # times the work of the last phase,
PASSES_TO_FINISH = 400  # and so many passes over the graph


@cython.final
@cython.cclass
class Racers:
    graph: Residual
    solution: Solution  # with the value to send
    cold_start: ColdStart
    optimal: Simplex  # what the challenger found

    def __init__(self, problem: Problem, monitor: Monitor) -> None:
        self.graph = Residual(Circulation(problem), monitor)
        self.solution = find_value(self.graph)

    def try_paths(self, monitor: Monitor, few_paths: Long) -> Solution | None:
        """Call this first. None if there is a race to run."""
        monitor.method = "shortest-paths"
        if self.solution.status != OPTIMAL:
            return self.solution
        monitor.begin("paths")
        search = PathSearch(self.graph)
        with cython.nogil:
            done = search.run(few_paths)
        monitor.count("augmentations", search.augmentations)
        if not done:
            return None
        self.graph.store()
        return complete(self.solution, self.graph, search.price, 1)

    def prepare_challenger(self) -> None:
        start_again(self.graph, self.solution)
        self.cold_start = ColdStart(self.graph, self.solution)

    def run_challenger(self, monitor: Monitor) -> None:
        monitor.method = "network-simplex"
        self.optimal = self.cold_start.run(monitor)

    def answer_of_challenger(self, monitor: Monitor) -> Solution:
        """Once the champion has stopped."""
        self.graph.pulse = Pulse(monitor)
        return answer_of(self.optimal, self.graph, self.solution)

    def run_champion(self, monitor: Monitor, least_passes: Long) -> Solution:
        """Cost scaling. Once it has made so many passes, a crossover follows each phase."""
        monitor.method = "cost-scaling"
        graph = self.graph
        graph.pulse = Pulse(monitor)
        start_again(graph, self.solution)
        max_flow = MaxFlow(graph)
        if graph.circulation.problem.terminals is None:  # or else the value is known to fit
            solution = find_any_flow(max_flow, max_flow_patience(graph))
            if solution.status != OPTIMAL:
                return solution
        scaling = Scaling(max_flow, monitor)
        if not scaling.start():
            return find_any_flow(max_flow, -1)  # for the cut
        return self.finish(scaling, least_passes)

    @cython.cfunc
    def finish(self, scaling: Scaling, least_passes: Long) -> Solution:
        graph = self.graph
        size: Long = graph.n + graph.circulation.m
        phase_began: Long = 0
        while not scaling.is_done:
            if graph.pulse.work >= least_passes * size:
                budget: Long = PHASES_TO_FINISH * (graph.pulse.work - phase_began)
                budget += PASSES_TO_FINISH * size
                if (solution := self.try_crossover(scaling, budget)) is not None:
                    return solution
                phase_began = graph.pulse.work
            scaling.advance()
        return scaling.answer(self.solution)

    @cython.cfunc
    def try_crossover(self, scaling: Scaling, budget: Long) -> Solution | None:
        graph, monitor = self.graph, scaling.monitor
        monitor.begin("crossover")
        level = Level(cross_over(graph, scaling.prices, scaling.epsilon()), graph.pulse)
        with cython.nogil:
            done = level.optimize(budget)
        monitor.count("crossovers", 1)
        monitor.count("pivots", level.pivots)
        if not done:
            graph.store()  # which the crossover overwrote
            monitor.begin("scaling")
            return None
        scaling.report()
        return answer_of(level.simplex, graph, self.solution)
