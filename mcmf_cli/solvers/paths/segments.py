"""The segments of the curve of cost against flow, one shortest path after another."""

from __future__ import annotations

from mcmf_cli.model import Column, Problem
from mcmf_cli.native.types import (
    ArcRef,
    Arena,
    Flag,
    Index,
    Indices,
    Longs,
    Wide,
    cython,
    longs_of,
    released,
)
from mcmf_cli.solvers.graph.circulation import Circulation
from mcmf_cli.solvers.graph.potentials import load_wides
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.paths.path_tree import PathTree

NO_ARC = -1


@cython.final
@cython.cclass
class Segments(Arena):
    """Starts from a cheapest circulation and its potentials."""

    graph: Residual
    paths: PathTree
    source: Index
    sink: Index
    rate: Wide  # the cost of a unit on the last segment
    amount: Wide  # its length
    queue: Indices  # of the breadth-first search
    via: Indices  # its arcs back

    def __init__(self, problem: Problem, flows: Column, potentials: Column) -> None:
        circulation = Circulation(problem)
        flow: Longs = longs_of(flows)
        for a in range(circulation.m):
            circulation.flow[a] = flow[a]
        self.source, self.sink = problem.terminals or (0, 0)
        self.graph = Residual(circulation, Monitor())
        self.paths = PathTree(self.graph, self.source, self.sink)
        load_wides(self.paths.price, potentials)
        self.paths.restart()
        self.queue = self.new_indices(circulation.n)
        self.via = self.new_indices(circulation.n)

    def take(self) -> tuple[int, int] | None:
        """Gives the next segment's (amount, cost of a unit), or None. The costs rise."""
        if self.source == self.sink:
            return None
        with cython.nogil:
            self.fill()
        return (self.amount, self.rate) if self.amount > 0 else None

    @released
    def fill(self) -> None:
        """There could be a billion paths of one cost. So after n, the shortest go first."""
        self.amount = 0
        for _ in range(self.graph.n):
            if not self.paths.grow() or (self.amount > 0 and self.paths.path_cost() > self.rate):
                return
            self.rate = self.paths.path_cost()
            self.amount += self.paths.fill_path()
        self.paths.restart()
        while self.find_tight_path():
            room = self.graph.path_room(self.via, self.source, self.sink)
            self.graph.send_along(self.via, self.source, self.sink, room)
            self.amount += room

    @released
    def find_tight_path(self) -> Flag:
        """Finds a path with the fewest arcs, all of reduced cost 0 (Edmonds and Karp)."""
        first, arcs, price = self.graph.first, self.graph.arcs, self.paths.price
        queue, via = self.queue, self.via
        self.graph.pulse.spend(self.graph.size)
        for v in range(self.graph.n):
            via[v] = NO_ARC
        queue[0], via[self.source] = self.source, 0
        count: Index = 1
        done: Index = 0
        while done < count and via[self.sink] == NO_ARC:
            v = queue[done]
            done += 1
            for a in range(first[v], first[v + 1]):
                arc: ArcRef = cython.address(arcs[a])
                w = arc.head
                if arc.room > 0 and via[w] == NO_ARC and price[v] + arc.cost == price[w]:
                    queue[count], via[w] = w, arc.mate
                    count += 1
        return via[self.sink] != NO_ARC
