"""A random table in a random dialect is read back; spoilt, it is refused or read as spoilt."""

import re
from decimal import Decimal
from typing import NamedTuple

from hypothesis import given
from hypothesis import strategies as st
from support import more_examples

from mcmf_cli import formats
from mcmf_cli.errors import InputError
from mcmf_cli.formats.assignment import shape_of
from mcmf_cli.formats.tables.options import TableOptions

NAMES = ["S", "T", "a", "7", "12", "New York", "Hull, East", 'the "hub"', "工場", "#9", "p;q"]
HEADINGS = {
    "from": ["from", "Source", "tail", "origin_id"],
    "to": ["to", "Target", "head", "destination_id"],
    "lower": ["lower", "lb", "min_flow", "Required"],
    "capacity": ["capacity", "Cap", "upper", "max_flow"],
    "cost": ["cost", "Weight", "unit_cost", "price"],
    "id": ["id", "edge_id"],
    "note": ["note", "geometry"],
}
SPOILT = ["", "x", "#N/A", "NaN", "-", "?", "7", "2.5", "1e3", "1 2", "3O", "1,000", "=A1", "$5"]


def a_cost(dice):
    return Decimal(dice.choice([dice.randint(-999, 999), dice.randint(-9, 9)])).scaleb(
        -dice.randint(0, 2)
    )


def by_dice(make):
    """A draw from hypothesis for each cell would take far longer than reading the table."""
    return st.randoms(use_true_random=True).map(make)


class Dialect(NamedTuple):
    separator: str
    quotes_all: bool
    padding: str
    has_trailing_separator: bool
    line_end: str
    encoding: str
    lead: str
    has_decimal_comma: bool

    def cell(self, value):
        text = str(value)
        if isinstance(value, Decimal) and self.has_decimal_comma and self.separator == ";":
            text = text.replace(".", ",")
        if self.quotes_all or re.search(f'["#{self.separator}]', text):
            return '"' + text.replace('"', '""') + '"'
        return text

    def written(self, rows):
        return [[self.cell(value) for value in row] for row in rows]

    def saved(self, cells):
        end = self.separator * self.has_trailing_separator + self.line_end
        lines = "".join((self.separator + self.padding).join(row) + end for row in cells)
        return (self.lead.replace("\n", self.line_end) + lines).encode(self.encoding)


def a_dialect(dice):
    choices = (
        ",;\t |",
        [False, True],
        ["", "", " "],
        [False, True],
        ["\n", "\r\n", "\r"],
        ["utf-8", "utf-8-sig", "utf-16"],
        ["", "\n", "# my model\n"],
        [False, True],
    )
    return Dialect(*map(dice.choice, choices))


def an_arc(dice):
    return {
        "from": dice.choice(NAMES),
        "to": dice.choice(NAMES),
        "lower": dice.randint(0, 3),
        "capacity": dice.choice([3, dice.randint(3, 5000), "inf"]),
        "cost": a_cost(dice),
        "id": dice.randint(0, 99),
        "note": dice.choice(["dear", "a, b", "5 km"]),
    }


def an_edge_list(dice):
    """(roles, headings or None, rows). The last row keeps S and T in the table."""
    roles, headings = ["from", "to", "capacity", "cost"], None
    if dice.choice([False, True]):
        roles += dice.sample(["lower", "id", "note"], dice.randint(0, 3))
        dice.shuffle(roles)
        headings = [dice.choice(HEADINGS[role]) for role in roles]
    arcs = [an_arc(dice) for _ in range(dice.randint(2, 5))]
    arcs[-1].update({"from": "S", "to": "T"})
    return roles, headings, [[each[role] for role in roles] for each in arcs]


dialects, edge_lists = by_dice(a_dialect), by_dice(an_edge_list)


def arcs_meant(roles, rows):
    """Or None, where a cell means nothing."""
    arcs = []
    for row in rows:
        cells = {"lower": 0, **dict(zip(roles, row, strict=True))}
        try:
            upper = None if cells["capacity"] == "inf" else Decimal(cells["capacity"])
            numbers = Decimal(cells["lower"] or 0), upper, Decimal(cells["cost"])
        except ArithmeticError:
            return None
        arcs.append((cells["from"], cells["to"], *numbers))
    return arcs


def arcs_read(data):
    problem = formats.read(data, "edges", options=TableOptions(("S",), ("T",)))[0]
    return [
        (
            problem.names[s],
            problem.names[t],
            low,
            high if low <= high else None,
            problem.real_cost(c),
        )
        for s, t, low, high, c in problem.rows()
    ]


def cells_read(data):
    problem = formats.read(data, "assignment")[0]
    rows, columns = shape_of(problem)
    cells = [problem.real_cost(cost) if upper else "inf" for *_, upper, cost in problem.rows()]
    return [cells[row * columns : (row + 1) * columns] for row in range(rows)], problem.names


