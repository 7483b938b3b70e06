"""`MCFGraph` at home, where the compiled solver takes all but small graphs."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import compress

from mcmf_cli import native, solvers
from mcmf_cli.api import plain_graph
from mcmf_cli.model import MAX_NUMBER, OPTIMAL, Problem, Solution, column, zeros
from mcmf_cli.solvers.reductions.lower_bounds import NO_BOUND

FEW_ARCS = 60  # with no more, the plain solver is done before the compiled one has its input


class MCFGraph(plain_graph.MCFGraph):
    __doc__ = plain_graph.MCFGraph.__doc__

    def _send(self, source: int, sink: int, limit: int) -> int:
        solved = self._solve_compiled(source, sink, limit)
        return solved[1].value if solved else super()._send(source, sink, limit)

    def _corners(self, source: int, sink: int, limit: int) -> list[tuple[int, int]]:
        if solved := self._solve_compiled(source, sink, limit):
            return [(flow, self._total + cost) for flow, cost in solvers.corners(solved[0])]
        return super()._corners(source, sink, limit)

    def _solve_compiled(
        self, source: int, sink: int, limit: int
    ) -> tuple[Problem, Solution] | None:
        """Add the flow, or else leave it all to the plain solver and give None."""
        graph = self._graph
        if len(graph.head) <= 2 * FEW_ARCS or not native.is_compiled("flow", 64):
            return None
        arcs = list(compress(range(len(graph.room)), graph.room))
        problem = self._residual_problem(arcs)
        if problem is None:
            return None
        problem.terminals, problem.limit = (source, sink), limit if limit <= MAX_NUMBER else None
        solution = solvers.solve(problem, canonical=False)
        if solution.status != OPTIMAL or solution.flows is None or solution.potentials is None:
            return None
        for arc, flow in compress(zip(arcs, solution.flows, strict=True), solution.flows):
            graph.room[arc] -= flow
            graph.room[arc ^ 1] += flow
        graph.price, graph.is_priced = list(solution.potentials), True
        return problem, solution

    def _residual_problem(self, arcs: Sequence[int]) -> Problem | None:
        """Room beyond 64 bits is as good as no bound, unless all the rest together has as much."""
        graph = self._graph
        upper = [graph.room[arc] for arc in arcs]
        if uncapped := max(upper, default=0) > MAX_NUMBER:
            upper = [each if each <= MAX_NUMBER else NO_BOUND for each in upper]
        if max(graph.cost) > MAX_NUMBER or (uncapped and sum(map(abs, upper)) >= MAX_NUMBER // 2):
            return None
        tail = column([graph.head[arc ^ 1] for arc in arcs])
        head, cost = (column(compress(each, graph.room)) for each in (graph.head, graph.cost))
        problem = Problem(zeros(self._n), (tail, head, zeros(len(arcs)), column(upper), cost))
        problem.uncapped = uncapped
        return problem
