"""A priority queue of vertices for Dijkstra's algorithm."""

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
class Heap:
    """A binary heap in slots 1..size, with decrease-key."""

    memory: Memory
    size: Index
    keys: Wides
    vertices: Indices
    slot: Indices  # of each vertex; 0 while it is outside

    def __init__(self, n: Index) -> None:
        self.memory = []
        self.size = 0
        self.keys = new_wides(self.memory, n + 1)
        self.vertices = new_indices(self.memory, n + 1)
        self.slot = new_indices(self.memory, n)

    @inlined
    def offer(self, v: Index, key: Wide) -> None:
        """Insert v, or lower its key."""
        at = self.slot[v]
        if at == 0:
            self.size += 1
            at = self.size
        while at > 1 and self.keys[at >> 1] > key:
            self.put(at, self.vertices[at >> 1], self.keys[at >> 1])
            at >>= 1
        self.put(at, v, key)

    @inlined
    def pop(self) -> Index:
        top = self.vertices[1]
        v = self.vertices[self.size]
        key = self.keys[self.size]
        self.size -= 1
        at: Index = 1
        while 2 * at <= self.size:
            child: Index = 2 * at
            child += child < self.size and self.keys[child + 1] < self.keys[child]
            if self.keys[child] >= key:
                break
            self.put(at, self.vertices[child], self.keys[child])
            at = child
        self.put(at, v, key)
        self.slot[top] = 0
        return top

    @inlined
    def put(self, at: Index, v: Index, key: Wide) -> None:
        self.keys[at] = key
        self.vertices[at] = v
        self.slot[v] = at
