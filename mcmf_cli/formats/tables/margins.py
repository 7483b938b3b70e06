"""The last row and column of a matrix, where they are totals, or supplies and demands.

Small numbers add up by chance. So a margin that only the sums speak for always gets a warning.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from mcmf_cli.errors import InputError
from mcmf_cli.formats.base import Remarks
from mcmf_cli.formats.tables.cells import Table
from mcmf_cli.formats.tables.headings import COST, DEMAND, SKIP, SUPPLY, TOTAL
from mcmf_cli.formats.tables.numbers import Numbers, is_number

FEWEST_TERMS = 2  # of a sum that is evidence


class Margins(NamedTuple):
    """The amounts of a transportation table."""

    of_rows: Sequence[int]
    of_columns: Sequence[int]
    rows_supply: bool  # or else the columns do


class Named(NamedTuple):
    """What a word or an option says of the last column and the last row; "" is nothing."""

    column: str
    row: str
    is_given: bool  # whether an option says it of the column
    may_guess: bool  # whether the sums alone may make a margin
    labels_differ: bool  # whether they have two labels, as `Oferta` and `Demanda` are


def settle_margins(
    body: Table, places: list[int], named: Named, offer: Callable[[str], str], remarks: Remarks
) -> tuple[str, str]:
    """Gives the kinds of the last of these columns and of the last row; "" is no margin.

    `offer` gives the option with which the last column has a role.
    """
    column, row = named.column, named.row
    if column == COST:
        return "", row
    if column and row:
        return column, row
    if column == TOTAL and len(body) > 1 and _sums_down(body, places[:-1]):
        if not named.is_given:
            remarks.warnings.append(f"the last row is read as sums; for costs, give {offer(SKIP)}")
        return column, TOTAL
    if column in (SUPPLY, DEMAND) and not named.is_given:
        other = f"to leave out the last column, give {offer(SKIP)}"
        if not _has_room_for_amounts(body, places):
            cause = f"this column is a {column}, but no row is called {DEMAND} or {SUPPLY}"
            raise body.error(len(body) - 1, places[-1], f"{cause}; {other}")
        remarks.warnings.append(f"the last row is read as amounts, and not as costs; {other}")
    if column:
        return column, row
    try:
        kind, is_likely = _kind_by_sums(body, places, named.labels_differ)
        has_sums_below = len(body) > FEWEST_TERMS and _sums_down(body, places)
    except InputError:  # a cell such as `2,500` can be read only beside all the others
        return "", row
    if is_likely and named.may_guess and not row:
        taken = "by their sums alone, the last row and column are read as margins"
        remarks.warnings.append(f"{taken}; for costs, give {offer(COST)}")
        return kind, TOTAL if kind == TOTAL else DEMAND
    if kind:
        remarks.warnings.append(f"read with no margins; for margins, give {offer(kind)}")
    elif has_sums_below and not row:
        remarks.warnings.append("the last row is read as costs; if it is their sum, delete it")
    return "", row


def _lines(body: Table, places: list[int]) -> list[Sequence[int]]:
    """Gives each row's numbers, in the same unit. What is no number counts as 0."""
    whole = Numbers(body, False).costs(places, lambda cell: not _is_finite(cell)).whole
    return [whole[k : k + len(places)] for k in range(0, len(whole), len(places))]


def _is_finite(cell: str) -> bool:
    return cell[-1:].isdigit() and is_number(cell)


def _are_sums(lines: Sequence[Sequence[int]]) -> bool:
    """The last line ends in the corner, which may be left blank."""
    lines = lines if lines[-1][-1] else lines[:-1]
    return all(sum(line[:-1]) == line[-1] for line in lines) and any(line[-1] for line in lines)


def _sums_across(body: Table, places: list[int]) -> bool:
    """Says whether the last column is the sum of the others. One row nearly always rules it out."""
    (top,) = _lines(body.with_rows(body.firsts[:2]), places)
    return sum(top[:-1]) == top[-1] and _are_sums(_lines(body, places))


