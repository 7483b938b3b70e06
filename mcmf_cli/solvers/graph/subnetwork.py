"""Some arcs of a problem as a problem of their own, on just the vertices that they touch."""

from __future__ import annotations

from collections.abc import Sequence

from mcmf_cli.model import Column, Problem, zeros
from mcmf_cli.native.types import Arena, Index, Indices, Long, Longs, cython, inlined, longs_of


@cython.final
@cython.cclass
class Renumbering(Arena):
    """Numbers vertices in the order in which they are first met."""

    count: Index
    number: Indices  # plus 1; 0 for a vertex that has not been met
    olds: Column  # the old number of each vertex so far, and then zeros
    old: Longs

    def __init__(self, n: Index) -> None:
        self.count = 0
        self.number = self.new_indices(n)
        self.olds = zeros(n)
        self.old = longs_of(self.olds)

    @inlined
    def meet(self, v: Long) -> Index:
        if self.number[v] == 0:
            self.old[self.count] = v
            self.count += 1
            self.number[v] = self.count
        return self.number[v] - 1


@cython.cfunc
def places_of(mark: Index, marks: Indices, size: Index) -> Column:
    """Gives the places at which this mark stands, in order."""
    places = zeros(size)
    items: Longs = longs_of(places)
    count: Index = 0
    for k in range(size):
        items[count] = k
        count += marks[k] == mark
    del places[count:]
    return places


@cython.cfunc
def picked(values: Column, places: Column) -> Column:
    count: Index = len(places)
    result = values[:count]  # a column of the kind that can hold them
    source: Longs = longs_of(values)
    target: Longs = longs_of(result)
    at: Longs = longs_of(places)
    for k in range(count):
        target[k] = source[at[k]]
    return result


@cython.cfunc
def put_back(values: Sequence[int], places: Column, size: Index) -> Column:
    """Undoes `picked`. What was not picked is 0."""
    count: Index = len(places)
    at: Longs = longs_of(places)
    if isinstance(values, list):
        numbers = [0] * size
        for k in range(count):
            numbers[at[k]] = values[k]
        return numbers
    result = zeros(size)
    source: Longs = longs_of(values)
    target: Longs = longs_of(result)
    for k in range(count):
        target[at[k]] = source[k]
    return result


@cython.cfunc
def renumber_ends(tails: Column, heads: Column, numbering: Renumbering) -> None:
    tail: Longs = longs_of(tails)
    head: Longs = longs_of(heads)
    count: Index = len(tails)
    for a in range(count):
        tail[a] = numbering.meet(tail[a])
        head[a] = numbering.meet(head[a])


@cython.cfunc
def subnetwork(problem: Problem, arcs: Column) -> Problem:
    """Gives these arcs with no supplies, on just the vertices that they touch."""
    columns = with_arcs(problem, arcs).columns()
    numbering = Renumbering(problem.n)
    renumber_ends(columns[0], columns[1], numbering)
    return Problem(zeros(numbering.count), columns)


@cython.cfunc
def with_arcs(problem: Problem, arcs: Column) -> Problem:
    """Gives the same problem with just these arcs, in this order."""
    columns = [picked(each, arcs) for each in problem.columns()]
    return Problem(problem.supply, columns, problem.terminals)
