"""Successive shortest paths: one way for tiny graphs, and one for all others."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from heapq import heappop, heappush

from mcmf_cli.solvers.plain.graph import Graph
from mcmf_cli.solvers.plain.max_flow import send_at_any_cost

IN_TREE = -1  # as a `due` time, it is below every true one
MOST_PATHS = 50  # a tiny graph that needs more was made to be hard for Bellman-Ford


def send_without_prices(graph: Graph, source: int, sink: int, limit: int) -> tuple[int, bool]:
    """Uses Bellman-Ford, which has nothing to set up. The graph has no negative cycle.

    Returns the amount, and whether that is all.
    """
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


class PathTree:
    """Dijkstra's algorithm, on one `clock` for all the paths. The graph must be priced.

    The search pauses at the sink. The path is filled, the branch below its first full arc is cut
    off, and the search goes on from there. After `close`, the graph is priced again.

    A vertex in the tree has its distance as its price. The others' prices rise with the clock, and
    are stored less the clock. Such a vertex is `due` when its arc `via` from the tree gets tight.
    """

    def __init__(self, graph: Graph, source: int, sink: int) -> None:
        self.graph, self.source, self.sink = graph, source, sink
        n, price = len(graph.out), graph.price
        # Neither the clock nor a reduced distance can pass half of this.
        self.never = 2 * (n * max(graph.cost) + max(price) - min(price)) + 1
        self.via = [0] * n
        self.clock = 0
        self.work = 0  # arcs scanned
        self.start()

    def paths(self, limit: int) -> Iterator[tuple[int, int]]:
        """Fill one after another, and tell its amount and the cost of a unit. It ends closed."""
        graph, source, sink = self.graph, self.source, self.sink
        last_rate, work_before = None, 0
        while limit and self.grow():
            rate = graph.price[sink] - graph.price[source]
            if rate != last_rate:
                last_rate, work_before = rate, self.work
            if self.work - work_before > len(graph.head):
                amount = self.send_on_tight_arcs(limit)
            else:
                amount, top = graph.augment(self.via, source, sink, limit)
                if amount < limit:
                    self.cut_off(top)
            limit -= amount
            graph.poll()
            yield amount, rate
        self.close()

    def send_on_tight_arcs(self, limit: int) -> int:
        """Paths of one cost could be a billion, so a maximum flow on the tight arcs takes them."""
        self.close()
        graph = self.graph
        out, head, cost, price = graph.out, graph.head, graph.cost, graph.price
        graph.out = [
            [arc for arc in arcs if price[v] + cost[arc] == price[head[arc]]]
            for v, arcs in enumerate(out)
        ]
        amount = send_at_any_cost(graph, self.source, self.sink, limit)
        graph.out = out
        self.work += len(head)
        self.start()
        return amount

    def start(self) -> None:
        self.due = [self.never] * len(self.via)
        self.due[self.source] = self.clock
        self.tree: list[int] = []  # each vertex after its parent
        self.ready = deque([self.source])  # those that are due now
        self.heap: list[int] = []  # the others, each as due * n + v

    def grow(self) -> bool:
        """Grows until the sink is in the tree. Gives False if it cannot be reached."""
        graph, due, via, ready, heap = self.graph, self.due, self.via, self.ready, self.heap
        out, head, room, cost, price = graph.out, graph.head, graph.room, graph.cost, graph.price
        n, clock, tree, sink = len(out), self.clock, self.tree, self.sink
        while ready or heap:
            if ready:
                v = ready.popleft()
            else:
                clock, v = divmod(heappop(heap), n)
            if due[v] != clock:
                continue
            base = price[v] + clock
            parent = head[via[v] ^ 1]
            if tree and (due[parent] != IN_TREE or price[parent] + cost[via[v]] != base):
                self.reattach(v)  # its parent was cut off
                continue
            price[v], due[v] = base, IN_TREE
            tree.append(v)
            if v == sink:
                break
            self.work += len(out[v])
            for arc in out[v]:
                if room[arc]:
                    w = head[arc]
                    time = base + cost[arc] - price[w]
                    if time < due[w]:
                        due[w], via[w] = time, arc
                        if time == clock:
                            ready.append(w)
                        else:
                            heappush(heap, time * n + w)
        self.clock = clock
        return due[sink] == IN_TREE

    def reattach(self, v: int) -> None:
        """Find the best arc from the tree to v."""
        graph, due = self.graph, self.due
        head, room, cost, price = graph.head, graph.room, graph.cost, graph.price
        best = self.never + price[v]
        self.work += len(graph.out[v])
        for back in graph.out[v]:
            u = head[back]
            if due[u] == IN_TREE and room[back ^ 1] and price[u] - cost[back] < best:
                best = price[u] - cost[back]
                self.via[v] = back ^ 1
        due[v] = best - price[v]
        if due[v] < self.never:
            heappush(self.heap, due[v] * len(due) + v)

    def cut_off(self, top: int) -> None:
        """Take `top` and all below it out of the tree."""
        head, price = self.graph.head, self.graph.price
        due, via, tree = self.due, self.via, self.tree
        place = tree.index(top)
        later = tree[place:]
        del tree[place:]
        branch = []
        for v in later:
            if v != top and due[head[via[v] ^ 1]] == IN_TREE:
                tree.append(v)
            else:
                branch.append(v)
                due[v] = self.never
                price[v] -= self.clock
        self.work += len(later) // 2  # a vertex here takes half as long as an arc
        if len(branch) > len(tree):  # a new search is cheaper than mending this one
            self.close()
            self.start()
        else:
            for v in branch:
                self.reattach(v)

    def close(self) -> None:
        """Prices count only by their differences, so the clock comes off those in the tree."""
        price, clock = self.graph.price, self.clock
        for v in self.tree:
            price[v] -= clock
