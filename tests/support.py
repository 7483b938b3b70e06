"""What several test files need: the command, strategies and a brute-force solver."""

import itertools
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path
from unittest import mock

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from launcher import CAN_FORK, run_forked

import mcmf_cli
from mcmf_cli import formats, native, solvers
from mcmf_cli.api.problem import unwrap
from mcmf_cli.judge.certificate import Certifier
from mcmf_cli.model import INFEASIBLE, Problem
from mcmf_cli.solvers.pipeline import Pipeline
from mcmf_cli.solvers.portfolio import FEW_PATHS
from mcmf_cli.solvers.portfolio.sharing import SimplexWonError

ROOT = Path(__file__).parent.parent
PACKAGE = Path(mcmf_cli.__file__).parent
SAMPLES = ROOT / "samples"
PROGRAMS = ROOT / "tests/programs"
MCMF = [sys.executable, "-m", "mcmf_cli"]
MAX = 2**63 - 1
# Seconds, after which a command counts as hanging. Under wine, each process is slow to start.
HANG = 120 if os.name == "posix" else 480

compiled_only = pytest.mark.skipif(native.mode() != "compiled", reason="needs compiled kernels")


posix_only = pytest.mark.skipif(
    os.name != "posix", reason="needs a POSIX shell, signal or terminal"
)


def more_examples(factor):
    """For a property that needs so many times the usual number of examples."""
    return settings(max_examples=int(factor * settings().max_examples))


def heed_signals():
    """For `preexec_fn`: a suite that was started in the background inherits them as ignored."""
    for number in (signal.SIGINT, signal.SIGQUIT):
        signal.signal(number, signal.SIG_DFL)


def needs(tool):
    return pytest.mark.skipif(not shutil.which(tool), reason=f"needs {tool}")


def mcmf(*words, stdin=b"", cwd=".", timeout=HANG, **options):
    """Runs the command. With any of `subprocess.run`'s options, it starts afresh."""
    words, data = [*map(str, words)], stdin.encode() if isinstance(stdin, str) else stdin
    if CAN_FORK and not options:
        return run_forked(words, data, cwd, timeout)
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    return subprocess.run([*MCMF, *words], input=data, cwd=cwd, timeout=timeout, **options)


def refusal(result, code=2):
    """The one line of a run that failed as it should."""
    assert (result.returncode, result.stdout or b"") == (code, b""), result.stderr
    assert result.stderr.count(b"\n") == 1, result.stderr
    return result.stderr.decode()


SHORT_TURN = 5000  # work
# For `proven`: each method of `auto`, run alone.
PORTFOLIO = ("paths", "cold simplex", "crossover")


def _run_alone(pipeline, problem):
    """Where the paths give up, simplex goes on. The crossover follows the first phase."""
    monitor, name = pipeline.monitor, pipeline.algorithm
    methods = native.load("solvers.portfolio.methods", pipeline.width).Methods(
        problem, pipeline.width, monitor
    )
    solution = (
        methods.by_shortest_paths(FEW_PATHS) if name == "paths" or sum(problem.supply) else None
    )
    if solution:
        return solution
    if methods.by_obvious_cut():
        return methods.with_least_cut()

    def finish(simplex):
        monitor.method = "network-simplex"
        while not simplex.advance(SHORT_TURN):
            pass
        raise SimplexWonError(simplex, monitor)

    try:
        if name != "crossover":
            finish(methods.simplex_from_no_flow())
        solution = methods.by_cost_scaling(
            monitor, lambda x: finish(methods.simplex_from_phase(x, monitor))
        )
    except SimplexWonError as winner:
        return methods.answer_from(winner.simplex)
    return methods.with_least_cut() if solution.status == INFEASIBLE else solution


def proven(problem, algorithm="cost-scaling", monitor=None):
    """The canonical answer. For a small problem, the algorithm's own flow is checked too."""
    run = _run_alone if algorithm in PORTFOLIO else Pipeline._run_method
    with mock.patch.object(Pipeline, "_run_method", run):
        return _proven(problem, algorithm, monitor)


def _proven(problem, algorithm, monitor):
    solution = solvers.solve(problem, algorithm, monitor)
    Certifier(problem).verify(solution)
    if monitor is None and problem.m < 100:
        Certifier(problem).verify(solvers.solve(problem, algorithm, canonical=False))
    solution.potentials = None if solution.potentials is None else list(solution.potentials)
    return solution


