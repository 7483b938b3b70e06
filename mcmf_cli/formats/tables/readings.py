"""Tells a matrix's labels from its costs, by holding each reading against the evidence."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import compress, pairwise
from typing import NamedTuple

from mcmf_cli.formats.base import Remarks
from mcmf_cli.formats.tables import headings as known
from mcmf_cli.formats.tables.cells import Block, Table, filled, shown
from mcmf_cli.formats.tables.dialect import SIGNS
from mcmf_cli.formats.tables.numbers import is_missing_mark, is_number, is_word

# The weight of each kind of evidence. A word among numbers has none: it rules readings out.
HEADING = 4  # over the first column, such as `name` or `id`
SERIES = 3  # the first cell goes with the labels below it, as `w1` does with `w2`
COUNTING = 2  # numbers that count up from 0 or 1, or three or more that count up from anywhere
BLANK_CORNER = 2
SLIGHT = 1  # two numbers in a row; sides that are equal; a first cell that is a word
DOUBTFUL = 2  # on less, a lone word in the corner is taken for a mistyped cost
# By so much a reading must lead the one with the fewest labels: to be taken, and with no warning.
DECISIVE, SURE = 3, 6


def option_for(has_header: bool, roles: Iterable[str]) -> str:
    return f"`{'--header' if has_header else '--no-header'} --columns {','.join(roles)}`"


class Reading(NamedTuple):
    has_header: bool
    has_labels: bool  # in the first column

    @property
    def options(self) -> str:
        return option_for(self.has_header, ["label", "cost"] if self.has_labels else ["cost"])

    def __str__(self) -> str:
        places = list(compress(["the first line", "the first column"], self))
        return f"labels in {' and '.join(places)}" if places else "no labels"


# Those with fewer labels come first.
READINGS = [Reading(False, False), Reading(False, True), Reading(True, False), Reading(True, True)]


class Rim(NamedTuple):
    """The first row and the first column of a matrix, less its margins."""

    corner: str
    top: list[str]  # the rest of the first row
    side: list[str]  # the rest of the first column
    has_blank_diagonal: bool

    @property
    def is_all_numbers(self) -> bool:
        return all(map(is_number, [self.corner, *filled(self.top + self.side)]))


def are_words(cells: list[str]) -> bool:
    return all(map(is_word, cells)) and not all(map(is_missing_mark, cells))


def _is_possible(reading: Reading, rim: Rim) -> bool:
    """Words are no costs, a label is not blank or there twice, and some costs must be left."""
    for is_labels, cells in zip(reading, (rim.top, rim.side), strict=True):
        if not is_labels and are_words(filled(cells)):
            return False
        if is_labels and not are_words(filled(cells)) and len({"", *cells}) <= len(cells):
            return False
    if (reading.has_header and not rim.side) or (reading.has_labels and not rim.top):
        return False
    if not any(reading):
        return not are_words([rim.corner]) or not rim.top + rim.side
    line = rim.top if reading.has_header else rim.side
    return all(reading) or (bool(rim.corner) and rim.corner not in line) or are_words(line)


def _weights(reading: Reading, rim: Rim) -> Iterator[int]:
    """Gives the weight of each piece of evidence for the reading."""
    corner, top, side, has_blank_diagonal = rim
    yield SLIGHT * (len(side) - reading.has_header == len(top) - reading.has_labels)
    if all(reading):
        yield HEADING * known.is_corner(corner)
        yield BLANK_CORNER * (not corner and not has_blank_diagonal)
        yield BLANK_CORNER * (not corner and (are_words(filled(top)) or are_words(side)))
        yield COUNTING * (top == side and len(top) > 1 and not is_number(corner))
        yield from map(_counting, (top, side))
    elif any(reading):
        line = [corner, *(top if reading.has_header else side)]
        yield _counting(line)
        yield SLIGHT * (not reading.has_header and are_words(line))
        yield SERIES * _is_series(line)


def _counting(cells: list[str]) -> int:
    if len(cells) < 2 or not all(cell.isdecimal() and len(cell) < 20 for cell in cells):
        return 0
    if any(int(after) != int(before) + 1 for before, after in pairwise(cells)):
        return 0
    return COUNTING if int(cells[0]) <= 1 or len(cells) > 2 else SLIGHT


def _is_series(cells: list[str]) -> bool:
    """Says whether they differ only in their digits, or end in one letter after another."""
    if len(cells) < 2 or not are_words(cells) or not all(cells):
        return False
    steps = (a[:-1] == b[:-1] and ord(b[-1]) == ord(a[-1]) + 1 for a, b in pairwise(cells))
    return len({re.sub(r"\d+", "0", cell) for cell in cells}) == 1 or all(steps)


def choose_reading(
    table: Table, rim: Rim, header: bool | None, labels: bool | None, remarks: Remarks
) -> Reading:
    """`header` and `labels` are what the user has said, if anything."""
    allowed = [
        x for x in READINGS if header in (None, x.has_header) and labels in (None, x.has_labels)
    ]
    possible = [each for each in allowed if _is_possible(each, rim)] or allowed[:1]
    weights = {each: sum(_weights(each, rim)) for each in possible}
    plain, best = possible[0], max(possible, key=weights.__getitem__)
    lead = weights[best] - weights[plain]
    if header is None and labels is None and _may_be_a_slip(rim, weights[best]):
        cause = f"{shown(rim.corner)} is not a number: mend it, or give {best.options} for {best}"
        raise table.error(0, 0, cause)
    if rim.is_all_numbers and lead >= DECISIVE and _is_one_too_many(table, rim):
        ways = " or ".join(f"{each.options} for {each}" for each in (best, plain))
        raise table.error(0, 0, f"this matrix has two readings: give {ways}")
    chosen = best if lead >= DECISIVE and not rim.is_all_numbers else plain
    is_sure = (lead >= SURE and not rim.has_blank_diagonal) or known.is_corner(rim.corner)
    for other in (each for each in possible if each != chosen):
        equal_sides, *rest = _weights(other, rim)
        is_squarer = equal_sides > next(_weights(chosen, rim)) and not table.is_array
        is_near = weights[other] > weights[chosen] - DECISIVE and (any(rest) or is_squarer)
        if is_near or (other == plain and not is_sure):
            remarks.warnings.append(f"read with {chosen}; for {other}, give {other.options}")
    return chosen


def _may_be_a_slip(rim: Rim, weight: int) -> bool:
    """One word among numbers may be a cost that was mistyped, and so it is not enough."""
    rest = filled(rim.top + rim.side)
    is_alone = are_words([rim.corner]) and bool(rest) and all(map(is_number, rest))
    return is_alone and (weight < DOUBTFUL or rim.corner[0].isdigit())


def _is_one_too_many(table: Table, rim: Rim) -> bool:
    """Numbers alone are costs, unless a CSV's 0, 1, 2... is a line too many for a square."""
    shorter, longer = sorted((len(rim.top), len(rim.side)))
    return table.separator in SIGNS and rim.corner in ("0", "1") and longer - 1 == shorter > 1


def rim_of(table: Table, first: list[str], places: list[int]) -> Rim:
    """`first` is the first row, with a cell for every column. `places` are the columns in use."""
    side = list(Block(table.from_row(1), places[:1]).texts())
    corner, top = first[places[0]], [first[place] for place in places[1:]]
    diagonal = (table.cell(k, place) for k, place in enumerate(places[: len(table)]))
    return Rim(corner, top, side, not corner and not any(diagonal))
