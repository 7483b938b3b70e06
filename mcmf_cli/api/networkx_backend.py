"""NetworkX's minimum-cost flow functions, for `backend="mcmf"`.

NetworkX finds this module by its entry point, and imports it only when it is called. Each function
has the signature, the exceptions and the result of the one that it stands in for.
"""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from math import inf
from typing import Any

import networkx as nx

from mcmf_cli.api import Problem, Solution, solve
from mcmf_cli.api.decimals import Number, Scale, unscale
from mcmf_cli.errors import InputError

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
    """Unlike the others it ignores a negative capacity, and puts unbounded before infeasible."""
    network = _Network(_directed(G), _demands(G, demand), capacity, weight, nx.NetworkXUnfeasible)
    network.upper = [None if each is None else max(each, 0) for each in network.upper]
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
    source, sink = network.number[s], network.number[t]
    value = network.max_flow(source, sink)
    network.supply[source], network.supply[sink] = value, -value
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
        demands: Mapping[Hashable, object],
        capacity: str,
        weight: str,
        if_infinite: type[Exception] = nx.NetworkXError,
    ) -> None:
        self.number = {node: index for index, node in enumerate(G)}
        rows = list(G.edges(keys=True, data=True) if G.is_multigraph() else G.edges(data=True))
        self.edges = [row[:-1] for row in rows]
        self.tail, self.head = ([self.number[row[end]] for row in rows] for end in (0, 1))
        weights = [row[-1].get(weight, 0) for row in rows]
        bounds = [row[-1].get(capacity, inf) for row in rows]
        _refuse_infinite("node", "demand", demands, if_infinite)
        _refuse_infinite("edge", "weight", dict(zip(self.edges, weights, strict=True)), if_infinite)
        finite = [None if each == inf else -1 if each == -inf else each for each in bounds]
        try:
            self.amounts = Scale([*demands.values(), *finite], "demands and capacities")
            self.costs = Scale(weights, "weights")
        except InputError as error:
            raise nx.NetworkXError(str(error)) from None
        self.supply = [-(each or 0) for each in self.amounts.whole[: len(G)]]
        self.upper = self.amounts.whole[len(G) :]

    def max_flow(self, source: int, sink: int) -> int:
        upper = (None if each is None else max(each, 0) for each in self.upper)
        arcs = zip(self.tail, self.head, upper, [0] * len(self.tail), strict=True)
        value = solve(Problem.max_flow(len(self.supply), arcs, source, sink)).max_flow
        if value is None:
            raise nx.NetworkXUnbounded("Infinite capacity path, flow unbounded above.")
        return value

    def cheapest(self) -> tuple[Number, Flows]:
        if total := sum(self.supply):
            off = unscale(-total, self.amounts)
            raise nx.NetworkXUnfeasible(f"total node demand is not zero: it is {off}")
        for edge, upper in zip(self.edges, self.upper, strict=True):
            if upper is not None and upper < 0:
                raise nx.NetworkXUnfeasible(f"edge {edge!r} has negative capacity")
        cost: Any = self.costs.whole
        try:
            problem = Problem.from_columns(
                self.supply, self.tail, self.head, None, self.upper, cost
            )
        except InputError as error:
            raise nx.NetworkXError(str(error)) from None
        return self._result(solve(problem))

    def _result(self, solution: Solution) -> tuple[Number, Flows]:
        if solution.status == "infeasible":
            raise nx.NetworkXUnfeasible("no flow satisfies all node demands")
        if solution.cost is None or solution.flows is None:
            raise nx.NetworkXUnbounded("negative cycle with infinite capacity found")
        amounts = {each: unscale(each, self.amounts) for each in set(solution.flows)}
        flows: Flows = {node: {} for node in self.number}
        for (tail, head, *key), flow in zip(self.edges, solution.flows, strict=True):
            if key:
                flows[tail].setdefault(head, {})[key[0]] = amounts[flow]
            else:
                flows[tail][head] = amounts[flow]
        return unscale(solution.cost, self.amounts, self.costs), flows


def _refuse_infinite(
    kind: str, what: str, values: Mapping[Any, object], error: type[Exception]
) -> None:
    for name, value in values.items():
        if value is None or value in (inf, -inf):
            raise error(f"{kind} {name!r} has {'no' if value is None else 'infinite'} {what}")
