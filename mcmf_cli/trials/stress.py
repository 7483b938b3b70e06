"""A stress run joins a source of cases to a subject, and gives the verdict on each case."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from math import inf
from typing import NamedTuple, Protocol

from mcmf_cli.formats.base import Format
from mcmf_cli.formats.rules import Rules
from mcmf_cli.judge.by_words import WordChecker
from mcmf_cli.judge.checker import Checker
from mcmf_cli.model import Problem
from mcmf_cli.trials.helpers import Reference
from mcmf_cli.trials.probe import hang_limit, plain_trial
from mcmf_cli.trials.subjects import Subject, Trial
from mcmf_cli.verdicts import AC, TLE, Verdict

SSP_SURVIVES = 16  # vertices of `anti-ssp`


class Case(NamedTuple):
    family: str
    problem: Problem
    is_large: bool = False  # so large that a right program may be slow on it


class Result(NamedTuple):
    number: int  # the case's index
    trial: Trial
    failing: Case | None  # kept, because a user's generator may not make it again


class Cases(Protocol):
    """A source of cases. Its seed and an index fix each one."""

    @property
    def seed(self) -> int: ...

    @property
    def format(self) -> Format: ...

    @property
    def rules(self) -> Rules: ...

    def case(self, index: int) -> Case: ...

    def large_family(self, index: int) -> str | None:
        """Gives the family of a case that may be large, without making the case."""

    def checker(self, problem: Problem) -> Checker:
        """Gives the judge of the problem as it is written."""

    def admits(self, problem: Problem) -> bool:
        """Says whether a shrunk case may be tried, beyond what the rules say."""


@dataclass(frozen=True)
class Stress:
    subject: Subject
    cases: Cases
    reference: str = "ssp"
    batch: int = 1  # cases in one message to a worker
    start_up: float = 0  # the CPU seconds of a plain case
    hang_limit: float = inf  # seconds, after which a small case is suspected to hang
    against: Reference | None = None  # the user's own judge

    def checker(self, problem: Problem) -> Checker:
        checker = self.subject.checker_for(self.cases.checker(problem))
        return WordChecker(checker, self.against.answer_to) if self.against else checker

    def is_by_words(self, problem: Problem) -> bool:
        """Says whether only the reference's words tell what is right."""
        checker = self.checker(problem)
        return isinstance(checker, WordChecker) and checker.proof.code != AC

    def text(self, problem: Problem) -> bytes:
        return self.checker(problem).text

    def run(self, wanted: Iterable[tuple[int, Case | None]]) -> list[Result]:
        """Gives the trials of these cases, up to the first that is wrong or hangs.

        Each is an index, with its case if that has been made already.
        """
        cases = {index: case or self.cases.case(index) for index, case in wanted}
        small = [index for index, case in cases.items() if not case.is_large and self.batch > 1]
        quick = self.for_small_cases
        if self.against:
            texts = [self.text(cases[index].problem) for index in small]
            quick = replace(quick, against=self.against.having_answered(texts))
        checkers = (quick.checker(cases[index].problem) for index in small)
        passed = small[: quick.subject.passes_in_one_run(checkers)]
        results = []
        for index, case in cases.items():
            family, problem, is_large = case
            stress = self if is_large else quick
            trial = Trial(Verdict(AC)) if index in passed else stress.trial(problem, family)
            trial = trial._replace(family=family, is_large=is_large)
            results.append(Result(index, trial, None if trial.verdict.code == AC else case))
            if trial.verdict.code != AC and not trial.is_only_slow:
                break
        return results

    def trial(self, problem: Problem, family: str) -> Trial:
        hopeless = family == "anti-ssp" and self.reference == "ssp" and problem.n > SSP_SURVIVES
        trial = self.subject.trial(self.checker(problem), None if hopeless else self.reference)
        return trial._replace(family=family, limit=self.subject.timeout)

    def expected(self, problem: Problem) -> bytes:
        checker = self.checker(problem)
        if isinstance(checker, WordChecker):
            return checker.expected
        return checker.write(self.subject.expected(checker, self.reference))

    def timed(self) -> Stress:
        """Gives the same, once a plain case has shown how long a small one may take."""
        first = plain_trial(self.within(self.subject.first_seconds).subject, self.cases.format.name)
        start_up = 0 if first.verdict.code == TLE else first.seconds
        return replace(self, start_up=start_up, hang_limit=hang_limit([first]))

    def within(self, seconds: float) -> Stress:
        """Gives the same cases, with a time limit of at most this."""
        timeout = min(self.subject.timeout, seconds)
        return replace(self, subject=replace(self.subject, timeout=timeout))

    @cached_property
    def for_small_cases(self) -> Stress:
        return self.within(self.hang_limit)
