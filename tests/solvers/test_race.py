"""`auto`: who runs, who wins, and that the loser stops."""

import _thread
import gc
import os
import sys
import threading
import time
import weakref
from unittest import mock

import pytest
from support import compiled_only, mcmf, proven

from mcmf_cli import machine, native, solvers
from mcmf_cli.cases.generate import generate
from mcmf_cli.formats import FORMATS
from mcmf_cli.formats.rules import RULES
from mcmf_cli.judge.certificate import Certifier
from mcmf_cli.model import OPTIMAL, Problem, Solution
from mcmf_cli.solvers import large as racing
from mcmf_cli.solvers import race, racers
from mcmf_cli.solvers.hopes import Hopes
from mcmf_cli.solvers.monitor import Monitor

both_ways = pytest.mark.parametrize("in_turns", [False, True])


def Race(monitor, in_turns, hopeful=(False, False)):
    return race.Race(monitor, in_turns, [lambda _, hope=hope: hope for hope in hopeful])


def large(family, n=5000):
    return generate(family, FORMATS["yosupo"], 1, n)


def endless(lane):
    while True:
        lane.poll()


def after(polls, cost):
    def method(lane):
        for _ in range(polls):
            time.sleep(0.005)
            lane.poll()
        lane.method = f"method {cost}"
        return Solution(OPTIMAL, cost)

    return method


def failing(error):
    def method(lane):
        raise error

    return method


@both_ways
@pytest.mark.parametrize("side", [1, -1])
def test_the_first_to_finish_wins_and_the_other_stops(in_turns, side):
    monitor = Monitor()
    assert Race(monitor, in_turns).run(*(endless, after(20, 7))[::side]).cost == 7
    assert monitor.method == "method 7"


def test_in_turns_only_one_runs_at_a_time():
    running, seen = set(), []

    def method(lane):
        for _ in range(60):
            running.add(lane)
            time.sleep(0.002)
            seen.append(frozenset(running))
            running.discard(lane)
            lane.poll()
        return Solution(OPTIMAL)

    Race(Monitor(), True).run(method, method)
    assert sorted(map(len, set(seen))) == [1, 1]


@pytest.mark.parametrize(
    "hopeful, share",
    [
        ((False, False), 1 / 2),
        ((True, False), 7 / 8),
        ((False, True), 1 / 8),
        ((True, True), 1 / 8),
    ],
)
def test_the_favourite_has_longer_turns_and_the_other_keeps_a_share(hopeful, share, monkeypatch):
    """The clock counts the methods' steps, so no real time matters."""
    steps = []
    monkeypatch.setattr(race, "perf_counter", lambda: len(steps) * race.TURN / 10)

    joined = []  # the step at which the challenger's thread had started

    def method(lane):
        if lane.side == race.AWAY:
            joined.append(len(steps))
        while not joined or len(steps) < joined[0] + 1600:
            steps.append(lane.side)
            lane.poll()
        return Solution(OPTIMAL)

    Race(Monitor(), True, hopeful).run(method, method)
    assert steps[joined[0] :].count(race.HOME) / 1600 == pytest.approx(share, abs=0.06)


@both_ways
@pytest.mark.parametrize("has_hope, cost", [(True, 1), (False, 2)])
def test_a_late_challenger_starts_only_when_the_champion_has_lost_hope(in_turns, has_hope, cost):
    champion = after(9, 1) if has_hope else endless
    contest = Race(Monitor(), in_turns, (has_hope, True))
    assert contest.run(champion, after(0, 2), late=True).cost == cost


@pytest.mark.parametrize(
    "is_shallow, champion, challenger, favourite",
    [
        (False, {}, {}, race.AWAY),
        (True, {}, {}, race.HOME),
        (True, {"work": 150}, {}, None),
        (False, {"work": 150}, {"pivots": 99}, race.HOME),
        (False, {}, {"is_stalled": True}, race.HOME),
        (False, {}, {"work": 9999}, race.HOME),
        (False, {"work": 9999}, {"work": 9999}, race.AWAY),
        (False, {"work": 9999, "stage": "crossover"}, {"work": 9999}, race.HOME),
    ],
)
def test_who_is_the_favourite(is_shallow, champion, challenger, favourite):
    """With one vertex and no arc, work is in passes."""
    hopes, home, away = Hopes(Problem.from_rows([0], []), is_shallow), Monitor(), Monitor()
    vars(home).update(champion)
    vars(away).update(challenger)
    contest = Race(Monitor(), True)
    contest.last_hopes = [hopes.of_champion(home), hopes.of_challenger(away)]
    assert contest.favourite == favourite


@compiled_only
@pytest.mark.parametrize(
    "family, n, late", [("grid", 5000, False), ("sparse", 5000, True), ("transport", 400, False)]
)
def test_the_second_core_rests_on_a_shallow_graph_that_is_not_complete(family, n, late):
    problem, monitor = large(family, n), Monitor()
    monitor.width = 64
    with mock.patch.object(race.Race, "run", autospec=True, side_effect=race.Race.run) as run:
        Certifier(problem).verify(racing.solve_large(problem, monitor, 2, solvers._run))
    assert run.call_args.kwargs.get("late", False) == late


def test_cost_scaling_goes_on_where_simplex_cannot_finish_in_time():
    problem, monitor = large("grid", 100), Monitor()
    with mock.patch.multiple(racers, PHASES_TO_FINISH=0, PASSES_TO_FINISH=0):
        monitor.width = 64
        Certifier(problem).verify(racers.Racers(problem, monitor).run_champion(monitor, 0))
    hurried = Monitor()
    proven(problem, "champion", hurried)
    assert monitor.phase > hurried.phase and hurried.counts["pivots"] > 0


