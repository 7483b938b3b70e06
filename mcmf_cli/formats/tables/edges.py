"""Arcs as a program prints them or a spreadsheet holds them: no counts, and vertices by name."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from mcmf_cli.errors import InputError, counted, printable, quote
from mcmf_cli.formats.base import line_of
from mcmf_cli.formats.source_sink import SourceSink
from mcmf_cli.formats.tables.cells import SEPARATORS, Row, lines_in, rows_in
from mcmf_cli.formats.text import spelling
from mcmf_cli.model import MAX_ARCS, MAX_VERTICES, UNBOUNDED, Problem, Solution, zeros

Ends = tuple[str | None, str | None]  # the names of the source and the sink, where they are given

# What a header may call each column. Where it has two of a row, the earlier counts.
COLUMNS = {
    "from": ("from", "tail", "source", "src", "origin", "start", "u"),
    "to": ("to", "head", "target", "dst", "dest", "destination", "end", "sink", "v"),
    "capacity": ("capacity", "cap", "upper", "upperbound"),
    "cost": ("cost", "unitcost", "weight", "price", "w"),
}
UNREAD = ("lower", "lowerbound", "min", "minimum", "supply", "demand")  # to skip one would mislead
OPENING = 6  # lines, among which the header is
MOST_SEEN = 2**16  # bytes, in which it must show that it is a table
_AMOUNT = re.compile(r"\W?\d|inf|\u221e", re.IGNORECASE)
_DIMACS = re.compile(r"p (min|asn|max) |[acnp] \d")


class Layout(NamedTuple):
    separator: str | None
    start: int = 0  # the index of the line after the header; 0 where there is none
    places: tuple[int, ...] = (0, 1, 2, 3)  # of the four columns
    titles: tuple[str, ...] = tuple(COLUMNS)


class Edges(SourceSink):
    record = "from to capacity cost"

    def __init__(self) -> None:
        super().__init__("edges", "None: your own model", "", 1)
        self.layout_text = f"arcs {self.record}, or CSV"

    def write_answer(self, problem: Problem, solution: Solution) -> list[bytes]:
        if solution.status == UNBOUNDED:
            return [line_of(UNBOUNDED)]
        return super().write_answer(problem, solution)

    def read_answer(self, problem: Problem, text: bytes) -> Solution:
        if text.split() == [UNBOUNDED.encode()]:
            return Solution(UNBOUNDED)
        return super().read_answer(problem, text)

    def write_problem(self, problem: Problem) -> list[bytes]:
        """The terminals become S and T. An arc of no capacity names one that has no other."""
        names = [str(problem.label(v, 1)) for v in range(problem.n)]
        if any(x.split() != [x] or not x.isprintable() or x[0] in "#,;|" for x in names):
            names = [str(v + 1) for v in range(problem.n)]
        source, sink = problem.terminals or (0, 0)
        for v, name in ((source, "S"), (sink, "T")):
            if name in names:
                names[names.index(name)] = names[v]
            names[v] = name
        rows = list(problem.rows())
        if not {source, sink} <= {*problem.tail, *problem.head}:
            rows.append((source, sink, 0, 0, 0))
        return [line_of(names[s], names[t], u if u >= 0 else "inf", c) for s, t, _, u, c in rows]


EDGES = Edges()


def looks_like_edges(data: bytes) -> bool:
    """By its header, or by words as vertices where no slip in a judge's format would put them."""
    lines = lines_in(data[:MOST_SEEN])
    lines = lines[:-1] if len(data) > MOST_SEEN else lines
    try:
        layout = _layout(lines)
        rows = [row.cells for row in rows_in(lines, layout.separator)]
    except InputError:
        return False
    if layout.start:
        return True
    arcs = [cells for cells in rows if len(cells) == 4 and _AMOUNT.match(cells[2])]
    if not arcs or arcs[0] is not rows[0] or all(_DIMACS.match(" ".join(x)) for x in arcs):
        return False
    first, later = _words_in(arcs[:1]), _words_in(arcs[1:])
    has_only_a_title = bool(rows[1:]) and not later
    return {"S", "T"} <= first | later or (
        bool(first) and len(first | later) > 1 and not has_only_a_title
    )


def _words_in(arcs: list[list[str]]) -> set[str]:
    return {name for cells in arcs for name in cells[:2] if name[:1].isalpha()}


def read_edges(data: bytes, ends: Ends) -> tuple[Problem, str]:
    """The problem, and a note of what was taken for granted."""
    lines = lines_in(data)
    spelling.refuse_binary(spelling.to_utf8(data[:1024]))
    layout, number = _layout(lines), dict[str, int]()
    problem = Problem.from_rows((), _arcs(lines, layout, number))
    if not problem.m:
        raise InputError("the input has no arcs", layout.start or 1)
    if len(number) > MAX_VERTICES or problem.m > MAX_ARCS:
        raise InputError(f"the limits are {MAX_VERTICES} vertices and {MAX_ARCS} arcs")
    problem.supply, problem.names = zeros(len(number)), list(number)
    problem.uncapped = min(problem.upper) < 0
    problem.terminals, notes = _terminals(problem, number, ends)
    skipped = [_shown(x) for k, x in enumerate(layout.titles) if x and k not in layout.places]
    notes += [f"the column {each} is not read" for each in skipped]
    return problem, "; ".join(notes)


