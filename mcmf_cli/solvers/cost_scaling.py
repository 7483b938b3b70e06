"""Cost scaling (Goldberg and Tarjan), from the problem to the proven answer. O(n³ log nC).

A flow is ε-optimal when some prices give every residual arc a reduced cost >= -ε. With costs
multiplied by n + 1, a 1-optimal flow is optimal: a cycle has at most n arcs, so it costs more than
-(n + 1), and its cost is a multiple of n + 1.
"""

from __future__ import annotations

from mcmf_cli.circulation import Circulation
from mcmf_cli.model import INFEASIBLE, OPTIMAL, Problem, Solution
from mcmf_cli.native import Wide
from mcmf_cli.solvers.max_flow import MaxFlow
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.potentials import canonical_potentials
from mcmf_cli.solvers.refine import Refiner
from mcmf_cli.solvers.residual import Residual


def solve_by_cost_scaling(problem: Problem, monitor: Monitor) -> Solution:
    circulation = Circulation(problem)
    if not circulation.is_balanced():
        return Solution(INFEASIBLE, cut=range(problem.n))
    graph = Residual(circulation)

    monitor.begin("max flow")
    solution = Solution(OPTIMAL)
    max_flow = MaxFlow(graph, monitor)
    if problem.terminals is None:
        if not max_flow.make_feasible():
            return Solution(INFEASIBLE, cut=max_flow.stranded())
    elif problem.terminals[0] != problem.terminals[1]:
        source, sink = problem.terminals
        solution.value = max_flow.flood(source, sink)
        solution.cut = max_flow.stranded()
        # Withdraw the part of the offer that did not arrive: sink -> source is held at the value.
        circulation.add_fixed_arc(source, sink, -circulation.excess[sink])

    monitor.begin("scaling")
    largest: Wide = 0
    for a in range(2 * graph.size):
        largest = max(largest, graph.arcs[a].cost)
    refiner = Refiner(graph, largest, monitor)
    bits = int(largest * (graph.n + 1)).bit_length()
    shifts = [*range(bits - 4, 0, -4), 0]
    monitor.phases = len(shifts)
    for shift in shifts:
        monitor.phase += 1
        refiner.refine(shift)
    monitor.count("pushes", refiner.pushes)
    monitor.count("relabels", refiner.relabels)

    monitor.begin("potentials")
    solution.potentials = canonical_potentials(graph, refiner.price)
    graph.store()
    solution.flows = circulation.flows()
    solution.cost = circulation.total_cost()
    return solution
