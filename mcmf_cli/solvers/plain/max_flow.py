"""Highest-label push-relabel (Goldberg and Tarjan), with gaps and global relabelling.

The canonical flow is defined by the order of this work, which is that of graph/max_flow.py.
"""

from __future__ import annotations

from mcmf_cli.solvers.plain.graph import Graph

RELABEL_WORK = 12  # in arcs scanned, beside its own arcs


def send_at_any_cost(graph: Graph, source: int, sink: int, limit: int) -> int:
    """Sends a maximum flow, up to the limit, and gives its value."""
    excess = [0] * len(graph.out)
    excess[source], excess[sink] = limit, -limit
    Preflow(graph, excess).move_excesses()
    value = limit + excess[sink]
    excess[source] += excess[sink]  # what did not arrive goes back
    excess[sink] = 0
    Preflow(graph, excess).move_excesses()
    return value


class Preflow:
    """label[v] is at most the number of arcs with room from v to a deficit; n means no way."""

    def __init__(self, graph: Graph, excess: list[int]) -> None:
        self.graph, self.excess, self.n = graph, excess, len(excess)

    def move_excesses(self) -> None:
        """Move all the excess that can reach a deficit."""
        period = 6 * self.n + len(self.graph.head) // 2
        self.relabel_globally()
        while self.highest >= 0:
            if self.active[self.highest]:
                self.discharge(self.active[self.highest].pop())
                if self.work > period:
                    self.graph.poll()
                    self.relabel_globally()
            else:
                self.highest -= 1

    def relabel_globally(self) -> None:
        """Make the labels exact, by a breadth-first search back from the deficits."""
        head, room, n = self.graph.head, self.graph.room, self.n
        self.label = label = [0 if each < 0 else n for each in self.excess]
        self.active: list[list[int]] = [[] for _ in range(n)]  # with an excess, by label
        self.population = [0] * (n + 1)  # by label
        self.current = [0] * n  # no earlier arc of v leads one label down
        self.highest, self.work = -1, 0
        queue = [v for v in range(n) if not label[v]]
        for v in queue:
            self.population[label[v]] += 1
            if self.excess[v] > 0:
                self.activate(v)
            for arc in self.graph.out[v]:
                if room[arc ^ 1] and label[head[arc]] == n:
                    label[head[arc]] = label[v] + 1
                    queue.append(head[arc])

    def activate(self, v: int) -> None:
        self.active[self.label[v]].append(v)
        self.highest = max(self.highest, self.label[v])

    def discharge(self, v: int) -> None:
        head, room, label, excess = self.graph.head, self.graph.room, self.label, self.excess
        arcs = self.graph.out[v]
        while label[v] < self.n:
            for place in range(self.current[v], len(arcs)):
                arc = arcs[place]
                if room[arc] and label[head[arc]] < label[v]:
                    if self.graph.push(arc, excess, excess[v]):
                        self.activate(head[arc])
                    if not excess[v]:
                        self.current[v] = place
                        return
            self.relabel(v)

    def relabel(self, v: int) -> None:
        head, room, label, arcs = self.graph.head, self.graph.room, self.label, self.graph.out[v]
        self.work += RELABEL_WORK + len(arcs)
        self.population[label[v]] -= 1
        lowest = self.n - 1
        if self.population[label[v]]:  # or else there is a gap, which every way down needs
            for place, arc in enumerate(arcs):
                if room[arc] and label[head[arc]] < lowest:
                    lowest, self.current[v] = label[head[arc]], place
        label[v] = lowest + 1
        self.population[lowest + 1] += 1
