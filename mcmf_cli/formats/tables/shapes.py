"""The shape of a matrix whose numbers are parted by white space, with a header or none."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from mcmf_cli.errors import InputError, counted
from mcmf_cli.formats.tables.cells import Table, decoded
from mcmf_cli.formats.text import spelling

Runs = list[tuple[int, int]]  # (numbers on a line, lines) for each run of like lines
_HEADERS = ("no header", "N alone as a header", "a `rows cols` header")


class Shape(NamedTuple):
    rows: int
    columns: int
    header_size: int

    def __str__(self) -> str:
        return f"{self.sizes} with {_HEADERS[self.header_size]}"

    @property
    def sizes(self) -> str:
        return f"{counted(self.rows, 'row')} and {counted(self.columns, 'column')}"

    @property
    def is_flat(self) -> bool:
        return 1 in (self.rows, self.columns)


def shapes_by_lines(runs: Runs, start: Sequence[int]) -> list[Shape]:
    """Gives those in which each line is a row. `start` has the first two numbers."""
    rows, columns = start
    headed = [(2, rows + 1)] if columns == 2 else [(2, 1), (columns, rows)]
    shapes = [Shape(rows, columns, 2)] if runs == headed and rows > 0 else []
    return shapes + [Shape(lines, width, 0) for width, lines in runs if len(runs) == 1]


def _readings(runs: Runs, start: Sequence[int]) -> list[Shape]:
    """Gives the shapes of a matrix, the likeliest first. Rows may wrap or run together."""
    count, shapes = sum(width * lines for width, lines in runs), shapes_by_lines(runs, start)
    rows, columns = start
    if rows > 0 and count == 1 + rows**2:
        return [Shape(rows, rows, 1), *(each for each in shapes if not each.is_flat)]
    if any(each.header_size or not each.is_flat for each in shapes):
        return shapes
    if rows > 0 and count > 2 and count == 2 + rows * columns and runs[0][0] > 1:
        return [Shape(rows, columns, 2), *shapes]
    # One row or one column whose count is near its first number's square: N and a damaged square.
    is_damaged = count > 2 and rows > 0 and rows**2 < 2 * count < 4 * rows**2 + 8
    return [] if is_damaged or count == 1 else shapes


def counts_in(cells: list[str]) -> list[int]:
    """Gives the first two as whole numbers, with 0 for what is not."""
    counts = []
    for cell in [*cells, "", ""][:2]:
        try:
            counts.append(spelling.integer(spelling.to_plain(cell.encode(errors="replace"))))
        except InputError:
            counts.append(0)
    return counts


def shapes_of(table: Table) -> list[Shape]:
    widths = groupby(map(table.width, range(len(table))))
    runs = [(width, len(list(lines))) for width, lines in widths]
    cells = range(table.firsts[0], min(table.firsts[0] + 2, table.firsts[-1]))
    start = [decoded(table.data[table.begins[k] : table.ends[k]]) for k in cells]
    return _readings(runs, counts_in(start))
