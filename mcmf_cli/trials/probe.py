"""Finds out which judge a program was written for, from one plain case of each."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import closing
from dataclasses import replace
from functools import partial

from mcmf_cli.cases.convert import convert
from mcmf_cli.formats import FORMATS
from mcmf_cli.formats.assignment import matrix_problem
from mcmf_cli.formats.base import MATRIX, Format
from mcmf_cli.judge.checker import Checker
from mcmf_cli.model import Problem, column
from mcmf_cli.trials.subjects import Subject, Trial
from mcmf_cli.trials.workers import in_order
from mcmf_cli.verdicts import AC, TLE

USUAL = "yosupo"
PATIENCE = 1.5  # seconds; a program that reads another format may well never end
FIRST_PATIENCE = 3.0  # for the run that also shows how long the program takes to start
AT_ONCE = 4


def formats_answered(subject: Subject) -> list[str]:
    """Just the usual format if the program answers that, and else all that it answers."""
    probe = _Probe(subject)
    probe.run([USUAL], FIRST_PATIENCE)
    if not probe.answered:
        probe.run([name for name in FORMATS if name != USUAL], probe.patience)
        probe.run(FORMATS, probe.patience)  # which those runs may have raised
    return [USUAL] if USUAL in probe.answered else probe.answered


class _Probe:
    """A program's trials on the plain cases. One that is slow to start is given longer."""

    def __init__(self, subject: Subject) -> None:
        self.subject = subject
        self.ended: dict[str, Trial] = {}
        self.waited: dict[str, float] = {}  # seconds, for each format that has been tried

    @property
    def answered(self) -> list[str]:
        right = {name for name, trial in self.ended.items() if trial.verdict.code == AC}
        return [name for name in FORMATS if name in right]

    @property
    def patience(self) -> float:
        """Its quickest run is about its start-up, and all at once may have to share one core."""
        start = min((trial.seconds for trial in self.ended.values()), default=0)
        return max(PATIENCE, 2 * AT_ONCE * start)

    def run(self, names: Iterable[str], seconds: float) -> None:
        """Try those that have not ended, and have not yet had this long."""
        seconds = min(seconds, self.subject.timeout)
        due = [x for x in names if x not in self.ended and self.waited.get(x, 0) < seconds]
        attempt = partial(_trial, replace(self.subject, timeout=seconds))
        with closing(in_order(attempt, due, AT_ONCE)) as trials:
            for name, trial in zip(due, trials, strict=True):
                self.waited[name] = seconds
                if trial.verdict.code != TLE:
                    self.ended[name] = trial


def _trial(subject: Subject, name: str) -> Trial:
    format = FORMATS[name]
    return subject.trial(Checker(_plain_case(format), format), None)


def _plain_case(format: Format) -> Problem:
    """With nothing to trip over, so that a program with a bug still answers it."""
    if format.kind == MATRIX:
        return matrix_problem(3, column([9, 2, 7, 6, 8, 3, 1, 5, 4]))
    rows = [(0, 1, 0, 2, 3), (0, 2, 0, 4, 5), (1, 3, 0, 3, 7), (2, 3, 0, 1, 11)]
    if format.name == "uoj487":  # all that tells it from `luogu`
        rows.append((1, 1, 0, 1, -1))
    return convert(Problem.from_rows([0] * 4, rows, (0, 3)), format)
