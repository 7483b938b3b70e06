"""What races cost scaling: shortest paths while they look quick, and else network simplex."""

from __future__ import annotations

from mcmf_cli.model import OPTIMAL, Problem, Solution
from mcmf_cli.native.types import cython
from mcmf_cli.solvers.graph.circulation import Circulation
from mcmf_cli.solvers.graph.max_flow import find_value, start_again
from mcmf_cli.solvers.graph.potentials import complete
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.paths.shortest_paths import PathSearch
from mcmf_cli.solvers.simplex.network_simplex import ENDLESS, finish_by_simplex


def solve_by_challenger(problem: Problem, monitor: Monitor) -> Solution | None:
    monitor.method = "shortest-paths"
    graph = Residual(Circulation(problem), monitor)
    solution = find_value(graph)
    if solution.status != OPTIMAL or finished_by_paths(solution, graph, monitor):
        return solution
    monitor.method = "network-simplex"
    start_again(graph, solution)
    return finish_by_simplex(solution, graph, ENDLESS, monitor)


@cython.cfunc
def finished_by_paths(solution: Solution, graph: Residual, monitor: Monitor) -> bool:
    monitor.begin("paths")
    search = PathSearch(graph)
    with cython.nogil:
        done = search.run()
    monitor.count("augmentations", search.augmentations)
    if done:
        graph.store()
        complete(solution, graph, search.price, 1)
    return done
