"""The canonical flow: of all the optimal flows, the one that is printed.

The canonical potentials force every arc whose reduced cost is not 0. Of the others, the tight arcs,
conservation forces the bridges. What is left are ties: they start at their lower bounds, and
max_flow.py fills them in. So nothing remains of which optimal flow was found. This rule is a
promise to users, and tests pin it.
"""

from __future__ import annotations

from mcmf_cli.model import Column, Problem
from mcmf_cli.native.types import Arena, Index, Longs, cython, longs_of, new_column
from mcmf_cli.solvers.graph.bridges import Bridges
from mcmf_cli.solvers.graph.circulation import Circulation
from mcmf_cli.solvers.graph.max_flow import MaxFlow
from mcmf_cli.solvers.graph.potentials import load_wides
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.graph.subnetwork import picked, places_of, subnetwork
from mcmf_cli.solvers.monitor import Monitor


def make_canonical(problem: Problem, flows: Column, potentials: Column, monitor: Monitor) -> None:
    """Change an optimal flow in place."""
    tight = tight_arcs(problem, flows, potentials)
    bridges = Bridges(Residual(Circulation(subnetwork(problem, tight)), monitor))
    ties = picked(tight, places_of(False, bridges.is_bridge, len(tight)))
    del bridges  # to free its graph
    graph = Residual(Circulation(subnetwork(problem, ties)), monitor)
    circulation, max_flow = graph.circulation, MaxFlow(graph)
    flow: Longs = longs_of(flows)
    place: Longs = longs_of(ties)
    with cython.nogil:
        for k in range(circulation.m):  # ask for the net outflows that the given flow has
            circulation.add_fixed_arc(circulation.head[k], circulation.tail[k], flow[place[k]])
        max_flow.make_feasible(-1)
        graph.store()
        for k in range(circulation.m):
            flow[place[k]] = circulation.lower[k] + circulation.flow[k]


@cython.cfunc
def tight_arcs(problem: Problem, flows: Column, potentials: Column) -> Column:
    """Gives the tight arcs that can vary. A tight self-loop is put at its lower bound here."""
    arena = Arena()
    potential = arena.new_wides(problem.n)
    load_wides(potential, potentials)
    tail: Longs = longs_of(problem.tail)
    head: Longs = longs_of(problem.head)
    lower: Longs = longs_of(problem.lower)
    upper: Longs = longs_of(problem.upper)
    cost: Longs = longs_of(problem.cost)
    flow: Longs = longs_of(flows)
    m: Index = problem.m
    tight = new_column(m)
    items: Longs = longs_of(tight)
    count: Index = 0
    for a in range(m):
        if cost[a] + potential[tail[a]] != potential[head[a]] or lower[a] == upper[a]:
            continue
        if tail[a] == head[a]:
            flow[a] = lower[a]
        else:
            items[count] = a
            count += 1
    del tight[count:]
    return tight
