"""The table that --supplies names: a vertex and an amount on each row."""

from __future__ import annotations

from functools import partial
from itertools import zip_longest

from mcmf_cli.errors import InputError, SuppliesError, abridged
from mcmf_cli.formats.base import Remarks
from mcmf_cli.formats.tables import dialect
from mcmf_cli.formats.tables import headings as known
from mcmf_cli.formats.tables.cells import Block, CellError, Table, filled, shown
from mcmf_cli.formats.tables.columns import Columns
from mcmf_cli.formats.tables.frame import Frame, below_header, header_row
from mcmf_cli.formats.tables.headings import DEMAND, SKIP, SUPPLY
from mcmf_cli.formats.tables.numbers import Numbers, holds_digits, is_number, looks_like_number
from mcmf_cli.formats.tables.options import TableOptions
from mcmf_cli.formats.tables.vertices import MOST_WARNINGS, Vertices, identity
from mcmf_cli.model import Column, column, zeros

USUAL = ["vertex", SUPPLY]  # the columns of a table with no header
NAME_HEADINGS = {"node", "vertex", "name", "id"}


def read_supplies(
    options: TableOptions, columns: Columns, vertices: Vertices, remarks: Remarks
) -> Column:
    """The amounts of several tables add up. A name that no arc has becomes a vertex."""
    supply, paths = zeros(0), options.supplies_files
    for k, data in enumerate(options.supplies):
        name = {"": "the supplies", "-": "stdin"}.get(path := paths[k] if paths else "", path)
        try:
            more = _read_table(data, columns, vertices, remarks)
            supply = column(map(sum, zip_longest(supply, more, fillvalue=0)))
        except OverflowError:
            raise SuppliesError(f"{name}: a vertex's amounts add up to more than 2^63-1") from None
        except InputError as error:
            placed = SuppliesError(error.cause, error.line)
            placed.args = (f"{name}: {error}",)
            raise placed from None
    counts = sum(b > 0 for b in supply), sum(b < 0 for b in supply)
    remarks.notes.append("{} of the vertices have a supply, and {} a demand".format(*counts))
    return supply


def _read_table(data: bytes, columns: Columns, vertices: Vertices, remarks: Remarks) -> Column:
    opening = dialect.find_opening(
        dialect.as_text(data), partial(_roles_named, columns), len(USUAL)
    )
    table = dialect.split_whole(opening)
    for at, name in dialect.commented_rows(table):
        if identity(name[1:]) not in vertices.numbers or name in vertices.numbers:
            cause = f"{shown(name)} may be a name: quote it, or put a space after the #"
            raise CellError(cause, table.line_at(at))
    body, headings, line, _ = _frame(table, columns, remarks)
    if not len(body):
        raise InputError("there are no supplies", line)
    columns.see(headings)
    places = _amount_places(list(map(columns.role_of, headings)), line)
    name_place = _name_place(body, headings, places, vertices)
    others = [k for k in range(len(headings)) if k not in (name_place, *places.values())]
    for place in others:
        heading = headings[place]
        is_plain = known.is_identity(heading) or not (heading or place)
        if not is_plain and columns.role_of(heading) != SKIP and holds_digits(body, place):
            cause = f"the column {shown(heading)} may be a bound, a supply or a cost"
            raise CellError(f"{cause}: if it is none, give --columns HEADING={SKIP}", line, place)
    least = len(headings) if not table.separator else max(name_place, *places.values()) + 1
    body.check_widths(least, len(headings), f"a row is {shown(' '.join(headings))}")
    amounts = _net_amounts(Numbers(body, headings is not USUAL), places)
    if sum(amounts) and len(places) == 1:
        _refuse_blanks(Block(body, [*places.values()]))
    skipped = filled([headings[place] for place in others])
    if skipped and (min(amounts, default=0) >= 0) != (max(amounts, default=0) <= 0):
        cause = f"all amounts have one sign, and the column {shown(skipped[0])} is not read"
        raise InputError(f"{cause}: give a demand a minus, or a column of its own", line)
    remarks.skip_columns(skipped, " of the supplies")
    return _by_vertex(Block(body, [name_place]), amounts, vertices, remarks)


