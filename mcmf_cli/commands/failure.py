"""What `mcmf stress` does with a failure: shrinks it, shows it and saves it."""

from __future__ import annotations

import itertools
import os
import signal
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from mcmf_cli import streams
from mcmf_cli.cases.features import traits
from mcmf_cli.commands.case_view import show_case
from mcmf_cli.commands.screen import paint, show, show_command
from mcmf_cli.commands.subject import TIMEOUT
from mcmf_cli.errors import HelperError, counted, printable
from mcmf_cli.formats.base import MATRIX
from mcmf_cli.judge.by_words import UNKNOWN, Printed
from mcmf_cli.model import Problem
from mcmf_cli.trials.diagnosis import (
    SLOW_SECONDS,
    Sanitized,
    diagnosis,
    place_of_time,
    sanitizer_finding,
    sanitizing,
)
from mcmf_cli.trials.failure import Failure
from mcmf_cli.trials.stress import Case, Stress
from mcmf_cli.trials.subjects import UsersProgram
from mcmf_cli.trials.workers import in_background
from mcmf_cli.verdicts import TLE

FEATURE_SECONDS = 15  # for all the tries without a feature
HANG_FEATURE_SECONDS = 5  # the same, within the wait that confirms a hang
MOST_LINES = 40  # of a case that seems to hang


def _size(stress: Stress, problem: Problem) -> str:
    if stress.cases.format is UNKNOWN:
        return counted(len(stress.text(problem)), "byte")
    if stress.cases.format.kind == MATRIX:
        return f"{counted(problem.n // 2, 'row')}, {counted(problem.n // 2, 'column')}"
    written = stress.checker(problem).problem
    return f"{counted(written.n, 'vertex')}, {counted(written.m, 'arc')}"


def _announce(stress: Stress, index: int, case: Case, code: str) -> None:
    problem = case.problem
    origin = f"{stress.cases.format.name}, {case.family}"
    what = f"{problem.origin if isinstance(problem, Printed) else origin}: {_size(stress, problem)}"
    show(f"{paint(code)} on case {index + 1} of seed {stress.cases.seed} ({printable(what)})")


def report_slow(stress: Stress, index: int, case: Case, folder: Path, is_first: bool) -> None:
    """A large case that timed out is saved as it is: a smaller one would not be slow."""
    _announce(stress, index, case, TLE)
    problem = case.problem
    path = _save_case(stress, f"tle-{stress.cases.seed}-{index + 1}", {folder: problem})
    if is_first and isinstance(stress.subject, UsersProgram):
        checker = stress.checker(problem)
        with sanitizing(stress.subject) as sanitized:
            _show_lines(place_of_time(stress.subject, checker, is_hang=False))
            _show_lines(sanitizer_finding(stress.subject, sanitized, checker, SLOW_SECONDS))
    show(f"saved: {printable(str(path))}; leaving that family at that size, and going on")


def report(failure: Failure, folder: Path, shrink_time: float) -> bool:
    """Shrinks, shows and saves a failure. It gives False for a hang that was only slow.

    After Ctrl-C too, the smallest case so far is shown and saved.
    """
    with sanitizing(failure.stress.subject) as sanitized:
        causes: Iterable[str] | None = diagnosis(failure, FEATURE_SECONDS, sanitized)
        try:
            if os.isatty(2):
                streams.say(
                    f"case {failure.index + 1} fails; shrinking it, until Ctrl-C at the latest"
                )
            failure.shrink(shrink_time)
            if failure.is_unconfirmed:
                causes = _confirm(failure, sanitized)
        except KeyboardInterrupt:
            show_and_save(failure, folder, " when interrupted")
            raise
        if causes is None:
            return False
        when = " when the time for that ran out" if failure.out_of_time else ""
        show_and_save(failure, folder, when, causes)
        return True


