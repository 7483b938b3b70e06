"""MCFGraph: ac-library-python's calls, and the same answers compiled and plain."""

import pickle
from fractions import Fraction
from math import inf, nan
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import METHODS, compiled_only

import mcmf_cli as mcmf
from mcmf_cli import InputError, MCFGraph, solvers
from mcmf_cli.api import graph as home
from mcmf_cli.api import plain_graph
from mcmf_cli.solvers.plain import relay

N = 5


def graph_of(n, *arcs):
    graph = MCFGraph(n)
    assert [graph.add_edge(*arc) for arc in arcs] == list(range(len(arcs)))
    return graph


def test_the_librarys_names_and_shapes():
    graph = MCFGraph(n=3)
    graph.add_edge(src=0, dst=1, cap=2, cost=1)
    graph.add_edge(1, 2, 2, 1)
    graph.add_edge(0, 2, 5, 7)
    assert graph.get_edge(i=2) == MCFGraph.Edge(src=0, dst=2, cap=5, flow=0, cost=7)
    assert graph.slope(s=0, t=2, flow_limit=3) == [(0, 0), (2, 4), (3, 11)]
    assert graph.flow(s=0, t=2, flow_limit=None) == (4, 28)
    assert graph.flow(0, 2) == (0, 0)
    assert graph.edges() == [(0, 1, 2, 2, 1), (1, 2, 2, 2, 1), (0, 2, 5, 5, 7)]
    assert repr(graph.get_edge(0)) == "Edge(src=0, dst=1, cap=2, flow=2, cost=1)"
    assert pickle.loads(pickle.dumps(graph.edges())) == graph.edges()
    assert (MCFGraph(0).edges(), MCFGraph(2).slope(0, 1)) == ([], [(0, 0)])


def test_negative_cycles_are_filled_at_flow_0():
    graph = graph_of(4, (0, 1, 1, -2), (2, 3, 2, -5), (3, 2, 3, 1), (2, 2, 1, -1))
    assert graph.slope(0, 1) == [(0, -9), (1, -11)]


def test_a_new_arc_is_empty_until_the_next_flow_which_may_move_the_old():
    graph = graph_of(2, (0, 1, 2, 5))
    assert graph.flow(0, 1) == (2, 10)
    graph.add_edge(0, 1, 1, 1)
    assert [each.flow for each in graph.edges()] == [2, 0]
    assert graph.flow(0, 1, 0) == (0, -4)
    assert [each.flow for each in graph.edges()] == [1, 1]


@pytest.mark.parametrize("large", [inf, 1e9, 10**20, Fraction(10**6)])
def test_a_large_capacity_or_limit(large):
    graph = graph_of(3, (0, 1, large, 2), (1, 2, 7, 1.0))
    answer = graph.flow(0, 2, large)
    assert (answer, graph.get_edge(0)) == ((7, 21), (0, 1, large, 7, 2))
    assert {*map(type, answer)} == {int}


@pytest.mark.parametrize("limit", [2**63 - 1, 10**19])
def test_a_limit_near_64_bits_holds_on_a_large_graph(limit):
    graph = graph_of(2, *[(0, 1, 2**62, 1)] * 300)
    assert graph.flow(0, 1, limit) == (limit, limit)


def test_a_limit_bounds_a_path_that_has_no_bound():
    graph = graph_of(2, (0, 1, inf, 3))
    with pytest.raises(InputError, match="no bound"):
        graph.flow(0, 1)
    assert graph.flow(0, 1, 10**30) == (10**30, 3 * 10**30)
    graph.add_edge(1, 0, inf, -4)
    with pytest.raises(InputError, match="no bound"):
        graph.slope(0, 1, 1)


