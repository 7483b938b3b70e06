"""Stress blames no right program, tells slow from wrong, and finds the format."""

import os
import re
import shlex
import subprocess

import pytest
from support import MCMF, compiled_only, mcmf, posix_only

from mcmf_cli.cases.features import is_valid
from mcmf_cli.cases.generate import generate
from mcmf_cli.cases.shrink import Shrinker
from mcmf_cli.formats import FORMATS
from mcmf_cli.formats.rules import RULES
from mcmf_cli.trials.judge_cases import JudgeCases
from mcmf_cli.trials.search import Search
from mcmf_cli.trials.stress import Stress
from mcmf_cli.trials.subjects import OwnAlgorithm, Trial
from mcmf_cli.verdicts import Verdict


@compiled_only
@pytest.mark.parametrize("program", ["spfa.cpp", "dijkstra.cpp"])
@pytest.mark.parametrize("judge", FORMATS)
@pytest.mark.slow
def test_an_ordinary_solution_passes(program, judge, built, tmp_path):
    cases = 500 if judge in ("luogu", "kattis", "aoj", "cses") else 100
    words = [shlex.join([built(program), judge]), "-f", judge, "--seed", 1, "--cases", cases]
    result = mcmf("stress", *words, cwd=tmp_path)
    assert result.returncode == 0, result.stdout
    assert f"{cases} cases passed".encode() in result.stdout


def test_the_table_of_times_is_shown_when_it_is_asked_for(built, tmp_path):
    words = ["stress", shlex.join([built("spfa.cpp"), "aoj"]), "-f", "aoj", "--cases", 9]
    plain, hard = (mcmf(*words, *more, cwd=tmp_path).stdout.decode() for more in ([], ["--hard"]))
    assert re.search(r"\ntiny +[\d.]+ s +\d+ MB\n(.*\n)*aoj's limit", hard)
    assert "limit" not in plain


@pytest.mark.parametrize("name", FORMATS)
@pytest.mark.parametrize("hard", [False, True])
def test_every_family_comes_at_the_limits_but_for_the_hard_ones(name, hard):
    cases = JudgeCases(name, 1, hard=hard)
    turns = [turn for turn in map(cases.turn, range(500)) if turn.at_the_limits]
    large = {turn.family for turn in turns if not turn.quantity}
    usual = {*cases.families} - {*RULES[name].hard, "anti-spfa"}
    assert large == ({*cases.families} if hard else {"uniform"} if name == "luogu" else usual)
    stretched = {turn.quantity for turn in turns} - {None}
    assert stretched == (set() if name == "luogu" and not hard else {*cases.quantities})
    if not hard and name in ("yosupo", "loj102"):
        assert ("torus" in large, "anti-ssp" in large) == (name == "yosupo", True)


def test_a_named_family_comes_at_luogus_limits():
    assert JudgeCases("luogu", 1, ("anti-ssp",)).case(100).problem.n == 5000


@compiled_only
@pytest.mark.parametrize("name", FORMATS)
def test_every_small_case_obeys_the_rules(name):
    cases = JudgeCases(name, 1)
    small = [index for index in range(500) if not cases.large_family(index)]
    assert [k for k in small if not is_valid(cases.case(k).problem, RULES[name])] == []


@pytest.mark.parametrize(("name", "size"), [("aoj", 20), ("aoj", 120), ("uoj487", 20)])
def test_no_step_of_shrinking_has_a_banned_feature(name, size):
    rules = RULES[name].without(["parallel-arcs", "zero-capacities"])

    def fails(problem):
        assert problem.n > 100 or is_valid(problem, rules)
        assert len(set(zip(problem.tail, problem.head, strict=True))) == problem.m
        return problem.m >= 4

    original = generate("random", FORMATS[name], 1, size, 60, rules)
    assert Shrinker(original, FORMATS[name], fails, 600, rules).shrink().m == 4


def script(built, tmp_path, body):
    """A right `loj102` program that first runs this shell code, with $n and $m."""
    path = tmp_path / "solution"
    start = "#!/bin/sh\ntext=$(cat); set -- $text; n=$1; m=$2\n"
    path.write_text(f'{start}{body}\necho "$text" | {shlex.quote(built("spfa.cpp"))} loj102\n')
    path.chmod(0o755)
    return ["solution", "-f", "loj102", "--seed", 1, "--timeout", 0.5]


