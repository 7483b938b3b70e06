"""A residual graph, with a flow and its prices."""

from __future__ import annotations

from operator import mul


class Graph:
    """The k-th arc is 2k and its reverse is 2k + 1, so `arc ^ 1` is the other one of a pair.

    An arc's reduced cost is cost + price[tail] - price[head]. While `is_priced` holds, no arc with
    room has a negative reduced cost, which proves that no other flow of these amounts is cheaper.
    """

    def __init__(self, n: int) -> None:
        self.out: list[list[int]] = [[] for _ in range(n)]
        self.head: list[int] = []
        self.room: list[int] = []  # a reverse arc's room is the flow
        self.cost: list[int] = []
        self.price = [0] * n
        self.is_priced = True

    def poll(self) -> None:
        """The methods call it often. A monitor's may take its place, to show progress or stop."""

    def add(self, tail: int, head: int, capacity: int, cost: int) -> int:
        """Returns k."""
        arc = len(self.head)
        self.out[tail].append(arc)
        self.out[head].append(arc + 1)
        self.head += head, tail
        self.room += capacity, 0
        self.cost += cost, -cost
        if cost + self.price[tail] < self.price[head]:
            self.is_priced = False
        return arc >> 1

    def remove_last(self) -> int:
        """Returns the flow that it had."""
        flow = self.room[-1]
        for v in self.head[-2:]:
            self.out[v].pop()
        del self.head[-2:], self.room[-2:], self.cost[-2:]
        return flow

    def restore(self, room: list[int]) -> None:
        """Goes back to this flow and to its arcs, from wherever a method was stopped."""
        del self.head[len(room) :], self.cost[len(room) :]
        self.room, self.price, self.is_priced = room, [0] * len(self.out), False
        self.out = [[] for _ in self.price]
        for arc in range(len(room)):
            self.out[self.head[arc ^ 1]].append(arc)

    def push(self, arc: int, excess: list[int], most: int) -> bool:
        """Pushes as much of its tail's excess as fits. Gives True if the head had none."""
        w, amount = self.head[arc], min(most, self.room[arc])
        self.room[arc] -= amount
        self.room[arc ^ 1] += amount
        excess[self.head[arc ^ 1]] -= amount
        excess[w] += amount
        return 0 < excess[w] <= amount

    def augment(self, via: list[int], source: int, v: int, amount: int) -> tuple[int, int]:
        """Send up to the amount to v, on the path that enters each vertex `via` an arc.

        Returns what was sent, and the head of the first arc that is now full, or else v.
        """
        head, room, top = self.head, self.room, v
        path = []
        while v != source:
            arc = via[v]
            path.append(arc)
            if room[arc] <= amount:
                amount, top = room[arc], v
            v = head[arc ^ 1]
        for arc in path:
            room[arc] -= amount
            room[arc ^ 1] += amount
        return amount, top

    def total_cost(self) -> int:
        return sum(map(mul, self.room[1::2], self.cost[::2]))

    def reachable(self, start: int) -> list[int]:
        """Gives them in the order of their numbers."""
        seen = {start}
        queue = [start]
        for v in queue:
            for arc in self.out[v]:
                if self.room[arc] and self.head[arc] not in seen:
                    seen.add(self.head[arc])
                    queue.append(self.head[arc])
        return sorted(queue)
