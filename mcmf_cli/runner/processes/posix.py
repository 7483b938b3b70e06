"""A tree of processes on a POSIX system: all that descends from a keeper."""

from __future__ import annotations

import atexit
import contextlib
import functools
import marshal
import os
import select
import signal
import socket
import subprocess
import sys
from typing import Any

import psutil

from mcmf_cli.errors import Error
from mcmf_cli.runner.processes.tree import Ending, Launch, python_calling

assert sys.platform != "win32"


class Keeper:
    """Our end of the line to runner/keeper.py."""

    def __init__(self) -> None:
        self.line, theirs = socket.socketpair()
        with theirs:
            self.process = subprocess.Popen(
                python_calling("mcmf_cli.runner.keeper", "serve"),
                stdin=theirs.fileno(),
                stdout=subprocess.DEVNULL,
                start_new_session=True,
            )
        self.replies = self.line.makefile("rb", buffering=0)
        atexit.register(self.dismiss)

    def reply(self) -> Any:
        try:
            return marshal.load(self.replies)
        except (EOFError, ConnectionError):
            raise Error("the process that runs your program was killed") from None

    def dismiss(self) -> None:
        """At the end of the line it ends what it started, and exits."""
        with contextlib.suppress(OSError):
            self.line.shutdown(socket.SHUT_RDWR)
        self.process.wait()


_keeper = functools.cache(Keeper)


class PosixTree:
    def __init__(self, launch: Launch, *streams: int) -> None:
        self._keeper = keeper = _keeper()
        self._ending: Ending | None = None
        socket.send_fds(keeper.line, [b"+"], streams)
        if isinstance(launch.words, str):
            launch = launch._replace(words=["/bin/sh", "-c", launch.words])
        request = marshal.dumps(tuple(launch))
        keeper.line.sendall(len(request).to_bytes(4, "big") + request)
        if number := keeper.reply():
            raise OSError(number, os.strerror(number))

    def wait(self, seconds: float) -> bool:
        if self._ending is None and select.select([self._keeper.line], [], [], seconds)[0]:
            self._ending = self._read_ending()
        return self._ending is not None

    def memory(self) -> int:
        total = 0
        for process in psutil.Process(self._keeper.process.pid).children(recursive=True):
            with contextlib.suppress(psutil.Error):
                total += process.memory_info().rss
        return total

    def end(self) -> Ending:
        if self._ending is None:
            with contextlib.suppress(ConnectionError):
                self._keeper.line.send(b"-")
            self._ending = self._read_ending()
        return self._ending

    def _read_ending(self) -> Ending:
        code, seconds, memory = self._keeper.reply()
        if code >= 0:
            return Ending(code, f"exit code {code}", seconds, memory)
        names = {each.value: each.name for each in signal.Signals}
        return Ending(code, f"killed by {names.get(-code, f'signal {-code}')}", seconds, memory)
