"""A setter's own limits: `gen` keeps each family's point under them, and `check` takes them."""

import itertools

import networkx
import pytest
from support import mcmf

from mcmf_cli import solvers
from mcmf_cli.cases.families import FAMILIES
from mcmf_cli.cases.features import OPTIONAL
from mcmf_cli.cases.generate import generate, rules_of_gen
from mcmf_cli.cases.points import POINTS
from mcmf_cli.cases.validity import Limits, broken_rule
from mcmf_cli.errors import Error
from mcmf_cli.formats import FORMATS, read
from mcmf_cli.formats.rules import Ranges
from mcmf_cli.solvers.monitor import Monitor

SETTER = "--nodes 1000 --arcs 5000 --capacity 1..100 --cost 0..1000000000 --without parallel-arcs"
SIMPLE = ("self-loops", "parallel-arcs", "opposite-arcs")


def made(family, name, limits, seed=1):
    rules = rules_of_gen(family, FORMATS[name]).with_ranges(limits.ranges).without(limits.without)
    return generate(family, FORMATS[name], seed, limits.nodes, limits.arcs, rules)


@pytest.mark.parametrize("seed", [0, 1])
def test_the_long_path_stays_long_and_is_valid_only_by_the_setters_limits(seed):
    text = mcmf("gen", "long-path", "-f", "luogu", "--seed", seed, *SETTER.split()).stdout
    problem = read(text, "luogu")[0]
    graph = networkx.DiGraph(zip(problem.tail, problem.head, strict=True))
    assert networkx.shortest_path_length(graph, *problem.terminals) == 999
    assert graph.number_of_edges() == problem.m == 5000
    assert mcmf("check", "-", stdin=text).returncode == 3
    assert mcmf("check", "-", *SETTER.split(), stdin=text).returncode == 0


@pytest.mark.parametrize("family", POINTS)
@pytest.mark.parametrize("name", ["yosupo", "luogu", "cses", "uoj487"])
def test_a_family_keeps_its_point_whatever_is_left_out(family, name):
    lost = set()
    for without, seed in itertools.product([*zip(OPTIONAL), SIMPLE], [1, 2]):
        try:
            problem = made(family, name, Limits(30, 120, without=without), seed)
        except Error:  # which says that there is no such input
            continue
        if not POINTS[family].is_in(problem):
            lost.add(without)
    assert lost == ({("parallel-arcs",), SIMPLE} if family == "convex" else set())


def test_zadehs_network_is_as_hard_on_a_simple_graph():
    def work(without):
        monitor = Monitor()
        solvers.solve(made("anti-ssp", "yosupo", Limits(20, without=without)), "ssp", monitor)
        return monitor.counts["augmentations"]

    assert work(SIMPLE) == work(()) > 2**8


@pytest.mark.parametrize(
    "words",
    [
        "convex --without parallel-arcs",
        "long-path --nodes 50 --arcs 10",
        "near-tie --cost 5..5",
        "anti-spfa --cost 1..3",
        "undo --capacity 100..200",
    ],
)
def test_a_family_says_when_it_cannot(words):
    result = mcmf("gen", *words.split())
    assert (result.returncode, result.stderr[:11]) == (0, b"mcmf: note:")


@pytest.mark.parametrize("family", FAMILIES)
def test_each_family_at_the_smallest_sizes_is_refused_or_valid(family):
    for name, n, m in itertools.product(FORMATS, [0, 1, 2, 3], [0, 1, 5]):
        limits = Limits(n, m, Ranges(None, (1, 9)), SIMPLE * (m == 5))
        try:
            problem = made(family, name, limits)
        except Error:
            continue
        fault = broken_rule(problem, FORMATS[name], limits)
        assert fault is None or (problem.m == 0 and "number of arcs" in fault), (name, n, m)


@pytest.mark.parametrize("word", ["1e1", "007", "+5", "-0", "5.0", "\uff15"])
def test_the_validator_is_as_strict_as_testlib_and_the_solver_is_not(word):
    text = f"2 1\n1 2 {word} 1\n"
    result = mcmf("check", "-", stdin=text)
    assert (result.returncode, b"line 2" in result.stderr) == (3, True)
    assert mcmf(stdin=text).returncode == 0


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("2 1\r\n1 2 1 1\r\n", 1),
        ("2 1\n1 2 1 1", 2),
        ("2 1\n1  2 1 1\n", 2),
        ("2 1\n1 2 1 1\n\n", 3),
    ],
)
def test_stray_white_space_is_warned_of(text, line):
    result = mcmf("check", "-", stdin=text)
    assert (result.returncode, f"warning: line {line}:" in result.stderr.decode()) == (0, True)


def test_an_input_is_valid_if_any_judge_that_it_fits_allows_it():
    text = "3 2 5\n1 2 1 1\n2 1 1 1\n"
    assert mcmf("check", "-", stdin=text).stderr == b"ok the input is valid for cses\n"
    assert mcmf("check", "-", "-f", "aoj", stdin=text).returncode == 3


def test_the_setters_limits_reach_test_and_the_checker(tmp_path):
    (tmp_path / "a.in").write_text("2 1 1 2\n1 2 1 5000\n")
    (tmp_path / "wrong.py").write_text("print(0, 0)")
    words = "test", "a.in", "-f", "luogu", "--cmd", "wrong.py"
    assert b"allows costs" in mcmf(*words, cwd=tmp_path).stdout
    assert b"allows" not in mcmf(*words, "--cost", "0..5000", cwd=tmp_path).stdout
    for most, code in [(5000, 0), (4999, 3)]:
        result = mcmf("check", "a.in", "-", "--cost", f"0..{most}", stdin="1 5000", cwd=tmp_path)
        assert result.returncode == code
