"""Goes through the cases of a stress run, and keeps its tally. Slow is not wrong."""

from __future__ import annotations

import sys
from collections.abc import Generator, Iterator
from contextlib import closing
from dataclasses import dataclass, replace
from itertools import chain, islice
from math import inf
from time import perf_counter

from mcmf_cli.judge.by_words import BOTH_WRONG
from mcmf_cli.trials.failure import Failure
from mcmf_cli.trials.stress import Case, Stress
from mcmf_cli.trials.subjects import Trial
from mcmf_cli.trials.workers import in_order
from mcmf_cli.verdicts import AC, TLE

GLANCE = 0.02  # seconds, beyond twice the usual time, that count as a hang while one is shrunk
MOST_LEFT = 500  # cases in a row; each family has its turn far sooner


@dataclass
class Peak:
    """The most that the cases of one family took."""

    seconds: float = 0
    memory: int = 0
    timed_out: bool = False


class Search:
    """What it finds depends on the seed alone, not on the number of jobs."""

    def __init__(self, stress: Stress, cases: int | None, seconds: float | None) -> None:
        self.stress = stress
        self.cases = cases or sys.maxsize
        self.seconds = seconds or inf
        self.started = perf_counter()
        self.reached = self.passed = self.uncompared = self.both_wrong = 0
        self.peaks: dict[str, Peak] = {}
        self.slow: dict[str, int] = {}  # for a family, the large case that timed out
        self.failure: Failure | None = None
        self.usual = 0.0  # seconds: the most that a small case has taken
        self.made: dict[int, Case] = {}  # ahead of their turn, or that have failed
        self.suspect: int | None = None  # the case that failed while others ran

    @property
    def progress(self) -> float:
        """Gives a number from 0 to 1, by cases or by time."""
        return max(self.reached / self.cases, (perf_counter() - self.started) / self.seconds)

    def run(self, jobs: int) -> Generator[int | None, None, None]:
        """Yields after each case: its index if it was large and too slow, and else None.

        Runs may disturb each other, by a file or by memory. So a wrong answer counts only when its
        case has run alone, and from then on there is one job.
        """
        if jobs > 1 and self.suspect is None:
            yield from self._run(jobs)
        if jobs == 1 or self.suspect is not None:
            yield from self._run(1)

    def _run(self, jobs: int) -> Iterator[int | None]:
        stress = replace(self.stress, subject=self.stress.subject.shared_by(jobs))
        wanted = ((index, self.made.get(index)) for index in self._wanted())
        batches = iter(lambda: list(islice(wanted, stress.batch)), [])
        with closing(in_order(stress.run, batches, jobs)) as results:
            for index, trial, failing in chain.from_iterable(results):
                if failing is not None:
                    self.made[index] = failing
                if self._is_left(index):  # it was under way already
                    continue
                if jobs > 1 and trial.verdict.code not in (AC, TLE):
                    self.suspect = index
                    return
                self._record(index, trial)
                if self.failure is not None:
                    return
                yield index if trial.verdict.code == TLE else None
                if self.progress >= 1:
                    return

    def _wanted(self) -> Iterator[int]:
        """It ends early if all the cases are of families that were too slow."""
        last = self.reached
        for index in range(self.reached, self.cases):
            if not self._is_left(index):
                last = index
                yield index
            elif index > last + MOST_LEFT:
                return

    def _is_left(self, index: int) -> bool:
        return bool(self.slow) and self.stress.cases.large_family(index) in self.slow

    def go_on_with_whole_limit(self) -> None:
        """The case that seemed to hang was only slow. It comes again, with the whole time limit."""
        assert self.failure is not None
        self.stress = replace(self.stress, hang_limit=inf)
        self.reached, self.failure = self.failure.index, None

    def _record(self, index: int, trial: Trial) -> None:
        self.reached = index + 1
        if trial.verdict.code == AC:
            self.passed += 1
            self.uncompared += not trial.compared
            self.both_wrong += trial.verdict == BOTH_WRONG
            if not trial.is_large:
                self.usual = max(self.usual, trial.seconds)
        elif trial.is_only_slow:
            self.slow[trial.family] = index
        else:
            usual = max(self.usual, self.stress.start_up)
            self.failure = Failure(self.stress, index, self.made[index], trial, GLANCE + 2 * usual)
            return
        peak = self.peaks.setdefault(trial.family, Peak())
        peak.seconds, peak.memory = max(peak.seconds, trial.seconds), max(peak.memory, trial.memory)
        peak.timed_out |= trial.verdict.code == TLE
