"""Builds a source file as a judge would, where it lives: one table of languages."""

from __future__ import annotations

import os
import shutil
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from mcmf_cli.errors import Error
from mcmf_cli.programs import shell
from mcmf_cli.programs.languages.c import build_c, build_cpp
from mcmf_cli.programs.languages.go import build_go
from mcmf_cli.programs.languages.java import build_java
from mcmf_cli.programs.languages.job import Built, Job
from mcmf_cli.programs.languages.python import build_python
from mcmf_cli.programs.languages.rust import build_rust
from mcmf_cli.toolchain import ANY_JUDGE, Toolchain

PYTHONS = ("py" if shell.WINDOWS else "python3", sys.executable)  # there, `python3` may be a shop


class Language(NamedTuple):
    name: str
    suffixes: tuple[str, ...]
    tools: tuple[str, ...]  # the first that is on PATH, unless the variable names another
    tool_variable: str
    flags_variable: str
    build: Callable[[Job], Built]
    sanitizes: bool = False


CPP_SUFFIXES = (".cpp", ".cc", ".cxx", ".c++", ".C")
CPP = Language("C++", CPP_SUFFIXES, ("g++", "clang++"), "CXX", "CXXFLAGS", build_cpp, True)
PYTHON = Language("Python", (".py",), PYTHONS, "PYTHON", "", build_python)
LANGUAGES = (
    Language("C", (".c",), ("gcc", "clang"), "CC", "CFLAGS", build_c, True),
    CPP,
    PYTHON,
    Language("Java", (".java",), ("javac",), "JAVAC", "JAVACFLAGS", build_java),
    Language("Rust", (".rs",), ("rustc",), "RUSTC", "RUSTFLAGS", build_rust),
    Language("Go", (".go",), ("go",), "GO", "", build_go),
)
# What we do not build, by its suffix.
OTHERS = {
    ".cs": "C#",
    ".d": "D",
    ".hs": "Haskell",
    ".jar": "a Java archive",
    ".jl": "Julia",
    ".js": "JavaScript",
    ".kt": "Kotlin",
    ".ml": "OCaml",
    ".nim": "Nim",
    ".pas": "Pascal",
    ".rb": "Ruby",
    ".scala": "Scala",
    ".swift": "Swift",
    ".ts": "TypeScript",
    ".zig": "Zig",
}


def language_of(name: str) -> Language | None:
    suffix = os.path.splitext(name)[1]
    matches = (x for end in (suffix, suffix.lower()) for x in LANGUAGES if end in x.suffixes)
    return next(matches, None)


def part_of(toolchain: Toolchain, language: Language) -> Toolchain:
    """Gives what matters to this language, so that no program is built twice in one way."""
    if language is CPP:
        return toolchain._replace(rust_edition=None)
    edition = toolchain.rust_edition if language.name == "Rust" else None
    return Toolchain(rust_edition=edition, online_judge=toolchain.online_judge)


def build(
    source: Path,
    language: Language,
    folder: Path,
    more: Sequence[str] = (),
    megabytes: int | None = None,
    toolchain: Toolchain = ANY_JUDGE,
) -> Built:
    """Builds in a new folder of this name, with `more` flags after the user's."""
    named = _words_of(language.tool_variable)
    found = next(filter(None, map(shutil.which, named[:1] or language.tools)), None)
    if found is None:
        wanted = (named or language.tools)[0]
        raise Error(f"{source} is {language.name}, which needs `{wanted}`: it is not on PATH")
    folder.mkdir()
    flags = [*_words_of(language.flags_variable), *more]
    plain = source.absolute() if str(source).startswith(("-", "@")) else source
    tool = [os.path.abspath(found), *named[1:]]
    return language.build(Job(plain, folder, tool, flags, megabytes, toolchain))


def _words_of(variable: str) -> list[str]:
    try:
        text = os.environ.get(variable, "")
        return [text] if os.path.isfile(text) else shell.split(text)
    except ValueError as error:
        raise Error(f"the variable {variable}: {error}") from None
