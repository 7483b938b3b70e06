"""Goes through the cases of a stress run, and keeps its tally. Slow is not wrong."""

from __future__ import annotations

import sys
from collections.abc import Generator, Iterator
from contextlib import closing
from dataclasses import dataclass
from itertools import islice
from time import perf_counter

from mcmf_cli.trials.stress import OPENING, Stress, is_only_slow
from mcmf_cli.trials.subjects import Trial
from mcmf_cli.trials.workers import in_order
from mcmf_cli.verdicts import AC, TLE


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
        self.seconds = seconds or float("inf")
        self.started = perf_counter()
        self.reached = self.passed = self.uncompared = 0
        self.peaks: dict[str, Peak] = {}
        self.slow: dict[tuple[str, int | None, int | None], int] = {}  # family and size: its case
        self.failure: tuple[int, Trial] | None = None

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
        step = 1 if self.stress.has_one_size else self.stress.subject.batch
        wanted = self._wanted()
        batches = iter(lambda: list(islice(wanted, step)), [])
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
        for index in range(self.cases):
            if self.stress.has_one_size and len(self.slow) == len(set(self.stress.families)):
                return
            if not self._is_left(index):
                yield index

    def _is_left(self, index: int) -> bool:
        return bool(self.slow) and self.stress.plan(index)[:3] in self.slow

    def _record(self, index: int, trial: Trial) -> None:
        self.reached = index + 1
        if trial.verdict.code == AC:
            self.passed += 1
            self.uncompared += not trial.compared
        elif is_only_slow(self.stress.case(index)[1], trial):
            self.slow[self.stress.plan(index)[:3]] = index
        else:
            self.failure = index, trial
        peak = self.peaks.setdefault(trial.family, Peak())
        peak.seconds, peak.memory = max(peak.seconds, trial.seconds), max(peak.memory, trial.memory)
        peak.timed_out |= trial.verdict.code == TLE
