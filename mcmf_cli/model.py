"""Problems and solutions, on flat arrays. Vertices and arcs count from 0."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator, MutableSequence, Sequence

TYPE_CHECKING = False  # importing `typing` would show in the start-up time
if TYPE_CHECKING:
    from typing import Any

    Row = tuple[int, int, int, int, int]  # tail, head, lower, upper, cost

# An array of 64-bit integers. It is a list only where numbers may be beyond that.
Column = MutableSequence[int]

MAX_NUMBER = 2**63 - 1
MAX_VERTICES = 2**24
MAX_ARCS = 2**26
UNCAPPED = -1  # as an upper bound, over a lower bound of 0

OPTIMAL = "optimal"
INFEASIBLE = "infeasible"
UNBOUNDED = "unbounded"


def column(values: Iterable[int] = ()) -> Column:
    return array("q", values)


def column_of_any_size(values: list[int]) -> Column:
    return column(values) if max(map(abs, values), default=0) <= MAX_NUMBER else values


def zeros(count: int) -> Column:
    return array("q", [0]) * count


class Problem:
    """The cheapest flow within the arcs' bounds whose net outflow at each vertex is its supply.

    With `terminals` (source, sink), supplies are 0, and the flow from source to sink must be a
    maximum one, or reach the `limit`. With `uncapped`, an arc whose upper bound is below its lower
    bound has no upper bound. A matrix that is not the judge's full square has its `shape`, (rows,
    columns). Vertices that were given as words have their `names`.
    """

    __slots__ = (
        "cost",
        "head",
        "limit",
        "lower",
        "names",
        "shape",
        "supply",
        "tail",
        "terminals",
        "uncapped",
        "upper",
    )

    # Only a TableProblem has other values.
    cost_factor = 1  # the costs here are the input's times this, which is negative to maximize
    helpers = 0  # the last vertices, which the input does not have; their arcs come last too

    def __init__(
        self,
        supply: Column,
        arcs: Iterable[Column],
        terminals: tuple[int, int] | None = None,
    ) -> None:
        self.supply = supply
        self.tail, self.head, self.lower, self.upper, self.cost = arcs
        self.terminals = terminals
        self.limit: int | None = None
        self.uncapped = False
        self.shape: tuple[int, int] | None = None
        self.names: list[str] | None = None

    def __setstate__(self, state: tuple[None, dict[str, object]]) -> None:
        """A pickle of an earlier release lacks some of the slots."""
        for name, value in {"limit": None, "shape": None, "names": None, **state[1]}.items():
            setattr(self, name, value)

    @classmethod
    def from_rows(
        cls,
        supply: Iterable[int],
        rows: Iterable[Sequence[int]],
        terminals: tuple[int, int] | None = None,
    ) -> Problem:
        flat = column()
        for row in rows:
            flat.extend(row)
        return cls(column(supply), (flat[k::5] for k in range(5)), terminals)

    @property
    def n(self) -> int:
        return len(self.supply)

    @property
    def m(self) -> int:
        return len(self.tail)

    def columns(self) -> tuple[Column, Column, Column, Column, Column]:
        return self.tail, self.head, self.lower, self.upper, self.cost

    def capped(self, ceiling: int) -> Problem:
        """Gives the same problem with this upper bound on each uncapped arc."""
        bounds = (high if low <= high else ceiling for _, _, low, high, _ in self.rows())
        may_be_long = ceiling > MAX_NUMBER or isinstance(self.upper, list)
        upper = column_of_any_size(list(bounds)) if may_be_long else column(bounds)
        arcs = self.tail, self.head, self.lower, upper, self.cost
        problem = Problem(self.supply, arcs, self.terminals)
        problem.limit = self.limit
        return problem

    def extended(self, supply: Column, rows: Iterable[Sequence[int]]) -> Problem:
        """Gives its arcs and then these, with other supplies and no terminals."""
        arcs = [each[:] for each in self.columns()]
        for row in rows:
            for each, number in zip(arcs, row):
                each.append(number)
        problem = Problem(supply, arcs)
        problem.uncapped = self.uncapped
        return problem

    def without_padding(self) -> Problem:
        """Gives a matrix without the last vertex, which takes up the rest of its longer side."""
        if self.shape is None:
            return self
        rows, columns = self.shape
        return Problem(self.supply[: rows + columns], (x[: rows * columns] for x in self.columns()))

    def vertex_label(self, v: int, first: int) -> str | int:
        """Gives a vertex as its input has it, where numbers count from `first`."""
        return self.names[v] if self.names else v + first

    def real_cost(self, cost: int) -> Any:
        """Gives a cost as its input has it: an int, or a Decimal for a table that has decimals."""
        return cost

    def cost_text(self, cost: int) -> str:
        return str(cost)

    def rows(self) -> Iterator[Row]:
        return zip(self.tail, self.head, self.lower, self.upper, self.cost)


class TableProblem(Problem):
    """A problem that remembers how to say its answer in the terms of its table."""

    __slots__ = ("cost_factor", "helpers")

    def __init__(self, problem: Problem, cost_factor: int, helpers: int) -> None:
        for name in Problem.__slots__:
            setattr(self, name, getattr(problem, name))
        self.cost_factor, self.helpers = cost_factor, helpers

    @staticmethod
    def of(problem: Problem, factor: int, maximize: bool, helpers: int) -> Problem:
        """`factor` made its costs whole. Where there is nothing to remember, it stays as it is."""
        if maximize:
            problem.cost = column_of_any_size([-each for each in problem.cost])
            factor = -factor
        return TableProblem(problem, factor, helpers) if factor != 1 or helpers else problem

    def real_cost(self, cost: int) -> Any:
        from decimal import Context

        signed, factor = cost if self.cost_factor > 0 else -cost, abs(self.cost_factor)
        digits = signed.bit_length() + factor.bit_length()  # more than the quotient has
        return signed if factor == 1 else Context(prec=digits).divide(signed, factor)

    def cost_text(self, cost: int) -> str:
        real = self.real_cost(cost)
        return str(real) if isinstance(real, int) else f"{real:f}"


class Solution:
    """An answer with its proof.

    An optimal one has flows and potentials; for a problem with terminals it also has the flow's
    `value` and the source's side of a minimum `cut`. An infeasible one has a `cut` whose supply
    its arcs cannot carry. An unbounded one has feasible flows and a `ray`: a flow on uncapped arcs
    that is a circulation of negative cost, or that goes from the source to the sink.
    """

    __slots__ = ("cost", "cut", "flows", "potentials", "ray", "status", "value")

    def __init__(
        self,
        status: str,
        cost: int = 0,
        flows: Sequence[int] | None = None,
        potentials: Sequence[int] | None = None,
        value: int = 0,
        cut: Sequence[int] = (),
        ray: Sequence[int] | None = None,
    ) -> None:
        self.status = status
        self.cost = cost
        self.flows = flows
        self.potentials = potentials
        self.value = value
        self.cut = cut
        self.ray = ray

    def value_and_cut(self, problem: Problem) -> tuple[int | None, Sequence[int] | None]:
        """Gives them as users see them: each is None where it does not apply."""
        if self.status == INFEASIBLE:
            return None, self.cut
        if self.status != OPTIMAL or problem.terminals is None:
            return None, None
        return self.value, None if self.value == problem.limit else self.cut