@compiled_only
@pytest.mark.parametrize("error, width", [(OverflowError, 128), (MemoryError, 32)])
def test_a_champion_that_fails_starts_again_alone(error, width, monkeypatch):
    fakes = mock.Mock(run_challenger=endless, **{"run_champion.side_effect": error})
    fakes.try_paths.return_value = None
    monkeypatch.setattr(native.load("solvers.racers", 32), "Racers", lambda *_: fakes)
    monitor = Monitor()
    assert proven(large("grid", 500), "auto", monitor).status == OPTIMAL
    assert (monitor.method, monitor.width) == ("cost-scaling", width)


@compiled_only
def test_a_kernel_tells_its_monitor_of_its_work():
    monitor = Monitor()
    proven(large("grid"), "network-simplex", monitor)
    assert 0 < monitor.pivots <= monitor.counts["pivots"] < monitor.work


class Rival:
    """A challenger that never finishes, and tells whether it is still running."""

    running = False

    def __call__(self, lane):
        self.running, give_up = True, time.perf_counter() + 5
        try:
            while time.perf_counter() < give_up:
                lane.poll()
        finally:
            self.running = False


@both_ways
def test_an_interrupt_stops_both(in_turns):
    class Impatient(Monitor):
        def poll(self):
            if rival.running:
                raise KeyboardInterrupt

    rival = Rival()
    contest = Race(Impatient(), in_turns)
    with pytest.raises(KeyboardInterrupt):
        contest.run(endless, rival)
    assert (contest.winner, rival.running) == (None, False)


@both_ways
def test_an_interrupt_as_the_thread_starts_stops_it(in_turns, monkeypatch):
    threads = []

    def start_and_interrupt(function, arguments):
        threads.append(threading.Thread(target=function, args=arguments))
        threads[0].start()
        raise KeyboardInterrupt

    monkeypatch.setattr(_thread, "start_new_thread", start_and_interrupt)
    with pytest.raises(KeyboardInterrupt):
        Race(Monitor(), in_turns).run(endless, Rival())
    threads[0].join(2)
    assert not threads[0].is_alive()


@both_ways
def test_a_thread_that_dies_as_it_starts_is_not_waited_for(in_turns, monkeypatch):
    monkeypatch.setattr(_thread, "start_new_thread", lambda *_: 1)
    assert Race(Monitor(), in_turns).run(after(9, 1), endless).cost == 1


@both_ways
@pytest.mark.parametrize("side", [1, -1])
def test_a_solution_goes_with_no_collection(in_turns, side):
    class Watched(Solution):
        pass

    gc.disable()
    try:
        methods = (endless, lambda lane: Watched(OPTIMAL))[::side]
        held, give_up = weakref.ref(Race(Monitor(), in_turns).run(*methods)), time.time() + 5
        while held() and time.time() < give_up:  # the other thread lets go as it ends
            time.sleep(0.001)
        assert held() is None
    finally:
        gc.enable()


@both_ways
def test_where_memory_is_short_the_challenger_is_dropped(in_turns):
    assert Race(Monitor(), in_turns).run(after(9, 1), failing(MemoryError)).cost == 1
    with pytest.raises(MemoryError):
        Race(Monitor(), in_turns).run(failing(MemoryError), endless)


@both_ways
def test_a_fault_in_the_challenger_is_not_hidden(in_turns):
    with pytest.raises(ZeroDivisionError):
        Race(Monitor(), in_turns).run(after(9, 1), failing(ZeroDivisionError))


def test_with_no_second_thread_the_champion_runs_alone(monkeypatch):
    monkeypatch.setattr(_thread, "start_new_thread", lambda *_: failing(RuntimeError)(None))
    assert Race(Monitor(), False).run(after(0, 1), endless).cost == 1


def test_no_race_within_the_judges_limits_or_without_memory(monkeypatch):
    monkeypatch.setattr(racing, "Race", None)
    for name in ("yosupo", "loj102"):
        assert RULES[name].vertices[1] <= solvers.ALONE_VERTICES
        assert RULES[name].arcs[1] <= solvers.ALONE_ARCS
    assert proven(large("grid", solvers.ALONE_VERTICES), "auto").status == OPTIMAL
    monkeypatch.setattr(racing, "ALWAYS_SPARE", 0)
    assert racing._has_memory_for_two(large("grid", 500))
    monkeypatch.setattr(machine, "free_memory", lambda: 1000)
    assert proven(large("grid", 500), "auto").status == OPTIMAL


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


def test_what_comes_before_the_race_is_not_quadratic_on_a_path_of_supplies():
    n = 1000
    rows = [(v, v + 1, 0, 10 * n, -1) for v in range(n - 1)]
    both = racers.Racers(Problem.from_rows([*[1] * (n - 1), 1 - n], rows), Monitor())
    both.prepare_challenger()
    assert n < both.graph.pulse.work < 100 * n


def test_what_comes_before_the_race_can_be_interrupted():
    n, monitor = 10_000, mock.Mock(**{"poll.side_effect": KeyboardInterrupt})
    rows = [(v, v + 1, 0, 10 * n, -1) for v in range(n - 1)]
    both = racers.Racers(Problem.from_rows([*[1] * (n - 1), 1 - n], rows), monitor)
    with pytest.raises(KeyboardInterrupt):
        both.prepare_challenger()