def _roles_named(columns: Columns, cells: list[str], separator: str) -> int:
    if len(cells) < len(USUAL) or any(map(is_number, cells)):
        return 0
    return sum(columns.role_of(cell) in (SUPPLY, DEMAND) for cell in cells)


def _frame(table: Table, columns: Columns, remarks: Remarks) -> Frame:
    if not len(table):
        raise InputError("there are no supplies", 1)
    if (row := header_row(table, partial(_roles_named, columns))) is not None:
        return below_header(table, row, remarks)
    rows = table.opening()
    if not any(map(looks_like_number, rows[0][1:])) and len(filled(rows[0])) > 1:
        choices = " or ".join(shown(f"{rows[0][1]}={role}") for role in (SUPPLY, DEMAND))
        cause = f"{shown(rows[0][1])} is not an amount; if it is a heading, give --columns"
        raise table.error(0, 1, f"{cause} {choices}")
    for at in reversed([each for each in table.comments if each < table.begins[0]]):
        words = known.words_in(dialect.rest_of_line(table.data, at))
        if DEMAND in words and SUPPLY not in words:
            if len(words) > len(USUAL):
                cause = "by this comment, the amounts may be demands"
                raise InputError(f"{cause}: head them {SUPPLY} or {DEMAND}", table.line_at(at))
            return Frame(table, [USUAL[0], DEMAND], table.line_at(at))
    return Frame(table, USUAL, table.line_of(0))


def _amount_places(roles: list[str], line: int) -> dict[str, int]:
    places: dict[str, int] = {}
    for place, role in enumerate(roles):
        if role in (SUPPLY, DEMAND) and places.setdefault(role, place) != place:
            raise CellError(f"this is a second column for the {role}", line, place)
    if len(places) == len(roles):
        raise InputError("no column has the names of the vertices", line)
    return places


def _name_place(body: Table, headings: list[str], taken: dict[str, int], vertices: Vertices) -> int:
    """Gives the column headed so, or else that names most vertices. An index has no heading."""

    def merit(place: int) -> tuple[bool, int, bool]:
        is_headed_so = not NAME_HEADINGS.isdisjoint(known.words_in(headings[place]))
        names = {*map(identity, Block(body, [place]).spellings)}
        count = len(names & vertices.numbers.keys())
        return is_headed_so and count > 0, count, bool(headings[place])

    places = [place for place in range(len(headings)) if place not in taken.values()]
    return max(places, key=merit) if len(places) > 1 else places[0]


def _net_amounts(numbers: Numbers, places: dict[str, int]) -> list[int]:
    supply, demand = (
        numbers.amounts(places[role], blank=0) if role in places else zeros(len(numbers.table))
        for role in (SUPPLY, DEMAND)
    )
    for row, (given, taken) in enumerate(zip(supply, demand, strict=True)):
        if len(places) > 1 and min(given, taken) < 0:
            cause = "beside a column of supplies and one of demands, a minus may mean either"
            raise numbers.table.error(row, places[SUPPLY if given < 0 else DEMAND], cause)
    return [given - taken for given, taken in zip(supply, demand, strict=True)]


def _refuse_blanks(amounts: Block) -> None:
    if "" in amounts.spellings:
        cause = "a field is empty, and as 0 it leaves supplies that do not sum to 0"
        raise amounts.error_at_spelling(amounts.spellings.index(""), cause)


def _by_vertex(names: Block, amounts: list[int], vertices: Vertices, remarks: Remarks) -> Column:
    numbers, on_arcs = vertices.numbers, len(vertices.names)
    rows: dict[int, int] = {}
    for row, name in enumerate(names.texts()):
        if not name:
            raise names.error(row, "a field is empty")
        v = numbers.setdefault(identity(name), len(vertices.names))
        if v == len(vertices.names):
            vertices.names.append(name)
        if rows.setdefault(v, row) != row:
            line = names.table.line_of(rows[v])
            raise names.error(row, f"{shown(name)} already has an amount, on line {line}")
    supply = zeros(len(vertices.names))
    for v, row in rows.items():
        supply[v] = amounts[row]
    if strays := [shown(vertices.names[v]) for v in range(on_arcs, len(supply)) if supply[v]]:
        remarks.warnings.append(f"no arc has {abridged(strays, MOST_WARNINGS)}, of the supplies")
    return supply
