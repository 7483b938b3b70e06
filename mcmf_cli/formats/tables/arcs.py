"""An edge list's bounds and costs, and the opposite arcs that it implies."""

from __future__ import annotations

from array import array

from mcmf_cli import native
from mcmf_cli.errors import InputError
from mcmf_cli.formats.tables.cells import CellError
from mcmf_cli.formats.tables.columns import Layout
from mcmf_cli.formats.tables.headings import ARC_NUMBERS, CAPACITY, COST, LOWER, REVERSE
from mcmf_cli.formats.tables.numbers import NO_BOUND, Numbers
from mcmf_cli.formats.tables.options import TableOptions
from mcmf_cli.formats.tables.vertices import Ends
from mcmf_cli.model import MAX_NUMBER, Column, Problem, zeros


def read_arcs(layout: Layout, vertices: Ends, options: TableOptions) -> tuple[list[Column], int]:
    """Gives the arcs' columns, and the factor that made the costs whole.

    An opposite arc for each row, if there is one, comes after all the rows' own.
    """
    places, rows = layout.places, len(layout.body)
    numbers = Numbers(layout.body, bool(layout.headings))
    reversed_roles = [role for role in ARC_NUMBERS if REVERSE + role in places]
    if reversed_roles and options.undirected:
        raise InputError("the table has columns for the opposite arcs: give no --undirected")
    for role in (CAPACITY, COST):
        if reversed_roles and (role in places) != (role in reversed_roles):
            cause = f"for opposite arcs, a table needs both {role} and {REVERSE}{role}, or neither"
            raise CellError(cause, layout.header_line or 1, places[REVERSE + reversed_roles[0]])
    ways = ["", REVERSE] if reversed_roles else [""]
    priced = [places[way + COST] for way in ways if COST in places]
    costs = numbers.costs(priced) if priced else None
    whole = costs.whole if costs else zeros(rows * len(ways))
    tail, head = vertices.tail, vertices.head
    arcs = [tail, head, *_read_bounds(numbers, places, ""), whole[:: len(ways)]]
    if LOWER in places and CAPACITY in places and not options.columns:
        _refuse_minus_one(layout, *arcs[2:4])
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
    table = numbers.table
    lower_place, upper_place = places.get(way + LOWER), places.get(way + CAPACITY)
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


def _refuse_minus_one(layout: Layout, lower: Column, upper: Column) -> None:
    """Many write -1 for no bound. It looks so where it repeats, and no bound is lower."""
    if upper.count(-1) > 1 and min(lower) == -1:
        cause = "-1 may mean no bound: write inf, or give --columns to read it as a number"
        raise layout.body.error(upper.index(-1), layout.places[CAPACITY], cause)


def _refuse_two_ways(layout: Layout, arcs: list[Column], maximize: bool) -> None:
    """Two opposite arcs stand for an undirected one only if nothing gains by using both."""
    for row, (least, most, price) in enumerate(zip(*arcs[2:], strict=True)):
        if least:
            cause = "an undirected arc can have no lower bound: it is not clear which way it holds"
            raise layout.body.error(row, layout.places[LOWER], cause)
        if most and (price > 0 if maximize else price < 0):
            cause = "with --undirected, flow would gain by going to and fro on this arc"
            raise layout.body.error(row, layout.places[COST], cause)


def mark_uncapped(problem: Problem) -> None:
    """The model has an upper bound just below the lower one for none."""
    upper, lower = problem.upper, problem.lower
    problem.uncapped = native.load("native.columns").first_crossed(lower, upper, False) >= 0
    if not problem.uncapped:
        return
    for arc in [a for a, most in enumerate(upper) if most == NO_BOUND]:
        if lower[arc] == -MAX_NUMBER:
            raise InputError(f"arc {arc + 1} has no capacity, so its lower bound must be larger")
        upper[arc] = lower[arc] - 1
