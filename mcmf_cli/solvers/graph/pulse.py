"""Lets a kernel that has released the GIL call its monitor now and then."""

from __future__ import annotations

from mcmf_cli.native.types import Long, cython, released
from mcmf_cli.solvers.monitor import Monitor

WORK_PER_POLL = 2**18  # about a millisecond


@cython.final
@cython.cclass
class Pulse:
    """Work is counted in arcs looked at."""

    monitor: Monitor
    work: Long
    due: Long

    def __init__(self, monitor: Monitor) -> None:
        self.monitor = monitor
        self.work = 0
        self.due = WORK_PER_POLL

    @released
    def spend(self, work: Long) -> None:
        self.work += work
        if self.work >= self.due:
            self.poll()

    @released
    def poll(self) -> None:
        self.due = self.work + WORK_PER_POLL
        with cython.gil:
            self.monitor.work = self.work
            self.monitor.poll()