def _sums_down(body: Table, places: list[int]) -> bool:
    left = [line[0] for line in _lines(body, places[:1])]
    return sum(left[:-1]) == left[-1] and _are_sums(list(zip(*_lines(body, places), strict=True)))


def _last_lines(body: Table, places: list[int]) -> tuple[list[int], list[int], int]:
    """Gives the last row, the last column, and the corner where they meet."""
    *bottom, corner = _lines(body.from_row(len(body) - 1), places)[0]
    return bottom, [line[0] for line in _lines(body, places[-1:])][:-1], corner


def _has_room_for_amounts(body: Table, places: list[int]) -> bool:
    """Where the last row is amounts, the corner is empty, or is a total."""
    bottom, right, corner = _last_lines(body, places)
    return corner in (0, sum(bottom), sum(right))


def _kind_by_sums(body: Table, places: list[int], labels_differ: bool) -> tuple[str, bool]:
    """Gives what the numbers suggest for the last column, or "", and whether that is likely."""
    if min(len(body), len(places)) < FEWEST_TERMS:
        return "", False
    bottom, right, corner = _last_lines(body, places)
    has_terms = min(len(bottom), len(right)) >= FEWEST_TERMS
    is_blank = not body.cell(len(body) - 1, places[-1])
    is_balanced = has_terms and sum(bottom) == sum(right) > 0
    is_symmetric = bottom == right and _is_symmetric(body, places)
    if _has_one_diagonal(body, places):  # which explains the corner
        is_doubtful = is_blank and not is_symmetric and (is_balanced or labels_differ)
        return SUPPLY if is_doubtful else "", False
    if has_terms and _sums_across(body, places):
        return TOTAL, _sums_down(body, places) and (is_blank or corner != 0)
    if is_blank:
        return SUPPLY, is_balanced
    is_total = has_terms and corner != 0 and corner in (sum(bottom), sum(right))
    is_balanced = is_balanced and not is_symmetric
    return SUPPLY if is_total or (is_balanced and corner == 0) else "", is_balanced and is_total


def _has_one_diagonal(body: Table, places: list[int]) -> bool:
    """A table of distances has the same mark, such as a blank or 0, all down its diagonal."""
    marks = {body.cell(row, place) for row, place in enumerate(places[: len(body)])}
    return len(body) == len(places) and len(marks) == 1 and not re.search("[1-9]", marks.pop())


def _is_symmetric(body: Table, places: list[int]) -> bool:
    rows = list(map(tuple, _lines(body, places)))
    return rows == list(zip(*rows, strict=True))


def read_margins(
    body: Table, places: list[int], column: str, row: str
) -> tuple[Table, Margins | None, str]:
    """Gives the rows of costs, the amounts if there are any, and what to say of them."""
    last, place, upper = len(body) - 1, places[-1], body.with_rows(body.firsts[:-1])
    costs = places[:-1] if column else places
    sides = {f"line {body.line_of(last)}": row, f"column {place + 1}": column}
    if {column, row} <= {TOTAL, ""}:
        across = not column or _sums_across(body, places)
        if not across or (row and not _sums_down(body, costs)):
            cause = f"this is not the sum of the costs: delete it, or call it {SUPPLY} or {DEMAND}"
            raise body.error(last if across else 0, place, cause)
        where = " and ".join(side for side, kind in sides.items() if kind)
        return upper if row else body, None, where and f"totals in {where}"
    if not column or not last or column == row:
        cause = f"a transportation table has a last column of {SUPPLY} and a last row of {DEMAND}"
        raise body.error(last, place, f"{cause}, or the other way round")
    bottom = Numbers(body.from_row(last), True)
    of_rows, of_columns = Numbers(upper, True).amounts(place), [bottom.amounts(k)[0] for k in costs]
    if min(*of_rows, *of_columns) < 0:
        raise body.error(last, place, "a supply or a demand in a margin cannot be negative")
    rows_supply = column == SUPPLY or (column == TOTAL and row == DEMAND)
    demands, supplies = sides if rows_supply else reversed(sides)
    said = f"supplies in {supplies} and demands in {demands}"
    return upper, Margins(of_rows, of_columns, rows_supply), said
