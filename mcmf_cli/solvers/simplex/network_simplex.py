"""Primal network simplex, from the problem to the proven answer."""

from __future__ import annotations

from mcmf_cli.model import OPTIMAL, Problem, Solution
from mcmf_cli.native.types import (
    ArcRef,
    Flag,
    Index,
    Indices,
    Long,
    Memory,
    Wide,
    cython,
    inlined,
    new_indices,
    released,
)
from mcmf_cli.solvers.graph.circulation import Circulation
from mcmf_cli.solvers.graph.max_flow import MaxFlow, find_any_flow, find_value
from mcmf_cli.solvers.graph.potentials import complete
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.simplex.first_basis import first_basis, saturate_negative_arcs
from mcmf_cli.solvers.simplex.levels import Level
from mcmf_cli.solvers.simplex.pivoting import Simplex
from mcmf_cli.solvers.simplex.spanning_tree import SpanningTree
from mcmf_cli.solvers.simplex.sweep import Sweep

ENDLESS = 2**62  # a budget that no run reaches
SWEEP_AFTER = 40  # passes over the graph
SWEEP_EFFORT = 150  # steps in the tree for each pivot, at least
SWEEP_GAIN = 4  # times less flow on artificial arcs, for which a sweep's basis is taken


def solve_by_network_simplex(problem: Problem, monitor: Monitor) -> Solution | None:
    graph = Residual(Circulation(problem), monitor)
    solution = find_value(graph)
    if solution.status != OPTIMAL:
        return solution
    return finish_by_simplex(solution, graph, ENDLESS, monitor)


@cython.cfunc
def finish_by_simplex(
    solution: Solution, graph: Residual, budget: Long, monitor: Monitor
) -> Solution | None:
    """The graph's flow is at its lower bounds. None if the work passes the budget."""
    monitor.begin("simplex")
    with cython.nogil:
        saturate_negative_arcs(graph)
    level = Level(load_simplex(graph, first_basis(graph)), graph.pulse)
    try_a_sweep(level, graph)
    with cython.nogil:
        done = level.optimize(budget)
        store_flow(level.simplex, graph.circulation)
        graph.reload()
    monitor.count("pivots", level.pivots)
    if not done:
        return None
    if graph.circulation.total_excess() > 0:  # left on artificial arcs
        return find_any_flow(MaxFlow(graph), -1)
    return complete(solution, graph, level.simplex.tree.potential, 1)


@cython.cfunc
def try_a_sweep(level: Level, graph: Residual) -> None:
    """Pivot for a while. If pivots grow dear with no feasible flow in sight, start again."""
    patience: Long = SWEEP_AFTER * cython.cast(Long, graph.n + graph.circulation.m)
    with cython.nogil:
        done = level.optimize(patience)
        while not done and level.simplex.usual_effort() < SWEEP_EFFORT:
            done = level.optimize(patience >> 2)
    lacking: Wide = level.simplex.tree.artificial_flow()
    if done or lacking == 0:
        return
    sweep = Sweep(graph)
    with cython.nogil:
        sweep.run()
    if graph.circulation.total_excess() <= lacking // SWEEP_GAIN:
        level.switch_to(load_simplex(graph, sweep.basis()))


@cython.cfunc
def load_simplex(graph: Residual, tree: SpanningTree) -> Simplex:
    simplex = Simplex(tree, graph.circulation.m)
    memory: Memory = []
    place = new_indices(memory, graph.circulation.m)
    with cython.nogil:
        interleave_arcs(simplex, graph.circulation, place)
        simplex.begin()
        open_from_supplies(simplex, graph, place)
    return simplex


@inlined
def interleave_arcs(simplex: Simplex, circulation: Circulation, place: Indices) -> None:
    """Inputs list a vertex's arcs together; a block does better with arcs from all over."""
    m = circulation.m
    strands: Index = max(3, m // max(circulation.n, 1))
    length: Index = m // strands + 1
    for start in range(length):
        a: Index = start
        while a < m:
            if circulation.can_vary(a):
                place[a] = add_arc(simplex, circulation, a)
            a += length
    for v in range(circulation.n):
        if simplex.tree.arc[v] >= 0:
            simplex.tree.arc[v] = place[simplex.tree.arc[v]]


@inlined
def add_arc(simplex: Simplex, circulation: Circulation, a: Index) -> Index:
    k = simplex.count
    simplex.count += 1
    simplex.tail[k], simplex.head[k] = circulation.tail[a], circulation.head[a]
    simplex.cost[k], simplex.span[k] = circulation.cost[a], circulation.span(a)
    simplex.origin[k] = 2 * a
    if circulation.flow[a] > 0:
        simplex.turn(k)
    return k


@released
def open_from_supplies(simplex: Simplex, graph: Residual, place: Indices) -> None:
    """Enter the best arc out of each supply that could carry all the excess there is.

    Left to the block search, the wide ways of the first basis would be dismantled unused.
    """
    first, arcs, potential = graph.first, graph.arcs, simplex.tree.potential
    everything = graph.circulation.total_excess()
    for v in range(graph.n):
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
            simplex.pivot(entering)
            graph.pulse.spend(simplex.work)
            simplex.work = simplex.effort = 0  # these say nothing of the pivots to come


@inlined
def store_flow(simplex: Simplex, circulation: Circulation) -> None:
    """What is left on artificial arcs is handed back as excesses."""
    origin, flow, excess = simplex.origin, circulation.flow, circulation.excess
    for k in range(simplex.count):
        flow[origin[k] >> 1] = simplex.span[k] if origin[k] & 1 else 0
    up, down = simplex.tree.up, simplex.tree.down
    for v in range(circulation.n):
        k = simplex.tree.arc[v]
        if k >= 0:
            points_up: Flag = (simplex.tail[k] == v) != (origin[k] & 1)
            flow[origin[k] >> 1] = down[v] if points_up else up[v]
            excess[v] = 0
        else:
            excess[v] = -up[v] if simplex.tree.is_fed(v) else down[v]
