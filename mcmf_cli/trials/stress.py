"""The cases of a stress run, each fixed by its seed and index, and the verdict on each."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from math import isqrt
from typing import NamedTuple

from mcmf_cli.cases.draft import Dice, clip
from mcmf_cli.cases.families import FAMILIES
from mcmf_cli.cases.generate import generate, unfit
from mcmf_cli.cases.shrink import Shrinker
from mcmf_cli.formats import FORMATS
from mcmf_cli.formats.base import MATRIX, Format
from mcmf_cli.formats.rules import RULES, Rules
from mcmf_cli.judge.checker import Checker
from mcmf_cli.model import Problem
from mcmf_cli.trials.subjects import Subject, Trial
from mcmf_cli.verdicts import AC, TLE

PROBE_SECONDS = 1.0  # while a hang is shrunk, this long counts as one, beyond the start-up
SSP_SURVIVES = 16  # vertices of `anti-ssp`
FAVOURED = ("tiny", "extreme", "tiny", "random", "tiny", "extreme", "degenerate")  # more turns
WARM_UP = 100  # cases before the first large one: a small failure is far quicker to shrink
OPENING = 500  # cases, within which each family comes at the judge's limits
FEWEST_LARGE = 4  # cases in the opening
LATER_PERIOD = 200  # cases from one large case to the next, after the opening
MEDIUM = 24  # vertices


class Plan(NamedTuple):
    """A case before it is made. A size of None is the family's own."""

    family: str
    nodes: int | None
    arcs: int | None
    rules: Rules


def is_only_slow(problem: Problem, trial: Trial) -> bool:
    """No right program is slow on a small case: there, a time-out is a hang.

    A matrix of the medium size has twice the vertices, but Zadeh's network of as many is hard.
    """
    most = MEDIUM if trial.family == "anti-ssp" else 2 * MEDIUM
    return trial.verdict.code == TLE and (problem.n > most or problem.m > MEDIUM**2)


@dataclass(frozen=True)
class Stress:
    subject: Subject
    reference: str
    format_name: str
    chosen: tuple[str, ...]  # families; none means the usual mix
    seed: int
    nodes: int | None = None
    arcs: int | None = None
    without: tuple[str, ...] = ()

    @property
    def format(self) -> Format:
        return FORMATS[self.format_name]

    @cached_property
    def rules(self) -> Rules:
        return RULES[self.format_name].without(self.without)

    @cached_property
    def families(self) -> tuple[str, ...]:
        fitting = (each for each in FAMILIES if not unfit(each, self.format, self.rules))
        return self.chosen or tuple(fitting)

    @property
    def has_one_size(self) -> bool:
        return self.nodes is not None or self.arcs is not None

    def plan(self, index: int) -> Plan:
        """Mostly small, with numbers of several magnitudes; each family in turn at the limits."""
        dice, rules = Dice("case", self.seed, index), self.rules
        turns = [*self.families, *(each for each in FAVOURED if each in self.families)]
        family = turns[index % len(turns)]
        if large := self._large_family(index):
            family, n, m = large, rules.vertices[1], rules.arcs[1]
        else:
            medium = index >= WARM_UP // 3 and dice.one_in(2 if family == "extreme" else 16)
            most = MEDIUM if medium else 3 + min(index // 25, 3)
            n = dice.between(0 if family == "tiny" else 2, most)
            m = dice.between(0 if family == "tiny" else n - 1, (5 if medium else 2) * n + 1)
            n, m = clip(n, rules.vertices), clip(m if n else 0, rules.arcs)
            if family == "random":
                rules = rules.up_to(dice.pick([10, 1000, 10**6, 2**63]))
        if self.has_one_size:
            return Plan(family, self.nodes, self.arcs, rules)
        n = min(n, isqrt(rules.arcs[1])) if self.format.kind == MATRIX else n
        return Plan(family, n, m, rules)

    def _large_family(self, index: int) -> str | None:
        """The family whose turn it is at the judge's limits, if this is such a case."""
        families = ("uniform",) if self.rules.random_data and not self.chosen else self.families
        period = (OPENING - WARM_UP) // max(len(families), FEWEST_LARGE)
        turn, rest = divmod(index - WARM_UP, period if index < OPENING else LATER_PERIOD)
        return families[(turn + 1) % len(families)] if turn >= 0 and rest == 0 else None

    def case(self, index: int) -> tuple[str, Problem]:
        family, nodes, arcs, rules = self.plan(index)
        return family, generate(family, self.format, (self.seed, index), nodes, arcs, rules)

    def run(self, indices: Iterable[int]) -> list[tuple[int, Trial]]:
        """The trials of these cases, up to the first that is wrong or hangs."""
        trials = []
        for index in indices:
            family, problem = self.case(index)
            trial = self.trial(problem, family)
            trials.append((index, trial))
            if trial.verdict.code != AC and not is_only_slow(problem, trial):
                break
        return trials

    def trial(self, problem: Problem, family: str) -> Trial:
        hopeless = family == "anti-ssp" and self.reference == "ssp" and problem.n > SSP_SURVIVES
        checker = Checker(problem, self.format)
        trial = self.subject.trial(checker, None if hopeless else self.reference)
        return trial._replace(family=family)

    def expected(self, problem: Problem) -> bytes:
        checker = Checker(problem, self.format)
        return checker.write(self.subject.expected(checker, self.reference))

    def shrink(
        self, index: int, failure: Trial, seconds: float, start_up: float = 0
    ) -> tuple[Problem, Trial, bool]:
        """The smallest case found with this verdict, its trial, and whether time ran out."""
        family, original = self.case(index)
        probe, last = self, failure
        if failure.verdict.code == TLE:
            patience = min(self.subject.timeout, PROBE_SECONDS + 2 * start_up)
            probe = replace(self, subject=replace(self.subject, timeout=patience))

        def fails(problem: Problem) -> bool:
            nonlocal last
            trial = probe.trial(problem, family)
            if trial.verdict.code == failure.verdict.code:
                last = trial
            return last is trial

        shrinker = Shrinker(original, self.format, fails, seconds, self.rules)
        small = shrinker.shrink()
        if probe.subject != self.subject and small is not original:
            last = self.trial(small, family)
            if last.verdict.code != TLE:  # it was only slow
                return original, failure, shrinker.out_of_time
        return small, last, shrinker.out_of_time
