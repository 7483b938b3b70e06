"""The cause of a crash, from what a language's runtime wrote on stderr."""

from __future__ import annotations

import re

from mcmf_cli.errors import quote

# Each has a `cause`, and may have the innermost `place` that is the user's.
_REPORTS = [
    re.compile(pattern, re.MULTILINE)
    for pattern in (
        # Rust, from 1.73 and before it
        rb"^thread .* panicked at (?P<place>.*:\d+):\d+:\r?\n(?P<cause>.*)",
        rb"^thread .* panicked at (?P<cause>'.*'), (?P<place>.*:\d+):\d+",
        rb"^(?P<cause>thread .* has overflowed its stack|memory allocation of .* failed)",
        # Go
        rb"^(?P<cause>(?:panic|fatal error): .*)"
        rb"(?s:.*?\nmain\.[^\n]*\n\t(?P<place>[^\n]*\.go:\d+))?",
        # Java
        rb'^Exception in thread ".*?" (?P<cause>.*)'
        rb"(?:\n\tat (?:java|jdk)\..*)*(?:\n\tat .*\((?P<place>.*:\d+)\))?",
    )
]
_NO_MODULE = re.compile(rb"^ModuleNotFoundError: No module named", re.MULTILINE)
_IN_A_THREAD = re.compile(rb"^Exception in thread ", re.MULTILINE)


def cause_of(errors: bytes) -> str:
    """Without a known report it gives the last line, which is the cause in Python and in C++."""
    for report in _REPORTS:
        if found := report.search(errors):
            place = found.groupdict().get("place")
            at = f" at {quote(place, 200)[1:-1]}" if place else ""
            return quote(found["cause"].strip(), 200) + at
    last = errors.strip().rpartition(b"\n")[2]
    hint = "; install it, or set PYTHONPATH to its folder" if lacks_module(last) else ""
    return quote(last, 200) + hint if last else ""


def lacks_module(errors: bytes) -> bool:
    return bool(_NO_MODULE.search(errors))


def lost_a_thread(errors: bytes) -> bool:
    """Java and Python exit with 0 after that, and contestants use a thread for its stack."""
    return bool(_IN_A_THREAD.search(errors))


def ran_out_of_heap(errors: bytes) -> bool:
    return b"java.lang.OutOfMemoryError: Java heap space" in errors
