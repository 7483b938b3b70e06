"""The NetworkX backend."""

import os
import re
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

pytestmark = pytest.mark.filterwarnings("error")

# NetworkX's tests that pin one optimal flow among several.
PINNED = {"test_digraph1"}


def pair(amount, **edge):
    graph = nx.DiGraph([("a", "b", edge)])
    nx.set_node_attributes(graph, {"a": -amount, "b": amount}, "demand")
    return graph


@pytest.mark.parametrize("file", ["test_mincost", "test_networksimplex"])
def test_networkx_own_tests(file, tmp_path):
    env = {**os.environ, "NETWORKX_TEST_BACKEND": "mcmf", "NETWORKX_FALLBACK_TO_NX": "True"}
    path = os.path.join(os.path.dirname(nx.__file__), "algorithms", "flow", "tests", f"{file}.py")
    words = [sys.executable, "-m", "pytest", "-p", "no:cacheprovider", "-rfx", "--tb=short", path]
    shown = subprocess.run(words, env=env, cwd=tmp_path, capture_output=True, text=True).stdout
    assert set(re.findall(r"^(?:FAILED|XFAIL) \S*::(\w+)", shown, re.M)) <= PINNED, shown
    assert int(re.search(r"(\d+) passed", shown)[1]) > 15


def outcome(function, graph, *more, **options):
    try:
        result = function(graph, *more, **options)
    except nx.NetworkXException as error:
        return type(error)
    cost, flows = result if isinstance(result, tuple) else (None, result)
    shape = {
        u: {v: f and 0 if type(f) is int else set(f) for v, f in flows[u].items()} for u in flows
    }
    return cost if cost is not None else nx.cost_of_flow(graph, flows), shape


@given(st.sampled_from([nx.DiGraph, nx.MultiDiGraph]), st.data())
def test_the_same_outcomes_as_networkx(kind, data):
    graph, node = kind(), st.sampled_from(["a", (1, 2), 7, 2.5])
    amount = data.draw(st.integers(0, 3))
    graph.add_nodes_from([("a", {"need": -amount}), (7, {"need": amount})])
    optional = {"room": st.integers(0, 4), "price": st.integers(-2, 5)}
    edge = st.tuples(node, node, st.fixed_dictionaries({}, optional=optional))
    graph.add_edges_from(data.draw(st.lists(edge, max_size=8)))
    graph.add_edge("a", "z", room=1)  # with no edge, NetworkX's capacity_scaling finds any flow
    words = "need", "room", "price"
    ours = outcome(nx.capacity_scaling, graph, *words, backend="mcmf")
    assert ours == outcome(nx.capacity_scaling, graph, *words)
    if ours is not nx.NetworkXUnbounded:  # on which NetworkX's own simplex can loop for ever
        assert outcome(nx.network_simplex, graph, *words, backend="mcmf") == ours


def test_max_flow_min_cost():
    edges = [("s", "a", 2, 1), ("a", "t", 5, 1), ("s", "t", 1.5, 9)]
    graph = nx.Graph([(u, v, {"capacity": c, "weight": w}) for u, v, c, w in edges])
    flows = nx.max_flow_min_cost(graph, "s", "t", backend="mcmf")
    assert flows == {"s": {"a": 2, "t": 1.5}, "a": {"s": 0, "t": 2}, "t": {"a": 0, "s": 0}}
    with pytest.raises(nx.NetworkXUnbounded):
        nx.max_flow_min_cost(pair(0), "a", "b", backend="mcmf")
    with pytest.raises(nx.NetworkXError, match="not in graph"):
        nx.max_flow_min_cost(graph, "s", "z", backend="mcmf")


@pytest.mark.parametrize(
    ("amount", "weight", "cost"),
    [
        (3, 0.1, 0.3),
        (0.1, np.float32(0.7), 0.07),
        (2.0, np.int16(3), 6),
        (Decimal("1.10"), Decimal("0.3"), Decimal("0.33")),
        (Fraction(1, 3), 2, Fraction(2, 3)),
    ],
)
def test_decimals_are_exact(amount, weight, cost):
    found, flows = nx.network_simplex(pair(amount, weight=weight), backend="mcmf")
    assert (found, type(found), flows) == (cost, type(cost), {"a": {"b": amount}, "b": {}})


def test_demands_that_cancel_only_as_decimals():
    graph = nx.DiGraph([(0, 1), (0, 2)])
    nx.set_node_attributes(graph, {0: -0.3, 1: 0.1, 2: 0.2}, "demand")
    for _ in range(2):  # the second call would warn of a cached graph
        assert nx.min_cost_flow(graph, backend="mcmf")[0] == {1: 0.1, 2: 0.2}


def test_what_cannot_fit_says_how_to_round():
    graph = pair(1, weight=1 / 3)
    graph.add_edge("b", "a", weight=10**6)
    with pytest.raises(nx.NetworkXError, match=r"the weights have too many.*round\(x, 12\)"):
        nx.min_cost_flow_cost(graph, backend="mcmf")
    with pytest.raises(nx.NetworkXError, match="nan is not a finite number"):
        nx.min_cost_flow_cost(pair(1, weight=float("nan")), backend="mcmf")


def test_neither_imports_the_other():
    for first, second in (("networkx", "mcmf_cli"), ("mcmf_cli.api", "networkx")):
        code = f"import sys, {first}; sys.exit({second!r} in sys.modules or 'numpy' in sys.modules)"
        assert subprocess.run([sys.executable, "-c", code]).returncode == 0
