"""Two methods on one problem, each on its own thread. The first proof wins.

Kernels release the GIL and take it only to poll, so a poll is where the loser learns of its loss.
With one thread allowed, a poll is also where the two take turns.
"""

from __future__ import annotations

import _thread  # `threading` would show in the start-up time
from time import perf_counter

from mcmf_cli import machine
from mcmf_cli.solvers.monitor import Monitor

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from mcmf_cli.model import Problem, Solution

    Method = Callable[[Monitor], Solution]

TURN = 0.02  # seconds; long enough to be worth refilling the caches
BYTES_PER_ITEM = 200  # for both methods together, for each vertex and arc
ALWAYS_SPARE = 2**28  # bytes


class LostError(Exception):
    """Unwinds the method that did not win."""


class Lane(Monitor):
    """One method's monitor. The one on the caller's thread passes its polls on to the caller's."""

    def __init__(self, race: Race, outer: Monitor | None) -> None:
        super().__init__()
        self.race = race
        self.outer = outer
        self.width = race.monitor.width
        self.turn_ends = 0.0
        self.baton = _thread.allocate_lock()  # released by the rival, to give this lane its turn
        self.baton.acquire()
        self.begin("reduce")

    def begin(self, stage: str) -> None:
        super().begin(stage)
        if stage == "potentials":  # the flow is proven, and the rest takes little time
            self.race.claim(self)

    def poll(self) -> None:
        if self.outer is not None:
            self.outer.follow(self)
            self.outer.poll()
        if self.race.in_turns and self.race.winner is None and perf_counter() > self.turn_ends:
            self.race.pass_baton(self)
        if self.race.winner not in (None, self):
            raise LostError


class Race:
    def __init__(self, monitor: Monitor, in_turns: bool) -> None:
        self.monitor = monitor
        self.in_turns = in_turns
        self.winner: Monitor | None = None
        self.solution: Solution | None = None
        self.error: BaseException | None = None
        self.claiming = _thread.allocate_lock()
        self.running = _thread.allocate_lock()  # held until the second thread has ended
        self.home, self.away = Lane(self, monitor), Lane(self, None)

    def run(self, champion: Method, challenger: Method) -> Solution:
        """The champion always finishes, unless it is beaten."""
        self.running.acquire()
        try:
            _thread.start_new_thread(self._challenge, (challenger,))
        except RuntimeError:
            return champion(self.monitor)
        try:
            if self.in_turns:
                self._await_turn(self.home)
            self._finish(champion, self.home)
        except MemoryError:
            pass
        finally:
            self.claim(self.monitor)  # if nobody has won, nobody may
            self._give_up_turns(self.away)
            self.running.acquire()
        if self.error is not None:
            raise self.error
        if self.solution is None or self.winner is None:  # memory was too short for two
            self.monitor.phase = 0
            return champion(self.monitor)
        self.monitor.adopt(self.winner)
        return self.solution

    def claim(self, lane: Monitor) -> None:
        with self.claiming:
            self.winner = self.winner or lane

    def pass_baton(self, lane: Lane) -> None:
        (self.away if lane is self.home else self.home).baton.release()
        self._await_turn(lane)

    def _await_turn(self, lane: Lane) -> None:
        lane.baton.acquire()
        lane.turn_ends = perf_counter() + TURN

    def _give_up_turns(self, rival: Lane) -> None:
        with self.claiming:
            self.in_turns = False
            if rival.baton.locked():
                rival.baton.release()

    def _finish(self, method: Method, lane: Lane) -> None:
        try:
            lane.poll()
            solution = method(lane)
        except LostError:
            return
        self.claim(lane)
        if self.winner is lane:
            self.solution = solution

    def _challenge(self, challenger: Method) -> None:
        try:
            self.away.turn_ends = perf_counter() + TURN
            self._finish(challenger, self.away)
        except MemoryError:
            pass
        except BaseException as error:
            self.error = error
        finally:
            self._give_up_turns(self.home)
            self.running.release()


def has_memory_for_two(problem: Problem) -> bool:
    """A system that overcommits would kill us, and not refuse the memory."""
    need = BYTES_PER_ITEM * (problem.n + problem.m)
    return need < ALWAYS_SPARE or need < machine.free_memory()
