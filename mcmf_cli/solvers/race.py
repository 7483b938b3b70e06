"""Two methods on one problem, in two threads: the first proof wins, and the other stops.

Kernels release the GIL, so the two run at once. On one core they take turns, and the favourite's
turns are longer. That is the one with more hope, or the challenger if they have the same.

An interrupt can come between any two steps, and a thread can die before its first. So no lane waits
to be woken, and the caller waits only for a challenger that is known to be running.
"""

from __future__ import annotations

import _thread  # `threading` takes several milliseconds to import
from time import perf_counter, sleep

from mcmf_cli.solvers.monitor import Monitor

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from mcmf_cli.model import Solution

    Method = Callable[[Monitor], Solution | None]
    Hope = Callable[[Monitor], int]  # 0 for none

HOME, AWAY = 0, 1  # the champion, on the caller's thread, and the challenger
TURN = 0.01  # seconds; long enough to be worth refilling the caches
LONG_TURN = 7 * TURN  # the favourite's. The other keeps an eighth of the time, and so its bound
NAP = 0.0005  # seconds between a waiting lane's looks at whose turn it is


class LostError(Exception):
    """Unwinds the method that did not win."""


class Lane(Monitor):
    """One method's monitor. The race does not refer to it, so it goes without a collection."""

    def __init__(self, race: Race, side: int) -> None:
        super().__init__()
        self.race = race
        self.side = side
        self.width = race.monitor.width
        self.turn_began = perf_counter()
        self.solution: Solution | None = None
        self.has_finished = False

    def run(self, method: Method) -> None:
        try:
            self.poll()
            self.solution = method(self)
            self.has_finished = True
            self.race.finishers.append(self.side)
        except (LostError, MemoryError):
            pass

    def begin(self, stage: str) -> None:
        super().begin(stage)
        if stage == "potentials":  # the flow is proven, and the rest takes little time
            self.race.finishers.append(self.side)

    def poll(self) -> None:
        race = self.race
        if self.side == HOME:
            race.monitor.follow(self)
            race.monitor.poll()
            if race.waiting and not race.hopes[HOME](self):
                race.start_challenger(*race.waiting)
        if race.in_turns:
            self._take_turns()
        if race.winner != self.side and not race.is_open:
            raise LostError

    def _take_turns(self) -> None:
        race = self.race
        if race.turn == self.side:
            race.last_hopes[self.side] = race.hopes[self.side](self)
            turn = LONG_TURN if race.favourite == self.side else TURN
            if perf_counter() < self.turn_began + turn:
                return
            race.turn = 1 - self.side
        while race.turn != self.side and race.is_open and race.challenging.locked():
            sleep(NAP)
        race.turn, self.turn_began = self.side, perf_counter()


class Race:
    def __init__(self, monitor: Monitor, in_turns: bool, hopes: tuple[Hope, Hope]) -> None:
        self.monitor = monitor
        self.in_turns = in_turns
        self.hopes = hopes  # by side
        self.last_hopes = [0, 0]  # as of each side's last turn
        self.turn = AWAY  # whose it is
        self.finishers: list[int] = []  # sides, in order: `append` needs no lock
        self.cancelled = False
        self.challenging = _thread.allocate_lock()  # held while the challenger runs
        self.error: BaseException | None = None  # the challenger's
        self.waiting: tuple[Method, Lane] | None = None  # the challenger, until it is started

    @property
    def winner(self) -> int | None:
        return self.finishers[0] if self.finishers else None

    @property
    def favourite(self) -> int | None:
        if not any(self.last_hopes):
            return None
        return HOME if self.last_hopes[HOME] > self.last_hopes[AWAY] else AWAY

    @property
    def is_open(self) -> bool:
        return not self.finishers and not self.cancelled

    def run(self, champion: Method, challenger: Method, late: bool = False) -> Solution | None:
        """What the winner gives. The champion always finishes, unless it is beaten.

        A `late` challenger starts only when the champion has lost hope.
        """
        self.monitor.begin("")
        lanes = Lane(self, HOME), Lane(self, AWAY)
        self.waiting = challenger, lanes[AWAY]
        try:
            if not late:
                self.start_challenger(*self.waiting)
            lanes[HOME].run(champion)
        finally:
            self.cancelled = True  # a challenger that has yet to start stops at its first poll
            self.waiting = None
            with self.challenging:
                pass
        if self.error is not None:
            raise self.error
        best = lanes[self.winner or HOME]
        if not best.has_finished:
            raise MemoryError
        self.monitor.adopt(best)
        return best.solution

    def start_challenger(self, challenger: Method, lane: Lane) -> None:
        """Where no thread can be made, the champion runs alone."""
        self.waiting = None
        try:
            _thread.start_new_thread(self._challenge, (challenger, lane))
        except (RuntimeError, MemoryError):
            return
        if self.in_turns:
            sleep(NAP)  # in which it starts, and so has the first turn

    def _challenge(self, challenger: Method, lane: Lane) -> None:
        with self.challenging:
            try:
                lane.run(challenger)
            except BaseException as error:
                self.error = error
