"""Tells a matrix's titles and labels from its costs, or refuses where a line could be either."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from mcmf_cli.errors import InputError
from mcmf_cli.formats.base import Remarks
from mcmf_cli.formats.tables import headings as known
from mcmf_cli.formats.tables.cells import WHITE_SPACE, Block, Table, filled, shown, trimmed
from mcmf_cli.formats.tables.numbers import is_missing_mark, is_number
from mcmf_cli.formats.tables.shapes import shapes_of

LABEL, COST, SKIP = "label", known.COST, known.SKIP
_CORNERS = {*"worker job task agent person employee machine student item from cost".split()}
_TITLES = {*"sample input case test example matrix cost table data problem instance".split()}
_MARGINS = {*"total sum supply demand capacity".split()}
_SAY_WHICH = f"give --columns {LABEL},{COST} or --columns {COST}"


class Frame(NamedTuple):
    body: Table  # the rows of costs
    places: list[int]  # the columns of costs
    row_labels: list[str]  # or none
    column_labels: list[str]  # or none


def _is_word(cell: str) -> bool:
    """Or a code, such as `21-111`."""
    is_code = bool(re.fullmatch(r"\d+([-_:]\d+)+", cell))
    return is_code or (not is_number(cell) and any(x.isalpha() or x > "\x7f" for x in cell))


def _are_words(cells: list[str]) -> bool:
    return all(map(_is_word, cells)) and not all(map(is_missing_mark, cells))


def _counts(cells: list[str]) -> bool:
    """Whether they are 0, 1, 2... or 1, 2, 3..."""
    return any(cells == [str(k + first) for k in range(len(cells))] for first in (0, 1))


def _are_alike(one: str, other: str) -> bool:
    """As labels of one side are: `a` and `b`, or `job9` and `job10`."""
    return len(one) == len(other) or re.sub(r"\d", "", one) == re.sub(r"\d", "", other)


def _is_corner(cell: str) -> bool:
    """Whether it heads a column of labels."""
    words = known.words_in(cell)
    names_sides = bool(words) and _CORNERS.issuperset(words)
    return names_sides or (known.is_identity(cell) and len(cell) > 1) or "\\" in cell or cell == "#"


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
    if not _is_word(cells[0]) and not cells[0].isalpha():  # a title may begin with `inf`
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
        return says_so and numbers == 1 and not _is_word(below[0])
    if last_width - 1 <= len(cells) <= last_width and not numbers:
        return says_so and not _is_word(below[0]) and (leads_on or not _is_corner(cells[0]))
    return (2 * numbers <= len(cells) and _is_word(cells[0])) or says_so


def _begins_with_counts(table: Table) -> bool:
    """With N or `rows cols`: a line that is too short for a row, or that the rest agrees with."""
    first = table.row(0)
    if len(first) > 2 or not all(map(str.isdigit, first)):
        return False
    return len(first) < table.width(len(table) - 1) or any(x.header_size for x in shapes_of(table))


def find_frame(table: Table, given: tuple[str, ...], remarks: Remarks) -> Frame:
    """`given` is --columns."""
    left, right = _extent(table)
    first = [*table.row(0), *[""] * right][left:right]
    is_short = table.separator == WHITE_SPACE and table.width(0) == right - 1  # as pandas prints
    if is_short and len(table) > 1 and _are_words(filled(first)):
        first = ["", *first[:-1]]
    side = list(Block(table.from_row(1), [left]).texts())
    has_header = _has_header(table, first, side, given)
    body = table.from_row(has_header)
    body.check_widths(right, right, f"a row has {right} fields")
    side = side if has_header else [first[0], *side]
    roles = _roles_given(given, first if has_header else [], right - left)
    if has_header and not given:
        _mark_words(body, left, first, roles, remarks)
    is_said = bool(given) and (
        "=" not in given[0] or f"{first[0]}={COST}".lower() in map(str.lower, given)
    )
    is_open = not is_said and roles[0] == COST and LABEL not in roles
    if is_open and _has_row_labels(body, first, side, has_header):
        roles[0] = LABEL
    places = [left + k for k, role in enumerate(roles) if role == COST]
    if not places:
        raise table.error(0, left, "the matrix has no column of costs")
    rows = list(Block(body, [left + roles.index(LABEL)]).texts()) if LABEL in roles else []
    columns = [first[place - left] for place in places] if has_header else []
    for row, fault in _faults(rows):
        raise body.error(row, left + roles.index(LABEL), fault)
    for k, fault in _faults(columns):
        raise table.error(0, places[k], fault)
    if left:
        remarks.notes.append("the blank columns on the left are no part of the matrix")
    return Frame(body, places, rows, columns)


def _mark_words(
    body: Table, left: int, headings: list[str], roles: list[str], remarks: Remarks
) -> None:
    """A later column of words has the labels, if it is headed so; or else it is a remark."""

    def is_text(cell: str) -> bool:
        return cell[:1].isalpha() and not re.search(r"\d", cell) and not is_number(cell)

    has_labels = _are_words(list(Block(body, [left]).texts()))
    for k, cell in enumerate(body.row(0)[left : left + len(roles)]):
        if k == 0 or not _is_word(cell):
            continue
        cells = filled(Block(body, [left + k]).spellings)
        if has_labels and all(map(is_text, cells)) and not any(map(is_missing_mark, cells)):
            roles[k] = SKIP
            remarks.notes.append(f"the column {shown(headings[k])} is not read")
        elif not has_labels and _is_corner(headings[k]) and _are_words(cells):
            roles[k], has_labels = LABEL, True


def _extent(table: Table) -> tuple[int, int]:
    """The columns between the blank ones at either side. The first two rows give the width."""
    right = max(table.width(row) for row in range(min(len(table), 2)))

    def is_blank(place: int) -> bool:
        return not any(Block(table, [place]).spellings)

    left = next((place for place in range(right) if not is_blank(place)), 0)
    while right > left + 1 and is_blank(right - 1):
        right -= 1
    return left, right


def _has_header(table: Table, first: list[str], side: list[str], given: tuple[str, ...]) -> bool:
    corner, rest = first[0], first[1:]
    if len(table) == 1:
        return False
    is_labelled = LABEL in given or _are_words(side)
    if filled(rest) and not any(map(is_number, first)) and _are_words(filled(rest)):
        return True
    if not rest or (given and LABEL not in given):
        return not rest and _are_words(first) and not is_labelled
    if _is_corner(corner) or (not corner and (is_labelled or (_counts(rest) and _counts(side)))):
        return not (corner and _are_alike(corner, side[0]) and is_labelled)
    is_square_below = len(side) == len(rest) if is_labelled else len(side) == len(first)
    if is_labelled:
        could_head = _counts(rest) and not _are_alike(corner, side[0])
    else:
        could_head = (
            _counts(first) and len(first) > 2 and table.separator not in ("\t", WHITE_SPACE)
        )
    if could_head and is_square_below and not given:
        cause = "this line may be labels or costs: label the columns with words, or give --columns"
        raise table.error(0, 0, cause)
    return False


def _has_row_labels(body: Table, first: list[str], side: list[str], has_header: bool) -> bool:
    corner, width = first[0], len(first)
    if width == 1 or _are_words(side):
        return width > 1
    if has_header and (_is_corner(corner) or (not corner and body.separator != WHITE_SPACE)):
        return True
    if has_header and not corner and _counts(side):
        return True
    if has_header:
        could_be_ids = len({*side}) == len(side) != width and all(map(str.isdigit, side))
        is_odd_one = not _are_alike(corner, first[1]) and (_counts(side) or len(side) == width - 1)
        is_doubtful = not corner or (could_be_ids and is_odd_one)
    elif not corner:
        diagonal = (trimmed(body.row(k))[k : k + 1] for k in range(len(body)))
        is_doubtful = first == side or len(side) != width or any(x and x[0] for x in diagonal)
    else:
        is_spreadsheet = body.separator not in ("\t", WHITE_SPACE)
        is_doubtful = is_spreadsheet and _counts(side) and len(side) == width - 1 > 2
    if is_doubtful:
        raise body.error(0, 0, f"the first column may be labels or costs: {_SAY_WHICH}")
    return False


def _roles_given(given: tuple[str, ...], headings: list[str], width: int) -> list[str]:
    """In order, where the last stands for all the rest too; or by heading."""
    roles = [COST] * width
    for place, each in enumerate(given):
        heading, sign, role = (part.strip().lower() for part in each.rpartition("="))
        role = SKIP if role == "-" else role
        if role not in (LABEL, COST, SKIP):
            raise InputError(f"--columns: {shown(role)} is not one of {LABEL}, {COST}, {SKIP}")
        if sign and heading in (lowered := [x.lower() for x in headings]):
            roles[lowered.index(heading)] = role
        elif sign or place >= width:
            raise InputError(f"--columns: the matrix has no column for {shown(each)}")
        else:
            roles[place:] = [role] * (width - place)
    if roles.count(LABEL) > 1:
        raise InputError(f"--columns needs one {LABEL} at most, as in {LABEL},{COST}")
    return roles


def _faults(labels: list[str]) -> Iterator[tuple[int, str]]:
    seen = set()
    for k, label in enumerate(labels):
        if not label:
            yield k, "a label is missing"
        elif label in seen:
            yield k, f"the label {shown(label)} is there twice"
        elif (words := known.words_in(label)) and _MARGINS.issuperset(words):
            cause = "is no part of an assignment: leave it out, or write arcs and --supplies"
            yield k, f"{shown(label)} {cause}"
        seen.add(label)
