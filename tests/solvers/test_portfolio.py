"""`auto` on a large problem: the shares of work, who wins, and that the other stops."""

import _thread
import gc
import os
import sys
import threading
import time
import weakref
from unittest import mock

import pytest
from hypothesis import assume, given
from support import b_flows, compiled_only, mcmf, outcome, proven

from mcmf_cli import machine, native, solvers
from mcmf_cli.cases.generate import generate
from mcmf_cli.formats import FORMATS
from mcmf_cli.formats.rules import RULES
from mcmf_cli.judge.certificate import Certifier
from mcmf_cli.model import INFEASIBLE, OPTIMAL, Problem, Solution
from mcmf_cli.solvers import pipeline, portfolio
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.portfolio.methods import Methods
from mcmf_cli.solvers.portfolio.sharing import ENDLESS, TURN

PASS = TURN // 8  # the work of one, for the stand-ins below
both_ways = pytest.mark.parametrize("threads", [1, 2])


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(machine, "usable_cores", lambda: 2)


def large(family, n=5000):
    return generate(family, FORMATS["yosupo"], 1, n)


class Worker:
    """Stands in for a simplex that needs so many passes, or raises this error."""

    def __init__(self, passes, left=(0, 0)):
        self.passes, self.left, self.done, self.is_running = passes, left, 0, False

    def report_to(self, monitor):
        self.monitor = monitor

    def left_to_do(self):
        return self.left

    def work(self):
        return self.done * PASS

    def advance(self, budget):
        if not isinstance(self.passes, int):
            raise self.passes
        end, self.is_running = self.work() + budget, True
        try:
            while self.done < self.passes and self.work() < end:
                self.done += 1
                self.monitor.work = self.work()
                self.monitor.poll()
        finally:
            self.is_running = False
        return self.done == self.passes


class StandIns:
    """Cost scaling takes `passes`, in phases of 100. Each answer's cost names its method."""

    def __init__(self, passes, cold, warm=None):
        self.passes, self.cold, self.warm, self.done = passes, cold, warm, 0

    def pass_work(self):
        return PASS

    def simplex_from_no_flow(self):
        return self.cold

    def simplex_from_phase(self, scaling, monitor):
        return self.warm

    def by_cost_scaling(self, monitor, after_phase):
        while self.done < self.passes:
            self.done += 1
            monitor.work = self.done * PASS
            monitor.poll()
            if self.warm and self.done % 100 == 0:
                after_phase(None)
        return Solution(OPTIMAL, "scaling")

    def answer_from(self, simplex):
        return Solution(OPTIMAL, "cold" if simplex is self.cold else "warm")

    def winner(self, threads, share=portfolio.TILT, monitor=None):
        return portfolio._by_scaling_or_simplex(self, monitor or Monitor(), threads, share).cost


@both_ways
def test_the_first_proof_wins_and_the_other_stops(threads):
    slow, monitor = Worker(ENDLESS), Monitor()
    assert (StandIns(500, slow).winner(threads), slow.is_running) == ("scaling", False)
    assert StandIns(ENDLESS, Worker(500)).winner(threads, monitor=monitor) == "cold"
    assert monitor.method == "network-simplex"


@pytest.mark.parametrize("share", [portfolio.TILT, 1 / portfolio.TILT])
@pytest.mark.parametrize("left", [(0, 0), (1, 1)])
@pytest.mark.parametrize(("scaling", "simplex"), [(3000, ENDLESS), (ENDLESS, 3000), (2000, 4000)])
def test_a_wrong_guess_costs_at_most_seven_times_the_better_method(share, left, scaling, simplex):
    methods = StandIns(scaling, Worker(simplex, left))
    methods.winner(1, share)
    work = portfolio.SCALING_WEIGHT * methods.done + methods.cold.done
    head_start = portfolio.TILT * portfolio.FIRST_TURN
    assert work <= 7 * min(portfolio.SCALING_WEIGHT * scaling, simplex) + head_start + 60


def test_the_share_of_simplex_follows_its_progress():
    def share(left, passes=50):
        methods = StandIns(passes, Worker(ENDLESS, left))
        methods.winner(1)
        return (methods.cold.done - 100) / (portfolio.SCALING_WEIGHT * passes)

    assert share((0, 0.01)) > 4 > share((0, 0.2)) > 1 > share((0.9, 0.01))
    assert share((1, 1), 30_000) == pytest.approx(1 / 6, rel=0.03)
    assert share((0, 0.01), 30_000) < 1 / 4


@pytest.mark.parametrize("passes", [101, 175, 1000])
def test_a_crossover_that_fails_adds_at_most_four_sevenths(passes):
    methods = StandIns(passes, Worker(ENDLESS), Worker(ENDLESS))
    assert methods.winner(1) == "scaling"
    assert 0 < methods.warm.done <= 4 / 7 * portfolio.SCALING_WEIGHT * passes


