"""Proves in a few passes that a b-flow is infeasible, where the cause is a simple one."""

from __future__ import annotations

from mcmf_cli.native.types import ArcRef, Arena, Flag, Index, Indices, Wide, cython, inlined
from mcmf_cli.solvers.graph.residual import Residual

# The two ways of a search, as the sign of the excess that it starts from.
OUTWARD = 1
INWARD = -1


@cython.cfunc
def obvious_cut(graph: Residual) -> list[int]:
    """Gives vertices that must send more than they can, or none. The supplies must sum to 0."""
    if graph.circulation.total_excess() == 0:
        return []
    way: Index
    for way in (OUTWARD, INWARD):
        arena = Arena()
        inside, stack = arena.new_indices(graph.n), arena.new_indices(graph.n)
        with cython.nogil:
            is_found = mark_choked_vertex(graph, way, inside) or mark_reach(
                graph, way, inside, stack
            )
        if is_found:
            return [v for v in range(graph.n) if inside[v] == (way * graph.circulation.side > 0)]
    return []


@inlined
def room_going(arc: ArcRef, way: Index) -> Wide:
    return arc.room if way == OUTWARD else arc.span - arc.room


@inlined
def mark_choked_vertex(graph: Residual, way: Index, inside: Indices) -> Flag:
    """Finds a vertex whose own arcs cannot take its excess away, or make up its deficit."""
    for v in range(graph.n):
        left: Wide = way * graph.circulation.excess[v]
        a = graph.first[v]
        while left > 0 and a < graph.first[v + 1]:
            left -= room_going(cython.address(graph.arcs[a]), way)
            a += 1
        if left > 0:
            inside[v] = True
            return True
    return False


@inlined
def mark_reach(graph: Residual, way: Index, inside: Indices, stack: Indices) -> Flag:
    """Marks all that the excesses reach, and says if a deficit is left out; or the reverse."""
    excess = graph.circulation.excess
    size: Index = 0
    wanted: Index = 0
    for v in range(graph.n):
        wanted += way * excess[v] < 0
        if way * excess[v] > 0:
            inside[v], stack[size] = True, v
            size += 1
    while size > 0 and wanted > 0:
        size -= 1
        v = stack[size]
        for a in range(graph.first[v], graph.first[v + 1]):
            arc: ArcRef = cython.address(graph.arcs[a])
            if room_going(arc, way) > 0 and not inside[arc.head]:
                inside[arc.head], stack[size] = True, arc.head
                size += 1
                wanted -= way * excess[arc.head] < 0
    return wanted > 0