@pytest.mark.parametrize(
    "call, arguments, cause",
    [
        ("add_edge", (0, 2, 1, 1), "vertex 2 is outside 0..1"),
        ("add_edge", (-1, 0, 1, 1), "vertex -1"),
        ("add_edge", (0, 1, -1, 1), "negative"),
        ("add_edge", (0, 1, 0.5, 1), "a capacity must be a whole number"),
        ("add_edge", (0, 1, nan, 1), "a capacity must be"),
        ("add_edge", (0, 1, 1, 0.5), "a cost must be"),
        ("add_edge", (0, 1, inf, -inf), "a cost must be"),
        ("get_edge", (1,), "no arc 1"),
        ("get_edge", (-1,), "no arc -1"),
        ("flow", (1, 1), "both the source and the sink"),
        ("flow", (0, 1, 1.5), "the limit must be"),
        ("slope", (0, 2), "vertex 2"),
    ],
)
def test_a_refusal_changes_nothing(call, arguments, cause):
    graph = graph_of(2, (0, 1, 3, 4))
    with pytest.raises(InputError, match=cause):
        getattr(graph, call)(*arguments)
    assert (graph.flow(0, 1), len(graph.edges())) == ((3, 12), 1)


def test_numpys_integers_do_not_overflow():
    numpy = pytest.importorskip("numpy")
    graph = graph_of(numpy.int32(2), numpy.array([0, 1, 2**30, 2**30], numpy.int32))
    assert graph.flow(numpy.int8(0), numpy.int8(1)) == (2**30, 2**60)


VERTEX = st.integers(0, N - 1)
AMOUNT = st.integers(0, 4) | st.sampled_from([inf, 10**20, 2**62])
ADD = st.tuples(st.just("add_edge"), VERTEX, VERTEX, AMOUNT, st.integers(-2, 6))
ASK = st.tuples(st.sampled_from(["flow", "slope"]), VERTEX, VERTEX, st.none() | AMOUNT)
CALLS = st.builds(
    lambda *parts: [call for part in parts for call in part],
    st.lists(ADD, min_size=4, max_size=12),
    st.lists(ADD | ASK | st.just(("edges",)), min_size=2, max_size=10),
)


def results(graph, calls):
    found = []
    for name, *arguments in [*calls, ("edges",)]:
        try:
            found.append(getattr(graph, name)(*arguments))
        except InputError as error:
            found.append(str(error))
    return found


@settings(max_examples=150)
@given(CALLS)
def test_any_calls_get_the_same_answers_at_home_and_in_a_bundle(calls):
    with mock.patch.object(home, "FEW_ARCS", 0):
        compiled = results(MCFGraph(N), calls)
    for passes in (0, home.REBUILD_PASSES):
        with mock.patch.multiple(home, FEW_ARCS=0, FEW_UNITS=-1, REBUILD_PASSES=passes):
            assert results(MCFGraph(N), calls) == compiled
    for method, limits in METHODS.items():
        with mock.patch.multiple(relay, **limits):
            assert results(plain_graph.MCFGraph(N), calls) == compiled, method


@settings(max_examples=300)
@given(CALLS)
def test_the_flow_so_far_is_the_optimum_for_all_that_was_sent(calls):
    graph, supplies, total = MCFGraph(N), [0] * N, 0
    for name, *arguments in calls:
        answer, edges = results(graph, [(name, *arguments)])
        if name not in ("flow", "slope") or isinstance(answer, str):
            continue
        (source, sink, limit), (amount, cost) = arguments, answer[-1] if name == "slope" else answer
        supplies[source] += amount
        supplies[sink] -= amount
        total += cost
        if max(*supplies, *(each.cap for each in edges if each.cap < inf), 0) > 99:
            return
        arcs = [(x.src, x.dst, 0, None if x.cap == inf else x.cap, x.cost) for x in edges]
        flows = [each.flow for each in edges]
        mcmf.check(mcmf.Problem(supplies, arcs), mcmf.Solution("optimal", total, flows))
        more = [b + (v == source) - (v == sink) for v, b in enumerate(supplies)]
        assert amount == limit or mcmf.solve(mcmf.Problem(more, arcs)).status == "infeasible"


@compiled_only
@pytest.mark.parametrize("capacity", [5, inf, 10**20])
def test_a_large_graph_is_solved_compiled(capacity):
    graph = graph_of(300, (0, 1, 5, 1), *((v, v + 1, capacity, 1) for v in range(1, 299)))
    with (
        mock.patch.object(solvers, "solve", wraps=solvers.solve) as solve,
        mock.patch.object(relay, "send_by_paths", side_effect=AssertionError),
    ):
        assert graph.flow(0, 299) == (5, 1495)
    assert solve.called
