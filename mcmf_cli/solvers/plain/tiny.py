"""Successive shortest paths by Bellman-Ford, which has nothing to set up: for tiny graphs."""

from __future__ import annotations

from mcmf_cli.solvers.plain.graph import Graph

MOST_PATHS = 50  # a tiny graph that needs more was made to be hard for this method


def send_without_prices(graph: Graph, source: int, sink: int, limit: int) -> tuple[int, bool]:
    """The graph must have no negative cycle. Returns the amount, and whether that is all."""
    out, head, room, cost = graph.out, graph.head, graph.room, graph.cost
    graph.is_priced = False
    sent = 0
    for _ in range(MOST_PATHS):
        via, distance = [-1] * len(out), [0] * len(out)
        via[source] = 0  # any arc will do to say that it is reached
        queue = [source]
        for v in queue:
            for arc in out[v]:
                if room[arc]:
                    w = head[arc]
                    if via[w] < 0 or distance[v] + cost[arc] < distance[w]:
                        distance[w], via[w] = distance[v] + cost[arc], arc
                        if w != sink:
                            queue.append(w)
        if via[sink] >= 0:
            sent += graph.augment(via, source, sink, limit - sent)[0]
        if via[sink] < 0 or sent == limit:
            return sent, True
    return sent, False
