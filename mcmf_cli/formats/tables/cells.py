"""A text as rows of cells, each of which knows its place."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from copy import copy

from mcmf_cli import native
from mcmf_cli.errors import InputError, counted, quote
from mcmf_cli.model import Column, column

KERNEL = "formats.tables.splitter"
WHITE_SPACE = ""  # as a separator
OPENING_ROWS = 12  # what a table is must show in so many: titles and a header, then data


class CellError(InputError):
    """Its column counts cells from 1, as a spreadsheet does."""

    def __init__(self, cause: str, line: int = 1, place: int = 0) -> None:
        super().__init__(cause, line)
        self.args = (f"line {line}, column {place + 1}: {cause}",)


def decoded(cell: bytes) -> str:
    """Takes off a cell's quotes. Bytes that are not UTF-8 stay, and are shown as escapes."""
    text = cell.decode("utf-8", "surrogateescape")
    if text[:1] == '"' == text[-1:]:
        text = text[1:-1].replace('""', '"')
    return text.strip()


def shown(text: str) -> str:
    return quote(text.encode(errors="surrogateescape"))


def filled(cells: list[str]) -> list[str]:
    return [cell for cell in cells if cell]


def trimmed(cells: list[str]) -> list[str]:
    """Gives the row without the blank cells at the end."""
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return cells[:end]


class Table:
    """Cell k is data[begins[k] : ends[k]], and row r has the cells from firsts[r] to the next."""

    def __init__(self, data: bytes, separator: str, *offsets: Sequence[int]) -> None:
        self.data = data
        self.separator = separator
        self.begins, self.ends, self.firsts = offsets
        self._firsts_as_written = self.firsts
        self.comments: list[int] = []  # the offsets of those that are a whole line
        self.captions: list[str] = []  # for each column of a debug print, its caption or ""
        self.is_array = False  # whether it is a program's matrix in brackets

    def __len__(self) -> int:
        return len(self.firsts) - 1

    def width(self, row: int) -> int:
        return self.firsts[row + 1] - self.firsts[row]

    def row(self, row: int) -> list[str]:
        cells = range(self.firsts[row], self.firsts[row + 1])
        return [decoded(self.data[self.begins[k] : self.ends[k]]) for k in cells]

    def cell(self, row: int, place: int) -> str:
        """A cell beyond the row's end is blank."""
        k = self.firsts[row] + place
        return decoded(self.data[self.begins[k] : self.ends[k]]) if place < self.width(row) else ""

    def opening(self) -> list[list[str]]:
        return [self.row(row) for row in range(min(len(self), OPENING_ROWS))]

    def with_rows(self, firsts: Sequence[int]) -> Table:
        """Gives the same cells, in other rows."""
        table = copy(self)
        table.firsts = firsts
        return table

    def from_row(self, row: int) -> Table:
        return self.with_rows(self.firsts[row:])

    def line_at(self, offset: int) -> int:
        lf, cr, crlf = (self.data.count(end, 0, offset) for end in (b"\n", b"\r", b"\r\n"))
        return 1 + lf + cr - crlf

    def line_of(self, row: int) -> int:
        return self.line_at(self.begins[self.firsts[row]])

    def error(self, row: int, place: int, cause: str) -> CellError:
        """The place may lie beyond the row's end."""
        missing = max(place - self.width(row) + 1, 0)
        return self.error_at_cell(self.firsts[row] + place - missing, cause, missing)

    def error_at_cell(self, cell: int, cause: str, further: int = 0) -> CellError:
        firsts = self._firsts_as_written
        place = cell - firsts[bisect_right(firsts, cell) - 1]
        return CellError(cause, self.line_at(self.begins[cell]), place + further)

    def check_widths(self, least: int, most: int, wanted: str) -> None:
        """Blank cells beyond the most are no fault: spreadsheets leave them."""
        cells = self.begins, self.ends, self.firsts
        row: int = native.load(KERNEL).first_misfit_row(cells, least, most)
        if row >= 0:
            width = self.width(row)
            cause = f"{wanted}, and this line has {counted(width, 'field')}"
            raise self.error(row, min(width, most), cause)


class Block:
    """Some columns of a table, row by row, with each distinct spelling decoded once.

    A value is the index of its cell's spelling. But `as_integers`, a plain integer is its own
    value, and `odd` lists the indexes of the other values.
    """

    values: Column
    odd: Sequence[int]

    def __init__(self, table: Table, places: Sequence[int], as_integers: bool = False) -> None:
        self.table, self.places = table, places
        cells = table.begins, table.ends, table.firsts
        read = native.load(KERNEL).read_block
        self.values, odd, spellings = read(table.data, cells, column(places), as_integers)
        self.odd = odd if as_integers else range(len(self.values))
        self.spellings = list(map(decoded, spellings))

    def texts(self) -> Iterator[str]:
        """Gives the text of each odd cell."""
        return (self.spellings[self.values[index]] for index in self.odd)

    def error(self, index: int, cause: str) -> CellError:
        row, k = divmod(index, len(self.places))
        return self.table.error(row, self.places[k], cause)

    def error_at_spelling(self, number: int, cause: str) -> CellError:
        return self.error(next(k for k in self.odd if self.values[k] == number), cause)
