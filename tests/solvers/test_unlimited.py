"""Bounds and costs beyond 64 bits, against a proof of optimality in Python's own integers."""

from hypothesis import given
from hypothesis import strategies as st

from mcmf_cli.model import INFEASIBLE, OPTIMAL, UNBOUNDED
from mcmf_cli.solvers.reductions.unlimited import Network, solve_unlimited

# Near multiples of large powers, so that the low bits decide.
NUMBERS = st.builds(
    lambda *digits: sum(digit << 70 * k for k, digit in enumerate(digits)),
    *[st.integers(-2, 2)] * 3,
)


def has_negative_cycle(n, arcs):
    distance = [0] * n
    for _ in range(n):
        for tail, head, cost in arcs:
            distance[head] = min(distance[head], distance[tail] + cost)
    return any(distance[tail] + cost < distance[head] for tail, head, cost in arcs)


@given(st.data())
def test_the_flow_is_feasible_and_no_cycle_improves_it(data):
    n, rows = data.draw(st.integers(1, 5)), []
    supply = [0] * n
    for _ in range(data.draw(st.integers(1, 10))):
        tail, head = (data.draw(st.integers(0, n - 1)) for _ in range(2))
        lower, flow, upper = sorted(data.draw(NUMBERS) for _ in range(3))
        upper = data.draw(st.sampled_from([upper, upper, upper, None]))
        rows.append((tail, head, lower, upper, data.draw(NUMBERS)))
        supply[tail] += flow
        supply[head] -= flow
    solution = solve_unlimited(Network(supply, *zip(*rows, strict=True)))
    unbounded = has_negative_cycle(n, [(s, t, c) for s, t, _, upper, c in rows if upper is None])
    assert solution.status == (UNBOUNDED if unbounded else OPTIMAL)
    if not unbounded:
        residual = []
        for (tail, head, lower, upper, cost), flow in zip(rows, solution.flows, strict=True):
            assert lower <= flow and (upper is None or flow <= upper)
            residual += [(tail, head, cost)] * (flow != upper) + [(head, tail, -cost)] * (
                flow > lower
            )
            supply[tail] -= flow
            supply[head] += flow
        assert (any(supply), has_negative_cycle(n, residual)) == (False, False)


def test_one_unit_short_is_infeasible_even_beside_an_unbounded_cycle():
    for cost in (1, -1):
        columns = [0, 1], [1, 1], [0, 0], [10**40 - 1, None], [1, cost]
        assert solve_unlimited(Network([10**40, -(10**40)], *columns)).status == INFEASIBLE
