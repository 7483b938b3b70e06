"""The NetworkX backend."""

import os
import re
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from math import inf
from operator import neg, truediv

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


def graph_of(edges, demands=None):
    graph = nx.DiGraph(edges)
    nx.set_node_attributes(graph, demands or {0: -1, 1: 1}, "demand")
    return graph


@pytest.mark.parametrize(
    ("edges", "demands", "cost"),
    [
        ([(0, 1, {"weight": 1 / 3}), (1, 0, {"weight": 1000})], None, 1 / 3),
        ([(0, 1, {"weight": 3, "capacity": 1 / 3}), (0, 2, {"capacity": 1e4}), (2, 1)], None, 0),
        ([(0, 1, {"weight": 1e32}), (0, 2, {"weight": 0.1}), (2, 1, {"weight": 2})], None, 2.1),
        ([(0, 1, {"weight": 1e308}), (0, 2, {"weight": 5e-324}), (2, 1)], None, 5e-324),
        ([(0, 1, {"weight": 2, "capacity": 10**20})], None, 2),
        ([(0, 1, {"weight": 10**30 + 1})], {0: -(10**30), 1: 10**30}, 10**60 + 10**30),
        ([(0, 1, {"weight": np.True_, "capacity": np.array(7)})], None, 1),
        ([(0, 1, {"weight": 4}), (1, 0, {"weight": inf, "capacity": 0})], None, 4),
    ],
)
def test_numbers_of_any_size(edges, demands, cost):
    assert nx.min_cost_flow_cost(graph_of(edges, demands), backend="mcmf") == cost


@pytest.mark.parametrize("kind", [float, np.float32])
def test_float_demands_balance_to_rounding_in_each_part_and_no_further(kind):
    edges = [(u, v, {"weight": 1}) for u, v in ((0, 1), (0, 2), (3, 4), (3, 5))]
    a, b = kind(0.1), kind(0.7)
    demands = {1: a, 2: b, 0: -(a + b), 4: -a, 5: -b, 3: a + b}
    graph = graph_of([*edges[:2], *((v, u, data) for u, v, data in edges[2:])], demands)
    assert nx.min_cost_flow_cost(graph, backend="mcmf") == pytest.approx(1.6)
    for wrong in ({1: a + kind(1e-4)}, {1: a + kind(1e-4), 3: a + b - kind(1e-4)}):
        nx.set_node_attributes(graph, wrong, "demand")
        with pytest.raises(nx.NetworkXUnfeasible):
            nx.min_cost_flow_cost(graph, backend="mcmf")


@pytest.mark.parametrize("kind", [int, float, Decimal])
def test_whole_demands_have_no_tolerance(kind):
    with pytest.raises(nx.NetworkXUnfeasible, match="it is 1"):
        graph = graph_of([(0, 1)], {0: kind(-(10**15)), 1: kind(10**15 + 1)})
        nx.min_cost_flow(graph, backend="mcmf")


def test_a_maximum_flow_past_64_bits():
    wide = {"capacity": sys.maxsize, "weight": 1}
    graph = nx.DiGraph([(u, v, wide) for u, v in ((0, 1), (1, 3), (0, 2), (2, 3))])
    assert nx.max_flow_min_cost(graph, 0, 3, backend="mcmf") == nx.max_flow_min_cost(graph, 0, 3)


def test_capacity_scaling_avoids_an_infinite_weight():
    graph = graph_of([(0, 1, {"weight": inf}), (0, 2, {"weight": 1}), (2, 1, {"weight": 1})])
    assert nx.capacity_scaling(graph, backend="mcmf") == nx.capacity_scaling(graph)
    graph.remove_node(2)
    assert outcome(nx.capacity_scaling, graph, backend="mcmf") is nx.NetworkXUnfeasible


@pytest.mark.parametrize(
    ("edge", "options"),
    [({"weight": float("nan")}, {}), ({"capacity": float("nan")}, {}), ({}, {"capacity": len})],
)
def test_what_we_cannot_do_is_left_to_networkx(edge, options, monkeypatch):
    graph = graph_of([(0, 1, {"weight": 1}), (1, 0, edge)])
    theirs = nx.min_cost_flow(graph, **options)
    with pytest.raises(NotImplementedError):
        nx.min_cost_flow(graph, **options, backend="mcmf")
    monkeypatch.setattr(nx.config.backend_priority, "algos", ["mcmf"])
    assert nx.min_cost_flow(graph, **options) == theirs
    assert nx.min_cost_flow(graph, **options, backend="networkx") == theirs


FLOATS = st.sampled_from([1e32, 1e-20, 1e4, 0]) | st.builds(truediv, *[st.integers(1, 99)] * 2)


@given(st.data())
def test_floats_give_what_networkx_gives_in_exact_fractions(data):
    node, amount = st.integers(0, 4), data.draw(FLOATS)
    optional = {"capacity": FLOATS, "weight": FLOATS | FLOATS.map(neg)}
    edge = st.tuples(node, node, st.fixed_dictionaries({}, optional=optional))
    edges = [(0, 1, {"weight": 1e9}), *data.draw(st.lists(edge, max_size=12))]
    scale = 10**40
    whole = [(u, v, {k: int(Fraction(str(x)) * scale) for k, x in d.items()}) for u, v, d in edges]
    graphs = nx.MultiDiGraph(edges), nx.MultiDiGraph(whole)
    for graph, demand in zip(graphs, (amount, int(Fraction(str(amount)) * scale)), strict=True):
        nx.set_node_attributes(graph, {0: -demand, 1: demand}, "demand")
    ours = outcome(nx.capacity_scaling, graphs[1], backend="mcmf")
    assert ours == outcome(nx.capacity_scaling, graphs[1])
    if ours is nx.NetworkXUnbounded:
        assert outcome(nx.network_simplex, graphs[0], backend="mcmf") is ours
    else:
        assert float(nx.min_cost_flow_cost(graphs[0], backend="mcmf")) == ours[0] / scale**2


def test_neither_imports_the_other():
    for first, second in (("networkx", "mcmf_cli"), ("mcmf_cli.api", "networkx")):
        code = f"import sys, {first}; sys.exit({second!r} in sys.modules or 'numpy' in sys.modules)"
        assert subprocess.run([sys.executable, "-c", code]).returncode == 0
