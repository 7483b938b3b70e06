"""A small process that starts users' programs on a POSIX system, and ends them.

It is apart from mcmf's own for three reasons. It has no other children, so whatever descends from
it is ours to end. It outlives mcmf however that dies, and cleans up. And a child's peak memory
counts what it was started from, which here is a few megabytes: so this file imports little.

Stdin is a socket. A request is `+` with three descriptors, then a size and a `Launch`; `-` ends the
program. The replies, each after its size, are an errno or 0, and then (exit code, CPU seconds,
peak bytes).
"""

from __future__ import annotations

import contextlib
import marshal
import os
import resource
import select
import signal
import socket
import sys

assert sys.platform != "win32"

PR_SET_CHILD_SUBREAPER = 36


def serve() -> None:
    _adopt_orphans()
    resource.setrlimit(resource.RLIMIT_CORE, (0, resource.getrlimit(resource.RLIMIT_CORE)[1]))
    line = socket.socket(fileno=os.dup(0))
    alarm, bell = os.pipe()
    os.set_blocking(bell, False)
    signal.set_wakeup_fd(bell, warn_on_full_buffer=False)
    signal.signal(signal.SIGCHLD, lambda *_: None)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    with contextlib.suppress(ConnectionError, EOFError), line.makefile("rb", 0) as requests:
        while (request := socket.recv_fds(line, 1, 3))[0]:
            if request[0] == b"+":  # or else a `-` for a program that has ended
                _keep(line, alarm, request[1], *_receive(requests))


def _receive(requests: socket.SocketIO) -> tuple[list[str], dict[str, str], str, int]:
    """A buffered reader could take the next request's descriptors, and lose them."""
    size, data = int.from_bytes(requests.read(4) or b"", "big"), b""
    while len(data) < size and (more := requests.read(size - len(data))):
        data += more
    launch: tuple[list[str], dict[str, str], str, int] = marshal.loads(data)
    return launch


def _reply(line: socket.socket, value: int | tuple[int, float, int]) -> None:
    data = marshal.dumps(value)
    line.sendall(bytes([len(data)]) + data)


def _adopt_orphans() -> None:
    """On Linux, become the parent of descendants that detach, so that they can be found."""
    if sys.platform == "linux":
        import ctypes

        ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)


def _keep(
    line: socket.socket,
    alarm: int,
    streams: list[int],
    words: list[str],
    environment: dict[str, str],
    folder: str,
    stack: int,
) -> None:
    before = _children_seconds()
    try:
        pid = _spawn(streams, words, environment, folder, stack)
    except OSError as error:
        _reply(line, error.errno or 1)
        return
    finally:
        for each in streams:
            os.close(each)
    try:
        _reply(line, 0)
        _wait(pid, line, alarm)
    finally:
        code, memory = _end(pid)
    _reply(line, (code, _children_seconds() - before, memory))


def _children_seconds() -> float:
    """Gives the CPU time of all that have been reaped, orphans too."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _spawn(
    streams: list[int], words: list[str], environment: dict[str, str], folder: str, stack: int
) -> int:
    """A fork would take longer than a small case. The program inherits our folder and limits."""
    os.chdir(folder)
    os.environ["PATH"] = environment.get("PATH", os.defpath)
    usual = resource.getrlimit(resource.RLIMIT_STACK)
    _raise_stack_limit(stack)
    actions = [(os.POSIX_SPAWN_DUP2, stream, number) for number, stream in enumerate(streams)]
    for stream in streams:
        os.set_inheritable(stream, False)
    ignored = (signal.SIGPIPE, signal.SIGXFSZ)  # by Python
    try:
        pid = os.posix_spawnp(
            words[0], words, environment, file_actions=actions, setsid=True, setsigdef=ignored
        )
    finally:
        resource.setrlimit(resource.RLIMIT_STACK, usual)
    with contextlib.suppress(OSError), open(f"/proc/{pid}/oom_score_adj", "wb") as score:
        score.write(b"1000")  # if memory runs out all the same, Linux picks this process
    return pid


def _raise_stack_limit(wanted: int) -> None:
    """Goes as far as the system allows. On macOS that is less than the hard limit."""
    soft, hard = resource.getrlimit(resource.RLIMIT_STACK)
    size = min(wanted, hard) if hard > 0 else wanted
    while 0 <= soft < size:
        with contextlib.suppress(ValueError, OSError):
            return resource.setrlimit(resource.RLIMIT_STACK, (size, hard))
        size = (size - 1) >> 20 << 20
    return None


def _wait(pid: int, line: socket.socket, alarm: int) -> None:
    """Waits until the program exits or mcmf speaks. It is not reaped, so it keeps its number."""
    while not _has_exited(pid) and select.select([line.fileno(), alarm], [], [])[0] == [alarm]:
        os.read(alarm, 4096)


def _has_exited(pid: int) -> bool:
    if hasattr(os, "waitid"):
        return os.waitid(os.P_PID, pid, os.WEXITED | os.WNOHANG | os.WNOWAIT) is not None
    import psutil

    return bool(psutil.Process(pid).status() == psutil.STATUS_ZOMBIE)


def _end(pid: int) -> tuple[int, int]:
    """Kill the program and all that it started: (its exit code, its peak memory)."""
    with contextlib.suppress(ProcessLookupError, PermissionError):
        os.killpg(pid, signal.SIGKILL)
    _, status, usage = os.wait4(pid, 0)
    with contextlib.suppress(ChildProcessError, PermissionError):
        while True:  # the children of each orphan come to us in turn
            if os.waitpid(-1, os.WNOHANG)[0] == 0:
                _kill_children()
                os.waitpid(-1, 0)
    unit = 1 if sys.platform == "darwin" else 1024
    return os.waitstatus_to_exitcode(status), usage.ru_maxrss * unit


def _kill_children() -> None:
    import psutil

    for child in psutil.Process().children():
        os.kill(child.pid, signal.SIGKILL)
