"""Taking out the vertices that only pass flow along."""

import random
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import b_flows, compiled_only, max_flows, outcome, proven

from mcmf_cli import native, solvers
from mcmf_cli.judge.certificate import Certifier
from mcmf_cli.model import Problem
from mcmf_cli.solvers.monitor import Monitor

TAKEN = "vertices taken out"


def presolved(problem):
    reduction = native.load("solvers.reductions.presolve", 32).WithoutPassages(problem, Monitor())
    return reduction.undo(solvers.solve(reduction.problem))


def with_roads(problem, dice, roads, costliest):
    """Add chains of new vertices, one way or both, some of them dead ends."""
    rows, n = list(problem.rows()), problem.n
    for _ in range(roads):
        inner = range(n, n + dice.randint(1, 4))
        stops = [dice.randrange(n), *inner, *[dice.randrange(problem.n)] * (dice.random() < 0.8)]
        n += len(inner)
        for v, w in pairwise(stops):
            ends = dice.choice([[(v, w)], [(v, w), (w, v)], [(v, w), (w, v)], [(v, w), (v, w)]])
            rows += [(*each, 0, dice.randint(1, 4), dice.randint(0, costliest)) for each in ends]
    dice.shuffle(rows)
    return Problem.from_rows([*problem.supply, *[0] * (n - problem.n)], rows, problem.terminals)


@given(b_flows() | max_flows(), st.integers(0, 10**6), st.sampled_from([0, 1, 5, 2**31 - 1]))
def test_the_answer_is_the_same(problem, seed, costliest):
    problem = with_roads(problem, random.Random(seed), 6, costliest)
    solution = presolved(problem)
    Certifier(problem).verify(solution)
    assert outcome(solution) == outcome(proven(problem, "ssp"))


@pytest.mark.parametrize("costliest", [9, 2**31 - 1, 2**46])
@compiled_only
def test_the_default_presolves_a_road_map_and_keeps_the_canonical_flow(costliest):
    junctions = Problem.from_rows([0] * 20, [], (0, 19))
    problem, monitor = with_roads(junctions, random.Random(1), 200, costliest), Monitor()
    solution, expected = proven(problem, "auto", monitor), proven(problem)
    assert monitor.counts[TAKEN] > problem.n // 10
    assert expected.value > 0
    assert (outcome(solution), solution.flows) == (outcome(expected), expected.flows)


@compiled_only
def test_sums_of_costs_can_call_for_wider_numbers():
    n, cost = 1000, 2**46
    rows = [(v, v + 1, 0, 5, cost) for v in range(n - 1)]
    monitor = Monitor()
    solution = proven(Problem.from_rows([3, *[0] * (n - 2), -3], rows), "auto", monitor)
    assert (solution.cost, monitor.counts[TAKEN]) == (3 * (n - 1) * cost, n - 2)
    assert monitor.width == 128


def test_a_network_of_junctions_is_left_alone():
    rows = [(v, (v + step) % 500, 0, 1, 1) for v in range(500) for step in (1, 7)]
    monitor = Monitor()
    proven(Problem.from_rows([0] * 500, rows), "auto", monitor)
    assert TAKEN not in monitor.counts


@pytest.mark.parametrize("supply", [1, 2], ids=["feasible", "infeasible"])
def test_a_road_beside_a_vertex_of_many_arcs(supply):
    rows = [(0, 1, 0, 1, 1), (1, 2, 0, 1, 1), *[(2, 3, 0, 1, 1), (3, 4, 0, 1, 1)] * 20]
    problem = Problem.from_rows([supply, 0, 0, 0, -supply], rows)
    solution = presolved(problem)
    assert outcome(solution) == outcome(proven(problem, "ssp"))
