"""Network simplex's bases: as pivots, contraction, the sweep and a crossover leave them."""

import random
from unittest import mock

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from support import b_flows, compiled_only, proven

from mcmf_cli.judge.certificate import Certifier
from mcmf_cli.model import Problem
from mcmf_cli.solvers.graph.circulation import Circulation
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.scaling.prices import Prices
from mcmf_cli.solvers.simplex import contraction, levels, network_simplex
from mcmf_cli.solvers.simplex.crossover import Crossover
from mcmf_cli.solvers.simplex.first_basis import basis_of, first_basis, saturate_negative_arcs
from mcmf_cli.solvers.simplex.loading import store_flow
from mcmf_cli.solvers.simplex.pivoting import Simplex
from mcmf_cli.solvers.simplex.sweep import Sweep

pytestmark = pytest.mark.on_source

problems = b_flows(st.integers(-4, 4), st.integers(-20, 20), 14, 40)


def started(problem, swept):
    assume(sum(problem.supply) == 0)
    graph = Residual(Circulation(problem), Monitor())
    saturate_negative_arcs(graph)
    if swept:
        sweep = Sweep(graph)
        sweep.run()
    tree = (
        basis_of(graph, sweep.order.vertices, graph.n, sweep.via) if swept else first_basis(graph)
    )
    simplex = Simplex(tree, problem.m)
    network_simplex.open_simplex(simplex, graph)
    return simplex


def check_basis(simplex, problem):
    tree = simplex.tree
    assert all(room > 0 for room in tree.up[: problem.n])  # strongly feasible
    v, below = tree.root, [[] for _ in range(problem.n + 1)]
    for _ in range(problem.n + 1):
        ancestor = v
        while ancestor >= 0:
            below[ancestor].append(v)
            ancestor = tree.parent[ancestor]
        v = tree.after[v]
    assert [(len(each), each[-1]) for each in below] == list(zip(tree.size, tree.last, strict=True))
    for v in range(problem.n):
        if (k := tree.arc[v]) >= 0:
            tail, head = simplex.tail[k], simplex.head[k]
            assert {tail, head} == {v, tree.parent[v]}
            assert simplex.cost[k] + tree.potential[tail] == tree.potential[head]
            assert 0 <= tree.down[v] == simplex.span[k] - tree.up[v]
    circulation = Circulation(problem)
    store_flow(simplex, circulation)
    left = list(problem.supply)
    for (tail, head, *_), flow in zip(problem.rows(), circulation.flows(), strict=True):
        left[tail] -= flow
        left[head] += flow
    assert left == circulation.excess[: problem.n]


@given(problems, st.booleans())
def test_every_pivot_leaves_a_basis(problem, swept):
    simplex = started(problem, swept)
    check_basis(simplex, problem)
    while (entering := simplex.search_blocks()) >= 0:
        simplex.pivot(entering, 0)
        check_basis(simplex, problem)


@given(problems, st.booleans(), st.integers(1, 6), st.integers(0, 30), st.integers(1, 3))
def test_rounds_on_a_contracted_copy_leave_a_basis(problem, swept, batch, widest_cost, in_a_row):
    simplex = started(problem, swept)
    copy = contraction.Contraction(simplex, batch)
    with mock.patch.object(contraction, "fits_a_cost", lambda cost: abs(cost) <= widest_cost):
        while simplex.search_blocks() >= 0:
            for _ in range(in_a_row):
                copy.contract(batch)
                while (entering := copy.inner.search_blocks()) >= 0:
                    copy.inner.pivot(entering, 0)
                copy.expand()
            copy.rethread()
            check_basis(simplex, problem)


