"""A user's program: what `--cmd` names, and the verdict on how one run of it ended."""

from __future__ import annotations

import os
import re
import shutil
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from mcmf_cli.errors import Error
from mcmf_cli.programs import crashes, processes, shell
from mcmf_cli.programs.languages import OTHERS, PYTHON, Language, build, language_of, part_of
from mcmf_cli.programs.languages.job import STACK_MEGABYTES, Built
from mcmf_cli.programs.languages.python import FORKER
from mcmf_cli.programs.sanitizer import SANITIZER_FLAGS, SANITIZER_OPTIONS, first_finding
from mcmf_cli.toolchain import ANY_JUDGE, Toolchain
from mcmf_cli.verdicts import MLE, PE, RE, TLE, Verdict

MEGABYTE = 2**20
NEXT_CASE = "---\n"  # between the cases that a driver gets at once, and their answers

_SCRIPT = re.compile(r"[^-][^=\s]*\.(py|js|rb|pl|sh|jar|java|lua|php)")


class Run(NamedTuple):
    output: bytes
    seconds: float  # of CPU time, for a user's program
    failure: Verdict | None = None  # set when the output is not worth judging
    memory: int = 0
    finding: str | None = None  # a sanitizer's
    errors: bytes = b""
    elapsed: float = 0  # seconds by the clock


class Source(NamedTuple):
    path: Path
    language: Language
    arguments: tuple[str, ...]


@dataclass(frozen=True)
class Program:
    command: str  # as the user gave it
    words: list[str] | str  # a string goes through the shell
    source: Path | None = None
    sanitized: bool = False
    environment: Mapping[str, str] = field(default_factory=dict)
    overhead: int = 0  # bytes of memory that are not counted
    toolchain: Toolchain = ANY_JUDGE  # as far as it matters to its language
    warning: str = ""  # of its build

    @property
    def language(self) -> Language | None:
        return language_of(self.source.name) if self.source else None

    @property
    def forks(self) -> bool:
        """Says whether one interpreter can run it on many cases."""
        return self.language is PYTHON and hasattr(os, "fork")

    def with_argument(self, word: str) -> Program:
        """The word must mean nothing to a shell."""
        words = f"{self.words} {word}" if isinstance(self.words, str) else [*self.words, word]
        return replace(self, words=words)

    def run_forked(
        self, cases: Sequence[bytes], bounds: processes.Bounds, as_arguments: bool = False
    ) -> list[bytes]:
        """Gives the outputs before the first run that fails. The runs share the bounds."""
        separator = os.urandom(16).hex()  # as a case or an output may hold any text
        forker = self.under(FORKER, separator, "arguments" if as_arguments else "stdin")
        run = forker.run(separator.encode().join(cases), bounds)
        return run.output.split(separator.encode())[:-1]

    def under(self, runner: Path, *words: str) -> Program:
        """Gives a Python program as an argument of one of our scripts."""
        place = self.words.index("-B") + 1  # as build_python has it
        return replace(self, words=[*self.words[:place], str(runner), *words, *self.words[place:]])

    def run(self, data: bytes, bounds: processes.Bounds) -> Run:
        stack = STACK_MEGABYTES * MEGABYTE if self.source else 0
        wider = bounds._replace(memory=bounds.memory + self.overhead)
        try:
            done = processes.run(self.words, data, wider, self.environment, stack)
        except OSError as error:
            raise cannot_start(self.command, error.strerror or str(error)) from None
        ending, finding = done.ending, None
        if self.sanitized and self.source and ending.code != 0 and not done.passed:
            finding = first_finding(done.errors, self.source)
        failure = Verdict(RE, finding) if finding else self._failure(done, bounds)
        memory = max(ending.memory - self.overhead, 0)
        return Run(done.output, ending.seconds, failure, memory, finding, done.errors, done.elapsed)

    def _failure(self, done: processes.Outcome, bounds: processes.Bounds) -> Verdict | None:
        if done.passed:
            return _passed(done.passed, bounds)
        if done.ending.code == 0 and (done.output or not crashes.lost_a_thread(done.errors)):
            return None
        if self.overhead and crashes.ran_out_of_heap(done.errors):
            return _passed(processes.MEMORY, bounds)
        last_words = done.errors.strip().rpartition(b"\n")[2]
        if isinstance(self.words, str) and done.ending.code in (126, 127) and b"sh: " in last_words:
            raise cannot_start(self.command, last_words.decode(errors="replace"))
        how = done.ending.cause if done.ending.code else "a thread died"
        return Verdict(RE, ": ".join(filter(None, [how, crashes.cause_of(done.errors)])))


def too_slow(timeout: float) -> Verdict:
    return Verdict(TLE, f"no answer within {timeout:g} s")


