"""NetworkX's minimum-cost flow functions, for `backend="mcmf"`.

NetworkX finds this module by its entry point, and imports it only when it is called. Each function
has the signature, the exceptions and the result of the one that it stands in for. What it
cannot do it declines, with NotImplementedError, and NetworkX then goes on to its own code.
"""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from math import inf
from operator import mul
from typing import Any

import networkx as nx

from mcmf_cli.decimals import Number, Scale, unscale
from mcmf_cli.errors import InputError
from mcmf_cli.model import INFEASIBLE, MAX_ARCS, MAX_VERTICES, OPTIMAL, UNBOUNDED, Solution
from mcmf_cli.solvers.reductions.unlimited import Network, most_shipped, solve_unlimited

Graph = Any
Flows = dict[Hashable, dict[Hashable, Any]]


def convert_from_nx(graph: Graph, *_: object, **__: object) -> Graph:
    return graph


def convert_to_nx(result: Any, **_: object) -> Any:
    return result


def network_simplex(
    G: Graph, demand: str = "demand", capacity: str = "capacity", weight: str = "weight"
) -> tuple[Number, Flows]:
    network = _Network(_directed(G), _demands(G, demand), capacity, weight)
    if len(G) == 0:
        raise nx.NetworkXError("graph has no nodes")
    return network.cheapest()


def min_cost_flow(
    G: Graph, demand: str = "demand", capacity: str = "capacity", weight: str = "weight"
) -> Flows:
    return network_simplex(G, demand, capacity, weight)[1]


def min_cost_flow_cost(
    G: Graph, demand: str = "demand", capacity: str = "capacity", weight: str = "weight"
) -> Number:
    return network_simplex(G, demand, capacity, weight)[0]


def capacity_scaling(
    G: Graph,
    demand: str = "demand",
    capacity: str = "capacity",
    weight: str = "weight",
    heap: object = None,
) -> tuple[Number, Flows]:
    """Unlike the others it ignores an edge of negative capacity or of infinite weight, and puts
    unbounded before infeasible."""
    network = _Network(_directed(G), _demands(G, demand), capacity, weight, lenient=True)
    try:
        return network.cheapest()
    except nx.NetworkXUnfeasible:
        if sum(network.supply) == 0:
            network.supply = [0] * len(G)
            network.cheapest()
        raise


def max_flow_min_cost(
    G: Graph, s: Hashable, t: Hashable, capacity: str = "capacity", weight: str = "weight"
) -> Flows:
    _forget_conversion(G)
    for node in (s, t):
        if node not in G:
            raise nx.NetworkXError(f"node {node} not in graph")
    if s == t:
        raise nx.NetworkXError("source and sink are the same node")
    directed = G if G.is_directed() else G.to_directed(as_view=True)
    network = _Network(directed, {**_demands(G, "demand"), s: 0, t: 0}, capacity, weight)
    network.demand_the_most(network.number[s], network.number[t])
    return network.cheapest()[1]


def _directed(G: Graph) -> Graph:
    _forget_conversion(G)
    if not G.is_directed():
        raise nx.NetworkXNotImplemented("not implemented for undirected type")
    return G


def _forget_conversion(G: Graph) -> None:
    """We take the graph as it is, so NetworkX's warning of a stale cached copy would be false."""
    (getattr(G, "__networkx_cache__", None) or {}).get("backends", {}).pop("mcmf", None)


def _demands(G: Graph, demand: str) -> dict[Hashable, object]:
    return {node: data.get(demand, 0) for node, data in G.nodes(data=True)}


