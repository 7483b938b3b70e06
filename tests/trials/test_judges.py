"""With no --format: which judge is taken, and when none is."""

import os
import re
import shlex

import pytest
from support import PROGRAMS, mcmf, posix_only

from mcmf_cli import formats
from mcmf_cli.cases.features import is_valid
from mcmf_cli.formats.rules import RULES
from mcmf_cli.trials.clues import clues_in
from mcmf_cli.trials.judge_cases import JudgeCases


def solution(tmp_path, judge, name="a.py", before="", old="", new=""):
    text = (PROGRAMS / "dijkstra.py").read_text().replace("sys.argv[1]", repr(judge))
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text(f"{before}\n{text.replace(old, new)}")
    return name


def stress(tmp_path, program, *words):
    result = mcmf("stress", program, "--cases", 3, "--seed", 1, *words, cwd=tmp_path)
    return result.returncode, result.stdout.decode(), result.stderr.decode()


@pytest.mark.parametrize(
    ("name", "text", "named"),
    [
        ("P3381.cpp", "", "luogu"),
        ("luogu/3381/main.cpp", "", "luogu"),
        ("P33810.cpp", "", None),
        ("aoj-grl-6-b.test.cpp", "", "aoj"),
        ("loj/102.cpp", "", "loj102"),
        ("loj/1024.cpp", "", None),
        ("UOJ/487.cpp", "", "uoj487"),
        ("Kattis/mincostmaxflow.py", "", "kattis"),
        ("MinCostMaxFlow.java", "", None),
        ("Parcel Delivery.cpp", "", "cses"),
        (
            "a.cpp",
            '#define PROBLEM \\\n "https://judge.yosupo.jp/problem/assignment"',
            "assignment",
        ),
        ("a.rs", "// verification-helper: PROBLEM https://loj.ac/p/102", "loj102"),
        ("P3381.cpp", '#define PROBLEM "https://yukicoder.me/problems/no/1288"', None),
        ("a.cpp", "// verified on GRL_6_B", None),
    ],
)
def test_clues(name, text, named, tmp_path):
    (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
    (tmp_path / name).write_text(text)
    assert clues_in(str(tmp_path / name)).named == named


@pytest.mark.parametrize(
    ("judge", "name", "taken"),
    [
        ("loj102", "a.py", "loj102"),
        ("aoj", "a.py", "aoj"),
        ("cses", "GRL_6_B.py", "cses"),
        ("luogu", "P3381.py", "luogu"),
        ("luogu", "kattis/a.py", "kattis"),
    ],
)
@pytest.mark.slow
def test_the_format_is_found(judge, name, taken, tmp_path):
    code, shown, said = stress(tmp_path, solution(tmp_path, judge, name))
    assert (code, f"as {taken} (" in shown, f"taking --format {taken}" in said) == (0, True, True)
    assert "no large case was tried" in shown


@pytest.mark.slow
def test_a_program_that_is_slow_to_start(tmp_path):
    program = solution(tmp_path, "loj102", before="import time; time.sleep(2.1)")
    assert "taking --format loj102" in stress(tmp_path, program, "--cases", 1)[2]


def test_where_several_fit_the_cases_are_legal_on_all(tmp_path):
    code, shown, said = stress(tmp_path, solution(tmp_path, "luogu"))
    assert (code, "as luogu and kattis" in shown) == (0, True)
    assert "--format luogu or --format kattis goes further" in said


@pytest.mark.parametrize("twins", [("kattis",), ("uoj487",), ("kattis", "uoj487")])
def test_a_shared_case_is_valid_for_each_judge(twins):
    shared = JudgeCases("luogu", 1, twins=twins)
    for index in (*range(105), 300):
        text = shared.checker(shared.case(index).problem).text
        assert all(is_valid(formats.read(text, x)[0], RULES[x]) for x in ("luogu", *twins)), text


@pytest.mark.parametrize(
    ("judge", "name", "old", "new"),
    [
        ("loj102", "a.py", "total + amount * (", "total + ("),
        ("aoj", "a.py", "total + amount * (", "total + ("),
        ("aoj", "GRL_6_B.py", "dist[s] = 0", "dist[s] = 0 // 0"),
    ],
)
@pytest.mark.slow
def test_a_wrong_program_is_tested_where_the_evidence_is_for_one_judge(
    judge, name, old, new, tmp_path
):
    program = solution(tmp_path, judge, name, old=old, new=new)
    code, shown, _ = stress(tmp_path, program, "--shrink-time", 0.01, "--cases", 30)
    assert (code, bool(re.match(rf"(WA|RE) on case . of seed 1 \({judge},", shown))) == (1, True)


@pytest.mark.parametrize(
    ("name", "before", "advice"),
    [
        ("GRL_6_B.py", "import no_such", "set PYTHONPATH"),
        ("GRL_6_B.py", "freopen = 0 // 0", "put `freopen` under"),
        ("a.py", "print('debug')", "the answer is there, among other text"),
        ("a.py", "print('YES'); exit()", "give --format"),
        ("a.py", "# PROBLEM https://a.b/c\nexit(3)", "it is for https://a.b/c"),
    ],
)
def test_a_program_that_answers_none_is_not_blamed(name, before, advice, tmp_path):
    code, shown, _ = stress(tmp_path, solution(tmp_path, "aoj", name, before))
    assert (code, "was not tested" in shown, os.listdir(tmp_path)) == (1, True, [name])
    assert advice in shown.partition("to try: ")[2]


@posix_only
def test_a_dead_loop_is_shown(tmp_path):
    code, shown, _ = stress(tmp_path, shlex.join(["sleep", "99"]), "--timeout", 0.1)
    assert (code, "answers no format" in shown, "how it ended: TLE" in shown) == (1, True, True)
