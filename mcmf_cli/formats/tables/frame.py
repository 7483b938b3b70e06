"""Finds what stands round a table's data: its titles, and its header in a row or in a comment.

An edge list or a table of supplies shows its header by the names in it. A matrix's headings may be
anything, so readings.py weighs the evidence for its labels and margins.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from mcmf_cli.formats.base import Remarks
from mcmf_cli.formats.tables import headings as known
from mcmf_cli.formats.tables.cells import WHITE_SPACE, Block, Table, filled, trimmed
from mcmf_cli.formats.tables.dialect import rest_of_line
from mcmf_cli.formats.tables.headings import HEAD, TAIL
from mcmf_cli.formats.tables.numbers import is_missing_mark, is_number, is_word, looks_like_number
from mcmf_cli.formats.tables.shapes import shapes_of

RolesNamed = Callable[[list[str], str], int]  # by a row, given the separator; 0 for no header

_TITLES = {*"sample input case test example matrix cost table data problem instance".split()}


class Frame(NamedTuple):
    body: Table  # the rows of data
    headings: list[str]  # or none
    line: int  # of the header, or else of the first row
    is_row: bool = False  # whether the header is a row of the table


def header_row(table: Table, roles_named: RolesNamed) -> int | None:
    """Gives the row that names the most roles. Of two in a row, the first is a title."""
    counts = [roles_named(cells, table.separator) for cells in table.opening()]
    if not any(counts):
        return None
    row = counts.index(max(counts))
    return row + (counts[row + 1 : row + 2] == [counts[row]])


def below_header(table: Table, row: int, remarks: Remarks) -> Frame:
    """A title may stand above a header, but nothing that could be data."""
    amounts = [
        place
        for place, heading in enumerate(table.row(row))
        if known.role_of(heading) not in ("", TAIL, HEAD)
    ]
    for above in range(row):
        cells = table.row(above)
        words = filled(cells)
        numbers = [place for place, cell in enumerate(cells) if looks_like_number(cell)]
        is_setting = len(words) == 2 and known.role_of(words[0]) and table.separator  # `sink,T`
        is_as_wide = len(cells) >= table.width(row) or table.separator != WHITE_SPACE
        if is_setting or len(numbers) > 1 or (is_as_wide and not {*numbers}.isdisjoint(amounts)):
            raise table.error(above, 0, "this line is above the header, and could be data")
        remarks.skip_title(table.line_of(above), " ".join(words))
    below = row + 1
    if below < len(table) and all(re.fullmatch(":?--+:?", x) for x in filled(table.row(below))):
        below += 1  # a rule, as Markdown has
    body, headings = table.from_row(below), trimmed(table.row(row))
    if _has_row_numbers(body, len(headings)):
        headings = ["", *headings]
    return Frame(body, headings, table.line_of(row), True)


def _has_row_numbers(body: Table, headings: int) -> bool:
    """R and pandas number the rows, in a first column for which the header has no cell."""
    if not len(body) or any(len(trimmed(cells)) != headings + 1 for cells in body.opening()):
        return False
    numbers = Block(body, [0]).spellings
    return len(numbers) == len(body) and all(map(str.isdigit, numbers))


def comments_above(table: Table) -> Iterator[tuple[int, list[str]]]:
    """Gives the nearest first, as its offset and its words, less a lead such as `Format:`."""
    for at in reversed([each for each in table.comments if each < table.begins[0]]):
        text = rest_of_line(table.data, at).lstrip("#").rpartition(":")[2]
        parts = re.split(r"[,;|\t]", text) if re.search(r"[,;|\t]", text) else text.split()
        words = filled([part.strip("<>() ") for part in parts])
        is_prose = any(" " in word and not known.role_of(word) for word in words)
        yield at, re.findall(r"\w+", text) if is_prose else words


def below_titles(table: Table, remarks: Remarks) -> Table:
    row = 0
    while row < len(table) - 1 and _is_title(table, row):
        remarks.skip_title(table.line_of(row), " ".join(filled(table.row(row))))
        row += 1
    return table.from_row(row)


def _is_title(table: Table, row: int) -> bool:
    """A line with the width of a row, or of a header, must say that it is a title."""
    cells, below = filled(table.row(row)), table.row(row + 1)
    numbers = sum(map(is_number, cells))
    if all(is_number(x) or is_missing_mark(x) for x in cells):
        return False
    if not is_word(cells[0]) and not cells[0].isalpha():  # a title may begin with `inf`
        return False
    if table.separator != WHITE_SPACE:
        return len(cells) == 1 < len(below) and bool(table.row(row)[0])
    last_width = table.width(len(table) - 1)
    words = {word for cell in cells for word in known.words_in(cell)}
    leads_on = cells[-1][-1] in ":="
    says_so = leads_on or not _TITLES.isdisjoint(words)
    could_be_header = len(cells) == last_width == len(below) and not says_so
    has_counts_below = not could_be_header and _begins_with_counts(table.from_row(row + 1))
    if has_counts_below or not any(map(is_number, below)):
        return 2 * numbers <= len(cells) or not _TITLES.isdisjoint(known.words_in(cells[0]))
    if len(cells) == last_width and numbers:
        return says_so and numbers == 1 and not is_word(below[0])
    if last_width - 1 <= len(cells) <= last_width and not numbers:
        return says_so and not is_word(below[0]) and (leads_on or not known.is_corner(cells[0]))
    return (2 * numbers <= len(cells) and is_word(cells[0])) or says_so


def _begins_with_counts(table: Table) -> bool:
    """Says whether the first line is N or `rows cols`: it is short, or the rest agrees with it."""
    first = table.row(0)
    if len(first) > 2 or not all(map(str.isdigit, first)):
        return False
    return len(first) < table.width(len(table) - 1) or any(x.header_size for x in shapes_of(table))