def _passed(bound: str, bounds: processes.Bounds) -> Verdict:
    if bound == processes.MEMORY:
        return Verdict(MLE, f"more than {bounds.memory // MEGABYTE} MB of memory")
    if bound == processes.OUTPUT:
        return Verdict(PE, f"too much output: more than {bounds.output} bytes")
    if bound == processes.WAITING:
        waited = processes.MOST_WAITING * bounds.seconds
        return Verdict(TLE, f"no answer within {bounds.seconds:g} s: it sat idle for {waited:g} s")
    return too_slow(bounds.seconds)


def cannot_start(command: str, cause: str) -> Error:
    return Error(f"cannot start '{command}': {cause}")


@contextmanager
def workshop() -> Iterator[Path]:
    """Gives a temporary folder to build in."""
    with tempfile.TemporaryDirectory(prefix="mcmf-", ignore_cleanup_errors=True) as folder:
        yield Path(folder)


def prepare(
    command: str,
    workshop: Path,
    sanitized: bool = False,
    megabytes: int | None = None,
    flags: Sequence[str] = (),
    toolchain: Toolchain = ANY_JUDGE,
) -> Program:
    """A source file is built in the workshop. Anything else is a command line."""
    source = source_in(command)
    if sanitized and not (source and source.language.sanitizes):
        raise Error("--sanitize needs a C or C++ source file as the program")
    if source is None:
        return _command_line(command)
    folder = workshop / ("sanitized" if sanitized else "plain")
    flags = [*SANITIZER_FLAGS, *flags] if sanitized else flags
    toolchain = part_of(toolchain, source.language)
    built = build(source.path, source.language, folder, flags, megabytes, toolchain)
    built = built._replace(words=[*built.words, *source.arguments])
    return program_of(command, built, source.path, sanitized, toolchain)


def program_of(
    command: str,
    built: Built,
    source: Path,
    sanitized: bool = False,
    toolchain: Toolchain = ANY_JUDGE,
) -> Program:
    environment = {"ONLINE_JUDGE": "1"} if toolchain.online_judge else {}
    environment.update(built.environment, **(SANITIZER_OPTIONS if sanitized else {}))
    program = Program(command, built.words, source, sanitized, environment)
    overhead = built.overhead * MEGABYTE
    return replace(program, overhead=overhead, toolchain=toolchain, warning=built.warning)


def source_in(command: str) -> Source | None:
    """Gives the source file that a command is, or begins with."""
    whole = os.path.isfile(command)
    if not whole and shell.uses_shell(command):
        return None
    name, *arguments = [command] if whole else _split(command)
    language = language_of(name)
    if language is None or _runs_by_itself(name):
        return None
    if not os.path.isfile(name):
        raise cannot_start(command, f"there is no file {name}")
    return Source(Path(name), language, tuple(arguments))


def _runs_by_itself(name: str) -> bool:
    """An executable script names its own interpreter."""
    if shell.WINDOWS or (path := shutil.which(name)) is None:
        return False
    with open(path, "rb") as file:
        return file.read(2) == b"#!"


def _split(command: str) -> list[str]:
    try:
        words = shell.split(command)
    except ValueError as error:
        raise cannot_start(command, str(error)) from None
    if not words:
        raise cannot_start(command, "it is empty")
    return words


def _command_line(command: str) -> Program:
    """It goes through the shell only if it uses the shell's syntax."""
    if os.path.exists(command):
        _refuse_what_cannot_run(command, command)
    if os.path.dirname(command) and os.path.isfile(command):
        return Program(command, [command])
    words = _split(command)
    if shell.uses_shell(command):
        return Program(command, command)
    _refuse_what_cannot_run(command, words[0])
    if not os.path.dirname(words[0]) and os.path.isfile(words[0]) and not shutil.which(words[0]):
        raise cannot_start(command, f"it is not on PATH; for the file here, write ./{words[0]}")
    # An interpreter starts well enough without its script, and would be blamed for a crash.
    script = next((word for word in words[1:] if not word.startswith("-")), "")
    if _SCRIPT.fullmatch(script) and not os.path.exists(script):
        raise cannot_start(command, f"there is no file {script}")
    return Program(command, words)


def _refuse_what_cannot_run(command: str, name: str) -> None:
    kind = OTHERS.get(os.path.splitext(name)[1].lower())
    here = os.path.join(".", name)
    if not os.path.exists(name) or (not os.path.dirname(name) and shutil.which(name)):
        return
    if os.path.isdir(name):
        what = "it is a folder; name the source file that has `main`, or"
    elif kind and not _runs_by_itself(here):
        what = f"it is {kind}, which mcmf does not build;"
    elif not os.access(name, os.X_OK):
        what = "it is neither a source file that mcmf builds nor executable;"
    else:
        return
    raise cannot_start(command, f"{what} give the command that runs it, in quotes")
