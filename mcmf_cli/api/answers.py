"""Solving a problem, and the questions about it and its solution."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Literal, cast

from mcmf_cli import formats, model, solvers
from mcmf_cli.api.labels import in_order_of
from mcmf_cli.api.problem import Problem, unwrap
from mcmf_cli.api.values import integer, number, whole_cost
from mcmf_cli.errors import CertificateError, InputError
from mcmf_cli.judge.checker import Checker
from mcmf_cli.solvers.reductions.decomposition import Decomposition, Path
from mcmf_cli.solvers.reductions.terminals import with_super_terminals

Status = Literal["optimal", "infeasible", "unbounded"]

ALGORITHMS: tuple[str, ...] = solvers.ALGORITHMS


@dataclass(frozen=True)
class Solution:
    """An answer. What does not apply is None.

    For a table whose costs have decimals, the cost and the potentials are each a `Decimal`.
    """

    status: Status
    cost: int | None = None
    flows: Sequence[int] | None = None
    potentials: Sequence[int] | None = None
    max_flow: int | None = None
    cut: Sequence[int] | None = None


def solve(
    problem: Problem, algorithm: str = solvers.DEFAULT_ALGORITHM, *, threads: int | None = None
) -> Solution:
    """Gives the exact answer, the same for all ALGORITHMS. `threads=1` keeps to one core."""
    if algorithm not in ALGORITHMS:
        raise InputError(f"no algorithm {algorithm!r}: choose from {', '.join(ALGORITHMS)}")
    most = None if threads is None else number(threads, "threads", 1)
    given = unwrap(problem)
    found = solvers.solve(given, algorithm, threads=most)
    value, side = found.value_and_cut(given)
    cut = None if side is None else list(side)
    if found.flows is None or found.potentials is None:
        return Solution(cast(Status, found.status), cut=cut)
    cost, *potentials = map(given.real_cost, [found.cost, *found.potentials])
    return Solution("optimal", cost, list(found.flows), potentials, value, cut)


def ship(problem: Problem) -> Solution:
    """Gives the cheapest way to ship the most, with each supply and demand as an upper limit.

    `max_flow` is the amount. It is not for a problem with terminals or lower bounds.
    """
    given = unwrap(problem)
    if given.terminals is not None:
        raise InputError("ship needs supplies: for terminals, use `solve`")
    if any(given.lower):
        raise InputError("ship takes no lower bound")
    network = given.without_padding()
    found = solvers.solve(with_super_terminals(network))
    if found.status != model.OPTIMAL or found.flows is None:
        return Solution(cast(Status, found.status))
    flows = list(found.flows[: network.m]) + [0] * (given.m - network.m)
    return Solution("optimal", given.real_cost(found.cost), flows, max_flow=found.value)


def slope(problem: Problem) -> Iterator[tuple[int, int]]:
    """Gives the corners (flow, least cost) of a maximum flow's curve, one by one, from flow 0."""
    given = unwrap(problem)
    return ((flow, given.real_cost(cost)) for flow, cost in solvers.corners(given))


def paths(problem: Problem, solution: Solution) -> list[Path]:
    """Gives the solution's flow as paths, each from a supply to a demand, and cycles."""
    given = unwrap(problem)
    flows = _integers(solution.flows, "flows", given.m)
    if flows is None:
        raise InputError(f"this {solution.status} solution has no flows")
    return [x._replace(cost=given.real_cost(x.cost)) for x in Decomposition(given, flows)]


def check(problem: Problem, solution: Solution) -> None:
    """Raise CertificateError, with the reason, unless the solution is a right answer.

    Flows and potentials are checked where they are given, and the problem is solved to compare
    where they are not. The cut is not looked at.
    """
    checked = unwrap(problem)
    if solution.status not in (model.OPTIMAL, model.INFEASIBLE, model.UNBOUNDED):
        raise InputError(f"no status {solution.status!r}")
    claim = model.Solution(solution.status)
    if solution.status == model.OPTIMAL:
        claim.cost = whole_cost(checked, solution.cost, "the cost")
        claim.value = integer(solution.max_flow, "max_flow") if problem.terminals else 0
        claim.flows = _integers(solution.flows, "flows", checked.m)
        whole = partial(whole_cost, checked)
        claim.potentials = _integers(solution.potentials, "potentials", checked.n, whole)
    if fault := Checker(checked, formats.FORMATS["yosupo"]).fault(claim):
        raise CertificateError(fault.message)


def _integers(
    values: Sequence[int] | None,
    what: str,
    count: int,
    whole: Callable[[object, str], int] = integer,
) -> list[int] | None:
    if values is not None and len(values) != count:
        raise CertificateError(f"there are {len(values)} {what}, and should be {count}")
    values = in_order_of(range(count), values)
    return None if values is None else [whole(each, f"each of the {what}") for each in values]
