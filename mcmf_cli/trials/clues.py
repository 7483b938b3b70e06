"""What a program's name and text say of the judge that it was written for."""

from __future__ import annotations

import re
from typing import NamedTuple

from mcmf_cli.programs import project
from mcmf_cli.programs.program import source_in

# format: (its problem, in an address or a file's path; its judge)
NAMES = {
    "yosupo": (r"min.?cost.?b.?flow", r"yosupo|library.?checker"),
    "loj102": (r"(?<![a-z])(loj|libre.?oj)\D{0,16}102(?!\d)", r"(?<![a-z])loj|libre.?oj"),
    "luogu": (r"((?<![a-z])p|luogu\D{0,24})3381(?!\d)", r"luogu"),
    "kattis": (r"kattis.{0,40}mincostmaxflow", r"kattis"),
    "aoj": (r"grl.?6.?b(?![a-z])", r"(?<![a-z])aoj|aizu"),
    "cses": (r"cses\D{0,24}2121(?!\d)|parcel.?delivery", r"cses"),
    "assignment": (r"(yosupo|library.?checker).{0,24}assignment", r"assignment"),
    "uoj487": (r"(?<![a-z])uoj\D{0,16}487(?!\d)", r"(?<![a-z])uoj"),
}
PATH_PARTS = 5  # from the end
_FREOPEN = re.compile(r"^[^/#\n]*freopen", re.MULTILINE)
_DECLARED = re.compile(r"\bPROBLEM\b[\s\\:=\"']*(https?://[^\s\"']+)")


class Clues(NamedTuple):
    named: str | None  # the one format that its own name or its PROBLEM line gives
    likely: list[str]  # any that it mentions, the likeliest first
    address: str  # in its PROBLEM line
    opens_files: bool  # in place of stdin or stdout, on a judge too


def clues_in(command: str) -> Clues:
    """A comment may only say where a pasted template was once tried, so it names nothing."""
    path, text = command, ""
    if source := source_in(command):
        path = "/".join(source.path.resolve().parts[-PATH_PARTS:])
        text = project.text_of(source.path)
    address = found[1] if (found := _DECLARED.search(text)) else ""
    named = _matching(address or path, 0)
    judges = [name for part in path.split("/")[::-1] for name in _matching(part, 1)]
    likely = [*named, *_matching(text, 0), *judges]
    opens_files = bool(_FREOPEN.search(text)) and not re.search(r"#\s*if", text)
    only = named[0] if len(named) == 1 else None
    return Clues(only, list(dict.fromkeys(likely)), address, opens_files)


def _matching(text: str, kind: int) -> list[str]:
    return [name for name, patterns in NAMES.items() if re.search(patterns[kind], text, re.I)]
