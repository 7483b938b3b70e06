"""Cost scaling (Goldberg and Tarjan), from the problem to the proven answer. O(n³ log nC).

A flow is ε-optimal when some prices give every residual arc a reduced cost >= -ε. With costs
multiplied by n + 1, a 1-optimal flow is optimal: a cycle has at most n arcs, so it costs more than
-(n + 1), and its cost is a multiple of n + 1.
"""

from __future__ import annotations

from mcmf_cli.model import OPTIMAL, Problem, Solution
from mcmf_cli.native.types import Flag, Index, Long, Wide, cython, inlined, released
from mcmf_cli.solvers.graph.circulation import Circulation
from mcmf_cli.solvers.graph.max_flow import MaxFlow, find_any_flow
from mcmf_cli.solvers.graph.potentials import complete
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.scaling.arc_fixing import ArcFixing
from mcmf_cli.solvers.scaling.price_refinement import PriceRefinement
from mcmf_cli.solvers.scaling.prices import Prices
from mcmf_cli.solvers.scaling.refine import LONG_PATH, Refiner

STEP = 3  # bits off ε in each phase
MAX_FLOW_ROUNDS = 6  # global relabellings; after those, the first phase may prove feasibility
GUESS_UPDATES = 16  # global updates, for a first phase that starts a step below the usual costs
MOST_UPDATES = 256  # for one that starts from them
FIXING_BAND = 96  # in ε
REPAIR_SCANS = 4  # of each vertex, to repair what fixing got wrong
SAMPLE = 256  # arcs
SCATTER = 2654435761  # a prime step between them: a round one can meet one kind of arc only
TREE_VERTICES = 256  # at least; a smaller graph is quick anyway, and its trace shows its phases
TREE_LIKE = 2  # arcs for each vertex, at most
TREE_SCANS = 16  # of each vertex
SETTLED = 200  # relabels for each arc that changed: a phase that shows the flow has settled


def solve_by_cost_scaling(problem: Problem, width: int, monitor: Monitor) -> Solution:
    # Reduce the problem to a circulation, with each arc at its lower bound.
    circulation = Circulation(problem)
    max_flow = MaxFlow(Residual(circulation, monitor))

    # Find a feasible flow, whatever it costs.
    solution = find_first_flow(max_flow)
    if solution.status != OPTIMAL:
        return solution

    # Refine it while ε > 1. A heuristic that finds exact prices sets ε to 1.
    scaling = Scaling(max_flow, width, monitor)
    with cython.nogil:
        is_feasible = scaling.finish_if_nearly_a_tree() or scaling.refine_from_low_epsilon()
        while is_feasible and scaling.epsilon() > 1:
            scaling.lower_epsilon()
            scaling.refine_with_arc_fixing()
            scaling.finish_early_if_settled()

    # Recover exact potentials from the prices, or else the cut that no flow can cross.
    return scaling.answer(solution, is_feasible)


@cython.cfunc
def find_first_flow(max_flow: MaxFlow) -> Solution:
    """A flow that is slow to find is left unfinished, as the first phase proves feasibility too."""
    graph, tracer = max_flow.graph, max_flow.graph.pulse.monitor.tracer
    solution = find_any_flow(max_flow, max_flow_rounds(graph))
    if tracer:
        left = graph.circulation.total_excess()
        tracer.first_flow(graph.circulation.problem, solution.value, left, cost_so_far(graph))
    return solution


@cython.cfunc
def cost_so_far(graph: Residual) -> int:
    graph.store()
    return graph.circulation.total_cost()


@inlined
def max_flow_rounds(graph: Residual) -> Long:
    return -1 if is_tree_like(graph) else MAX_FLOW_ROUNDS


@inlined
def is_tree_like(graph: Residual) -> Flag:
    return graph.n >= TREE_VERTICES and graph.size <= 2 * TREE_LIKE * graph.n


