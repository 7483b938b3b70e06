"""What a running solver tells the outside world."""

from __future__ import annotations

from time import perf_counter

TYPE_CHECKING = False
if TYPE_CHECKING:
    from mcmf_cli.solvers.trace import Tracer


class Monitor:
    """Counts work and times stages. Subclasses override `poll` to show progress or to stop."""

    tracer: Tracer | None = None  # is told each step of cost scaling

    def __init__(self) -> None:
        self.method = ""  # the one whose answer it is
        self.compiled = True
        self.width = 0  # of the integers that were used
        self.phase = 0
        self.phases = 0  # the most that this solve can need; 0 for an algorithm without phases
        self.work = 0  # so far, as of the last poll
        self.counts: dict[str, int] = {}
        self.seconds: dict[str, float] = {}
        self.stage = ""
        self.started = self._stage_started = perf_counter()

    def begin(self, stage: str) -> None:
        """End the current stage and begin this one; "" begins none."""
        now = perf_counter()
        if self.stage:
            self.seconds[self.stage] = self.seconds.get(self.stage, 0) + now - self._stage_started
        self.stage, self._stage_started = stage, now

    def count(self, name: str, amount: int) -> None:
        self.counts[name] = self.counts.get(name, 0) + amount

    def poll(self) -> None:
        """Kernels call this many times a second.

        Entering any Python function lets the interpreter run signal handlers and other threads, so
        even this empty one is what makes Ctrl-C work inside compiled code.
        """

    def follow(self, other: Monitor) -> None:
        """Show where another has got to."""
        self.stage, self.phase, self.phases = other.stage, other.phase, other.phases

    def adopt(self, other: Monitor) -> None:
        """Take over the record of a solve that another watched."""
        other.begin("")
        self.follow(other)
        self.method = other.method
        for name, amount in other.counts.items():
            self.count(name, amount)
        for stage, seconds in other.seconds.items():
            self.seconds[stage] = self.seconds.get(stage, 0) + seconds
