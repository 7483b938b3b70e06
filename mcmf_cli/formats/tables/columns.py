"""Says what each column of an edge list is: by --columns, by its header, or by its place."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from mcmf_cli.errors import InputError, counted, printable
from mcmf_cli.formats.base import Remarks
from mcmf_cli.formats.tables import headings as known
from mcmf_cli.formats.tables.cells import WHITE_SPACE, CellError, Table, filled, shown, trimmed
from mcmf_cli.formats.tables.dialect import SIGNS, rest_of_line
from mcmf_cli.formats.tables.headings import (
    ARC_ROLES,
    CAPACITY,
    COST,
    DEMAND,
    HEAD,
    SKIP,
    SUPPLY,
    TAIL,
)
from mcmf_cli.formats.tables.numbers import holds_numbers, is_number, looks_like_number

USUAL = (TAIL, HEAD, CAPACITY, COST)  # the columns of a table that does not say
ROLES = (*ARC_ROLES, SUPPLY, DEMAND)
FEWEST = 3  # columns: two ends and a number
EXAMPLE = "from,to,lower,capacity,cost"


class Layout(NamedTuple):
    body: Table  # the rows of arcs
    places: dict[str, int]  # of each role
    headings: list[str]  # or none
    header_line: int = 0  # if they are a row of the table


class Columns:
    """`given` is --columns: a role for each column in order, or `heading=role` for some."""

    def __init__(self, given: tuple[str, ...] = ()) -> None:
        pairs = [each.rpartition("=") for each in given]
        self.by_heading = {x.strip().lower(): _role_given(role) for x, sign, role in pairs if sign}
        self.in_order = [_role_given(role) for _, sign, role in pairs if not sign]
        if self.by_heading and self.in_order:
            raise InputError("--columns takes a role for each column, or `heading=role`, not both")
        roles = [x for x in (*self.in_order, *self.by_heading.values()) if x != SKIP]
        if not {SUPPLY, DEMAND}.isdisjoint(self.in_order):
            raise InputError("--columns: an arc has no supply; give --supplies")
        if len({*roles}) < len(roles) or (self.in_order and not _suffice(roles)):
            raise InputError("--columns needs from, to, and capacity or cost, and no role twice")
        self.width = len(self.in_order or USUAL)
        self.unseen = {*self.by_heading}  # in any header so far

    def role_of(self, heading: str) -> str:
        return self.by_heading.get(heading.lower()) or known.role_of(heading)

    def see(self, headings: list[str]) -> None:
        self.unseen -= {each.lower() for each in headings}

    def refuse_unseen(self) -> None:
        if self.unseen:
            raise InputError(f"--columns: no column is headed {shown(min(self.unseen))}")

    def roles_named(self, cells: list[str], separator: str) -> int:
        """0 unless the row is a header. Where spaces separate, a row with a number is an arc."""
        if len(cells) < FEWEST or self._is_arc(cells, separator):
            return 0
        if separator == WHITE_SPACE and any(cell.endswith(SIGNS) for cell in cells):
            return 0
        places = self._places(cells)
        return len(places) if TAIL in places and HEAD in places else 0

    def _is_arc(self, cells: list[str], separator: str) -> bool:
        numbers = sum(map(is_number, cells))
        return numbers > 0 and (separator == WHITE_SPACE or not _suffice(self._places(cells)))

    def _places(self, headings: list[str]) -> dict[str, int]:
        claims = []
        for place, heading in enumerate(headings):
            given = self.by_heading.get(heading.lower())
            role, rank = (given, -1) if given else known.role_and_rank(heading)
            claims.append((rank, place, role))
        return {role: place for _, place, role in sorted(claims, reverse=True) if role in ARC_ROLES}

    def header_row(self, table: Table) -> int | None:
        counts = [self.roles_named(cells, table.separator) for cells in table.opening()]
        return counts.index(max(counts)) if any(counts) else None

    def layout(self, table: Table, remarks: Remarks) -> Layout:
        row = self.header_row(table)
        if row is None and self.in_order and len(table) and _is_all_words(table.row(0)):
            row = 0
        if row is not None:
            headings, line = trimmed(table.row(row)), table.line_of(row)
            body = below_header(table, row, remarks)
        elif table.captions or self.in_order or not len(table):
            headings, line, body = table.captions, table.line_of(0) if len(table) else 1, table
        else:
            (headings, line), body = _commented_header(table), table
        if not len(body):
            raise InputError("the input has no arcs", line)
        self.see(headings)
        if self.in_order or not any(headings):
            layout = self._by_place(body, headings)
        else:
            layout = self._by_headings(body, headings, line, remarks)
        return layout._replace(header_line=0 if row is None else line)

    def _by_place(self, body: Table, headings: list[str]) -> Layout:
        roles, first = self.in_order or list(USUAL), trimmed(body.row(0))
        if not self.in_order and _is_all_words(first):
            cause = "these headings do not say which columns are from and to"
            raise body.error(0, 0, f"{cause}: give --columns, such as {','.join(USUAL)}")
        is_other_width = body.width(0) == body.width(len(body) - 1) != len(roles) != len(first)
        if not self.in_order and is_other_width:
            example = "from,to,cost or from,to,capacity" if len(first) < len(roles) else EXAMPLE
            cause = f"there is no header, and this line has {counted(len(first), 'field')}"
            raise body.error(0, len(first) - 1, f"{cause}: give --columns, such as {example}")
        places = {role: place for place, role in enumerate(roles) if role != SKIP}
        body.check_widths(len(roles), len(roles), f"an arc is `{' '.join(roles)}`")
        return Layout(body, places, headings)

    def _by_headings(self, body: Table, headings: list[str], line: int, remarks: Remarks) -> Layout:
        places = self._places(headings)
        least = max(places.values(), default=0) + 1
        others = [place for place in range(len(headings)) if place not in places.values()]
        for place in others:
            if cause := self._why_not_to_skip(body, headings, place, places):
                raise CellError(cause, line, place)
            if body.separator == WHITE_SPACE and place >= least and holds_numbers(body, place):
                least = place + 1  # else a missing cell would move this one into its place
        if not _suffice(places):
            raise InputError("give --columns, to say which are from, to, capacity and cost", line)
        wanted = f"an arc is `{printable(' '.join(headings).strip()[:200])}`"
        body.check_widths(least, len(headings), wanted)
        remarks.notes += [
            f"the column {shown(headings[k])} is not read" for k in others if headings[k]
        ]
        return Layout(body, places, headings)

    def _why_not_to_skip(
        self, body: Table, headings: list[str], place: int, places: dict[str, int]
    ) -> str:
        heading, role = headings[place], known.role_of(headings[place])
        is_replaced = role in ARC_ROLES and role in self.by_heading.values()
        if self.role_of(heading) == SKIP or is_replaced:
            return ""
        name = f"the column {shown(heading)}"
        if role in places and known.words_in(heading) == known.words_in(headings[places[role]]):
            return f"{name} is there twice"
        is_plain = known.is_identity(heading) or role in (TAIL, HEAD) or not (heading or place)
        is_plain |= known.is_measure(heading) and CAPACITY in places and COST in places
        if is_plain or not holds_numbers(body, place):
            return ""
        if self.by_heading.get(heading.lower(), heading.lower()) in (SUPPLY, DEMAND):
            choice = shown(f"{heading}={SKIP}")
            return f"{name} is not an arc's: give --supplies, or --columns {choice}"
        if not heading:
            return f"this column has numbers and no heading: give --columns, such as {EXAMPLE}"
        likely = next((each for each in (COST, CAPACITY) if each not in places), known.LOWER)
        choices = f"{shown(f'{heading}={role if role in ARC_ROLES else likely}')}"
        choices += f" or {shown(f'{heading}={SKIP}')}"
        return f"{name} may be a bound, a supply or a cost: give --columns, such as {choices}"


def _is_all_words(cells: list[str]) -> bool:
    return len(filled(cells)) >= FEWEST and not any(map(looks_like_number, cells))


def _suffice(roles: list[str] | dict[str, int]) -> bool:
    return TAIL in roles and HEAD in roles and (CAPACITY in roles or COST in roles)


def _role_given(word: str) -> str:
    role = known.role_of(word)
    if role in ROLES:
        return role
    if word.strip() in (SKIP, "-", "") or known.is_identity(word):
        return SKIP
    raise InputError(f"--columns: {shown(word)} is not one of {', '.join(ROLES)}, {SKIP}")


def below_header(table: Table, row: int, remarks: Remarks) -> Table:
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
    return table.from_row(below)


def _commented_header(table: Table) -> tuple[list[str], int]:
    """The headings in a comment above the arcs, or none; and their line."""
    width = len(trimmed(table.row(0)))
    for at, words in _comments_above(table):
        roles = list(map(known.role_of, words))
        if TAIL not in roles or HEAD not in roles:
            continue
        if len(words) == width and all(known.role_of(x) or known.is_identity(x) for x in words):
            return words, table.line_at(at)
        sure = [known.role_of(x) if len(x) > 1 else "" for x in words]  # `w` may be either
        pairs = zip(sure, USUAL, strict=False)
        is_moved = len(words) == width and any(role not in ("", usual) for role, usual in pairs)
        if is_moved or [x for x in sure if x in (CAPACITY, COST)][:2] == [COST, CAPACITY]:
            cause = f"by this comment, the columns may not be {','.join(USUAL)}: give --columns"
            raise InputError(cause, table.line_at(at))
    return [], table.line_of(0)


def _comments_above(table: Table) -> Iterator[tuple[int, list[str]]]:
    """The nearest first, as its offset and its words, less a lead such as `Format:`."""
    for at in reversed([each for each in table.comments if each < table.begins[0]]):
        text = rest_of_line(table.data, at).lstrip("#").rpartition(":")[2]
        parts = re.split(r"[,;|\t]", text) if re.search(r"[,;|\t]", text) else text.split()
        words = filled([part.strip("<>() ") for part in parts])
        is_prose = any(" " in word and not known.role_of(word) for word in words)
        yield at, re.findall(r"\w+", text) if is_prose else words
