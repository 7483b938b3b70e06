"""`mcmf convert` keeps the optimum or refuses."""

import re
import shutil
import subprocess

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import MAX, SAMPLES, b_flows, max_flows, mcmf, proven, refusal

from mcmf_cli import formats
from mcmf_cli.cases.convert import InexpressibleError, as_circulation, convert
from mcmf_cli.formats import FORMATS
from mcmf_cli.model import Problem

HUGE = st.sampled_from([0, 1, MAX])
from_zero = b_flows(st.integers(0, 3)).map(
    lambda p: Problem.from_rows(p.supply, [(s, t, 0, u, c) for s, t, _, u, c in p.rows()])
)
problems = b_flows() | from_zero | max_flows() | max_flows(HUGE) | b_flows(HUGE)


def optimum(problem, name="yosupo"):
    solution = proven(formats.read(b"".join(FORMATS[name].write_problem(problem)), name)[0])
    return solution.status, solution.cost


@given(problems, st.data())
def test_the_optimum_is_kept(problem, data):
    if problem.terminals:
        problem.terminals = data.draw(st.tuples(*[st.integers(0, problem.n - 1)] * 2))
    best = proven(problem)
    for name in FORMATS:
        check_conversion(problem, best, name)


def check_conversion(problem, best, name):
    try:
        converted = convert(problem, FORMATS[name])
    except InexpressibleError:
        assert name not in ("yosupo", "dimacs")
        assert problem.terminals is None or name == "assignment" or best.value > MAX
        return
    assert optimum(converted, name) == (best.status, best.cost)
    if problem.terminals and converted.terminals:
        assert proven(converted).value == best.value


@given(problems)
def test_the_circulation_has_the_same_optimum(problem):
    circulation, best = as_circulation(problem), proven(problem)
    assert (circulation.n, any(circulation.supply)) == (problem.n + 2, False)
    assert optimum(circulation) == (best.status, best.cost)


def test_an_uncapped_flow_beyond_64_bits_is_split():
    text = "p min 2 4\n" + f"a 1 2 0 {MAX} -2\n" * 3 + "a 2 1 0 -1 1\n"
    assert optimum(convert(formats.read(text.encode())[0], FORMATS["yosupo"]))[1] == -3 * MAX


@pytest.mark.parametrize(
    ("lower", "cost", "wanted"),
    [(5, 1, ("optimal", 15)), (-5, 1, ("optimal", -15)), (5, -3, ("unbounded", 0))],
)
def test_an_uncapped_arc_keeps_its_lower_bound_in_dimacs(lower, cost, wanted):
    problem = Problem.from_rows([0, 0], [(0, 1, lower, lower - 1, cost), (1, 0, -9, -10, 2)])
    problem.uncapped = True
    assert optimum(convert(problem, FORMATS["dimacs"]), "dimacs") == wanted


def test_round_trips():
    for sample, through in [
        ("assignment/greedy_fails.in", "dimacs"),
        ("aoj/too_much.in", "yosupo"),
    ]:
        name = sample.partition("/")[0]
        there = mcmf("convert", SAMPLES / sample, "-f", name, "--to", through).stdout
        assert mcmf("convert", "--to", name, stdin=there).stdout == (SAMPLES / sample).read_bytes()


@pytest.mark.parametrize(
    ("sample", "target", "cause"),
    [
        ("yosupo/two_routes.in", "loj102", "loj102 cannot express a lower bound"),
        ("yosupo/infeasible_cut.in", "kattis", "an infeasible problem"),
        ("dimacs/unbounded.in", "yosupo", "an unbounded problem"),
        ("dimacs/unbounded.in", "circulation", "an unbounded problem"),
        ("loj102/no_path.in", "assignment", "N supplies of 1"),
    ],
)
def test_refusals(sample, target, cause):
    assert cause in refusal(mcmf("convert", SAMPLES / sample, "--to", target))


@pytest.mark.parametrize(
    ("command", "pattern"),
    [
        ("dimacs-solver -long case.min", r"Min flow cost: (-?\d+)"),
        ("glpsol --mincost case.min -o /dev/stdout", r"Objective: +(-?\d+)"),
    ],
)
@pytest.mark.parametrize(
    "source", ["sparse yosupo", "grid loj102", "assignment yosupo", "negative-cycles dimacs"]
)
def test_other_programs_read_our_dimacs(source, command, pattern, tmp_path):
    if not shutil.which(command.split()[0]):
        pytest.skip(f"needs {command.split()[0]}")
    family, name = source.split()
    text = mcmf("gen", family, "--format", name, "--nodes", 40).stdout
    (tmp_path / "case.min").write_bytes(mcmf("convert", "--to", "dimacs", stdin=text).stdout)
    theirs = subprocess.run(command, shell=True, cwd=tmp_path, capture_output=True, text=True)
    cost = int(re.search(pattern, theirs.stdout + theirs.stderr)[1])
    assert cost == proven(formats.read(text)[0]).cost
