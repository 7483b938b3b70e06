"""Columns of integers to lines of text."""

from __future__ import annotations

from mcmf_cli.formats.text.scanner import DASH, LF, SPACE, ZERO
from mcmf_cli.native.types import Buffer, Long, Longs, Text, buffer_of, inlined, longs_of, text_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from mcmf_cli.model import Column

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
    """One line a row: the prefix, then each column's value plus that column's shift."""
    rows: Long = len(columns[0])
    width: Long = len(columns)
    lead: Text = text_of(prefix)
    lead_size: Long = len(prefix)
    block = bytearray(min(rows, LINES_AT_ONCE) * (lead_size + 21 * width))
    out: Buffer = buffer_of(block)
    pieces = []
    at: Long = 0
    values: Longs = longs_of(columns[0])
    added: Long = shifts[0]
    for row in range(rows):
        for k in range(lead_size):
            out[at + k] = lead[k]
        at += lead_size
        for k in range(width):
            if width > 1:
                values, added = longs_of(columns[k]), shifts[k]
            at = put_number(out, at, values[row] + added)
            out[at] = SPACE
            at += 1
        out[at - 1] = LF
        if (row + 1) % LINES_AT_ONCE == 0 or row + 1 == rows:
            pieces.append(bytes(block[:at]))
            at = 0
    return pieces
