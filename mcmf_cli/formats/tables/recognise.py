"""Tells an edge list from other texts, and one of plain cells from a program's print."""

from __future__ import annotations

import re

from mcmf_cli.errors import InputError
from mcmf_cli.formats.tables import dialect, prints
from mcmf_cli.formats.tables.cells import Table, trimmed
from mcmf_cli.formats.tables.columns import FEWEST, USUAL, Columns, commented_header
from mcmf_cli.formats.tables.headings import HEAD, TAIL
from mcmf_cli.formats.tables.numbers import is_number, is_word, looks_like_number

_DIMACS = re.compile(r"p (min|asn|max) |[acnp] \d")


def split_arcs(data: bytes, columns: Columns, whole: bool = True) -> Table:
    """Splits into plain cells, unless the first row is a program's print and no plain arc."""
    data = dialect.as_text(data)
    opening = dialect.find_opening(data, columns.roles_named, columns.width)
    if len(opening) and columns.header_row(opening) is None:
        cells = trimmed(opening.row(0))
        is_plain = len(cells) == columns.width and is_number(cells[-1]) and is_number(cells[2])
        if prints.has_arrow_or_caption(" ".join(cells)) or not (is_plain or _is_csv(opening)):
            if (table := prints.read_print(data, whole)) is not None:
                return table
    return dialect.split_whole(opening, columns.ends_with_a_name(opening)) if whole else opening


def _is_csv(opening: Table) -> bool:
    """Says whether the separator alone explains the signs in the first row."""
    return bool(opening.separator) and not any(re.search(r"[(\[{=:>;]", x) for x in opening.row(0))


def has_edge_header(data: bytes) -> bool:
    """Says whether a row, or a comment above the first row, names the ends of arcs."""
    columns = Columns()
    opening = dialect.find_opening(dialect.as_text(data), columns.roles_named)
    return columns.header_row(opening) is not None or _has_commented_header(opening)


def _has_commented_header(table: Table) -> bool:
    try:
        return len(table) > 0 and bool(commented_header(table).headings)
    except InputError:
        return False


def has_any_header(data: bytes) -> bool:
    """Says whether it is a table of some kind: words with separators, and rows like them below."""
    table = dialect.find_opening(dialect.as_text(data), lambda cells, separator: 0)
    first, *rest = table.opening() or [[]]
    is_header = len(first) >= FEWEST and any(map(is_word, first)) and not is_number(first[0])
    return bool(table.separator and is_header and rest) and len(rest[0]) >= len(trimmed(first))


def looks_like_edges(data: bytes) -> bool:
    """Goes by its header, or by words as vertices where no slip in a judge's input puts them."""
    columns = Columns()
    try:
        table = split_arcs(data, columns, whole=False)
    except InputError:
        return False
    if table.captions or columns.header_row(table) is not None or _has_commented_header(table):
        return True
    rows = [trimmed(table.row(row)) for row in range(len(table))]
    width = len(rows[0]) if rows else 0
    arcs = [x for x in rows if len(x) == width >= FEWEST and any(map(looks_like_number, x[2:]))]
    if not arcs or arcs[0] is not rows[0] or all(_DIMACS.match(" ".join(x)) for x in arcs):
        return False
    first, later = _words_in(arcs[:1]), _words_in(arcs[1:])
    is_sure = len(first) == len((TAIL, HEAD)) and len(arcs) >= len(rows) - 1
    if width != len(USUAL) and (not is_sure or any(_DIMACS.match(" ".join(x)) for x in rows)):
        return False
    has_only_a_title = len(rows) > 1 and not later
    return {"S", "T"} <= first | later or (
        bool(first) and len(first | later) > 1 and not has_only_a_title
    )


def _words_in(arcs: list[list[str]]) -> set[str]:
    return {name for cells in arcs for name in cells[:2] if name[:1].isalpha()}
