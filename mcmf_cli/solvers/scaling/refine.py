"""Refine: make a pseudoflow into an ε-optimal flow, by partial augment and relabel."""

from __future__ import annotations

from mcmf_cli.native.types import (
    ArcRef,
    Arcs,
    Arena,
    Flag,
    Index,
    Indices,
    Long,
    Wide,
    Wides,
    cython,
    inlined,
    released,
)
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.graph.ring import Ring
from mcmf_cli.solvers.scaling.price_update import PriceUpdate
from mcmf_cli.solvers.scaling.prices import Prices

SHORT_PATH = 4  # arcs in one partial augmentation
LONG_PATH = 8  # the same, where flow has far to go
FEW_ARCS = 32
STEP_WORK = 16  # a push or a relabel takes about as long as looking at this many arcs


@cython.final
@cython.cclass
class Refiner(Arena):
    """Works on the unfixed arcs. One is admissible if it has room and costs below 0.

    A relabel lowers a price by at least ε, so no arc into that vertex stays admissible, and no
    cycle becomes so. A path therefore never meets itself, and no vertex is queued twice.
    """

    graph: Residual
    update: PriceUpdate
    first: Indices
    end: Indices
    arcs: Arcs
    excess: Wides
    price: Wides
    scale: Wide
    limit: Wide
    epsilon: Wide
    current: Indices  # the arc to try first; among many arcs, no earlier one is admissible
    active: Ring  # the vertices with an excess
    path: Indices
    longest: Index
    pushes: Long
    relabels: Long
    updates: Long
    next_update: Long  # in relabels
    overflowed: Flag
    stuck: Flag

    def __init__(self, graph: Residual, prices: Prices) -> None:
        self.graph = graph
        self.active = Ring(graph.n)
        self.update = PriceUpdate(graph, prices)
        self.first, self.end, self.arcs = graph.first, graph.end, graph.arcs
        self.excess = graph.circulation.excess
        self.price, self.scale, self.limit = prices.of, prices.scale, prices.limit
        self.current = self.new_indices(graph.n)
        self.path = self.new_indices(LONG_PATH)
        self.longest = SHORT_PATH
        self.pushes = self.relabels = self.updates = 0
        self.overflowed = False

    @released
    def refine(self, shift: Index, updates: Long) -> Flag:
        """Refines for ε = 2^shift. With `updates` of 0 or more, there need not be a feasible flow.

        It then gives up after so many global updates, or at an excess that has nowhere to go.
        """
        self.epsilon = cython.cast(Wide, 1) << shift
        self.saturate_admissible()
        self.stuck = self.update.ran_dry = False
        self.active.clear()
        for v in range(self.graph.n):
            if self.excess[v] > 0:
                self.active.append(v)
        self.next_update = 0
        while not self.active.is_empty():
            if self.relabels >= self.next_update:
                if updates == 0 or (updates > 0 and (self.stuck or self.update.ran_dry)):
                    return False
                updates -= 1
                self.update_prices(shift)
            before = self.pushes + self.relabels
            self.discharge(self.active.pop())
            self.graph.pulse.spend(STEP_WORK * (self.pushes + self.relabels - before))
            if self.overflowed:
                with cython.gil:
                    raise OverflowError
        return True

    @inlined
    def saturate_admissible(self) -> None:
        """Saturates all, not just those below -ε, so that no cycle is admissible."""
        for v in range(self.graph.n):
            for a in range(self.first[v], self.end[v]):
                arc: ArcRef = cython.address(self.arcs[a])
                if (arc.room > 0) & (self.price[v] < self.threshold(arc)):
                    self.push(v, arc, arc.room)

    @released
    def update_prices(self, shift: Index) -> None:
        """Runs once for every n relabels, so that both take about as long."""
        self.graph.pulse.spend(self.graph.size)
        self.update.run(shift)
        self.updates += 1
        for v in range(self.graph.n):
            self.current[v] = self.first[v]
        self.next_update = self.relabels + self.graph.n

    @inlined
    def threshold(self, arc: ArcRef) -> Wide:
        """Gives the price of its tail below which the arc has a negative reduced cost."""
        return self.price[arc.head] - self.scale * arc.cost

    @inlined
    def push(self, v: Index, arc: ArcRef, amount: Wide) -> None:
        self.graph.push(v, arc, amount)
        self.pushes += 1

    @inlined
    def discharge(self, start: Index) -> None:
        while self.excess[start] > 0:
            if self.relabels >= self.next_update:
                self.active.append(start)
                return
            self.augment(start, self.find_path(start))

    @inlined
    def find_path(self, start: Index) -> Index:
        """Walk admissible arcs to the next imbalance, relabelling and backing up at dead ends.

        Looking ahead like this keeps flow out of vertices that would only send it back.
        """
        length: Index = 0
        v = start
        while self.relabels < self.next_update:  # two vertices can outbid each other for ages
            a = self.next_admissible(v)
            if a < 0:
                a = self.best_arc(v)
                best: Wide = -2 * self.limit
                if a >= 0:
                    best = self.threshold(cython.address(self.arcs[a]))
                if best <= self.price[v] and length > 0:
                    # The way back counts as an arc with room, so even a vertex with none stops.
                    length -= 1
                    back: ArcRef = cython.address(self.arcs[self.arcs[self.path[length]].mate])
                    self.relabel(v, max(best, self.threshold(back)))
                    v = back.head
                    continue
                if a < 0:  # an excess with no arc out
                    self.stuck, self.next_update = True, 0
                    break
                if best <= self.price[v]:
                    self.relabel(v, best)
                    continue
            self.path[length] = a
            length += 1
            v = self.arcs[a].head
            if length == self.longest or self.excess[v] != 0:
                break
        return length

    @inlined
    def next_admissible(self, v: Index) -> Index:
        """Of few arcs only the current one is tried: one scan, for the best, beats two."""
        own, stop = self.price[v], self.end[v]
        if stop - self.first[v] <= FEW_ARCS:
            stop = min(stop, self.current[v] + 1)
        for a in range(self.current[v], stop):
            arc: ArcRef = cython.address(self.arcs[a])
            if (arc.room > 0) & (own < self.threshold(arc)):
                self.current[v] = a
                return a
        return -1

    @inlined
    def best_arc(self, v: Index) -> Index:
        """Gives the arc with room that has the highest threshold, or -1."""
        none: Wide = -2 * self.limit
        best = none
        chosen: Index = -1
        for a in range(self.first[v], self.end[v]):
            arc: ArcRef = cython.address(self.arcs[a])
            # Arithmetic, not a branch: whether an arc has room is as good as random.
            offer: Wide = none + ((self.threshold(arc) - none) & -cython.cast(Wide, arc.room > 0))
            chosen = a if offer > best else chosen
            best = max(best, offer)
        few: Flag = self.end[v] - self.first[v] <= FEW_ARCS
        self.current[v] = chosen if few & (chosen >= 0) else self.first[v]
        return chosen

    @inlined
    def relabel(self, v: Index, threshold: Wide) -> None:
        self.price[v] = threshold - self.epsilon
        self.relabels += 1
        if self.price[v] < -self.limit:
            self.overflowed = True
            self.next_update = 0  # so nothing more is done before `refine` sees it

    @inlined
    def augment(self, v: Index, length: Index) -> None:
        """Push all that fits over each arc in turn, and queue the vertices where some stays."""
        was_active: Flag = True
        for step in range(length):
            arc: ArcRef = cython.address(self.arcs[self.path[step]])
            was_active = self.excess[arc.head] > 0
            self.push(v, arc, min(self.excess[v], cython.cast(Wide, arc.room)))
            if step > 0 and self.excess[v] > 0:
                self.active.append(v)
            v = arc.head
        if not was_active and self.excess[v] > 0:
            self.active.append(v)
