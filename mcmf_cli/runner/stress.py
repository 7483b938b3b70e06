"""The cases of a stress run, each fixed by its seed and index, and the verdict on each."""

from __future__ import annotations

import copy
from dataclasses import replace
from math import isqrt
from typing import NamedTuple

from mcmf_cli.cases.draft import Dice, clip
from mcmf_cli.cases.generate import generate
from mcmf_cli.cases.shrink import Shrinker
from mcmf_cli.formats import FORMATS
from mcmf_cli.formats.base import MATRIX, Format
from mcmf_cli.judge.checker import AC, TLE, Checker
from mcmf_cli.model import Problem
from mcmf_cli.runner.subjects import Subject, Trial

PROBE_SECONDS = 1.0  # while a hang is shrunk, this long counts as one
SSP_SURVIVES = 16  # vertices of `anti-ssp`
FAVOURED = ("tiny", "extreme", "tiny", "random", "tiny", "extreme", "degenerate")  # more turns
WARM_UP = 100  # cases before the first large one: a small failure is far quicker to shrink
OPENING = 500  # cases, in which the judge's limits come round more often


class Stress(NamedTuple):
    subject: Subject
    reference: str
    format_name: str
    families: tuple[str, ...]
    seed: int
    nodes: int | None = None
    arcs: int | None = None

    @property
    def format(self) -> Format:
        return FORMATS[self.format_name]

    def case(self, index: int) -> tuple[str, Problem]:
        """Mostly small, with numbers of several magnitudes; each family in turn at the limits."""
        dice = Dice("case", self.seed, index)
        limits = self.format.limits
        period = 25 if index < OPENING else 200
        at_limits = index >= WARM_UP and index % period == period - 1
        turns = [*self.families, *(each for each in FAVOURED if each in self.families)]
        family = turns[index % len(turns)]
        if at_limits:
            family = self.families[((index - WARM_UP) // period + 1) % len(self.families)]
            n, m = limits.vertices[1], limits.arcs[1]
        else:
            medium = index >= WARM_UP // 3 and dice.one_in(2 if family == "extreme" else 16)
            most = 24 if medium else 3 + min(index // 25, 3)
            n = dice.between(0 if family == "tiny" else 2, most)
            m = dice.between(0 if family == "tiny" else n - 1, (5 if medium else 2) * n + 1)
            n, m = clip(n, limits.vertices), clip(m if n else 0, limits.arcs)
        if family == "random" and not at_limits:
            limits, most = copy.copy(limits), dice.pick([10, 1000, 10**6, 2**63])
            limits.bound = (max(limits.bound[0], -most), min(limits.bound[1], most))
            limits.cost = (max(limits.cost[0], -most), min(limits.cost[1], most))
        n = min(n, isqrt(limits.arcs[1])) if self.format.kind == MATRIX else n
        size = (n, m) if self.nodes is self.arcs is None else (self.nodes, self.arcs)
        return family, generate(family, self.format, (self.seed, index), *size, limits)

    def run(self, indices: range) -> list[Trial]:
        """The trials of these cases, up to the first failure."""
        trials = []
        for index in indices:
            family, problem = self.case(index)
            trials.append(self.trial(problem, family))
            if trials[-1].verdict.code != AC:
                break
        return trials

    def trial(self, problem: Problem, family: str) -> Trial:
        hopeless = family == "anti-ssp" and self.reference == "ssp" and problem.n > SSP_SURVIVES
        checker = Checker(problem, self.format)
        return self.subject.trial(checker, None if hopeless else self.reference)

    def expected(self, problem: Problem) -> bytes:
        checker = Checker(problem, self.format)
        return checker.write(self.subject.expected(checker, self.reference))

    def shrink(self, index: int, failure: Trial, seconds: float) -> tuple[Problem, Trial, bool]:
        """The smallest case found with this verdict, its trial, and whether time ran out."""
        family, original = self.case(index)
        probe, last = self, failure
        if failure.verdict.code == TLE:
            patience = min(self.subject.timeout, PROBE_SECONDS)
            probe = self._replace(subject=replace(self.subject, timeout=patience))

        def fails(problem: Problem) -> bool:
            nonlocal last
            trial = probe.trial(problem, family)
            if trial.verdict.code == failure.verdict.code:
                last = trial
            return last is trial

        shrinker = Shrinker(original, self.format, fails, seconds)
        small = shrinker.shrink()
        if probe.subject != self.subject and small is not original:
            last = self.trial(small, family)
            if last.verdict.code != TLE:  # it was only slow
                return original, failure, shrinker.out_of_time
        return small, last, shrinker.out_of_time
