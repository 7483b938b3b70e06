"""Limits, slope, paths and shipping, each against brute force."""

import itertools
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import MAX, SAMPLES, b_flows, brute_force, max_flows, refusal
from support import mcmf as command

import mcmf_cli as mcmf
from mcmf_cli.cases.generate import generate
from mcmf_cli.formats import FORMATS
from mcmf_cli.model import Problem

TEXT = "3 3\n1 2 2 1\n2 3 2 1\n1 3 5 7\n"


def public(problem, limit=None, uncapped=()):
    rows = enumerate(problem.rows())
    arcs = [(s, t, None if a in uncapped else u, c) for a, (s, t, _, u, c) in rows]
    return mcmf.Problem.max_flow(problem.n, arcs, *problem.terminals, limit=limit)


def curve(problem):
    """The least cost of each amount."""
    costs = []
    for amount in range(brute_force(problem)[0] + 1):
        supply = [0] * problem.n
        supply[0] += amount
        supply[-1] -= amount
        costs.append(brute_force(Problem.from_rows(supply, problem.rows()))[1])
    return costs


@pytest.mark.parametrize(
    ("words", "text", "expected"),
    [
        (["--limit", 3], TEXT, "3 11\n"),
        (["--limit", 99, "--verify"], TEXT, "7 39\n"),
        (["--limit", 0, "--verify"], TEXT, "0 0\n"),
        (["slope"], TEXT, "0 0\n2 4\n7 39\n"),
        (["slope", "--limit", 3], TEXT, "0 0\n2 4\n3 11\n"),
        (["slope"], TEXT.replace("3 3", "3 3 4"), "0 0\n2 4\n4 18\n"),
        (
            ["--paths"],
            TEXT,
            "flow 7, cost 39\npath amount 2 cost 2 vertices 1 2 3 arcs 1 2\n"
            "path amount 5 cost 7 vertices 1 3 arcs 3\n",
        ),
        (
            ["--paths"],
            "1 1\n0\n0 0 -2 0 3\n",
            "cost -6\ncycle amount 2 cost -3 vertices 0 0 arcs 0\n",
        ),
        (["--paths"], "1 0\n1\n", "infeasible\n"),
    ],
)
def test_the_commands(words, text, expected):
    assert command(*words, stdin=text).stdout.decode() == expected


def test_json():
    answer = json.loads(command("--json", "--paths", "--limit", 1, stdin=TEXT).stdout)
    path = {"kind": "path", "amount": 1, "cost": 2, "arcs": [1, 2], "vertices": [1, 2, 3]}
    assert (answer["paths"], answer["cut"], answer["flows"]) == ([path], None, [1, 1, 0])
    assert json.loads(command("--json", "--paths", stdin="1 0\n1\n").stdout)["paths"] is None


def test_what_they_do_not_apply_to():
    b_flow = SAMPLES / "yosupo/two_routes.in"
    assert "is for a maximum flow" in refusal(command("--limit", 1, b_flow))
    assert "needs a source and a sink" in refusal(command("slope", b_flow))
    endless = mcmf.Problem.max_flow(2, [(0, 1, None, 1)], 0, 1)
    for question, cause in [
        (lambda: mcmf.slope(endless), "unbounded"),
        (lambda: mcmf.ship(endless), "needs supplies"),
        (lambda: mcmf.ship(mcmf.Problem([0], [(0, 0, 1, 1, 1)])), "lower bound"),
        (lambda: mcmf.paths(endless, mcmf.solve(endless)), "unbounded solution has no flows"),
        (lambda: mcmf.Problem.max_flow(1, [], 0, 0, limit=-1), "the limit is -1"),
    ]:
        with pytest.raises(mcmf.InputError, match=cause):
            question()


@given(max_flows(), st.integers(0, 5), st.sampled_from(mcmf.ALGORITHMS))
def test_limit(problem, limit, algorithm):
    costs, limited = curve(problem), public(problem, limit)
    solution = mcmf.solve(limited, algorithm)
    amount = min(limit, len(costs) - 1)
    assert (solution.max_flow, solution.cost) == (amount, costs[amount])
    mcmf.check(limited, solution)
    if amount < len(costs) - 1:
        with pytest.raises(mcmf.CertificateError):
            mcmf.check(limited, mcmf.solve(public(problem)))


@given(max_flows(), st.none() | st.integers(0, 5))
def test_slope(problem, limit):
    costs = curve(problem)[: None if limit is None else limit + 1]
    corners = [
        (k, cost)
        for k, cost in enumerate(costs)
        if k in (0, len(costs) - 1) or costs[k - 1] + costs[k + 1] != 2 * cost
    ]
    assert list(mcmf.slope(public(problem, limit))) == corners


