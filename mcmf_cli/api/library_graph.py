"""`MCFGraph` as a bundle has it in the place of ac-library-python's."""

from __future__ import annotations

from mcmf_cli.api import plain_graph
from mcmf_cli.solvers.plain import relay
from mcmf_cli.solvers.plain.canonical_flow import tight_arcs
from mcmf_cli.solvers.plain.graph import Graph


class MCFGraph(plain_graph.MCFGraph):
    """No flow enters the source or leaves the sink, unless that lowers the cost.

    The library never shows such flow, and solutions that walk along `edges()` rely on that.
    """

    def _solve(self, s: int, t: int, limit: int, is_slope: bool) -> list[tuple[int, int]]:
        self._terminals = s, t
        return super()._solve(s, t, limit, is_slope)

    def _settle(self) -> None:
        """Flow may move on the tight arcs for nothing. There, each backward unit now costs 1."""
        size = 2 * self._unsettled
        super()._settle()
        graph, (source, sink) = self._graph, self._terminals
        backward = {arc ^ 1 for arc in graph.out[source]} | {*graph.out[sink]}
        if not any(graph.room[arc + 1] for arc in backward if arc % 2 == 0):
            return
        arcs, ties = [arc for arc in tight_arcs(graph) if arc < size], Graph(self._n)
        for arc in arcs:
            ties.add(graph.head[arc + 1], graph.head[arc], graph.room[arc], int(arc in backward))
            ties.room[-1] = graph.room[arc + 1]
        ties.is_priced = False
        relay.send(ties, source, sink, 0)
        for k, arc in enumerate(arcs):
            graph.room[arc : arc + 2] = ties.room[2 * k : 2 * k + 2]