class _Network:
    """A graph as columns of integers."""

    def __init__(
        self,
        G: Graph,
        demands: Mapping[Hashable, Any],
        capacity: str,
        weight: str,
        lenient: bool = False,
    ) -> None:
        if callable(capacity) or callable(weight):
            raise NotImplementedError("mcmf takes the name of an attribute, and not a function")
        rows = list(G.edges(keys=True, data=True) if G.is_multigraph() else G.edges(data=True))
        if len(G) + 2 > MAX_VERTICES or len(G) + len(rows) >= MAX_ARCS:
            raise NotImplementedError("the graph is beyond mcmf's limits")
        self.number = {node: index for index, node in enumerate(G)}
        self.edges = [row[:-1] for row in rows]
        self.tail, self.head = ([self.number[row[end]] for row in rows] for end in (0, 1))
        bounds = [row[-1].get(capacity, inf) for row in rows]
        weights = [row[-1].get(weight, 0) for row in rows]
        try:
            if None in bounds or None in weights or None in demands.values():
                raise InputError("None is not a number")
            _refuse_infinite_demands(
                demands, nx.NetworkXUnfeasible if lenient else nx.NetworkXError
            )
            self._close_edges(bounds, weights, lenient)
            finite = [None if each == inf else -1 if each == -inf else each for each in bounds]
            self.amounts, self.costs = Scale([*demands.values(), *finite]), Scale(weights)
        except (ValueError, TypeError, ArithmeticError) as error:
            raise NotImplementedError(str(error)) from None
        self.supply = [-(each or 0) for each in self.amounts.whole[: len(G)]]
        self.upper = self.amounts.whole[len(G) :]

    def _close_edges(self, bounds: list[Any], weights: list[Any], lenient: bool) -> None:
        """NetworkX does not look at the weight of an edge that has no capacity."""
        for k, (edge, bound, cost) in enumerate(zip(self.edges, bounds, weights, strict=True)):
            if lenient and (bound < 0 or cost == inf):
                bounds[k] = weights[k] = 0
            elif cost in (inf, -inf) and bound == 0 and (lenient or edge[0] != edge[1]):
                weights[k] = 0
            elif cost in (inf, -inf) and not lenient:
                raise nx.NetworkXError(f"edge {edge!r} has infinite weight")

    def _with(self, supply: list[int]) -> Network:
        cost: Any = self.costs.whole
        return Network(supply, self.tail, self.head, [0] * len(cost), self.upper, cost)

    def demand_the_most(self, source: int, sink: int) -> None:
        upper = [each and max(each, 0) for each in self.upper]
        plenty, offer = 1 + sum(filter(None, upper)), [0] * len(self.supply)
        offer[source], offer[sink] = plenty, -plenty
        value = most_shipped(self._with(offer)._replace(upper=upper))[source]
        if value == plenty:
            raise nx.NetworkXUnbounded("Infinite capacity path, flow unbounded above.")
        self.supply[source], self.supply[sink] = value, -value

    def cheapest(self) -> tuple[Number, Flows]:
        total, size = sum(self.supply), sum(map(abs, self.supply))
        if total and abs(total) > size * self.amounts.rounding:
            off = unscale(-total, self.amounts)
            raise nx.NetworkXUnfeasible(f"total node demand is not zero: it is {off}")
        for edge, upper in zip(self.edges, self.upper, strict=True):
            if upper is not None and upper < 0:
                raise nx.NetworkXUnfeasible(f"edge {edge!r} has negative capacity")
        solution = Solution(INFEASIBLE) if total else solve_unlimited(self._with(self.supply))
        if solution.status == INFEASIBLE and (tolerance := size * self.amounts.rounding):
            shipped = most_shipped(self._with(self.supply))
            if size - sum(map(abs, shipped)) <= tolerance:
                solution = solve_unlimited(self._with(shipped))
        return self._result(solution)

    def _result(self, solution: Solution) -> tuple[Number, Flows]:
        if solution.status == UNBOUNDED:
            raise nx.NetworkXUnbounded("negative cycle with infinite capacity found")
        if solution.status != OPTIMAL or solution.flows is None:
            raise nx.NetworkXUnfeasible("no flow satisfies all node demands")
        amounts = {each: unscale(each, self.amounts) for each in set(solution.flows)}
        flows: Flows = {node: {} for node in self.number}
        for (tail, head, *key), flow in zip(self.edges, solution.flows, strict=True):
            if key:
                flows[tail].setdefault(head, {})[key[0]] = amounts[flow]
            else:
                flows[tail][head] = amounts[flow]
        cost = sum(map(mul, solution.flows, self.costs.whole))
        return unscale(cost, self.amounts, self.costs), flows


def _refuse_infinite_demands(demands: Mapping[Hashable, object], error: type[Exception]) -> None:
    for node, demand in demands.items():
        if demand in (inf, -inf):
            raise error(f"node {node!r} has infinite demand")
