"""The last row and column of a matrix, where they are totals, or supplies and demands."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from mcmf_cli.errors import InputError
from mcmf_cli.formats.base import Remarks
from mcmf_cli.formats.tables.cells import Block, Table
from mcmf_cli.formats.tables.headings import DEMAND, SUPPLY, TOTAL
from mcmf_cli.formats.tables.numbers import Numbers

FEWEST_TERMS = 2  # of a sum that is evidence


class Margins(NamedTuple):
    """The amounts of a transportation table."""

    of_rows: Sequence[int]
    of_columns: Sequence[int]
    rows_supply: bool  # or else the columns do


def _lines(body: Table, places: list[int]) -> list[Sequence[int]]:
    """Gives each row's numbers, in the same unit. What is no number counts as 0."""
    whole = Numbers(body, True).costs(places, lambda cell: not cell[-1:].isdigit()).whole
    return [whole[k : k + len(places)] for k in range(0, len(whole), len(places))]


def _are_sums(lines: Sequence[Sequence[int]]) -> bool:
    return all(sum(line[:-1]) == line[-1] for line in lines) and any(line[-1] for line in lines)


def margins_by_sums(
    body: Table, places: list[int], is_labelled: bool, remarks: Remarks
) -> tuple[int, str] | None:
    """Gives the place and the kind of a last column that only its numbers show to be a margin.

    That takes labels, and a last row that agrees. On less evidence it warns, and gives None.
    """
    if min(len(body), len(places)) <= FEWEST_TERMS:
        return None
    ends = [body.with_rows(body.firsts[k:][:2]) for k in (0, len(body) - 1)]
    try:  # two rows and two columns rule out nearly every matrix, in little time
        top, bottom = (_lines(each, places)[0] for each in ends)
        left, right = zip(*_lines(body, [places[0], places[-1]]), strict=True)
        across, down = _are_sums([top]), _are_sums([left])
        if across or down:
            rows = _lines(body, places)
            across = across and _are_sums(rows)
            down = down and _are_sums(list(zip(*rows, strict=True)))
    except InputError:
        return None
    is_open = not any(Block(ends[1], places[-1:]).spellings)
    is_balanced = sum(bottom[:-1]) == sum(right[:-1]) > 0 and right[-1] in (0, sum(right[:-1]))
    is_balanced &= is_labelled or tuple(bottom) != right  # or else it is just symmetric
    kind = TOTAL if across and down else SUPPLY if is_balanced and not across and not down else ""
    if kind and is_labelled and (right[-1] or is_open):
        return places[-1], kind
    if kind or across:
        roles = ",".join(
            ["label"] * (places[0] > 0) + ["cost"] * (len(places) - 1) + [kind or TOTAL]
        )
        remarks.warnings.append(f"read with no margins; for margins, give `--columns {roles}`")
    elif down:
        remarks.warnings.append("the last row is the sum of the others, and is read as costs")
    return None


def read_margins(
    body: Table, places: list[int], margin: tuple[int, str] | None, last_kind: str
) -> tuple[Table, Margins | None, str]:
    """Gives the rows of costs, the amounts if there are any, and what to say of them.

    `margin` is the place and the kind of the last column, and `last_kind` is the last row's.
    """
    place, kind = margin or (places[-1], "")
    if not kind and not last_kind:
        return body, None, ""
    last, upper = len(body) - 1, body.with_rows(body.firsts[:-1])
    if {kind, last_kind} <= {TOTAL, ""}:
        across = not kind or _are_sums(_lines(body, [*places, place]))
        down = len(body) > 1 and _are_sums(list(zip(*_lines(body, places), strict=True)))
        if across and (down or not last_kind):
            where = [f"line {body.line_of(last)}"] * down + [f"column {place + 1}"] * bool(kind)
            return upper if down else body, None, f"totals in {' and '.join(where)}"
        cause = "this total is not the sum of the costs: leave it out, or call it supply or demand"
        raise body.error(last if across else 0, place, cause)
    if not kind or not last or kind == last_kind:
        cause = f"a transportation table has a last column of {SUPPLY} and a last row of {DEMAND}"
        raise body.error(last, place, f"{cause}, or the other way round")
    bottom = Numbers(body.from_row(last), True)
    of_rows, of_columns = (
        Numbers(upper, True).amounts(place),
        [bottom.amounts(k)[0] for k in places],
    )
    if min(*of_rows, *of_columns) < 0:
        raise body.error(last, place, "a supply or a demand in a margin cannot be negative")
    rows_supply = kind == SUPPLY or (kind == TOTAL and last_kind == DEMAND)
    sides = f"column {place + 1}", f"line {body.line_of(last)}"
    said = "supplies in {} and demands in {}".format(*sides[:: 1 if rows_supply else -1])
    return upper, Margins(of_rows, of_columns, rows_supply), said
