"""Reads an edge list: arcs with no counts, and vertices by name."""

from __future__ import annotations

from mcmf_cli.errors import InputError
from mcmf_cli.formats.base import Remarks
from mcmf_cli.formats.tables import dialect
from mcmf_cli.formats.tables.arcs import mark_uncapped, read_arcs
from mcmf_cli.formats.tables.cells import CellError, shown
from mcmf_cli.formats.tables.columns import Columns, Layout
from mcmf_cli.formats.tables.headings import HEAD, TAIL
from mcmf_cli.formats.tables.options import TableOptions
from mcmf_cli.formats.tables.recognise import split_arcs
from mcmf_cli.formats.tables.shipping import SUPER_TERMINALS, join_to_terminals
from mcmf_cli.formats.tables.supplies import read_supplies
from mcmf_cli.formats.tables.vertices import Ends, Sides, Vertices, find_terminals, near_misses
from mcmf_cli.model import MAX_ARCS, MAX_VERTICES, UNCAPPED, Problem, TableProblem, zeros


def read_edges(data: bytes, options: TableOptions, remarks: Remarks) -> Problem:
    if options.supplies and (options.sources or options.sinks):
        raise InputError("--supplies says where the flow goes: give no --source or --sink")
    columns = Columns(options.columns)
    layout = columns.layout(split_arcs(data, columns), options.header, remarks)
    vertices = Ends(layout.body, layout.places[TAIL], layout.places[HEAD])
    _refuse_skipped_arcs(layout, vertices, options)
    arcs, factor = read_arcs(layout, vertices, options)
    problem = Problem(zeros(len(vertices.names)), arcs)
    problem.names = vertices.names
    if options.supplies:
        problem.supply = read_supplies(options, columns, vertices, remarks)
    columns.refuse_unseen()
    mark_uncapped(problem)
    sides, ends = Sides(problem), list[list[int]]()
    if not options.supplies:
        ends = find_terminals(vertices, sides, (options.sources, options.sinks), remarks.notes)
    remarks.warnings += near_misses(vertices.names, _dead_ends(problem, sides, ends))
    helpers = _set_terminals(problem, *ends) if ends else 0
    if problem.n > MAX_VERTICES or problem.m > MAX_ARCS:
        raise InputError(f"the limits are {MAX_VERTICES} vertices and {MAX_ARCS} arcs")
    return TableProblem.of(problem, factor, options.maximize, helpers)


def _dead_ends(problem: Problem, sides: Sides, terminals: list[list[int]]) -> list[int]:
    """A terminal is none, nor is a supply with a way out, or a demand with a way in."""

    def is_served(v: int) -> bool:
        supply = problem.supply[v]
        return bool(supply and (sides.as_tail if supply > 0 else sides.as_head)[v])

    meant = {v for side in terminals for v in side}
    return [v for v in sides.dead_ends() if v not in meant and not is_served(v)]


def _refuse_skipped_arcs(layout: Layout, vertices: Vertices, options: TableOptions) -> None:
    """What was taken for a header or a comment may turn out to be about the vertices.

    A vertex `#1` that is only ever a tail matters only as a source, so not if those are given.
    """
    table, is_given = layout.body, bool(options.sources or options.supplies)
    if layout.headings and not Columns().roles_named(layout.headings, table.separator):
        for place in (layout.places[TAIL], layout.places[HEAD]):
            name = layout.headings[place] if place < len(layout.headings) else ""
            if name and vertices.find(name) is not None and layout.header_line:
                cause = f"{shown(name)} is a vertex, but this line has no number"
                raise CellError(cause, layout.header_line, place)
    if table.separator:
        for at in table.comments:
            cells = dialect.rest_of_line(table.data, at).split(table.separator)
            name = cells[0].strip()
            if len(cells) >= table.width(0) and vertices.find(name) is not None:
                cause = f"{shown(name)} is a vertex: quote it, or delete this comment"
                raise CellError(cause, table.line_at(at))
    for at, name in dialect.commented_rows(table):
        words = len(dialect.rest_of_line(table.data, at).split())
        if not is_given and words == table.width(0) and name[1:] not in vertices.numbers:
            cause = f"{shown(name)} may be a name: quote it, or put a space after the #"
            raise CellError(cause, table.line_at(at))


def _set_terminals(problem: Problem, sources: list[int], sinks: list[int]) -> int:
    """Several on either side are joined to a super source and sink. Returns how many are added."""
    if len(sources) == len(sinks) == 1:
        problem.terminals = sources[0], sinks[0]
        return 0
    join_to_terminals(problem, dict.fromkeys(sources, UNCAPPED), dict.fromkeys(sinks, UNCAPPED))
    return len(SUPER_TERMINALS)
