"""Runs a command within bounds of time, memory and output, and leaves none of its processes behind.

All that differs between systems is behind `Tree`.
"""

from __future__ import annotations

import os
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

from mcmf_cli import machine
from mcmf_cli.programs.processes.threads import start_thread
from mcmf_cli.programs.processes.tree import Ending, Launch, Tree, Usage

if sys.platform == "win32":
    from mcmf_cli.programs.processes.windows import WindowsTree as SystemTree
else:
    from mcmf_cli.programs.processes.posix import PosixTree as SystemTree

TIME, WAITING, MEMORY, OUTPUT = "time", "time in waiting", "memory", "output"
MOST_WAITING = 2  # times the bound on CPU time, in which it neither runs nor is ready to
STDERR_KEPT = 2**20  # bytes, at each end: the report of a stack overflow is long
WATCH_EVERY = 0.02  # seconds


class Bounds(NamedTuple):
    seconds: float  # of CPU time
    memory: int  # bytes, as is `output`
    output: int


class Outcome(NamedTuple):
    ending: Ending
    output: bytes
    errors: bytes
    passed: str | None  # the bound that it passed, if any
    elapsed: float  # seconds by the clock


def spare_memory(jobs: int = 1) -> int:
    """Gives what each of so many programs can take with no danger to the machine."""
    return machine.free_memory() // (2 * jobs)


def run(
    words: list[str] | str,
    data: bytes,
    bounds: Bounds,
    environment: Mapping[str, str] | None = None,
    stack: int = 0,
    folder: Path | None = None,
) -> Outcome:
    """`environment` is added to ours. Raises OSError if the command cannot start."""
    # A file, as on a judge: it cannot block, and a program need not read it.
    with tempfile.TemporaryFile() as stdin, _Drain(bounds.output) as out, _Drain(None) as errors:
        stdin.write(data)
        stdin.seek(0)
        variables = {**os.environ, **(environment or {})}
        launch = Launch(words, variables, str(folder or os.getcwd()), stack)
        tree: Tree = SystemTree(launch, stdin.fileno(), out.inlet, errors.inlet)
        started = perf_counter()
        try:
            passed, seen = _watch(tree, bounds, out)
        finally:
            ending = tree.end()
        elapsed = perf_counter() - started
    memory, seconds = max(ending.memory, seen.memory), max(ending.seconds, seen.seconds)
    ending = ending._replace(memory=memory, seconds=seconds)
    if ending.memory > bounds.memory:
        passed = MEMORY
    elif len(out.data) > bounds.output:
        passed = OUTPUT
    elif ending.seconds > bounds.seconds:
        passed = TIME
    return Outcome(ending, bytes(out.data), bytes(errors.data), passed, elapsed)


def _watch(tree: Tree, bounds: Bounds, out: _Drain) -> tuple[str | None, Usage]:
    """Wait for the command to end or pass a bound. Also gives the most that it was seen to use.

    Time in which it only waits for a core does not count, so a busy machine changes no verdict.
    """
    seen, idle, before = Usage(0, 0, True), 0.0, perf_counter()
    while not tree.wait(WATCH_EVERY):
        usage, now = tree.usage(), perf_counter()
        idle += 0 if usage.ready or usage.seconds > seen.seconds else now - before
        seen = Usage(max(seen.seconds, usage.seconds), max(seen.memory, usage.memory), usage.ready)
        before = now
        if seen.memory > bounds.memory or len(out.data) > bounds.output:
            return MEMORY if seen.memory > bounds.memory else OUTPUT, seen
        if seen.seconds > bounds.seconds:
            return TIME, seen
        if idle > MOST_WAITING * bounds.seconds and not tree.wait(0):
            return WAITING, seen
    return None, seen


class _Drain:
    """A pipe that a thread empties. It keeps a little over `most` bytes, or with None both ends."""

    def __init__(self, most: int | None) -> None:
        self.data = bytearray()
        self._most = most
        self._outlet, self.inlet = os.pipe()
        self._starved = False

    def __enter__(self) -> _Drain:
        self._running = start_thread(self._empty)
        return self

    def __exit__(self, *_: object) -> None:
        os.close(self.inlet)
        self._running.acquire(timeout=2)  # a process that got away may hold the pipe open
        if self._starved:  # what was lost is not the program's fault
            raise MemoryError

    def _empty(self) -> None:
        try:
            while chunk := os.read(self._outlet, 2**16):
                if self._most is None:
                    self.data += chunk
                    del self.data[STDERR_KEPT:-STDERR_KEPT]
                elif len(self.data) <= self._most:
                    self.data += chunk
        except MemoryError:
            self._starved = True
        os.close(self._outlet)
