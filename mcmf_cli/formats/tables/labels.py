"""Finds a matrix's labels and margins: which rows and columns are costs, and what the rest are."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from mcmf_cli.errors import InputError
from mcmf_cli.formats.base import Remarks
from mcmf_cli.formats.tables import headings as known
from mcmf_cli.formats.tables.cells import WHITE_SPACE, Block, Table, filled, shown
from mcmf_cli.formats.tables.columns import USUAL
from mcmf_cli.formats.tables.headings import COST, DEMAND, SKIP, SUPPLY, TOTAL
from mcmf_cli.formats.tables.margins import Margins, Named, read_margins, settle_margins
from mcmf_cli.formats.tables.numbers import holds_digits, is_missing_mark, is_number
from mcmf_cli.formats.tables.options import TableOptions
from mcmf_cli.formats.tables.readings import are_words, choose_reading, option_for, rim_of

LABEL = "label"
ROLES = (LABEL, COST, SKIP, SUPPLY, DEMAND, TOTAL)
MARGINS = (SUPPLY, DEMAND, TOTAL)


class Matrix(NamedTuple):
    body: Table  # the rows of costs
    places: list[int]  # the columns of costs
    row_labels: list[str]  # or none
    column_labels: list[str]  # or none
    margins: Margins | None = None
    said: str = "no labels"


def find_matrix(table: Table, options: TableOptions, remarks: Remarks) -> Matrix:
    left, right = _extent(table)
    first, header = [*table.row(0), *[""] * right][:right], options.header
    if header is not False and _is_one_short(table, right):
        first, header = ["", *first[:-1]], True
    roles = _roles_given(options.columns, first, range(left, right))
    given = set(roles)
    is_said = roles.get(left, LABEL) != SKIP and (left in roles or LABEL in roles.values())
    if header is None and any("=" in each for each in options.columns):
        header = True
    places = [k for k in range(left, right) if roles.get(k) not in (SKIP, *MARGINS)]
    if not places:
        raise table.error(0, left, "the matrix has no column of costs")
    if left:
        remarks.notes.append("the blank columns on the left are no part of the matrix")
    if len(places) > 2 and places[-1] not in roles and (kind := known.margin_of(first[places[-1]])):
        roles[places.pop()] = kind
        header = True if header is None else header  # as the margin has its heading
    inner = _above_a_margin(table, places[0], roles)
    words = [] if options.columns else _later_words(inner, first, places)
    rim = rim_of(inner, first, [k for k in places if k not in words])
    labels = roles.get(places[0]) == LABEL if is_said else None
    if labels is None and len(inner) < len(table):  # a margin has its label
        labels = True
    reading = choose_reading(table, rim, header, labels, remarks)
    if reading.has_labels:
        roles[places[0]] = LABEL
    if reading.has_header:
        for place in words:
            # Of several columns of labels, the first with words counts, unless its place is taken.
            labelling = (k for k, role in roles.items() if role == LABEL)
            has_words = any(are_words(_cells(table, k)) for k in labelling)
            is_label = not has_words and known.is_corner(first[place])
            roles = {k: SKIP if is_label and role == LABEL else role for k, role in roles.items()}
            roles[place] = LABEL if is_label else SKIP
    skipped = [first[k] for k, role in roles.items() if role == SKIP and not options.columns]
    remarks.skip_columns(skipped)
    headings = first if reading.has_header else []
    return _framed(table, headings, roles, given, range(left, right), remarks)


def _cells(table: Table, place: int) -> list[str]:
    """Gives those below the first row."""
    return list(Block(table.from_row(1), [place]).texts())


def _is_one_short(table: Table, width: int) -> bool:
    """R and pandas write no heading over the labels."""
    first = table.row(0)
    if len(table) < 2 or len(first) != width - 1:
        return False
    is_counting = len(first) > 1 and first == [str(k) for k in range(len(first))]
    is_headed = table.separator == WHITE_SPACE or not known.is_corner(first[0])
    return is_counting or (are_words(filled(first)) and is_headed)


def _above_a_margin(table: Table, label_place: int, roles: dict[int, str]) -> Table:
    """Gives the table without a last row that its label, or a column of amounts, makes a margin."""
    is_named = known.margin_of(table.cell(len(table) - 1, label_place))
    has_amounts = not {SUPPLY, DEMAND}.isdisjoint(roles.values())
    is_margin = len(table) > 1 and (is_named or has_amounts)
    return table.with_rows(table.firsts[:-1]) if is_margin else table


def _later_words(table: Table, first: list[str], places: list[int]) -> list[int]:
    """Gives the columns after the first that have a heading, and words: labels or remarks."""

    def is_words(place: int) -> bool:
        cells = filled(_cells(table, place))
        is_plain = known.is_corner(first[place]) or not holds_digits(table.from_row(1), place)
        return are_words(cells) and is_plain and not any(map(is_missing_mark, cells))

    second = table.row(1) if len(table) > 1 else []
    likely = (k for k in places[1:] if k < len(second) and second[k] and not is_number(second[k]))
    return [place for place in likely if are_words([first[place]]) and is_words(place)]


def _framed(
    table: Table,
    headings: list[str],
    roles: dict[int, str],
    given: set[int],
    extent: range,
    remarks: Remarks,
) -> Matrix:
    """Takes the labels and the margins off, once the first row and column are known.

    `given` has the columns whose roles come from an option.
    """
    body = table.from_row(bool(headings))
    places = [k for k in extent if roles.get(k, COST) == COST]
    if not places:
        raise table.error(0, extent.start, "the matrix has no column of costs")
    label = next((k for k, role in roles.items() if role == LABEL), None)
    rows = [] if label is None else list(Block(body, [label]).texts())
    body.with_rows(body.firsts[:-1]).check_widths(
        extent.stop, extent.stop, f"a row has {extent.stop} fields"
    )
    margin = next((k for k, role in roles.items() if role in MARGINS), None)
    places += [] if margin is None else [margin]
    row_kind = known.margin_of(rows[-1]) if len(rows) > 1 else ""
    may_guess = bool(headings and rows and not given)
    differ = bool(headings and rows) and headings[places[-1]] != rows[-1]
    named = Named(roles.get(places[-1], ""), row_kind, places[-1] in given, may_guess, differ)

    def offer(role: str) -> str:
        offered = {**roles, places[-1]: role}
        return option_for(bool(headings), (offered.get(k, COST) for k in extent))

    column_kind, row_kind = settle_margins(body, places, named, offer, remarks)
    body, margins, said = read_margins(body, places, column_kind, row_kind)
    places = places[:-1] if column_kind else places
    body.check_widths(extent.stop, extent.stop, f"a row has {extent.stop} fields")
    rows, columns = rows[: len(body)], [headings[k] for k in places] if headings else []
    for row, fault in _faults(rows):
        as_arcs = "; for a list of arcs, give --format edges" if len(extent) <= len(USUAL) else ""
        raise body.error(row, label or 0, fault + as_arcs)
    for k, fault in _faults(columns):
        raise table.error(0, places[k], fault)
    where = [f"line {table.line_of(0)}"] if headings else []
    where += [] if label is None else [f"column {label + 1}"]
    labels = f"labels in {' and '.join(where)}" if where else "no labels"
    return Matrix(body, places, rows, columns, margins, "; ".join(filled([labels, said])))


def _extent(table: Table) -> tuple[int, int]:
    """Gives the columns between the blank ones at either side. Two rows give the width."""
    right = max(table.width(row) for row in range(min(len(table), 2)))

    def is_blank(place: int) -> bool:
        return not any(Block(table, [place]).spellings)

    left = next((place for place in range(right) if not is_blank(place)), 0)
    while right > left + 1 and is_blank(right - 1):
        right -= 1
    return left, right


def _roles_given(given: tuple[str, ...], headings: list[str], extent: range) -> dict[int, str]:
    """--columns gives them in order, where the last stands for all the rest too; or by heading."""
    roles: dict[int, str] = {}
    for place, each in enumerate(given, extent.start):
        heading, sign, role = (part.strip().lower() for part in each.rpartition("="))
        role = SKIP if role == "-" else role
        if role not in ROLES:
            raise InputError(f"--columns: {shown(role)} is not one of {', '.join(ROLES)}")
        if sign and heading in (lowered := [x.lower() for x in headings]):
            roles[lowered.index(heading)] = role
        elif sign or place not in extent:
            raise InputError(f"--columns: the matrix has no column for {shown(each)}")
        else:
            roles |= dict.fromkeys(range(place, extent.stop), role)
    if given and given[-1].strip().lower() == COST and len(given) < len(extent):
        del roles[extent[-1]]  # which may still turn out to be a margin
    if [*roles.values()].count(LABEL) > 1:
        raise InputError(f"--columns needs one {LABEL} at most, as in {LABEL},{COST}")
    if sum(role in MARGINS for role in roles.values()) > 1:
        raise InputError(f"--columns needs one of {', '.join(MARGINS)} at most")
    return roles


def _faults(labels: list[str]) -> Iterator[tuple[int, str]]:
    seen = set()
    for k, label in enumerate(labels):
        if not label:
            yield k, "a label is missing"
        elif label in seen:
            yield k, f"the label {shown(label)} is there twice"
        elif known.margin_of(label):
            cause = "is a margin, so it must be the last row or column, and the only one"
            yield k, f"{shown(label)} {cause}"
        seen.add(label)
