"""The plain solver is a second implementation, so each of its methods is held to the first."""

import sys
from unittest import mock

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import MAX, METHODS, b_flows, max_flows, more_examples

from mcmf_cli import native, solvers
from mcmf_cli.cases.generate import generate
from mcmf_cli.formats import FORMATS
from mcmf_cli.model import Problem
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.plain import problems, relay

BY_EACH_METHOD = pytest.mark.parametrize("method", METHODS)
HUGE = st.sampled_from([-MAX, -1, 0, 1, MAX])
SIZES = {"most_vertices": 7, "most_arcs": 16}
TIES = st.integers(-1, 1)


def told(problem, solution):
    """Library Checker's bytes, and what they leave out."""
    text = b"".join(FORMATS["yosupo"].write_answer(problem, solution))
    return text, solution.value, list(solution.cut)


def agree(problem, *methods):
    expected = told(problem, solvers.solve(problem, "cost-scaling"))
    for method in methods:
        with mock.patch.multiple(relay, **METHODS[method]):
            assert told(problem, problems.solve(problem, canonical=True)) == expected, method


@more_examples(1.5)
@given(
    b_flows(**SIZES)
    | b_flows(costs=TIES, **SIZES)
    | b_flows(HUGE, HUGE)
    | max_flows(**SIZES)
    | max_flows(costs=st.integers(0, 2), **SIZES)
)
def test_small_problems_get_the_same_bytes(problem):
    agree(problem, *METHODS)


@pytest.mark.parametrize(
    "family", ["random", "degenerate", "anti-ssp", "infeasible", "chain", "k-paths", "assignment"]
)
def test_families_get_the_same_bytes(family):
    """Paths alone take exponential time on Zadeh's network, so theirs is smaller."""
    problem = generate(family, FORMATS["yosupo"], 2, 60, 300)
    agree(problem, *(method for method in METHODS if method != "paths"))
    agree(generate(family, FORMATS["yosupo"], 2, 22) if family == "anti-ssp" else problem, "paths")


@pytest.mark.parametrize("seed", range(4))
def test_many_ties_are_filled_in_the_same_order(seed):
    """It is large enough for gaps and global relabelling."""
    problem = generate("grid", FORMATS["loj102"], seed, 300, 1200)
    for arc in range(problem.m):
        problem.cost[arc] = 0
    agree(problem, "auto")


@pytest.mark.parametrize(
    "method, names",
    [
        ("auto", {"send_without_prices"}),
        ("paths", {"grow"}),
        ("paths, then simplex", {"grow", "pivot"}),
        ("simplex", {"pivot"}),
        ("simplex, then scaling", {"pivot", "refine"}),
        ("scaling", {"refine"}),
    ],
)
def test_each_setting_runs_its_methods(method, names):
    arcs = [(v, v + 1, 0, 1, cost) for v in range(3) for cost in range(9, 0, -1)]
    called = set()
    sys.setprofile(lambda frame, *_: called.add(frame.f_code.co_name))
    try:
        with mock.patch.multiple(relay, **METHODS[method]):
            solution = problems.solve(Problem.from_rows([0] * 4, arcs, (0, 3)), canonical=False)
    finally:
        sys.setprofile(None)
    assert (solution.value, solution.cost) == (9, 135)
    assert called & {"send_without_prices", "grow", "pivot", "refine"} == names


@more_examples(1.5)
@given(max_flows(**SIZES) | max_flows(costs=st.integers(0, 9), **SIZES))
def test_the_slope_passes_through_each_optimum(problem):
    corners = list(problems.corners(problem))
    assert corners == list(solvers.corners(problem))
    for flow, cost in corners:
        problem.limit = flow
        assert solvers.solve(problem, "cost-scaling").cost == cost


def test_auto_is_plain_only_with_no_kernel():
    monitor = Monitor()
    solvers.solve(generate("random", FORMATS["yosupo"], 1), monitor=monitor)
    assert (monitor.method == "plain") == (native.mode() == "interpreted")


@BY_EACH_METHOD
def test_a_monitor_can_stop_it(method):
    problem = generate("random", FORMATS["yosupo"], 1)
    with mock.patch.multiple(relay, **METHODS[method]), pytest.raises(TimeoutError):
        problems.solve(problem, True, mock.Mock(side_effect=TimeoutError))