def test_a_crossover_that_is_quick_wins_at_once():
    methods = StandIns(ENDLESS, Worker(ENDLESS), Worker(40))
    assert (methods.winner(1), methods.done) == ("warm", 100)


@compiled_only
@pytest.mark.parametrize("family", ["grid", "sparse"])
def test_on_one_core_there_is_no_thread_and_the_counts_repeat(family, monkeypatch):
    monkeypatch.setattr(_thread, "start_new_thread", None)
    problem, monitors = large(family), [Monitor(), Monitor()]
    for monitor in monitors:
        Certifier(problem).verify(solvers.solve(problem, monitor=monitor, threads=1))
    first, second = ((each.method, each.phase, each.counts) for each in monitors)
    assert first == second


@compiled_only
@pytest.mark.parametrize("family", ["grid", "sparse"])
def test_on_two_cores_simplex_has_one_from_the_start(family):
    with mock.patch.object(_thread, "start_new_thread", wraps=_thread.start_new_thread) as start:
        assert proven(large(family), "auto").status == OPTIMAL
    assert start.call_count == 1


@compiled_only
@pytest.mark.parametrize(("error", "width"), [(OverflowError, 128), (MemoryError, 32)])
def test_it_starts_again_with_more_bits_or_less_memory(error, width, monkeypatch):
    kernel = native.load("solvers.portfolio.methods", 32)
    monkeypatch.setattr(kernel, "Methods", mock.Mock(side_effect=error))
    monitor = Monitor()
    assert (proven(large("grid", 500), "auto", monitor).status, monitor.width) == (OPTIMAL, width)


@both_ways
def test_an_interrupt_stops_both(threads):
    class Impatient(Monitor):
        def poll(self):
            if simplex.is_running:
                raise KeyboardInterrupt

    simplex = Worker(ENDLESS)
    with pytest.raises(KeyboardInterrupt):
        StandIns(ENDLESS, simplex).winner(threads, monitor=Impatient())
    assert not simplex.is_running


def test_an_interrupt_as_the_thread_starts_stops_it(monkeypatch):
    threads = []

    def start_and_interrupt(function, arguments):
        threads.append(threading.Thread(target=function, args=arguments))
        threads[0].start()
        raise KeyboardInterrupt

    monkeypatch.setattr(_thread, "start_new_thread", start_and_interrupt)
    with pytest.raises(KeyboardInterrupt):
        StandIns(ENDLESS, Worker(ENDLESS)).winner(2)
    threads[0].join(30)
    assert not threads[0].is_alive()


def test_a_thread_that_dies_as_it_starts_is_not_waited_for(monkeypatch):
    monkeypatch.setattr(_thread, "start_new_thread", lambda *_: 1)
    assert StandIns(9, Worker(1)).winner(2) == "scaling"


def test_where_no_thread_can_be_made_the_methods_take_turns(monkeypatch):
    monkeypatch.setattr(_thread, "start_new_thread", mock.Mock(side_effect=RuntimeError))
    assert StandIns(ENDLESS, Worker(500)).winner(2) == "cold"


def test_where_memory_is_short_the_second_core_is_dropped():
    assert StandIns(500, Worker(MemoryError)).winner(2) == "scaling"


@both_ways
def test_a_fault_in_simplex_is_not_hidden(threads):
    with pytest.raises(ZeroDivisionError):
        StandIns(ENDLESS, Worker(ZeroDivisionError)).winner(threads)


@pytest.mark.parametrize(
    "passes", [(150, ENDLESS, ENDLESS), (ENDLESS, 999, ENDLESS), (999, 999, 9)]
)
def test_the_methods_go_with_no_collection(passes):
    gc.disable()
    try:
        methods = StandIns(passes[0], Worker(passes[1]), Worker(passes[2]))
        held = list(map(weakref.ref, (methods, methods.cold, methods.warm)))
        methods.winner(1)
        del methods
        assert [each() for each in held] == [None] * 3
    finally:
        gc.enable()


def test_cost_scaling_runs_alone_within_the_judges_limits_or_without_memory(monkeypatch):
    monkeypatch.setattr(portfolio, "_by_scaling_or_simplex", None)
    for name in ("yosupo", "loj102"):
        assert RULES[name].vertices[1] <= pipeline.JUDGE_VERTICES
        assert RULES[name].arcs[1] <= pipeline.JUDGE_ARCS
    assert proven(large("grid", pipeline.JUDGE_VERTICES), "auto").status == OPTIMAL
    monkeypatch.setattr(portfolio, "ALWAYS_SPARE", 0)
    monkeypatch.setattr(machine, "free_memory", lambda: 1000)
    assert proven(large("grid", 500), "auto").status == OPTIMAL


