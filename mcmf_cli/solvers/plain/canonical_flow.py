"""Of all the optimal flows, the one that docs/algorithm.md defines."""

from __future__ import annotations

from mcmf_cli.solvers.plain.graph import Graph
from mcmf_cli.solvers.plain.max_flow import Preflow
from mcmf_cli.solvers.plain.prices import lower_prices, set_canonical_prices


def make_canonical(graph: Graph, m: int) -> None:
    """The flow on the first m arcs must be optimal. Later arcs are left as they are."""
    room = graph.room
    later = room[2 * m :]
    room[2 * m :] = [0] * len(later)
    if not graph.is_priced:
        lower_prices(graph, len(graph.out))
    set_canonical_prices(graph, graph.price, 1)
    fill_ties(graph, without_bridges(graph, tight_arcs(graph)))
    room[2 * m :] = later
    graph.is_priced = not later


def tight_arcs(graph: Graph) -> list[int]:
    """Gives the arcs whose flow the prices leave open."""
    head, room, cost, price = graph.head, graph.room, graph.cost, graph.price
    return [
        arc
        for arc in range(0, len(head), 2)
        if cost[arc] + price[head[arc + 1]] == price[head[arc]] and (room[arc] or room[arc + 1])
    ]


def without_bridges(graph: Graph, arcs: list[int]) -> list[int]:
    """Tarjan's depth-first search: a tree arc is a bridge unless an arc from below passes it."""
    head = graph.head
    out: list[list[int]] = [[] for _ in graph.out]
    for arc in arcs:
        out[head[arc + 1]].append(arc)
        out[head[arc]].append(arc + 1)
    depth = [0] * len(out)  # from 1, once it is reached
    low = [0] * len(out)  # the least depth that an arc from its subtree reaches
    bridges = set()
    for root in range(len(out)):
        path = [(root, -1)]  # each vertex, and its arc to its parent
        while path:
            v, back = path[-1]
            if not depth[v]:
                depth[v] = low[v] = len(path)
            if not out[v]:
                path.pop()
                if path:
                    low[head[back]] = min(low[head[back]], low[v])
                    if low[v] == depth[v]:
                        bridges.add(back >> 1)
                continue
            arc = out[v].pop()
            if not depth[head[arc]]:
                path.append((head[arc], arc ^ 1))
            elif arc != back:
                low[v] = min(low[v], depth[head[arc]])
    return [arc for arc in arcs if arc >> 1 not in bridges]


def fill_ties(graph: Graph, ties: list[int]) -> None:
    """Empty these arcs, and let push-relabel give each vertex the same net outflow again."""
    head, room = graph.head, graph.room
    number: dict[int, int] = {}  # the vertices, in the order in which they are met
    kept = []
    for arc in ties:
        if head[arc] == head[arc + 1]:
            room[arc], room[arc + 1] = room[arc] + room[arc + 1], 0
        else:
            kept.append(arc)
            number.setdefault(head[arc + 1], len(number))
            number.setdefault(head[arc], len(number))
    empty, excess = Graph(len(number)), [0] * len(number)
    for arc in kept:
        v, w, flow = number[head[arc + 1]], number[head[arc]], room[arc + 1]
        empty.add(v, w, room[arc] + flow, 0)
        excess[v] += flow
        excess[w] -= flow
    Preflow(empty, excess).move_excesses()
    for k, arc in enumerate(kept):
        room[arc : arc + 2] = empty.room[2 * k : 2 * k + 2]
