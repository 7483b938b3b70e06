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
from collections.abc import Callable, Generator, Iterable, Iterator
from functools import partial
from itertools import chain, islice
from queue import Empty, SimpleQueue
from typing import Any, NamedTuple, TypeVar

from mcmf_cli import solvers
from mcmf_cli.errors import Error
from mcmf_cli.programs.processes.threads import start_thread
from mcmf_cli.programs.processes.tree import python_calling

Task = TypeVar("Task")
Result = TypeVar("Result")

GRACE = 2  # seconds, for a worker that has been told to stop
_waiting: list[_Worker] = []  # that were started ahead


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
    """Maps over `jobs` processes. Closing the generator stops whatever is still running."""
    tasks = iter(tasks)
    opening = list(islice(tasks, 2))
    if jobs == 1 or len(opening) < 2:
        yield from map(function, chain(opening, tasks))
        return
    workers: list[_Worker] = []
    orders: SimpleQueue[_Order | None] = SimpleQueue()
    pending: deque[SimpleQueue[Any]] = deque()
    try:
        for task in chain(opening, tasks):
            if len(workers) < jobs:
                workers.append(_waiting.pop() if _waiting else _Worker())
                start_thread(partial(workers[-1].attend, orders))
            pending.append(SimpleQueue())
            orders.put(_Order(pickle.dumps(partial(function, task)), pending[-1]))
            if len(pending) >= 4 * jobs:
                yield _result_from(pending.popleft())
        while pending:
            yield _result_from(pending.popleft())
    finally:
        for _ in workers:
            orders.put(None)
        _stop(workers)


@contextlib.contextmanager
def started_ahead(jobs: int, needs: type) -> Iterator[None]:
    """Starts the workers of a later `in_order`. Each imports the class that it `needs`."""
    try:
        for _ in range(jobs if jobs > 1 else 0):
            _waiting.append(_Worker(needs))
        yield
    finally:
        _stop(_waiting)


@contextlib.contextmanager
def in_background(function: Callable[[], Result]) -> Iterator[Callable[[], Result]]:
    """Gives a function that waits for the result. Leaving the context stops the work."""
    worker, order = _Worker(), _Order(pickle.dumps(function), SimpleQueue())
    orders: SimpleQueue[_Order | None] = SimpleQueue()
    try:
        orders.put(order)
        orders.put(None)
        start_thread(partial(worker.attend, orders))
        yield partial(_result_from, order.reply_to)
    finally:
        _stop([worker])


def _stop(workers: list[_Worker]) -> None:
    """Empties the list. Each gets one signal, as a second would break into its clean-up."""
    for worker in workers:
        worker.process.terminate()
    while workers:
        workers.pop().close()


class _Order(NamedTuple):
    call: bytes  # pickled at once, as its objects may change while it waits
    reply_to: SimpleQueue[Any]  # gets the result, or the exception


def _result_from(replies: SimpleQueue[Any]) -> Any:
    while True:
        try:
            reply = replies.get(timeout=0.1)  # on Windows, Ctrl-C does not end a wait
        except Empty:
            continue
        replies.put(reply)  # for whoever asks again
        if isinstance(reply, Exception):
            raise reply
        return reply


class _Worker:
    def __init__(self, needs: type = object) -> None:
        words, pipe = python_calling(__name__, "serve"), subprocess.PIPE
        # In a session of its own, so that a terminal's signals come to us alone.
        self.process = subprocess.Popen(words, stdin=pipe, stdout=pipe, start_new_session=True)
        assert self.process.stdin is not None
        pickle.dump(needs, self.process.stdin)
        self.process.stdin.flush()

    def attend(self, orders: SimpleQueue[_Order | None]) -> None:
        """Passes orders to the worker and its replies back, in a thread of its own."""
        assert self.process.stdin is not None and self.process.stdout is not None
        for order in iter(orders.get, None):
            try:
                self.process.stdin.write(order.call)
                self.process.stdin.flush()
                reply = pickle.load(self.process.stdout)
            except (OSError, EOFError, pickle.UnpicklingError):
                reply = Error("a worker process was killed; is memory short?")
            except Exception as error:
                reply = error
            order.reply_to.put(reply)

    def close(self) -> None:
        """Python can lose a signal's exception. A killed worker's keeper still cleans up."""
        with contextlib.suppress(subprocess.TimeoutExpired):
            self.process.wait(GRACE)
        self.process.kill()
        self.process.wait()
        with contextlib.suppress(OSError), self.process:
            pass  # which closes its pipes


def serve() -> None:
    """Does the work of one worker process, until it is stopped."""
    solvers.default_threads = 1
    signal.signal(signal.SIGINT, signal.SIG_IGN if sys.platform == "win32" else signal.SIG_DFL)
    # Within an import, Python 3.11 may turn a signal's exception into RuntimeError.
    endings = EOFError, OSError, RuntimeError
    with contextlib.suppress(*endings), open(1, "wb", closefd=False) as replies:
        pickle.load(sys.stdin.buffer)  # a class, whose module that imports
        unwind_on_signals()
        while True:
            call = pickle.load(sys.stdin.buffer)
            try:
                reply = call()
            except Exception as error:
                reply = error
            pickle.dump(reply, replies)
            replies.flush()
