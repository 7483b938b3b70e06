"""The mirror image of a problem has every arc reversed and every supply negated.

It has the same flows, and negated potentials. But the methods grow their trees and prices from the
deficits, and are quick where those are few. So a problem and its image are solved on one side.
"""

from __future__ import annotations

from mcmf_cli.native.types import ArcRef, Flag, Long, cython, inlined
from mcmf_cli.solvers.graph.circulation import Circulation
from mcmf_cli.solvers.graph.residual import Residual


@inlined
def choose_side(graph: Residual) -> None:
    if is_worse_side(graph.circulation):
        mirror(graph)


@inlined
def is_worse_side(circulation: Circulation) -> Flag:
    """It has more deficits than excesses; or as many, and its arcs lead to lower numbers."""
    lead: Long = 0
    for v in range(circulation.n):
        lead += (circulation.excess[v] > 0) - (circulation.excess[v] < 0)
    if lead == 0:
        for a in range(circulation.m):
            lead += circulation.head[a] - circulation.tail[a]
    return lead < 0


@inlined
def mirror(graph: Residual) -> None:
    """Each arc of the residual graph takes the place of its mate. A second call undoes it."""
    graph.circulation.mirror()
    for a in range(graph.size):
        arc: ArcRef = cython.address(graph.arcs[a])
        arc.room, arc.cost = arc.span - arc.room, -arc.cost
        if a < arc.mate:
            graph.origin[a], graph.origin[arc.mate] = graph.origin[arc.mate], graph.origin[a]
