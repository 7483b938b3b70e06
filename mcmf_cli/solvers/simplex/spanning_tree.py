"""The basis of network simplex: a rooted spanning tree with its potentials."""

from __future__ import annotations

from mcmf_cli.native.types import (
    Index,
    Indices,
    Memory,
    Wide,
    Wides,
    cython,
    inlined,
    new_indices,
    new_wides,
)


@cython.final
@cython.cclass
class SpanningTree:
    """The vertices form a ring in preorder, so a subtree is the stretch from v to last[v].

    The root is an extra vertex. What belongs to a tree arc is kept at its lower end.
    """

    memory: Memory
    root: Index
    parent: Indices
    size: Indices
    last: Indices
    after: Indices
    before: Indices
    arc: Indices  # -1 for an artificial arc
    up: Wides  # the room towards the parent
    down: Wides
    potential: Wides
    drift_limit: Wide  # for the root's potential

    def __init__(self, n: Index, drift_limit: Wide) -> None:
        """A star."""
        self.memory = []
        self.root = n
        self.drift_limit = drift_limit
        self.parent = new_indices(self.memory, n + 1)
        self.size = new_indices(self.memory, n + 1)
        self.last = new_indices(self.memory, n + 1)
        self.after = new_indices(self.memory, n + 1)
        self.before = new_indices(self.memory, n + 1)
        self.arc = new_indices(self.memory, n + 1)
        self.up = new_wides(self.memory, n + 1)
        self.down = new_wides(self.memory, n + 1)
        self.potential = new_wides(self.memory, n + 1)
        for v in range(n):
            self.parent[v], self.size[v], self.last[v], self.arc[v] = n, 1, v, -1
            self.link(v, v + 1)
        self.parent[n], self.size[n], self.last[n] = -1, n + 1, max(n - 1, 0)
        self.link(n, 0)

    @inlined
    def link(self, v: Index, w: Index) -> None:
        self.after[v], self.before[w] = w, v

    @inlined
    def grow(self, order: Indices, count: Index) -> None:
        """Move leaves of the star below their new `parent`s. Each comes after its parent."""
        for k in range(count):
            v = order[k]
            self.link(self.before[v], self.after[v])
            self.link(v, self.after[self.parent[v]])
            self.link(self.parent[v], v)
        for k in range(count - 1, -1, -1):  # so a vertex's earliest child, which is last, wins
            v = order[k]
            self.size[self.parent[v]] += self.size[v]
            self.last[self.parent[v]] = self.last[v]
        self.last[self.root] = self.before[self.root]

    @inlined
    def detach(self, top: Index) -> None:
        """Cut out a subtree. The caller sees to the sizes above it, here and in `attach`."""
        end, previous = self.last[top], self.before[top]
        self.link(previous, self.after[end])
        self.move_last(self.parent[top], end, previous)

    @inlined
    def attach(self, top: Index, parent: Index) -> None:
        """Hang a detached subtree below a vertex, as its first child."""
        self.link(self.last[top], self.after[parent])
        self.link(parent, top)
        self.parent[top] = parent
        self.move_last(parent, parent, self.last[top])

    @inlined
    def move_last(self, v: Index, old: Index, new: Index) -> None:
        while v >= 0 and self.last[v] == old:
            self.last[v] = new
            v = self.parent[v]

    @inlined
    def reroot(self, top: Index, new_top: Index) -> None:
        """Turn over the stem between a detached subtree's top and another of its vertices."""
        end = self.rethread(top, new_top)
        total = self.size[top]
        v = new_top
        parent, size, arc = self.parent[v], self.size[v], self.arc[v]
        up, down = self.up[v], self.down[v]
        self.size[v], self.last[v] = total, end
        while v != top:
            child, v = v, parent
            parent, self.parent[v] = self.parent[v], child
            size, self.size[v] = self.size[v], total - size
            arc, self.arc[v] = self.arc[v], arc
            up, down, self.up[v], self.down[v] = self.up[v], self.down[v], down, up
            self.last[v] = end

    @inlined
    def rethread(self, top: Index, v: Index) -> Index:
        """The new preorder: v's subtree, then each stem vertex's less the previous one's."""
        end = inner_last = self.last[v]
        left, right = self.before[v], self.after[end]  # the two sides of the gap
        while v != top:
            v = self.parent[v]
            next_left = self.before[v]
            self.link(end, v)
            end = left
            if self.last[v] != inner_last:
                self.link(end, right)
                end = inner_last = self.last[v]
                right = self.after[end]
            left = next_left
        return end

    @inlined
    def shift_potentials(self, top: Index, change: Wide) -> None:
        """Shift a subtree's potentials, or the others' if they are fewer."""
        count, front, back = self.size[top], top, self.last[top]
        drift: Wide = self.potential[self.root] - change
        if 2 * count > self.root and -self.drift_limit <= drift <= self.drift_limit:
            count, front, back = self.root + 1 - count, self.after[back], self.before[front]
            change = -change
        potential, after, before = self.potential, self.after, self.before
        # From both ends at once: each step waits for a load, and two can be under way together.
        for _ in range(count >> 1):
            potential[front] += change
            potential[back] += change
            front, back = after[front], before[back]
        if count & 1:
            potential[front] += change
