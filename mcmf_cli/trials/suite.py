"""Finds the cases under some paths, and judges one."""

from __future__ import annotations

import contextlib
import os
import re
from collections.abc import Iterable, Iterator
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

from mcmf_cli import formats, streams
from mcmf_cli.cases.validity import broken_rule, judge_of
from mcmf_cli.errors import Error, InputError
from mcmf_cli.formats.base import MATRIX
from mcmf_cli.formats.text import packed
from mcmf_cli.judge.checker import Checker
from mcmf_cli.trials import archives
from mcmf_cli.trials.probe import formats_answered
from mcmf_cli.trials.subjects import Subject
from mcmf_cli.verdicts import AC, FAIL, PE, SKIP, Verdict, answer_fault

ANSWER_SUFFIXES = {".in": (".out", ".ans"), ".min": (".sol",), ".asn": (".sol",)}


class Outcome(NamedTuple):
    path: Path
    verdict: Verdict
    seconds: float = 0
    formats: tuple[str, ...] = ()  # the one taken; then, after a failure, all that fit the input


def find_inputs(paths: Iterable[str]) -> list[Path]:
    """Each named file, and the inputs in each named folder or zip, in natural order."""
    named = [Path(path) for path in paths]
    found: list[Path] = []
    for path in named:
        if path.is_dir():
            found += sorted(filter(_is_input, _files_below(path)), key=_natural)
        elif archives.is_zip(path):
            found += sorted(filter(_is_input, archives.members(path)), key=_natural)
        elif path.exists():
            found.append(path)
        else:
            raise Error(f"{path}: no such file or folder")
    # `mcmf test cases/*` names the answers too.
    answers = {answer_for(path) for path in found}
    found = [path for path in dict.fromkeys(found) if path not in answers]
    if not found:
        wanted = ", ".join(f"*{suffix}" for suffix in ANSWER_SUFFIXES)
        raise Error(f"no cases ({wanted}, in/*) in {', '.join(map(str, named))}")
    return found


def _files_below(top: Path) -> Iterable[Path]:
    for folder, subfolders, names in os.walk(top):
        subfolders[:] = [name for name in subfolders if not name.startswith(".")]
        yield from (Path(folder, name) for name in names if not name.startswith("."))


def _is_input(path: Path) -> bool:
    suffix = _as_unpacked(path).suffix.lower()
    plain = path.absolute().parent.name == "in" and suffix in ("", ".txt")
    return (plain or suffix in ANSWER_SUFFIXES) and archives.is_file(path)


def _as_unpacked(path: Path) -> Path:
    return path.with_suffix("") if path.suffix.lower() in packed.SUFFIXES else path


def _natural(path: Path) -> list[str]:
    return [part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", str(path))]


def answer_for(path: Path) -> Path | None:
    path = _as_unpacked(path)
    suffixes = ANSWER_SUFFIXES.get(path.suffix.lower(), ())
    names = [path.stem + each for suffix in suffixes for each in (suffix, suffix.upper())]
    places = [path.with_name(name) for name in names]
    if path.absolute().parent.name == "in":
        out = Path(os.path.normpath(path.parent / ".." / "out"))
        places += [out / name for name in (*names, path.name)]
    files = (Path(f"{place}{end}") for place in places for end in ("", *packed.SUFFIXES))
    return next(filter(archives.is_file, files), None)


def judge_case(subject: Subject, format_name: str | None, path: Path) -> Outcome:
    place, taken, expected = path, tuple[str, ...](), None
    try:
        data = archives.read(path, streams.MOST_BYTES, lambda x: formats.preview(x, format_name))
        problem, format, _ = formats.read(data, format_name, path.absolute().parent.name)
        checker = Checker(problem, format)
        if (answer := answer_for(path)) is not None:
            place, taken = answer, (format.name,)
            others = () if format_name else _readings(data)
            expected = archives.read(answer, streams.most_output(problem))
            checker = _agreeing(expected, checker, others)
    except InputError as error:
        return Outcome(path, Verdict(FAIL, f"{place.name}: {error}"), formats=taken)
    given = subject.checker_for(checker)
    run = subject.run(given, data if given is checker else given.text)
    code, reason = run.failure or given.judge(run.output)
    if code == AC and expected is not None and given is checker:
        reason += _difference(checker, run.output, expected)
    if code != AC:
        judge = checker.format if format_name else judge_of(checker.problem, checker.format)
        if fault := broken_rule(checker.problem, judge):
            reason += f" (but {fault})"
    readings = () if code == AC else tuple(each.format.name for each in _readings(data))
    return Outcome(path, Verdict(code, reason), run.seconds, (checker.format.name, *readings))


def _difference(checker: Checker, output: bytes, expected: bytes) -> str:
    """Says how one right answer differs from the answer file, which `diff` would not accept."""
    given, stored = checker.read(output), checker.read(expected)
    if list(given.flows or ()) != list(stored.flows or ()):
        return f" (another optimal {'assignment' if checker.format.kind == MATRIX else 'flow'})"
    is_same = list(given.potentials or ()) == list(stored.potentials or ())
    return "" if is_same else " (the same flow, with other potentials)"


def passing_over_other_judges(subject: Subject, outcomes: Iterable[Outcome]) -> Iterator[Outcome]:
    """A failure does not count if the program answers some formats, and none fits the input."""
    answered = cache(partial(formats_answered, subject))
    for outcome in outcomes:
        has_failed = outcome.verdict.code not in (AC, FAIL)
        if has_failed and answered() and not {*answered()} & {*outcome.formats}:
            reason = f"it is for {outcome.formats[0]}, and your program answers {answered()[0]}"
            yield outcome._replace(verdict=Verdict(SKIP, reason), seconds=0)
        else:
            yield outcome


def _agreeing(answer: bytes, checker: Checker, others: Iterable[Checker]) -> Checker:
    """An answer file can settle the format: `2 0 0 1` is a b-flow, and a Kattis input too."""
    verdict = checker.judge(answer)
    if verdict.code == AC:
        return checker
    for other in others if verdict.code == PE else ():
        if other.judge(answer).code == AC:
            return other
    raise InputError(f"the answer file {answer_fault(verdict)}")


def _readings(data: bytes) -> Iterator[Checker]:
    for name in formats.FORMATS:
        with contextlib.suppress(InputError):
            yield Checker(*formats.read(data, name)[:2])
