"""`mcmf test`, and programs that misbehave."""

import os
import shlex
import shutil
import signal
import subprocess
import sys
import time

import psutil
import pytest
from support import MCMF, SAMPLES, heed_signals, mcmf, posix_only, refusal

from mcmf_cli import formats
from mcmf_cli.judge.checker import Checker
from mcmf_cli.programs.processes import spare_memory
from mcmf_cli.programs.program import prepare
from mcmf_cli.trials import layouts
from mcmf_cli.trials.subjects import UsersProgram

pytestmark = posix_only

CASE = SAMPLES / "yosupo/two_routes.in"
CAT_ANSWER = shlex.join(["cat", str(CASE.with_suffix(".out"))])


def python(code):
    return shlex.join([sys.executable, "-c", code])


def verdicts(result):
    return [line.split()[0] for line in result.stdout.decode().splitlines()[:-1]]


def is_running(pid):
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return False
    return True


@pytest.mark.parametrize("jobs", [1, 2])
def test_finds_every_layout(tmp_path, jobs):
    (tmp_path / "in").mkdir()
    (tmp_path / "out").mkdir()
    for name in ("a2.in", "a10.in", "b.in", "c.in", "in/d.in", "in/e.txt"):
        shutil.copy(CASE, tmp_path / name)
    shutil.copy(CASE.with_suffix(".out"), tmp_path / "a2.out")
    for name in ("a10.out", "b.ans", "out/d.out", "out/e.txt"):
        (tmp_path / name).write_text("infeasible\n")
    result = mcmf("test", tmp_path, "--jobs", jobs)
    assert verdicts(result) == ["AC", "FAIL", "FAIL", "AC", "FAIL", "FAIL"]
    assert (result.returncode, b"2 of 6 passed, 4 FAIL" in result.stdout) == (1, True)


def test_a_glob_may_name_the_answers_too():
    result = mcmf("test", CASE, CASE.with_suffix(".out"))
    assert (result.returncode, verdicts(result)) == (0, ["AC"])


def test_no_cases(tmp_path):
    assert "no cases" in refusal(mcmf("test", tmp_path))
    assert "no such file" in refusal(mcmf("test", tmp_path / "missing"))


@pytest.mark.parametrize(
    ("command", "code", "reason"),
    [
        (CAT_ANSWER, "AC", "cost 14"),
        (f"true | {CAT_ANSWER}", "AC", ""),
        (f"sleep 100 & {CAT_ANSWER}", "AC", ""),
        (f"yes >&2 & {CAT_ANSWER}", "AC", ""),
        ("echo infeasible", "WA", "there is a flow"),
        ("true", "PE", "empty"),
        ("yes", "PE", "too much output"),
        ("printf '\\033[2J\\377'", "PE", "\\x1b[2J\\xff"),
        (python("1/0"), "RE", "exit code 1: 'ZeroDivisionError"),
        (python("exit(127)"), "RE", "exit code 127"),
        (python("import os; os.abort()"), "RE", "SIGABRT"),
        ("sleep 100", "TLE", "within 0.5 s: it sat idle for 1 s"),
        ("yes >&2", "TLE", ""),
        ("exec >&- 2>&-; sleep 100", "TLE", ""),
    ],
)
def test_each_program_gets_its_verdict(command, code, reason):
    limit = ["--timeout", 0.5, "--format", "yosupo"] if code == "TLE" else ["--timeout", 60]
    result = mcmf("test", CASE, "--cmd", command, *limit)
    assert (result.returncode, verdicts(result)) == (int(code != "AC"), [code])
    assert reason in result.stdout.decode()
    assert b"\x1b" not in result.stdout


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize(
    "command",
    ["./missing", "", "'", "./missing | cat >/dev/null; ./missing", "python3 missing.py", "/"],
)
def test_a_command_that_cannot_start_is_bad_usage(command, jobs):
    assert "cannot start" in refusal(mcmf("test", CASE, "--cmd", command, "--jobs", jobs))


@pytest.mark.slow
def test_time_is_cpu_time():
    shown = mcmf("test", CASE, "--cmd", f"sleep 1.5; {CAT_ANSWER}", "--timeout", 1).stdout.split()
    assert (shown[0], float(shown[1]) < 0.5) == (b"AC", True)
    burn = python("import time\nwhile time.process_time() < 0.4: pass")
    result = mcmf("test", CASE, "--cmd", f"{burn} & {burn}; wait; {CAT_ANSWER}", "--timeout", 0.6)
    assert verdicts(result) == ["TLE"]


@pytest.mark.skipif(sys.platform != "linux", reason="pins processes to one core")
def test_waiting_for_a_core_is_not_counted():
    pin = f"import os, time; os.sched_setaffinity(0, [{min(os.sched_getaffinity(0))}])\n"
    work = python(pin + "os.nice(5)\nwhile time.process_time() < 0.15: pass")
    with subprocess.Popen([sys.executable, "-c", pin + "while 1: pass"]) as rival:
        try:
            result = mcmf("test", CASE, "--cmd", f"{work}; {CAT_ANSWER}", "--timeout", 0.25)
        finally:
            rival.kill()
    assert verdicts(result) == ["AC"]


