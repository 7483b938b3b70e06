"""Reads an edge list: arcs with no counts, and vertices by name."""

from __future__ import annotations

import re
from array import array
from typing import TYPE_CHECKING

from mcmf_cli import native
from mcmf_cli.errors import InputError, SuppliesError
from mcmf_cli.formats.base import Remarks
from mcmf_cli.formats.tables import dialect, prints
from mcmf_cli.formats.tables.cells import CellError, Table, shown, trimmed
from mcmf_cli.formats.tables.columns import FEWEST, USUAL, Columns, Layout
from mcmf_cli.formats.tables.headings import ARC_NUMBERS, CAPACITY, COST, HEAD, LOWER, REVERSE, TAIL
from mcmf_cli.formats.tables.numbers import NO_BOUND, Numbers, is_number, looks_like_number
from mcmf_cli.formats.tables.options import TableOptions
from mcmf_cli.formats.tables.supplies import read_supplies
from mcmf_cli.formats.tables.vertices import Sides, Vertices, find_terminals, near_misses
from mcmf_cli.model import (
    MAX_ARCS,
    MAX_NUMBER,
    MAX_VERTICES,
    Problem,
    TableProblem,
    zeros,
)

if TYPE_CHECKING:
    from mcmf_cli.model import Column

SUPER_TERMINALS = ["(sources)", "(sinks)"]
_DIMACS = re.compile(r"p (min|asn|max) |[acnp] \d")


def _split(data: bytes, columns: Columns, whole: bool = True) -> Table:
    """As plain cells, unless the first row is no arc that way and is a program's print."""
    data = dialect.as_text(data)
    opening = dialect.find_opening(data, columns.roles_named, columns.width)
    if len(opening) and columns.header_row(opening) is None:
        cells = trimmed(opening.row(0))
        is_plain = len(cells) == columns.width and is_number(cells[-1]) and is_number(cells[2])
        if prints.has_arrow_or_caption(" ".join(cells)) or not (is_plain or _is_csv(opening)):
            if (table := prints.read_print(data, whole)) is not None:
                return table
    return dialect.split_whole(opening) if whole else opening


def _is_csv(opening: Table) -> bool:
    """Whether the separator alone explains the signs in the first row."""
    return bool(opening.separator) and not any(re.search(r"[(\[{=:>;]", x) for x in opening.row(0))


def has_edge_header(data: bytes) -> bool:
    columns = Columns()
    opening = dialect.find_opening(dialect.as_text(data), columns.roles_named)
    return columns.header_row(opening) is not None


def looks_like_edges(data: bytes) -> bool:
    """By its header, or by words as vertices where no slip in a judge's format would put them."""
    columns = Columns()
    try:
        table = _split(data, columns, whole=False)
    except InputError:
        return False
    if table.captions or columns.header_row(table) is not None:
        return True
    rows = [trimmed(table.row(row)) for row in range(len(table))]
    width = len(rows[0]) if rows else 0
    arcs = [x for x in rows if len(x) == width >= FEWEST and any(map(looks_like_number, x[2:]))]
    if not arcs or arcs[0] is not rows[0] or all(_DIMACS.match(" ".join(x)) for x in arcs):
        return False
    first, later = _words_in(arcs[:1]), _words_in(arcs[1:])
    is_sure = len(first) == len((TAIL, HEAD)) and len(arcs) >= len(rows) - 1
    if width != len(USUAL) and (not is_sure or any(_DIMACS.match(" ".join(x)) for x in rows)):
        return False
    has_only_a_title = bool(rows[1:]) and not later
    return {"S", "T"} <= first | later or (
        bool(first) and len(first | later) > 1 and not has_only_a_title
    )


def _words_in(arcs: list[list[str]]) -> set[str]:
    return {name for cells in arcs for name in cells[:2] if name[:1].isalpha()}


