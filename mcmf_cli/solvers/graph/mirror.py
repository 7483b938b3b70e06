"""The mirror image of a problem has every arc reversed and every supply negated.

It has the same flows, and negated potentials. But the methods grow their trees and prices from the
deficits, and are quick where those are few. So a problem and its image are solved on one side.
"""

from __future__ import annotations

from mcmf_cli.native.types import ArcRef, Flag, Long, cython, inlined
from mcmf_cli.solvers.graph.circulation import Circulation
from mcmf_cli.solvers.graph.residual import Residual

FAR_MORE = 2  # times as many


@inlined
def choose_side(graph: Residual) -> None:
    if is_worse_side(graph.circulation):
        mirror(graph)


@inlined
def is_worse_side(circulation: Circulation) -> Flag:
    """It has far more deficits than excesses; or about as many, and arcs to lower numbers."""
    excesses: Long = 0
    deficits: Long = 0
    for v in range(circulation.n):
        excesses += circulation.excess[v] > 0
        deficits += circulation.excess[v] < 0
    lead: Long = 0
    if max(excesses, deficits) <= FAR_MORE * min(excesses, deficits):
        for a in range(circulation.m):
            lead += circulation.head[a] - circulation.tail[a]
    return lead < 0 or (lead == 0 and deficits > excesses)


@inlined
def mirror(graph: Residual) -> None:
    """Each arc of the residual graph takes the place of its mate. A second call undoes it."""
    graph.circulation.mirror()
    for a in range(graph.size):
        arc: ArcRef = cython.address(graph.arcs[a])
        arc.room, arc.cost = arc.span - arc.room, -arc.cost
        if a < arc.mate:
            graph.origin[a], graph.origin[arc.mate] = graph.origin[arc.mate], graph.origin[a]
