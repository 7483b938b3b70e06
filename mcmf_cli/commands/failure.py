"""What `mcmf stress` does with a failure: shrinks it, shows it and saves it."""

from __future__ import annotations

import itertools
import os
from dataclasses import replace
from pathlib import Path

from mcmf_cli.cases.features import traits
from mcmf_cli.commands.screen import paint, show, show_command, show_text
from mcmf_cli.commands.subject import TIMEOUT, workshop
from mcmf_cli.errors import Error, counted, printable
from mcmf_cli.formats.base import MATRIX
from mcmf_cli.judge.checker import Checker
from mcmf_cli.model import Problem
from mcmf_cli.programs.program import prepare, source_in
from mcmf_cli.trials.search import Search
from mcmf_cli.trials.stress import Stress
from mcmf_cli.trials.subjects import Trial, UsersProgram
from mcmf_cli.verdicts import TLE

SANITIZED_SECONDS = 3  # for a case that timed out: an overrun that makes it hang comes early


def _size(stress: Stress, problem: Problem) -> str:
    if stress.format.kind == MATRIX:
        return f"{counted(problem.n // 2, 'row')}, {counted(problem.n // 2, 'column')}"
    return f"{counted(problem.n, 'vertex')}, {counted(problem.m, 'arc')}"


def _announce(stress: Stress, index: int, code: str) -> Problem:
    family, problem = stress.case(index)
    what = f"{stress.format_name}, {family}: {_size(stress, problem)}"
    show(f"{paint(code)} on case {index + 1} of seed {stress.seed} ({what})")
    return problem


def report_slow(stress: Stress, index: int, folder: Path, sanitize: bool) -> None:
    """A large case that timed out is saved as it is: a smaller one would not be slow."""
    problem = _announce(stress, index, TLE)
    if sanitize:
        _show_finding(stress, problem, TLE)
    path = _save(stress, f"tle-{stress.seed}-{index + 1}", {folder: problem})
    show(f"saved: {printable(str(path))}; leaving that family at that size, and going on")


def report(search: Search, index: int, failure: Trial, folder: Path, shrink_time: float) -> None:
    stress, code = search.stress, failure.verdict.code
    original = _announce(stress, index, code)
    small, trial, out_of_time = stress.shrink(index, failure, shrink_time, search.start_up)
    outcome = "not shrunk" if small is original else f"shrunk to {_size(stress, small)}"
    show(outcome + " when --shrink-time ran out" * out_of_time)
    show_text("input", b"".join(stress.format.write_problem(small)))
    show_text("expected (one right answer)", stress.expected(small))
    show_text("actual", trial.output)
    show(f"reason: {printable(trial.verdict.reason)}")
    checker = Checker(small, stress.format)
    if clauses := traits(small, stress.subject.expected(checker, stress.reference)):
        show(f"in this case: {'; '.join(clauses)}")
    _show_finding(stress, small, code)
    name = f"{code.lower()}-{stress.seed}-{index + 1}"
    originals = folder / "original"
    path = _save(stress, name, {folder: small, originals: original})
    show(printable(f"saved: {path}, and the original in {originals}"))
    argument = f"./{path}" if str(path).startswith("-") else str(path)
    show_command("reproduce", ["test", *subject_words(stress), argument])


def _show_finding(stress: Stress, problem: Problem, code: str) -> None:
    """Rerun C or C++ source under the sanitizers, and name the first line that they object to."""
    subject = stress.subject
    if not isinstance(subject, UsersProgram) or subject.program.sanitized:
        return
    timeout = min(subject.timeout, SANITIZED_SECONDS) if code == TLE else subject.timeout
    with workshop() as folder:
        try:
            source = source_in(subject.program.command)
            if source is None or not source.language.sanitizes:
                return
            program = prepare(subject.program.command, folder, sanitized=True)
        except Error:
            show("sanitizers: this compiler cannot build with them")
            return
        sanitized = replace(subject, program=program, timeout=timeout, megabytes=None)
        data = b"".join(stress.format.write_problem(problem))
        finding = sanitized.run(Checker(problem, stress.format), data).finding
    show(f"sanitizers: {printable(finding or 'nothing found')}")


def _save(stress: Stress, name: str, problems: dict[Path, Problem]) -> Path:
    """Write each problem and its answer in its folder, under one name that is still free."""
    texts = {}
    for folder, problem in problems.items():
        folder.mkdir(parents=True, exist_ok=True)
        texts[folder, ".in"] = b"".join(stress.format.write_problem(problem))
        texts[folder, ".out"] = stress.expected(problem)
    stems = itertools.chain([name], (f"{name}-{copy}" for copy in itertools.count(2)))
    while True:
        stem = next(stems)
        paths = [folder / (stem + end) for folder, end in texts]
        if not any(map(os.path.lexists, paths)):
            break
    for path, text in zip(paths, texts.values(), strict=True):
        with path.open("xb") as file:
            file.write(text)
    return paths[0]


def subject_words(stress: Stress) -> list[str]:
    words = [*stress.subject.words(), "--format", stress.format_name]
    timeout = stress.subject.timeout
    return words if timeout == TIMEOUT else [*words, "--timeout", f"{timeout:g}"]
