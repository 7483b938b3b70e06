"""Speculative arc fixing: hide from refine the arcs that are unlikely to change.

Only an arc whose reduced cost is beyond 2nε provably never changes again, but few beyond a small
multiple of ε do. Such arcs are moved behind `graph.end[v]` for one refine, with their mates. The
flow is feasible when this is done, so the remaining arcs can always make it feasible again; any
fixed arc that has become a violation is put right afterwards, by price refinement.
"""

from __future__ import annotations

from mcmf_cli.native.types import ArcRef, Index, Memory, Wide, cython, inlined, new_indices
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.scaling.prices import Prices


@cython.cfunc
def unfix_arcs(graph: Residual) -> None:
    for v in range(graph.n):
        graph.end[v] = graph.first[v + 1]


@cython.cfunc
def fix_arcs(graph: Residual, prices: Prices, band: Wide) -> None:
    """Keep the arcs with room and a reduced cost below `band`, and one way out of each vertex.

    Without the ways out, a group of vertices can be cut off from every deficit, and then each
    global update drags its prices far from its neighbours'.
    """
    memory: Memory = []
    way_out = new_indices(memory, graph.n)
    for v in range(graph.n):
        way_out[v] = partition(graph, prices, v, band)
    for v in range(graph.n):
        if way_out[v] >= 0:
            arc: ArcRef = cython.address(graph.arcs[way_out[v]])
            unfix(graph, arc.head, arc.mate)


@inlined
def partition(graph: Residual, prices: Prices, v: Index, band: Wide) -> Index:
    """Move v's kept arcs to its front. The last may be its way out, whose place is returned."""
    arcs, price, scale = graph.arcs, prices.of, prices.scale
    never: Wide = 3 * prices.limit
    cheapest = never
    way_out: Index = -1
    graph.end[v] = graph.first[v]
    for a in range(graph.first[v], graph.first[v + 1]):
        arc: ArcRef = cython.address(arcs[a])
        reduced: Wide = scale * arc.cost + price[v] - price[arc.head]
        if ((arc.room > 0) & (reduced < band)) | ((arc.room < arc.span) & (reduced > -band)):
            way_out = a if way_out == graph.end[v] else way_out  # it is about to be displaced
            unfix(graph, v, a)
        else:
            reduced = reduced if reduced > 0 else never  # here, positive just when it has room
            way_out = a if reduced < cheapest else way_out
            cheapest = min(cheapest, reduced)
    if way_out < 0:
        return -1
    unfix(graph, v, way_out)
    return graph.end[v] - 1


@inlined
def unfix(graph: Residual, v: Index, a: Index) -> None:
    """Swap one of v's fixed arcs with the first of them, and move the boundary past it."""
    arcs, origin = graph.arcs, graph.origin
    b = graph.end[v]
    graph.end[v] = b + 1
    if a != b:
        arcs[a], arcs[b] = arcs[b], arcs[a]
        origin[a], origin[b] = origin[b], origin[a]
        arcs[arcs[a].mate].mate = a
        arcs[arcs[b].mate].mate = b
