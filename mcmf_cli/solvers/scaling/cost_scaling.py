"""Cost scaling (Goldberg and Tarjan), from the problem to the proven answer. O(n³ log nC).

A flow is ε-optimal when some prices give every residual arc a reduced cost >= -ε. With costs
multiplied by n + 1, a 1-optimal flow is optimal: a cycle has at most n arcs, so it costs more than
-(n + 1), and its cost is a multiple of n + 1.
"""

from __future__ import annotations

from mcmf_cli.model import OPTIMAL, Problem, Solution
from mcmf_cli.native.types import Flag, Index, Long, Wide, cython
from mcmf_cli.solvers.graph.circulation import Circulation
from mcmf_cli.solvers.graph.max_flow import MaxFlow, find_any_flow
from mcmf_cli.solvers.graph.potentials import canonical_potentials
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.scaling.arc_fixing import fix_arcs, unfix_arcs
from mcmf_cli.solvers.scaling.price_refinement import PriceRefinement
from mcmf_cli.solvers.scaling.prices import Prices
from mcmf_cli.solvers.scaling.refine import Refiner

FIRST_STEP = 6  # ε starts this many bits below the costs; a coarser phase teaches nothing
STEP = 3  # bits off ε in each later phase
PATIENCE = 128  # global updates, for a first phase that was started low on a guess
FIXING_BAND = 96  # in ε
FIXING_TRIES = 3
REPAIR_SCANS = 4  # of each vertex, to repair what fixing got wrong
TREE_VERTICES = 256  # at least; below that, quadratic time is no matter
TREE_LIKE = 2  # arcs for each vertex, at most
TREE_SCANS = 16  # of each vertex
SETTLED = 200  # relabels for each arc that changed: a phase that shows the flow has settled


def solve_by_cost_scaling(problem: Problem, monitor: Monitor) -> Solution:
    circulation = Circulation(problem)
    graph = Residual(circulation)
    solution = find_any_flow(graph, monitor)
    if solution.status != OPTIMAL:
        return solution

    monitor.begin("scaling")
    prices = Prices(graph.n, monitor.width)
    Scaling(graph, prices, monitor).optimize()

    monitor.begin("potentials")
    solution.potentials = canonical_potentials(graph, prices.of, prices.scale)
    graph.store()
    solution.flows = circulation.flows()
    solution.cost = circulation.total_cost()
    return solution


@cython.final
@cython.cclass
class Scaling:
    """Between phases the flow is feasible and ε-optimal on every arc, for ε = 2^shift."""

    graph: Residual
    prices: Prices
    monitor: Monitor
    refiner: Refiner
    refinement: PriceRefinement
    shift: Index
    changed: Long  # arcs whose flow the last phase changed

    def __init__(self, graph: Residual, prices: Prices, monitor: Monitor) -> None:
        self.graph = graph
        self.prices = prices
        self.monitor = monitor
        self.refiner = Refiner(graph, prices, monitor)
        self.refinement = PriceRefinement(graph, prices, monitor)

    @cython.cfunc
    def optimize(self) -> None:
        if not self.finish_if_nearly_a_tree():
            self.run_phases()
        self.monitor.count("pushes", self.refiner.pushes)
        self.monitor.count("relabels", self.refiner.relabels)
        self.monitor.count("cycles", self.refinement.cycles)

    @cython.cfunc
    def finish_if_nearly_a_tree(self) -> Flag:
        """Few cycles can be wrong in a path or a tree, on which refine can take quadratic time."""
        if self.graph.n < TREE_VERTICES or self.graph.size > 2 * TREE_LIKE * self.graph.n:
            return False
        if self.graph.circulation.total_excess() > 0:  # a maximum flow was found as a preflow
            MaxFlow(self.graph, self.monitor).make_feasible()
        self.prices.save_and_round()
        if self.refinement.run(0, TREE_SCANS * self.graph.n):
            return True
        self.prices.restore()
        return False

    @cython.cfunc
    def run_phases(self) -> None:
        self.first_phase()
        while self.shift > 0:
            relabels = self.refiner.relabels
            self.next_phase()
            relabels = self.refiner.relabels - relabels
            if self.shift > 0 and self.has_settled(relabels) and self.finish_early(relabels):
                return

    @cython.cfunc
    def begin_phase(self, shift: Index) -> None:
        self.shift = max(shift, 0)
        self.monitor.phase += 1
        self.monitor.phases = self.monitor.phase + (self.shift + STEP - 1) // STEP

    @cython.cfunc
    def first_phase(self) -> None:
        """A few huge costs usually just mark arcs to avoid, so first start from the usual ones."""
        safe, hopeful = self.shift_for(self.graph.largest_cost()), self.shift_for(self.usual_cost())
        if hopeful + STEP < safe:
            self.begin_phase(hopeful)
            if self.refiner.refine(self.shift, PATIENCE):
                return
        self.begin_phase(safe)
        self.refiner.refine(self.shift, -1)

    @cython.cfunc
    def shift_for(self, cost: Wide) -> Index:
        return max(0, int(cost * self.prices.scale).bit_length() - FIRST_STEP)

    @cython.cfunc
    def usual_cost(self) -> Wide:
        """About the 95th percentile of the costs that are not 0, from a sample."""
        stride = self.graph.size // 256 + 1
        costs = [self.graph.arcs[a].cost for a in range(0, self.graph.size, stride)]
        sizes = sorted([cost if cost > 0 else -cost for cost in costs if cost]) or [0]
        return sizes[len(sizes) * 19 // 20]

    @cython.cfunc
    def next_phase(self) -> None:
        self.begin_phase(self.shift - STEP)
        epsilon: Wide = cython.cast(Wide, 1) << self.shift
        for _ in range(FIXING_TRIES):
            fix_arcs(self.graph, self.prices, FIXING_BAND * epsilon)
            self.refiner.refine(self.shift, -1)
            self.changed = self.graph.store()
            unfix_arcs(self.graph)
            if self.refinement.run(epsilon, REPAIR_SCANS * self.graph.n):
                return
        self.refiner.refine(self.shift, -1)

    @cython.cfunc
    def has_settled(self, relabels: Long) -> Flag:
        """Much work for little change; or ε below one unit of cost, where only ties still move."""
        below_one: Flag = cython.cast(Wide, 4) << self.shift < self.prices.scale
        return below_one or self.changed * SETTLED <= relabels

    @cython.cfunc
    def finish_early(self, relabels: Long) -> Flag:
        """Try for exact prices at once, for about the cost of the last phase; near arcs first."""
        scans: Long = relabels + REPAIR_SCANS * self.graph.n
        fix_arcs(self.graph, self.prices, FIXING_BAND * (cython.cast(Wide, 1) << self.shift))
        self.prices.save_and_round()
        done = self.refinement.run(0, scans)
        unfix_arcs(self.graph)
        if done and self.refinement.run(0, scans):
            return True
        self.prices.restore()
        return False
