"""What the textbook algorithms share: a residual network, a first flow and the final potentials.

They are the reference that cost scaling is tested against, so nothing here is used by it. They are
built at 128 bits only: rooms are below 2^65, excesses below 2^91 and distances below 2^89.
"""

from __future__ import annotations

from mcmf_cli.model import INFEASIBLE, OPTIMAL, Problem, Solution
from mcmf_cli.native.types import Arena, Flag, Index, Indices, Longs, Wide, Wides, cython, longs_of
from mcmf_cli.solvers.monitor import Monitor


@cython.cclass
class TextbookSolver(Arena):
    """Arc 2k is the problem's arc k, and a ^ 1 is the reverse of a. Subclasses `optimize`."""

    problem: Problem
    monitor: Monitor
    n: Index
    size: Index
    first: Indices  # a vertex's arcs are a linked list, ended by -1
    following: Indices
    head: Indices
    room: Wides
    cost: Wides
    excess: Wides
    via: Indices  # the arc by which a search came to each vertex; -1 where it began
    queue: Indices
    marked: Indices

    def __init__(self, problem: Problem, monitor: Monitor) -> None:
        self.problem = problem
        self.monitor = monitor
        monitor.width = max(monitor.width, 128)
        self.n = problem.n
        self.size = 0
        self.first = self.new_indices(self.n)
        self.following = self.new_indices(2 * problem.m)
        self.head = self.new_indices(2 * problem.m)
        self.room = self.new_wides(2 * problem.m)
        self.cost = self.new_wides(2 * problem.m)
        self.excess = self.new_wides(self.n)
        self.via = self.new_indices(self.n)
        self.queue = self.new_indices(self.n)
        self.marked = self.new_indices(self.n)
        for v in range(self.n):
            self.first[v] = -1
            self.excess[v] = problem.supply[v]
        for tail, head, lower, upper, cost in problem.rows():
            self.add(tail, head, upper, cost)
            self.add(head, tail, -lower, -cost)
            self.send(self.size - 2, lower)

    @cython.cfunc
    def add(self, tail: Index, head: Index, room: Wide, cost: Wide) -> None:
        a = self.size
        self.head[a], self.room[a], self.cost[a] = head, room, cost
        self.following[a] = self.first[tail]
        self.first[tail] = a
        self.size += 1

    @cython.cfunc
    def optimize(self) -> None:
        """Turn a feasible flow into a cheapest one."""
        raise NotImplementedError

    @cython.cfunc
    def find_potentials(self, distance: Wides) -> None:
        self.find_distances(distance, 1)

    def solve(self) -> Solution:
        if sum(self.problem.supply) != 0:
            return Solution(INFEASIBLE, cut=range(self.n))
        self.monitor.begin("max flow")
        solution = Solution(OPTIMAL)
        source, sink = self.problem.terminals or (0, 0)
        if source != sink:
            offer = sum(self.problem.upper) + 1
            self.excess[source], self.excess[sink] = offer, -offer
            solution.cut = self.augment_fully()
            solution.value = offer - self.excess[source]
            self.excess[source] = self.excess[sink] = 0
        elif cut := self.augment_fully():
            return Solution(INFEASIBLE, cut=cut)
        self.monitor.begin("optimize")
        self.optimize()
        self.monitor.begin("potentials")
        distance = self.new_wides(self.n)
        self.find_potentials(distance)
        solution.potentials = [distance[v] for v in range(self.n)]
        flows = self.problem.upper[:]  # a column of the kind that can hold them
        lower: Longs = longs_of(self.problem.lower)
        items: Longs = longs_of(flows)
        for k in range(self.size >> 1):
            items[k] = lower[k] + self.room[2 * k + 1]
        solution.flows = flows
        solution.cost = sum(map(int.__mul__, flows, self.problem.cost))
        return solution

    @cython.cfunc
    def widest_power_of_two(self) -> Wide:
        """Gives the greatest that some arc has room for, and at least 1."""
        width: Wide = 1
        for a in range(self.size):
            while 2 * width <= self.room[a]:
                width *= 2
        return width

    @cython.cfunc
    def send(self, a: Index, amount: Wide) -> None:
        self.room[a] -= amount
        self.room[a ^ 1] += amount
        self.excess[self.head[a ^ 1]] -= amount
        self.excess[self.head[a]] += amount

    @cython.cfunc
    def augment(self, sink: Index) -> None:
        """Send all that fits along `via`, from the excess where it begins to this deficit."""
        amount: Wide = -self.excess[sink]
        v = sink
        while self.via[v] >= 0:
            amount = min(amount, self.room[self.via[v]])
            v = self.head[self.via[v] ^ 1]
        amount = min(amount, self.excess[v])
        v = sink
        while self.via[v] >= 0:
            self.send(self.via[v], amount)
            v = self.head[self.via[v] ^ 1]
        self.monitor.poll()

    @cython.cfunc
    def cancel_cycle(self, start: Index) -> None:
        """Send all that fits round the cycle of `via` arcs through this vertex."""
        amount: Wide = self.room[self.via[start]]
        v = self.head[self.via[start] ^ 1]
        while v != start:
            amount = min(amount, self.room[self.via[v]])
            v = self.head[self.via[v] ^ 1]
        while True:
            self.send(self.via[v], amount)
            v = self.head[self.via[v] ^ 1]
            if v == start:
                break
        self.monitor.count("cycles", 1)

    @cython.cfunc
    def augment_fully(self) -> list[int]:
        """Runs Edmonds and Karp's maximum flow. Gives the vertices that leftover excess reaches."""
        while self.augment_breadth_first():
            pass
        return [v for v in range(self.n) if self.marked[v]]

    @cython.cfunc
    def augment_breadth_first(self) -> Flag:
        size: Index = 0
        for v in range(self.n):
            self.marked[v] = self.excess[v] > 0
            if self.marked[v]:
                self.via[v] = -1
                self.queue[size] = v
                size += 1
        done: Index = 0
        while done < size:
            a = self.first[self.queue[done]]
            done += 1
            while a >= 0:
                w = self.head[a]
                if self.room[a] > 0 and not self.marked[w]:
                    self.marked[w] = 1
                    self.via[w] = a
                    if self.excess[w] < 0:
                        self.augment(w)
                        return True
                    self.queue[size] = w
                    size += 1
                a = self.following[a]
        return False

    @cython.cfunc
    def relax_all(self, distance: Wides, least_room: Wide) -> Flag:
        """Runs one round of Bellman-Ford, and says whether it shortened anything."""
        changed = False
        for a in range(self.size):
            through: Wide = distance[self.head[a ^ 1]] + self.cost[a]
            if self.room[a] >= least_room and through < distance[self.head[a]]:
                distance[self.head[a]] = through
                self.via[self.head[a]] = a
                changed = True
        self.monitor.poll()
        return changed

    @cython.cfunc
    def find_distances(self, distance: Wides, least_room: Wide) -> None:
        """Measures from a virtual vertex joined to all at cost 0. No cycle may be negative."""
        if not self.try_distances(distance, least_room, self.n + 1):
            raise AssertionError("a negative cycle remains")

    @cython.cfunc
    def try_distances(self, distance: Wides, least_room: Wide, rounds: Index) -> Flag:
        """Does the same, or gives False if so many rounds are not enough."""
        for v in range(self.n):
            distance[v] = 0
        while rounds > 0 and self.relax_all(distance, least_room):
            rounds -= 1
        return rounds > 0
