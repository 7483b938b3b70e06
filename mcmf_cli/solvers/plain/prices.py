"""Prices as shortest distances in the residual graph."""

from __future__ import annotations

from heapq import heapify, heappop, heappush
from itertools import compress

from mcmf_cli.solvers.plain.graph import Graph


def lower_prices(graph: Graph, passes: int) -> bool:
    """Runs Bellman-Ford. It stops after so many passes over the graph, as on a negative cycle."""
    out, head, room, cost, price = graph.out, graph.head, graph.room, graph.cost, graph.price
    queue = topological_order(graph)
    waiting = [True] * len(out)
    budget = passes * len(head)
    for v in queue:
        waiting[v] = False
        budget -= len(out[v])
        if budget < 0:
            return False
        base = price[v]
        for arc in out[v]:
            if room[arc] and base + cost[arc] < price[head[arc]]:
                w = head[arc]
                price[w] = base + cost[arc]
                if not waiting[w]:
                    waiting[w] = True
                    queue.append(w)
    graph.is_priced = True
    return True


def topological_order(graph: Graph) -> list[int]:
    """In this order, one pass prices a graph with no cycle. What is behind a cycle comes last."""
    head, room = graph.head, graph.room
    arcs_in = [0] * len(graph.out)
    for w in compress(head, room):
        arcs_in[w] += 1
    order = [v for v, count in enumerate(arcs_in) if not count]
    for v in order:
        for arc in graph.out[v]:
            if room[arc]:
                arcs_in[head[arc]] -= 1
                if not arcs_in[head[arc]]:
                    order.append(head[arc])
    return order + [v for v, count in enumerate(arcs_in) if count]


def set_canonical_prices(graph: Graph, price: list[int], scale: int) -> None:
    """Sets the greatest optimal prices that are all <= 0, by Dijkstra's algorithm.

    The given prices are exact for a scale of 1, or 1-optimal for a scale of n + 1. In the second
    case an arc has the length scale * cost + 1, and a path's cost is its length // scale.
    """
    out, head, room, cost = graph.out, graph.head, graph.room, graph.cost
    n = len(out)
    length = [0] * n
    heap = [v - price[v] * n for v in range(n)]
    heapify(heap)
    while heap:
        key, v = divmod(heappop(heap), n)
        if key == length[v] - price[v]:
            base = length[v] + (scale > 1)
            for arc in out[v]:
                if room[arc] and base + scale * cost[arc] < length[head[arc]]:
                    w = head[arc]
                    length[w] = base + scale * cost[arc]
                    heappush(heap, (length[w] - price[w]) * n + w)
    graph.price = [each // scale for each in length]
    graph.is_priced = True
