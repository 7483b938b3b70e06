"""A problem and its mirror image are solved on one side, from a forest of shortest paths."""

from random import Random

import pytest
from hypothesis import given
from support import b_flows, compiled_only, max_flows, outcome, proven

from mcmf_cli import solvers
from mcmf_cli.cases.generate import generate
from mcmf_cli.formats import FORMATS
from mcmf_cli.model import Problem
from mcmf_cli.solvers.monitor import Monitor


def mirrored(problem):
    rows = [(head, tail, *rest) for tail, head, *rest in problem.rows()]
    terminals = problem.terminals and problem.terminals[::-1]
    return Problem.from_rows([-b for b in problem.supply], rows, terminals)


def counts_of(problem, algorithm):
    monitor = Monitor()
    solvers.solve(problem, algorithm, monitor, threads=1)
    return monitor.method, monitor.counts


@pytest.mark.parametrize("method", ["network-simplex", "paths", "cold simplex", "crossover"])
@given(problem=b_flows(most_vertices=6, most_arcs=9) | max_flows(most_vertices=5, most_arcs=8))
def test_each_side_has_the_answer_that_cost_scaling_gives(method, problem):
    for side in (problem, mirrored(problem)):
        found, right = proven(side, method), proven(side)
        assert (outcome(found), found.flows) == (outcome(right), right.flows)


@compiled_only
@pytest.mark.parametrize("family", ["grid", "sparse", "torus", "chain", "negative-cycles"])
@pytest.mark.parametrize("algorithm", ["auto", "network-simplex"])
def test_both_sides_take_the_same_steps(family, algorithm):
    problem = generate(family, FORMATS["yosupo"], 1, 2000)
    assert counts_of(problem, algorithm) == counts_of(mirrored(problem), algorithm)


@pytest.mark.parametrize("customers", [1, 3, 299])
def test_with_one_source_and_nothing_in_the_way_there_is_no_pivot(customers):
    dice, n = Random(customers), 300
    ends = [(dice.randrange(v), v) for v in range(1, n)]
    ends += [(dice.randrange(n), dice.randrange(n)) for _ in range(4 * n)]
    supply = [2 * customers, *[0] * (n - 1 - customers), *[-2] * customers]
    problem = Problem.from_rows(supply, [(v, w, 0, 999, dice.randint(0, 50)) for v, w in ends])
    for side in (problem, mirrored(problem)):
        assert counts_of(side, "network-simplex")[1]["pivots"] == 0
        assert proven(side, "network-simplex").cost == proven(problem).cost
