"""One method after another, each from the flow that the last one left.

Work is counted in passes over the graph's arcs. The limits on it keep the whole polynomial.
"""

from __future__ import annotations

from collections.abc import Iterator

from mcmf_cli.solvers.plain.cost_scaling import CostScaling
from mcmf_cli.solvers.plain.graph import Graph
from mcmf_cli.solvers.plain.max_flow import send_at_any_cost
from mcmf_cli.solvers.plain.prices import lower_prices
from mcmf_cli.solvers.plain.shortest_paths import PathTree, send_without_prices
from mcmf_cli.solvers.plain.simplex import Simplex

SCALING_ALONE = False  # a bundle may set it
TINY_ARCS = 30  # with no more, setting up a tree takes longer than all the searches
PRICING_PASSES = 4  # Bellman-Ford needs more only on a negative cycle, or an awkward order
STRETCH_PASSES = 10  # shortest paths go on after each such stretch, if at its pace
MORE_STRETCHES = 6  # so many more would send the rest. That is about simplex's usual cost
SIMPLEX_PASSES = 500  # and one more for each vertex: cost scaling's usual cost


def send(graph: Graph, source: int, sink: int, limit: int) -> int:
    """Add the most flow, up to the limit, and leave no negative cycle. Returns the amount."""
    limit = min(limit, most_between(graph, source, sink))
    sent, size = 0, len(graph.head)
    if not SCALING_ALONE:
        if graph.is_priced or lower_prices(graph, PRICING_PASSES):
            if not limit:
                return 0
            if size <= 2 * TINY_ARCS:
                sent, is_all = send_without_prices(graph, source, sink, limit)
            else:
                budget = STRETCH_PASSES, MORE_STRETCHES
                sent, is_all = send_by_paths(graph, source, sink, limit, *budget)
            if is_all:
                return sent
        # A way back, that gains more than any path costs, makes each path a negative cycle.
        graph.add(sink, source, limit - sent, -len(graph.out) * max(graph.cost) - 1)
        Simplex(graph).optimize((SIMPLEX_PASSES + len(graph.out)) * size)
        sent += graph.remove_last()
        if graph.is_priced:
            return sent
    sent += send_at_any_cost(graph, source, sink, limit - sent)
    CostScaling(graph).optimize()
    return sent


def send_by_paths(
    graph: Graph, source: int, sink: int, limit: int, passes: int, stretches: int
) -> tuple[int, bool]:
    """Sends while that looks quick. Returns the amount, and whether that is all.

    A stretch is the work of so many `passes`. After each, it stops if what is left would take
    more `stretches` than given.
    """
    tree = PathTree(graph, source, sink)
    left, left_before, work_before = limit, limit, 0
    for amount, _ in tree.paths(limit):
        left -= amount
        if tree.work - work_before > passes * len(graph.head):
            if left > stretches * (left_before - left):
                tree.close()
                return limit - left, False
            work_before, left_before = tree.work, left
    return limit - left, True


def corners(graph: Graph, source: int, sink: int, limit: int) -> Iterator[tuple[int, int]]:
    """Send the same, and tell (flow added, total cost) wherever the cost of a unit changes."""
    if not graph.is_priced:
        send(graph, source, sink, 0)  # with nothing to send, every method prices the graph
    flow, cost, last_rate = 0, graph.total_cost(), None
    if limit := min(limit, most_between(graph, source, sink)):
        for amount, rate in PathTree(graph, source, sink).paths(limit):
            if rate != last_rate:
                yield flow, cost
            flow, cost, last_rate = flow + amount, cost + amount * rate, rate
    yield flow, cost


def most_between(graph: Graph, source: int, sink: int) -> int:
    """Bounds the flow by the terminals' own arcs. That saves a last search that finds nothing."""
    leaving = entering = 0
    for arc in graph.out[source]:
        leaving += graph.room[arc]
    for arc in graph.out[sink]:
        entering += graph.room[arc ^ 1]
    return min(leaving, entering)
