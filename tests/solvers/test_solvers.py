"""Every algorithm against brute force, and on inputs that have broken other solvers."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import (
    MAX,
    PORTFOLIO,
    b_flows,
    bellman_ford,
    brute_force,
    compiled_only,
    max_flows,
    proven,
)

from mcmf_cli.cases.families import FAMILIES
from mcmf_cli.cases.generate import generate
from mcmf_cli.formats import FORMATS
from mcmf_cli.judge.certificate import Certifier
from mcmf_cli.model import INFEASIBLE, Problem
from mcmf_cli.solvers import ALGORITHMS
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.width import choose_width
from mcmf_cli.trials.subjects import solve_within

EVERY_ALGORITHM = [*ALGORITHMS, *PORTFOLIO]
every_algorithm = pytest.mark.parametrize("algorithm", EVERY_ALGORITHM)
INT = 2**31 - 1

# name: (supplies, arcs, the optimum or None)
TRAPS = {
    "negative cycle on the way": ([1, -1], [(0, 1, 0, 5, -3), (1, 0, 0, 9, 1)], -11),
    "negative cycle out of reach": (
        [1, -1, 0, 0],
        [(0, 1, 0, 1, 2), (2, 3, 0, 4, -3), (3, 2, 0, 6, 1)],
        -6,
    ),
    "negative self-loop": ([0], [(0, 0, 0, 7, -2)], -14),
    "positive self-loop with a negative lower bound": ([0], [(0, 0, -3, 7, 2)], -6),
    "parallel arcs": ([3, -3], [(0, 1, 0, 2, 5), (0, 1, 0, 2, 1)], 7),
    "opposite arcs": ([1, -1], [(0, 1, 0, 9, 2), (1, 0, 3, 9, 4)], 20),
    "zero capacity": ([1, -1], [(0, 1, 0, 0, -9), (0, 1, 0, 1, 4)], 4),
    "a supply with no arcs": ([1, 0, -1], [(1, 2, 0, 5, 1)], None),
    "too much supply": ([2, -1], [(0, 1, 0, 5, 1)], None),
    "too much demand": ([1, -2], [(0, 1, 0, 5, 1)], None),
    "no vertices": ([], [], 0),
    "a path that costs -1": ([1, 0, -1], [(0, 1, 0, 1, 1), (1, 2, 0, 1, -2)], -1),
    "a path that costs the sum of all costs": ([1, 0, -1], [(0, 1, 0, 1, 6), (1, 2, 0, 1, 7)], 13),
    "2^31-1 is not infinity": ([INT + 1, -INT - 1], [(0, 1, 0, INT, 1)], None),
    "2^31-1 fills up": ([0, 0], [(0, 1, 0, INT, -1), (1, 0, 0, 10**18, 0)], -INT),
    "many supplies share one arc": (
        [10**9] * 5 + [0, -5 * 10**9],
        [*((v, 5, 0, 10**18, 0) for v in range(5)), (5, 6, 0, 10**18, 1)],
        5 * 10**9,
    ),
    "a total past 32 bits": ([10**5, -(10**5)], [(0, 1, 0, 10**5, 10**5)], 10**10),
    "a total past 64 bits": ([0], [(0, 0, 10**9, 10**9, 10**9)] * 20, 2 * 10**19),
    "a total past 128 bits": (
        [0, 0],
        [(0, 1, -MAX, MAX, MAX), (1, 0, -MAX, MAX, MAX)] * 4,
        -8 * MAX**2,
    ),
    "an excess past 64 bits": ([0, 0], [(0, 1, MAX, MAX, 1), (1, 0, 0, MAX, 1)] * 3, 6 * MAX),
}


@every_algorithm
@pytest.mark.parametrize("trap", TRAPS)
def test_traps(trap, algorithm):
    supply, rows, optimum = TRAPS[trap]
    solution = proven(Problem.from_rows(supply, rows), algorithm)
    assert (None if solution.status == INFEASIBLE else solution.cost) == optimum


@given(b_flows() | max_flows())
def test_against_brute_force(problem):
    best = brute_force(problem)
    for algorithm in EVERY_ALGORITHM:
        solution = proven(problem, algorithm)
        if solution.status == INFEASIBLE:
            assert best is None, algorithm
        else:
            assert (solution.value, solution.cost) == best, algorithm
            assert solution.potentials == bellman_ford(problem, solution.flows), algorithm


def near(*powers):
    edges = [2**power + step for power in powers for step in (-1, 0, 1) if 2**power + step <= MAX]
    return st.sampled_from([0, 1, *edges])


SIZES = near(30, 31, 32, 48, 52, 56, 58, 60, 62, 63)
SIGNED = SIZES | SIZES.map(lambda size: -size)


@given(b_flows(SIGNED, SIGNED, 6, 10) | max_flows(SIZES, SIGNED, 6, 10))
def test_numbers_at_the_edges_of_each_width(problem):
    for algorithm in EVERY_ALGORITHM:
        solution = proven(problem, algorithm)
        if solution.status != INFEASIBLE:
            assert solution.potentials == bellman_ford(problem, solution.flows), algorithm


def ring(size, bound, cost):
    """A negative ring with chords, on which prices spread as far as they can."""
    rows = [(v, (v + 1) % size, 0, bound, -cost) for v in range(size - 1)]
    rows += [
        (size - 1, 0, 0, bound - 1, cost),
        *((v, 0, -bound, 0, cost) for v in range(2, size, 5)),
    ]
    return Problem.from_rows([0] * size, rows)


@pytest.mark.parametrize("algorithm", ["cost-scaling", "network-simplex", *PORTFOLIO])
@pytest.mark.parametrize("width", [32, 64])
@pytest.mark.parametrize("size", [2, 7, 60])
@pytest.mark.parametrize("varied", ["bound", "cost"])
def test_the_last_value_of_a_width_and_the_first_of_the_next(varied, size, width, algorithm):
    def build(value):
        return ring(size, **{"bound": 3, "cost": 3, varied: value})

    last, first = 3, MAX
    while first - last > 1:
        middle = (last + first) // 2
        last, first = (middle, first) if choose_width(build(middle)) <= width else (last, middle)
    for value, expected in ((last, width), (first, 2 * width)):
        monitor = Monitor()
        solution = proven(build(value), algorithm, monitor)
        assert choose_width(build(value)) == expected <= monitor.width
        assert solution.potentials == bellman_ford(build(value), solution.flows)


@every_algorithm
def test_a_maximum_flow_past_64_bits(algorithm):
    solution = proven(Problem.from_rows([0, 0], [(0, 1, 0, MAX, MAX)] * 5, (0, 1)), algorithm)
    assert (solution.value, solution.cost) == (5 * MAX, 5 * MAX**2)


def test_zadeh_network_takes_few_steps():
    """Successive shortest paths needs 2^levels augmentations here."""
    levels = 40
    left, right = range(2, 2 + levels), range(2 + levels, 2 + 2 * levels)
    sizes = [1, 3, *(2**k + 2 ** (k - 2) for k in range(2, levels))]
    rows = [(0, v, 0, size, 0) for v, size in zip(left, sizes, strict=True)]
    rows += [(v, 1, 0, size, 0) for v, size in zip(right, [2, 2, *sizes[2:]], strict=True)]
    pairs = [(i, j) for i in range(levels) for j in range(levels) if i != j or i == 0]
    rows += [(left[i], right[j], 0, 2**50, 2 ** max(i, j) - 1) for i, j in pairs]
    monitor = Monitor()
    solution = proven(Problem.from_rows([0] * (2 + 2 * levels), rows, (0, 1)), monitor=monitor)
    assert solution.value == sum(sizes) - 1
    assert monitor.counts["pushes"] < 10**6


def test_prices_that_outgrow_64_bits_restart_at_128():
    n = 100
    cost = 2**56 // (n + 1)
    rows = [(v, v + 1, 0, 2, cost) for v in range(n - 1)]
    problem = Problem.from_rows([1, *[0] * (n - 2), -1], rows)
    monitor = Monitor()
    solution = proven(problem, monitor=monitor)
    assert (choose_width(problem), monitor.width) == (64, 128)
    assert solution.potentials == [(v + 1 - n) * cost for v in range(n)]


@pytest.mark.parametrize("needed", [False, True])
def test_one_huge_cost_among_small_ones(needed):
    problem = generate("grid", FORMATS["yosupo"], 1, 100)
    rows = [*problem.rows(), (0, 100, 0, 5, 10**15)]
    supply = [problem.supply[0] + needed, *problem.supply[1:], -needed]
    assert (proven(Problem.from_rows(supply, rows)).cost > 10**15) == needed


# The first flow settles these families, so cost scaling has no phase in them.
NO_PHASE = ("tiny", "infeasible", "anti-ssp", "long-path", "near-tie")
IN_SCALING = {"price updates", "fixed arcs", "early finish", "crossovers"}
IN_SIMPLEX = {
    **dict.fromkeys(("random", "torus", "grid", "chain", "intervals"), "contractions"),
    "k-paths": "sweeps",
}


@compiled_only
@pytest.mark.parametrize("family", FAMILIES)
def test_the_fast_algorithms_agree_where_their_heuristics_fire(family):
    vertices = 400 if family in ("assignment", "transport", "dense") else 3000
    problem, answers, fired = generate(family, FORMATS["yosupo"], 3, vertices), [], set()
    for algorithm in ("cost-scaling", "network-simplex", *PORTFOLIO):
        monitor = Monitor()
        found = proven(problem, algorithm, monitor)
        answers.append((found.cost, found.potentials, found.flows, found.cut))
        fired |= {name for name, count in monitor.counts.items() if count}
        if algorithm == "cost-scaling" and monitor.phase < monitor.phases:
            fired.add("early finish")
    assert answers[1:] == answers[:1] * 4
    assert family in NO_PHASE or IN_SCALING <= fired
    assert family not in IN_SIMPLEX or IN_SIMPLEX[family] in fired


def test_a_dead_end_beside_the_only_way_which_is_expensive():
    """With ε chosen for the usual costs, 0 and 1 must not outbid each other all the way to it."""
    rows = [(0, 1, 0, 1, 1), (0, 2, 0, 1, 10**15), *[(3, 4, 0, 1, 1)] * 100]
    problem = Problem.from_rows([1, 0, -1, 0, 0], rows)
    assert solve_within(problem, "cost-scaling", 60).cost == 10**15


@given(st.data())
def test_costs_of_very_different_sizes(data):
    problem = data.draw(b_flows(st.integers(-3, 9), SIGNED | st.integers(-9, 9), 8, 14))
    rows = [*problem.rows(), *[(problem.n, problem.n + 1, 0, 1, 1)] * 400]
    problem = Problem.from_rows([*problem.supply, 0, 0], rows)
    assert Certifier(problem).solution_fault(solve_within(problem, "cost-scaling", 60)) is None


@pytest.mark.parametrize(("cost", "width"), [(-7, 32), (-(2**45), 128)])
def test_a_long_path_that_collects_supplies_needs_no_phase(cost, width):
    n = 2000
    rows = [(v, v + 1, 0, 10**6, cost) for v in range(n - 1)]
    monitor = Monitor()
    solution = proven(Problem.from_rows([*[1] * (n - 1), 1 - n], rows), monitor=monitor)
    assert solution.cost == cost * n * (n - 1) // 2
    assert (monitor.width, monitor.counts["pushes"]) == (width, 0)


def test_a_maximum_flow_along_a_path_that_narrows():
    n = 300
    rows = [(v, v + 1, 0, n - v, 1) for v in range(n - 1)]
    solution = proven(Problem.from_rows([0] * n, rows, (0, n - 1)))
    assert (solution.value, solution.cost) == (2, 2 * (n - 1))
