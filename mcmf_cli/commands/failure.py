"""What `mcmf stress` does with a failure: shrinks it, shows it and saves it."""

from __future__ import annotations

import itertools
import os
import shlex
from pathlib import Path

from mcmf_cli.commands import options
from mcmf_cli.commands.screen import paint, show, show_text
from mcmf_cli.errors import counted, printable
from mcmf_cli.model import Problem
from mcmf_cli.runner.stress import Stress
from mcmf_cli.runner.subjects import Trial


def _size(problem: Problem) -> str:
    return f"{counted(problem.n, 'vertex')}, {counted(problem.m, 'arc')}"


def report(stress: Stress, index: int, failure: Trial, folder: Path, shrink_time: float) -> None:
    family, original = stress.case(index)
    code = failure.verdict.code
    show(f"{paint(code)} on case {index + 1} of seed {stress.seed} ({family}: {_size(original)})")
    small, trial, out_of_time = stress.shrink(index, failure, shrink_time)
    show(f"shrunk to {_size(small)}{' when --shrink-time ran out' * out_of_time}")
    texts = [
        text
        for problem in (small, original)
        for text in (b"".join(stress.format.write_problem(problem)), stress.expected(problem))
    ]
    show_text("input", texts[0])
    show_text("expected (one right answer)", texts[1])
    show_text("actual", trial.output)
    show(f"reason: {printable(trial.verdict.reason)}")
    path = _save(folder, f"{code.lower()}-{stress.seed}-{index + 1}", texts)
    show(
        f"saved: {printable(str(path))}, and the original in {printable(str(folder / 'original'))}"
    )
    show(f"reproduce: {command_line(['test', *subject_words(stress), _as_argument(path)])}")


def _save(folder: Path, name: str, texts: list[bytes]) -> Path:
    """Write the small and the original input and answer, under a name that is still free."""
    (folder / "original").mkdir(parents=True, exist_ok=True)
    stems = itertools.chain([name], (f"{name}-{copy}" for copy in itertools.count(2)))
    while True:
        stem = next(stems)
        paths = [folder / sub / (stem + end) for sub in ("", "original") for end in (".in", ".out")]
        if not any(map(os.path.lexists, paths)):
            break
    for path, text in zip(paths, texts, strict=True):
        with path.open("xb") as file:
            file.write(text)
    return paths[0]


def subject_words(stress: Stress) -> list[str]:
    words, timeout = stress.subject.words(), stress.subject.timeout
    if stress.format_name != "yosupo":
        words += ["--format", stress.format_name]
    return words if timeout == options.TIMEOUT else [*words, "--timeout", f"{timeout:g}"]


def _as_argument(path: Path) -> str:
    return f"./{path}" if str(path).startswith("-") else str(path)


def command_line(words: list[str]) -> str:
    return printable(shlex.join(["mcmf", *words]))
