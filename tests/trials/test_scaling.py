"""`mcmf stress` on cost scaling and simplex: it finds their bugs, and says what and where."""

import re
import signal
import subprocess
from collections import deque

import pytest
from support import MCMF, PROGRAMS, compiled_only, heed_signals, mcmf, needs, posix_only, proven

from mcmf_cli.cases.features import traits
from mcmf_cli.model import Problem
from mcmf_cli.programs.program import prepare
from mcmf_cli.programs.sampling import busiest_places, native, spinning_place
from mcmf_cli.programs.sampling.frames import Frame
from mcmf_cli.trials.diagnosis import diagnosis, place_of_time
from mcmf_cli.trials.judge_cases import JudgeCases
from mcmf_cli.trials.probe import plain_case
from mcmf_cli.trials.search import Search
from mcmf_cli.trials.stress import Stress
from mcmf_cli.trials.subjects import Trial, UsersProgram
from mcmf_cli.verdicts import Verdict

pytestmark = compiled_only

JUDGES = {"b_flow.cpp": "yosupo", "simplex.cpp": "yosupo", "loj102.cpp": "loj102"}
LAST_PHASE = (
    "do{eps=max(1LL,eps/4);refine(eps);}while(eps>1);",
    "while(eps>1){refine(eps);eps/=4;}",
)
# name: (the file, and the edits that plant the bug)
BUGS = {
    "b-flow multiplier": ("b_flow.cpp", ("K=n+1", "K=n/2+1")),
    "b-flow last epsilon": ("b_flow.cpp", ("while(eps>1);", "while(eps>2);")),
    "fixed multiplier": ("loj102.cpp", ("K=n+1", "K=64")),
    "last epsilon": ("loj102.cpp", ("while(eps>1);", "while(eps>2);")),
    "step of a relabel": ("loj102.cpp", ("p[u]=best-eps", "p[u]=best-2*eps")),
    "cost in an int": (
        "loj102.cpp",
        ("ll cap,cost;", "ll cap; int cost;"),
        ("cap,c}", "cap,(int)c}"),
        ("0,-c}", "0,(int)-c}"),
        ("llabs(e.cost)", "llabs((ll)e.cost)"),
    ),
    "price in an int": (
        "loj102.cpp",
        ("vector<ll> ex,p;", "vector<ll> ex; vector<int> p;"),
    ),
    "excess in an int": (
        "loj102.cpp",
        ("vector<ll> ex,p;", "vector<int> ex; vector<ll> p;"),
        ("min(ex[u],", "min((ll)ex[u],"),
    ),
    "cheap artificial arc": ("simplex.cpp", ("costliest * n + 1", "costliest * (n / 2) + 1")),
    "fixed artificial cost": ("simplex.cpp", ("costliest * n + 1", "50000000000")),
    "potentials past 10^15": (
        "simplex.cpp",
        ("costliest * n + 1", "2e15"),
        ("b[v], 0);", "b[v], penalty);"),
    ),
}


def planted(folder, file, *edits):
    text = (PROGRAMS / "scaling" / file).read_text()
    for old, new in edits:
        assert old in text
        text = text.replace(old, new)
    (folder / file).write_text(text)
    return file


def default_run(folder, file, *edits):
    program = prepare(str(folder / planted(folder, file, *edits)), folder)
    subject = UsersProgram(10, program, None, 2**30)
    search = Search(Stress(subject, JudgeCases(JUDGES[file], 1), hang_limit=0.2), 500, None)
    deque(search.run(1), 0)
    return search


@needs("g++")
@pytest.mark.slow
@pytest.mark.parametrize("bug", BUGS)
def test_a_default_run_finds_the_bug(bug, tmp_path):
    assert default_run(tmp_path, *BUGS[bug]).failure is not None


@needs("g++")
@pytest.mark.slow
@pytest.mark.parametrize("file", JUDGES)
def test_the_right_program_passes(file, tmp_path):
    assert default_run(tmp_path, file).passed == 500


@needs("g++")
@pytest.mark.slow
@pytest.mark.parametrize(
    ("edit", "is_tie"), [(("K=n+1", "K=2"), True), (("scale(K);", ""), False)], ids=["tie", "other"]
)
def test_only_a_failure_that_goes_with_larger_costs_is_called_a_near_tie(edit, is_tie, tmp_path):
    failure = default_run(tmp_path, "loj102.cpp", edit).failure
    failure.shrink(2)
    assert next(diagnosis(failure, 0), "").startswith("this is a near tie") == is_tie


