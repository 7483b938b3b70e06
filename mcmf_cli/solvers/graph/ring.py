"""A first-in, first-out queue of vertices."""

from __future__ import annotations

from mcmf_cli.native.types import Arena, Flag, Index, Indices, cython, inlined


@cython.final
@cython.cclass
class Ring(Arena):
    """Holds at most n vertices at a time."""

    items: Indices
    mask: Index
    front: Index
    back: Index

    def __init__(self, n: Index) -> None:
        self.mask = (1 << int(n).bit_length()) - 1
        self.items = self.new_indices(self.mask + 1)
        self.front = self.back = 0

    @inlined
    def is_empty(self) -> Flag:
        return self.front == self.back

    @inlined
    def append(self, v: Index) -> None:
        self.items[self.back] = v
        self.back = (self.back + 1) & self.mask

    @inlined
    def pop(self) -> Index:
        v = self.items[self.front]
        self.front = (self.front + 1) & self.mask
        return v

    @inlined
    def clear(self) -> None:
        self.front = self.back
