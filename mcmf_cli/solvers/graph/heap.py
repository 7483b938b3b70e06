"""A priority queue of vertices for Dijkstra's algorithm."""

from __future__ import annotations

from mcmf_cli.native.types import Arena, Flag, Index, Indices, Wide, Wides, cython, inlined

UNREACHED = -1  # as a distance


@cython.final
@cython.cclass
class Heap(Arena):
    """A binary heap in slots 1..size, with decrease-key.

    Under good prices most arcs have length 0. A vertex whose key equals the last one popped
    therefore goes on a stack; if it had a slot, that stays behind, holding the ghost vertex n.
    A vertex is offered only until it is popped, and only with falling keys.
    """

    ghost: Index
    size: Index
    ghosts: Index
    keys: Wides
    vertices: Indices
    slot: Indices  # of each vertex; 0 while it is outside, and -1 on the stack
    stack: Indices
    stacked: Index
    floor: Wide  # the last key popped

    def __init__(self, n: Index) -> None:
        self.ghost = n
        self.size = self.ghosts = self.stacked = self.floor = 0
        self.keys = self.new_wides(n + 2)
        self.vertices = self.new_indices(n + 2)
        self.slot = self.new_indices(n + 1)
        self.stack = self.new_indices(n)

    @inlined
    def is_empty(self) -> Flag:
        return self.stacked == 0 and self.size == self.ghosts

    @inlined
    def restart(self, floor: Wide) -> None:
        """Empty it, for a search in which no key is below this one."""
        for at in range(self.size):
            self.slot[self.vertices[at + 1]] = 0
        for at in range(self.stacked):
            self.slot[self.stack[at]] = 0
        self.size = self.ghosts = self.stacked = 0
        self.floor = floor

    @inlined
    def offer(self, v: Index, key: Wide) -> None:
        """Insert v, or lower its key. One at or below the floor comes out next."""
        at = self.slot[v]
        if key <= self.floor:
            if at > 0:
                self.vertices[at] = self.ghost
                self.ghosts += 1
            if at >= 0:
                self.slot[v], self.stack[self.stacked] = -1, v
                self.stacked += 1
            return
        if at == 0:
            self.size += 1
            at = self.size
        self.sift_up(at, v, key)

    @inlined
    def pop(self) -> Index:
        if self.stacked > 0:
            self.stacked -= 1
            v = self.stack[self.stacked]
        else:
            while self.vertices[1] == self.ghost:
                self.ghosts -= 1
                self.remove_top()
            v, self.floor = self.vertices[1], self.keys[1]
            self.remove_top()
        self.slot[v] = 0
        return v

    @inlined
    def remove_top(self) -> None:
        """The hole sinks all the way first: the last vertex rarely belongs much higher."""
        keys, size = self.keys, self.size
        self.size = size - 1
        at: Index = 1
        while 2 * at < size:
            child: Index = 2 * at + (keys[2 * at + 1] < keys[2 * at])
            self.put(at, self.vertices[child], keys[child])
            at = child
        if at < size:
            self.sift_up(at, self.vertices[size], keys[size])

    @inlined
    def sift_up(self, at: Index, v: Index, key: Wide) -> None:
        while at > 1 and self.keys[at >> 1] > key:
            self.put(at, self.vertices[at >> 1], self.keys[at >> 1])
            at >>= 1
        self.put(at, v, key)

    @inlined
    def put(self, at: Index, v: Index, key: Wide) -> None:
        self.keys[at] = key
        self.vertices[at] = v
        self.slot[v] = at
