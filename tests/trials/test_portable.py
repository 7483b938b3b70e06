"""Running programs, with no POSIX shell: these tests run on Windows too."""

import contextlib
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import time
from pathlib import Path

import psutil
import pytest
from support import MCMF, SAMPLES, mcmf, refusal

from mcmf_cli.programs import shell

CASE = SAMPLES / "loj102/no_path.in"  # whose answer is `0 0`
BUILT = Path(os.environ.get("MCMF_BUILT_PROGRAMS", ""))
windows_only = pytest.mark.skipif(os.name != "nt", reason="is about Windows")
cross_built = pytest.mark.skipif(not BUILT.name, reason="needs programs built for Windows")
UTF8 = {**os.environ, "PYTHONIOENCODING": "utf-8"}


def script(tmp_path, code, name="my sol.py"):
    (tmp_path / name).write_text(code)
    return tmp_path / name


@pytest.mark.parametrize(
    ("code", "options", "shown"),
    [
        ("print(0, 0)", [], "AC"),
        ("print(0, 1)", ["--jobs", 2], "WA"),
        ("exit(3)", [], "RE .*exit code 3"),
        ("while 1: pass", ["--timeout", 2], "TLE"),
        ("while 1: print('1' * 9999)", [], "PE .*too much"),
        ("import time; x = b'1' * 10**8; time.sleep(9)", ["--memory", 50], "MLE"),
    ],
)
def test_verdicts(tmp_path, code, options, shown):
    result = mcmf("test", CASE, "--cmd", script(tmp_path, code), "-f", "loj102", *options)
    assert re.match(shown, result.stdout.decode()), result


@pytest.mark.parametrize("shape", ['"{}" "{}"', "'{}' '{}'", '"{}" "{}" && echo 0'])
def test_a_command_with_spaces_in_its_paths(tmp_path, shape):
    path = script(tmp_path, "print(0)" if "&&" in shape else "print(0, 0)")
    assert mcmf("test", CASE, "--cmd", shape.format(sys.executable, path)).returncode == 0


@pytest.mark.parametrize("killed", [False, True])
def test_the_whole_tree_is_ended(tmp_path, killed):
    code = (
        "import os, subprocess, sys, time\n"
        "child = subprocess.Popen([sys.executable, '-c', 'import time; time.sleep(99)'])\n"
        "with open('new', 'w') as file: print(os.getpid(), child.pid, file=file)\n"
        "os.rename('new', 'pids')\n"
        "while not os.path.exists('seen'): time.sleep(0.01)\n"
    )
    words = [*MCMF, "test", CASE, "--cmd", script(tmp_path, code), "--timeout", "100"]
    with subprocess.Popen(words, cwd=tmp_path, stdin=subprocess.PIPE) as process:
        while not (tmp_path / "pids").exists() and process.poll() is None:
            time.sleep(0.01)
        tree = [psutil.Process(int(pid)) for pid in (tmp_path / "pids").read_text().split()]
        process.kill() if killed else (tmp_path / "seen").touch()
    assert psutil.wait_procs(tree, 30)[1] == []


@pytest.mark.slow
def test_more_than_61_jobs(tmp_path):
    for k in range(64):
        shutil.copy(CASE, tmp_path / f"{k}.in")
    assert b"64 of 64 passed" in mcmf("test", tmp_path, "--jobs", 64, timeout=500).stdout


def test_a_path_in_japanese(tmp_path):
    assert "\u554f\u984c.in: cannot read" in refusal(
        mcmf("\u554f\u984c.in", cwd=tmp_path, env=UTF8)
    )


@windows_only
def test_wildcards_expand():
    assert b"4 of 4 passed" in mcmf("test", SAMPLES / "yosupo/*.in").stdout
    assert mcmf(SAMPLES / "loj102/no_p*.in").stdout == b"0 0\n"


DIES_ONCE_THE_PROGRAM_EXISTS = """
import os, subprocess, sys
from mcmf_cli.programs import processes

def start_and_die(*words, start=subprocess.Popen, **options):
    print(start(*words, **options).pid, flush=True)
    os._exit(7)

subprocess.Popen = start_and_die
processes.run([sys.executable, "-c", "pass"], b"", processes.Bounds(60, 2**30, 100))
"""


@windows_only
def test_a_program_that_is_still_suspended_ends_with_us(tmp_path):
    """A worker is ended at any moment, and then has no time to clean up."""
    starter = script(tmp_path, DIES_ONCE_THE_PROGRAM_EXISTS)
    result = subprocess.run([sys.executable, starter], stdout=subprocess.PIPE)
    assert result.returncode == 7
    with contextlib.suppress(psutil.NoSuchProcess):
        assert psutil.wait_procs([psutil.Process(int(result.stdout))], 30)[1] == []


@cross_built
@pytest.mark.parametrize(
    ("way", "name"),
    [("null", "access violation"), ("stack", "stack overflow"), ("divide", "division by zero")],
)
def test_a_crash_is_named(way, name):
    assert name in mcmf("test", CASE, "--cmd", f'"{BUILT / "crash"}" {way}').stdout.decode()


@cross_built
@pytest.mark.parametrize("name", ["my sol", "\u89e3\u30001 & $x"])
def test_a_buggy_solution_is_found_and_shrunk_and_the_printed_line_runs(name, tmp_path):
    shutil.copy(BUILT / "buggy.exe", tmp_path / f"{name}.exe")
    shown = mcmf("stress", f"{name}.exe", "--seed", 5, cwd=tmp_path, env=UTF8).stdout.decode()
    assert "shrunk to 2 vertices, 2 arcs" in shown
    line = re.search(r"^reproduce(?: \(cmd\))?: (.*)", shown, re.M)[1]
    env = {**os.environ, "PATH": f"{sysconfig.get_path('scripts')};{os.environ['PATH']}"}
    again = subprocess.run(line, shell=True, cwd=tmp_path, env=env, input=b"", capture_output=True)
    assert again.stdout[:2] == b"WA", (line, again)


@pytest.fixture
def as_on_windows(monkeypatch):
    monkeypatch.setattr(shell, "WINDOWS", True)


@pytest.mark.parametrize(
    ("command", "words"),
    [
        (r".\sol.exe a\b", [r".\sol.exe", r"a\b"]),
        (r'"C:\Program Files (x86)\p.exe" x', [r"C:\Program Files (x86)\p.exe", "x"]),
        (r"py 'my sol.py' C:\O'Neil\x", ["py", "my sol.py", r"C:\O'Neil\x"]),
    ],
)
def test_windows_commands_split(as_on_windows, command, words):
    assert (shell.split(command), shell.uses_shell(command)) == (words, False)
    assert shell.split(shell.portable(command)) == words


@pytest.mark.parametrize(
    ("word", "lines"),
    [
        (r"a\b.in", {"": r"a\b.in"}),
        ("py 'my sol.py'", {"": "\"py 'my sol.py'\""}),
        ("a&b,c", {"": '"a&b,c"'}),
        ("it's $1", {"cmd": '"it\'s $1"', "PowerShell": "'it''s $1'"}),
        ("%x%", {"cmd": '^%"x"^%', "PowerShell": '"%x%"'}),
    ],
)
def test_windows_quoting(as_on_windows, word, lines):
    assert shell.lines_for([word], bool) == lines
