"""What only a table asks for: lower bounds beside terminals, and costs beyond 64 bits."""

import itertools
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import b_flows, brute_force, max_flows, proven

from mcmf_cli import native, solvers
from mcmf_cli.errors import InputError
from mcmf_cli.model import INFEASIBLE, OPTIMAL, UNBOUNDED, Problem
from mcmf_cli.solvers import corners


@st.composite
def with_lower_bounds(draw):
    n = draw(st.integers(2, 4))
    vertex, amount = st.integers(0, n - 1), st.sampled_from([0, 0, 0, 1, 2, -1])
    arcs = draw(
        st.lists(
            st.tuples(vertex, vertex, amount, st.integers(0, 2), st.integers(-5, 5)), max_size=5
        )
    )
    rows = [(s, t, lower, lower + room, cost) for s, t, lower, room, cost in arcs]
    problem = Problem.from_rows([0] * n, rows, (0, n - 1))
    problem.limit = draw(st.none() | st.integers(0, 3))
    return problem


def least_cost_by_value(problem):
    costs = {}
    for value in range(16 if problem.limit is None else problem.limit + 1):
        supply = [value, *[0] * (problem.n - 2), -value]
        solution = solvers.solve(Problem.from_rows(supply, problem.rows()), "ssp")
        if solution.status == OPTIMAL:
            costs[value] = solution.cost
    return costs


@given(with_lower_bounds())
def test_the_cheapest_maximum_flow_that_meets_lower_bounds(problem):
    costs, solution = least_cost_by_value(problem), proven(problem)
    if costs:
        assert (solution.value, solution.cost) == max(costs.items())
    else:
        assert solution.status == INFEASIBLE


@given(with_lower_bounds())
def test_slope_begins_at_the_least_flow(problem):
    if not (costs := least_cost_by_value(problem)):
        with pytest.raises(InputError, match="no flow meets"):
            corners(problem)
        return
    points = list(corners(problem))
    curve = dict(points)
    for (x, y), (next_x, next_y) in itertools.pairwise(points):
        curve |= {k: y + (next_y - y) // (next_x - x) * (k - x) for k in range(x, next_x)}
    assert curve == costs


def long_costs(count):
    """Each is a sum of small multiples of far apart units, so that the top bits often tie."""
    parts = st.tuples(*[st.integers(-2, 2)] * 3)
    cost = parts.map(lambda x: x[0] * 10**60 + x[1] * 2**70 + x[2])
    return st.lists(cost, min_size=count, max_size=count)


@given(b_flows() | max_flows(), st.data())
def test_long_costs_against_every_flow(problem, data):
    problem.cost = data.draw(long_costs(problem.m))
    solution = proven(problem)
    found = (solution.value, solution.cost) if solution.status == OPTIMAL else None
    assert found == brute_force(problem)


@pytest.mark.parametrize(("last_digit", "status"), [(-1, UNBOUNDED), (0, OPTIMAL)])
def test_the_last_digit_of_a_long_cost_decides_a_cycle(last_digit, status):
    problem = Problem.from_rows([0, 0], [(0, 1, 0, -1, 0), (1, 0, 0, -1, 0)])
    problem.uncapped, problem.cost = True, [10**50, last_digit - 10**50]
    assert proven(problem).status == status


def corners_by_solving(problem):
    """The least cost of each value, where it bends."""
    costs = []
    for value in range(solvers.solve(problem).value + 1):
        supply = [value, *[0] * (problem.n - 2), -value]
        costs.append(solvers.solve(Problem.from_rows(supply, problem.rows()), "ssp").cost)
    bends = [k for k in range(1, len(costs) - 1) if costs[k - 1] + costs[k + 1] != 2 * costs[k]]
    return [(k, costs[k]) for k in sorted({0, *bends, len(costs) - 1})]


def corners_by_kernel(problem):
    start = solvers.solve(Problem(problem.supply, problem.columns()))
    kernel = native.load("solvers.paths.segments")
    points = [(0, start.cost)]
    for amount, rate in iter(kernel.Segments(problem, start.flows, start.potentials).take, None):
        points.append((points[-1][0] + amount, points[-1][1] + amount * rate))
    return points


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("n, costs", [(30, (-3, 40)), (30, (0, 2)), (4, (0, 1))])
def test_the_kept_tree_gives_every_corner(n, costs, seed):
    """With 4 vertices there are more than n paths of one cost, which go breadth first."""
    dice = random.Random(seed)
    ends = [(dice.randrange(n), dice.randrange(n)) for _ in range(150)]
    rows = [(*each, 0, dice.randint(0, 3), dice.randint(*costs)) for each in ends]
    problem = Problem.from_rows([0] * n, rows, (0, n - 1))
    assert corners_by_kernel(problem) == corners_by_solving(problem)
