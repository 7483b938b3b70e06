"""What a table can say, and that every command takes the same options."""

import json
import pickle
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import mcmf, refusal, table_answer, table_text

import mcmf_cli
from mcmf_cli import InputError

PLANTS = "P1,W,3,1 / P2,W,4,2 / W,D,9,1"
MATRIX = "worker,paint,sweep,cook / Ann,4,2,7.5 / Bo Li,6,4,3"


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        (PLANTS, {"source": ["P1", "P2"]}, "7 18"),
        ("S,A,3,1 / S,B,4,2", {"sink": ["A", "B"]}, "7 11"),
        (PLANTS, {"supplies": "P1,3 / P2,4 / D,-7"}, "18"),
        (PLANTS, {"supplies": "node;demand / P1;-1 / P2;-4 / W; / D;5"}, "14"),
        (PLANTS, {"supplies": "name,supply,demand / P1,3, / D,,3"}, "6"),
        (PLANTS, {"supplies": "v,gap,k / P1,-3,1 / D,3,1", "columns": "gap=demand,k=skip"}, "6"),
        ("0,1,5,2 / 1,2,5,1", {"supplies": ",posx,demand / 0,1,-3 / 1,1,0 / 2,0,3"}, "9"),
        (PLANTS, {"supplies": "P1 4 / D -4"}, "infeasible"),
        (PLANTS, {"supplies": "P1 2 / D -1"}, "infeasible"),
        ("from,to,cost / a,b,2 / b,c,3 / a,c,9", {"supplies": "a,1000 / c,-1000"}, "5000"),
        ("from,to,cost / a,b,2 / b,a,-3", {"supplies": "a,1 / b,-1"}, "unbounded"),
        ("from,to,capacity / S,a,3 / a,T,2", {}, "2 0"),
        ("S,a,3 / T,a,2", {"columns": "from,to,capacity", "undirected": True}, "2 0"),
        ("from,to,lb,cap,cost / S,a,3,5,1 / a,T,0,2,1", {}, "infeasible"),
        ("from,to,lb,cap,cost / S,T,0,5,1 / T,S,2,4,1", {}, "3 7"),
        ("S,a,2,1 / a,T,2,1 / a,T,2,5", {"maximize": True}, "2 12"),
        ("2 / 1 2 / 4 3", {"maximize": True}, "6 / 1 0"),
        ("1 -inf / 4 3", {"format": "assignment", "maximize": True}, "4 / 0 1"),
        (MATRIX, {"format": "assignment", "maximize": True}, "13.5 / 2 0"),
        ("a,b,2,0.1 / b,c,2,0.2", {}, "2 0.6"),
        ("a;b;2;0,1 / b;c;2;0,2", {}, "2 0.6"),
        ("a,b,2,-0.5 / b,c,2,0.5", {}, "2 0"),
        ("a,b,1,1e-20 / b,c,1,1e15", {}, "1 1000000000000000.00000000000000000001"),
        ("a,b,3,0.30000000000000004 / b,c,3,1234.5", {}, "3 3704.40000000000000012"),
    ],
)
def test_answers(text, options, expected):
    assert table_answer(text, **options) == expected


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (PLANTS, {"supplies": "P1,3 / P1,4"}, "^the supplies: line 2, column 1: .*already"),
        (PLANTS, {"supplies": "P1,3 / D,-2.5"}, "line 2, column 2: .*not an integer"),
        (PLANTS, {"supplies": "name,supply,price / P1,3,1"}, "line 1, column 3: .*may be"),
        (PLANTS, {"supplies": "P1,3", "source": "P1"}, "give no --source"),
        (PLANTS, {"supplies": "v,gap / P1,3"}, "'gap=supply' or 'gap=demand'"),
        (PLANTS, {"supplies": "P1,0", "columns": "gap=demand"}, "no column is headed 'gap'"),
        (PLANTS, {"supplies": "name,supply / P1, / D,-3"}, "line 2, column 2: a field is empty"),
        (PLANTS, {"supplies": "name,supply"}, "no supplies"),
        (PLANTS, {"columns": "from,to,cost,cost"}, "no role twice"),
        (PLANTS, {"columns": "from,to,cost,toll"}, "'toll' is not one of"),
        ("2 1 / 1 2 4 3", {"maximize": True}, "--maximize is for edges and assignment"),
        ("2 1 / 1 2 4 0.5", {}, "not an integer"),
        (MATRIX, {"format": "assignment", "undirected": True}, "--undirected is for edges"),
        (MATRIX, {}, "give --format assignment"),
    ],
)
def test_refusals(text, options, cause):
    with pytest.raises(InputError, match=cause):
        table_answer(text, **options)


@pytest.fixture
def run(tmp_path):
    (tmp_path / "arcs.csv").write_bytes(table_text(PLANTS.replace("9,1", "9,1.5")))
    (tmp_path / "need.csv").write_bytes(table_text("name,demand / P1,-3 / P2,-5 / D,8"))
    return lambda words, stdin="": mcmf(*words.split(), stdin=stdin, cwd=tmp_path)