@needs("g++")
@pytest.mark.slow
@pytest.mark.skipif(not native.is_available(), reason="needs Linux and addr2line")
def test_a_hang_is_shown_shrunk_and_located(tmp_path):
    file = planted(tmp_path, "b_flow.cpp", LAST_PHASE)
    result = mcmf("stress", file, "--seed", 1, "--timeout", 1.5, cwd=tmp_path)
    shown = result.stdout.decode()
    assert re.search(rb"no answer within 1(\.\d)? s; waiting 1.5 s to be sure\n  \d", result.stderr)
    assert (result.returncode, "reason: no answer within 1.5 s\n" in shown) == (1, True)
    assert re.search(r"\nshrunk to .*\n +arc +from +to +lower +upper +cost +expected flow\n", shown)
    assert "within 1.5 s\nit spins in main, b_flow.cpp:50\n" in shown
    assert re.search(r"\nsaved: .*\nreproduce: .*\n$", shown)
    assert "so that may be all" not in shown


@pytest.mark.slow
@pytest.mark.parametrize("words", [[], ["-f", "loj102"]], ids=["no format", "format"])
def test_a_hang_in_python_is_located(words, tmp_path):
    file = planted(tmp_path, "loj102.py", ("max(offers) - eps", "max(offers)"))
    words = [*words, "--seed", 1, "--timeout", 0.7, "--shrink-time", 0.1]
    shown = mcmf("stress", file, *words, cwd=tmp_path).stdout.decode()
    found = re.search(r"\nit spins in refine, loj102.py:(\d+)-(\d+)\n", shown)
    assert found and 60 <= int(found[1]) < int(found[2]) <= 69, shown


@needs("gcc")
@pytest.mark.slow
@pytest.mark.skipif(not native.is_available(), reason="needs Linux and addr2line")
def test_a_slow_case_in_c_shows_where_the_time_goes(tmp_path):
    (tmp_path / "slow.c").write_text(
        "volatile long sum;\n"
        "void busy(void) { for (int k = 0; k < 999999; k++) sum += k; }\n"
        "int main(void) { for (;;) busy(); }\n"
    )
    words = ["-f", "loj102", "--family", "grid", "--nodes", 100, "--timeout", 0.3]
    shown = mcmf("stress", "slow.c", *words, cwd=tmp_path).stdout.decode()
    assert re.search(r"\nits time goes: (9\d|100)% in busy, slow.c:2\n", shown), shown
    assert re.search(r"\ngrid +over 0.3 s", shown)


def test_the_place_is_the_innermost_function_that_is_never_left():
    refine, push, main = (("refine", "a.cpp"), ("push", "a.cpp"), ("main", "a.cpp"))
    early = [[Frame(main, 40)]] * 4
    late = [[Frame(push, 9), Frame(refine, 24), Frame(main, 44)]] * 3
    late.append([Frame(refine, 29), Frame(main, 44)])
    assert spinning_place(early + late) == "refine, a.cpp:24-29"
    assert busiest_places(late) == ["75% in push, a.cpp:9", "25% in refine, a.cpp:29"]


def wrapped(built, folder, before):
    """A right program for loj102 that first runs this shell code, with the arcs' count as $2."""
    right = built("spfa.cpp")
    (folder / "solution").write_text(
        f'#!/bin/sh\ntext=$(cat); set -- $text\n{before}\necho "$text" | "{right}" loj102\n'
    )
    (folder / "solution").chmod(0o755)
    return ["stress", "solution", "-f", "loj102", "--seed", "1"]


@posix_only
@pytest.mark.slow
def test_a_small_case_that_is_only_slow_is_no_failure(built, tmp_path):
    words = wrapped(built, tmp_path, "[ $2 -gt 4 ] && sleep 2.6")
    result = mcmf(*words, "--cases", 2, "--shrink-time", 0.01, cwd=tmp_path)
    assert (result.returncode, result.stdout[:17]) == (0, b"AC 2 cases passed"), result.stdout
    assert b"it was only slow" in result.stderr


@posix_only
@pytest.mark.parametrize("failing", ["echo 7 7", "sleep 99"])
@pytest.mark.slow
def test_ctrl_c_shows_and_saves_the_smallest_case_so_far(failing, built, tmp_path):
    """Once a smaller case has failed too, the program waits for the signal."""
    before = f"""if [ $2 -gt 4 ]; then echo $2 >>sizes; {failing}; exit; fi
        [ $(sort -u sizes | wc -l) -gt 1 ] && touch waits && sleep 99"""
    (tmp_path / "sizes").touch()
    words = [*MCMF, *wrapped(built, tmp_path, before), "--family", "random", "--jobs", "1"]
    options = {"cwd": tmp_path, "stdout": subprocess.PIPE, "preexec_fn": heed_signals}
    with subprocess.Popen(words, **options) as process:
        while not (tmp_path / "waits").exists() and process.poll() is None:
            pass
        process.send_signal(signal.SIGINT)
        shown = process.stdout.read().decode()
    assert (process.returncode, bool(re.search("shrunk to .* when interrupted", shown))) == (130, 1)
    (small,), (original,) = (tmp_path.glob(f"mcmf-failures/{x}*.in") for x in ("", "original/"))
    assert 4 < int(small.read_text().split()[1]) < int(original.read_text().split()[1])


