"""A tree of processes on Windows: a job object, which ends them all when its handle closes."""

from __future__ import annotations

import contextlib
import ctypes
import os
import subprocess
import sys
from ctypes import c_int64, c_size_t, c_uint32, c_uint64, c_void_p
from functools import cache
from time import perf_counter, sleep

from mcmf_cli.programs.processes.tree import Ending, Launch, Usage, usage_of

assert sys.platform == "win32"

CREATE_SUSPENDED = 0x4
NO_ERROR_DIALOGS = 0x8003
KILL_ON_CLOSE, DIE_ON_EXCEPTION = 0x2000, 0x400
ACCOUNT, PROCESS_LIST, EXTENDED_LIMITS = 1, 3, 9  # classes of a job's information
THIS_PROCESS = c_void_p(-1)  # as a handle
MOST_LISTED = 1024
TICKS = 10**7  # in a second
CRASHES = {
    0x80000003: "breakpoint",
    0xC0000005: "access violation",
    0xC0000017: "out of memory",
    0xC000001D: "illegal instruction",
    0xC0000094: "integer division by zero",
    0xC0000095: "integer overflow",
    0xC00000FD: "stack overflow",
    0xC0000135: "a DLL is missing",
    0xC0000139: "a DLL is of the wrong version",
    0xC000013A: "Ctrl-C",
    0xC0000374: "heap corruption",
    0xC0000409: "abort, or a stack buffer overrun",
    0xE06D7363: "uncaught C++ exception",
}

_kernel = ctypes.WinDLL("kernel32", use_last_error=True)
_kernel.CreateJobObjectW.restype = c_void_p
_ntdll = ctypes.WinDLL("ntdll")
IS_WINE = hasattr(_ntdll, "wine_get_version")


class _Limits(ctypes.Structure):
    """JOBOBJECT_EXTENDED_LIMIT_INFORMATION, with only the flags by name."""

    _fields_ = (
        ("times", c_int64 * 2),
        ("flags", c_uint32),
        ("working_set", c_size_t * 2),
        ("processes", c_uint32),
        ("affinity", c_size_t),
        ("classes", c_uint32 * 2),
        ("io", c_uint64 * 6),
        ("memory", c_size_t * 4),
    )


class _Members(ctypes.Structure):
    _fields_ = (("assigned", c_uint32), ("listed", c_uint32), ("pids", c_size_t * MOST_LISTED))


class _Counters(ctypes.Structure):
    """PROCESS_MEMORY_COUNTERS."""

    _fields_ = (("head", c_uint32 * 2), ("peak", c_size_t), ("rest", c_size_t * 7))


def _checked(result: int | None) -> int:
    if not result:
        raise ctypes.WinError(ctypes.get_last_error())
    return result


def _new_job(flags: int) -> c_void_p:
    job, limits = c_void_p(_checked(_kernel.CreateJobObjectW(None, None))), _Limits(flags=flags)
    size = ctypes.sizeof(limits)
    _checked(_kernel.SetInformationJobObject(job, EXTENDED_LIMITS, ctypes.byref(limits), size))
    return job


@cache
def _let_children_end_with_us() -> None:
    """Joins a job that closes when this process ends. Each child is in that job from its start.

    We may be killed before a new child is in its own job, and it would then stay suspended forever.
    """
    _kernel.AssignProcessToJobObject(_new_job(KILL_ON_CLOSE), THIS_PROCESS)


class WindowsTree:
    def __init__(self, launch: Launch, stdin: int, stdout: int, stderr: int) -> None:
        """The command starts suspended, so that it can start nothing outside the job."""
        words = launch.words
        if isinstance(words, str):
            words = f'"{os.environ.get("COMSPEC", "cmd.exe")}" /d /s /c "{words}"'
        _kernel.SetErrorMode(NO_ERROR_DIALOGS)  # which it inherits: a dialog would look like a hang
        _let_children_end_with_us()
        self._process = subprocess.Popen(
            words,
            stdin=stdin,
            stdout=stdout,
            stderr=stderr,
            env=launch.environment,
            cwd=launch.folder,
            creationflags=CREATE_SUSPENDED | subprocess.CREATE_NEW_PROCESS_GROUP,
        )
        self._handle = c_void_p(int(vars(self._process)["_handle"]))
        try:
            self._job = _new_job(KILL_ON_CLOSE | DIE_ON_EXCEPTION)
            _checked(_kernel.AssignProcessToJobObject(self._job, self._handle))
        except BaseException:
            self._process.kill()
            raise
        self._started = perf_counter()
        _ntdll.NtResumeProcess(self._handle)

    def wait(self, seconds: float) -> bool:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(seconds)
        return self._process.returncode is not None

    def usage(self) -> Usage:
        return usage_of(self._members())._replace(seconds=self._seconds())

    def _seconds(self) -> float:
        """Gives the job's CPU time. Wine keeps none, and there the clock stands in."""
        account = (c_int64 * 6)()
        _kernel.QueryInformationJobObject(self._job, ACCOUNT, account, ctypes.sizeof(account), None)
        return perf_counter() - self._started if IS_WINE else sum(account[:2]) / TICKS

    def end(self) -> Ending:
        seconds, counters = self._seconds(), _Counters()
        _kernel.K32GetProcessMemoryInfo(
            self._handle, ctypes.byref(counters), ctypes.sizeof(counters)
        )
        _kernel.TerminateJobObject(self._job, 1)
        code = self._process.wait()
        deadline = perf_counter() + 5
        while self._members() and perf_counter() < deadline:
            sleep(0.001)
        _kernel.CloseHandle(self._job)
        cause = f"exit code {code}"
        if code in CRASHES or code >> 28 == 0xC:
            cause = f"{CRASHES.get(code, 'crash')} (0x{code:08X})"
        return Ending(code, cause, seconds, counters.peak)

    def _members(self) -> list[int]:
        members = _Members()
        room = ctypes.byref(members), ctypes.sizeof(members)
        _kernel.QueryInformationJobObject(self._job, PROCESS_LIST, *room, None)
        return list(members.pids[: members.listed])
