"""The model's problems, with bounded arcs and no limit, as flows from a source to a sink."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from operator import add, mul

from mcmf_cli.model import INFEASIBLE, OPTIMAL, Problem, Solution
from mcmf_cli.solvers.plain import relay
from mcmf_cli.solvers.plain.canonical_flow import make_canonical
from mcmf_cli.solvers.plain.graph import Graph


def solve(problem: Problem, canonical: bool, poll: Callable[[], None] | None = None) -> Solution:
    """Unless `canonical`, the flow is any optimal one, and the potentials mean nothing."""
    n, m = problem.n, problem.m
    if sum(problem.supply):
        return Solution(INFEASIBLE, cut=range(n))
    graph, supplied = graph_of(problem)
    graph.poll = poll or graph.poll  # type: ignore[method-assign]
    source, sink = problem.terminals or (n, n + 1)
    is_max_flow = source != sink and source < n
    sent = relay.send(graph, source, sink, sum(graph.room) if is_max_flow else supplied)
    if sent < supplied:
        return Solution(INFEASIBLE, cut=graph.reachable(source)[:-1])
    if canonical:
        make_canonical(graph, m)
    flows = list(map(add, problem.lower, graph.room[1::2]))
    solution = Solution(OPTIMAL, sum(map(mul, flows, problem.cost)), flows, graph.price[:n])
    if is_max_flow:
        solution.value, solution.cut = sent, graph.reachable(source)
    return solution


def corners(problem: Problem) -> Iterator[tuple[int, int]]:
    source, sink = problem.terminals or (0, 0)
    graph, _ = graph_of(problem)
    return relay.corners(graph, source, sink, sum(graph.room) if source != sink else 0)


def graph_of(problem: Problem) -> tuple[Graph, int]:
    """Arcs start at their lower bounds. Vertex n feeds what is then supplied, and n + 1 drains."""
    n, supply = problem.n, list(problem.supply)
    graph = Graph(n + 2)
    for tail, head, lower, upper, cost in problem.rows():
        graph.add(tail, head, upper - lower, cost)
        supply[tail] -= lower
        supply[head] += lower
    for v, amount in enumerate(supply):
        if amount > 0:
            graph.add(n, v, amount, 0)
        elif amount < 0:
            graph.add(v, n + 1, -amount, 0)
    return graph, sum(map(abs, supply)) // 2