@pytest.mark.parametrize(
    ("fails", "said"),
    [
        (
            lambda problem: problem.m > len({*zip(problem.tail, problem.head, strict=True)}),
            "may be",
        ),
        (lambda problem: hash((*problem.cost, 1)) % 150 == 0, "it still fails"),
    ],
    ids=["the cause", "a rare failure of another cause"],
)
def test_a_feature_is_blamed_only_with_evidence(fails, said, monkeypatch):
    def trial(self, checker, reference):
        return Trial(Verdict("WA" if fails(checker.problem) else "AC"))

    monkeypatch.setattr(UsersProgram, "trial", trial)
    subject = UsersProgram(10, prepare("true", PROGRAMS), None, 2**30)
    search = Search(Stress(subject, JudgeCases("yosupo", 1, ("degenerate",))), 2000, None)
    deque(search.run(1), 0)
    (line,) = diagnosis(search.failure, 600)
    assert said in line
    assert ("go on with --without parallel-arcs" in line) == (said == "may be")
    assert list(diagnosis(search.failure, 0)) == []


@pytest.mark.parametrize("name", ["yosupo", "loj102", "uoj487"])
def test_near_ties_come_up_to_the_judges_size(name):
    cases = JudgeCases(name, 1)
    sizes = {cases.case(k).problem.n for k in range(500) if cases.turn(k).name == "near-tie"}
    most = cases.rules.vertices[1]
    assert (most in sizes, len(sizes & {*range(49)}) > 35) == (True, True)
    assert len(sizes & {*range(49, most)}) > 3


def test_a_b_flow_case_is_a_table_with_both_flows(tmp_path):
    (tmp_path / "lowest.py").write_text(
        "n, m, *rest = map(int, open(0).read().split())\n"
        "print(0); print(*[0] * n, *rest[n + 2 :: 5], sep='\\n')\n"
    )
    words = ["-f", "yosupo", "--family", "grid", "--seed", 1, "--cost", "5..5"]
    words += ["--capacity", "1000000000..1000000000", "--shrink-time", 1e-9]
    shown = mcmf("stress", "lowest.py", *words, cwd=tmp_path).stdout.decode()
    assert re.search(r"\n +arc +from +to +lower +upper +cost +expected flow +your flow\n", shown)
    assert re.search(r"\n +vertex +supply +expected potential +your potential\n", shown)
    assert re.search(r" 1000000000 +5 ", shown)
    assert "slowest" not in shown


@pytest.mark.parametrize(("bound", "words"), [(0, "zero capacities"), (10**9, "fixed arcs")])
def test_an_arc_with_equal_bounds_is_fixed_unless_they_are_0(bound, words):
    problem = Problem.from_rows([bound, -bound], [(0, 1, bound, bound, 1)])
    assert traits(problem, proven(problem))[0].startswith(f"it has {words}")


LAMBDAS = """volatile long sum;
int main() {
    auto push = [&](int u) { for (int k = 0; k < 50; k++) sum += u; };
    auto relabel = [&](int u) { for (int k = 0; k < 50; k++) sum -= u; };
    auto refine = [&] {
        for (;;) push(0), relabel(1);
    };
    refine();
}
"""
HELPER = """import threading
def tiny(x):
    return x
def work():
    while True:
        x = LONG_SUM
        tiny(x)
""".replace("LONG_SUM", " + ".join(["work.__code__.co_argcount"] * 300))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "text", "place"),
    [
        pytest.param("a.cpp", LAMBDAS, r"a lambda, .*:6$", marks=needs("addr2line")),
        ("a.py", f"{HELPER}work()", r"work, .*:[5-7](-[67])?$"),
        ("a.py", f"{HELPER}threading.Thread(target=work).start()", r"work, .*:[5-7](-[67])?$"),
    ],
    ids=["lambdas", "a tiny helper", "a thread that is not joined"],
)
def test_the_loop_takes_the_blame_and_not_what_it_calls(name, text, place, tmp_path):
    (tmp_path / name).write_text(text)
    subject = UsersProgram(10, prepare(str(tmp_path / name), tmp_path), None, 2**30)
    (line,) = place_of_time(subject, plain_case("aoj"), is_hang=True)
    assert re.match(f"it spins in {place}", line), line