def test_our_own_algorithm_can_time_out(tmp_path):
    (tmp_path / "zadeh.in").write_bytes(mcmf("gen", "anti-ssp").stdout)
    assert verdicts(mcmf("test", tmp_path, "-a", "ssp", "--timeout", 0.2)) == ["TLE"]
    assert verdicts(mcmf("test", tmp_path, "-a", "capacity-scaling", "--timeout", 100)) == ["AC"]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux lets us adopt a detached child")
@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize(
    "stop", [None, signal.SIGINT, signal.SIGTERM, getattr(signal, "SIGQUIT", None)]
)
def test_no_process_is_left_behind(tmp_path, jobs, stop):
    leave = python(
        "import os, subprocess as s, time\n"
        "kids = [s.Popen(['sleep', '100'], start_new_session=k).pid for k in (False, True)]\n"
        "print(os.getpid(), *kids, file=open('new', 'w'), flush=True); os.rename('new', 'pids')\n"
        f"time.sleep({100 if stop else 0})"
    )
    command = [*MCMF, "test", CASE, "--cmd", leave, "--jobs", str(jobs), "--timeout", "100"]
    with subprocess.Popen(
        command, cwd=tmp_path, stderr=subprocess.PIPE, preexec_fn=heed_signals
    ) as process:
        while not (tmp_path / "pids").exists() and process.poll() is None:
            time.sleep(0.01)
        if stop:
            process.send_signal(stop)
        assert (process.wait(60), process.stderr.read()) == (128 + stop if stop else 1, b"")
    assert not any(is_running(int(pid)) for pid in (tmp_path / "pids").read_text().split())


@pytest.mark.parametrize(("no_color", "coloured"), [("", True), ("1", False)])
def test_colour_on_a_terminal(no_color, coloured):
    screen, terminal = os.openpty()
    mcmf("test", CASE, stdout=terminal, env={**os.environ, "NO_COLOR": no_color, "TERM": "xterm"})
    assert (b"\x1b[" in os.read(screen, 4096)) == coloured
    os.close(screen)
    os.close(terminal)


def test_a_process_that_we_did_not_start_is_left_alone(tmp_path):
    """After `exec`, the shell's child is ours by birth alone."""
    ours = shlex.join([*MCMF, "test", str(CASE), "--cmd", CAT_ANSWER])
    other = python("import os, time; os.setsid(); print(os.getpid(), flush=True); time.sleep(60)")
    script = f"{other} >pid 2>&1 & until [ -s pid ]; do sleep 0.01; done; exec {ours} >/dev/null"
    subprocess.run(["sh", "-c", script], cwd=tmp_path, check=True)
    process = psutil.Process(int((tmp_path / "pid").read_text()))
    assert process.status() != psutil.STATUS_ZOMBIE
    process.kill()


def test_the_program_ends_even_if_we_are_killed(tmp_path):
    command = [*MCMF, "test", CASE, "--cmd", "echo $$ >new; mv new pid; exec sleep 100"]
    with subprocess.Popen([*command, "--timeout", "100"], cwd=tmp_path) as process:
        while not (tmp_path / "pid").exists() and process.poll() is None:
            time.sleep(0.01)
        program = psutil.Process(int((tmp_path / "pid").read_text()))
        process.kill()
    assert psutil.wait_procs([program], 60)[1] == []


@pytest.mark.parametrize(
    ("command", "code"),
    [
        (CAT_ANSWER, "AC"),
        (python("x = b'1' * 100_000_000") + f"; {CAT_ANSWER}", "MLE"),
        (python("import time\nx = []\nwhile 1: x.append(b'1' * 10**7); time.sleep(0.01)"), "MLE"),
    ],
)
def test_a_memory_limit(command, code):
    assert verdicts(mcmf("test", CASE, "--cmd", command, "--memory", 32)) == [code]


def test_with_no_limit_a_runaway_stops_at_what_the_machine_can_spare():
    assert 0 < spare_memory(4) < psutil.virtual_memory().total // 8
    program = prepare(python("x = []\nwhile 1: x.append(b'1' * 10**6)"), SAMPLES)
    checker = Checker(*formats.read(CASE.read_bytes())[:2])
    assert UsersProgram(60, program, None, 2**26).trial(checker, None).verdict.code == "MLE"


def test_the_stack_is_as_large_as_the_system_grants(monkeypatch):
    from mcmf_cli.programs import keeper

    granted = []

    def grant(_, limits):
        if limits[0] > 62 << 20:
            raise ValueError
        granted.append(limits[0])

    monkeypatch.setattr(keeper.resource, "getrlimit", lambda _: (8 << 20, 65532 << 10))
    monkeypatch.setattr(keeper.resource, "setrlimit", grant)
    keeper._raise_stack_limit(256 << 20)
    assert granted == [62 << 20]