@given(st.data(), st.integers(2, 9))
def test_a_crossover_from_any_flow_and_prices_gives_a_basis_that_costs_no_more(data, n):
    vertex, small = st.integers(0, n - 1), st.integers(0, 3)
    arcs = data.draw(st.lists(st.tuples(vertex, vertex, small, small, st.integers(-9, 9))))
    arcs = [each for each in arcs if each[0] != each[1]]
    supply = [0] * n
    for tail, head, flow, *_ in arcs:
        supply[tail] += flow
        supply[head] -= flow
    rows = [(tail, head, 0, flow + room, cost) for tail, head, flow, room, cost in arcs]
    problem = Problem.from_rows(supply, rows)
    circulation = Circulation(problem)
    circulation.flow[:], circulation.excess[:] = [each[2] for each in arcs], [0] * (n + 2)
    graph, before = Residual(circulation, Monitor()), circulation.total_cost()
    prices = Prices(n, 64)
    prices.of[:] = data.draw(st.lists(st.integers(-99, 0), min_size=n, max_size=n))
    crossover = Crossover(graph, prices, data.draw(st.integers(1, 50)))
    while crossover.settled < crossover.simplex.count:
        crossover.push_to_bounds(graph.pulse, 0)
    simplex = crossover.simplex
    check_basis(simplex, problem)
    store_flow(simplex, circulation)
    assert (circulation.total_excess(), circulation.total_cost() <= before) == (0, True)


def strip(length, lanes, seed, unit=1):
    """Supplies everywhere, and two prices each way for each step."""
    dice = random.Random(seed)
    n = length * lanes
    supply = [dice.randint(-50, 50) for _ in range(n)]
    supply[0] -= sum(supply)
    steps = [(v, v + lanes) for v in range(n - lanes)]
    steps += [(v - 1, v) for v in range(n) if v % lanes]
    rows = [
        (*ends, 0, upper, unit * dice.randint(least, 4 * least))
        for v, w in steps
        for ends in ((v, w), (w, v))
        for upper, least in ((60, 20), (10**9, 100))
    ]
    return Problem.from_rows(supply, rows)


@pytest.mark.parametrize("seed", range(3))
def test_copies_of_copies_reach_the_optimum(seed):
    problem, made = strip(40, 3, seed), []
    eager = {"SLOW_PIVOT": 0, "LEAST_VERTICES": 8, "VERTICES_PER_ARC": 5, "ROUND_STEPS": 1}

    def contracted(outer, most_arcs):
        made.append(outer)
        return contraction.Contraction(outer, most_arcs)

    with mock.patch.multiple(levels, **eager, BACK_OFF=0, Contraction=contracted):
        solution = network_simplex.solve_by_network_simplex(problem, Monitor())
    Certifier(problem).verify(solution)
    assert len(made) > 1


def test_a_sweep_solves_a_path_of_parallel_arcs():
    problem = strip(200, 1, 0)
    graph = Residual(Circulation(problem), Monitor())
    Sweep(graph).run()
    assert graph.circulation.total_excess() == 0
    assert graph.circulation.total_cost() == proven(problem).cost


@compiled_only
@pytest.mark.parametrize("unit", [1, 10**6, 10**9, 10**15])
def test_a_long_strip_at_every_width(unit):
    monitor = Monitor()
    proven(strip(4000, 3, 1, unit), "network-simplex", monitor)
    assert monitor.width == {1: 32, 10**6: 32, 10**9: 64, 10**15: 128}[unit]


def test_a_vertex_that_cannot_fill_its_negative_arcs_starts_with_none():
    rows = [(0, v, 0, 1, -v) for v in range(1, 9)] + [(v, 9, 0, 1, -1) for v in range(1, 9)]
    graph = Residual(Circulation(Problem.from_rows([1, *[0] * 8, -1], rows)), Monitor())
    saturate_negative_arcs(graph)
    assert graph.circulation.flow == [0] * 8 + [1] * 8


@pytest.mark.parametrize("lack, bogged_down", [(1, False), (10**6, True)])
def test_no_sweep_is_tried_with_a_feasible_flow_in_sight(lack, bogged_down):
    """One pivot meets the first vertex's great supply. The third one's can go nowhere."""
    rows = [(0, 1, 0, 10**4, 1), *[(3, 4, 0, 10**7, -1), (4, 3, 0, 10**7, -1)] * 2]
    problem = Problem.from_rows([10**4, -(10**4) - lack, lack, 0, 0], rows)
    with (
        mock.patch.multiple(network_simplex, SWEEP_AFTER=0, SWEEP_EFFORT=0, LOOK_AGAIN=0),
        mock.patch.object(network_simplex.SimplexRun, "try_a_sweep") as sweep,
    ):
        network_simplex.solve_by_network_simplex(problem, Monitor())
    assert sweep.called == bogged_down
