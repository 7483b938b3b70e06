"""Supplies `bits/stdc++.h`, and keeps it precompiled in the user's cache folder.

An entry is three files with one stem: a header, its precompiled form, and the sizes and times of
all that went into that. A file gets its name only when it is whole, so runs may share the cache.
"""

from __future__ import annotations

import hashlib
import json
import os
import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from time import time

from mcmf_cli.errors import Error
from mcmf_cli.programs import project
from mcmf_cli.programs.languages.job import BUILD_SECONDS, Job

ALL_HEADERS = "bits/stdc++.h"
MOST_ENTRIES = 6  # of up to 150 MB each
SEARCH_PATHS = ("CPATH", "CPLUS_INCLUDE_PATH", "SDKROOT")
_NAMES = """algorithm any array atomic bit bitset cassert cctype cfloat charconv chrono cinttypes
climits cmath compare complex concepts cstddef cstdint cstdio cstdlib cstring ctime deque exception
format forward_list fstream functional iomanip iostream iterator limits list map memory mutex
numbers numeric optional queue random ranges regex set span sstream stack stdexcept string
string_view thread tuple type_traits unordered_map unordered_set utility valarray variant vector"""
STAND_IN = "".join(f"#if __has_include(<{x}>)\n#include <{x}>\n#endif\n" for x in _NAMES.split())
_HEADER = f"#if __has_include(<{ALL_HEADERS}>)\n#include <{ALL_HEADERS}>\n#else\n{STAND_IN}#endif\n"
_COMMENT = re.compile(r"/\*[\s\S]*?\*/|//(?:\\\r?\n|[^\n])*")
_OPENING = re.compile(r"[\s\ufeff]*#\s*include\s*<bits/stdc\+\+\.h>")


def suits(job: Job) -> bool:
    """Says whether the header is the first thing that the compiler reads.

    A macro or a pragma before it may change it, and so may a file among the flags.
    """
    is_plain = all(re.match(r"-(?!i|E$)", flag) for flag in job.flags)
    return is_plain and bool(_OPENING.match(_COMMENT.sub("", project.text_of(job.source))))


def header_for(job: Job, flags: list[str], may_build: bool) -> Path | None:
    """Gives a header to `-include`, which is precompiled for these flags. None only costs time."""
    from platformdirs import user_cache_path

    flags = [flag for flag in flags if flag != "-fsyntax-only"]
    compiler = os.path.realpath(job.tool[0])
    key = job.tool, _stamps([compiler]), flags, list(map(os.environ.get, SEARCH_PATHS))
    stem = hashlib.sha256(ascii(key).encode()).hexdigest()[:16]
    header = user_cache_path("mcmf", appauthor=False) / f"{stem}.h"
    with suppress(OSError, ValueError, TypeError):
        stamps = json.loads(header.with_suffix(".json").read_bytes())
        if stamps and stamps == _stamps(stamps):
            header.with_suffix(".json").touch()
            return header
    with suppress(OSError, Error):
        if may_build:
            _precompile(job, flags, header)
            return header
    return None


def discard(header: Path) -> None:
    """Removes the entry that this file is part of."""
    for file in header.parent.glob(f"{header.stem}.*"):
        with suppress(OSError):
            file.unlink()


def _stamps(files: Iterable[str]) -> dict[str, list[int]]:
    found = {file: os.stat(file) for file in files if os.path.isfile(file)}
    return {file: [each.st_size, each.st_mtime_ns] for file, each in found.items()}


def _precompile(job: Job, flags: list[str], header: Path) -> None:
    header.parent.mkdir(parents=True, exist_ok=True)
    part, needs = header.with_suffix(f".{os.getpid()}.part"), job.folder / "needs"
    compiled = header.with_suffix(".h.gch")
    try:
        if project.text_of(header) != _HEADER:
            part.write_text(_HEADER, encoding="utf-8")
            part.replace(header)
        job.run(*flags, "-c", "-x", "c++-header", header, "-o", part, "-MD", "-MF", needs)
        part.replace(compiled)
        words = re.findall(r"(?:\\ |\S)+", os.fsdecode(needs.read_bytes()))
        files = [str(compiled), str(header), *(word.replace("\\ ", " ") for word in words)]
        part.write_text(json.dumps(_stamps(files)), encoding="utf-8")
        part.replace(header.with_suffix(".json"))
    finally:
        part.unlink(missing_ok=True)
    for left in header.parent.glob("*.part"):  # by a run that was killed
        if time() - left.stat().st_mtime > BUILD_SECONDS:
            left.unlink()
    for stale in sorted(header.parent.glob("*.json"), key=os.path.getmtime)[:-MOST_ENTRIES]:
        discard(stale)
