"""Canonical potentials: the greatest optimal potentials that are all <= 0.

They are the distances in the optimal residual graph from a virtual vertex with a free arc to every
vertex, and do not depend on which optimal flow was found. O(m log n).
"""

from __future__ import annotations

from collections.abc import Sequence

from mcmf_cli.model import MAX_NUMBER, Column, Solution
from mcmf_cli.native.types import (
    ArcRef,
    Arena,
    Index,
    Longs,
    Wide,
    Wides,
    cython,
    inlined,
    longs_of,
    new_column,
)
from mcmf_cli.solvers.graph.heap import Heap
from mcmf_cli.solvers.graph.mirror import mirror
from mcmf_cli.solvers.graph.residual import Residual


@cython.cfunc
def complete(solution: Solution, graph: Residual, price: Wides, scale: Wide) -> Solution:
    """Fill in the answer. The graph and its circulation hold the flow that the prices prove."""
    graph.pulse.monitor.begin("potentials")
    if graph.circulation.side < 0:
        mirror(graph)
        for v in range(graph.n):
            price[v] = -price[v]
    solution.potentials = canonical_potentials(graph, price, scale)
    solution.flows = graph.circulation.flows()
    solution.cost = graph.circulation.total_cost()
    return solution


@cython.cfunc
def canonical_potentials(graph: Residual, price: Wides, scale: Wide) -> Column:
    """The prices are exact ones for a scale of 1, or 1-optimal ones for a scale of n + 1.

    In the second case, give each arc the length scale * cost + 1. Either way the prices make every
    reduced length >= 0, so Dijkstra's algorithm applies. A shortest path has fewer than n + 1 arcs,
    so its length divided by the scale, rounded down, is its cost, and that is the least cost.
    """
    arena = Arena()
    length = arena.new_wides(graph.n)
    heap = Heap(graph.n)
    lowest: Wide = 0
    with cython.nogil:
        for v in range(graph.n):
            lowest = min(lowest, -price[v])
        heap.restart(lowest - 1)
        for v in range(graph.n):  # only a vertex that this takes below 0 needs the heap
            shorten_from(graph, heap, v, 0, length, price, scale)
        while not heap.is_empty():
            v = heap.pop()
            shorten_from(graph, heap, v, length[v], length, price, scale)
        lowest = 0
        for v in range(graph.n):
            length[v] = -((scale - 1 - length[v]) // scale) if scale > 1 else length[v]
            lowest = min(lowest, length[v])
    if lowest < -MAX_NUMBER:
        return [length[v] for v in range(graph.n)]
    potentials = new_column(graph.n)
    items: Longs = longs_of(potentials)
    for v in range(graph.n):
        items[v] = length[v]
    return potentials


@inlined
def shorten_from(
    graph: Residual, heap: Heap, v: Index, reach: Wide, length: Wides, price: Wides, scale: Wide
) -> None:
    reach += scale > 1
    for a in range(graph.first[v], graph.first[v + 1]):
        arc: ArcRef = cython.address(graph.arcs[a])
        through: Wide = reach + scale * arc.cost
        if (arc.room > 0) & (through < length[arc.head]):
            length[arc.head] = through
            heap.offer(arc.head, through - price[arc.head])


@cython.cfunc
def load_wides(wides: Wides, values: Sequence[int]) -> None:
    count: Index = len(values)
    if isinstance(values, list):
        for k in range(count):
            wides[k] = values[k]
    else:
        items: Longs = longs_of(values)
        for k in range(count):
            wides[k] = items[k]
