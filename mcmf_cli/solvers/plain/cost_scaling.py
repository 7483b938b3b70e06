"""Goldberg and Tarjan's cost scaling, from any flow. No vertex's net outflow changes."""

from __future__ import annotations

from collections import deque
from heapq import heappop, heappush

from mcmf_cli.solvers.plain.graph import Graph
from mcmf_cli.solvers.plain.prices import set_canonical_prices

STEP = 16  # by which each phase divides epsilon


class CostScaling:
    """No arc with room has a reduced cost below -epsilon. Costs are times n + 1, so 1 is enough."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.n = n = len(graph.out)
        self.cost = [each * (n + 1) for each in graph.cost]
        self.price = [0] * n
        self.excess = [0] * n
        self.epsilon = max(self.cost, default=0)

    def optimize(self) -> None:
        while self.epsilon > 1:
            self.epsilon = -(-self.epsilon // STEP)
            self.refine()
        set_canonical_prices(self.graph, self.price, self.n + 1)

    def refine(self) -> None:
        """Fill the arcs of negative reduced cost, and push the excesses along such arcs."""
        head, room, price, excess = self.graph.head, self.graph.room, self.price, self.excess
        for arc, cost in enumerate(self.cost):
            if room[arc] and cost + price[head[arc ^ 1]] < price[head[arc]]:
                self.graph.push(arc, excess, room[arc])
        queue = deque(v for v in range(self.n) if excess[v] > 0)
        while queue:
            self.update_prices(len(queue))
            self.graph.poll()
            relabels = 0
            while queue and relabels < self.n:
                relabels += self.discharge(queue.popleft(), queue)

    def discharge(self, v: int, queue: deque[int]) -> int:
        """Returns how often it had to lower v's price."""
        head, room = self.graph.head, self.graph.room
        cost, price, excess = self.cost, self.price, self.excess
        relabels = 0
        while True:
            offers = []  # the prices at which its other arcs would be tight
            for arc in self.graph.out[v]:
                if room[arc]:
                    offer = price[head[arc]] - cost[arc]
                    if offer <= price[v]:
                        offers.append(offer)
                        continue
                    if self.graph.push(arc, excess, excess[v]):
                        queue.append(head[arc])
                    if not excess[v]:
                        return relabels
            price[v] = max(offers) - self.epsilon
            relabels += 1

    def update_prices(self, excesses: int) -> None:
        """Lower each by its distance to a deficit, in epsilons, but only as far as the excesses."""
        head, room, cost, price, n = self.graph.head, self.graph.room, self.cost, self.price, self.n
        farthest = (STEP + 2) * n  # for an excess, by the last phase's flow and prices
        steps = [0 if each < 0 else farthest for each in self.excess]
        heap = [v for v in range(n) if not steps[v]]
        while excesses:
            reach, w = divmod(heappop(heap), n)
            if reach == steps[w]:
                excesses -= self.excess[w] > 0
                for back in self.graph.out[w]:
                    v = head[back]
                    if steps[v] > reach and room[back ^ 1]:
                        through = reach + 1 + (price[v] - cost[back] - price[w]) // self.epsilon
                        if through < steps[v]:
                            steps[v] = through
                            heappush(heap, through * n + v)
        for v in range(n):
            price[v] -= min(steps[v], reach) * self.epsilon
