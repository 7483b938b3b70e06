"""`mcmf check`: the official checker's verdicts, with better reasons."""

from fractions import Fraction

import pytest
from hypothesis import assume, given
from support import SAMPLES, b_flows, mcmf, proven, refusal, residual_arcs

from mcmf_cli import formats, solvers
from mcmf_cli.cases.generate import generate
from mcmf_cli.formats import FORMATS
from mcmf_cli.judge import mean_cycle
from mcmf_cli.judge.checker import Checker
from mcmf_cli.judge.mean_cycle import improving_cycle
from mcmf_cli.model import OPTIMAL, Problem

PAIR = "2 2\n2\n-2\n0 1 0 2 1\n0 1 0 2 5\n"
RIGHT = "2\n-1\n0\n2\n0\n"
BLOCKED = "2 1\n2\n-2\n0 1 0 1 1\n"
LOJ = "2 1\n1 2 3 4\n"


def judge(text, output, name=None):
    problem, format, _ = formats.read(text.encode(), name)
    return Checker(problem, format).judge(output if isinstance(output, bytes) else output.encode())


@pytest.mark.parametrize(
    ("text", "output", "code", "reason"),
    [
        (PAIR, RIGHT, "AC", "cost 2"),
        (PAIR, "2\n10\n15\n2\n0\n", "AC", ""),
        (PAIR, RIGHT.replace("\n", "\r\n"), "AC", ""),
        (PAIR, RIGHT.rstrip(), "AC", ""),
        (PAIR, "2\n\n-1 0\t2  0 \n\n\n", "AC", ""),
        (PAIR, RIGHT.encode("utf-16"), "AC", ""),
        (PAIR, RIGHT.encode("utf-8-sig"), "AC", ""),
        (PAIR, f"2\n{10**15 - 1} {10**15} 2 0", "AC", ""),
        (PAIR, f"2\n{10**15} {10**15 + 1} 2 0", "WA", "potential of vertex 1"),
        (PAIR, f"2\n0 {2**63} 2 0", "PE", "64 bits"),
        (f"2 1\n0\n0\n0 1 0 1 {10**9 + 1}\n", f"0\n{10**30} 0 0", "AC", ""),
        (PAIR, "2 \n-1\n0\n2\n0\n", "PE", "line 1"),
        (PAIR, "2 -1 0 2 0\n", "PE", "line 1"),
        (PAIR, "\n" + RIGHT, "PE", "line 1"),
        (PAIR, "0" + RIGHT, "PE", "line 1"),
        (PAIR, RIGHT + "0\n", "PE", "goes on"),
        (PAIR, "2\n", "PE", "ends before the potential of vertex 0"),
        (PAIR, "2\n-1 -0 2 0", "PE", "'-0'"),
        (PAIR, "2\n-1 0 +2 0", "PE", "flow of arc 0"),
        (PAIR, "2\n-1 0 2.0 0", "PE", "plain integer"),
        (PAIR, "", "PE", "empty"),
        (PAIR, b"\xff\x00\x1b[2J", "PE", "\\xff\\x00\\x1b[2J"),
        (PAIR, "infeasible\n", "WA", "there is a flow, of cost 2"),
        (PAIR, "-2\n-1 0 3 -1", "WA", "arc 0 (0->1) has flow 3, above its upper bound 2"),
        (PAIR, "1\n-1 0 1 0", "WA", "vertex 0 has net outflow 1, but its supply is 2"),
        (PAIR, f"{2 + 2**64}\n-1 0 2 0", "WA", "modulo 2^64"),
        (PAIR, "2\n1 0 2 0", "WA", "your potentials are wrong (negating them would do)"),
        (PAIR, "2\n0 0 2 0", "WA", "your flow is optimal, your potentials are wrong: compl"),
        (PAIR, "6\n0 0 1 1", "WA", "not optimal: it costs 6 and the optimum is 2"),
        (PAIR, "6\n0 0 1 1", "WA", "by -4: "),
        (BLOCKED, "infeasible\n", "AC", "infeasible"),
        (BLOCKED, "infeasible", "AC", ""),
        (BLOCKED, "INFEASIBLE\n", "PE", "line 1"),
        (BLOCKED, "infeasible\n\n", "PE", "blank line"),
        (BLOCKED, "1\n0 1 1\n", "WA", "the problem is infeasible: the vertex set {0}"),
        ("0 0\n", "0\n", "AC", ""),
        ("0 0\n", "0\n\n", "PE", "blank line"),
        (LOJ, " 3\n12 \n\n", "AC", "flow 3, cost 12"),
        (LOJ, "2 8", "WA", "the maximum flow is 3, but you give 2"),
        (LOJ, "3 13", "WA", "the answer is flow 3, cost 12"),
        (LOJ, "3", "PE", "ends before the cost"),
        (LOJ, "3 12 0", "PE", "goes on"),
    ],
)
def test_verdicts(text, output, code, reason):
    verdict = judge(text, output)
    assert verdict.code == code
    assert reason in verdict.reason


