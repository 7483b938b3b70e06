"""Goes through the cases of a stress run, and keeps its tally. Slow is not wrong."""

from __future__ import annotations

import sys
from collections.abc import Generator, Iterator
from contextlib import closing
from dataclasses import dataclass, replace
from itertools import islice
from math import inf
from time import perf_counter

from mcmf_cli.trials.failure import Failure
from mcmf_cli.trials.stress import OPENING, Stress, is_only_slow
from mcmf_cli.trials.subjects import Trial
from mcmf_cli.trials.workers import in_order
from mcmf_cli.verdicts import AC, TLE

GLANCE = 0.02  # seconds, beyond twice the usual time, that count as a hang while one is shrunk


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
        self.reached = self.passed = self.uncompared = 0
        self.peaks: dict[str, Peak] = {}
        self.slow: dict[str, int] = {}  # for a family, the large case that timed out
        self.failure: Failure | None = None
        self.usual = 0.0  # seconds: the most that a small case has taken

    @property
    def progress(self) -> float:
        """From 0 to 1, by cases or by time."""
        return max(self.reached / self.cases, (perf_counter() - self.started) / self.seconds)

    @property
    def large_left(self) -> list[str]:
        """The families that had yet to come at the judge's limits."""
        stress = self.stress
        tried = set(map(stress.large_family, range(min(self.reached, OPENING))))
        return [] if stress.has_one_size else [x for x in stress.large_families if x not in tried]

    def run(self, jobs: int) -> Generator[int | None, None, None]:
        """Yields after each case: its index if it was large and too slow, and else None."""
        wanted = self._wanted()
        batches = iter(lambda: list(islice(wanted, self.stress.batch)), [])
        with closing(in_order(self.stress.run, batches, jobs)) as results:
            for index, trial in (each for trials in results for each in trials):
                if self._is_left(index):  # it was under way already
                    continue
                self._record(index, trial)
                if self.failure is not None:
                    return
                yield index if trial.verdict.code == TLE else None
                if self.progress >= 1:
                    return

    def _wanted(self) -> Iterator[int]:
        for index in range(self.reached, self.cases):
            if self.stress.has_one_size and len(self.slow) == len(set(self.stress.families)):
                return
            if not self._is_left(index):
                yield index

    def _is_left(self, index: int) -> bool:
        if not self.slow:
            return False
        plan = self.stress.plan(index)
        return plan.family in self.slow and (self.stress.has_one_size or not plan.is_small)

    def go_on_patiently(self) -> None:
        """The case that seemed to hang was only slow. It comes again, with the whole time limit."""
        assert self.failure is not None
        self.stress = replace(self.stress, patience=inf)
        self.reached, self.failure = self.failure.index, None

    def _record(self, index: int, trial: Trial) -> None:
        self.reached = index + 1
        if trial.verdict.code == AC:
            self.passed += 1
            self.uncompared += not trial.compared
            if self.stress.plan(index).is_small:
                self.usual = max(self.usual, trial.seconds)
        elif is_only_slow(self.stress.case(index)[1], trial):
            self.slow[trial.family] = index
        else:
            usual = max(self.usual, self.stress.start_up)
            self.failure = Failure(self.stress, index, trial, GLANCE + 2 * usual)
            return
        peak = self.peaks.setdefault(trial.family, Peak())
        peak.seconds, peak.memory = max(peak.seconds, trial.seconds), max(peak.memory, trial.memory)
        peak.timed_out |= trial.verdict.code == TLE
