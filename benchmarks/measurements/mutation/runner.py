"""Builds a C++ mutant, and runs it on very many cases."""

from __future__ import annotations

import hashlib
import os
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from mcmf_cli.verdicts import RE, TLE

HERE = Path(__file__).parent
FLAGS = ["-O2", "-std=gnu++17", "-w", "-fpermissive", "-Wno-narrowing", f"-include{HERE}/casts.h"]
MOST_OUTPUT = 2**24
ENDINGS = (None, TLE, RE)  # by the fork server's reply

Runner = Callable[[bytes, float], tuple[str | None, bytes]]


def built(text: bytes, cache: Path) -> Path | None:
    """Gives the executable, or None if the text does not compile. Both are kept in the cache."""
    path = cache / hashlib.sha256(text).hexdigest()[:16]
    if not path.exists():
        sources = ["-x", "c++", "-", str(HERE / "fork_server.cpp")]
        subprocess.run(["g++", *FLAGS, *sources, "-s", "-o", path], input=text, capture_output=True)
        path.touch()
    return path if path.stat().st_size else None


@contextmanager
def running(executable: Path) -> Iterator[Runner]:
    """Gives a function from an input and a time limit to how the run failed, and its output."""
    (requests, ask), (hear, replies) = os.pipe(), os.pipe()
    with tempfile.TemporaryFile(buffering=0) as stdin, tempfile.TemporaryFile(buffering=0) as out:
        server = subprocess.Popen(
            [executable],
            stdin=stdin,
            stdout=out,
            stderr=subprocess.DEVNULL,
            env={"REQUESTS": str(requests), "REPLIES": str(replies)},
            pass_fds=(requests, replies),
        )
        os.close(requests)
        os.close(replies)

        def run(data: bytes, seconds: float) -> tuple[str | None, bytes]:
            os.pwrite(stdin.fileno(), data, 0)
            stdin.truncate(len(data))
            stdin.seek(0)
            out.seek(0)
            os.write(ask, bytes([round(10 * seconds)]))
            ending = ENDINGS[os.read(hear, 1)[0]]
            return ending, os.pread(out.fileno(), min(out.tell(), MOST_OUTPUT), 0)

        try:
            yield run
        finally:
            os.close(ask)
            os.close(hear)
            server.wait()
