"""The theory behind the algorithms, tested on the kernels' source."""

from fractions import Fraction

from hypothesis import assume, given
from hypothesis import strategies as st
from support import b_flows, proven, residual_arcs

from mcmf_cli.model import OPTIMAL
from mcmf_cli.solvers import cost_scaling
from mcmf_cli.solvers.min_mean_cycle import MinMeanCycle
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.refine import Refiner

problems = b_flows(st.integers(-9, 9), st.integers(-900, 900), 6, 14)


@given(problems)
def test_each_refine_leaves_an_epsilon_optimal_circulation(problem):
    assume(proven(problem).status == OPTIMAL)
    shifts = []

    class Watched(Refiner):
        def refine(self, shift):
            super().refine(shift)
            shifts.append(shift)
            self.graph.store()
            assert not any(self.graph.circulation.excess)
            for tail, head, cost in residual_arcs(problem, self.graph.circulation.flows()):
                assert (problem.n + 1) * cost + self.price[tail] - self.price[head] >= -(2**shift)

    cost_scaling.Refiner = Watched
    try:
        cost_scaling.solve_by_cost_scaling(problem, Monitor())
    finally:
        cost_scaling.Refiner = Refiner
    assert shifts == sorted(set(shifts), reverse=True)
    assert shifts[-1] == 0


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
