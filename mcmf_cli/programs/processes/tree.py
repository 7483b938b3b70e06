"""What a system must provide to run a program."""

from __future__ import annotations

import contextlib
import sys
from collections.abc import Iterable
from typing import NamedTuple, Protocol

import psutil


class Launch(NamedTuple):
    words: list[str] | str  # a string is a line for the system's shell
    environment: dict[str, str]
    folder: str
    stack: int  # bytes; 0 leaves it as it is, and on Windows the linker decides


class Ending(NamedTuple):
    code: int
    cause: str  # the code in words
    seconds: float  # of CPU time
    memory: int  # the peak, in bytes


class Usage(NamedTuple):
    seconds: float  # of CPU time, so far
    memory: int  # bytes, now
    ready: bool  # whether any process is running, or waits only for a core


class Tree(Protocol):
    """A running command, with every process that it starts and no other."""

    def wait(self, seconds: float) -> bool:
        """Says whether the command itself ends within this time."""

    def usage(self) -> Usage:
        """Gives what all the processes use together."""

    def end(self) -> Ending:
        """End all of them, and wait until they are gone."""


def usage_of(pids: Iterable[int]) -> Usage:
    """A process's time includes that of the children that it has waited for."""
    seconds, memory, ready = 0.0, 0, False
    for pid in pids:
        with contextlib.suppress(psutil.Error, OSError):
            process = psutil.Process(pid)
            seconds += sum(process.cpu_times()[:4])
            memory += process.memory_info().rss
            # On Windows, every process that is not suspended is said to be running.
            ready |= psutil.POSIX and process.status() == psutil.STATUS_RUNNING
    return Usage(seconds, memory, ready)


def python_calling(module: str, function: str) -> list[str]:
    """Gives a command that calls one of our functions. It imports as we do, and nothing from the
    user's folder, where a `random.py` is likely."""
    code = f"import sys; sys.path[:] = sys.argv[1:]; from {module} import {function} as f; f()"
    return [sys.executable, "-c", code, *sys.path]