def read_edges(data: bytes, options: TableOptions, remarks: Remarks) -> Problem:
    if options.supplies is not None and (options.sources or options.sinks):
        raise InputError(
            "--supplies says where the flow starts and ends: give no --source or --sink"
        )
    columns = Columns(options.columns)
    layout = columns.layout(_split(data, columns), remarks)
    vertices = Vertices(layout.body, layout.places[TAIL], layout.places[HEAD])
    _refuse_skipped_arcs(layout, vertices, options)
    arcs, factor = _read_arcs(layout, vertices, options)
    problem = Problem(zeros(len(vertices.names)), arcs)
    problem.names = vertices.names
    if options.supplies is not None:
        try:
            problem.supply = read_supplies(options.supplies, vertices, remarks)
        except InputError as error:
            raise _in_supplies(error, options) from None
    _mark_uncapped(problem)
    sides, ends = Sides(problem), list[list[int]]()
    if options.supplies is None:
        ends = find_terminals(vertices, sides, (options.sources, options.sinks), remarks.notes)
    meant = {v for side in ends for v in side}
    dead_ends = [
        v for v in sides.dead_ends() if v not in meant and not _is_served(problem, sides, v)
    ]
    remarks.warnings += near_misses(vertices.names, dead_ends)
    helpers = _set_terminals(problem, *ends) if ends else 0
    if problem.n > MAX_VERTICES or problem.m > MAX_ARCS:
        raise InputError(f"the limits are {MAX_VERTICES} vertices and {MAX_ARCS} arcs")
    return TableProblem.of(problem, factor, options.maximize, helpers)


def _in_supplies(error: InputError, options: TableOptions) -> SuppliesError:
    name = {None: "the supplies", "-": "stdin"}.get(options.supplies_file, options.supplies_file)
    placed = SuppliesError(error.cause, error.line)
    placed.args = (f"{name}: {error}",)
    return placed


def _is_served(problem: Problem, sides: Sides, v: int) -> bool:
    """Whether it has a supply and a way out, or a demand and a way in."""
    supply = problem.supply[v]
    return bool(supply and (sides.as_tail if supply > 0 else sides.as_head)[v])


def _refuse_skipped_arcs(layout: Layout, vertices: Vertices, options: TableOptions) -> None:
    """What was taken for a header or a comment may turn out to be about the vertices.

    A vertex `#1` that is only ever a tail matters only as a source, so not if those are given.
    """
    table, is_given = layout.body, bool(options.sources) or options.supplies is not None
    if layout.headings and not Columns().roles_named(layout.headings, table.separator):
        for place in (layout.places[TAIL], layout.places[HEAD]):
            name = layout.headings[place] if place < len(layout.headings) else ""
            if name and vertices.find(name) is not None and layout.header_line:
                cause = f"{shown(name)} is a vertex, but this line has no number"
                raise CellError(cause, layout.header_line, place)
    for at, name in dialect.commented_rows(table):
        words = len(dialect.rest_of_line(table.data, at).split())
        if not is_given and words == table.width(0) and name[1:] not in vertices.numbers:
            cause = f"{shown(name)} may be a name: quote it, or put a space after the #"
            raise CellError(cause, table.line_at(at))


