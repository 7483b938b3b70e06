"""Says what each column of an edge list is: by --columns, by its header, or by its place."""

from __future__ import annotations

from typing import NamedTuple

from mcmf_cli.errors import InputError, abridged, counted, printable
from mcmf_cli.formats.base import Remarks
from mcmf_cli.formats.tables import headings as known
from mcmf_cli.formats.tables.cells import WHITE_SPACE, CellError, Table, filled, shown, trimmed
from mcmf_cli.formats.tables.dialect import SIGNS
from mcmf_cli.formats.tables.frame import Frame, below_header, comments_above, header_row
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
from mcmf_cli.formats.tables.numbers import holds_digits, is_number, looks_like_number

USUAL = (TAIL, HEAD, CAPACITY, COST)  # the columns of a table that does not say
ROLES = (*ARC_ROLES, SUPPLY, DEMAND)
FEWEST = 3  # columns: two ends and a number
MOST_LISTED = 40  # columns, in one message
# A message lists the roles and never picks one, as a user would paste our guess.
_CHOICES = f"{known.LOWER}, {CAPACITY}, {COST} or {SKIP}"
BY_PLACE = f"give --columns with a role for each column, in order: {TAIL}, {HEAD}, {_CHOICES}"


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
        self.names_arcs = not set(ARC_ROLES).isdisjoint(self.by_heading.values())
        if self.names_arcs and self.in_order:
            raise InputError("--columns takes a role for each column, or `heading=role`, not both")
        roles = [x for x in (*self.in_order, *self.by_heading.values()) if x in ARC_ROLES]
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
        """Gives 0 unless the row is a header. Between spaces, a number makes the row an arc."""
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
        return header_row(table, self.roles_named)

    def ends_with_a_name(self, table: Table) -> bool:
        row = self.header_row(table)
        roles = self.in_order or (
            [] if row is None else [*map(self.role_of, trimmed(table.row(row)))]
        )
        return roles[-1:] in ([TAIL], [HEAD])

    def layout(self, table: Table, header: bool | None, remarks: Remarks) -> Layout:
        """`header` is whether the first row is one, if the user has said so."""
        if not len(table):
            raise InputError("the input has no arcs", 1)
        body, headings, line, is_row = self._frame(table, header, remarks)
        if not len(body):
            raise InputError("the input has no arcs", line)
        self.see([] if self.in_order else headings)
        is_named = {TAIL, HEAD}.issubset(self._places(headings))
        if self.in_order or not any(headings) or (header and not is_named and not self.names_arcs):
            layout = self._by_place(body, headings)
        else:
            layout = self._by_headings(body, headings, line, remarks)
        roles = sorted(layout.places, key=layout.places.__getitem__)
        where = f"header in line {line}" if any(headings) and not table.captions else "no header"
        remarks.notes.insert(0, f"{counted(len(body), 'arc')} as {','.join(roles)}; {where}")
        return layout._replace(header_line=line if is_row else 0)

    def _frame(self, table: Table, header: bool | None, remarks: Remarks) -> Frame:
        row, first = None if header is False else self.header_row(table), trimmed(table.row(0))
        if row is None and header:
            row = 0
        if row is None and header is None and (words := _row_of_words(table)) is not None:
            if not self.in_order and not table.captions:
                cause = f"none of {_listed(table.row(words))} says which columns are from and to"
                raise table.error(words, 0, f"{cause}: {BY_PLACE}")
            row = words if self.in_order else None
        if row is not None:
            return below_header(table, row, remarks)
        if header is None and len(table) > 1 and first == [str(k) for k in range(len(first))]:
            line = table.line_of(0)  # pandas numbers its columns so
            remarks.warnings.append(f"line {line} is read as an arc; for a header, give `--header`")
        if table.captions or self.in_order:
            return Frame(table, table.captions, table.line_of(0))
        return commented_header(table)

    def _by_place(self, body: Table, headings: list[str]) -> Layout:
        roles, first = self.in_order or list(USUAL), trimmed(body.row(0))
        is_even = body.width(0) == body.width(len(body) - 1)
        is_other_width = is_even and len(roles) not in (body.width(0), len(first))
        if not self.in_order and is_other_width:
            cause = f"there is no header, and this line has {counted(len(first), 'field')}"
            raise body.error(0, len(first) - 1, f"{cause}: {BY_PLACE}")
        places = {role: place for place, role in enumerate(roles) if role != SKIP}
        body.check_widths(len(roles), len(roles), f"an arc is `{' '.join(roles)}`")
        return Layout(body, places, headings)

    def _by_headings(self, body: Table, headings: list[str], line: int, remarks: Remarks) -> Layout:
        places = self._places(headings)
        least = max(places.values(), default=0) + 1
        others = [place for place in range(len(headings)) if place not in places.values()]
        if unknown := [k for k in others if not self._may_skip(body, headings, k, places)]:
            raise CellError(self._what_to_give(headings, unknown, places), line, unknown[0])
        for place in others:
            if body.separator == WHITE_SPACE and place >= least and holds_digits(body, place):
                least = place + 1  # else a missing cell would move this one into its place
        if not _suffice(places):
            raise InputError(
                f"none of {_listed(headings)} is a capacity or a cost: {BY_PLACE}", line
            )
        wanted = f"an arc is `{printable(' '.join(headings).strip()[:200])}`"
        body.check_widths(least, len(headings), wanted)
        remarks.skip_columns([headings[k] for k in others])
        return Layout(body, places, headings)

    def _may_skip(
        self, body: Table, headings: list[str], place: int, places: dict[str, int]
    ) -> bool:
        """A column with digits is skipped only if its whole heading is on our list."""
        heading, role = headings[place], known.role_of(headings[place])
        is_replaced = role in ARC_ROLES and role in self.by_heading.values()
        if self.role_of(heading) == SKIP or is_replaced:
            return True
        if _is_twice(headings, place, places):
            return False
        is_plain = known.is_identity(heading) or not (heading or place)
        is_plain |= known.is_measure(heading) and CAPACITY in places and COST in places
        return is_plain or not holds_digits(body, place)

    def _what_to_give(self, headings: list[str], unknown: list[int], places: dict[str, int]) -> str:
        heading, names = headings[unknown[0]], _listed([headings[k] for k in unknown])
        if _is_twice(headings, unknown[0], places):
            return f"the column {shown(heading)} is there twice"
        if not all(headings[k] for k in unknown):
            return f"a column has numbers and no heading: {BY_PLACE}"
        cause = "a column of numbers may be a bound, a supply or a cost"
        if self.role_of(heading) in (SUPPLY, DEMAND):
            cause = f"an arc has no {self.role_of(heading)}, so put that in a table for --supplies"
        return f"{cause}: give --columns HEADING=ROLE for each of {names}; a ROLE is {_CHOICES}"


