"""Builds a source file as a judge would: one table of languages."""

from __future__ import annotations

import os
import re
import shutil
import sys
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from mcmf_cli.errors import CompileError, Error
from mcmf_cli.programs import processes, shell
from mcmf_cli.programs.sanitizer import SANITIZER_FLAGS

BUILD_SECONDS = 300
STACK_MEGABYTES = 256
# On Windows only the linker sets the stack, and on macOS only it can go beyond 64 MB.
STACK_FLAGS = {
    "win32": [f"-Wl,--stack,{STACK_MEGABYTES << 20}"],
    "darwin": [f"-Wl,-stack_size,{STACK_MEGABYTES << 20:#x}"],
}.get(sys.platform, [])
PYTHONS = ("py" if shell.WINDOWS else "python3", sys.executable)  # there, `python3` may be a shop


class Job(NamedTuple):
    """One source to build, in a folder that is ours."""

    source: Path
    folder: Path
    tool: list[str]
    flags: list[str]  # the user's, which come last and so win

    @property
    def executable(self) -> str:
        return str(self.folder / "program.exe")

    def run(self, *words: str | Path) -> bytes:
        command = [*self.tool, *map(str, words)]
        bounds = processes.Bounds(BUILD_SECONDS, processes.spare_memory(), 2**24)
        try:
            done = processes.run(command, b"", bounds)
        except OSError as error:
            raise Error(f"cannot start {command[0]}: {error.strerror}") from None
        if done.passed:
            raise Error(f"{self.source}: {command[0]} took too much {done.passed}")
        if done.ending.code != 0:
            said = (done.output + done.errors).decode(errors="replace")
            raise CompileError(f"{self.source} does not compile", said)
        return done.output

    def copy_as(self, name: str) -> Path:
        return Path(shutil.copyfile(self.source, self.folder / name))


def _c_family(language: str, *standards: str) -> Callable[[Job], list[str]]:
    """The newest standard that takes the source: judges offer several, and old code needs one."""

    def build(job: Job) -> list[str]:
        errors = []
        for standard in standards:
            usual = ["-O2", f"-std={standard}", "-DONLINE_JUDGE", *STACK_FLAGS, "-x", language]
            try:
                job.run(*usual, job.source, "-x", "none", "-o", job.executable, *job.flags, "-lm")
            except CompileError as error:
                errors.append(error)
            else:
                return [job.executable]
        raise next((each for each in errors if "-std=" not in each.said[:200]), errors[0])

    return build


def _python(job: Job) -> list[str]:
    """Checks the syntax, and goes past a version manager's slow stand-in to the interpreter."""
    check = (
        "import os, sys; sys.tracebacklimit = 0; name = sys.argv[1]; "
        "compile(open(name, 'rb').read(), name, 'exec'); "
        "sys.stdout.buffer.write(os.fsencode(sys.executable))"
    )
    return [os.fsdecode(job.run("-I", "-c", check, job.source)), "-B", str(job.source)]


def _java(job: Job) -> list[str]:
    """The file is named for its public class, as javac demands, and `main` is looked for."""
    text = job.source.read_text(encoding="utf-8", errors="replace")
    text = re.sub(r'(?s)/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\\\n])*"', "", text)
    classes = re.finditer(r"\bpublic\s+(?:(?:final|abstract)\s+)*class\s+(\w+)", text)
    top = (c[1] for c in classes if text.count("{", 0, c.start()) == text.count("}", 0, c.start()))
    name = next(top, "Main")
    job.run("-encoding", "UTF-8", "-d", job.folder, *job.flags, job.copy_as(f"{name}.java"))
    has_main = [c for c in job.folder.rglob("*.class") if b"\0\4main\1" in c.read_bytes()]
    if not has_main:
        raise Error(f"{job.source} has no class with a `main`")
    main = min(has_main, key=lambda each: (each.stem != name, each))
    java = shutil.which("java", path=str(Path(job.tool[0]).parent)) or "java"
    options = [f"-Xss{STACK_MEGABYTES}m", "-XX:+UseSerialGC", "-DONLINE_JUDGE=true"]
    qualified = ".".join(main.relative_to(job.folder).with_suffix("").parts)
    return [java, *options, "-cp", str(job.folder), qualified]


def _rust(job: Job) -> list[str]:
    usual = ["-O", "--edition=2021", "--crate-name=main", "--cfg=online_judge"]
    usual += [f"-Clink-arg={each}" for each in STACK_FLAGS if not shell.WINDOWS]
    job.run(*usual, job.source, "-o", job.executable, *job.flags)
    return [job.executable]


def _go(job: Job) -> list[str]:
    job.run("build", "-o", job.executable, *job.flags, job.copy_as("main.go"))
    return [job.executable]


class Language(NamedTuple):
    name: str
    suffixes: tuple[str, ...]
    tools: tuple[str, ...]  # the first that is on PATH, unless the variable names another
    tool_variable: str
    flags_variable: str
    build: Callable[[Job], list[str]]  # gives the command that runs the result
    sanitizes: bool = False


LANGUAGES = (
    Language("C", (".c",), ("gcc", "clang"), "CC", "CFLAGS", _c_family("c", "gnu17"), True),
    Language(
        "C++",
        (".cpp", ".cc", ".cxx", ".c++", ".C"),
        ("g++", "clang++"),
        "CXX",
        "CXXFLAGS",
        _c_family("c++", "gnu++23", "gnu++20", "gnu++17", "gnu++14"),
        True,
    ),
    Language("Python", (".py",), PYTHONS, "PYTHON", "", _python),
    Language("Java", (".java",), ("javac",), "JAVAC", "JAVACFLAGS", _java),
    Language("Rust", (".rs",), ("rustc",), "RUSTC", "RUSTFLAGS", _rust),
    Language("Go", (".go",), ("go",), "GO", "", _go),
)


def language_of(name: str) -> Language | None:
    suffix = os.path.splitext(name)[1]
    matches = (x for end in (suffix, suffix.lower()) for x in LANGUAGES if end in x.suffixes)
    return next(matches, None)


def build(source: Path, language: Language, folder: Path, sanitized: bool = False) -> list[str]:
    """The command that runs this source, built in a new folder of this name."""
    named = _words_of(language.tool_variable)
    found = next(filter(None, map(shutil.which, named[:1] or language.tools)), None)
    if found is None:
        wanted = (named or language.tools)[0]
        raise Error(f"{source} is {language.name}, which needs `{wanted}`: it is not on PATH")
    folder.mkdir()
    flags = [*_words_of(language.flags_variable), *(SANITIZER_FLAGS if sanitized else ())]
    plain = source.absolute() if str(source).startswith(("-", "@")) else source
    return language.build(Job(plain, folder, [found, *named[1:]], flags))


def _words_of(variable: str) -> list[str]:
    try:
        text = os.environ.get(variable, "")
        return [text] if os.path.isfile(text) else shell.split(text)
    except ValueError as error:
        raise Error(f"the variable {variable}: {error}") from None
