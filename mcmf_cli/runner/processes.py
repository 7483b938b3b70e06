"""Leaves no process behind: not a program's children, and not after a signal."""

from __future__ import annotations

import contextlib
import functools
import os
import signal
import sys
from collections import deque
from collections.abc import Callable, Generator, Iterable
from pathlib import Path
from typing import TypeVar

from mcmf_cli.errors import Error

Task = TypeVar("Task")
Result = TypeVar("Result")

_PR_SET_CHILD_SUBREAPER = 36

running_groups: set[int] = set()


@functools.cache
def adopt_orphans(pid: int) -> None:
    """On Linux, become the parent of descendants that detach, so that they can be found."""
    if sys.platform == "linux":
        import ctypes

        ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)


def kill_group(group: int) -> None:
    with contextlib.suppress(ProcessLookupError, PermissionError):
        os.killpg(group, signal.SIGKILL)
    running_groups.discard(group)


def kill_strays() -> None:
    """Kill and reap every child outside our own session; their children come to us in turn."""
    try:
        os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOHANG | os.WNOWAIT)
    except (ChildProcessError, AttributeError):
        return
    while strays := list(_children_in_other_sessions()):
        for pid in strays:
            try:
                os.kill(pid, signal.SIGKILL)
                os.waitpid(pid, 0)
            except PermissionError:
                return
            except (ProcessLookupError, ChildProcessError):
                continue


def _children_in_other_sessions() -> Iterable[int]:
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with contextlib.suppress(OSError, ValueError):
            _, parent, _, session = stat.read_bytes().rpartition(b")")[2].split()[:4]
            if int(parent) == os.getpid() and int(session) != os.getsid(0):
                yield int(stat.parent.name)


def _stop(number: int, _: object) -> None:
    for group in list(running_groups):
        kill_group(group)
    _stop_workers()
    kill_strays()
    os._exit(128 + number)


def _stop_workers() -> None:
    if multiprocessing := sys.modules.get("multiprocessing"):
        for worker in multiprocessing.active_children():
            worker.terminate()
            worker.join()


def _clean_up_on(*names: str) -> None:
    for name in names:
        number = getattr(signal, name, None)
        if number is not None and signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, _stop)


def in_order(
    function: Callable[[Task], Result], tasks: Iterable[Task], jobs: int
) -> Generator[Result, None, None]:
    """`map` over `jobs` processes. Closing the generator stops whatever is still running."""
    _clean_up_on("SIGTERM", "SIGHUP")
    if jobs == 1:
        yield from map(function, tasks)
        return
    from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor

    signals = ("SIGINT", "SIGTERM", "SIGHUP")
    pool = ProcessPoolExecutor(jobs, initializer=_clean_up_on, initargs=signals)
    pending: deque[Future[Result]] = deque()
    try:
        for task in tasks:
            pending.append(pool.submit(function, task))
            if len(pending) >= 4 * jobs:
                yield pending[0].result()
                pending.popleft()
        while pending:
            yield pending[0].result()
            pending.popleft()
    except BrokenExecutor:
        raise Error("a worker process was killed; is memory short?") from None
    finally:
        if pending:
            _stop_workers()
        pool.shutdown()
