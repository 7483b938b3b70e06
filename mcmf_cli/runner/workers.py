"""`--jobs`: a map over worker processes, in order.

A worker is a plain subprocess that takes pickles on stdin, and a thread waits on each. Unlike the
standard library's process pool, that has no limit of 61 on Windows, and can be stopped at once.
"""

from __future__ import annotations

import contextlib
import pickle
import signal
import subprocess
import sys
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from queue import SimpleQueue
from typing import TypeVar

from mcmf_cli import solvers
from mcmf_cli.errors import Error
from mcmf_cli.runner.processes.tree import python_calling

Task = TypeVar("Task")
Result = TypeVar("Result")

GRACE = 2  # seconds, for a worker that has been told to stop


def unwind_on_signals() -> None:
    """Make the signals that end a process run its `finally` clauses first, as Ctrl-C does."""

    def stop(number: int, _: object) -> None:
        sys.exit(128 + number)

    for name in ("SIGTERM", "SIGHUP", "SIGQUIT", "SIGBREAK"):
        number = getattr(signal, name, None)
        if number is not None and signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, stop)


def in_order(
    function: Callable[[Task], Result], tasks: Iterable[Task], jobs: int
) -> Generator[Result, None, None]:
    """`map` over `jobs` processes. Closing the generator stops whatever is still running."""
    if jobs == 1:
        yield from map(function, tasks)
        return
    workers: list[_Worker] = []
    idle: SimpleQueue[_Worker] = SimpleQueue()
    pending: deque[Future[Result]] = deque()

    def call(task: Task) -> Result:
        worker = idle.get()
        try:
            return worker.call(function, task)
        finally:
            idle.put(worker)

    with ThreadPoolExecutor(jobs) as threads:
        try:
            for task in tasks:
                if len(workers) < jobs:
                    workers.append(_Worker())
                    idle.put(workers[-1])
                pending.append(threads.submit(call, task))
                if len(pending) >= 4 * jobs:
                    yield _result_of(pending.popleft())
            while pending:
                yield _result_of(pending.popleft())
        finally:
            threads.shutdown(wait=False, cancel_futures=True)
            for worker in workers:
                worker.process.terminate()
            for worker in workers:
                worker.close()


def _result_of(future: Future[Result]) -> Result:
    while not wait([future], 0.1).done:
        pass  # on Windows, Ctrl-C does not end a wait
    return future.result()


class _Worker:
    def __init__(self) -> None:
        words, pipe = python_calling(__name__, "serve"), subprocess.PIPE
        # In a session of its own, so that a terminal's signals come to us alone.
        self.process = subprocess.Popen(words, stdin=pipe, stdout=pipe, start_new_session=True)

    def call(self, function: Callable[[Task], Result], task: Task) -> Result:
        assert self.process.stdin is not None and self.process.stdout is not None
        try:
            pickle.dump((function, task), self.process.stdin)
            self.process.stdin.flush()
            reply: Result = pickle.load(self.process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            raise Error("a worker process was killed; is memory short?") from None
        if isinstance(reply, Exception):
            raise reply
        return reply

    def close(self) -> None:
        """Python can lose a signal's exception. A killed worker's keeper still cleans up."""
        with contextlib.suppress(subprocess.TimeoutExpired):
            self.process.wait(GRACE)
        self.process.kill()
        self.process.wait()
        with contextlib.suppress(OSError), self.process:
            pass  # which closes its pipes


def serve() -> None:
    """A worker's whole life."""
    solvers.default_threads = 1
    unwind_on_signals()
    signal.signal(signal.SIGINT, signal.SIG_IGN if sys.platform == "win32" else signal.SIG_DFL)
    with contextlib.suppress(EOFError, OSError), open(1, "wb", closefd=False) as replies:
        while True:
            function, task = pickle.load(sys.stdin.buffer)
            try:
                reply = function(task)
            except Exception as error:
                reply = error
            pickle.dump(reply, replies)
            replies.flush()
