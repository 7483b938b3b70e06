"""Lines of words, or a spreadsheet's CSV, as rows of cells."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from mcmf_cli.errors import InputError
from mcmf_cli.formats.text.spelling import to_utf8

SEPARATORS = (",", ";", "\t", "|", None)  # None is white space


class Row(NamedTuple):
    line: int
    cells: list[str]


def lines_in(data: bytes) -> list[str]:
    """Bytes that are not UTF-8 stay as they are, and are shown as escapes."""
    return re.split(r"\r\n|\r|\n", to_utf8(data).decode("utf-8", "surrogateescape"))


def rows_in(lines: list[str], separator: str | None, start: int = 0) -> Iterator[Row]:
    """From the line with this index on, less empty ones and comments."""
    if separator is None:
        for number, line in enumerate(lines[start:], start + 1):
            if words := list(takewhile(lambda word: word[0] != "#", line.split())):
                yield Row(number, words)
        return
    ended = (f"{line}\n" for line in lines[start:])
    reader = csv.reader(ended, delimiter=separator, skipinitialspace=separator != "\t")
    try:
        for cells in reader:
            cells = [cell.strip() for cell in cells]
            if any(cells) and (cells[0][:1] != "#" or len(cells) >= 4):  # `#1` may be a name
                yield Row(start + reader.line_num, cells)
    except csv.Error as error:
        raise InputError(f"this is not CSV: {error}", start + reader.line_num) from None