def test_every_command_takes_the_options(run):
    given = "arcs.csv --source P1 --source P2 --sink D"
    assert run(f"solve {given}").stdout == b"7 21.5\n"
    assert run(f"slope {given}").stdout == b"0 0\n3 7.5\n7 21.5\n"
    assert run(f"slope {given} --maximize").stdout == b"0 0\n4 14\n7 21.5\n"
    assert b"flow 7, cost 21.5" in run(f"draw {given}").stdout
    assert mcmf(stdin=run(f"convert {given} --to edges").stdout).stdout == b"7 21.5\n"
    refused = run(f"convert {given} --to dimacs")
    assert (refused.returncode, refused.stdout) == (2, b"")
    assert refused.stderr.endswith(b"dimacs cannot express a cost with decimals\n")
    outputs = {"7 21.5": 0, "7 21.50": 0, "7 21": 1, "7 21.49": 1, "7 2e1": 2}
    assert {x: run(f"check {given} -", x).returncode for x in outputs} == outputs


def test_explain_names_the_vertices_at_fault(run):
    result = run("solve arcs.csv --supplies need.csv --explain --verify")
    assert result.stdout == b"infeasible\n"
    assert b"{P2} must send out 5" in result.stderr
    assert b"the demand of {D} is not met" in result.stderr


def test_the_supplies_are_named_in_their_errors_and_never_overwritten(run, tmp_path):
    assert refusal(run("solve arcs.csv --supplies -", "P1,1\nD,x")).startswith(
        "mcmf: stdin: line 2"
    )
    assert "none.csv: cannot read" in refusal(run("solve arcs.csv --supplies none.csv"))
    assert "only one of" in refusal(run("solve --supplies -"))
    (tmp_path / "need.dot").write_text("P1,0\n")
    assert "overwrite" in refusal(run("draw arcs.csv --supplies need.dot -o need.dot"))


def test_reports_show_only_what_the_table_has(run):
    found = json.loads(run("solve arcs.csv --source P1 --source P2 --json --paths").stdout)
    assert (found["vertices"], found["flows"]) == (["P1", "W", "P2", "D"], [3, 4, 7])
    assert [x["vertices"] for x in found["paths"]] == [["P1", "W", "D"], ["P2", "W", "D"]]
    lines = run("solve -f assignment --paths", table_text(MATRIX)).stdout.decode().splitlines()
    assert lines == [
        "cost 5",
        "path amount 1 cost 2 vertices Ann sweep arcs 1",
        'path amount 1 cost 3 vertices "Bo Li" cook arcs 5',
    ]


def test_labels_and_supplies_stay_text(run):
    matrix = run("solve -f assignment --paths", ",a\x1b[2J,b\nx\x07,1,2\ny,2,1\n")
    supplies = run("solve arcs.csv --supplies - --explain", "P1,1\nD\x1b[2J,-1\n")
    for text in (matrix.stdout.decode(), supplies.stderr.decode()):
        assert "\\x1b[2J" in text and text.replace("\n", "").isprintable()


def test_what_is_converted_keeps_supplies_bounds_and_sense(run):
    arcs = "from,to,lb,cap,cost\nP1,D,1,9,5\nP1,D,0,9,1\nP2,D,0,9,2\n"
    for target in ("dimacs", "yosupo", "edges"):
        for flag, cost in (("", 17), ("--maximize", -25)):
            text = run(f"convert --supplies need.csv --to {target} {flag}", arcs).stdout
            assert mcmf_cli.solve(mcmf_cli.read(text)).cost == cost


def test_the_api_gives_decimals():
    problem = pickle.loads(pickle.dumps(mcmf_cli.read("a,b,2,0.1\nb,c,2,0.2", maximize=True)))
    solution = mcmf_cli.solve(problem)
    assert (solution.cost, problem.arcs[0][4]) == (Decimal("0.6"), Decimal("0.1"))
    assert list(mcmf_cli.slope(problem)) == [(0, 0), (2, Decimal("0.6"))]
    assert mcmf_cli.paths(problem, solution)[0].cost == Decimal("0.3")
    mcmf_cli.check(problem, solution)
    with pytest.raises(mcmf_cli.CertificateError, match=r"cost 0\.6"):
        mcmf_cli.check(problem, mcmf_cli.Solution("optimal", Decimal("0.7"), max_flow=2))


@given(st.lists(st.decimals(-(10**15), 10**15, places=30), min_size=1, max_size=6), st.booleans())
def test_decimals_are_exact(costs, maximize):
    text = "S,a,1,0 / " + " / ".join(f"a,T,1,{cost}" for cost in costs)
    value, cost = table_answer(text, maximize=maximize).split()
    assert (value, Fraction(cost)) == ("1", Fraction(max(costs) if maximize else min(costs)))
