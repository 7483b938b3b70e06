"""`mcmf` and `mcmf solve`, as a process."""

import os
import random
import re
import signal
import subprocess
import sys
import time

import pytest
from support import MCMF, SAMPLES, compiled_only, heed_signals, mcmf, posix_only, refusal

from mcmf_cli import __version__, native, pipe, solvers, streams
from mcmf_cli.model import OPTIMAL, Solution
from mcmf_cli.native import pool

TWO_ROUTES = SAMPLES / "yosupo/two_routes.in"
INTERPRETED = {**os.environ, "MCMF_INTERPRETED": "1"}


def loops(count):
    return f"1 {count}\n0\n" + "0 0 0 1000000 -1\n" * count


def memory_limit(megabytes):
    import resource

    return lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20))


@pytest.mark.parametrize("sample", sorted(SAMPLES.glob("*/*.in")), ids=lambda path: path.stem)
def test_samples(sample):
    result = mcmf("solve", "--verify", "--format", sample.parent.name, sample)
    assert (result.returncode, result.stderr) == (0, b"")
    assert result.stdout == sample.with_suffix(".out").read_bytes()


@pytest.mark.parametrize("words", [[], ["-"], ["solve"], [TWO_ROUTES], ["--verify", TWO_ROUTES]])
def test_every_way_to_call_solve(words):
    result = mcmf(*words, stdin=TWO_ROUTES.read_bytes())
    assert result.stdout == TWO_ROUTES.with_suffix(".out").read_bytes()


def test_version_names_the_mode():
    assert mcmf("--version").stdout.decode() == f"mcmf {__version__} ({native.mode()})\n"
    assert mcmf("--version", env=INTERPRETED).stdout.endswith(b"(interpreted)\n")


@compiled_only
def test_the_plain_call_imports_nothing_heavy():
    def imports(*words):
        command = [sys.executable, "-X", "importtime", *words]
        log = subprocess.run(command, input=TWO_ROUTES.read_bytes(), capture_output=True).stderr
        return {line.rpartition("|")[2].strip() for line in log.decode().splitlines()}

    added = imports("-m", "mcmf_cli") - imports("-c", "import runpy")
    assert "mcmf_cli.pipe" in added
    assert not added & {"click", "typing", "re", "dataclasses", "inspect", "enum"}


def test_a_large_input_gets_a_hint_when_interpreted():
    result = mcmf(stdin=loops(10_000), env=INTERPRETED)
    assert result.stdout.startswith(b"-10000000000\n")
    assert result.stderr.count(b"\n") == 1
    assert b"C compiler" in result.stderr


def test_stats_go_to_stderr():
    result = mcmf("--stats", TWO_ROUTES)
    assert result.stdout == TWO_ROUTES.with_suffix(".out").read_bytes()
    rows = dict(line.split(":") for line in result.stderr.decode().splitlines())
    assert (int(rows["vertices"]), int(rows["arcs"])) == (4, 5)
    assert {"integer width", "phases", "pushes", "relabels", "max flow time"} <= set(rows)


def test_explain():
    result = mcmf("--explain", SAMPLES / "yosupo/infeasible_cut.in")
    assert (result.returncode, result.stdout) == (0, b"infeasible\n")
    assert b"{0, 1} must send out 5, but its arcs can carry out at most 4" in result.stderr
    assert b"the supplies sum to -3" in mcmf("--explain", stdin="1 0\n-3\n").stderr


def test_verify_withholds_a_false_answer(monkeypatch, capfd):
    monkeypatch.setattr(solvers, "solve", lambda *_: Solution(OPTIMAL, 0, [0] * 5, [0] * 4))
    monkeypatch.setattr(pipe._signal, "signal", lambda *_: None)
    assert streams.guarded(lambda: pipe.solve_file(str(TWO_ROUTES), pipe.Request(verify=True))) == 3
    out, err = capfd.readouterr()
    assert (out, "fails its certificate" in err) == ("", True)


