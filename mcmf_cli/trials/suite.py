"""Judges a program, or our solver, on a stored case."""

from __future__ import annotations

import contextlib
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

from mcmf_cli import formats, streams
from mcmf_cli.cases.validity import Limits, broken_rule, valid_reading
from mcmf_cli.errors import InputError
from mcmf_cli.formats.base import MATRIX, Format
from mcmf_cli.judge.by_words import UNKNOWN, Printed, WordChecker
from mcmf_cli.judge.checker import Checker
from mcmf_cli.model import Problem
from mcmf_cli.programs import processes
from mcmf_cli.trials import archives
from mcmf_cli.trials.layouts import answer_for
from mcmf_cli.trials.probe import formats_answered
from mcmf_cli.trials.subjects import Subject
from mcmf_cli.verdicts import AC, FAIL, PE, SKIP, Verdict, answer_fault

SAMPLED_CASES = 5


class Outcome(NamedTuple):
    path: Path
    verdict: Verdict
    seconds: float = 0
    formats: tuple[str, ...] = ()  # the one taken; then, after a failure, all that fit the input


@cache
def _most_bytes() -> int:
    """A case is held twice while it is unpacked, and a larger one would end the whole run."""
    return min(streams.MOST_BYTES, processes.spare_memory())


def _read_case(path: Path, format_name: str | None) -> tuple[bytes, Problem, Format]:
    data = archives.read(path, _most_bytes(), lambda x: formats.preview(x, format_name))
    problem, format, _ = formats.read(data, format_name, path.absolute().parent.name)
    return data, problem, format


def judge_case(subject: Subject, format_name: str | None, limits: Limits, path: Path) -> Outcome:
    place, taken, expected = path, tuple[str, ...](), None
    try:
        data, problem, format = _read_case(path, format_name)
        checker = Checker(problem, format)
        if (answer := answer_for(path)) is not None:
            place, taken = answer, (format.name,)
            others = () if format_name else _readings(data)
            expected = archives.read(answer, checker.most_output)
            checker = _agreeing(expected, checker, others)
    except InputError as error:
        return Outcome(path, Verdict(FAIL, f"{place.name}: {error}"), formats=taken)
    except MemoryError:
        return Outcome(path, Verdict(FAIL, f"{place.name}: it does not fit in memory"))
    given = subject.checker_for(checker)
    run = subject.run(given, data if given is checker else given.text)
    code, reason = run.failure or given.judge(run.output)
    if code == AC and expected is not None and given is checker:
        reason += _difference(checker, run.output, expected)
    if code != AC:
        reading = checker.problem, checker.format
        reading = reading if format_name else valid_reading(data, reading, limits)
        if fault := broken_rule(*reading, limits):
            reason += f" (but {fault})"
    readings = () if code == AC else tuple(each.format.name for each in _readings(data))
    return Outcome(path, Verdict(code, reason), run.seconds, (checker.format.name, *readings))


def compare_case(subject: Subject, path: Path) -> Outcome:
    """Judges a case of any problem by the words of its answer file."""
    place = path
    try:
        text = archives.read(path, _most_bytes())
        if (answer := answer_for(path)) is None:
            raise InputError("it has no answer file to compare with")
        place = answer
        expected = archives.read(answer, _most_bytes())
    except InputError as error:
        return Outcome(path, Verdict(FAIL, f"{place.name}: {error}"))
    except MemoryError:
        return Outcome(path, Verdict(FAIL, f"{place.name}: it does not fit in memory"))
    checker = WordChecker(Printed(text, path.name).checker(UNKNOWN), lambda _: expected)
    run = subject.run(checker, text)
    return Outcome(path, run.failure or checker.judge(run.output), run.seconds)


def commonest_judge(inputs: list[Path]) -> str | None:
    """Gives the judge of most cases, from a few that are spread over them all."""
    judges: Counter[str] = Counter()
    for path in inputs[:: len(inputs) // SAMPLED_CASES + 1]:
        if path.exists() and not path.is_file():  # a pipe can be read only once
            continue
        with contextlib.suppress(InputError, MemoryError):
            data, problem, format = _read_case(path, None)
            judges[valid_reading(data, (problem, format))[1].name] += 1
    return judges.most_common(1)[0][0] if judges else None


def _difference(checker: Checker, output: bytes, expected: bytes) -> str:
    """Says how one right answer differs from the answer file, which `diff` would not accept."""
    given, stored = checker.read(output), checker.read(expected)
    if list(given.flows or ()) != list(stored.flows or ()):
        return f" (another optimal {'assignment' if checker.format.kind == MATRIX else 'flow'})"
    is_same = list(given.potentials or ()) == list(stored.potentials or ())
    return "" if is_same else " (the same flow, with other potentials)"


def allowing_for_other_problems(subject: Subject, outcomes: Iterable[Outcome]) -> Iterator[Outcome]:
    """After a failure, asks which formats the program answers.

    If it answers some, and none fits the input, the failure does not count. If it answers none, a
    case that we cannot judge is for a problem of its own, and its answer file decides.
    """
    answered = cache(partial(formats_answered, subject))
    for outcome in outcomes:
        has_failed = outcome.verdict.code not in (AC, FAIL)
        if has_failed and answered() and not {*answered()} & {*outcome.formats}:
            reason = f"it is for {outcome.formats[0]}, and your program answers {answered()[0]}"
            yield outcome._replace(verdict=Verdict(SKIP, reason), seconds=0)
        elif outcome.verdict.code == FAIL and answer_for(outcome.path) and not answered():
            yield compare_case(subject, outcome.path)
        else:
            yield outcome


def _agreeing(answer: bytes, checker: Checker, others: Iterable[Checker]) -> Checker:
    """An answer file can settle the format: `2 0 0 1` is a b-flow, and a Kattis input too."""
    verdict = checker.judge(answer)
    if verdict.code == AC:
        return checker
    if verdict.code == PE:
        for other in others:
            if other.judge(answer).code == AC:
                return other
    raise InputError(f"the answer file {answer_fault(verdict)}")


def _readings(data: bytes) -> Iterator[Checker]:
    for name in formats.FORMATS:
        with contextlib.suppress(InputError):
            yield Checker(*formats.read(data, name)[:2])
