"""The segments of the curve of cost against flow, one shortest path after another."""

from __future__ import annotations

from mcmf_cli.model import Problem
from mcmf_cli.native.types import (
    Flag,
    Index,
    Longs,
    Wide,
    cython,
    inlined,
    longs_of,
    released,
)
from mcmf_cli.solvers.graph.circulation import Circulation
from mcmf_cli.solvers.graph.potentials import load_wides
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.paths.shortest_paths import PathSearch

TYPE_CHECKING = False
if TYPE_CHECKING:
    from mcmf_cli.model import Column


@cython.final
@cython.cclass
class Segments:
    """Starts from a cheapest circulation and its potentials."""

    graph: Residual
    paths: PathSearch
    source: Index
    sink: Index
    rate: Wide  # the cost of a unit on the last segment
    amount: Wide  # its length
    found: Flag  # whether `paths` holds the first path of the next segment

    def __init__(self, problem: Problem, flows: Column, potentials: Column) -> None:
        circulation = Circulation(problem)
        flow: Longs = longs_of(flows)
        offer: Wide = 1
        self.source, self.sink = problem.terminals or (0, 0)
        for a in range(circulation.m):
            circulation.flow[a] = flow[a]
            offer += circulation.upper[a]
        circulation.add_fixed_arc(self.sink, self.source, offer)
        self.graph = Residual(circulation, Monitor())
        self.paths = PathSearch(self.graph)
        self.paths.prepare()
        load_wides(self.paths.price, potentials)
        self.found = self.source != self.sink and self.find_path()

    def take(self) -> tuple[int, int] | None:
        """The next segment's (amount, cost of a unit), which is dearer than the last; or None."""
        if not self.found:
            return None
        with cython.nogil:
            self.fill()
        return self.amount, self.rate

    @released
    def fill(self) -> None:
        """Paths of one cost are taken shortest first, or else there could be a billion of them."""
        self.rate = self.path_cost()
        self.amount = self.paths.augment(self.source)
        self.found = self.find_path()
        if self.found and self.path_cost() == self.rate:
            while self.paths.find_tight_path(self.source):
                self.amount += self.paths.augment(self.source)
            self.found = self.find_path()

    @inlined
    def path_cost(self) -> Wide:
        return self.paths.price[self.sink] - self.paths.price[self.source]

    @released
    def find_path(self) -> Flag:
        self.graph.pulse.spend(self.graph.size)
        return self.paths.find_path(self.source)
