"""The shape of a matrix that has a `rows cols` header, or none."""

from __future__ import annotations

from itertools import islice
from typing import NamedTuple

from mcmf_cli.errors import counted
from mcmf_cli.formats.text.tokens import Tokens


class Shape(NamedTuple):
    rows: int
    columns: int
    has_header: bool

    def __str__(self) -> str:
        header = "a `rows cols` header" if self.has_header else "no header"
        return f"{counted(self.rows, 'row')} and {counted(self.columns, 'column')} with {header}"


def shapes_by_lines(tokens: Tokens) -> list[Shape]:
    """Those in which each line is a row. Only with two columns can there be two."""
    runs = [(width, lines) for _, width, lines, _ in islice(tokens.runs(), 3)]
    if tokens.tagged or len(tokens.numbers) < 2:
        return []
    rows, columns = tokens.numbers[:2]
    headed = [(2, rows + 1)] if columns == 2 else [(2, 1), (columns, rows)]
    shapes = [Shape(rows, columns, True)] if runs == headed and rows > 0 else []
    return shapes + [Shape(lines, width, False) for width, lines in runs if len(runs) == 1]


def other_shapes(tokens: Tokens) -> list[Shape]:
    """The readings of what is said to be a matrix, and is not the judge's; likeliest first."""
    count, shapes = len(tokens.numbers), shapes_by_lines(tokens)
    rows, columns = tokens.numbers[:2] if count > 2 else (0, 0)
    is_flat = all(1 in each[:2] and not each.has_header for each in shapes)
    has_header = rows > 0 and count == 2 + rows * columns and next(tokens.runs())[1] > 1
    if is_flat and has_header:  # its rows wrap, or run together
        return [Shape(rows, columns, True), *shapes]
    if is_flat and rows > 0 and rows**2 < 2 * count < 4 * rows**2 + 8:
        return []  # one row or one column, but more likely N and a damaged square
    return shapes
