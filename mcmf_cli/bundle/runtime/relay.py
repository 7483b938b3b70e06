"""One method after another, the quickest in Python first, and each within a budget."""

from __future__ import annotations

from mcmf_cli.model import OPTIMAL, Problem, Solution
from mcmf_cli.solvers.challenger import finished_by_paths
from mcmf_cli.solvers.graph.canonical_flow import make_canonical
from mcmf_cli.solvers.graph.circulation import Circulation
from mcmf_cli.solvers.graph.max_flow import MaxFlow, find_any_flow, find_value, start_again
from mcmf_cli.solvers.graph.potentials import complete
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.scaling.cost_scaling import STEP, scale_costs
from mcmf_cli.solvers.scaling.prices import Prices
from mcmf_cli.solvers.scaling.refine import Refiner
from mcmf_cli.solvers.simplex.network_simplex import finish_by_simplex
from mcmf_cli.solvers.simplex.pivoting import Simplex
from mcmf_cli.solvers.width import choose_width

SIMPLEX_PASSES = 100  # over the graph, times the square root of its size


def solve_bounded(
    problem: Problem, algorithm: str, monitor: Monitor, canonical: bool, threads: int | None
) -> Solution:
    """Every algorithm has the same answer, so its name is not heeded."""
    solution = find_optimum(problem, monitor)
    if canonical and solution.flows is not None:
        make_canonical(problem, solution.flows, solution.potentials, monitor)  # type: ignore[arg-type]
    return solution


def find_optimum(problem: Problem, monitor: Monitor) -> Solution:
    """Shortest paths, network simplex, and at last cost scaling, which is polynomial."""
    graph = Residual(Circulation(problem), monitor)
    solution = find_value(graph)
    if solution.status != OPTIMAL or finished_by_paths(solution, graph, monitor):
        return solution
    start_again(graph, solution)
    size = problem.n + problem.m
    budget = SIMPLEX_PASSES * size << size.bit_length() // 2
    found = finish_by_simplex(solution, graph, budget, monitor)
    return found or by_plain_scaling(problem, monitor)


class OneLevel:
    """Pivots with no contraction."""

    def __init__(self, simplex: Simplex, pulse: object) -> None:
        self.simplex = simplex

    def optimize(self, budget: int) -> bool:
        simplex = self.simplex
        while (entering := simplex.search_blocks()) >= 0 and simplex.work <= budget:
            simplex.pivot(entering)
        return entering < 0


def by_plain_scaling(problem: Problem, monitor: Monitor) -> Solution:
    """The last resort has the phases and the global update, and no room for other heuristics."""
    graph = Residual(Circulation(problem), monitor)
    solution = find_any_flow(MaxFlow(graph), -1)
    if solution.status != OPTIMAL:
        return solution
    prices = Prices(graph.n, 128)
    refiner = Refiner(graph, prices)
    for shift in reversed(range(0, (graph.largest_cost() * prices.scale).bit_length() + 1, STEP)):
        refiner.refine(shift, -1)
    graph.store()
    return complete(solution, graph, prices.of, prices.scale)


def by_scaling(problem: Problem, monitor: Monitor) -> Solution:
    """Small limits on the prices are quicker, and nearly always enough."""
    try:
        return scale_costs(problem, choose_width(problem), monitor)
    except OverflowError:
        return scale_costs(problem, 128, monitor)
