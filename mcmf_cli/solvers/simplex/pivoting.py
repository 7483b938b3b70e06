"""Pivots, chosen by block search (Grigoriadis), on strongly feasible trees (Cunningham).

Every vertex can always send some flow up to the root, which rules out cycling however degenerate
the problem is. No polynomial bound is known for this pivot rule.
"""

from __future__ import annotations

from mcmf_cli.native.types import (
    Arena,
    Costs,
    Flag,
    Flows,
    Index,
    Indices,
    Long,
    Wide,
    cython,
    inlined,
)
from mcmf_cli.solvers.simplex.spanning_tree import SpanningTree

RECENT = 32  # arcs
EFFORT_PER_ARC = 4  # steps in the tree that are worth one more arc in a block
FADING = 64  # pivots, over which their effort is averaged


@cython.final
@cython.cclass
class Simplex(Arena):
    """An arc outside the tree is kept pointing the way that it has room, so pricing is one sum."""

    tree: SpanningTree
    count: Index
    tail: Indices
    head: Indices
    cost: Costs
    span: Flows
    origin: Indices  # twice what the arc stands for, plus 1 while it is turned round
    least_block: Index
    cursor: Index
    work: Long
    effort: Long  # the work of the last FADING pivots on the tree, as a fading sum
    recent: Indices  # the last arcs that led a search
    noted: Index  # where the next of those goes
    # The cycle of a pivot: the vertices from each end of the entering arc up to below the apex.
    tail_side: Indices
    head_side: Indices
    tail_count: Index
    head_count: Index

    def __init__(self, tree: SpanningTree, most_arcs: Index) -> None:
        self.tree = tree
        self.tail = self.new_indices(most_arcs)
        self.head = self.new_indices(most_arcs)
        self.cost = self.new_costs(most_arcs)
        self.span = self.new_flows(most_arcs)
        self.origin = self.new_indices(most_arcs)
        self.recent = self.new_indices(RECENT)
        self.tail_side = self.new_indices(tree.root + 1)
        self.head_side = self.new_indices(tree.root + 1)
        self.count = self.work = 0

    @inlined
    def begin(self) -> None:
        """Call this once the arcs are in."""
        self.cursor = self.noted = self.effort = 0
        for j in range(RECENT):
            self.recent[j] = 0
        self.least_block = 10
        while 25 * self.least_block * self.least_block < self.count:  # about √m / 5
            self.least_block += 1

    @inlined
    def turn(self, k: Index) -> None:
        self.tail[k], self.head[k], self.cost[k] = self.head[k], self.tail[k], -self.cost[k]
        self.origin[k] ^= 1

    @inlined
    def reduced_cost(self, k: Index) -> Wide:
        return self.cost[k] + self.tree.potential[self.tail[k]] - self.tree.potential[self.head[k]]

    @inlined
    def search_blocks(self) -> Index:
        """Gives the most negative of the recent leaders and the next block, or the next with one.

        A better arc is worth a longer search when pivots are slow, so a block grows with them.
        """
        tail, head, cost, potential = self.tail, self.head, self.cost, self.tree.potential
        best: Wide = 0
        entering: Index = -1
        for j in range(min(RECENT, self.count)):
            k = self.recent[j]
            reduced: Wide = self.reduced_cost(k)
            if reduced < best:
                best, entering = reduced, k
        self.effort -= self.effort // FADING
        block: Index = self.least_block + self.effort // (EFFORT_PER_ARC * FADING)
        searched: Index = 0
        while searched < self.count and (entering < 0 or searched == 0):
            stop: Index = min(self.cursor + block, self.count)
            for k in range(self.cursor, stop):
                reduced = cost[k] + potential[tail[k]] - potential[head[k]]
                if reduced < best:
                    best, entering = reduced, k
                    self.recent[self.noted] = k
                    self.noted = (self.noted + 1) % RECENT
            searched += stop - self.cursor
            self.cursor = stop if stop < self.count else 0
        self.work += searched
        return entering

    @inlined
    def gather_violations(self, batch: Indices, most: Index) -> Index:
        """Put in the next arcs with a negative reduced cost, and say how many there were."""
        tail, head, cost, potential = self.tail, self.head, self.cost, self.tree.potential
        found: Index = 0
        k = self.cursor
        searched: Index = 0
        while searched < self.count and found < most:
            batch[found] = k
            found += cost[k] + potential[tail[k]] < potential[head[k]]
            k = k + 1 if k + 1 < self.count else 0
            searched += 1
        self.cursor = k
        self.work += searched
        return found

    @inlined
    def usual_effort(self) -> Long:
        return self.effort // FADING

    @inlined
    def pivot(self, entering: Index, carried: Wide) -> None:
        """Flow goes down from the apex to the arc's tail, over the arc, and up from its head.

        Of the arcs that block it, the last in that order leaves: the tree stays strongly feasible.
        The arc has `carried` units on it already, which is 0 but in a crossover.
        """
        self.find_cycle(self.tail[entering], self.head[entering])
        up, down = self.tree.up, self.tree.down
        tail_side, head_side = self.tail_side, self.head_side
        amount: Wide = self.span[entering] - carried
        leaving: Index = -1  # its place on its side
        on_head_side: Flag = False
        for k in range(self.tail_count):
            if down[tail_side[k]] < amount:
                amount, leaving = down[tail_side[k]], k
        for k in range(self.head_count):
            if up[head_side[k]] <= amount:
                amount, leaving, on_head_side = up[head_side[k]], k, True
        if amount > 0:
            self.send(tail_side, self.tail_count, -amount)
            self.send(head_side, self.head_count, amount)
        if leaving >= 0:
            self.exchange(entering, leaving, on_head_side, carried + amount)
        else:
            self.retire(entering, self.head[entering])

    @inlined
    def find_cycle(self, v: Index, w: Index) -> None:
        """Of two vertices, the one with the smaller subtree is not above the other."""
        parent, size = self.tree.parent, self.tree.size
        tail_side, head_side = self.tail_side, self.head_side
        i: Index = 0
        j: Index = 0
        while v != w:
            if size[v] < size[w]:
                tail_side[i] = v
                i, v = i + 1, parent[v]
            else:
                head_side[j] = w
                j, w = j + 1, parent[w]
        self.tail_count, self.head_count = i, j
        self.note_effort(2 * (i + j))

    @inlined
    def note_effort(self, steps: Long) -> None:
        self.effort += steps
        self.work += steps

    @inlined
    def send(self, side: Indices, count: Index, upward: Wide) -> None:
        up, down = self.tree.up, self.tree.down
        for k in range(count):
            up[side[k]] -= upward
            down[side[k]] += upward

    @inlined
    def resize(self, side: Indices, start: Index, stop: Index, change: Index) -> None:
        size = self.tree.size
        for k in range(start, stop):
            size[side[k]] += change

    @inlined
    def retire(self, k: Index, tail: Index) -> None:
        """Leave an arc outside the tree, with all its room in the direction away from `tail`."""
        if k >= 0 and self.tail[k] != tail:
            self.turn(k)

    @inlined
    def exchange(self, entering: Index, leaving: Index, holds_head: Flag, sent: Wide) -> None:
        """Rehang the subtree below the leaving arc, which holds one end of the entering arc."""
        tail, head = self.tail[entering], self.head[entering]
        reduced: Wide = self.reduced_cost(entering)
        left: Wide = self.span[entering] - sent
        side, other_side = self.tail_side, self.head_side
        count, other_count = self.tail_count, self.head_count
        if holds_head:
            side, other_side, count, other_count = other_side, side, other_count, count
        top = side[leaving]
        self.retire(self.tree.arc[top], self.tree.parent[top] if holds_head else top)
        inner = side[0]
        moved = self.tree.size[top]
        self.resize(side, leaving + 1, count, -moved)
        self.resize(other_side, 0, other_count, moved)
        self.tree.detach(top)
        self.tree.reroot(top, inner)
        self.tree.attach(inner, tail if holds_head else head)
        self.tree.arc[inner] = entering
        self.tree.up[inner] = sent if holds_head else left
        self.tree.down[inner] = left if holds_head else sent
        self.tree.shift_potentials(inner, reduced if holds_head else -reduced)
        self.note_effort(min(moved, self.tree.root + 1 - moved))