@given(b_flows(most_vertices=6, most_arcs=12))
def test_the_cycle_improves_the_costliest_flow(problem):
    best = proven(problem)
    assume(best.status == OPTIMAL)
    costliest = proven(Problem.from_rows(problem.supply, [(*r[:4], -r[4]) for r in problem.rows()]))
    assume(-costliest.cost > best.cost)
    flows = list(costliest.flows)
    cycle, _ = improving_cycle(problem, costliest.flows, solvers.solve(problem).flows)
    for step in cycle:
        flows[step.arc] += step.sign
    certifier = Checker(problem, formats.FORMATS["yosupo"]).certifier
    assert certifier.flow_fault(flows) is None
    assert certifier.cost_of(flows) < -costliest.cost
    # With the mean taken off every step, no cycle is negative: Bellman-Ford comes to rest.
    mean, distance = Fraction(sum(step.cost for step in cycle), len(cycle)), [0] * problem.n
    for _ in range(problem.n + 1):
        before = distance[:]
        for tail, head, cost in residual_arcs(problem, costliest.flows):
            distance[head] = min(distance[head], distance[tail] + cost - mean)
    assert distance == before


@pytest.mark.parametrize(("costlier", "mean", "is_advised"), [(1, "-1/3", True), (6, "-2", False)])
def test_a_flow_that_is_not_optimal_gets_its_epsilon(costlier, mean, is_advised):
    text = f"3 3\n1\n0\n-1\n0 1 0 1 0\n1 2 0 1 0\n0 2 0 1 {costlier}\n"
    reason = judge(text, f"{costlier}\n0 0 0\n0 0 1\n").reason
    assert f"3 arcs of mean cost {mean}, so your epsilon is {mean[1:]}" in reason
    assert ("multiplied by n + 1" in reason) == is_advised


@pytest.fixture
def files(tmp_path):
    for name, text in {"in": PAIR, "right": RIGHT, "wrong": "infeasible\n", "junk": "?"}.items():
        (tmp_path / name).write_text(text)
    return tmp_path


@pytest.mark.parametrize(
    ("words", "code"),
    [
        ("in right", 0),
        ("in - right", 0),
        ("in wrong right", 1),
        ("in junk", 2),
        ("in missing", 2),
        ("in /dev/zero", 2),
        ("junk right", 3),
        ("missing right", 3),
        ("in right wrong", 3),
        ("in right missing", 3),
        ("", 3),
        ("- -", 3),
        ("in right right right", 3),
        ("in right right wrong", 3),
        ("in right right report extra", 3),
        ("in right -appes", 3),
        ("--testset tests --group 2 in right right", 0),
        ("--testset tests in wrong right report -appes", 1),
        ("in right --no-such-option", 3),
        ("--kattis in right missing/", 3),
    ],
)
def test_exit_codes(files, words, code):
    assert refusal(mcmf("check", *words.split(), stdin=RIGHT, cwd=files), code)


@pytest.mark.parametrize(("output", "code", "said"), [(RIGHT, 42, "ok"), ("?", 43, "line 1")])
def test_kattis(files, output, code, said):
    assert mcmf("check", "--kattis", "in", "right", ".", stdin=output, cwd=files).returncode == code
    assert said in (files / "judgemessage.txt").read_text()


def test_every_sample_answer_is_accepted():
    for sample in SAMPLES.glob("*/*.in"):
        output = sample.with_suffix(".out").read_bytes()
        assert judge(sample.read_text(), output, sample.parent.name).code == "AC", sample


@pytest.mark.parametrize(
    ("words", "start"),
    [
        ("in right right report", "ok cost 2"),
        ("in wrong right report", "wrong answer you say"),
        ("in right wrong report", "FAIL the ANSWER"),
        ("in junk right report -appes", '<result outcome = "presentation-error">line 1'),
        ("in right right report -APPES", '<result outcome = "accepted">cost 2</result>'),
    ],
)
def test_a_report_file(files, words, start):
    for _ in range(2):  # the second replaces the first
        assert b"overwrite" not in mcmf("check", *words.split(), cwd=files).stderr
        assert (files / "report").read_text().split("?>")[-1].startswith(start)


