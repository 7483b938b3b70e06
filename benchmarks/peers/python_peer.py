"""OR-Tools or NetworkX on a `yosupo` input from stdin: python_peer.py ortools|networkx.

Prints the cost and the flows (neither library gives potentials).
"""

from __future__ import annotations

import sys
from typing import Any

import numpy as np


def by_ortools(supply: Any, tail: Any, head: Any, span: Any, cost: Any) -> Any:
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    solver = SimpleMinCostFlow()
    arcs = solver.add_arcs_with_capacity_and_unit_cost(tail, head, span, cost)
    solver.set_nodes_supplies(np.arange(len(supply)), supply)
    status = solver.solve()
    if status in (solver.INFEASIBLE, solver.UNBALANCED):
        return None
    if status != solver.OPTIMAL:
        sys.exit(f"refused: {status}")
    return solver.flows(arcs)


def by_networkx(supply: Any, *columns: Any) -> Any:
    import networkx

    graph = networkx.MultiDiGraph()
    graph.add_nodes_from((v, {"demand": -b}) for v, b in enumerate(supply.tolist()))
    rows = list(zip(*(each.tolist() for each in columns), strict=True))
    for key, (tail, head, span, cost) in enumerate(rows):
        graph.add_edge(tail, head, key, capacity=span, weight=cost)
    try:
        flow = networkx.network_simplex(graph)[1] if len(supply) else {}
        flows = np.array([flow[row[0]][row[1]][key] for key, row in enumerate(rows)], np.int64)
    except networkx.NetworkXUnfeasible:
        flows = None
    return flows


def main() -> None:
    numbers = np.fromstring(sys.stdin.read(), np.int64, sep=" ")
    n = numbers[0]
    supply = numbers[2 : 2 + n]
    tail, head, lower, upper, cost = numbers[2 + n :].reshape(-1, 5).T
    np.subtract.at(supply, tail, lower)
    np.add.at(supply, head, lower)
    solve = by_ortools if sys.argv[1] == "ortools" else by_networkx
    above = solve(supply, tail, head, upper - lower, cost)
    if above is None:
        print("infeasible")
    else:
        flows = (lower + above).tolist()
        print(sum(map(int.__mul__, flows, cost.tolist())), "\n".join(map(str, flows)), sep="\n")


if __name__ == "__main__":
    main()