@pytest.mark.parametrize(
    ("words", "stdin", "message"),
    [
        ([], "2 1\n1 2 x 1\n", "mcmf: stdin: line 2: 'x' is not an integer\n"),
        ([], "Title\n2 1\n1 2 1\n", "line 3: too few"),
        (["missing.in"], "", "missing.in: cannot read it: No such file"),
        (["missing"], "", "missing: cannot read it: No such file"),
        (["a\x1b[2J\n.in"], "", "a\\x1b[2J\\n.in: cannot read it"),
        ([SAMPLES], "", "Is a directory" if os.name == "posix" else "cannot read it"),
        pytest.param(["/dev/zero"], "", "binary", marks=posix_only),
        (["--format", "yosupo"], "2 1\n1 2 1 1\n", "as yosupo"),
        (["--format", "yosopo"], "", "Did you mean 'yosupo'?"),
        (["--verfy"], "", "--verify"),
        (["slove"], "", "'solve'"),
    ],
)
def test_refusals(words, stdin, message):
    assert message in refusal(mcmf(*words, stdin=stdin))


@pytest.mark.parametrize("start", [f"2 {2**26 + 1}\n" + "1 2 1 1\n" * 2**16, "9" * 2**20], ids=len)
def test_a_hopeless_start_is_refused_without_waiting_for_the_end(start):
    pipes = dict.fromkeys(("stdin", "stderr"), subprocess.PIPE)
    with subprocess.Popen(MCMF, bufsize=0, **pipes) as process:
        process.stdin.write(start.encode()[: streams.PREVIEW_BYTES])
        assert process.wait(60) == 2
        assert b"line 1" in process.stderr.read()


@posix_only
def test_a_boastful_header_needs_little_memory():
    result = mcmf(stdin=f"{2**24} {2**26}\n1 2 1 1\n", preexec_fn=memory_limit(100))
    assert "too few" in refusal(result)


@posix_only
def test_no_memory():
    result = mcmf(stdin=f"{2**24} 0\n", preexec_fn=memory_limit(200))
    said = [line for line in result.stderr.splitlines() if not line.startswith(b"mcmf: hint:")]
    assert (result.returncode, result.stdout, said) == (1, b"", [b"mcmf: out of memory"])


@compiled_only
@posix_only
@pytest.mark.parametrize("megabytes", [None, 400])
def test_a_file_large_enough_for_the_memory_pool(tmp_path, megabytes):
    count = 100_000
    path = tmp_path / "loops.in"
    path.write_text(loops(count))
    assert pool.LEAST_TEXT < path.stat().st_size < pool.MOST_TEXT
    result = mcmf(path, preexec_fn=megabytes and memory_limit(megabytes))
    assert result.stdout.split() == [b"%d" % (-count * 10**6), b"0", *[b"1000000"] * count]


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk():
    with open("/dev/full", "wb") as full:
        assert "No space left" in refusal(mcmf(TWO_ROUTES, stdout=full), 1)


@pytest.mark.parametrize("words", [[], ["solve"], ["--version"]])
def test_a_closed_pipe_is_quiet(words):
    reader, writer = os.pipe()
    os.close(reader)
    result = mcmf(*words, stdin=loops(5), stdout=writer)
    os.close(writer)
    assert (result.returncode, result.stderr) == (141, b"")


@posix_only
def test_on_a_terminal_bare_mcmf_helps_and_a_dash_reads():
    keyboard, terminal = os.openpty()
    helped = subprocess.run(MCMF, stdin=terminal, capture_output=True, timeout=60)
    os.write(keyboard, b"2 1\n1 2 3 4\n\x04")
    solved = subprocess.run([*MCMF, "-"], stdin=terminal, capture_output=True, timeout=60)
    os.close(keyboard)
    os.close(terminal)
    assert (helped.returncode, helped.stdout[:11]) == (0, b"Usage: mcmf")
    assert solved.stdout == b"3 12\n"


