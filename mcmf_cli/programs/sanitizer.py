"""Reads the reports of AddressSanitizer and UBSan."""

from __future__ import annotations

import os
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
_PLACE = re.compile(
    r"^(?P<own>.+?):(?P<line>\d+):\d+: runtime error"
    r"|^ *#\d+ 0x\w+ in (?P<frame>.+?):(?P<at>\d+)(?::\d+)?\r?$",
    re.MULTILINE,
)
_SYSTEM = re.compile(r"^/usr/(include|lib)|/include/c\+\+/|/lib/(gcc|clang)/|\.sdk/|/libsanitizer/")


def first_finding(report: bytes, source: Path) -> str | None:
    """Gives `file:LINE: cause: that line`, at the innermost place in a file of the user's."""
    text = report.decode(errors="surrogateescape")
    found = _CAUSE.search(text)
    if found is None or found.lastgroup is None:
        return None
    cause = ("uncaught " if found.lastgroup == "exception" else "") + found[found.lastgroup]
    for place in _PLACE.finditer(text, found.start()):
        if file := users_file(place["own"] or place["frame"], source):
            number = int(place["line"] or place["at"])
            lines = file.read_bytes().splitlines()[number - 1 : number]
            shown = "".join(f": `{each.strip()[:200].decode(errors='replace')}`" for each in lines)
            return f"{file}:{number}: {cause}{shown}"
    return f"{source}: {cause}" if found.lastgroup == "undefined" else None


def is_system_file(name: str) -> bool:
    return bool(_SYSTEM.search(name))


def users_file(frame: str, source: Path) -> Path | None:
    """A frame is a function and a path, and both may have spaces."""
    starts = [0, *(gap.end() for gap in re.finditer(" ", frame))]
    name = next(filter(os.path.isfile, (frame[start:] for start in starts)), None)
    if name is None:
        return None
    if os.path.samefile(name, source):
        return source
    file = Path(name).resolve()
    if is_system_file(file.as_posix()):
        return None
    return file.relative_to(Path.cwd()) if file.is_relative_to(Path.cwd()) else file