@cython.final
@cython.cclass
class Scaling:
    """Between phases the flow is feasible and ε-optimal on every arc, for ε = 2^shift."""

    graph: Residual
    prices: Prices
    monitor: Monitor
    refiner: Refiner
    refinement: PriceRefinement
    fixing: ArcFixing
    max_flow: MaxFlow
    usual: Wide  # the usual cost of an arc
    effort: Long  # the relabels of the last phase
    shift: Index
    changed: Long  # arcs whose flow the last phase changed

    def __init__(self, max_flow: MaxFlow, width: int, monitor: Monitor) -> None:
        monitor.begin("scaling")
        graph = self.graph = max_flow.graph
        prices = self.prices = Prices(graph.n, width)
        self.monitor = monitor
        self.refiner = Refiner(graph, prices)
        self.fixing = ArcFixing(graph, prices)
        self.max_flow = max_flow
        self.usual = self.usual_cost()
        self.refinement = PriceRefinement(graph, prices)
        if monitor.tracer:
            monitor.tracer.start(prices.scale)

    @cython.cfunc
    def answer(self, solution: Solution, is_feasible: Flag) -> Solution:
        self.report(self.monitor)
        if not is_feasible:
            return find_any_flow(self.max_flow, -1)
        self.graph.store()
        return complete(solution, self.graph, self.prices.of, self.prices.scale)

    @cython.cfunc
    def report(self, monitor: Monitor) -> None:
        monitor.count("pushes", self.refiner.pushes)
        monitor.count("relabels", self.refiner.relabels)
        monitor.count("price updates", self.refiner.updates)
        monitor.count("fixed arcs", self.fixing.fixed)
        monitor.count("cycles", self.refinement.cycles)

    @inlined
    def epsilon(self) -> Wide:
        return cython.cast(Wide, 1) << self.shift

    @released
    def finish_if_nearly_a_tree(self) -> Flag:
        """Few cycles can be wrong in a path or a tree, on which refine can take quadratic time."""
        if not is_tree_like(self.graph):
            return False
        if self.graph.circulation.total_excess() > 0:  # a maximum flow was found as a preflow
            self.max_flow.make_feasible(-1)
        self.prices.save_and_round()
        return self.finish_if(self.refinement.run(0, TREE_SCANS * self.graph.n))

    @released
    def finish_if(self, has_exact_prices: Flag) -> Flag:
        """Sets ε to 1 if price refinement has succeeded, and else takes the old prices back."""
        if not has_exact_prices:
            self.prices.restore()
            return False
        self.shift = 0
        with cython.gil:
            if self.monitor.tracer:
                self.monitor.tracer.early_finish(cost_so_far(self.graph))
        return True

    @released
    def begin_phase(self, shift: Index) -> None:
        self.shift = max(shift, 0)
        with cython.gil:
            self.monitor.phase += 1
            self.monitor.phases = self.monitor.phase + (self.shift + STEP - 1) // STEP

    @released
    def end_phase(self, is_whole: Flag) -> None:
        with cython.gil:
            if self.monitor.tracer:
                cost = cost_so_far(self.graph) if is_whole else None
                counts = self.refiner.pushes, self.refiner.relabels
                self.monitor.tracer.phase(self.monitor.phase, self.epsilon(), *counts, cost)

    @released
    def refine_from_low_epsilon(self) -> Flag:
        """Says whether there is a feasible flow. A hopeful start that ends proves that too.

        With ample capacities, only cheap arcs are used and a coarse ε teaches nothing. And a few
        huge costs usually just mark arcs to avoid.
        """
        usual = self.shift_for(self.usual)
        self.begin_phase(usual - STEP)
        if not self.refiner.refine(self.shift, GUESS_UPDATES):
            self.end_phase(False)
            self.refiner.longest = LONG_PATH
            self.begin_phase(usual - 1)
            if not self.refiner.refine(self.shift, MOST_UPDATES):
                self.end_phase(False)
                if not self.max_flow.make_feasible(-1):
                    return False
                self.begin_phase(self.shift_for(self.graph.largest_cost()))
                self.refiner.refine(self.shift, -1)
        self.changed, self.effort = self.graph.store(), self.refiner.relabels
        self.end_phase(True)
        return True

    @inlined
    def shift_for(self, cost: Wide) -> Index:
        shift: Index = 0
        while (cost * self.prices.scale) >> (shift + STEP):
            shift += 1
        return shift

    @cython.cfunc
    def usual_cost(self) -> Wide:
        """Gives about the 95th percentile of the costs that are not 0, from a sample."""
        size: Long = self.graph.size
        costs = [self.graph.arcs[SCATTER * k % size].cost for k in range(min(size, SAMPLE))]
        sizes = sorted([cost if cost > 0 else -cost for cost in costs if cost]) or [0]
        return sizes[len(sizes) * 19 // 20]

    @released
    def lower_epsilon(self) -> None:
        self.begin_phase(self.shift - STEP)

    @released
    def refine_with_arc_fixing(self) -> None:
        """Refines on the arcs of low reduced cost, and then repairs the others' violations."""
        before = self.refiner.relabels
        self.fixing.fix(FIXING_BAND * self.epsilon())
        self.refiner.refine(self.shift, -1)
        self.changed = self.graph.store()
        self.fixing.unfix_all()
        self.effort = self.refiner.relabels - before
        if not self.refinement.run(self.epsilon(), REPAIR_SCANS * self.graph.n):
            self.refiner.refine(self.shift, -1)
        self.end_phase(True)

    @released
    def finish_early_if_settled(self) -> None:
        """Tries for exact prices at once, for about the work of the last phase; near arcs first."""
        only_ties_move: Flag = 4 * self.epsilon() < self.prices.scale
        if self.shift == 0 or not (only_ties_move or self.changed * SETTLED <= self.effort):
            return
        scans: Long = self.effort + REPAIR_SCANS * self.graph.n
        self.fixing.fix(FIXING_BAND * self.epsilon())
        self.prices.save_and_round()
        near_arcs_fit = self.refinement.run(0, scans)
        self.fixing.unfix_all()
        self.finish_if(near_arcs_fit and self.refinement.run(0, scans))
