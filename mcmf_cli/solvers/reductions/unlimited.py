"""Supplies and bounds of any size, by a few solves on their top bits. The result is exact.

Each round solves a rounded problem, proves how near the true optimum lies, and leaves a circulation
with far smaller numbers for the next.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any, NamedTuple

from mcmf_cli import solvers
from mcmf_cli.model import (
    INFEASIBLE,
    MAX_NUMBER,
    OPTIMAL,
    UNBOUNDED,
    Problem,
    Solution,
    column,
    column_of_any_size,
)

AMOUNT_BITS = 60  # for the sum of all bounds, so that a bound less a flow fits too


class Network(NamedTuple):
    """A b-flow in Python's own integers. An upper bound of None is no bound."""

    supply: Sequence[int]
    tail: Sequence[int]
    head: Sequence[int]
    lower: Sequence[int]
    upper: Sequence[int | None]
    cost: Sequence[int]

    def with_arcs(self, supply: Sequence[int], rows: Iterable[Sequence[int | None]]) -> Network:
        more = list(zip(*rows, strict=True)) or [()] * 5
        columns: list[Any] = [[*old, *new] for old, new in zip(self[1:], more, strict=True)]
        return Network(supply, *columns)


def solve_unlimited(network: Network) -> Solution:
    """Gives the status and the flows."""
    if _largest(network.supply, network.lower, network.upper, network.cost) <= MAX_NUMBER:
        return _natively(network)
    if sum(map(abs, filter(None, chain(network.supply, *network[3:5])))) < 2**AMOUNT_BITS:
        return _natively(network)
    if sum(network.supply):
        return Solution(INFEASIBLE)
    root = len(network.supply)
    feeds = ((root, v, b, b, 0) for v, b in enumerate(network.supply) if b)
    solution = _by_top_bits_of_bounds(network.with_arcs([0] * (root + 1), feeds))
    if solution.status == UNBOUNDED:  # the wider bounds may be all that made it feasible
        free = solve_unlimited(network._replace(cost=[0] * len(network.cost)))
        return solution if free.status == OPTIMAL else free
    solution.flows = solution.flows and solution.flows[: len(network.tail)]
    return solution


def most_shipped(network: Network) -> list[int]:
    """Gives the supplies that a largest shipment meets, within those given. Lower bounds are 0."""
    n, m = len(network.supply), len(network.tail)
    traders = [(v, b) for v, b in enumerate(network.supply) if b]
    feeds = [(n, v, 0, b, -1) if b > 0 else (v, n, 0, -b, 0) for v, b in traders]
    flows = solve_unlimited(network._replace(cost=[0] * m).with_arcs([0] * (n + 1), feeds)).flows
    shipped = [0] * n
    for (v, b), flow in zip(traders, (flows or ())[m:], strict=True):
        shipped[v] = flow if b > 0 else -flow
    return shipped


def _by_top_bits_of_bounds(network: Network) -> Solution:
    """Solves a circulation. Its bounds are rounded outwards, which keeps it feasible.

    Let the rounded optimum break the true bounds by V in all. Its difference to a true optimum
    splits into cycles. One that mends no bound costs at least 0, and can be left out; the others
    carry at most V. So some true optimum is within V of it on every arc.
    """
    flows, bits = [0] * len(network.tail), AMOUNT_BITS - len(network.tail).bit_length()
    while True:
        shift = max(_largest(network.lower, network.upper).bit_length() - bits, 0)
        lower = [each >> shift for each in network.lower]
        upper = [each and -(-each >> shift) for each in network.upper]
        solution = _natively(network._replace(lower=lower, upper=upper))
        if solution.status != OPTIMAL or solution.flows is None:
            return solution
        steps = [each << shift for each in solution.flows]
        flows = [flow + step for flow, step in zip(flows, steps, strict=True)]
        network = _beyond(network, steps)
        broken = sum(max(each, 0) for each in network.lower)
        broken -= sum(min(each or 0, 0) for each in network.upper)
        if not broken:
            return Solution(OPTIMAL, flows=flows)
        network = network._replace(
            lower=[max(each, -broken) for each in network.lower],
            upper=[broken if each is None else min(each, broken) for each in network.upper],
        )


def _largest(*columns: Iterable[int | None]) -> int:
    return max(map(abs, filter(None, chain(*columns))), default=0)


def _beyond(network: Network, flows: Sequence[int]) -> Network:
    """Gives the circulation that is left to add to a flow which meets the supplies."""
    lower = [low - flow for low, flow in zip(network.lower, flows, strict=True)]
    bounds = zip(network.upper, flows, strict=True)
    upper = [None if high is None else high - flow for high, flow in bounds]
    return network._replace(supply=[0] * len(network.supply), lower=lower, upper=upper)


def _natively(network: Network) -> Solution:
    bounds = zip(network.lower, network.upper, strict=True)
    upper = [low - 1 if high is None else high for low, high in bounds]
    arcs = map(column, (network.tail, network.head, network.lower, upper))
    problem = Problem(column(network.supply), (*arcs, column_of_any_size(list(network.cost))))
    problem.uncapped = None in network.upper
    return solvers.solve(problem)
