"""Threads that are known to have started. `threading` waits for ever for one that dies first."""

from __future__ import annotations

import _thread
from collections.abc import Callable

START_SECONDS = 5


def start_thread(function: Callable[[], None]) -> _thread.LockType:
    """Gives a lock that is held until the function returns. Raises MemoryError if it cannot."""
    running, starting = _thread.allocate_lock(), _thread.allocate_lock()

    def run() -> None:
        with running:
            starting.release()
            function()

    starting.acquire()
    try:
        _thread.start_new_thread(run, ())
    except RuntimeError:
        raise MemoryError from None
    if not starting.acquire(timeout=START_SECONDS):
        raise MemoryError
    return running
