"""`MCFGraph` at home, where the compiled solver takes all but small graphs."""

from __future__ import annotations

from itertools import compress

from mcmf_cli import native, solvers
from mcmf_cli.api import plain_graph
from mcmf_cli.model import MAX_NUMBER, OPTIMAL, UNCAPPED, Problem, Solution, column, zeros

FEW_ARCS = 200  # with no more, the plain solver is done before the compiled one has its input
FEW_UNITS = 4  # likewise: each takes at most one run of Dijkstra's algorithm
HALF = MAX_NUMBER // 2  # so that the limit and all the bounds together fit 64 bits


class MCFGraph(plain_graph.MCFGraph):
    __doc__ = plain_graph.MCFGraph.__doc__

    def _solve(self, s: int, t: int, limit: int, is_slope: bool) -> list[tuple[int, int]]:
        is_large = len(self._graph.head) > 2 * FEW_ARCS and native.is_compiled("flow", 64)
        is_few_paths = limit <= FEW_UNITS and self._graph.is_priced
        if is_large and not is_few_paths and (problem := self._residual_problem()):
            problem.terminals, problem.limit = (s, t), limit if limit <= HALF else None
            solution = solvers.solve(problem, canonical=False)
            if solution.status == OPTIMAL and solution.value <= limit:
                self._add(solution)
                last = [(solution.value, solution.cost)]
                corners = solvers.corners(problem) if is_slope else last
                return [(flow, self._total + cost) for flow, cost in corners]
        return super()._solve(s, t, limit, is_slope)

    def _add(self, solution: Solution) -> None:
        """Its flows are on the arcs that have room."""
        graph, room = self._graph, self._graph.room
        arcs = list(compress(range(len(room)), room))
        for arc, flow in zip(arcs, solution.flows or (), strict=True):
            room[arc] -= flow
            room[arc ^ 1] += flow
        graph.price, graph.is_priced = list(solution.potentials or ()), True

    def _residual_problem(self) -> Problem | None:
        """The arcs that have room, or None for numbers that only the plain solver takes.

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
