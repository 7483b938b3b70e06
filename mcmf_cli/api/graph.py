"""`MCFGraph` at home, where the compiled solver takes all but small graphs."""

from __future__ import annotations

from itertools import compress

from mcmf_cli import native, solvers
from mcmf_cli.api import plain_graph
from mcmf_cli.model import MAX_NUMBER, OPTIMAL, UNCAPPED, Problem, Solution, column, zeros
from mcmf_cli.solvers.plain.relay import most_between, send_by_paths

FEW_ARCS = 200  # with no more, the plain solver is done before the compiled one has its input
FEW_UNITS = 4  # likewise: each takes at most one run of Dijkstra's algorithm
REBUILD_PASSES = 4  # of that algorithm over the graph take as long as to make that input
HALF = MAX_NUMBER // 2  # so that the limit and all the bounds together fit 64 bits


class MCFGraph(plain_graph.MCFGraph):
    __doc__ = plain_graph.MCFGraph.__doc__

    def _solve(self, s: int, t: int, limit: int, is_slope: bool) -> list[tuple[int, int]]:
        graph = self._graph
        is_large = len(graph.head) > 2 * FEW_ARCS and native.is_compiled("flow", 64)
        if not is_large or (limit <= FEW_UNITS and graph.is_priced):
            return super()._solve(s, t, limit, is_slope)
        sent = 0
        if self._sent and graph.is_priced and not is_slope:
            # A later call often adds little. It gets shortest paths for as long as a compiled
            # solve takes to begin, so a wrong guess at most doubles that start.
            most = min(limit, most_between(graph, s, t))
            sent, is_all = send_by_paths(graph, s, t, most, REBUILD_PASSES, stretches=0)
            if is_all:
                return [(sent, graph.total_cost())]
        rest = s, t, limit - sent, is_slope
        corners = self._solve_compiled(*rest) or super()._solve(*rest)
        return [(sent + flow, cost) for flow, cost in corners]

    def _solve_compiled(
        self, s: int, t: int, limit: int, is_slope: bool
    ) -> list[tuple[int, int]] | None:
        """Gives None, and changes nothing, for numbers that only the plain solver takes."""
        if (problem := self._residual_problem()) is None:
            return None
        problem.terminals, problem.limit = (s, t), limit if limit <= HALF else None
        solution = solvers.solve(problem, canonical=False)
        if solution.status != OPTIMAL or solution.value > limit:
            return None
        before = self._graph.total_cost()
        self._add(solution)
        corners = solvers.corners(problem) if is_slope else [(solution.value, solution.cost)]
        return [(flow, before + cost) for flow, cost in corners]

    def _add(self, solution: Solution) -> None:
        """Its flows are on the arcs that have room."""
        graph, room = self._graph, self._graph.room
        arcs = list(compress(range(len(room)), room))
        for arc, flow in zip(arcs, solution.flows or (), strict=True):
            room[arc] -= flow
            room[arc ^ 1] += flow
        graph.price, graph.is_priced = list(solution.potentials or ()), True

    def _residual_problem(self) -> Problem | None:
        """Gives the arcs that have room, or None for numbers that only the plain solver takes.

        Room beyond 64 bits is as good as no bound, unless all the rest together has HALF.
        """
        graph = self._graph
        upper = list(filter(None, graph.room))
        if uncapped := max(upper, default=0) > MAX_NUMBER:
            upper = [each if each <= MAX_NUMBER else UNCAPPED for each in upper]
        if max(graph.cost) > MAX_NUMBER or (uncapped and sum(map(abs, upper)) >= HALF):
            return None
        tail = column([graph.head[arc ^ 1] for arc, room in enumerate(graph.room) if room])
        head, cost = (column(compress(each, graph.room)) for each in (graph.head, graph.cost))
        problem = Problem(zeros(self._n), (tail, head, zeros(len(upper)), column(upper), cost))
        problem.uncapped = uncapped
        return problem
