"""What `mcmf stress` does with a failure: shrinks it, shows it and saves it."""

from __future__ import annotations

import itertools
import os
from dataclasses import replace
from pathlib import Path

from mcmf_cli.cases.features import features_in, in_words, traits
from mcmf_cli.commands.screen import paint, show, show_command, show_text
from mcmf_cli.commands.subject import TIMEOUT, workshop
from mcmf_cli.errors import Error, counted, printable
from mcmf_cli.formats.base import MATRIX
from mcmf_cli.model import Problem
from mcmf_cli.programs.program import prepare, source_in
from mcmf_cli.trials.culprits import culprits
from mcmf_cli.trials.stress import Stress
from mcmf_cli.trials.subjects import Trial, UsersProgram
from mcmf_cli.verdicts import TLE

SANITIZED_SECONDS = 3  # for a case that timed out: an overrun that makes it hang comes early
FEATURE_SECONDS = 15  # for all the tries without a feature


def _size(stress: Stress, problem: Problem) -> str:
    if stress.format.kind == MATRIX:
        return f"{counted(problem.n // 2, 'row')}, {counted(problem.n // 2, 'column')}"
    return f"{counted(stress.checker(problem).problem.n, 'vertex')}, {counted(problem.m, 'arc')}"


def _announce(stress: Stress, index: int, code: str) -> Problem:
    family, problem = stress.case(index)
    what = f"{stress.judges}, {family}: {_size(stress, problem)}"
    show(f"{paint(code)} on case {index + 1} of seed {stress.seed} ({what})")
    return problem


def report_slow(stress: Stress, index: int, folder: Path, sanitize: bool) -> None:
    """A large case that timed out is saved as it is: a smaller one would not be slow."""
    problem = _announce(stress, index, TLE)
    if sanitize:
        _show_finding(stress, problem, TLE)
    path = _save_case(stress, f"tle-{stress.seed}-{index + 1}", {folder: problem})
    show(f"saved: {printable(str(path))}; leaving that family at that size, and going on")


def report(stress: Stress, index: int, failure: Trial, folder: Path, shrink_time: float) -> Problem:
    """Gives the shrunk case."""
    code = failure.verdict.code
    original = _announce(stress, index, code)
    small, trial, out_of_time = stress.shrink(index, failure, shrink_time)
    outcome = "not shrunk" if small is original else f"shrunk to {_size(stress, small)}"
    show(outcome + " when --shrink-time ran out" * out_of_time)
    show_case(stress, small, trial)
    if clauses := traits(small, stress.subject.expected(stress.checker(small), stress.reference)):
        show(f"in this case: {'; '.join(clauses)}")
    _show_finding(stress, small, code)
    name = f"{code.lower()}-{stress.seed}-{index + 1}"
    originals = folder / "original"
    path = _save_case(stress, name, {folder: small, originals: original})
    show(printable(f"saved: {path}, and the original in {originals}"))
    show_command("reproduce", words_to_test(stress, path))
    return small


def show_case(stress: Stress, small: Problem, trial: Trial) -> None:
    show_text("input", stress.text(small))
    show_text("expected (one right answer)", stress.expected(small))
    show_text("actual", trial.output)
    show(f"reason: {printable(trial.verdict.reason)}")


def report_features(stress: Stress, small: Problem, jobs: int, seconds: float) -> None:
    """Say whether the program is right on small cases that lack what stands out in this one."""
    if not features_in(small) or not isinstance(stress.subject, UsersProgram):
        return
    features, passed = culprits(stress, small, jobs, min(seconds, FEATURE_SECONDS))
    outcome = "it still fails, so that is not all that is wrong"
    if passed:
        flags = " ".join(f"--without {each}" for each in features)
        outcome = f"{counted(passed, 'small case')} passed, so that may be all; go on with {flags}"
    show(f"without {' or '.join(map(in_words, features))}: {outcome}")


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
        finding = sanitized.run(stress.checker(problem), stress.text(problem)).finding
    show(f"sanitizers: {printable(finding or 'nothing found')}")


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
    words = [*stress.subject.words(), *["--format", stress.format_name] * with_format]
    timeout = stress.subject.timeout
    return words if timeout == TIMEOUT else [*words, "--timeout", f"{timeout:g}"]
