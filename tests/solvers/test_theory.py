"""The theory behind the algorithms, tested on the kernels' source."""

from fractions import Fraction

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from support import b_flows, proven, residual_arcs

from mcmf_cli.judge.certificate import Certifier
from mcmf_cli.model import OPTIMAL, Problem
from mcmf_cli.solvers.graph.circulation import Circulation
from mcmf_cli.solvers.graph.max_flow import MaxFlow, find_any_flow
from mcmf_cli.solvers.graph.residual import Residual
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.scaling.cost_scaling import Scaling
from mcmf_cli.solvers.textbook.min_mean_cycle import MinMeanCycle

pytestmark = pytest.mark.on_source

problems = b_flows(st.integers(-9, 9), st.integers(-(10**6), 10**6), 8, 24)


@given(problems)
def test_each_refine_leaves_an_epsilon_optimal_circulation(problem):
    assume(proven(problem).status == OPTIMAL)
    circulation = Circulation(problem)
    monitor = Monitor()
    graph = Residual(circulation, monitor)
    max_flow = MaxFlow(graph)
    find_any_flow(max_flow, -1)
    scaling = Scaling(max_flow, 64, monitor)
    prices = scaling.prices
    scaling.refine_from_low_epsilon()
    while True:
        graph.store()
        assert not any(circulation.excess)
        assert Certifier(problem).flow_fault(circulation.flows()) is None
        for tail, head, cost in residual_arcs(problem, circulation.flows()):
            assert prices.scale * cost + prices.of[tail] - prices.of[head] >= -(2**scaling.shift)
        if scaling.shift == 0:
            break
        scaling.lower_epsilon()
        scaling.refine_with_arc_fixing()
    assert circulation.total_cost() == proven(problem, "ssp").cost


def is_epsilon_optimal(network, epsilon):
    """Whether prices exist: whether no cycle is negative once every arc costs ε more."""
    distance = [0] * network.n
    for _ in range(network.n + 1):
        before = distance[:]
        for a in range(network.size):
            if network.room[a] > 0:
                through = distance[network.head[a ^ 1]] + network.cost[a] + epsilon
                distance[network.head[a]] = min(distance[network.head[a]], through)
    return distance == before


@given(problems)
def test_least_epsilon_is_minus_the_least_mean_and_cancelling_never_raises_it(problem):
    assume(proven(problem).status == OPTIMAL)
    network = MinMeanCycle(problem, Monitor())
    network.augment_fully()
    epsilons = []
    while (end := network.find_least_mean()) >= 0:
        epsilons.append(-Fraction(network.numerator, network.denominator))
        assert is_epsilon_optimal(network, epsilons[-1])
        assert not is_epsilon_optimal(network, epsilons[-1] - Fraction(1, 10**9))
        network.cancel_cycle(network.cycle_on_walk(end))
    assert epsilons == sorted(epsilons, reverse=True)
    assert is_epsilon_optimal(network, 0)


@pytest.mark.parametrize("n", [255, 256, 511, 512, 1023, 1024])
def test_the_usual_cost_is_not_fooled_by_a_regular_network(n):
    rows = [(v, (v + 1) % n, 0, 1, cost) for v in range(n) for cost in (1, 1000)]
    graph = Residual(Circulation(Problem.from_rows([0] * n, rows)), Monitor())
    assert Scaling(MaxFlow(graph), 64, Monitor()).usual == 1000
