"""Finds how a table is written, and splits it: the separator, the quotes and the comments."""

from __future__ import annotations

import re
from collections.abc import Callable

from mcmf_cli import native
from mcmf_cli.formats.tables.cells import KERNEL, WHITE_SPACE, Table, decoded, filled, trimmed
from mcmf_cli.formats.tables.numbers import is_number
from mcmf_cli.formats.text import spelling

SEPARATORS = (";", "\t", "|", ",", WHITE_SPACE)  # a comma is late, as it may be a decimal one
SIGNS = (";", "|", ",")  # those that can be seen
# The rows that begin within so many bytes, or else the first few, decide how all are written.
OPENING_BYTES = 2**16
LONGEST_NUMBER = 500  # bytes, before a comment
FEWEST_ROWS = 3  # of an opening: a title, a header and data
ROW_SEPARATORS = 2  # a line with fewer is too short to be an arc

_DECLARED = re.compile(rb'"?sep=([,;|\t])"?[,;|\t]*(?=[\r\n])')  # Excel's first line
_LINE = re.compile(rb"[^\r\n]*")
_SPREADSHEET_ERROR = re.compile(rb"#(N/A\b|[A-Z]{3,}(/0)?[!?])")
_WIDE_SPACE = re.compile(r"[^\S\x00-\x7f]|\udca0")  # the last is the Windows code pages' own


def as_text(data: bytes) -> bytes:
    data = spelling.to_utf8(data)
    spelling.refuse_binary(data)
    return data


def find_opening(data: bytes, roles: Callable[[list[str], str], int], width: int = 0) -> Table:
    """Gives the first rows, by the separator that makes most sense of them.

    `roles(cells, separator)` is how many columns a row names, if it is a header. `width` is how
    many cells a row should have, if that is known.
    """
    if declared := _DECLARED.match(data):
        return opening_by(data[declared.end() :], declared[1].decode())

    def sense(table: Table) -> tuple[int, int, bool]:
        rows = table.opening()
        named = max((roles(cells, table.separator) for cells in rows), default=0)
        fitting = sum(len(trimmed(cells)) == width and any(map(is_number, cells)) for cells in rows)
        return named, fitting, _parts_numbers(rows, table.separator)

    return max((opening_by(data, each) for each in SEPARATORS), key=sense)


def _parts_numbers(rows: list[list[str]], separator: str) -> bool:
    cells = [cell for cells in rows if len(cells) > 1 for cell in cells]
    runs = (cell.split() for cell in cells if " " in cell and separator == "\t")
    is_mixed = any(all(map(is_number, words)) for words in runs)
    return separator == WHITE_SPACE or (any(map(is_number, cells)) and not is_mixed)


def opening_by(data: bytes, separator: str) -> Table:
    stop = OPENING_BYTES
    while len(table := _split(data, separator, stop)[0]) < FEWEST_ROWS and stop < len(data):
        stop = 4 * max([stop, *table.ends[-1:]])
    return table


def split_whole(opening: Table, ends_with_a_name: bool = False) -> Table:
    """Gives every row, with every quote checked. In a last column of names, `12#3` is a name."""
    data, separator = opening.data, opening.separator
    table, bad_quote, long_quotes = _split(data, separator, len(data), ends_with_a_name)
    for cell in long_quotes:
        if 0 <= bad_quote < table.begins[cell]:
            break
        text = decoded(table.data[table.begins[cell] : table.ends[cell]])
        if any(_could_be_row(line, table.separator) for line in text.splitlines()[1:]):
            cause = "this quote closes on a later line, and takes in what looks like a row"
            raise table.error_at_cell(cell, cause)
    if bad_quote >= 0:
        cell = next(k for k, begin in enumerate(table.begins) if begin == bad_quote)
        raise table.error_at_cell(cell, "this quote does not close at the end of a cell")
    return table


def _with_plain_spaces(data: bytes, stop: int) -> bytes:
    if data[:stop].isascii():
        return data
    text = _WIDE_SPACE.sub(" ", data[:stop].decode("utf-8", "surrogateescape"))
    return text.encode(errors="surrogateescape") + data[stop:]


def _split(
    data: bytes, separator: str, stop: int, ends_with_a_name: bool = False
) -> tuple[Table, int, list[int]]:
    """Gives the rows before `stop`, the first bad quote or -1, and the cells of many lines."""
    if separator == WHITE_SPACE:
        data = _with_plain_spaces(data, line_end(data, stop))
    kernel, comments = native.load(KERNEL), list[int]()

    def is_comment(before: int, at: int) -> bool:
        is_within_name = ends_with_a_name and before >= 0 and not data[at - 1 : at].isspace()
        found = not is_within_name and _is_comment(data, separator, before, at)
        if found and before < 0:
            comments.append(at)
        return found

    splitter = kernel.Splitter(data, separator.encode(), is_comment)
    *offsets, bad_quote, long_quotes = splitter.split_up_to(min(stop, len(data)))
    table = Table(data, separator, *offsets)
    table.comments = comments
    return table, bad_quote, list(long_quotes)


def line_end(data: bytes, at: int) -> int:
    found = _LINE.match(data, at)
    return found.end() if found else at


def rest_of_line(data: bytes, at: int) -> str:
    return data[at : line_end(data, at)].decode("utf-8", "surrogateescape")


def _is_comment(data: bytes, separator: str, before: int, at: int) -> bool:
    """A `#` that could be part of a name or a value begins no comment. See `Splitter`."""
    if _SPREADSHEET_ERROR.match(data, at):
        return False
    stands_alone = not data[at + 1 : at + 2].strip(b" \r\n#")
    if before < 0:
        line = rest_of_line(data, at)
        is_heading = line[1:2] == separator != WHITE_SPACE
        return stands_alone or not (separator and (is_heading or _could_be_row(line, separator)))
    if at - before > LONGEST_NUMBER:
        return separator == WHITE_SPACE and data[at - 1 : at].isspace()
    previous = data[before:at]
    if separator == WHITE_SPACE:
        return previous[-1:].isspace() or is_number(decoded(previous))
    own_cell = previous.rstrip(b" ").removesuffix(separator.encode())
    begins_cell = own_cell != previous.rstrip(b" ")
    return is_number(decoded(own_cell)) and (stands_alone or not begins_cell)


def _could_be_row(line: str, separator: str) -> bool:
    cells = [cell.strip('" ') for cell in line.split(separator or None)]
    return len(cells) > ROW_SEPARATORS and any(map(is_number, filled(cells)))


def commented_rows(table: Table) -> list[tuple[int, str]]:
    """Gives (offset, first word) of each comment such as `#1 T 5 2`, maybe a row about `#1`."""
    lines = ((at, rest_of_line(table.data, at)) for at in table.comments)
    rows = ((at, line.split(table.separator or None)) for at, line in lines)
    return [
        (at, cells[0])
        for at, cells in rows
        if re.fullmatch(r"#\w+", cells[0]) and len(cells) > 1 and is_number(cells[-1].strip())
    ]
