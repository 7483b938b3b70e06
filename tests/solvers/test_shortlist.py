"""Solving a dense network on each vertex's cheapest arcs."""

import random
from unittest import mock

import pytest
from hypothesis import given
from support import b_flows, compiled_only, max_flows, outcome, proven

from mcmf_cli import solvers
from mcmf_cli.judge.certificate import Certifier
from mcmf_cli.model import INFEASIBLE, OPTIMAL, Problem
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.reductions import shortlist

LISTED = "shortlisted arcs"


@given(b_flows(most_arcs=14) | max_flows(most_arcs=14))
def test_from_one_arc_a_vertex_it_reaches_the_same_answer(problem):
    with mock.patch.multiple(shortlist, CONVERGENCE=1, PICKS=1):
        solution = shortlist.solve_on_shortlist(problem, Monitor(), solvers.solve)
    Certifier(problem).verify(solution)
    assert outcome(solution) == outcome(proven(problem, "ssp"))


def matching(cost, k=160):
    dice = random.Random(1)
    rows = [(i, k + j, 0, 1, cost(dice, i, j)) for i in range(k) for j in range(k)]
    return Problem.from_rows([1] * k + [-1] * k, rows)


def at_random(dice, i, j):
    return dice.randrange(1000)


def with_a_worker_too_many():
    problem = matching(at_random)
    return Problem.from_rows([*problem.supply, 1, -1], problem.rows())


def with_terminals():
    """The sink's arcs are the costliest, and so are nobody else's picks."""
    dice, n = random.Random(2), 150
    rows = [(v, w, 0, 3, dice.randrange(99) + 99 * (w == 1)) for v in range(n) for w in range(n)]
    return Problem.from_rows([0] * n, [row for row in rows if row[0] or row[1] < 20], (0, 1))


@pytest.mark.parametrize(
    "make, status, is_enough",
    [
        (lambda: matching(at_random), OPTIMAL, True),
        (lambda: matching(lambda *_: 7), OPTIMAL, True),
        (lambda: matching(lambda dice, *_: dice.randint(-(2**47), 2**47)), OPTIMAL, True),
        (with_a_worker_too_many, INFEASIBLE, True),
        (with_terminals, OPTIMAL, True),
        (lambda: matching(lambda _, i, j: i * j), OPTIMAL, False),
    ],
)
@compiled_only
def test_the_default_gives_the_canonical_answer_with_or_without_one(make, status, is_enough):
    problem, monitor = make(), Monitor()
    solution, expected = proven(problem, "auto", monitor), proven(problem)
    assert (solution.status, LISTED in monitor.counts) == (status, is_enough)
    assert (outcome(solution), solution.flows) == (outcome(expected), expected.flows)


def test_it_gives_up_after_one_round_where_the_cheapest_arcs_are_far_from_enough():
    solve = mock.Mock(side_effect=solvers.solve)
    problem = matching(lambda _, i, j: i * j, 70)
    assert shortlist.solve_on_shortlist(problem, Monitor(), solve) is None
    assert solve.call_count == 1
