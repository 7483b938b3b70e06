"""Columns of integers to lines of text."""

from __future__ import annotations

from mcmf_cli.formats.text.scanner import DASH, LF, SPACE, ZERO
from mcmf_cli.model import Column
from mcmf_cli.native.types import (
    Buffer,
    Long,
    Longs,
    Text,
    buffer_of,
    inlined,
    longs_of,
    new_column,
    text_of,
)

LINES_AT_ONCE = 4096


@inlined
def put_number(out: Buffer, at: Long, value: Long) -> Long:
    """Write `value` at out[at], and return where it ends."""
    if value < 0:
        out[at] = DASH
        at += 1
        value = -value
    if value < 10:  # as most flows are
        out[at] = ZERO + value
        return at + 1
    end = at + 1
    rest = value
    while rest >= 10:
        rest //= 10
        end += 1
    for k in range(end - 1, at - 1, -1):
        out[k] = ZERO + value % 10
        value //= 10
    return end


def print_lines(prefix: bytes, columns: list[Column], shifts: list[int]) -> list[bytes]:
    """Prints a line for each row: the prefix, then each value plus its column's shift."""
    rows: Long = len(columns[0])
    width: Long = len(columns)
    lead: Text = text_of(prefix)
    lead_size: Long = len(prefix)
    block = bytearray(min(rows, LINES_AT_ONCE) * (lead_size + 21 * width))
    out: Buffer = buffer_of(block)
    table = new_column(min(rows, LINES_AT_ONCE) * width)
    cells: Longs = longs_of(table)
    pieces = []
    for start in range(0, rows, LINES_AT_ONCE):
        count: Long = min(rows - start, LINES_AT_ONCE)
        for k in range(width):
            values: Longs = longs_of(columns[k])
            shift: Long = shifts[k]
            for row in range(count):
                cells[row * width + k] = values[start + row] + shift
        at: Long = 0
        for row in range(count):
            for k in range(lead_size):
                out[at + k] = lead[k]
            at += lead_size
            for k in range(width):
                at = put_number(out, at, cells[row * width + k])
                out[at] = SPACE
                at += 1
            out[at - 1] = LF
        pieces.append(bytes(block[:at]))
    return pieces