def test_a_file_here_that_is_not_on_path(tmp_path):
    (tmp_path / "sol").write_text(f"#!/bin/sh\n{CAT_ANSWER}\n")
    (tmp_path / "sol").chmod(0o755)
    assert "write ./sol" in refusal(mcmf("test", CASE, "--cmd", "sol", cwd=tmp_path))


def test_the_users_own_modules_are_not_imported(tmp_path):
    for name in ("random", "socket", "pickle"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit(9)")
    launcher = [sys.executable, "-I", "-m", "mcmf_cli", "test", CASE, "-c", CAT_ANSWER, "-j", "2"]
    assert verdicts(subprocess.run(launcher, cwd=tmp_path, capture_output=True)) == ["AC"]


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        ("2 1 1 2\n1 2 1 1\n", "1 1"),
        ("2 1 1 0\n1 0 1 1\n", "1 1"),
        ("3 1 1 2\n1 2 1 1\n", "1 1"),
        ("2 0 0 1\n", "0 0"),
        ("2 1 1\n0 1 1 5\n", "5"),
        ("2 1 1\n1 2 1 5\n", "5"),
        ("3 1 1\n1 2 1 5\n", "-1"),
    ],
)
def test_a_saved_failure_needs_no_format(tmp_path, text, answer):
    (tmp_path / "wa-1-1.in").write_text(text)
    (tmp_path / "wa-1-1.out").write_text(answer + "\n")
    assert verdicts(mcmf("test", tmp_path, "--cmd", f"echo {answer}")) == ["AC"]


def test_a_failure_on_a_forbidden_input_says_so(tmp_path):
    (tmp_path / "old.in").write_text("2 2 1\n0 1 1 0\n1 0 0 1\n")
    assert b"aoj allows no opposite arcs" in mcmf("test", tmp_path, "--cmd", "echo 1").stdout


def test_another_judges_cases_are_passed_over(built, tmp_path):
    shutil.copy(SAMPLES / "loj102/undo_a_path.in", tmp_path / "a.in")
    result = mcmf("test", tmp_path, "--cmd", built("b_flow.c"))
    assert (result.returncode, verdicts(result)) == (1, ["SKIP"])
    shutil.copy(CASE, tmp_path / "b.in")
    result = mcmf("test", tmp_path, "--cmd", built("b_flow.c"))
    assert (result.returncode, verdicts(result)) == (0, ["SKIP", "AC"])
    assert b"it is for loj102, and your program answers yosupo" in result.stdout
    assert b"1 of 1 passed; 1 of another judge not counted" in result.stdout


def test_a_failure_on_the_programs_own_format_is_not_passed_over(built, tmp_path):
    (tmp_path / "a.in").write_text("1 1\n0\n0 0 0 1 -1\n")
    result = mcmf("test", tmp_path, "--cmd", f"{built('b_flow.c')} ignored-self-loops")
    assert verdicts(result) == ["WA"]


def test_cases_of_another_problem_need_an_answer_file(tmp_path):
    (tmp_path / "a.in").write_text("3\nabracadabra\n")
    result = mcmf("test", tmp_path, "--cmd", "cat")
    assert (result.returncode, b"an answer file beside" in result.stderr) == (1, True)


@pytest.mark.parametrize(
    ("stored", "said"),
    [
        ("0 0 1 0", "cost 0\n"),
        ("0 0 0 1", "cost 0 (another optimal flow)\n"),
        ("5 5 1 0", "cost 0 (the same flow, with other potentials)\n"),
    ],
)
def test_a_tie_with_the_answer_file_is_named(stored, said, tmp_path):
    (tmp_path / "a.in").write_text("2 2\n1\n-1\n0 1 0 1 0\n0 1 0 1 0\n")
    (tmp_path / "a.out").write_text(f"0\n{stored}\n")
    assert said in mcmf("test", tmp_path, "--cmd", "printf '0\\n0 0 1 0\\n'").stdout.decode()


@pytest.mark.parametrize(
    ("files", "answer"),
    [
        ({"x.in": b"", "x.out": b"", "x.ans": b""}, "x.ans"),
        ({"a.in": b"", "a.out": b"\x7fELF"}, None),
        ({"In/1.txt": b"", "Out/1.txt": b""}, "Out/1.txt"),
        ({"in/1.txt": b"", "OUT/1.txt": b""}, "OUT/1.txt"),
    ],
)
def test_the_answer_is_the_jurys(files, answer, tmp_path):
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(text)
    found = layouts.answer_for(*layouts.find_inputs([str(tmp_path)]))
    assert found.samefile(tmp_path / answer) if answer else found is None
