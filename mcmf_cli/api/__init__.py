"""The public Python API. Import its names from `mcmf_cli`; everything else is private."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, SupportsIndex, cast

from mcmf_cli import formats, model, solvers
from mcmf_cli.errors import CertificateError, InputError
from mcmf_cli.judge.checker import Checker

Status = Literal["optimal", "infeasible", "unbounded"]

ALGORITHMS: tuple[str, ...] = solvers.ALGORITHMS
FORMATS: tuple[str, ...] = tuple(formats.FORMATS)


class Problem:
    """A minimum-cost flow problem. Vertices count from 0, and every number is within ±(2^63-1)."""

    __slots__ = ("_model",)

    def __init__(
        self, supplies: Iterable[SupportsIndex], arcs: Iterable[Iterable[SupportsIndex | None]]
    ) -> None:
        """A b-flow: outflow minus inflow must equal each vertex's supply.

        An arc is (tail, head, lower, upper, cost); an upper bound of None is no bound.
        """
        supply = model.column(_number(b, f"supply {v}") for v, b in enumerate(supplies))
        rows = (_arc(each, f"arc {a}", len(supply)) for a, each in enumerate(arcs))
        self._model = built = model.Problem.from_rows(supply, rows)
        built.uncapped = any(map(operator.gt, built.lower, built.upper))
        if built.n > model.MAX_VERTICES or built.m > model.MAX_ARCS:
            raise InputError(
                f"the limits are {model.MAX_VERTICES} vertices and {model.MAX_ARCS} arcs"
            )

    @classmethod
    def max_flow(
        cls,
        vertices: SupportsIndex,
        arcs: Iterable[Iterable[SupportsIndex]],
        source: SupportsIndex,
        sink: SupportsIndex,
    ) -> Problem:
        """The cheapest of the maximum flows. An arc is (tail, head, capacity, cost)."""
        n = _number(vertices, "the number of vertices", 1, model.MAX_VERTICES)
        fields = (
            _fields(each, f"arc {a}", "tail, head, capacity, cost") for a, each in enumerate(arcs)
        )
        rows = (
            (tail, head, 0, _number(capacity, f"arc {a}: the capacity", 0), cost)
            for a, (tail, head, capacity, cost) in enumerate(fields)
        )
        problem = cls(model.zeros(n), rows)
        problem._model.terminals = (
            _number(source, "the source", 0, n - 1),
            _number(sink, "the sink", 0, n - 1),
        )
        return problem

    @property
    def supplies(self) -> list[int]:
        return list(self._model.supply)

    @property
    def arcs(self) -> list[tuple[int, int, int, int | None, int]]:
        """(tail, head, lower, upper, cost) for each arc, in a new list."""
        rows = self._model.rows()
        return [
            (s, t, lower, upper if lower <= upper else None, c) for s, t, lower, upper, c in rows
        ]

    @property
    def terminals(self) -> tuple[int, int] | None:
        """(source, sink) for a maximum flow, and else None."""
        return self._model.terminals

    def __repr__(self) -> str:
        return f"<Problem of {self._model.n} vertices and {self._model.m} arcs>"


@dataclass(frozen=True)
class Solution:
    """An answer. What does not apply is None."""

    status: Status
    cost: int | None = None
    flows: Sequence[int] | None = None
    potentials: Sequence[int] | None = None
    max_flow: int | None = None
    cut: Sequence[int] | None = None


def read(text: str | bytes, format: str | None = None) -> Problem:
    """The problem in a judge's input. The format is one of FORMATS, and is detected if None."""
    if format is not None and format not in FORMATS:
        raise InputError(f"no format {format!r}: choose from {', '.join(FORMATS)}")
    data = text.encode(errors="surrogatepass") if isinstance(text, str) else bytes(memoryview(text))
    problem = Problem((), ())
    problem._model = formats.read(data, format)[0]
    return problem


def solve(
    problem: Problem, algorithm: str = solvers.DEFAULT_ALGORITHM, *, threads: int | None = None
) -> Solution:
    """The exact answer, the same for each of the ALGORITHMS. `threads=1` keeps to one core."""
    if algorithm not in ALGORITHMS:
        raise InputError(f"no algorithm {algorithm!r}: choose from {', '.join(ALGORITHMS)}")
    most = None if threads is None else _number(threads, "threads", 1)
    found = solvers.solve(_model_of(problem), algorithm, threads=most)
    if found.flows is None or found.potentials is None:
        cut = list(found.cut) if found.status == model.INFEASIBLE else None
        return Solution(cast(Status, found.status), cut=cut)
    extras = (found.value, list(found.cut)) if problem.terminals else (None, None)
    return Solution("optimal", found.cost, list(found.flows), list(found.potentials), *extras)


def check(problem: Problem, solution: Solution) -> None:
    """Raise CertificateError, with the reason, unless the solution is a right answer.

    Flows and potentials are checked where they are given, and the problem is solved to compare
    where they are not. The cut is not looked at.
    """
    checked = _model_of(problem)
    if solution.status not in (model.OPTIMAL, model.INFEASIBLE, model.UNBOUNDED):
        raise InputError(f"no status {solution.status!r}")
    claim = model.Solution(solution.status)
    if solution.status == model.OPTIMAL:
        claim.cost = _integer(solution.cost, "the cost")
        claim.value = _integer(solution.max_flow, "max_flow") if problem.terminals else 0
        claim.flows = _integers(solution.flows, "flows", checked.m)
        claim.potentials = _integers(solution.potentials, "potentials", checked.n)
    if fault := Checker(checked, formats.FORMATS["yosupo"]).fault(claim):
        raise CertificateError(fault.message)


def _model_of(problem: Problem) -> model.Problem:
    if not isinstance(problem, Problem):
        raise TypeError(f"expected a Problem, not {type(problem).__name__}")
    return problem._model


def _integer(value: object, what: str) -> int:
    """Floats are refused even when whole: a large one has already lost digits."""
    try:
        return operator.index(cast(SupportsIndex, value))
    except TypeError:
        raise InputError(f"{what} must be an integer, not {value!r}") from None


def _integers(values: Sequence[int] | None, what: str, count: int) -> list[int] | None:
    if values is not None and len(values) != count:
        raise CertificateError(f"there are {len(values)} {what}, and should be {count}")
    return None if values is None else [_integer(each, f"each of the {what}") for each in values]


def _number(
    value: object, what: str, least: int = -model.MAX_NUMBER, most: int = model.MAX_NUMBER
) -> int:
    number = _integer(value, what)
    if not least <= number <= most:
        shown = number if number.bit_length() < 200 else "huge"
        raise InputError(f"{what} is {shown}, outside {least}..{most}")
    return number


def _fields(
    arc: Iterable[SupportsIndex | None], what: str, names: str
) -> list[SupportsIndex | None]:
    fields = list(arc) if isinstance(arc, Iterable) else []
    if len(fields) != len(names.split()):
        raise InputError(f"{what} must be ({names}), not {arc!r}")
    return fields


def _arc(arc: Iterable[SupportsIndex | None], what: str, n: int) -> list[int]:
    tail, head, lower, upper, cost = _fields(arc, what, "tail, head, lower, upper, cost")
    least = _number(lower, f"{what}: the lower bound", -model.MAX_NUMBER + (upper is None))
    return [
        _number(tail, f"{what}: the tail", 0, n - 1),
        _number(head, f"{what}: the head", 0, n - 1),
        least,
        least - 1 if upper is None else _number(upper, f"{what}: the upper bound", least),
        _number(cost, f"{what}: the cost"),
    ]