@pytest.mark.parametrize("jobs", [1, 2])
@posix_only
@pytest.mark.slow
def test_a_large_time_out_is_saved_and_the_search_goes_on(built, tmp_path, jobs):
    words = [*script(built, tmp_path, "[ $m = 15000 ] && sleep 99"), "--family", "tiny", "-j", jobs]
    result = mcmf("stress", *words, "--cases", 202, cwd=tmp_path)
    shown = result.stdout.decode()
    assert (result.returncode, shown.count("TLE on case"), "shrunk" in shown) == (1, 1, False)
    assert "right on all 201 cases that it answered, too slow on these" in shown
    assert sorted(os.listdir(tmp_path / "mcmf-failures")) == ["tle-1-101.in", "tle-1-101.out"]


@posix_only
@pytest.mark.slow
def test_a_wrong_answer_after_a_time_out_is_still_found(built, tmp_path):
    body = "[ $m = 15000 ] && touch slow && sleep 99; [ -e slow ] && echo 7 7 && exit"
    words = [*script(built, tmp_path, body), "--family", "tiny", "--jobs", 1]
    shown = mcmf("stress", *words, cwd=tmp_path).stdout
    assert re.match(rb"TLE on case 101 .*\nsaved.*\nWA on case 102 ", shown), shown


@posix_only
@pytest.mark.slow
def test_the_search_ends_when_every_family_is_too_slow(built, tmp_path):
    words = [
        *script(built, tmp_path, "sleep 99"),
        "--family",
        "grid",
        "--nodes",
        100,
        "--time",
        1000,
    ]
    assert b"right on all 0 cases" in mcmf("stress", *words, cwd=tmp_path).stdout


def test_the_hang_of_a_program_that_is_slow_to_start_is_shrunk():
    class Slow(OwnAlgorithm):
        def trial(self, checker, reference):
            ends = checker.problem.m < 5 and self.timeout >= 3
            taken = min(3, self.timeout)
            return Trial(Verdict("AC" if ends else "TLE"), seconds=taken, elapsed=taken)

    search = Search(
        Stress(Slow(10, "ssp"), JudgeCases("yosupo", 1, ("random",))).timed(), 100, None
    )
    list(search.run(1))
    assert search.failure.original.m > 5
    search.failure.shrink(600)
    assert search.failure.smallest.problem.m == 5


@pytest.mark.parametrize("name", ["a\u3000b", "a\tb", "it's 100%\n\\ $HOME", "-\x1b[2J", "\udcff"])
@posix_only
@pytest.mark.slow
def test_the_printed_commands_run(name, tmp_path):
    (tmp_path / f"{name}.py").write_text("print(7, 7)")
    (tmp_path / "mcmf").write_text(f'#!/bin/sh\nexec {shlex.join(MCMF)} "$@"\n')
    (tmp_path / "mcmf").chmod(0o755)
    words = [f"--cmd={name}.py", "-f", "aoj", f"--save={name}", "--shrink-time", 0.01]
    shown = mcmf("stress", *words, "--without", "parallel-arcs", cwd=tmp_path).stdout.decode()
    lines = re.findall(r"^(?:reproduce|find it again): (.*)", shown, re.M)
    assert (len(lines), shown.endswith(f"{lines[0]}\n")) == (1, True)
    for line in lines:
        assert line.isprintable()
        again = subprocess.run(f"./{line}", shell=True, cwd=tmp_path, capture_output=True)
        assert (again.returncode, again.stdout[:2]) == (1, b"PE"), again.stderr


def test_an_assignment_failure_speaks_of_rows_and_columns(tmp_path):
    code = "n = int(input()); print(sum(int(input().split()[k]) for k in range(n)), *range(n))"
    (tmp_path / "diagonal.py").write_text(code)
    shown = mcmf("stress", "diagonal.py", "-f", "assignment", "--seed", 1, cwd=tmp_path).stdout
    assert b"shrunk to 2 rows, 2 columns" in shown
    assert not re.search(rb"vert|arc|flow", shown), shown