@given(max_flows(st.sampled_from([1, 2**31, MAX]), st.sampled_from([0, 1, -(2**40), MAX]), 6, 12))
def test_slope_with_large_numbers(problem):
    for flow, cost in mcmf.slope(public(problem)):
        assert flow > MAX or mcmf.solve(public(problem, flow)).cost == cost
    assert (flow, cost) == (mcmf.solve(public(problem)).max_flow, mcmf.solve(public(problem)).cost)


def test_slope_streams_and_takes_ties_in_few_steps():
    zadeh = generate("anti-ssp", FORMATS["yosupo"], 0)
    zadeh.terminals = 0, zadeh.n - 1
    assert len(list(itertools.islice(mcmf.slope(public(zadeh)), 50))) == 50
    wide = [(s, t, 10**18, 0) for s, t in ((0, 1), (0, 2), (1, 3), (2, 3))]
    for arcs in itertools.permutations([*wide, (1, 2, 1, 0)]):
        assert list(mcmf.slope(mcmf.Problem.max_flow(4, arcs, 0, 3))) == [(0, 0), (2 * 10**18, 0)]


def test_a_capacity_of_none():
    best = mcmf.solve(mcmf.Problem.max_flow(3, [(0, 1, None, 2), (1, 2, 4, 1)], 0, 2))
    assert (best.max_flow, best.cost, best.cut) == (4, 12, [0, 1])
    assert mcmf.solve(mcmf.Problem.max_flow(2, [(0, 1, None, 2)], 0, 1)).status == "unbounded"
    assert mcmf.solve(mcmf.Problem.max_flow(2, [(0, 1, None, 2)], 0, 1, limit=3)).cost == 6


@given(max_flows(), st.sets(st.integers(0, 4)), st.none() | st.integers(0, 5))
def test_no_capacity_acts_as_a_very_wide_one(problem, uncapped, limit):
    free = public(problem, limit, uncapped)
    for arc in uncapped & set(range(problem.m)):
        problem.upper[arc] = 10**9
    solution, wide = mcmf.solve(free), mcmf.solve(public(problem, limit))
    mcmf.check(free, mcmf.Solution(solution.status, solution.cost, max_flow=solution.max_flow))
    if wide.cost < -(10**6) or wide.max_flow > 10**6:
        assert solution.status == "unbounded"
    else:
        assert (solution.max_flow, solution.cost) == (wide.max_flow, wide.cost)
        assert list(mcmf.slope(free)) == list(mcmf.slope(public(problem, limit)))


@given(b_flows(st.integers(-4, 4), None, 6, 14))
def test_paths_add_up_to_the_flow(problem):
    given_ = mcmf.Problem(problem.supply, problem.rows())
    solution = mcmf.solve(given_)
    if solution.flows is None:
        return
    flows, pieces = [0] * problem.m, mcmf.paths(given_, solution)
    for piece in pieces:
        first, last = piece.vertices[0], piece.vertices[-1]
        assert piece.is_cycle or problem.supply[first] > 0 > problem.supply[last]
        assert (len(set(piece.vertices[1:])), piece.amount > 0) == (len(piece.arcs), True)
        for arc, step in zip(piece.arcs, itertools.pairwise(piece.vertices), strict=True):
            sign = 1 if solution.flows[arc] > 0 else -1
            assert step[::sign] == (problem.tail[arc], problem.head[arc])
            flows[arc] += sign * piece.amount
    assert (flows, sum(each.amount * each.cost for each in pieces)) == (
        solution.flows,
        solution.cost,
    )
    assert len(pieces) <= problem.n + problem.m


@given(max_flows(st.integers(0, 2)), st.lists(st.integers(-3, 3), min_size=4, max_size=4))
def test_ship(problem, supply):
    supply, rows, options = supply[: problem.n], list(problem.rows()), {}
    for flows in itertools.product(*(range(row[3] + 1) for row in rows)):
        net = [0] * problem.n
        for row, flow in zip(rows, flows, strict=True):
            net[row[0]] += flow
            net[row[1]] -= flow
        if all(min(b, 0) <= x <= max(b, 0) for x, b in zip(net, supply, strict=True)):
            cost = sum(map(int.__mul__, flows, problem.cost))
            options[flows] = -sum(x for x in net if x > 0), cost
    best = mcmf.ship(mcmf.Problem(supply, rows))
    assert (-best.max_flow, best.cost) == min(options.values()) == options[tuple(best.flows)]
