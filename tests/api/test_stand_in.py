"""What a solution for ac-library-python may rely on, at home and in a bundle."""

import contextlib
import pickle
import subprocess
import sys
from itertools import count
from math import inf
from random import Random
from unittest import mock

import pytest
from support import compiled_only, mcmf, refusal

from mcmf_cli import MCFGraph, solvers
from mcmf_cli.api import library_graph


def two_way_graph(kind, seed, n=6, m=9, costs=(0, 0, 1)):
    dice, graph = Random(seed), kind(n)
    for _ in range(m):
        (v, w), cap, cost = dice.sample(range(n), 2), dice.randint(1, 2), dice.choice(costs)
        graph.add_edge(v, w, cap, cost)
        graph.add_edge(w, v, cap, cost)
    return graph


def backward_flow(graph):
    return sum(each.flow for each in graph.edges() if each.dst == 0 or each.src == 5)


def test_the_stand_in_leaves_no_flow_into_the_source_or_out_of_the_sink():
    canonical_ones = 0
    for seed in range(500):
        ours, stand_in = (two_way_graph(x, seed) for x in (MCFGraph, library_graph.MCFGraph))
        flow, cost = stand_in.flow(0, 5)
        assert ours.flow(0, 5) == (flow, cost)
        canonical_ones += backward_flow(ours) > 0
        assert backward_flow(stand_in) == 0
        net = [-flow, 0, 0, 0, 0, flow]
        for each in stand_in.edges():
            assert 0 <= each.flow <= each.cap
            net[each.src] += each.flow
            net[each.dst] -= each.flow
        assert not any(net) and sum(each.flow * each.cost for each in stand_in.edges()) == cost
    assert canonical_ones


def test_backward_flow_that_lowers_the_cost_stays():
    graph = library_graph.MCFGraph(6)
    graph.add_edge(0, 5, 1, 0), graph.add_edge(0, 1, 1, 0), graph.add_edge(1, 0, 1, -1)
    assert graph.flow(0, 5) == (1, -1) and backward_flow(graph) == 1


def interrupted(call, at_line):
    """Says whether the call ran so many lines of the plain solver, and was stopped there."""
    lines = count()

    def trace(frame, event, _):
        if event == "line" and "plain" in frame.f_globals["__name__"].split("."):
            if next(lines) == at_line:
                raise KeyboardInterrupt
        return trace

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        with contextlib.suppress(KeyboardInterrupt):
            call()
            return False
        return True
    finally:
        sys.settrace(before)


@pytest.mark.parametrize("costs", [(0, 1, 2), (-1, 1, 2)])
def test_an_interrupted_call_changes_nothing(costs):
    whole = two_way_graph(MCFGraph, 1, costs=costs)
    before, answer, after = whole.edges(), whole.flow(0, 5), whole.edges()
    for line in count(0, 7):
        graph = two_way_graph(MCFGraph, 1, costs=costs)
        if not interrupted(lambda graph=graph: graph.flow(0, 5), line):
            break
        assert graph.edges() == before
        assert graph.flow(0, 5) == answer
        interrupted(graph.edges, line)
        assert graph.edges() == after
    assert line > 100


def test_an_arc_of_infinite_cost_is_never_used():
    graph = MCFGraph(2)
    graph.add_edge(0, 1, 3, inf), graph.add_edge(0, 1, inf, inf), graph.add_edge(0, 1, 1, 4)
    assert graph.flow(0, 1) == (1, 4)
    assert graph.edges()[:2] == [(0, 1, 3, 0, inf), (0, 1, inf, 0, inf)]


def test_a_pickle_of_an_earlier_release_has_no_barred_arcs():
    graph = two_way_graph(MCFGraph, 0)
    edges = graph.edges()
    del graph._barred
    assert pickle.loads(pickle.dumps(graph)).edges() == edges


def test_a_unit_of_flow_does_not_rebuild_the_compiled_problem():
    graph, whole = (two_way_graph(MCFGraph, 0, 40, 300, (1, 2, 3)) for _ in range(2))
    with mock.patch.object(solvers, "solve", side_effect=AssertionError):
        costs = [graph.flow(0, 5, 1)[1] for _ in range(10)]
    assert whole.flow(0, 5, 10) == (10, sum(costs))


@compiled_only
@pytest.mark.parametrize("units", [5, 20])
def test_later_calls_do_not_rebuild_it_either(units):
    graph, whole = (MCFGraph(200) for _ in range(2))
    for v in range(1, 199):
        for each in (graph, whole):
            each.add_edge(0, v, 7, v), each.add_edge(v, 199, 7, v)
    with mock.patch.object(solvers, "solve", wraps=solvers.solve) as solve:
        costs = [graph.flow(0, 199, units)[1] for _ in range(10)]
    assert solve.call_count == 1
    assert whole.flow(0, 199, 10 * units) == (10 * units, sum(costs))


@compiled_only
def test_a_later_call_that_needs_many_paths_is_finished_compiled():
    graph, whole = (two_way_graph(MCFGraph, 0, 40, 2000, range(100)) for _ in range(2))
    first = graph.flow(0, 5, 1)
    with mock.patch.object(solvers, "solve", wraps=solvers.solve) as solve:
        rest = graph.flow(0, 5)
    assert solve.call_count == 1
    assert whole.flow(0, 5) == (first[0] + rest[0], first[1] + rest[1])
    assert graph.edges() == whole.edges()


def test_a_pasted_class_is_named():
    methods = "".join(f"    def {name}(self): ...\n" for name in ("add_edge", "flow", "slope"))
    said = refusal(mcmf("bundle", "-", stdin=f"import sys\nclass mcf_graph:\n{methods}"))
    assert "line 2: delete the pasted class mcf_graph, up to line 5" in said
    assert "`from atcoder.mincostflow import MCFGraph as mcf_graph`" in said


@pytest.mark.parametrize(
    "other",
    [
        "from atcoder.dsu import DSU",
        "import atcoder.dsu, sys",
        "from atcoder import dsu, mincostflow",
        "from atcoder import mincostflow, dsu",
    ],
)
def test_another_part_of_the_library_gets_a_warning(other):
    line = "from atcoder.mincostflow import MCFGraph\n"
    assert b"warning" not in mcmf("bundle", "-", stdin=line).stderr
    said = mcmf("bundle", "-", stdin=f"{line}{other}\n").stderr
    assert b"warning: line 2" in said and b"`python -m atcoder` first" in said


EXPANDED = '''\
import types
atcoder = types.ModuleType("atcoder")
_atcoder_mincostflow_code = """
MCFGraph = None
"""
atcoder.mincostflow = types.ModuleType("atcoder.mincostflow")
exec(_atcoder_mincostflow_code, atcoder.mincostflow.__dict__)
graph = atcoder.mincostflow.MCFGraph(2)
graph.add_edge(0, 1, 2, -3)
print(*graph.flow(0, 1))
'''


def test_what_the_librarys_expander_prints_can_be_bundled():
    code = mcmf("bundle", "-", stdin=EXPANDED).stdout
    done = subprocess.run([sys.executable, "-I", "-S", "-"], input=code, capture_output=True)
    assert done.stdout.split() == [b"2", b"-6"]
