"""Runs a user's program on one input, within bounds of time and output."""

from __future__ import annotations

import os
import re
import selectors
import shlex
import signal
import subprocess
import tempfile
from time import perf_counter
from typing import NamedTuple

from mcmf_cli.errors import Error, quote
from mcmf_cli.judge.checker import PE, RE, TLE, Verdict
from mcmf_cli.runner import processes

_SHELL_SYNTAX = re.compile(r"[|&;<>()$`*?~\n]|^\s*\w+=")
_QUOTED = re.compile(r"""'[^']*'|"[^"$`]*"|\\.""")
_SCRIPT = re.compile(r"[^-][^=\s]*\.(py|js|rb|pl|sh|jar|java|lua|php)")
_STDERR_KEPT = 4096  # bytes, from the end


class Run(NamedTuple):
    output: bytes
    seconds: float
    failure: Verdict | None = None  # set when the output is not worth judging


class Program:
    """A command line. It goes through the shell only if it uses the shell's syntax."""

    def __init__(self, command: str) -> None:
        self.command = command
        try:
            words = shlex.split(command)
        except ValueError as error:
            raise self._cannot_start(str(error)) from None
        if not words or os.name != "posix":
            raise self._cannot_start("it is empty" if not words else "it needs a POSIX system")
        self.in_shell = bool(_SHELL_SYNTAX.search(_QUOTED.sub("", command)))
        self.words = ["/bin/sh", "-c", command] if self.in_shell else words
        # An interpreter starts well enough without its script, and would be blamed for a crash.
        script = next((word for word in self.words[1:] if not word.startswith("-")), "")
        if not self.in_shell and _SCRIPT.fullmatch(script) and not os.path.exists(script):
            raise self._cannot_start(f"there is no file {script}")

    def _cannot_start(self, cause: str) -> Error:
        return Error(f"cannot start --cmd {shlex.quote(self.command)}: {cause}")

    def run(self, data: bytes, timeout: float, most_output: int) -> Run:
        processes.adopt_orphans(os.getpid())
        # A file, as on a judge: it cannot block, and a program need not read it.
        with tempfile.TemporaryFile() as stdin:
            stdin.write(data)
            stdin.seek(0)
            started = perf_counter()
            try:
                pipe = subprocess.PIPE
                process = subprocess.Popen(
                    self.words, stdin=stdin, stdout=pipe, stderr=pipe, start_new_session=True
                )
            except OSError as error:
                raise self._cannot_start(error.strerror or str(error)) from None
        try:
            processes.running_groups.add(process.pid)
            output, errors, failure = _watch(process, started + timeout, most_output)
            seconds = perf_counter() - started
        finally:
            with process:
                processes.kill_group(process.pid)
            processes.kill_strays()
        if failure is None and process.returncode != 0:
            last_words = errors.strip().rpartition(b"\n")[2]
            if self.in_shell and process.returncode in (126, 127) and b"sh: " in last_words:
                raise self._cannot_start(last_words.decode(errors="replace"))
            said = f": {quote(last_words, 200)}" if last_words else ""
            failure = Verdict(RE, _ending(process.returncode) + said)
        if failure is not None and failure.code == TLE:
            failure = too_slow(timeout)
        return Run(output, seconds, failure)


def too_slow(timeout: float) -> Verdict:
    return Verdict(TLE, f"no answer within {timeout:g} s")


def _watch(
    process: subprocess.Popen[bytes], deadline: float, most: int
) -> tuple[bytes, bytes, Verdict | None]:
    """Collect stdout and the end of stderr until the program exits or passes a bound."""
    assert process.stdout is not None and process.stderr is not None
    output, errors = bytearray(), bytearray()
    failure = None
    with selectors.DefaultSelector() as selector:
        selector.register(process.stdout, selectors.EVENT_READ, output)
        selector.register(process.stderr, selectors.EVENT_READ, errors)
        while failure is None:
            # Its children may hold the pipes open, so the end of the pipes is not waited for.
            exited = process.poll() is not None
            ready = selector.select(0 if exited else 0.02 if selector.get_map() else 0.001)
            for key, _ in ready:
                if chunk := os.read(key.fd, 2**16):
                    key.data.extend(chunk)
                else:
                    selector.unregister(key.fileobj)
            del errors[:-_STDERR_KEPT]
            if len(output) > most:
                failure = Verdict(PE, f"too much output: more than {most} bytes")
            elif exited and all(key.data is errors for key, _ in ready):
                break
            elif perf_counter() > deadline:
                failure = Verdict(TLE)
    return bytes(output), bytes(errors), failure


def _ending(code: int) -> str:
    if code > 0:
        return f"exit code {code}"
    names = {each.value: each.name for each in signal.Signals}
    return f"killed by {names.get(-code, f'signal {-code}')}"
