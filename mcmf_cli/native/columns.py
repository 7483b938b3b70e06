"""Whole-column operations, so that no Python object is made for each arc."""

from __future__ import annotations

from mcmf_cli.model import Column
from mcmf_cli.native.types import Flag, Long, Longs, column_of_view, longs_of, new_column


def split(numbers: Column, start: Long, count: Long, width: Long) -> list[Column]:
    """Gives the columns of `count` records of `width` numbers each, the first at `start`."""
    if start < 0 or start + count * width > len(numbers):
        raise IndexError("records beyond the end of the numbers")
    source: Longs = longs_of(numbers)
    columns: list[Column] = [new_column(count) for _ in range(width)]
    block: Long = 1024  # records that stay in the cache while each column is taken from them
    begin: Long = 0
    while begin < count:
        for k in range(width):
            target: Longs = longs_of(columns[k])
            for i in range(begin, min(begin + block, count)):
                target[i] = source[start + i * width + k]
        begin += block
    return columns


def from_view(view: memoryview, field: Long) -> Column:
    return column_of_view(view, field)


def shift(values: Column, amount: Long) -> None:
    """Add `amount` to every value, in place."""
    items: Longs = longs_of(values)
    count: Long = len(values)
    for i in range(count):
        items[i] += amount


def magnitude(values: Column) -> int:
    """Gives the greatest absolute value, or 0 for an empty column."""
    items: Longs = longs_of(values)
    count: Long = len(values)
    least: Long = 0
    most: Long = 0
    for i in range(count):
        least = min(least, items[i])
        most = max(most, items[i])
    return max(int(most), -int(least))


def first_outside(values: Column, least: Long, most: Long) -> Long:
    """Gives the index of the first value outside least..most, or -1."""
    items: Longs = longs_of(values)
    count: Long = len(values)
    for i in range(count):
        if items[i] < least or items[i] > most:
            return i
    return -1


def first_crossed(lower: Column, upper: Column, uncapped: Flag) -> Long:
    """Gives the index of the first arc whose lower bound is above its upper bound, or -1.

    With `uncapped`, the pair (0, -1) does not count.
    """
    lows: Longs = longs_of(lower)
    highs: Longs = longs_of(upper)
    count: Long = len(lower)
    for i in range(count):
        if lows[i] > highs[i] and not (uncapped and lows[i] == 0 and highs[i] == -1):
            return i
    return -1
