"""The printed flow is a function of the input alone, and the function never changes."""

import hashlib

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import PORTFOLIO, b_flows, max_flows, mcmf, proven

from mcmf_cli.cases.generate import generate
from mcmf_cli.formats import FORMATS
from mcmf_cli.model import Problem, column
from mcmf_cli.solvers import ALGORITHMS

TIES = st.integers(-1, 1)


@given(b_flows(st.integers(-4, 4), TIES, 7, 20) | max_flows(None, TIES, 7, 20))
def test_every_algorithm_gives_the_same_answer(problem):
    answers = [proven(problem, each) for each in (*ALGORITHMS, *PORTFOLIO)]
    assert len({str((each.flows, each.potentials, list(each.cut))) for each in answers}) == 1


@given(b_flows(st.integers(0, 3), TIES, 5, 10), st.data())
def test_with_uncapped_arcs_too(problem, data):
    for arc in data.draw(st.sets(st.sampled_from(range(problem.m)))) if problem.m else ():
        problem.lower[arc], problem.upper[arc], problem.uncapped = 0, -1, True
    answers = [proven(problem, each) for each in ALGORITHMS]
    assert len({str((each.status, each.flows, each.ray)) for each in answers}) == 1


@given(b_flows(st.integers(-4, 4), TIES, 7, 20) | max_flows(None, TIES, 7, 20))
def test_idle_vertices_change_nothing(problem):
    rows = [(200 * tail, 200 * head, *rest) for tail, head, *rest in problem.rows()]
    supply = [b * (k == 0) for b in problem.supply for k in range(200)]
    ends = problem.terminals and tuple(200 * v for v in problem.terminals)
    one, other = proven(problem), proven(Problem.from_rows(supply, rows, ends))
    assert (one.status, one.flows) == (other.status, other.flows)
    assert sum(supply) or [200 * v for v in one.cut] == list(other.cut)


@pytest.mark.parametrize(
    ("supply", "rows", "flows"),
    [
        ([3, -3], [(0, 1, 0, 2, 7)] * 3, [2, 1, 0]),
        ([0], [(0, 0, -2, 5, 0)], [-2]),
        ([0, 0], [(0, 1, 1, 9, 4), (1, 0, 0, 9, -4)], [1, 1]),
        ([1, 0, -1], [(0, 1, 0, 1, 1), (1, 2, 0, 1, 1), (0, 2, 0, 1, 2)], [0, 0, 1]),
    ],
)
def test_ties_start_at_their_lower_bounds_and_fill_in_input_order(supply, rows, flows):
    assert list(proven(Problem.from_rows(supply, rows)).flows) == flows


# If one of these changes, users' saved answers no longer compare equal. Mend the code.
PINNED = {
    "random": "2e774f4456344d2d",
    "degenerate": "a59b6721dd39c69b",
    "sparse": "a249f2627c507028",
    "torus": "794c903b69d79deb",
    "grid": "1c694c4c9fc3d742",
    "assignment": "526c70ed6b265c57",
}


@pytest.mark.parametrize("family", PINNED)
def test_the_rule_is_pinned(family):
    problem = generate(family, FORMATS["yosupo"], 1, 300, 1500)
    problem.cost = column(cost % 3 // 2 for cost in problem.cost)
    text = " ".join(map(str, proven(problem).flows))
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == PINNED[family]


@pytest.mark.parametrize("name", ["yosupo", "dimacs", "assignment"])
def test_diff_agrees_between_algorithms(name):
    text = mcmf("gen", "degenerate", "--format", name, "--nodes", 12).stdout
    assert len({mcmf("-a", each, stdin=text).stdout for each in ALGORITHMS}) == 1


def test_unbalanced_supplies_among_idle_vertices_have_every_vertex_in_their_cut():
    solution = proven(Problem.from_rows([1, *[0] * 500], []), "cost-scaling")
    assert (solution.status, list(solution.cut)) == ("infeasible", list(range(501)))
