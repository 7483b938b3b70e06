"""A small copy of a basis, on which a batch of arcs can be pivoted in cheaply.

Pivots on those arcs touch only the tree paths between their ends. Keep the ends, the root, and the
vertices where those paths meet. Each chain of tree arcs between two kept vertices then acts as one
arc, with the least of their rooms and the sum of their costs. So a pivot on the copy is a pivot on
the whole, and the copy has at most four vertices for each arc of the batch.
"""

from __future__ import annotations

from mcmf_cli.native.types import (
    Arena,
    Flag,
    Index,
    Indices,
    Wide,
    Wides,
    cython,
    fits_a_cost,
    inlined,
)
from mcmf_cli.solvers.simplex.pivoting import Simplex
from mcmf_cli.solvers.simplex.spanning_tree import SpanningTree

UNUSED = -2
PASSED = -1  # within a chain


@cython.final
@cython.cclass
class Contraction(Arena):
    """v is a vertex of the outer tree, and u one of the inner.

    The inner arcs are the batch, the chains, and beyond `inner.count`, where no search looks, the
    chains that may not come back once they leave: those with an artificial arc or too large a cost.

    Neither `contract` nor `expand` uses or keeps the outer tree's ring and sizes, which are slow to
    make. Call `rethread` before the next pivot there.
    """

    outer: Simplex
    inner: Simplex
    tree: SpanningTree  # the outer
    small: SpanningTree  # the inner
    batch: Indices
    count: Index  # of those
    closed: Index  # the first of the chains that may not come back
    number: Indices  # v's u, or below 0
    kept: Indices  # u's v
    chain: Indices  # the inner arc for the chain above u
    rise: Wides  # that chain's first room upwards
    fall: Wides
    preorder: Indices  # of the inner tree, as it was made
    change: Wides  # in u's potential
    children: Indices

    def __init__(self, outer: Simplex, most_arcs: Index) -> None:
        n, size = outer.tree.most_vertices, 4 * most_arcs
        self.outer, self.tree = outer, outer.tree
        self.small = SpanningTree(size, outer.tree.penalty)
        self.inner = Simplex(self.small, most_arcs + size)
        self.batch = self.new_indices(most_arcs)
        self.number = self.new_indices(n + 1)
        self.kept = self.new_indices(size + 1)
        self.chain = self.new_indices(size)
        self.rise = self.new_wides(size)
        self.fall = self.new_wides(size)
        self.preorder = self.new_indices(size)
        self.change = self.new_wides(size + 1)
        self.children = self.new_indices(n + 1)

    @inlined
    def contract(self, most_arcs: Index) -> None:
        self.count = self.outer.gather_violations(self.batch, most_arcs)
        self.choose_vertices()
        for j in range(self.count):
            k = self.batch[j]
            self.put_arc(j, self.number[self.outer.tail[k]], self.number[self.outer.head[k]])
            self.inner.cost[j], self.inner.span[j] = self.outer.cost[k], self.outer.span[k]
        self.inner.count, self.closed = self.count, self.count + self.small.root
        for u in range(self.small.root):
            self.add_chain(u)
        self.small.thread(self.children)
        u = self.small.root
        for j in range(self.small.root):
            u = self.small.after[u]
            self.preorder[j] = u
        self.inner.begin()

    @inlined
    def choose_vertices(self) -> None:
        """The batch's ends, and where their ways up meet. The root is numbered last."""
        root = self.tree.root
        for v in range(root):
            self.number[v] = UNUSED
        self.number[root] = self.small.root = 0
        for j in range(self.count):
            self.keep_with_meeting(self.outer.tail[self.batch[j]])
            self.keep_with_meeting(self.outer.head[self.batch[j]])
        self.number[root], self.kept[self.small.root] = self.small.root, root
        for u in range(self.small.root + 1):
            self.small.potential[u] = self.tree.potential[self.kept[u]]

    @inlined
    def keep_with_meeting(self, v: Index) -> None:
        number, parent = self.number, self.tree.parent
        meeting = v
        while number[meeting] == UNUSED:
            number[meeting] = PASSED
            meeting = parent[meeting]
        self.keep(meeting)
        self.keep(v)

    @inlined
    def keep(self, v: Index) -> None:
        if self.number[v] < 0:
            self.number[v], self.kept[self.small.root] = self.small.root, v
            self.small.root += 1

    @inlined
    def put_arc(self, k: Index, tail: Index, head: Index) -> None:
        self.inner.tail[k], self.inner.head[k] = tail, head
        self.inner.cost[k] = self.inner.origin[k] = 0

    @inlined
    def add_chain(self, u: Index) -> None:
        v = self.kept[u]
        rise, fall = self.tree.up[v], self.tree.down[v]
        is_open: Flag = True
        above: Index = -1
        while above < 0:
            rise, fall = min(rise, self.tree.up[v]), min(fall, self.tree.down[v])
            is_open &= 0 <= self.tree.arc[v] < self.outer.count
            v = self.tree.parent[v]
            above = self.number[v]
        cost: Wide = self.small.potential[above] - self.small.potential[u]
        if is_open and fits_a_cost(cost):
            k = self.inner.count
            self.inner.count = k + 1
            self.put_arc(k, u, above)
            self.inner.cost[k], self.inner.span[k] = cost, rise + fall
        else:
            k = self.closed = self.closed - 1
            self.put_arc(k, u, above)
        self.small.parent[u], self.small.arc[u], self.chain[u] = above, k, k
        self.small.up[u] = self.rise[u] = rise
        self.small.down[u] = self.fall[u] = fall

    @inlined
    def expand(self) -> None:
        """Make the outer basis what the inner one stands for."""
        for j in range(self.small.root):  # from the top: a chain may overwrite the vertex above it
            self.expand_chain(self.preorder[j])
        for j in range(self.count):
            if self.inner.origin[j] & 1:
                self.outer.turn(self.batch[j])
        for u in range(self.small.root):
            if self.small.arc[u] < self.count:
                v = self.kept[u]
                self.tree.parent[v] = self.kept[self.small.parent[u]]
                self.tree.arc[v] = self.batch[self.small.arc[u]]
                self.tree.up[v], self.tree.down[v] = self.small.up[u], self.small.down[u]
        self.spread_potentials()

    @inlined
    def rethread(self) -> None:
        self.tree.thread(self.children)

    @inlined
    def expand_chain(self, u: Index) -> None:
        """It is in the tree as it was, or upside down, or it has left."""
        k = self.chain[u]
        above: Index = self.inner.tail[k] + self.inner.head[k] - u
        bottom, top = self.kept[u], self.kept[above]
        if self.small.arc[u] == k:
            self.send_up(bottom, top, self.rise[u] - self.small.up[u])
        elif above != self.small.root and self.small.arc[above] == k:
            self.send_up(bottom, top, self.rise[u] - self.small.down[above])
            self.tree.turn_over(bottom, top)
        else:
            upward: Flag = self.inner.tail[k] != u  # the way in which it is full
            self.send_up(bottom, top, self.rise[u] if upward else -self.fall[u])
            cut = self.last_blocking(bottom, top, upward)
            self.outer.retire(self.tree.arc[cut], self.tree.parent[cut] if upward else cut)
            self.tree.turn_over(bottom, cut)

    @inlined
    def send_up(self, v: Index, top: Index, amount: Wide) -> None:
        up, down = self.tree.up, self.tree.down
        while amount != 0 and v != top:
            up[v] -= amount
            down[v] += amount
            v = self.tree.parent[v]

    @inlined
    def last_blocking(self, v: Index, top: Index, upward: Flag) -> Index:
        """Cut there, each part of the chain has room towards the end that it hangs from."""
        found = v
        while v != top:
            if upward and self.tree.up[v] == 0:
                found = v
            elif not upward and self.tree.down[v] == 0:
                return v
            v = self.tree.parent[v]
        return found

    @inlined
    def spread_potentials(self) -> None:
        """A vertex that was not kept moves with the nearest kept one above it, and gets its u."""
        potential, change, number = self.tree.potential, self.change, self.number
        parent = self.tree.parent
        for u in range(self.small.root + 1):
            change[u] = self.small.potential[u] - potential[self.kept[u]]
        for v in range(self.tree.root + 1):
            above = v
            while number[above] < 0:
                above = parent[above]
            u = number[above]
            potential[v] += change[u]
            between = v
            while between != above:
                number[between], between = u, parent[between]
