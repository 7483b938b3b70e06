"""Reads the reports of AddressSanitizer and UBSan."""

from __future__ import annotations

import re
from pathlib import Path

SANITIZER_FLAGS = (
    "-O1",
    "-g",
    "-fno-omit-frame-pointer",
    "-fsanitize=address,undefined",
    "-fno-sanitize-recover=all",
    "-D_GLIBCXX_ASSERTIONS",  # an index past a vector's size, but within its capacity
)
SANITIZER_OPTIONS = {
    "ASAN_OPTIONS": "detect_leaks=0:handle_abort=1:color=never",  # no judge minds a leak
    "UBSAN_OPTIONS": "print_stacktrace=1:color=never",
}
_CAUSE = re.compile(
    r"^.*runtime error: (?P<undefined>.*)"
    r"|^.*(?P<assertion>Assertion .* failed)"
    r"|^.*terminate called after throwing an instance of (?P<exception>.*)"
    r"|^.*ERROR: AddressSanitizer: (?P<address>[\w-]+)",
    re.MULTILINE,
)


def first_finding(report: bytes, source: Path) -> str | None:
    """`source:LINE: cause: that line`, at the innermost place that is in the user's own file."""
    text = report.decode(errors="surrogateescape")
    found = _CAUSE.search(text)
    if found is None or found.lastgroup is None:
        return None
    cause = ("uncaught " if found.lastgroup == "exception" else "") + found[found.lastgroup]
    place = re.search(rf"(?:^|[\s/\\]){re.escape(source.name)}:(\d+)", text[found.start() :])
    if place is None:
        return f"{source}: {cause}" if found.lastgroup == "undefined" else None
    try:
        line = source.read_bytes().splitlines()[int(place[1]) - 1].strip()
    except (OSError, IndexError):
        return f"{source}:{place[1]}: {cause}"
    return f"{source}:{place[1]}: {cause}: `{line[:200].decode(errors='replace')}`"