@posix_only
@pytest.mark.parametrize(
    "words, progress",
    [([], b"mcmf: solve, "), (["--algorithm", "cost-scaling"], b"mcmf: scaling, phase 1 of ")],
)
def test_a_long_solve_shows_progress_and_stops_on_ctrl_c(words, progress, tmp_path):
    n, pick = 2000, random.Random(1).randrange
    arcs = (f"{pick(n)} {pick(n)} 0 {pick(10**9)} {pick(-(10**15), 10**15)}\n" for _ in range(9000))
    (tmp_path / "long.in").write_text(f"{n} 9000\n" + "0\n" * n + "".join(arcs))
    screen, terminal = os.openpty()
    hurry = "from mcmf_cli import pipe, __main__; pipe.PROGRESS_AFTER = 0; __main__.main()"
    command = [sys.executable, "-c", hurry, tmp_path / "long.in", *words]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=terminal, env=INTERPRETED, preexec_fn=heed_signals
    ) as job:
        os.close(terminal)
        shown, deadline = b"", time.monotonic() + 60
        while progress not in shown and time.monotonic() < deadline:
            shown += os.read(screen, 1000)
        job.send_signal(signal.SIGINT)
        assert (job.wait(60), job.stdout.read()) == (-signal.SIGINT, b"")
    os.close(screen)
    assert progress in shown


@compiled_only
def test_a_build_with_no_128_bit_integer_says_what_runs(monkeypatch, capfd):
    load = native._compiled
    monkeypatch.setattr(
        native, "_compiled", lambda u, width: load(u, width) if width < 128 else None
    )
    monkeypatch.setattr(pipe, "SLOW_WHEN_INTERPRETED", 0)
    monkeypatch.setattr(pipe._signal, "signal", lambda *_: None)
    assert native.mode() == "compiled up to 64 bits"
    for algorithm, mode in (("auto", "compiled"), ("ssp", "interpreted")):
        pipe.solve_file(str(TWO_ROUTES), pipe.Request(algorithm=algorithm, stats=True))
        said = capfd.readouterr().err
        assert (f"{algorithm}, {mode}" in said, "hint" in said) == (True, False)


@pytest.mark.parametrize("name", ["yosupo", "loj102"])
def test_a_trace_tells_each_phase_and_leaves_the_answer_alone(name):
    text = mcmf("gen", "torus", "-f", name, "--nodes", 60).stdout
    result = mcmf("--trace", "--stats", stdin=text)
    said, cost = result.stderr.decode(), result.stdout.split()[name == "loj102"].decode()
    assert result.stdout == mcmf(stdin=text).stdout
    assert re.match(r"reduction: 60 vertices.*\n(  .*\n)+maximum flow: .*\nscaling: ", said)
    phases = re.findall(r"(?m)^ +(\d+) +\d+ +(\d+) +\d+  (-?\d+|given up)$", said)
    assert [int(each[0]) for each in phases] == list(range(1, len(phases) + 1))
    assert re.search(rf"\npushes: +{sum(int(each[1]) for each in phases)}\n", said)
    assert re.search(rf" {cost}\nformat:", said)


def test_a_trace_tells_the_supplies_before_the_lower_bounds_move_them():
    said = mcmf("--trace", TWO_ROUTES).stderr.decode().splitlines()
    assert said[1:3] == [
        "  the super source feeds 4 at vertex 0",
        "  the super sink drains 4 at vertex 3",
    ]
    assert said[3].endswith("leaves 3 at vertex 0, 1 at vertex 2, -4 at vertex 3")


@pytest.mark.parametrize("options", [[], ["--limit", 2], ["--maximize"]])
@pytest.mark.parametrize(
    "text",
    [
        "S,a,2,0.5\na,T,2,0.25\nS,T,1,3\n",
        "from,to,lower,capacity,cost\nS,a,1,2,0.5\na,T,0,inf,0.25\nS,T,0,1,3\n",
    ],
)
def test_a_trace_has_the_users_names_and_costs(text, options):
    result = mcmf("--trace", *options, stdin=text)
    assert b"from the sink T to the source S" in result.stderr
    assert result.stderr.split()[-1] == result.stdout.split()[-1]


def test_only_cost_scaling_is_traced():
    assert "not of ssp" in refusal(mcmf("--trace", "-a", "ssp", TWO_ROUTES))


@pytest.mark.parametrize("text", ["1 2 3 4\n", "0 1 3 4\n1 2 1 1\n", "1 2 3 4\n2 3 1 1\n1 3 2 2\n"])
def test_bare_arcs_are_told_their_format(text):
    assert re.search(r"line \d: if these .* give --format edges", refusal(mcmf(stdin=text)))


def test_the_table_options_come_last_in_the_help():
    flags = re.findall(r"(?m)^  (?:-\w, )?(--\w+)", mcmf("solve", "--help").stdout.decode())
    assert flags.index("--trace") + 1 == flags.index("--source")
