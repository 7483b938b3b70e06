"""How network simplex works beside cost scaling: in turns, or on a second core.

Cost scaling cannot be put aside in the middle of a phase, but simplex can stop after any pivot.
So simplex takes its turns inside the polls of cost scaling, and an exception tells of its win.
"""

from __future__ import annotations

import _thread  # `threading` takes several milliseconds to import
from collections.abc import Callable

from mcmf_cli.solvers.monitor import Monitor

TYPE_CHECKING = False
if TYPE_CHECKING:
    from mcmf_cli.solvers.simplex.network_simplex import SimplexRun


TURN = 2**22  # work, or about 15 ms: enough to be worth refilling the caches
ENDLESS = 2**62  # work that no run reaches


class SimplexWonError(Exception):
    """Unwinds cost scaling."""

    def __init__(self, simplex: SimplexRun, lane: Lane) -> None:
        self.simplex, self.lane = simplex, lane


class StoppedError(Exception):
    """Unwinds simplex on the second core."""


class Lane(Monitor):
    """One method's own record. At each poll it tells its rivals of its work, times its weight."""

    def __init__(self, method: str, parent: Monitor, weight: int, *rivals: Rival) -> None:
        super().__init__()
        self.method = method
        self.parent, self.weight, self.rivals = parent, weight, list(rivals)
        self.told = 0  # the work that they know of
        self.is_stopped = False

    def poll(self) -> None:
        if self.is_stopped:
            raise StoppedError
        self.parent.follow(self)
        self.parent.poll()
        work, self.told = self.weight * (self.work - self.told), self.work
        for rival in self.rivals:
            rival.keep_up(work)


class InTurns:
    """Simplex does a share of the others' work, and at `most` so much. No clock is read."""

    def __init__(
        self,
        simplex: SimplexRun,
        lane: Lane,
        next_share: Callable[[], float],
        most: int = ENDLESS,
    ) -> None:
        self.simplex, self.lane, self.next_share, self.most = simplex, lane, next_share, most
        self.share = 1.0  # until its first turn is over
        self.due = 0  # the work that it may have done by now
        simplex.report_to(lane)

    def keep_up(self, work: int) -> None:
        """Hears of the others' work since the last call, and raises if it has won."""
        is_first, self.due = not self.due, min(self.due + int(self.share * work), self.most)
        budget = self.due - self.simplex.work()
        if budget >= (1 if is_first or self.due == self.most else TURN):
            is_optimal = self.simplex.advance(budget)
            self.lane.begin("")
            if is_optimal:
                raise SimplexWonError(self.simplex, self.lane)
            self.share = self.next_share()


class OnSecondCore:
    """Simplex runs in a thread of its own. Kernels release the GIL, so it runs at the same time.

    An interrupt can come between any two steps, and a thread can die before its first. So the
    caller waits only for a thread that is known to be running.
    """

    def __init__(self, simplex: SimplexRun) -> None:
        self.simplex = simplex
        self.lane = Lane("network-simplex", Monitor(), 1)  # only one thread may poll the caller's
        self.running = _thread.allocate_lock()
        self.has_won = False
        self.error: Exception | None = None

    def start(self) -> bool:
        """Says whether a thread could be made."""
        try:
            _thread.start_new_thread(self._run, ())
        except (RuntimeError, MemoryError):
            return False
        return True

    def _run(self) -> None:
        with self.running:
            try:
                self.lane.poll()
                self.simplex.report_to(self.lane)
                self.has_won = self.simplex.advance(ENDLESS)
            except (StoppedError, MemoryError):
                pass
            except Exception as error:
                self.error = error

    def keep_up(self, work: int) -> None:
        if self.error is not None:
            raise self.error
        if self.has_won:
            raise SimplexWonError(self.simplex, self.lane)

    def stop(self) -> None:
        self.lane.is_stopped = True  # a thread that has yet to start stops at its first poll
        with self.running:
            pass


Rival = InTurns | OnSecondCore
