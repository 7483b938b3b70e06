"""Canonical potentials: the greatest optimal potentials that are all <= 0.

They are the distances in the optimal residual graph from a virtual vertex with a free arc to every
vertex, and do not depend on which optimal flow was found. O(m log n).
"""

from __future__ import annotations

from mcmf_cli.native.types import ArcRef, Memory, Wide, Wides, cython, new_wides
from mcmf_cli.solvers.graph.heap import Heap
from mcmf_cli.solvers.graph.residual import Residual


@cython.cfunc
def canonical_potentials(graph: Residual, price: Wides, scale: Wide) -> list[int]:
    """The prices are exact ones for a scale of 1, or 1-optimal ones for a scale of n + 1.

    In the second case, give each arc the length scale * cost + 1. Either way the prices make every
    reduced length >= 0, so Dijkstra's algorithm applies. A shortest path has fewer than n + 1 arcs,
    so its length divided by the scale, rounded down, is its cost, and that is the least cost.
    """
    memory: Memory = []
    slack: Wide = scale > 1
    length = new_wides(memory, graph.n)
    heap = Heap(graph.n)
    for v in range(graph.n):
        heap.offer(v, -price[v])
    while heap.size > 0:
        v = heap.pop()
        for a in range(graph.first[v], graph.first[v + 1]):
            arc: ArcRef = cython.address(graph.arcs[a])
            through: Wide = length[v] + scale * arc.cost + slack
            if (arc.room > 0) & (through < length[arc.head]):
                length[arc.head] = through
                heap.offer(arc.head, through - price[arc.head])
    return [-((scale - 1 - length[v]) // scale) for v in range(graph.n)]
