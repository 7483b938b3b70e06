"""`mcmf stress` finds planted bugs, shrinks them, and passes what is right."""

import re
import shlex

import pytest
from support import MCMF, compiled_only, mcmf, posix_only, refusal

from mcmf_cli import formats, solvers
from mcmf_cli.cases.features import is_valid
from mcmf_cli.cases.generate import generate
from mcmf_cli.cases.shrink import Shrinker
from mcmf_cli.commands.summary import show_summary
from mcmf_cli.formats import FORMATS
from mcmf_cli.formats.rules import RULES
from mcmf_cli.judge.checker import Checker
from mcmf_cli.model import Problem
from mcmf_cli.programs import shell
from mcmf_cli.programs.program import Program, prepare
from mcmf_cli.trials.failure import Failure
from mcmf_cli.trials.judge_cases import JudgeCases
from mcmf_cli.trials.search import Peak, Search
from mcmf_cli.trials.stress import Stress
from mcmf_cli.trials.subjects import OwnAlgorithm, Trial, UsersProgram
from mcmf_cli.trials.threshold import threshold
from mcmf_cli.verdicts import Verdict

# bug: the fewest arcs that show it
BUGS = {
    "64-bit-total": 10,  # an arc costs at most 10^18
    "ignored-self-loops": 1,
    "ignored-lower-bounds": 1,
    "merged-parallel-arcs": 2,
    "no-negative-cycles": 1,
    "small-infinity": 2,
    "flipped-potentials": 1,
    "unchecked-balance": 0,
    "small-array": 513,
    "double-total": 1,
}


@pytest.fixture
def solution(built):
    return shlex.quote(built("b_flow.c"))


@compiled_only
@pytest.mark.parametrize("bug", BUGS)
@pytest.mark.slow
def test_a_planted_bug_is_found_and_shrunk(solution, bug, tmp_path):
    result = mcmf("stress", "--cmd", f"{solution} {bug}", "--seed", 1, cwd=tmp_path)
    assert result.returncode == 1
    (small,) = tmp_path.glob("mcmf-failures/*.in")
    assert int(small.read_text().split()[1]) == BUGS[bug]
    again = shell.split(re.search(r"reproduce: mcmf (.*)", result.stdout.decode())[1])
    assert mcmf(*again, cwd=tmp_path).returncode == 1
    assert b"2 of 2 passed" in mcmf("test", tmp_path, "--cmd", solution).stdout


@compiled_only
@pytest.mark.slow
def test_a_right_solution_with_other_flows_and_potentials_passes(solution, tmp_path):
    result = mcmf("stress", "--cmd", solution, "--seed", 1, cwd=tmp_path)
    assert (result.returncode, b"500 cases passed" in result.stdout) == (0, True)
    assert not list(tmp_path.iterdir())


@pytest.fixture
def one_line_bugs(built):
    return built("bugs.cpp")


@pytest.mark.parametrize("name", FORMATS)
def test_flow_that_is_never_sent_back_is_found_within_25_cases(one_line_bugs, name):
    def failure(bug, seed):
        program = Program(bug, [one_line_bugs, name, bug])
        search = Search(
            Stress(UsersProgram(9, program, None, 2**30), JudgeCases(name, seed)), 25, None
        )
        list(search.run(1))
        return search.failure

    assert all(failure("spfa:no-reverse-arcs", seed) for seed in range(6))
    assert not failure("spfa", 0)


@pytest.mark.parametrize(
    ("bug", "said"),
    [
        ("spfa:parallel-arcs-overwrite", "may be all; go on with --without parallel-arcs\n"),
        ("spfa:skips-the-first-arc", "it still fails"),
    ],
)
def test_it_says_whether_a_feature_is_all_that_is_wrong(one_line_bugs, bug, said, tmp_path):
    words = [f"{one_line_bugs} loj102 {bug}", "-f", "loj102", "--seed", 1, "--family", "degenerate"]
    words += ["--shrink-time", 1e-9] if "first" in bug else []
    assert said in mcmf("stress", *words, cwd=tmp_path).stdout.decode()