@pytest.mark.parametrize(
    ("text", "code"),
    [("ok: cost 2\n", 0), ("wrong answer: x\r\n", 0), ("ok then\n", 3), ("FAIL a\nb\n", 3)],
)
def test_a_report_with_a_colon_is_replaced_and_notes_are_not(files, text, code):
    (files / "report").write_bytes(text.encode())
    result = mcmf("check", "in", "right", "right", "report", cwd=files)
    assert (result.returncode, result.stderr.startswith(b"ok cost")) == (code, code == 0)


def test_a_report_replaces_no_other_file(files):
    assert "overwrite" in refusal(mcmf("check", "in", "right", "right", "junk", cwd=files), 3)
    assert (files / "junk").read_text() == "?"


@pytest.mark.parametrize(
    ("flags", "code"),
    [("-x --strict", 42), ("-fast -h", 42), ("-f 1e-6", 42), ("-x --format loj102", 3)],
)
def test_kattis_validator_flags(files, flags, code):
    words = ["--kattis", "in", "right", ".", *flags.split()]
    assert mcmf("check", *words, stdin=RIGHT, cwd=files).returncode == code


@pytest.mark.parametrize(
    ("output", "reason"),
    [
        ("10\n1 0\n", "these moves save 8: row 0 to column 0, row 1 to column 1"),
        ("3\n0 1\n", "the cells chosen cost 2, but the total given is 3"),
    ],
)
def test_an_assignment_is_judged_in_rows_and_columns(output, reason):
    assert judge("2\n1 5\n5 1\n", output).reason.endswith(reason)


@pytest.mark.parametrize(
    ("text", "words", "said"),
    [
        ("2 1\n1 2 1 1\n", [], "ok the input is valid for loj102"),
        ("2 1\n1 2 2000000000 1\n", [], "ok"),
        ("2 1 1 2\n1 2 1 -1\n", [], "ok the input is valid for uoj487"),
        ("p min 999 0\n", [], "ok the input is valid for dimacs, which has no judge's limits"),
        ("2 1 1 2\n1 2 1 -1\n", ["-f", "luogu"], "costs in 0..1000, and arc 1 (1->2) has -1"),
        ("401 0\n", [], "a number of vertices in 2..400, and this input has 401"),
        ("2 1\n1 2 2000000000 2\n", [], "a total cost in 0..2147483647, and this input has 4"),
        ("1 1\n0\n0 0 -2000000000 0 1\n", [], "lower bounds in -1000000000..1000000000, and arc 0"),
        ("2 0\n0\n-1000000001\n", [], "and vertex 1 has -1000000001"),
        ("2 3 1\n0 1 1 1\n1 0 1 1\n0 1 1 1\n", [], "no opposite arcs, and arc 1 (1->0) breaks"),
        ("2 1 101\n1 2 1 1\n", [], "cses allows an amount in 1..100"),
        ("2\n1 2\n3 2000000000\n", [], "and row 1, column 1 has 2000000000"),
    ],
)
def test_with_no_output_it_validates_the_input(text, words, said):
    result = mcmf("check", "-", *words, stdin=text)
    assert (result.returncode, result.stdout) == (0 if said.startswith("ok") else 3, b"")
    assert said in result.stderr.decode()


def test_past_its_bound_the_search_gives_a_cycle_and_does_not_call_it_the_best(monkeypatch):
    problem = generate("grid", FORMATS["yosupo"], 1, 500)
    negated = Problem.from_rows(problem.supply, [(*row[:4], -row[4]) for row in problem.rows()])
    claim = solvers.solve(negated)
    claim.cost, claim.potentials = -claim.cost, None
    checker = Checker(problem, FORMATS["yosupo"])
    monkeypatch.setattr(mean_cycle, "MOST_POLLS", 10**9)
    assert "the best cycle" in checker.fault(claim).message
    monkeypatch.setattr(mean_cycle, "MOST_POLLS", 0)
    assert "best cycle" not in checker.fault(claim).message
    cycle, _ = improving_cycle(problem, claim.flows, checker.best.flows)
    assert sum(step.cost for step in cycle) < 0
    assert [step.end for step in cycle] == [step.start for step in [*cycle[1:], cycle[0]]]
    for arc, sign, *_ in cycle:
        assert problem.lower[arc] <= claim.flows[arc] + sign <= problem.upper[arc]
