"""Finds out which judge a program was written for, from its clues and one plain case of each."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import closing
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from mcmf_cli.cases.convert import convert
from mcmf_cli.formats import FORMATS
from mcmf_cli.formats.assignment import matrix_problem
from mcmf_cli.formats.base import MATRIX
from mcmf_cli.judge.checker import Checker
from mcmf_cli.model import Problem, column
from mcmf_cli.programs import crashes
from mcmf_cli.trials.clues import Clues
from mcmf_cli.trials.subjects import HANG_AFTER, Subject, Trial
from mcmf_cli.trials.workers import in_order
from mcmf_cli.verdicts import AC, PE, TLE, WA

USUAL = "yosupo"
AT_ONCE = 4
QUICK = 0.15  # seconds; runs this short are over before a worker process has started


class Choice(NamedTuple):
    formats: list[str]  # several, where nothing tells them apart; none, where nothing points to one
    why: str
    trials: dict[str, Trial]  # on the plain cases


def hang_limit(trials: Iterable[Trial]) -> float:
    """Gives seconds after which a small case is taken for a hang, given twice the start-up."""
    ended = [each.elapsed for each in trials if each.verdict.code != TLE]
    return round(HANG_AFTER + 2 * min(ended, default=0), 1)


def plain_trial(subject: Subject, name: str, plainest: bool = False) -> Trial:
    return subject.trial(subject.checker_for(plain_case(name, plainest)), None)


def plain_case(name: str, plainest: bool = False) -> Checker:
    """Gives a case with nothing to trip over, so that a program with a bug still answers it."""
    format = FORMATS[name]
    if format.kind == MATRIX:
        costs = [3, 8, 9, 4] if plainest else [9, 2, 7, 6, 8, 3, 1, 5, 4]
        return Checker(matrix_problem(2 if plainest else 3, column(costs)), format)
    rows = [(0, 1, 0, 2, 3), (0, 2, 0, 4, 5), (1, 3, 0, 3, 7), (2, 3, 0, 1, 11)]
    if plainest:
        rows = [(0, 3, 0, 1, 17)]
    if name == "uoj487":  # all that tells it from `luogu`
        rows.append((1, 1, 0, 1, -1))
    return Checker(convert(Problem.from_rows([0] * 4, rows, (0, 3)), format), format)


def formats_answered(subject: Subject) -> list[str]:
    """Gives those whose plain case it answers."""
    probe = _Probe(subject)
    probe.run([USUAL], subject.first_seconds)
    probe.run_the_rest()
    return probe.answered


def identify(subject: Subject, clues: Clues) -> Choice:
    probe, first = _Probe(subject), (clues.likely or [USUAL])[0]
    probe.run([first], subject.first_seconds)
    if first not in probe.answered or first not in (clues.named, USUAL):
        probe.run_the_rest()
    trials, fitting, why = probe.trials, probe.answered, "whose small case the program answers"
    can_read = bool(fitting) or not clues.opens_files
    if clues.named and can_read and _bears_out(clues.named, trials[clues.named], fitting):
        return Choice([clues.named], "as the program's name or its PROBLEM says", trials)
    if not fitting:
        fitting = _nearly_answered(probe)
        why = "whose small case the program nearly answers"
    if len(fitting) > 1 and (likely := [name for name in clues.likely if name in fitting]):
        return Choice(likely[:1], f"which the program mentions, and {why}", trials)
    twins = [name for name in fitting if _are_twins(name, fitting[0])]
    return Choice(twins if probe.answered or twins == fitting else [], why, trials)


def _bears_out(name: str, trial: Trial, answered: list[str]) -> bool:
    """The name holds unless the program answers another kind of input, or never reads this one."""
    if answered:
        first_vertex = FORMATS[name].first_vertex
        return any(
            _are_twins(x, name) and FORMATS[x].first_vertex == first_vertex for x in answered
        )
    is_silent = trial.verdict.code == PE and not trial.output.strip()
    return not is_silent and not crashes.lacks_module(trial.errors)


def _are_twins(one: str, other: str) -> bool:
    """Says whether one text can be the same problem to both."""
    return one == other or (FORMATS[one].names_terminals and FORMATS[other].names_terminals)


def _nearly_answered(probe: _Probe) -> list[str]:
    """Gives the formats in which its first number is right, or it answers a case of one arc."""
    failed = [name for name in FORMATS if probe.trials[name].verdict.code in (WA, TLE)]
    plainest = _Probe(probe.subject, plainest=True)
    plainest.run(failed, hang_limit(probe.trials.values()))
    return [x for x in failed if x in plainest.answered or _starts_right(x, probe.trials[x])]


def _starts_right(name: str, trial: Trial) -> bool:
    checker = plain_case(name)
    return trial.output.split()[:1] == checker.write(checker.best).split()[:1] and name != "uoj487"


class _Probe:
    """A program that reads another format may well never end, so each case gets little time."""

    def __init__(self, subject: Subject, plainest: bool = False) -> None:
        self.subject, self.plainest = subject, plainest
        self.trials: dict[str, Trial] = {}
        self.given: dict[str, float] = {}  # seconds

    @property
    def answered(self) -> list[str]:
        return [x for x in FORMATS if x in self.trials and self.trials[x].verdict.code == AC]

    def run_the_rest(self) -> None:
        """Tries every format, once a first one has shown how long the program takes to start."""
        if any(trial.elapsed < QUICK for trial in self.trials.values()):
            self.run(FORMATS, QUICK, jobs=1)
        self.run(FORMATS, hang_limit(self.trials.values()))
        self.run(FORMATS, hang_limit(self.trials.values()))  # which those runs may have raised

    def run(self, names: Iterable[str], seconds: float, jobs: int = AT_ONCE) -> None:
        """Try those that have not ended, unless they have had most of this time."""
        seconds = min(seconds, self.subject.timeout)
        ended = {name for name, trial in self.trials.items() if trial.verdict.code != TLE}
        due = [x for x in names if x not in ended and 1.5 * self.given.get(x, 0) < seconds]
        attempt = partial(
            plain_trial, replace(self.subject, timeout=seconds), plainest=self.plainest
        )
        with closing(in_order(attempt, due, jobs)) as trials:
            for name, trial in zip(due, trials, strict=True):
                self.trials[name], self.given[name] = trial, seconds
