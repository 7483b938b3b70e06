"""What a kernel stands on when it runs uncompiled. types.pxi gives the same names in C.

A kernel is a file that imports from here. Compiled, nothing checks its integers for overflow or its
indexes for range. So a kernel keeps to what means the same both ways: no `//` or `%` of a negative
number, no `abs`, no negative index, and an annotation on every variable that starts from a literal
and later holds a `Wide`. A top-level `NAME = 123` becomes a C constant.
"""

from __future__ import annotations

from array import array
from collections.abc import MutableSequence, Sequence
from contextlib import nullcontext
from typing import TypeVar, cast

_T = TypeVar("_T")


def _unchanged(value: _T) -> _T:
    return value


class cython:
    """Stands in for the module of this name, which is needed only to build."""

    cclass = cfunc = final = inline = address = staticmethod(_unchanged)
    gil = nogil = nullcontext()

    @staticmethod
    def cast(kind: object, value: int) -> int:
        return value


# C functions that can run inside `with cython.nogil`, so they make and name no Python object.
inlined = _unchanged  # small, and cannot raise, so that its callers need not check
released = _unchanged  # can raise, and never returns -1

Flag = bool
Index = int  # 32 bits: a vertex, an arc or a rank
Long = int  # 64 bits: a number of the input, a position in a text or a count
Word = int  # 64 bits with no sign, which wrap only when compiled: mask what may
Flow = int  # 32, 64 or 128 bits by the width: what one arc can carry
Cost = int  # 32 or 64 bits: one arc's unscaled cost
Wide = int  # 64 or 128 bits: a price, an excess or a distance


class Arc:
    """One direction of an arc in a residual graph; `mate` is the place of the other."""

    __slots__ = ("cost", "head", "mate", "room", "span")
    head: Index
    mate: Index
    cost: Cost
    room: Flow  # the residual capacity
    span: Flow  # upper - lower: this direction's room plus its mate's


ArcRef = Arc
Arcs = list[Arc]
Indices = list[Index]
Flows = list[Flow]
Costs = list[Cost]
Wides = list[Wide]
Longs = MutableSequence[Long]
Buffer = bytearray
Text = bytes


class Arena:
    """Owns the C arrays that it makes, and frees them when it goes. They start as zeros."""

    def new_indices(self, count: Long) -> list[int]:
        return [0] * count

    new_flows = new_costs = new_wides = new_indices
    new_unset_indices = new_indices  # compiled, not cleared, so what is not used costs nothing

    def new_arcs(self, count: Long) -> Arcs:
        """Their fields are not set."""
        return [Arc() for _ in range(count)]


def new_column(count: Long) -> array[int]:
    return array("q", [0]) * count


def new_store(count: Long) -> memoryview:
    """Gives room for 64-bit integers. Compiled, it is not cleared, so unused room is free."""
    return memoryview(bytearray(8 * count)).cast("q")


def fits_a_cost(value: Wide) -> Flag:
    """Says whether a `Cost` can hold it, with either sign."""
    return True


def pool_memory(size: Long) -> None:
    """Have about this many bytes come quickly, for the rest of the process."""


def prefetch(item: object) -> None:
    """Starts to bring an item into the cache."""


def longs_of(column: Sequence[int]) -> Longs:
    """Gives the items of a column or a store, as long as the caller keeps it, at that length."""
    return cast(Longs, column)


def text_of(data: bytes) -> Text:
    """Gives the bytes and a final NUL, which ends every loop over them."""
    return data + b"\0"


def buffer_of(data: bytearray) -> Buffer:
    return data


def column_of_view(view: memoryview, field: Long) -> array[int]:
    """Gives the integers of a 1-dimensional view, or one column of a 2-dimensional one.

    Its items are in the machine's byte order. Those of 64 bits are read as having a sign.
    """
    code = {1: "b", 2: "h", 4: "i", 8: "q"}[view.itemsize]
    items = array(code if view.format.islower() or code == "q" else code.upper(), view.tobytes())
    return array("q", items[field :: len(items) // len(view)] if items else ())
