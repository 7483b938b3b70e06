"""The judges' formats beyond the first two: detection, messages, DIMACS's quirks and JSON."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import MAX, SAMPLES, answer, b_flows, mcmf, proven

from mcmf_cli import formats, streams
from mcmf_cli.errors import InputError
from mcmf_cli.judge.checker import Checker
from mcmf_cli.model import UNBOUNDED, Problem
from mcmf_cli.solvers import ALGORITHMS

PARALLEL = "p min 2 2\nn 1 3\nn 2 -3\na 1 2 0 2 5\na 1 2 0 2 1\n"


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("0 0", "yosupo"),
        ("1 0\n", "loj102"),
        ("1\n0\n", "assignment"),
        ("2\n1 2\n3 4\n", "assignment"),
        ("comment\n\np min 0 0", "dimacs"),
        ("a sample\np min 1 0\n", "dimacs"),
        ("case 1\n0 0\n", "yosupo"),
        ("2 1 1\n0 1 1 5\n", "aoj"),
        ("2 1 1\n1 2 1 5\n", "cses"),
        ("3 1 0 1\n1 2 1 5\n", "kattis"),
        ("3 1 1 2\n0 2 1 5\n", "kattis"),
        ("3 1 1 3\n1 2 0 0\n", "luogu"),
        ("3 1 1 2\n1 2 3 0\n", "luogu"),
    ],
)
def test_detection(text, name):
    assert formats.read(text.encode())[1].name == name


@pytest.mark.parametrize(
    ("text", "name", "line", "cause"),
    [
        ("2 1 0 1\n1 2 1 1\n", None, 2, "both a vertex 0 and a vertex 2"),
        ("2 2 1\n1 2 1 1\n0 1 1 1\n", None, 3, "both a vertex 0 and a vertex 2"),
        ("2 1 2 3 4", None, 1, "fits assignment.*--format"),
        (
            "2 1 0 1\n0 1 1 1\n",
            "luogu",
            1,
            "vertex 0 is out of range 1..2; the input looks 0-based",
        ),
        ("2 1 1\n1 2 1 1\n", "aoj", 2, "looks 1-based"),
        ("2 0 -1\n", "cses", 1, "amount of flow, -1, is negative"),
        ("0 0\n", "loj102", 1, "at least 1 vertex"),
        ("2 0\n", "luogu", 1, "the luogu header is `n m s t`"),
        ("3\n1 2 3\n4 5\n7 8 9\n", None, 3, "as assignment.*calls for 10.*this line has 2"),
        ("9000\n1 2 3\n", None, 1, "the limit is"),
        ("0\n", "assignment", 1, "at least 1 row"),
        ("0 0\n", "dimacs", 1, "no `p min` line"),
        ("p min 0 0\n", "yosupo", 1, "this is DIMACS"),
        ("c\np max 2 1\n", None, 2, "must be `p min n m`"),
        ("p min\n2 0\n", None, 1, "must be `p min n m`"),
        ("p min 2\n", None, 1, "must be `p min n m`"),
        ("p min -2 0\n", None, 1, "negative number of vertices"),
        ("c\nn 1 1\np min 2 0\n", None, 2, "must come before"),
        ("c nothing\nc more\n", None, 1, "empty"),
        ("p min 2 0\n1 2\n", None, 2, "must begin with n, a or c"),
        ("p min 2 0\nx 1 2\n", None, 2, "must begin with n, a or c"),
        ("p min 2 0\np min 2 0\n", None, 2, "a second case begins here"),
        ("p min 2 1\na 1 2 0 1\n", None, 2, "must be `a s t lower upper cost`, and has 4"),
        ("p min 2 0\nn 1 1\nc\nn 1 -1\n", None, 4, "vertex 1 already has"),
        ("p min 2 0\nn 3 1\n", None, 2, "vertex 3 is out of range"),
        ("p min 2 2\na 1 2 0 1 1\n", None, 2, "too few arcs.*calls for 2 arcs, and there are 1"),
        ("p min 2 1\na 1 2 0 1 1\nn 1 0\na 1 2 0 1 1\n", None, 4, "too many arcs"),
        ("p min 2 2\na 1 2 0 1 1\nn 1 0\na 1 2 1 -1 1\n", None, 4, "lower bound 1 is above"),
        ("p min 2 1\na 1 2 0 -2 1\n", None, 2, "lower bound 0 is above"),
    ],
)
def test_refusals(text, name, line, cause):
    with pytest.raises(InputError, match=cause) as caught:
        formats.read(text.encode(), name)
    assert caught.value.line == line


@pytest.mark.parametrize(
    "text",
    [
        "200000 0\n" + "0\n" * 200_000,
        "200000\n0\n" + "0\n" * 200_000,
        "200000 0" + " 0" * 200_000,
        "c a long preamble\n" * 20_000 + "p min 0 0\n",
        "400\n" + ("0 " * 400 + "\n") * 400,
    ],
    ids=["lines", "one number a line", "one line", "comments", "matrix"],
)
def test_the_start_of_a_good_long_file_is_not_refused(text):
    formats.preview(text.encode()[: streams.PREVIEW_BYTES])
    assert formats.read(text.encode())[0].m in (0, 400**2)


@pytest.mark.parametrize(
    ("text", "name", "expected"),
    [
        ("1 1\n1 1 4 -2\n", "loj102", "0 -8\n"),
        ("2 2 2 2\n1 2 3 -2\n2 1 5 1\n", "luogu", "0 -3\n"),
        ("p min 2 1\na 2 1 -5 -1 1\nn 2 -2\nn 1 2\n", None, "s -2\nf 2 1 -2\n"),
        ("p min 2 1\nn 1 1\nn 2 -1\na 1 1 0 -1 -1\n", None, "s infeasible\n"),
        ("p min 1 1\na 1 1 0 -1 -1\n", None, "s unbounded\n"),
        ("p min 1 1\na 1 1 0 -1 0\n", None, "s 0\nf 1 1 0\n"),
    ],
)
def test_answers(text, name, expected):
    assert answer(text, name) == expected


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_an_uncapped_arc_carries_more_than_64_bits(algorithm):
    text = "p min 2 4\n" + f"a 1 2 0 {MAX} -2\n" * 3 + "a 2 1 0 -1 1\n"
    problem, format, _ = formats.read(text.encode())
    output = b"".join(format.write_answer(problem, proven(problem, algorithm)))
    assert output.startswith(b"s %d\n" % (-3 * MAX))
    assert output.endswith(b"f 2 1 %d\n" % (3 * MAX))
    assert Checker(problem, format).judge(output).code == "AC"


@given(b_flows(st.integers(0, 3)), st.data(), st.sampled_from(ALGORITHMS))
def test_uncapped_arcs_act_as_very_wide_ones(problem, data, algorithm):
    for arc in range(problem.m):
        if data.draw(st.booleans()):
            problem.lower[arc], problem.upper[arc], problem.uncapped = 0, -1, True
    solution, wide = proven(problem, algorithm), proven(problem.capped(10**9))
    if wide.cost < -(10**6):
        assert solution.status == UNBOUNDED
    else:
        assert (solution.status, solution.cost) == (wide.status, wide.cost)
        assert solution.potentials == wide.potentials


@pytest.mark.parametrize(
    ("text", "name", "output", "code", "reason"),
    [
        (PARALLEL, None, "s 7\nf 1 2 1\nf 1 2 2\n", "AC", ""),
        (PARALLEL, None, "c mine\nf 1 2 3\n\ns 7\n", "AC", ""),
        (PARALLEL, None, "s 11\nf 1 2 2\nf 1 2 1\n", "WA", "not optimal"),
        (PARALLEL, None, "s 7\nf 1 2 9\n", "WA", "bounds: arc 1 (1->2) has flow 7"),
        (PARALLEL, None, "s 7\nf 2 1 3\n", "WA", "no arc 2->1"),
        (PARALLEL, None, "s 7\n", "WA", "conservation: vertex 1"),
        (PARALLEL, None, "s unbounded\n", "WA", "the answer is cost 7"),
        (PARALLEL, None, "f 1 2 3\n", "PE", "no `s` line"),
        (PARALLEL, None, "s 7\ns 7\n", "PE", "line 2"),
        (PARALLEL, None, "s 7\nf 1 2\n", "PE", "the flow on line 2"),
        ("p min 1 1\na 1 1 0 -1 -1\n", None, "s -9\nf 1 1 9\n", "WA", "the answer is unbounded"),
        ("2 1 1\n0 1 1 -1\n", "aoj", "-1\n", "AC", ""),
        ("2 1 1\n0 1 1 5\n", "aoj", "-1\n", "WA", "there is a flow"),
        ("2 1 2\n0 1 1 5\n", "aoj", "5\n", "WA", "infeasible"),
        ("2\n1 1\n1 1\n", None, "2\n1 0\n", "AC", ""),
        ("2\n1 5\n5 1\n", None, "10\n1 0\n", "WA", "the optimum is 2"),
        ("2\n1 5\n5 1\n", None, "6\n0 0\n", "WA", "rows 0 and 1 both have column 0"),
        ("2\n1 5\n5 1\n", None, "2\n1 2\n", "WA", "row 1 has column 2"),
    ],
)
def test_verdicts(text, name, output, code, reason):
    verdict = Checker(*formats.read(text.encode(), name)[:2]).judge(output.encode())
    assert (verdict.code, reason in verdict.reason) == (code, True), verdict


def test_json():
    def solved(name):
        return json.loads(mcmf("--json", SAMPLES / name).stdout)

    assert solved("loj102/infinite_capacity.in") == {
        "status": "optimal",
        "max_flow": 8,
        "cost": 45,
        "flows": [7, 7, 1],
        "potentials": [-10, -8, 0],
        "cut": [1, 2],
    }
    blocked = solved("yosupo/infeasible_cut.in")
    assert (blocked["status"], blocked["flows"], blocked["cut"]) == ("infeasible", None, [0, 1])
    assert solved("yosupo/total_past_64_bits.in")["cost"] == -2 * 10**19
    assert solved("dimacs/unbounded.in")["status"] == "unbounded"
    assert json.loads(mcmf("--json", stdin="0 0").stdout)["flows"] == []


def test_every_sample_passes_with_no_format_named():
    result = mcmf("test", SAMPLES)
    assert (result.returncode, b"luogu" in result.stdout) == (0, True)


def test_the_table_has_every_format():
    rows = mcmf("formats").stdout.decode().splitlines()
    assert [row.split()[0] for row in rows[1:]] == list(formats.NAMES)


def test_a_problem_with_no_arcs_can_be_written():
    assert (
        b"".join(formats.FORMATS["dimacs"].write_problem(Problem.from_rows([0], [])))
        == b"p min 1 0\n"
    )


def test_where_both_numberings_fit_only_an_output_that_shows_it_says_which():
    text = "3 1 1 2\n1 2 3 5\n"
    assert (mcmf(stdin=text).stdout, mcmf(stdin=text).stderr) == (b"3 15\n", b"")
    for words in (["--json"], ["draw", "-"], ["convert", "--to", "dimacs"]):
        assert b"read as luogu, with vertices from 1" in mcmf(*words, stdin=text).stderr
        assert mcmf(*words, "--format", "luogu", stdin=text).stderr == b""
        assert mcmf(*words, stdin="2 1 1 2\n1 2 3 5\n").stderr == b""


@given(st.sampled_from([("kattis", "luogu"), ("aoj", "cses")]), st.data())
def test_where_both_numberings_fit_the_answer_is_the_same(twins, data):
    vertex = st.integers(1, 3)
    arcs = data.draw(st.lists(st.tuples(vertex, vertex, st.integers(0, 3), st.integers(-3, 3))))
    rest = data.draw(
        st.tuples(vertex, vertex) if "luogu" in twins else st.tuples(st.integers(0, 2))
    )
    text = "".join(" ".join(map(str, row)) + "\n" for row in [(4, len(arcs), *rest), *arcs])
    assert answer(text) == answer(text, twins[0]) == answer(text, twins[1])


def test_potentials_far_past_64_bits_are_printed():
    n = 300
    text = f"{n} {n - 1}\n" + "0\n" * n + "".join(f"{v} {v + 1} 0 1 {-MAX}\n" for v in range(n - 1))
    potentials = [-MAX * v for v in range(n)]
    assert list(map(int, answer(text).split()[1 : n + 1])) == potentials
    assert json.loads(mcmf("--json", stdin=text).stdout)["potentials"] == potentials
