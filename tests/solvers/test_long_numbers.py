"""Numbers at the limits, through every reduction and every command that takes a table."""

import json
from copy import copy
from decimal import Decimal
from random import Random

import pytest
from click.testing import CliRunner
from support import MAX, mcmf, table_text

import mcmf_cli
from mcmf_cli import solvers
from mcmf_cli.api.problem import unwrap
from mcmf_cli.commands import convert, draw, slope, solve
from mcmf_cli.errors import Error
from mcmf_cli.model import Problem, column

LONG = "0.30000000000000004"
TABLES = 250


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


def a_table_at_the_limits(dice):
    lines = ["from,to,lower,capacity,cost"]
    for ends in ["ST", *(dice.choices("STab", k=2) for _ in range(dice.randint(1, 4)))]:
        bounds = dice.choice([0, 0, 0, 1, -2, -MAX, MAX]), dice.choice([0, 5, MAX - 1, MAX])
        lower, upper = sorted(bounds)
        cost = dice.choice([0, 1, -1, 1000, MAX, -MAX, LONG])
        capacity = "inf" if lower > -MAX and dice.random() < 0.3 else upper
        lines.append(",".join(map(str, [*ends, lower, capacity, cost])))
    return "\n".join(lines)


def test_every_answer_at_the_limits_is_proven_and_no_command_crashes(tmp_path):
    optimal, path = 0, tmp_path / "arcs.csv"
    for seed in range(TABLES):
        dice = Random(seed)
        path.write_text(text := a_table_at_the_limits(dice))
        limit = ["--limit", str(dice.choice([0, 3, MAX]))] * dice.randint(0, 1)
        for command, *options in (
            (solve, "--verify", "--json", "--paths", "--explain", *limit),
            (solve, "--verify", "--maximize", "--algorithm", "network-simplex"),
            (slope, *limit),
            (draw,),
            (convert, "--to", dice.choice(["dimacs", "circulation", "edges", "yosupo"])),
        ):
            result = CliRunner().invoke(command.command, [str(path), *options])
            is_refusal = type(result.exception) in (Error, mcmf_cli.InputError)
            assert result.exception is None or is_refusal, (text, options, result.exc_info)
        problem = mcmf_cli.read(text)
        solution = mcmf_cli.solve(problem)
        mcmf_cli.check(problem, solution)
        if solution.status == "optimal":
            optimal += 1
            *_, last = solvers.corners(unwrap(problem))
            assert (last[0], unwrap(problem).real_cost(last[1])) == (
                solution.max_flow,
                solution.cost,
            )
    assert optimal > TABLES // 5
