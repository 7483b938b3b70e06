"""The basis of network simplex: a rooted spanning tree with its potentials and thread index."""

from __future__ import annotations

from mcmf_cli.native.types import Arena, Flag, Index, Indices, Wide, Wides, cython, inlined

DRIFT = 8  # penalties, by which the root's potential may leave 0


@cython.final
@cython.cclass
class SpanningTree(Arena):
    """The vertices form a ring in preorder, so a subtree is the stretch from v to last[v].

    The root is an extra vertex. What belongs to a tree arc is kept at its lower end.
    """

    most_vertices: Index  # that there is room for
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
    penalty: Wide  # the cost of an artificial arc down from the root

    def __init__(self, n: Index, penalty: Wide) -> None:
        """It has no arcs yet: set the parents, and then call `thread`."""
        self.root = self.most_vertices = n
        self.penalty = penalty
        self.parent = self.new_indices(n + 1)
        self.size = self.new_indices(n + 1)
        self.last = self.new_indices(n + 1)
        self.after = self.new_indices(n + 1)
        self.before = self.new_indices(n + 1)
        self.arc = self.new_indices(n + 1)
        self.up = self.new_wides(n + 1)
        self.down = self.new_wides(n + 1)
        self.potential = self.new_wides(n + 1)

    @inlined
    def is_fed(self, v: Index) -> Flag:
        """Says whether the artificial arc of this child of the root points down."""
        return self.potential[v] > self.potential[self.root]

    @inlined
    def artificial_flow(self) -> Wide:
        total: Wide = 0
        for v in range(self.root):
            total += self.up[v] if self.arc[v] < 0 and self.is_fed(v) else 0
        return total

    @inlined
    def link(self, v: Index, w: Index) -> None:
        self.after[v], self.before[w] = w, v

    @inlined
    def thread(self, children: Indices) -> None:
        """Work out the sizes and the ring from the parents alone, leaves first.

        `children` is room to count in.
        """
        root, parent, size, last = self.root, self.parent, self.size, self.last
        for v in range(root + 1):
            size[v], last[v], children[v] = 1, v, 0
        for v in range(root):
            children[parent[v]] += 1
        for start in range(root):
            v = start
            while v != root and children[v] == 0:
                above = parent[v]
                self.link(last[above], v)
                size[above] += size[v]
                last[above] = last[v]
                children[above] -= 1
                children[v], v = -1, above
        parent[root] = -1
        self.link(last[root], root)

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
        v, size = new_top, self.size[new_top]
        self.size[v], self.last[v] = total, end
        while v != top:
            v = self.parent[v]
            size, self.size[v] = self.size[v], total - size
            self.last[v] = end
        self.turn_over(new_top, top)

    @inlined
    def turn_over(self, v: Index, top: Index) -> None:
        """Make each vertex above v, as far as `top`, the child of the one below it."""
        parent, arc, up, down = self.parent[v], self.arc[v], self.up[v], self.down[v]
        while v != top:
            child, v = v, parent
            parent, self.parent[v] = self.parent[v], child
            arc, self.arc[v] = self.arc[v], arc
            up, down, self.up[v], self.down[v] = self.up[v], self.down[v], down, up

    @inlined
    def rethread(self, top: Index, v: Index) -> Index:
        """Makes the new preorder: v's subtree, then each stem vertex's less the previous one's."""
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
        if 2 * count > self.root and -DRIFT * self.penalty <= drift <= DRIFT * self.penalty:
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