def read_or_refused(read, data):
    try:
        return read(data)
    except InputError as error:
        assert "\n" not in str(error)
        return "refused"


def a_place(data, rows):
    row = data.draw(st.integers(0, len(rows) - 1))
    return row, data.draw(st.integers(0, len(rows[row]) - 1))


def with_a_quote_spoilt(data, cell):
    """One more, or one less."""
    if '"' in cell and data.draw(st.booleans()):
        at = data.draw(st.sampled_from([k for k, each in enumerate(cell) if each == '"']))
        return cell[:at] + cell[at + 1 :]
    at = data.draw(st.integers(0, len(cell)))
    return cell[:at] + '"' + cell[at:]


many = more_examples(3)


@many
@given(edge_lists, dialects)
def test_an_edge_list_is_read_back(table, dialect):
    roles, headings, rows = table
    cells = dialect.written([headings] * bool(headings) + rows)
    assert arcs_read(dialect.saved(cells)) == arcs_meant(roles, rows)


@many
@given(edge_lists, dialects, st.sampled_from(SPOILT), st.data())
def test_an_edge_list_with_a_spoilt_cell(table, dialect, spoilt, data):
    roles, headings, rows = table
    row, place = a_place(data, rows)
    rows[row][place] = spoilt
    cells = dialect.written([headings] * bool(headings) + rows)
    if spoilt == "#N/A":
        cells[row + bool(headings)][place] = spoilt  # which a spreadsheet does not quote
    allowed = ["refused", arcs_meant(roles, rows)]
    if spoilt == "1,000" and any("," in x[roles.index("cost")] for x in cells if spoilt not in x):
        rows[row][place] = "1"  # the column has decimal commas
        allowed.append(arcs_meant(roles, rows))
    assert read_or_refused(arcs_read, dialect.saved(cells)) in allowed


@many
@given(edge_lists, dialects, st.data())
def test_an_edge_list_with_a_spoilt_quote(table, dialect, data):
    roles, headings, rows = table
    cells = dialect.written([headings] * bool(headings) + rows)
    row, place = a_place(data, cells)
    cells[row][place] = spoilt = with_a_quote_spoilt(data, cells[row][place])
    allowed = ["refused", arcs_meant(roles, rows)]
    if row >= bool(headings) and not spoilt.startswith('"'):
        rows[row - bool(headings)][place] = spoilt  # a quote within a cell is a letter
        allowed.append(arcs_meant(roles, rows))
    if spoilt.startswith("#") and place == 0:
        del rows[row - bool(headings)]  # the line is a comment
        allowed.append(arcs_meant(roles, rows))
    assert read_or_refused(arcs_read, dialect.saved(cells)) in allowed


def a_cell(dice):
    """None looks like a count."""
    cost = a_cost(dice)
    return cost if abs(cost) > 5 else "inf"


def a_matrix(dice):
    """(rows of costs, the table with its labels, names)."""
    height, width = dice.randint(3, 5), dice.randint(3, 5)
    body = [[a_cell(dice) for _ in range(width)] for _ in range(height)]
    sides = ["Ann", "Bo Li", "Cruz, M", "Dee", "Eve"][:height], [f"job{k}" for k in range(width)]
    has_rows, has_columns = dice.choices([False, True], k=2)
    table = [[label] * has_rows + row for label, row in zip(sides[0], body, strict=True)]
    corner = dice.choice(["", "worker", "name"])
    table = [[corner] * has_rows + sides[1]] * has_columns + table
    return body, table, sides[0] * has_rows + sides[1] * has_columns


matrices = by_dice(a_matrix)


@many
@given(matrices, dialects)
def test_a_matrix_is_read_back(matrix, dialect):
    body, table, labels = matrix
    cells, names = cells_read(dialect.saved(dialect.written(table)))
    assert cells == body
    assert {*labels} <= {*(names or ())}


def costs_meant(body, row, place, spoilt):
    try:
        cost = Decimal(spoilt.replace("1,000", "1")) if spoilt else "inf"
    except ArithmeticError:
        return None
    return [
        [cost if (i, j) == (row, place) else x for j, x in enumerate(each)]
        for i, each in enumerate(body)
    ]


@many
@given(matrices, dialects, st.sampled_from([*SPOILT, '"']), st.data())
def test_a_spoilt_matrix(matrix, dialect, spoilt, data):
    body, table, _ = matrix
    top, left = len(table) - len(body), len(table[0]) - len(body[0])
    row, place = a_place(data, body)
    cells = dialect.written(table)
    line = cells[top + row]
    if spoilt == '"':
        line[left + place] = with_a_quote_spoilt(data, line[left + place])
    else:
        line[left + place] = spoilt if spoilt == "#N/A" else dialect.cell(spoilt)
    found = read_or_refused(lambda text: cells_read(text)[0], dialect.saved(cells))
    assert found in ("refused", costs_meant(body, row, place, spoilt))
