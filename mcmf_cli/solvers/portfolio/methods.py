"""The methods that `auto` uses on a large problem, with one residual graph between them.

Shortest paths have it first, and then simplex, to make its first basis. After that it belongs to
cost scaling alone. Whichever method wins writes its answer on it.
"""

from __future__ import annotations

from collections.abc import Callable

from mcmf_cli.model import INFEASIBLE, OPTIMAL, Problem, Solution
from mcmf_cli.native.types import Long, cython
from mcmf_cli.solvers.graph.circulation import Circulation
from mcmf_cli.solvers.graph.max_flow import MaxFlow, find_any_flow, find_value, start_again
from mcmf_cli.solvers.graph.mirror import choose_side
from mcmf_cli.solvers.graph.obvious_cut import obvious_cut
from mcmf_cli.solvers.graph.potentials import complete
from mcmf_cli.solvers.graph.pulse import Pulse
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.paths.shortest_paths import PathSearch
from mcmf_cli.solvers.scaling.cost_scaling import Scaling, max_flow_rounds
from mcmf_cli.solvers.simplex.crossover import Crossover
from mcmf_cli.solvers.simplex.loading import answer_of
from mcmf_cli.solvers.simplex.network_simplex import SimplexRun, cold_start


@cython.final
@cython.cclass
class Methods:
    """The cut of an infeasible answer is any that proves it, until `with_least_cut`."""

    width: Long
    monitor: Monitor
    graph: Residual
    solution: Solution  # with the value to send

    def __init__(self, problem: Problem, width: int, monitor: Monitor) -> None:
        self.width, self.monitor = width, monitor
        self.graph = Residual(Circulation(problem), monitor)
        self.solution = find_value(self.graph)
        choose_side(self.graph)

    def pass_work(self) -> int:
        return self.graph.n + self.graph.circulation.m

    def by_shortest_paths(self, few_paths: Long) -> Solution | None:
        """Call this first. It gives None if the paths are neither few nor short."""
        self.monitor.method = "shortest-paths"
        if self.solution.status != OPTIMAL:
            return self.solution
        self.monitor.begin("paths")
        search = PathSearch(self.graph)
        with cython.nogil:
            done = search.run(few_paths)
        self.monitor.count("augmentations", search.augmentations)
        if not done:
            start_again(self.graph, self.solution)
            return None
        self.graph.store()
        return complete(self.solution, self.graph, search.price, 1)

    def by_obvious_cut(self) -> Solution | None:
        """Gives None unless a few passes show that there is no feasible flow."""
        cut = obvious_cut(self.graph) if self.graph.circulation.problem.terminals is None else []
        return Solution(INFEASIBLE, cut=cut) if cut else None

    def with_least_cut(self) -> Solution:
        """Finishes the maximum flow of an infeasible problem, from the graph's flow."""
        self.graph.pulse = Pulse(self.monitor)
        return find_any_flow(MaxFlow(self.graph), -1)

    def simplex_from_no_flow(self) -> SimplexRun:
        return cold_start(self.graph, self.solution)

    def simplex_from_phase(self, scaling: Scaling, monitor: Monitor) -> SimplexRun:
        """The monitor gets the counts of cost scaling so far, since this run goes on from there."""
        scaling.report(monitor)
        monitor.count("crossovers", 1)
        crossover = Crossover(self.graph, scaling.prices, scaling.epsilon())
        run = SimplexRun(crossover.simplex, self.graph.pulse)
        run.crossover, run.has_crossover = crossover, True
        return run

    def by_cost_scaling(self, monitor: Monitor, after_phase: Callable[[Scaling], None]) -> Solution:
        graph = self.graph
        graph.pulse = Pulse(monitor)
        start_again(graph, self.solution)
        max_flow = MaxFlow(graph)
        if graph.circulation.problem.terminals is None:  # or else the value is known to fit
            solution = find_any_flow(max_flow, max_flow_rounds(graph))
            if solution.status != OPTIMAL:
                return solution
            if (infeasible := self.by_obvious_cut()) is not None:
                return infeasible
        scaling = Scaling(max_flow, self.width, monitor)
        with cython.nogil:
            is_feasible = scaling.finish_if_nearly_a_tree() or scaling.refine_from_low_epsilon()
        while is_feasible and scaling.epsilon() > 1:
            after_phase(scaling)
            with cython.nogil:
                scaling.lower_epsilon()
                scaling.refine_with_arc_fixing()
                scaling.finish_early_if_settled()
        return scaling.answer(self.solution, is_feasible)

    def answer_from(self, run: SimplexRun) -> Solution:
        """Call this once simplex has an optimal basis, and cost scaling has stopped."""
        self.graph.pulse = Pulse(self.monitor)
        return answer_of(run.level.simplex, self.graph, self.solution)