def _layout(lines: list[str]) -> Layout:
    """A title may stand above a header, but an arc may not."""
    used = (k for k, line in enumerate(lines) if re.match(r"[\s,;]*[^\s,;#]", line))
    opening = list(islice(used, OPENING))
    for index in opening:
        for separator in SEPARATORS:
            titles = next(rows_in([lines[index][:1000]], separator), Row(0, [])).cells
            if places := _places(titles):
                return Layout(separator, index + 1, places, tuple(titles))
        if re.search(r"\d[\s,;|\"]+\W?\d+\W*$", lines[index]):
            break
    first = [lines[index] for index in opening[:1]]
    splits = (x for x in SEPARATORS if [len(row.cells) for row in rows_in(first, x)] == [4])
    separator = next(splits, None)
    return Layout(None if separator == "\t" and len(first[0].split()) == 4 else separator)


def _places(titles: list[str]) -> tuple[int, ...] | None:
    keys = list(map(_key, titles))
    places = [next((keys.index(x) for x in names if x in keys), -1) for names in COLUMNS.values()]
    return None if -1 in places else tuple(places)


def _key(title: str) -> str:
    return re.sub(r"\(.*\)|[\W_]|node|vertex", "", title.lower())


def _arcs(lines: list[str], layout: Layout, number: dict[str, int]) -> Iterator[tuple[int, ...]]:
    """Numbers each vertex as it is first met."""
    keys = list(map(_key, layout.titles))
    for place, (key, title) in enumerate(zip(keys, layout.titles, strict=True)):
        if key in UNREAD or (place in layout.places and keys.count(key) > 1):
            why = "is for a b-flow: see dimacs" if key in UNREAD else "is there twice"
            raise InputError(f"the column {_shown(title)} {why}", layout.start)
    for line, cells in rows_in(lines, layout.separator, layout.start):
        if len(cells) <= max(layout.places) or any(cells[len(keys) :]):
            wanted = f"`{printable(' '.join(layout.titles).strip())}`"
            raise InputError(
                f"an arc is {wanted}, and this line has {counted(len(cells), 'field')}", line
            )
        tail, head, capacity, cost = (cells[place] for place in layout.places)
        try:
            if not (tail and head and capacity and cost):
                raise InputError("a field is empty" + "; write inf for no bound" * (not capacity))
            if layout.separator not in (None, ","):
                _refuse_points(capacity, cost)
            ends = number.setdefault(tail, len(number)), number.setdefault(head, len(number))
            yield *ends, 0, _capacity(capacity), _integer(cost)
        except InputError as error:
            raise InputError(error.cause, line) from None


def _refuse_points(*cells: str) -> None:
    """Where a spreadsheet does not separate by commas, `2.000` is often two thousand."""
    for cell in cells:
        if re.fullmatch(r"\W?[1-9]\d{0,2}\.\d{3}", cell):
            raise InputError(f"the point in {_shown(cell)} may mark thousands: write it without")


def _integer(cell: str) -> int:
    if len(cell) < 19 and cell.isascii() and cell.isdigit():
        return int(cell)
    return spelling.integer(spelling.to_plain(cell.encode(errors="surrogateescape")))


def _capacity(cell: str) -> int:
    """-1 for no bound."""
    if spelling.is_infinity(cell.encode(errors="surrogateescape")):
        return -1
    if (capacity := _integer(cell)) < 0:
        raise InputError(f"the capacity {capacity} is negative")
    return capacity


def _terminals(
    problem: Problem, number: dict[str, int], ends: Ends
) -> tuple[tuple[int, int], list[str]]:
    usual = [name or default for name, default in zip(ends, "ST", strict=True)]
    has_usual = len({*usual}) == 2 and all(name in number for name in usual)
    sides = ("source", "in", {*problem.head}), ("sink", "out", {*problem.tail})
    found, taken = [], []
    for given, default, (role, way, others) in zip(ends, usual, sides, strict=True):
        if given is not None and given not in number:
            raise InputError(f"--{role} {_shown(given)}: no arc has that vertex")
        names = [name for name, v in number.items() if v not in others]
        if given is None and not has_usual and len(names) != 1:
            count = counted(len(names), "vertex")
            raise InputError(
                f"give --{role}: there is no S and T, and no arc goes {way} at {count}"
            )
        name = given or (default if has_usual else names[0])
        found.append(number[name])
        why = "" if has_usual else f", as no arc goes {way} there"
        taken += [f"the {role} is {_shown(name)}{why}"] * (given is None)
    if found[0] == found[1]:
        raise InputError("the source and the sink are the same vertex: give --source and --sink")
    return (found[0], found[1]), taken


def _shown(name: str) -> str:
    return quote(name.encode(errors="surrogateescape"))
