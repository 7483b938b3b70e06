"""Copies the arcs of a circulation into a `Simplex`, and its flow back."""

from __future__ import annotations

from mcmf_cli.model import Solution
from mcmf_cli.native.types import Arena, Flag, Index, Indices, Wide, cython, inlined, released
from mcmf_cli.solvers.graph.circulation import Circulation
from mcmf_cli.solvers.graph.max_flow import MaxFlow, find_any_flow
from mcmf_cli.solvers.graph.potentials import complete
from mcmf_cli.solvers.graph.pulse import Pulse
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.simplex.pivoting import Simplex


@cython.cfunc
def load_arcs(simplex: Simplex, circulation: Circulation, arena: Arena) -> Indices:
    """They replace any that it had. Gives each arc's number in the simplex."""
    place = arena.new_indices(circulation.m)
    with cython.nogil:
        interleave_arcs(simplex, circulation, place)
    return place


@inlined
def interleave_arcs(simplex: Simplex, circulation: Circulation, place: Indices) -> None:
    """Inputs list a vertex's arcs together; a block does better with arcs from all over."""
    m = circulation.m
    simplex.count = 0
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
    simplex.begin()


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
def pivot_at_the_start(simplex: Simplex, entering: Index, carried: Wide, pulse: Pulse) -> None:
    """Its effort says nothing of the pivots that the block search will find."""
    simplex.pivot(entering, carried)
    pulse.spend(simplex.work)
    simplex.work = simplex.effort = 0


@cython.cfunc
def answer_of(simplex: Simplex, graph: Residual, solution: Solution) -> Solution:
    """Gives the answer from an optimal basis. Whatever flow the graph held is lost."""
    with cython.nogil:
        store_flow(simplex, graph.circulation)
        graph.reload()
    if graph.circulation.total_excess() > 0:  # left on artificial arcs
        return find_any_flow(MaxFlow(graph), -1)
    return complete(solution, graph, simplex.tree.potential, 1)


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