@given(b_flows(most_vertices=6, most_arcs=8))
def test_an_obvious_cut_is_a_proof(problem):
    assume(sum(problem.supply) == 0)
    found = Methods(problem, 64, Monitor()).by_obvious_cut()
    assert found is None or Certifier(problem).cut_fault(found.cut) is None


def with_a_slip(kind, side):
    """Three customers have a way round among themselves, and too little from the rest."""
    grid = large("grid", 2000)
    n, supply = grid.n, [*grid.supply, -9 * side, 0, 0]
    supply[0] += 9 * side
    rows = [(n, n + 1, 0, 99, 1), (n + 1, n + 2, 0, 99, 1), (n + 2, n, 0, 99, 1)]
    if kind == "choked":
        rows = [(*(0, n)[::side], 0, 8, 1)]
    return Problem.from_rows(supply, [*grid.rows(), *rows])


@compiled_only
@pytest.mark.parametrize("kind", ["unreached", "choked"])
@pytest.mark.parametrize("side", [1, -1])
def test_a_simple_slip_is_found_before_either_method_starts(kind, side, monkeypatch):
    monkeypatch.setattr(portfolio, "_by_scaling_or_simplex", None)
    problem = with_a_slip(kind, side)
    quick = solvers.solve(problem, least_cut=False)
    Certifier(problem).verify(quick)
    assert quick.status == INFEASIBLE
    assert outcome(proven(problem, "auto")) == outcome(proven(problem))


def mice_and_holes(n, side):
    rows = [row for v in range(1, n) for row in ((v, v - 1, 0, n, 3), (v - 1, v, 0, n, 5))]
    rows += [(v, n, 0, v % 4, 0) for v in range(n)]
    turned = [(*row[:2][::side], *row[2:]) for row in rows]
    return Problem.from_rows([*[side] * n, -side * n], turned)


@pytest.mark.parametrize(
    ("problem", "method"),
    [
        (lambda: large("k-paths", 600), "shortest-paths"),
        (lambda: mice_and_holes(600, 1), "shortest-paths"),
        (lambda: mice_and_holes(600, -1), "shortest-paths"),
        (lambda: large("random", 300), "network-simplex"),
    ],
)
def test_shortest_paths_go_on_only_where_they_are_quick(problem, method):
    monitor = Monitor()
    assert proven(problem(), "paths", monitor).flows == proven(problem()).flows
    assert monitor.method == method


@compiled_only
@pytest.mark.parametrize("family", ["k-paths", "chain", "grid", "infeasible", "uniform"])
@pytest.mark.slow
def test_the_same_bytes_however_it_is_run(family):
    text = b"".join(FORMATS["yosupo"].write_problem(large(family)))
    one_core = {"preexec_fn": lambda: os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])}
    runs = [
        mcmf("--json", "--verify", *words, stdin=text, **options).stdout
        for words, options in [
            ([], {}),
            ([], one_core if hasattr(os, "sched_setaffinity") else {}),
            (["--threads", 1], {}),
            (["-a", "cost-scaling"], {}),
        ]
    ]
    assert (len(set(runs)), runs[0][:1]) == (1, b"{")
    assert b"method:  " in mcmf("--stats", stdin=text).stderr


@compiled_only
def test_another_thread_runs_while_a_kernel_does():
    """The interpreter's own switching is put off, so only a released GIL lets the other in."""
    problem, seen, monitor = large("grid", 20_000), set(), Monitor()
    solver = threading.Thread(target=solvers.solve, args=(problem, "cost-scaling", monitor))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(100)
    try:
        solver.start()
        while solver.is_alive():
            seen.add(monitor.stage)
            time.sleep(0.001)
    finally:
        sys.setswitchinterval(interval)
    assert "scaling" in seen


def test_a_vast_network_with_no_arcs():
    solution = solvers.solve(Problem.from_rows([0] * 10**6, [(5, 7, 0, 1, -3)]))
    assert (solution.cost, solution.potentials[7], sum(solution.potentials)) == (0, -3, -3)


def test_simplex_tells_how_far_it_is_from_the_end():
    kernel = native.load("solvers.portfolio.methods", 64)
    run = kernel.Methods(large("random", 500), 64, Monitor()).simplex_from_no_flow()
    assert all(0 < part < 1 for part in run.left_to_do())
    assert (run.advance(ENDLESS), run.left_to_do()) == (True, (0, 0))


def path_of_supplies(n):
    rows = [(v, v + 1, 0, 10 * n, -1) for v in range(n - 1)]
    return Problem.from_rows([*[1] * (n - 1), 1 - n], rows)


def test_the_start_of_simplex_is_not_quadratic_on_a_path_of_supplies():
    methods = Methods(path_of_supplies(1000), 64, Monitor())
    methods.simplex_from_no_flow()
    assert methods.graph.pulse.work < 100 * 1000
