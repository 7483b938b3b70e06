"""Building a problem."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Mapping
from typing import Any, SupportsIndex

from mcmf_cli import model, native
from mcmf_cli.api.labels import by_vertex, in_order_of, index_of
from mcmf_cli.api.values import (
    NONE_AS_NUMBER,
    as_column,
    as_columns,
    check_range,
    field_name,
    is_sequence_like,
    number,
)
from mcmf_cli.errors import InputError
from mcmf_cli.model import MAX_ARCS, MAX_NUMBER, MAX_VERTICES, Column, zeros

Numbers = Iterable[SupportsIndex]
Bounds = Iterable[SupportsIndex | None]
Supplies = Numbers | Mapping[Any, SupportsIndex]

FIELDS = ("tail", "head", "lower", "upper", "cost")


class Problem:
    """A minimum-cost flow problem. Vertices count from 0, and every number is within ±(2^63-1)."""

    __slots__ = ("_model",)

    def __init__(self, supplies: Supplies, arcs: Iterable[Bounds]) -> None:
        """Makes a b-flow: outflow minus inflow must equal each vertex's supply.

        The supplies are a sequence, or a mapping from vertex to supply. An arc is (tail, head,
        lower, upper, cost); an upper bound of None is no bound.
        """
        self._model = _build(supplies, as_columns(arcs, FIELDS, "upper"))

    @classmethod
    def from_columns(
        cls,
        supplies: Supplies,
        tail: Numbers,
        head: Numbers,
        lower: Numbers | None,
        upper: Bounds | None,
        cost: Numbers,
    ) -> Problem:
        """Makes a b-flow from columns. A `lower` of None is zeros, and an `upper` no bounds."""
        columns: dict[str, Column] = {}
        given = tail, head, lower, upper, cost
        labels = next((index for index in map(index_of, given) if index is not None), None)
        for name, values in zip(FIELDS, (in_order_of(labels, x) for x in given)):
            if values is None and name in ("lower", "upper"):
                default = NONE_AS_NUMBER if name == "upper" else 0
                columns[name] = array("q", [default]) * len(columns["tail"])
            else:
                columns[name] = as_column(_ordered(values, name), field_name(name), name == "upper")
            if len(columns[name]) != len(columns["tail"]):
                sizes = f"{len(columns[name])} values, and tail has {len(columns['tail'])}"
                raise InputError(f"{name} has {sizes}")
        return wrap(_build(supplies, list(columns.values())), cls)

    @classmethod
    def max_flow(
        cls,
        vertices: SupportsIndex,
        arcs: Iterable[Bounds],
        source: SupportsIndex,
        sink: SupportsIndex,
        limit: SupportsIndex | None = None,
    ) -> Problem:
        """Makes the cheapest of the maximum flows, of at most `limit` units.

        An arc is (tail, head, capacity, cost); a capacity of None is no bound.
        """
        n = number(vertices, "the number of vertices", 1, MAX_VERTICES)
        tail, head, upper, cost = as_columns(arcs, ("tail", "head", "capacity", "cost"), "capacity")
        built = _build(zeros(n), [tail, head, zeros(len(tail)), upper, cost], "capacity")
        built.terminals = number(source, "the source", 0, n - 1), number(sink, "the sink", 0, n - 1)
        built.limit = None if limit is None else number(limit, "the limit", 0)
        return wrap(built, cls)

    @property
    def supplies(self) -> list[int]:
        return list(self._model.supply)

    @property
    def arcs(self) -> list[tuple[int, int, int, int | None, int]]:
        """Gives (tail, head, lower, upper, cost) for each arc, in a new list."""
        rows, real = self._model.rows(), self._model.real_cost
        return [(s, t, low, high if low <= high else None, real(c)) for s, t, low, high, c in rows]

    @property
    def terminals(self) -> tuple[int, int] | None:
        """Gives (source, sink) for a maximum flow, and else None."""
        return self._model.terminals

    @property
    def limit(self) -> int | None:
        return self._model.limit

    def __repr__(self) -> str:
        return f"<Problem of {self._model.n} vertices and {self._model.m} arcs>"


def wrap(built: model.Problem, cls: type[Problem] = Problem) -> Problem:
    problem = cls((), ())
    problem._model = built
    return problem


def unwrap(problem: Problem) -> model.Problem:
    if not isinstance(problem, Problem):
        raise TypeError(f"expected a Problem, not {type(problem).__name__}")
    return problem._model


def _ordered(values: Any, what: str) -> Any:
    if not is_sequence_like(values):
        raise InputError(f"{what} must be a sequence of integers, not a {type(values).__name__}")
    return values


def _build(supplies: Supplies, arcs: list[Column], upper_name: str = "upper") -> model.Problem:
    supplies = by_vertex(supplies)
    if isinstance(supplies, Mapping):
        supply = _supply_by_vertex(supplies, arcs[0], arcs[1])
    else:
        supply = as_column(_ordered(supplies, "the supplies"), "supply {}")
    problem = model.Problem(supply, arcs)
    if problem.n > MAX_VERTICES or problem.m > MAX_ARCS:
        raise InputError(f"the limits are {MAX_VERTICES} vertices and {MAX_ARCS} arcs")
    check_range(problem.tail, field_name("tail"), 0, problem.n - 1)
    check_range(problem.head, field_name("head"), 0, problem.n - 1)
    if native.load("native.columns").first_crossed(problem.lower, problem.upper, False) >= 0:
        _mark_uncapped(problem, field_name(upper_name))
    return problem


def _supply_by_vertex(supplies: Mapping[Any, SupportsIndex], *ends: Column) -> Column:
    """The vertices go up to the highest that it or an arc names."""
    given = {
        number(v, "a vertex of the supplies", 0, MAX_VERTICES - 1): b for v, b in supplies.items()
    }
    highest = max(max(each, default=-1) for each in (given, *ends))
    supply = zeros(min(max(highest + 1, 0), MAX_VERTICES))
    for v, b in given.items():
        supply[v] = number(b, f"supply {v}")
    return supply


def _mark_uncapped(problem: model.Problem, what: str) -> None:
    """The model has an upper bound below the lower one for none. Given so, that is a fault."""
    problem.uncapped = True
    for arc, (lower, upper) in enumerate(zip(problem.lower, problem.upper)):
        if upper == NONE_AS_NUMBER:
            if lower == -MAX_NUMBER:
                number(lower, field_name("lower").format(arc), 1 - MAX_NUMBER)
            problem.upper[arc] = lower - 1
        elif upper < lower:
            number(upper, what.format(arc), lower)