def outcome(solution):
    """All but the flow."""
    potentials = solution.potentials and list(solution.potentials)
    return solution.status, solution.cost, solution.value, list(solution.cut), potentials


def answer(text, name=None):
    problem, format, _ = formats.read(text.encode() if isinstance(text, str) else text, name)
    return b"".join(format.write_answer(problem, proven(problem))).decode()


def table_text(text):
    """` / ` stands for a line break."""
    return text.replace(" / ", "\n").encode() + b"\n"


def table_answer(text, format=None, supplies=None, **options):
    """With the keywords of the API's `read`. It is printed as the command would, on one line."""
    supplies = supplies and table_text(supplies)
    problem = unwrap(mcmf_cli.read(table_text(text), format, supplies=supplies, **options))
    is_matrix = not problem.terminals and not supplies
    pieces = formats.named("assignment" if is_matrix else "edges").write_answer(
        problem, proven(problem)
    )
    return b"".join(pieces).decode().strip().replace("\n", " / ")


@st.composite
def b_flows(draw, values=None, costs=None, most_vertices=4, most_arcs=5):
    """Mostly feasible: the supplies come from a flow, and now and then are disturbed."""
    values = st.integers(-2, 2) if values is None else values
    costs = st.integers(-5, 5) if costs is None else costs
    n = draw(st.integers(1, most_vertices))
    vertex = st.integers(0, n - 1)
    supply, rows = [0] * n, []
    for _ in range(draw(st.integers(0, most_arcs))):
        lower, flow, upper = sorted(draw(values) for _ in range(3))
        tail, head = draw(vertex), draw(vertex)
        rows.append((tail, head, lower, upper, draw(costs)))
        supply[tail] += flow
        supply[head] -= flow
    if draw(st.integers(0, 4)) == 4:
        supply[draw(vertex)] += 1
        supply[draw(vertex)] -= draw(st.sampled_from([1, 1, 1, 0]))
    return Problem.from_rows([max(-MAX, min(MAX, b)) for b in supply], rows)


@st.composite
def max_flows(draw, capacities=None, costs=None, most_vertices=4, most_arcs=5):
    capacities = st.integers(0, 3) if capacities is None else capacities
    costs = st.integers(-5, 5) if costs is None else costs
    n = draw(st.integers(1, most_vertices))
    vertex = st.integers(0, n - 1)
    row = st.tuples(vertex, vertex, st.just(0), capacities, costs)
    return Problem.from_rows([0] * n, draw(st.lists(row, max_size=most_arcs)), (0, n - 1))


def brute_force(problem):
    """(value, cost) of the best of all integer flows, or None."""
    rows = list(problem.rows())
    source, sink = problem.terminals or (0, 0)
    best = None
    for flows in itertools.product(*(range(row[2], row[3] + 1) for row in rows)):
        net = [-b for b in problem.supply]
        for row, flow in zip(rows, flows, strict=True):
            net[row[0]] += flow
            net[row[1]] -= flow
        value = net[source] if source != sink else 0
        net[source] -= value
        net[sink] += value
        if not any(net):
            key = (-value, sum(row[4] * flow for row, flow in zip(rows, flows, strict=True)))
            best = min(best or key, key)
    return best and (-best[0], best[1])


def residual_arcs(problem, flows):
    for (tail, head, lower, upper, cost), flow in zip(problem.rows(), flows, strict=True):
        if flow < upper:
            yield tail, head, cost
        if flow > lower:
            yield head, tail, -cost


def bellman_ford(problem, flows):
    """The canonical potentials, by their definition."""
    distance = [0] * problem.n
    arcs = list(residual_arcs(problem, flows))
    for _ in range(problem.n):
        for tail, head, cost in arcs:
            distance[head] = min(distance[head], distance[tail] + cost)
    return distance


# The limits in solvers/plain/relay.py under which it uses each of its methods.
_NO_PATHS = {"TINY_ARCS": -1, "send_by_paths": lambda *_: (0, False)}
METHODS = {
    "auto": {"SCALING_ALONE": False},
    "paths": {"TINY_ARCS": -1, "STRETCH_PASSES": 10**9},
    "paths, then simplex": {"TINY_ARCS": -1, "STRETCH_PASSES": 0, "MORE_STRETCHES": 0},
    "simplex": _NO_PATHS,
    "simplex, then scaling": {**_NO_PATHS, "SIMPLEX_PASSES": -3},
    "scaling": {"SCALING_ALONE": True},
}