@pytest.mark.slow
def test_jobs_change_nothing_and_nothing_is_overwritten(solution, tmp_path):
    words = ["stress", "--cmd", f"{solution} small-infinity", "--seed", 2, "--save", tmp_path]
    one, two = (mcmf(*words, "--jobs", jobs).stdout.partition(b"saved")[0] for jobs in (1, 2))
    assert one == two
    assert b"expected (one right answer):" in one
    assert len(list(tmp_path.glob("*.in"))) == len(list(tmp_path.glob("original/*.out"))) == 2


@posix_only
@pytest.mark.slow
def test_a_hang_is_shrunk(tmp_path):
    hang = f"tee case | {shlex.join(MCMF)}; awk 'NF == 5 && $5 < 0 {{ system(\"sleep 99\") }}' case"
    words = ["--cmd", hang, "--timeout", 0.5, "--seed", 1, "--shrink-time", 1]
    result = mcmf("stress", *words, "--family", "negative-cycles", cwd=tmp_path)
    assert (result.returncode, result.stdout[:3]) == (1, b"TLE")
    assert b"reason: no answer within 0.5 s" in result.stdout


@pytest.mark.parametrize("name", FORMATS)
def test_a_short_run_against_ssp(name, tmp_path):
    result = mcmf("stress", "--seed", 1, "--cases", 24, "--format", name, cwd=tmp_path)
    assert (result.returncode, b"(seed 1)" in result.stdout) == (0, True)


@compiled_only
@pytest.mark.parametrize("algorithm", solvers.ALGORITHMS)
@pytest.mark.slow
def test_a_longer_run_of_each_algorithm(algorithm, tmp_path):
    words = ["-a", algorithm] if algorithm != "ssp" else ["--against", "capacity-scaling"]
    result = mcmf("stress", "--seed", 2, "--cases", 2000, *words, cwd=tmp_path)
    assert b"2000 cases passed" in result.stdout


def test_time_ends_an_endless_run(tmp_path):
    assert mcmf("stress", "--time", 0.1, cwd=tmp_path).returncode == 0


def test_a_mismatch_between_our_algorithms_is_reported(monkeypatch):
    solve = solvers.solve

    def shifted(problem, algorithm="cost-scaling", *options, **keywords):
        solution = solve(problem, algorithm, *options, **keywords)
        if algorithm == "ssp":
            solution.potentials = [each - 1 for each in solution.potentials]
        return solution

    monkeypatch.setattr(solvers, "solve", shifted)
    stress = Stress(OwnAlgorithm(10, "cost-scaling"), JudgeCases("yosupo", 1, ("random",)))
    ((_, trial, case),) = stress.run((index, None) for index in range(10))
    assert trial.verdict == ("WA", "cost-scaling and ssp differ in their potentials")
    failure = Failure(stress, 0, case, trial, 1)
    failure.shrink(30)
    assert failure.smallest.problem.m == 0


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--cmd", "./missing"], "cannot start"),
        (["--family", "infeasible", "--format", "loj102"], "every input has an answer"),
        (["--timeout", "nan"], "not a time"),
        (["--cmd", "true", "-a", "ssp"], "only one"),
        (["true", "--cmd", "true"], "only one"),
        (["missing.cpp"], "there is no file missing.cpp"),
        (["true", "--sanitize"], "needs a C or C++ source"),
        (["--memory", "64"], "give --cmd"),
        (["--family", "negative-cycles", "--without", "negative-costs"], "--without"),
    ],
)
def test_bad_usage(words, message, tmp_path):
    assert message in refusal(mcmf("stress", *words, cwd=tmp_path))
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", FORMATS)
def test_a_failure_in_any_format_shrinks_to_a_valid_case(name):
    format = FORMATS[name]

    def fails(problem):
        return max(problem.cost, default=0) >= 2

    original = generate("random", format, 1, 9, 30)
    small = Shrinker(original, format, fails, 600).shrink()
    assert (small.m, list(small.cost), is_valid(small, RULES[name])) == (1, [2], True)


def test_a_case_beyond_the_judges_limits_shrinks_too():
    original = generate("random", FORMATS["yosupo"], 1, 300, 1500)
    assert Shrinker(original, FORMATS["yosupo"], lambda each: each.m > 2, 600).shrink().m == 3


