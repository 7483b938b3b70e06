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

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

STEP = 3  # bits off ε in each phase
MAX_FLOW_PATIENCE = 6  # global relabellings; after those, the first phase may prove feasibility
GUESS_PATIENCE = 16  # global updates, for a first phase that starts a step below the usual costs
PATIENCE = 256  # for one that starts from them
FIXING_BAND = 96  # in ε
FIXING_TRIES = 3
REPAIR_SCANS = 4  # of each vertex, to repair what fixing got wrong
SAMPLE = 256  # arcs
SCATTER = 2654435761  # a prime step between them: a round one can meet one kind of arc only
TREE_VERTICES = 256  # at least; below that, quadratic time is no matter
TREE_LIKE = 2  # arcs for each vertex, at most
TREE_SCANS = 16  # of each vertex
SETTLED = 200  # relabels for each arc that changed: a phase that shows the flow has settled


def solve_by_cost_scaling(problem: Problem, monitor: Monitor) -> Solution:
    graph = Residual(Circulation(problem), monitor)
    max_flow = MaxFlow(graph)
    solution = find_any_flow(max_flow, max_flow_patience(graph))
    if monitor.tracer:
        monitor.tracer.reduction(problem)
        left = graph.circulation.total_excess()
        monitor.tracer.max_flow(problem, solution.value, left, cost_so_far(graph))
    if solution.status != OPTIMAL:
        return solution
    return Scaling(max_flow, monitor).run(solution, None)


@cython.cfunc
def cost_so_far(graph: Residual) -> int:
    graph.store()
    return graph.circulation.total_cost()


@inlined
def max_flow_patience(graph: Residual) -> Long:
    return -1 if is_tree_like(graph) else MAX_FLOW_PATIENCE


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
    is_done: Flag

    def __init__(self, max_flow: MaxFlow, monitor: Monitor) -> None:
        monitor.begin("scaling")
        graph = self.graph = max_flow.graph
        prices = self.prices = Prices(graph.n, monitor.width)
        self.monitor = monitor
        self.refiner = Refiner(graph, prices)
        self.fixing = ArcFixing(graph, prices)
        self.max_flow = max_flow
        self.usual = self.usual_cost()
        self.refinement = PriceRefinement(graph, prices)

    @cython.cfunc
    def run(self, solution: Solution, after_phase: Callable[[Scaling], None] | None) -> Solution:
        """Runs all phases. `after_phase` may look at the flow after each but the last."""
        if not self.start():
            self.report(self.monitor)
            return find_any_flow(self.max_flow, -1)  # for the cut
        while not self.is_done:
            if after_phase is not None:
                after_phase(self)
            self.advance()
        return self.answer(solution)

    @cython.cfunc
    def start(self) -> Flag:
        """Runs the first phase, and says whether there is a feasible flow."""
        if self.monitor.tracer:
            self.monitor.tracer.start(self.prices.scale)
        with cython.nogil:
            self.is_done = self.finish_if_nearly_a_tree()
            feasible = self.is_done or self.first_phase()
        self.is_done = self.is_done or self.shift == 0
        return feasible

    @cython.cfunc
    def advance(self) -> None:
        with cython.nogil:
            self.next_phase()
            self.end_phase(True)
            self.is_done = self.shift == 0 or (self.has_settled() and self.finish_early())

    @cython.cfunc
    def answer(self, solution: Solution) -> Solution:
        self.report(self.monitor)
        self.graph.store()
        if self.monitor.tracer and (self.shift > 0 or self.monitor.phase == 0):
            self.monitor.tracer.early_finish(cost_so_far(self.graph))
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
        if self.refinement.run(0, TREE_SCANS * self.graph.n):
            return True
        self.prices.restore()
        return False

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
    def first_phase(self) -> Flag:
        """Whether there is a feasible flow. One that a hopeful start finds needs no other proof.

        With ample capacities, only cheap arcs are used and a coarse ε teaches nothing. And a few
        huge costs usually just mark arcs to avoid.
        """
        usual = self.shift_for(self.usual)
        self.begin_phase(usual - STEP)
        if not self.refiner.refine(self.shift, GUESS_PATIENCE):
            self.end_phase(False)
            self.refiner.longest = LONG_PATH
            self.begin_phase(usual - 1)
            if not self.refiner.refine(self.shift, PATIENCE):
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
        """About the 95th percentile of the costs that are not 0, from a sample."""
        size: Long = self.graph.size
        costs = [self.graph.arcs[SCATTER * k % size].cost for k in range(min(size, SAMPLE))]
        sizes = sorted([cost if cost > 0 else -cost for cost in costs if cost]) or [0]
        return sizes[len(sizes) * 19 // 20]

    @released
    def next_phase(self) -> None:
        self.begin_phase(self.shift - STEP)
        before = self.refiner.relabels
        for _ in range(FIXING_TRIES):
            self.fixing.fix(FIXING_BAND * self.epsilon())
            self.refiner.refine(self.shift, -1)
            self.changed = self.graph.store()
            self.fixing.unfix_all()
            self.effort = self.refiner.relabels - before
            if self.refinement.run(self.epsilon(), REPAIR_SCANS * self.graph.n):
                return
        self.refiner.refine(self.shift, -1)

    @inlined
    def has_settled(self) -> Flag:
        """Much work for little change; or ε below one unit of cost, where only ties still move."""
        below_one: Flag = 4 * self.epsilon() < self.prices.scale
        return below_one or self.changed * SETTLED <= self.effort

    @released
    def finish_early(self) -> Flag:
        """Try for exact prices at once, for about the cost of the last phase; near arcs first."""
        scans: Long = self.effort + REPAIR_SCANS * self.graph.n
        self.fixing.fix(FIXING_BAND * self.epsilon())
        self.prices.save_and_round()
        done = self.refinement.run(0, scans)
        self.fixing.unfix_all()
        if done and self.refinement.run(0, scans):
            return True
        self.prices.restore()
        return False