def _read_arcs(
    layout: Layout, vertices: Vertices, options: TableOptions
) -> tuple[list[Column], int]:
    """The arcs' columns, and the factor that made the costs whole.

    An opposite arc for each row, if there is one, comes after all the rows' own.
    """
    places, rows = layout.places, len(layout.body)
    numbers = Numbers(layout.body, bool(layout.headings))
    reversed_roles = [role for role in ARC_NUMBERS if REVERSE + role in places]
    if reversed_roles and options.undirected:
        raise InputError("the table has columns for the opposite arcs: give no --undirected")
    for role in (CAPACITY, COST) if reversed_roles else ():
        if (role in places) != (role in reversed_roles):
            cause = f"for opposite arcs, a table needs both {role} and {REVERSE}{role}, or neither"
            raise CellError(cause, layout.header_line or 1, places[REVERSE + reversed_roles[0]])
    ways = ["", REVERSE] if reversed_roles else [""]
    priced = [places[way + COST] for way in ways if COST in places]
    costs = numbers.costs(priced) if priced else None
    whole = costs.whole if costs else zeros(rows * len(ways))
    tail, head = vertices.tail, vertices.head
    arcs = [tail, head, *_read_bounds(numbers, places, ""), whole[:: len(ways)]]
    if options.undirected:
        _refuse_two_ways(layout, arcs, options.maximize)
        arcs = _joined(arcs, [head, tail, *arcs[2:]])
    elif reversed_roles:
        arcs = _joined(arcs, [head, tail, *_read_bounds(numbers, places, REVERSE), whole[1::2]])
    return arcs, costs.factor if costs else 1


def _joined(arcs: list[Column], more: list[Column]) -> list[Column]:
    joined = [each[:] for each in arcs]
    for each, rest in zip(joined, more, strict=True):
        each += rest
    return joined


def _read_bounds(numbers: Numbers, places: dict[str, int], way: str) -> tuple[Column, Column]:
    table, lower_place, upper_place = (
        numbers.table,
        places.get(way + LOWER),
        places.get(way + CAPACITY),
    )
    lower = zeros(len(table)) if lower_place is None else numbers.amounts(lower_place, blank=0)
    if upper_place is None:
        return lower, array("q", [NO_BOUND]) * len(table)
    upper = numbers.amounts(upper_place, is_capacity=True)
    if native.load("native.columns").first_crossed(lower, upper, False) >= 0:
        for row, (least, most) in enumerate(zip(lower, upper, strict=True)):
            if NO_BOUND < most < least:
                fault = f"below the lower bound {least}" if least else "negative"
                raise table.error(row, upper_place, f"the capacity {most} is {fault}")
    return lower, upper


def _refuse_two_ways(layout: Layout, arcs: list[Column], maximize: bool) -> None:
    """Two opposite arcs stand for an undirected one only if nothing gains by using both."""
    for row, (least, most, price) in enumerate(zip(*arcs[2:], strict=True)):
        if least:
            cause = "an undirected arc can have no lower bound: it is not clear which way it holds"
            raise layout.body.error(row, layout.places[LOWER], cause)
        if most and (price > 0 if maximize else price < 0):
            cause = "with --undirected, flow would gain by going to and fro on this arc"
            raise layout.body.error(row, layout.places[COST], cause)


def _mark_uncapped(problem: Problem) -> None:
    """The model has an upper bound just below the lower one for none."""
    upper, lower = problem.upper, problem.lower
    problem.uncapped = native.load("native.columns").first_crossed(lower, upper, False) >= 0
    for arc in [a for a, most in enumerate(upper) if most == NO_BOUND] if problem.uncapped else ():
        if lower[arc] == -MAX_NUMBER:
            raise InputError(f"arc {arc + 1} has no capacity, so its lower bound must be larger")
        upper[arc] = lower[arc] - 1


def _set_terminals(problem: Problem, sources: list[int], sinks: list[int]) -> int:
    """Several on either side are joined to a super source and sink. Returns how many are added."""
    if len(sources) == len(sinks) == 1:
        problem.terminals = sources[0], sinks[0]
        return 0
    source, sink = problem.terminals = problem.n, problem.n + 1
    joins = [(source, v, 0, -1, 0) for v in sources] + [(v, sink, 0, -1, 0) for v in sinks]
    extended = problem.extended(zeros(problem.n + 2), joins)
    problem.supply, problem.uncapped = extended.supply, True
    problem.tail, problem.head, problem.lower, problem.upper, problem.cost = extended.columns()
    problem.names = [*(problem.names or ()), *SUPER_TERMINALS]
    return len(SUPER_TERMINALS)
