"""Network simplex, from any flow. It cancels negative cycles, so no net outflow changes."""

from __future__ import annotations

from collections import deque
from math import isqrt

from mcmf_cli.solvers.plain.graph import Graph

LEADERS = 16  # arcs that lately led a search, and are priced again in the next


class Simplex:
    """The tree's arcs have reduced cost 0, and each has room towards the root.

    That is a strongly feasible tree, in which pivots that move no flow cannot go on for ever. The
    root is one more vertex, n. At first every vertex hangs on it, by an arc that stays empty.
    """

    def __init__(self, graph: Graph) -> None:
        n, room = len(graph.out), graph.room
        self.graph = graph
        self.parent = [n] * n
        self.up = [len(room)] * n  # the arc to the parent
        self.size = [1] * n + [n + 1]  # of the subtree
        self.children: list[list[int]] = [[] for _ in range(n)] + [list(range(n))]
        self.place = list(range(n))  # among its parent's children
        # Row k is the way of arc k that has room. An arc that begins half full has one row more.
        pairs = range(0, len(room), 2)
        self.rows = [self.row(arc if room[arc] else arc + 1) for arc in pairs]
        self.rows += [self.row(arc + 1) for arc in pairs if room[arc] and room[arc + 1]]
        self.leaders: deque[tuple[int, int, int, int]] = deque(maxlen=LEADERS)
        self.block = 0
        self.work = 0  # arcs priced and vertices visited

    def row(self, arc: int) -> tuple[int, int, int, int]:
        return self.graph.cost[arc], self.graph.head[arc ^ 1], self.graph.head[arc], arc

    def optimize(self, budget: int) -> None:
        """The graph is priced afterwards, unless the work passes the budget first."""
        self.graph.add(0, 0, 1, 0)  # stands for every arc to the root
        while self.work < budget and (arc := self.find_entering()) >= 0:
            self.pivot(arc)
            self.graph.poll()
        self.graph.remove_last()
        self.graph.is_priced = self.work < budget

    def find_entering(self) -> int:
        """Gives the most negative arc of the next block that has one, or -1. Blocks are spread."""
        room, price, leaders = self.graph.room, self.graph.price, self.leaders
        blocks = isqrt(len(self.rows))
        best, entering = 0, -1
        rows = list(leaders)
        for _ in range(blocks):
            self.block = (self.block + 1) % blocks
            rows += self.rows[self.block :: blocks]
            self.work += len(rows)
            for cost, v, w, arc in rows:
                if cost + price[v] - price[w] < best and room[arc]:
                    best, entering = cost + price[v] - price[w], arc
                    leaders.append((cost, v, w, arc))
            if best:
                break
            rows = []
        return entering

    def pivot(self, entering: int) -> None:
        """Fill the arc's cycle. Of the arcs that are then full, the last after the apex leaves."""
        room, up = self.graph.room, self.up
        descent, ascent = self.ways_to_apex(entering)
        cycle = [up[v] ^ 1 for v in descent[::-1]] + [entering] + [up[v] for v in ascent]
        amount, last = room[entering], 0
        for place, arc in enumerate(cycle):
            if room[arc] <= amount:
                amount, last = room[arc], place
        if amount:
            for arc in cycle:
                room[arc] -= amount
                room[arc ^ 1] += amount
        if cycle[last] < len(room) - 2:  # it is no arc to the root
            self.rows[cycle[last] >> 1] = self.row(cycle[last] ^ 1)
        self.work += 2 * len(cycle)
        if last < len(descent):
            self.rehang(descent, len(descent) - last, ascent, entering)
        elif last > len(descent):
            self.rehang(ascent, last - len(descent), descent, entering ^ 1)

    def ways_to_apex(self, arc: int) -> tuple[list[int], list[int]]:
        """Gives the vertices from its tail, and from its head, up to where the two ways meet."""
        parent, size = self.parent, self.size
        v, w = self.graph.head[arc ^ 1], self.graph.head[arc]
        from_tail, from_head = [], []
        while v != w:
            if size[v] < size[w]:
                from_tail.append(v)
                v = parent[v]
            else:
                from_head.append(w)
                w = parent[w]
        return from_tail, from_head

    def rehang(self, near: list[int], count: int, far: list[int], arc: int) -> None:
        """Turns over so many of the near way, and hangs them on the far way by the arc."""
        up, size = self.up, self.size
        moved, below = size[near[count - 1]], 0
        for v in near[count:]:
            size[v] -= moved
        for v in far:
            size[v] += moved
        for v in near[:count]:
            self.set_parent(v, self.graph.head[arc])
            up[v], arc = arc, up[v] ^ 1
            size[v], below = moved - below, size[v]
        self.shift_prices(near[0])

    def set_parent(self, v: int, parent: int) -> None:
        siblings, place = self.children[self.parent[v]], self.place
        siblings[place[v]] = siblings[-1]
        place[siblings.pop()] = place[v]
        self.parent[v], place[v] = parent, len(self.children[parent])
        self.children[parent].append(v)

    def shift_prices(self, top: int) -> None:
        """Shifts the prices of its subtree, so that its arc to its parent is tight."""
        price, children = self.graph.price, self.children
        change = price[self.parent[top]] - self.graph.cost[self.up[top]] - price[top]
        branch = [top]
        for v in branch:
            price[v] += change
            branch += children[v]
        self.work += len(branch)
