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
from mcmf_cli.programs.processes.tree import Ending, Launch, Usage, python_calling, usage_of

assert sys.platform != "win32"


class Keeper:
    """Our end of the line to programs/keeper.py."""

    def __init__(self) -> None:
        self.line, theirs = socket.socketpair()
        with theirs:
            self.process = subprocess.Popen(
                python_calling("mcmf_cli.programs.keeper", "serve"),
                stdin=theirs.fileno(),
                stdout=subprocess.DEVNULL,
                start_new_session=True,
            )
        atexit.register(self.dismiss)

    def reply(self) -> Any:
        """It avoids `marshal.load`, which in 3.10 turns a signal's exception into EOFError."""
        with contextlib.suppress(EOFError, ConnectionError):
            size = int.from_bytes(self.line.recv(1), "big")
            return marshal.loads(self.line.recv(size, socket.MSG_WAITALL))
        raise Error("the process that runs your program was killed")

    def dismiss(self) -> None:
        """At the end of the line it ends what it started, and exits."""
        with contextlib.suppress(OSError):
            self.line.shutdown(socket.SHUT_RDWR)
        self.process.wait()


_keeper = functools.cache(Keeper)


class PosixTree:
    def __init__(self, launch: Launch, *streams: int) -> None:
        self._keeper = keeper = _keeper()
        socket.send_fds(keeper.line, [b"+"], streams)
        if isinstance(launch.words, str):
            launch = launch._replace(words=["/bin/sh", "-c", launch.words])
        request = marshal.dumps(tuple(launch))
        keeper.line.sendall(len(request).to_bytes(4, "big") + request)
        if number := keeper.reply():
            raise OSError(number, os.strerror(number))

    def wait(self, seconds: float) -> bool:
        """Only `end` reads the reply, so a signal cannot leave it waiting for one that is gone."""
        return bool(select.select([self._keeper.line], [], [], seconds)[0])

    def usage(self) -> Usage:
        children = psutil.Process(self._keeper.process.pid).children(recursive=True)
        return usage_of(each.pid for each in children)

    def end(self) -> Ending:
        with contextlib.suppress(ConnectionError):
            self._keeper.line.send(b"-")
        code, seconds, memory = self._keeper.reply()
        if code >= 0:
            return Ending(code, f"exit code {code}", seconds, memory)
        names = {each.value: each.name for each in signal.Signals}
        return Ending(code, f"killed by {names.get(-code, f'signal {-code}')}", seconds, memory)