def _listed(headings: list[str]) -> str:
    return abridged([shown(each) for each in filled(headings)], MOST_LISTED)


def _is_twice(headings: list[str], place: int, places: dict[str, int]) -> bool:
    other = places.get(known.role_of(headings[place]))
    return other is not None and known.words_in(headings[place]) == known.words_in(headings[other])


def _row_of_words(table: Table) -> int | None:
    """Gives the first row that is as wide as an arc, if it has no number: it is then a header."""
    rows = ((row, filled(cells)) for row, cells in enumerate(table.opening()))
    row, cells = next((each for each in rows if len(each[1]) >= FEWEST), (None, []))
    return None if any(map(looks_like_number, cells)) else row


def _suffice(roles: list[str] | dict[str, int]) -> bool:
    return TAIL in roles and HEAD in roles and (CAPACITY in roles or COST in roles)


def _role_given(word: str) -> str:
    role = known.role_of(word)
    if role in ROLES:
        return role
    if word.strip() in (SKIP, "-", "") or known.is_identity(word):
        return SKIP
    raise InputError(f"--columns: {shown(word)} is not one of {', '.join(ROLES)}, {SKIP}")


def commented_header(table: Table) -> Frame:
    """Gives the frame with the headings in a comment above the arcs, or with none."""
    width = len(trimmed(table.row(0)))
    for at, words in comments_above(table):
        roles = list(map(known.role_of, words))
        if TAIL not in roles or HEAD not in roles:
            continue
        if len(words) == width and all(known.role_of(x) or known.is_identity(x) for x in words):
            return Frame(table, words, table.line_at(at))
        sure = [known.role_of(x) if len(x) > 1 else "" for x in words]  # `w` may be either
        pairs = zip(sure, USUAL, strict=False)
        is_moved = len(words) == width and any(role not in ("", usual) for role, usual in pairs)
        if is_moved or [x for x in sure if x in (CAPACITY, COST)][:2] == [COST, CAPACITY]:
            cause = f"by this comment, the columns may not be {','.join(USUAL)}: {BY_PLACE}"
            raise InputError(cause, table.line_at(at))
    return Frame(table, [], table.line_of(0))
