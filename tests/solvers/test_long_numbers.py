"""Costs and bounds beyond 64 bits. test_limits.py sends random ones through every command."""

import json
from copy import copy
from decimal import Decimal
from fractions import Fraction
from random import Random

import pytest
from support import MAX, mcmf, table_text

import mcmf_cli
from mcmf_cli import solvers
from mcmf_cli.model import Problem, column

LONG = "0.30000000000000004"


def as_json(text, *options):
    return json.loads(mcmf("--json", *options, stdin=table_text(text)).stdout, parse_float=Decimal)


def test_an_unbounded_answer_shows_nothing_of_the_ceiling():
    fields = as_json("S,T,inf,1")
    assert fields["status"] == "unbounded"
    assert fields["max_flow"] is fields["cut"] is fields["flows"] is None


def test_an_infeasible_answer_has_its_cut_at_a_limit_of_0():
    fields = as_json("from,to,lower,capacity,cost / S,T,0,1,1 / a,T,1,2,1", "--limit", 0)
    assert fields["status"] == "infeasible" and fields["cut"]


def test_potentials_are_canonical_for_a_long_decimal():
    fields = as_json(f"S,a,1,{LONG} / a,T,2,1000")
    assert fields["potentials"] == [-1000 - Decimal(LONG), -1000, 0]


def test_slope_with_a_span_beyond_64_bits():
    text = f"from,to,lower,capacity,cost / S,T,0,5,1 / a,a,-1,{MAX},1 / T,b,0,inf,1"
    assert mcmf("slope", stdin=table_text(text)).stdout == b"0 -1\n5 4\n"


@pytest.mark.parametrize("algorithm", solvers.ALGORITHMS)
@pytest.mark.parametrize("power", [30, 300])
def test_long_costs_beside_a_span_beyond_64_bits(algorithm, power):
    arcs = f"S,T,-{MAX},{MAX},1e-{power} / T,S,0,5,-{MAX}"
    problem = mcmf_cli.read(table_text(f"from,to,lower,capacity,cost / {arcs}"), supplies="S 0")
    solution = mcmf_cli.solve(problem, algorithm)
    assert solution.flows == [5, 5]
    assert Fraction(solution.cost) == 5 * (Fraction(1, 10**power) - MAX)


def test_convert_splits_a_flow_beyond_64_bits_on_an_arc_of_long_cost(tmp_path):
    (tmp_path / "supplies").write_text(f"a {MAX}\nb {MAX}\nc -{MAX}\nd -{MAX}\n")
    arcs = f"a,b,inf,0 / b,c,inf,1000{LONG} / c,d,inf,0"
    options = "--supplies", tmp_path / "supplies"
    converted = mcmf("convert", *options, "--to", "edges", stdin=table_text(arcs)).stdout
    flow, cost = mcmf(stdin=converted).stdout.decode().split()
    assert (int(flow), Fraction(cost)) == (2 * MAX, 2 * MAX * Fraction(f"1000{LONG}"))


@pytest.mark.parametrize("seed", range(4))
def test_costs_times_a_long_factor_give_the_same_flow_and_potentials_times_it(seed):
    dice, factor = Random(seed), 10**25 + 7
    for _ in range(50):
        vertex, lowers = lambda: dice.randrange(4), dice.choice([[0], [0, 0, 1]])
        rows = [
            (vertex(), vertex(), dice.choice(lowers), dice.choice([-1, 1, 3]), dice.randint(-1, 2))
            for _ in range(7)
        ]
        short = Problem.from_rows([0] * 4, rows, (0, 3))
        short.uncapped, short.limit = True, dice.choice([None, 2])
        long = copy(short)
        long.cost = [factor * each for each in short.cost]
        ours, wanted = solvers.solve(long), solvers.solve(short)
        assert (ours.status, ours.cost) == (wanted.status, factor * wanted.cost)
        if wanted.status == "optimal":
            assert column(ours.flows) == column(wanted.flows)
            assert list(ours.potentials) == [factor * each for each in wanted.potentials]
