"""A shuffled network is put in order, and that changes no answer."""

import random
from unittest import mock

from hypothesis import given
from support import b_flows, compiled_only, max_flows, more_examples, outcome, proven

from mcmf_cli import native, solvers
from mcmf_cli.cases.generate import generate
from mcmf_cli.formats import FORMATS
from mcmf_cli.judge.certificate import Certifier
from mcmf_cli.model import Problem

ordering = native.load("solvers.reductions.ordering")


def shuffled(problem):
    rng = random.Random(1)
    old = rng.sample(range(problem.n), problem.n)
    new = {v: place for place, v in enumerate(old)}
    rows = [(new[tail], new[head], *rest) for tail, head, *rest in problem.rows()]
    return Problem.from_rows([problem.supply[v] for v in old], rng.sample(rows, len(rows)))


def test_only_a_deep_network_out_of_order_is_shuffled():
    grid, sparse = (generate(each, FORMATS["yosupo"], 1, 11_000) for each in ("grid", "sparse"))
    found = [ordering.is_shuffled(each) for each in (grid, shuffled(grid), shuffled(sparse))]
    assert found == [False, True, False]


@compiled_only
def test_auto_puts_a_shuffled_network_in_order_and_gives_the_canonical_answer():
    problem = shuffled(generate("grid", FORMATS["yosupo"], 1, 11_000))
    kernel = native.load("solvers.reductions.ordering", 32)
    with mock.patch.object(kernel, "Reordered", wraps=kernel.Reordered) as in_order:
        found = proven(problem, "auto")
    expected = proven(problem, "cost-scaling")
    assert in_order.call_count == 1
    assert (outcome(found), found.flows) == (outcome(expected), expected.flows)


@more_examples(1.5)
@given(b_flows(most_vertices=7, most_arcs=14) | max_flows(most_vertices=7, most_arcs=14))
def test_the_answer_is_the_same_in_order(problem):
    plain = solvers.solve(problem, "cost-scaling")
    reduction = ordering.Reordered(problem)
    found = reduction.undo(solvers.solve(reduction.problem, "cost-scaling"))
    Certifier(problem).verify(found)
    assert (found.status, found.cost, found.value) == (plain.status, plain.cost, plain.value)
    assert list(found.potentials or ()) == list(plain.potentials or ())
    assert list(found.cut) == list(plain.cut)


def test_the_arcs_of_a_hub_do_not_scatter_its_neighbours():
    n = 200
    rows = [(v, v + 1, 0, 1, 1) for v in range(n - 1)] + [(n, v, 0, 1, 1) for v in range(n)]
    ordered = ordering.Reordered(shuffled(Problem.from_rows([0] * (n + 1), rows))).problem
    seen = list(zip(ordered.tail, ordered.head, strict=True))
    assert len(seen) == len(rows)
    assert sum(abs(tail - head) <= 3 for tail, head in seen) >= n - 1


def test_a_network_over_time_gets_its_order_back_whatever_its_long_arcs():
    n = 200
    rows = [(v, v + 1, 0, 1, v) for v in range(n - 1)] + [(v, v + 50, 0, 1, -1) for v in range(99)]
    ordered = ordering.Reordered(shuffled(Problem.from_rows([0] * n, rows))).problem
    steps = {cost: tail for tail, _, _, _, cost in ordered.rows() if cost >= 0}
    assert steps == {v: v for v in range(n - 1)}