def wrong_beyond(quantity, limit):
    """A subject that is right until this quantity passes the limit."""

    class Limited(OwnAlgorithm):
        def trial(self, checker, reference):
            problem, best = checker.problem, checker.best
            sizes = {
                "the flow": best.value,
                "the total": best.cost,
                "a path's cost": -min(best.potentials),
                "a capacity": max(problem.upper, default=0),
            }
            return Trial(Verdict("WA" if sizes[quantity] > limit else "AC"))

    return Limited(10, "ssp")


@compiled_only
@pytest.mark.parametrize(
    ("name", "quantity", "limit"),
    [
        ("loj102", "the flow", 10**9),
        ("loj102", "a path's cost", 123_456_789),
        ("loj102", "a capacity", 2**15 - 1),
        ("uoj487", "the total", 2**31 - 1),
        ("kattis", "the flow", 2**15 - 1),
    ],
)
def test_the_large_number_that_a_case_needs_is_named(name, quantity, limit):
    stress = Stress(wrong_beyond(quantity, limit), JudgeCases(name, 1))
    search = Search(stress, 100, None)
    list(search.run(1))
    search.failure.shrink(600)
    (line,) = threshold(stress, search.failure.smallest.problem)
    said, _, number = line.rpartition(" ")
    assert (said, 0.99 * limit < int(number) <= limit) == (f"it fails once {quantity} passes", True)


def test_a_bug_of_logic_is_not_put_down_to_a_number():
    stress = Stress(wrong_beyond("the flow", 0), JudgeCases("loj102", 1))
    case = Problem.from_rows([0, 0], [(0, 1, 0, 10**9, 1)], (0, 1))
    assert list(threshold(stress, case)) == []


@pytest.mark.parametrize(("seconds", "is_said"), [(3.9, False), (4.5, True)])
def test_a_time_over_the_judges_limit_is_in_the_last_line(seconds, is_said, capfd):
    cases = JudgeCases("loj102", 1)
    search = Search(Stress(UsersProgram(10, Program("a", ["a"]), None, 2**30), cases), 1, None)
    search.passed, search.peaks = 1, {"torus": Peak(seconds), "tiny": Peak(0.1)}
    show_summary(search)
    last = capfd.readouterr().out.splitlines()[-1]
    assert last.endswith(f"torus took {seconds} s, and loj102 allows 4 s") == is_said


FORKED = """import os, sys, threading
from helper import STATE
def main():
    assert __name__ == "__main__" and sys.argv[1:] == ["word"] and not STATE
    STATE.append(os.read(0, os.fstat(0).st_size))
    n, m, amount = map(int, STATE[0].split()[:3])
    print(-1 if m > 1 else 0)
threading.Thread(target=main).start()
"""


@posix_only
def test_forked_cases_each_get_a_fresh_program_and_their_own_file(tmp_path):
    (tmp_path / "a.py").write_text(FORKED)
    (tmp_path / "helper.py").write_text("STATE = []")
    program = prepare(shlex.join([str(tmp_path / "a.py"), "word"]), tmp_path)
    texts = [b"3 2 9\n0 1 1 1\n1 2 1 1\n", b"2 1 0\n0 1 1 1\n", b"2 1 1\n0 1 1 1\n"]
    no_flow, free, wrong = (Checker(*formats.read(text, "aoj")[:2]) for text in texts)
    subject = UsersProgram(10, program, None, 2**30)
    assert subject.passes_in_one_run([no_flow, free, no_flow, wrong, free]) == 3


@posix_only
def test_a_forked_case_that_crashes_after_its_answer_does_not_pass(tmp_path):
    (tmp_path / "a.py").write_text("print(0)\nraise SystemExit(3)")
    subject = UsersProgram(10, prepare(str(tmp_path / "a.py"), tmp_path), None, 2**30)
    case = Checker(*formats.read(b"2 1 0\n0 1 1 1\n", "aoj")[:2])
    assert subject.passes_in_one_run([case, case]) == 0


@posix_only
@pytest.mark.slow
def test_a_program_that_cannot_run_beside_itself_is_not_blamed(built, tmp_path):
    command = f"cat >case; sleep 0.05; {shlex.quote(built('spfa.cpp'))} aoj <case"
    result = mcmf("stress", command, "-f", "aoj", "--seed", 1, "--cases", 30, "-j", 3, cwd=tmp_path)
    assert (result.returncode, b"but not alone" in result.stderr) == (0, True), result