def _confirm(failure: Failure, sanitized: Sanitized | None) -> Iterable[str] | None:
    """Gives the program its whole time limit, and finds the cause meanwhile. None if it ends."""
    stress, (small, trial) = failure.stress, failure.smallest
    waiting = f"waiting {stress.subject.timeout:g} s to be sure"
    streams.say(f"this case has no answer within {trial.limit:g} s; {waiting}")
    lines = stress.text(small).decode().splitlines()[:MOST_LINES]
    streams.to_stderr("".join(f"  {line}\n" for line in lines))
    with in_background(failure.confirmation) as confirmation:
        causes = list(diagnosis(failure, HANG_FEATURE_SECONDS, sanitized))
        if (confirmed := confirmation()) is None:
            streams.say("it was only slow; going on")
            return None
    failure.confirm(*confirmed)
    if failure.smallest.problem is small:
        return causes
    return diagnosis(failure, HANG_FEATURE_SECONDS, sanitized)


def _show_lines(lines: Iterable[str]) -> None:
    for line in lines:
        show(printable(line))


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Holds Ctrl-C back until the end."""
    held = []
    before = signal.signal(signal.SIGINT, lambda *_: held.append(True))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)
    if held and before is signal.default_int_handler:
        raise KeyboardInterrupt


def show_and_save(failure: Failure, folder: Path, when: str, causes: Iterable[str] = ()) -> None:
    """The causes stand under the reason. They take time, and Ctrl-C ends only them."""
    stress, small = failure.stress, failure.smallest.problem
    name = f"{failure.code.lower()}-{stress.cases.seed}-{failure.index + 1}"
    originals, path = folder / "original", None
    try:
        with _uninterrupted():
            _announce(stress, failure.index, failure.case, failure.code)
            show(printable(_how_small(failure) + when))
            show_case(stress, failure.smallest)
            by_words = stress.is_by_words(small)
            path = _save_case(stress, name, {folder: small, originals: failure.original})
        with suppress(HelperError):
            _show_lines(causes)
        best = stress.subject.expected(stress.checker(small), stress.reference)
        if not by_words and (clauses := traits(small, best)):
            show(f"in this case: {'; '.join(clauses)}")
    finally:
        if path is not None:
            show(printable(f"saved: {path}, and the original in {originals}"))
            show_command("reproduce", words_to_test(stress, path, by_words))


def _how_small(failure: Failure) -> str:
    stress, small = failure.stress, failure.smallest.problem
    if isinstance(small, Printed) and stress.cases.format is UNKNOWN:
        return f"the shortest failing case found has {_size(stress, small)}: {small.origin}"
    return "not shrunk" if small is failure.original else f"shrunk to {_size(stress, small)}"


def _save_case(stress: Stress, name: str, problems: dict[Path, Problem]) -> Path:
    """Saves each problem and its answer in its folder."""
    texts = {}
    for folder, problem in problems.items():
        texts[folder, ".in"] = stress.text(problem)
        texts[folder, ".out"] = stress.expected(problem)
    return save(name, texts, reuse=False)


def save(name: str, texts: dict[tuple[Path, str], bytes], reuse: bool = True) -> Path:
    """Write texts, by folder and suffix, under a free name; with `reuse`, or one that has them."""
    for stem in itertools.chain([name], (f"{name}-{copy}" for copy in itertools.count(2))):
        files = {folder / (stem + suffix): text for (folder, suffix), text in texts.items()}
        if reuse and all(x.is_file() and x.read_bytes() == text for x, text in files.items()):
            break
        if not any(map(os.path.lexists, files)):
            for path, text in files.items():
                path.parent.mkdir(parents=True, exist_ok=True)
                with path.open("xb") as file:
                    file.write(text)
            break
    return next(iter(files))


def words_to_test(stress: Stress, case: Path, by_words: bool = False) -> list[str]:
    words = ["test", *stress.subject.words()]
    if stress.cases.format is not UNKNOWN:
        words += ["--format", stress.cases.format.name]
    if by_words:
        words.append("--words")
    if stress.subject.timeout != TIMEOUT:
        words += ["--timeout", f"{stress.subject.timeout:g}"]
    return [*words, f"./{case}" if str(case).startswith("-") else str(case)]
