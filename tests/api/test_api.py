"""The public Python API."""

import signal
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from support import SAMPLES, compiled_only, posix_only

import mcmf_cli as mcmf

ARCS = [(0, 1, 0, 2, 1), (0, 1, 0, None, 5)]


def test_the_public_names():
    assert sorted(mcmf.__all__) == sorted(
        [
            "ALGORITHMS",
            "FORMATS",
            "CertificateError",
            "Error",
            "InputError",
            "MCFGraph",
            "Path",
            "paths",
            "ship",
            "slope",
            "Problem",
            "Solution",
            "check",
            "read",
            "solve",
        ]
    )
    assert all(hasattr(mcmf, name) for name in mcmf.__all__)
    assert not hasattr(mcmf, "Checker")


@pytest.mark.parametrize("algorithm", mcmf.ALGORITHMS)
def test_solve(algorithm, capfd):
    handler = signal.getsignal(signal.SIGINT)
    problem = mcmf.Problem([3, -3], ARCS)
    assert mcmf.solve(problem, algorithm) == mcmf.Solution("optimal", 7, [2, 1], [-5, 0])
    assert (problem.supplies, problem.arcs, problem.terminals) == ([3, -3], ARCS, None)
    assert (capfd.readouterr(), signal.getsignal(signal.SIGINT)) == (("", ""), handler)


def test_other_outcomes():
    assert mcmf.solve(mcmf.Problem([3, -3], ARCS[:1])) == mcmf.Solution("infeasible", cut=[0])
    assert mcmf.solve(mcmf.Problem([0], [(0, 0, 4, None, -1)])) == mcmf.Solution("unbounded")
    best = mcmf.solve(mcmf.Problem.max_flow(3, [(2, 0, 4, 3)], source=2, sink=0))
    assert (best.max_flow, best.cost, best.cut) == (4, 12, [2])


def test_read():
    text = (SAMPLES / "luogu/source_in_the_middle.in").read_text()
    assert (
        mcmf.read(text, "luogu").terminals == mcmf.read(text.encode(), "luogu").terminals == (2, 0)
    )
    with pytest.raises(mcmf.InputError, match="line 2: 'x'") as caught:
        mcmf.read("2 1\n1 2 x 1")
    assert caught.value.line == 2


def test_numpy_integers():
    arcs = np.array([[0, 1, 0, 2**31 - 1, 2**31 - 1]] * 4, np.int32)
    solution = mcmf.solve(mcmf.Problem.max_flow(np.uint8(2), arcs[:, [0, 1, 3, 4]], 0, np.int64(1)))
    assert solution.cost == 4 * (2**31 - 1) ** 2
    assert mcmf.solve(mcmf.Problem(np.array([1, -1]), arcs)).cost == 2**31 - 1


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: mcmf.Problem([0.5], []), "supply 0 must be an integer, not 0.5"),
        (lambda: mcmf.Problem([0], [(0, 0, 0, 1, Fraction(1, 2))]), "arc 0: the cost must be an"),
        (lambda: mcmf.Problem([0], [(0, 0, 0, float("inf"), 1)]), "the upper bound must be an"),
        (lambda: mcmf.Problem([0], [(0, 0, 0, 2**63, 1)]), "outside"),
        (lambda: mcmf.Problem([10**5000], []), "huge"),
        (lambda: mcmf.Problem([0], [(0, 1, 0, 1, 1)]), "the head is 1, outside 0..0"),
        (lambda: mcmf.Problem([0], [(0, 0, 2, 1, 1)]), "the upper bound is 1, outside 2.."),
        (lambda: mcmf.Problem([0], [(0, 0, 1, 1)]), "arc 0 must be .tail, head, lower"),
        (lambda: mcmf.Problem([0], [7]), "arc 0 must be"),
        (lambda: mcmf.Problem.max_flow(2, [(0, 1, -1, 1)], 0, 1), "the capacity is -1"),
        (lambda: mcmf.Problem.max_flow(2, [], 0, 2), "the sink is 2"),
        (lambda: mcmf.read("0 0", "nonsense"), "no format"),
        (lambda: mcmf.solve(mcmf.Problem([], []), "nonsense"), "no algorithm"),
    ],
)
def test_refusals(build, cause):
    with pytest.raises(mcmf.InputError, match=cause):
        build()


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"cost": 8}, "the flows cost 7"),
        ({"flows": [1, 2], "cost": 11}, "not optimal"),
        ({"flows": [2]}, "there are 1 flows, and should be 2"),
        ({"potentials": [5, 0]}, "negating"),
        ({"flows": None, "cost": 6}, "the answer is cost 7"),
        ({"status": "infeasible"}, "there is a flow"),
    ],
)
def test_check(change, cause):
    problem = mcmf.Problem([3, -3], ARCS)
    right = mcmf.solve(problem)
    mcmf.check(problem, right)
    mcmf.check(problem, mcmf.Solution("optimal", 7))
    with pytest.raises(mcmf.CertificateError, match=cause):
        mcmf.check(problem, replace(right, **change))


def python(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=300)


def growth(setup, solve, first, then):
    """In bytes, with no help from the collector."""
    code = f"""
import gc, resource, mcmf_cli as mcmf
{setup}
def size(solves):
    for k in range(solves):
        {solve}
    return int(open("/proc/self/statm").read().split()[1]) * resource.getpagesize()
before = size({first})
gc.disable()
print(size({then}) - before)
"""
    if sys.platform != "linux":
        pytest.skip("reads /proc")
    return int(python(code).stdout)


@compiled_only
@pytest.mark.slow
def test_no_memory_leaks_in_small_solves():
    texts = ["2 1 1 2 3 4", "2 1 5 -5 0 1 0 1 1", "p min 1 1\na 1 1 0 -1 -1"]
    setup = f"texts = {[*texts, f'1 1 0 0 0 0 {2**62} -9']}"
    solve = "mcmf.solve(mcmf.read(texts[k % 4]), mcmf.ALGORITHMS[k // 4 % len(mcmf.ALGORITHMS)])"
    assert growth(setup, solve, 2_000, 20_000) < 100_000  # 5 a solve


@compiled_only
def test_no_memory_leaks_in_the_race():
    arcs = "[(v, (v + k) % 2000, 0, 9, k) for v in range(2000) for k in (1, 2, 3)]"
    setup = f"problem = mcmf.Problem({{0: 5, 999: -5}}, {arcs})"
    solve = "mcmf.solve(problem, threads=1 + k % 2)"
    assert growth(setup, solve, 100, 300) < 300 * 16_000  # an answer has 64,000


@posix_only
def test_ctrl_c_reaches_python_from_inside_a_kernel():
    code = """
import signal, mcmf_cli as mcmf
from mcmf_cli.cases.generate import generate
from mcmf_cli.formats import FORMATS
zadeh = generate("anti-ssp", FORMATS["yosupo"], 0)
problem = mcmf.Problem(zadeh.supply, zadeh.rows())
signal.signal(signal.SIGALRM, signal.default_int_handler)
signal.setitimer(signal.ITIMER_REAL, 0.2)
try:
    mcmf.solve(problem, "ssp")
except KeyboardInterrupt:
    print("stopped")
"""
    assert python(code).stdout == "stopped\n"
