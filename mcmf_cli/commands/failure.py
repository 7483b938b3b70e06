"""What `mcmf stress` does with a failure: shrinks it, shows it and saves it."""

from __future__ import annotations

import itertools
import os
import signal
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from mcmf_cli import streams
from mcmf_cli.cases.features import traits
from mcmf_cli.commands.case_view import show_case
from mcmf_cli.commands.screen import paint, show, show_command
from mcmf_cli.commands.subject import TIMEOUT
from mcmf_cli.errors import counted, printable
from mcmf_cli.formats.base import MATRIX
from mcmf_cli.model import Problem
from mcmf_cli.trials.diagnosis import SLOW_SECONDS, diagnosis, place_of_time, sanitizer_finding
from mcmf_cli.trials.failure import Failure
from mcmf_cli.trials.stress import Stress
from mcmf_cli.trials.subjects import UsersProgram
from mcmf_cli.trials.workers import in_order
from mcmf_cli.verdicts import TLE

FEATURE_SECONDS = 15  # for all the tries without a feature
HANG_FEATURE_SECONDS = 5  # the same, within the wait that confirms a hang
MOST_LINES = 40  # of a case that seems to hang


def _size(stress: Stress, problem: Problem) -> str:
    if stress.cases.format.kind == MATRIX:
        return f"{counted(problem.n // 2, 'row')}, {counted(problem.n // 2, 'column')}"
    written = stress.checker(problem).problem
    return f"{counted(written.n, 'vertex')}, {counted(written.m, 'arc')}"


def _announce(stress: Stress, index: int, code: str) -> Problem:
    family, problem, _ = stress.cases.case(index)
    what = f"{stress.cases.format.name}, {family}: {_size(stress, problem)}"
    show(f"{paint(code)} on case {index + 1} of seed {stress.cases.seed} ({what})")
    return problem


def report_slow(stress: Stress, index: int, folder: Path, is_first: bool) -> None:
    """A large case that timed out is saved as it is: a smaller one would not be slow."""
    problem = _announce(stress, index, TLE)
    path = _save_case(stress, f"tle-{stress.cases.seed}-{index + 1}", {folder: problem})
    show(f"saved: {printable(str(path))}; leaving that family at that size, and going on")
    if is_first and isinstance(stress.subject, UsersProgram):
        _show_lines(place_of_time(stress.subject, stress.checker(problem), is_hang=False))
        _show_lines(sanitizer_finding(stress.subject, stress.checker(problem), SLOW_SECONDS))


def report(
    failure: Failure, folder: Path, shrink_time: float, feature_seconds: float = FEATURE_SECONDS
) -> bool:
    """Shrinks, shows and saves a failure. It gives False for a hang that was only slow.

    After Ctrl-C too, the smallest case so far is shown and saved.
    """
    explanation: Iterable[str] | None = diagnosis(failure, feature_seconds)
    try:
        if os.isatty(2):
            streams.say(f"case {failure.index + 1} fails; shrinking it, until Ctrl-C at the latest")
        failure.shrink(shrink_time)
        if failure.is_unconfirmed:
            explanation = _confirm(failure, min(feature_seconds, HANG_FEATURE_SECONDS))
    except KeyboardInterrupt:
        show_and_save(failure, folder, " when interrupted")
        raise
    if explanation is None:
        return False
    show_and_save(failure, folder, " when the time for that ran out" * failure.out_of_time)
    _show_lines(explanation)
    return True


def _confirm(failure: Failure, feature_seconds: float) -> Iterable[str] | None:
    """Gives the program its whole time limit, and finds the cause meanwhile. None if it ends."""
    stress, (small, trial) = failure.stress, failure.smallest
    waiting = f"waiting {stress.subject.timeout:g} s to be sure"
    streams.say(f"this case has no answer within {trial.limit:g} s; {waiting}")
    lines = stress.text(small).decode().splitlines()[:MOST_LINES]
    streams.to_stderr("".join(f"  {line}\n" for line in lines))
    jobs: list[Callable[[], Any]] = [
        failure.confirmation,
        partial(_whole_diagnosis, failure, feature_seconds),
    ]
    with closing(in_order(_call, jobs, len(jobs))) as results:
        if (confirmed := next(results)) is None:
            streams.say("it was only slow; going on")
            return None
        failure.confirm(*confirmed)
        return (
            next(results)
            if failure.smallest.problem is small
            else diagnosis(failure, feature_seconds)
        )


def _call(function: Callable[[], Any]) -> Any:
    return function()


def _whole_diagnosis(failure: Failure, feature_seconds: float) -> list[str]:
    return list(diagnosis(failure, feature_seconds))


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


@_uninterrupted()
def show_and_save(failure: Failure, folder: Path, when: str) -> None:
    stress, small = failure.stress, failure.smallest.problem
    _announce(stress, failure.index, failure.code)
    show(
        ("not shrunk" if small is failure.original else f"shrunk to {_size(stress, small)}") + when
    )
    show_case(stress, failure.smallest)
    if clauses := traits(small, stress.subject.expected(stress.checker(small), stress.reference)):
        show(f"in this case: {'; '.join(clauses)}")
    name = f"{failure.code.lower()}-{stress.cases.seed}-{failure.index + 1}"
    originals = folder / "original"
    path = _save_case(stress, name, {folder: small, originals: failure.original})
    show(printable(f"saved: {path}, and the original in {originals}"))
    show_command("reproduce", words_to_test(stress, path))


def _save_case(stress: Stress, name: str, problems: dict[Path, Problem]) -> Path:
    """Each problem and its answer, in its folder."""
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


def words_to_test(stress: Stress, case: Path) -> list[str]:
    return ["test", *subject_words(stress), f"./{case}" if str(case).startswith("-") else str(case)]


def subject_words(stress: Stress, with_format: bool = True) -> list[str]:
    words = [*stress.subject.words(), *["--format", stress.cases.format.name] * with_format]
    timeout = stress.subject.timeout
    return words if timeout == TIMEOUT else [*words, "--timeout", f"{timeout:g}"]
