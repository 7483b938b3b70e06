"""The cases of a stress run, each fixed by its seed and index, and the verdict on each."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property, reduce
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
from mcmf_cli.model import Problem, zeros
from mcmf_cli.trials.probe import FIRST_PATIENCE, patience, plain_trial
from mcmf_cli.trials.subjects import Subject, Trial
from mcmf_cli.verdicts import AC, TLE

SSP_SURVIVES = 16  # vertices of `anti-ssp`
# They have two cases in three. The mix is tuned on benchmarks/bugs.py.
FAVOURED = ("tiny", "undo", "random", "k-paths", "extreme", "undo", "degenerate", "torus")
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


def _small_size(family: str, index: int, dice: Dice) -> tuple[int, int]:
    """Most bugs need several paths that compete, and shrinking makes the case small afterwards."""
    if family == "tiny":
        n = dice.between(0, 4)
        return n, dice.between(0, 2 * n + 1)
    n = dice.between(4, 9) if index < 5 or dice.one_in(3) else dice.between(10, MEDIUM)
    return n, dice.between(2 * n, 5 * n)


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
    hard: bool = False
    twins: tuple[str, ...] = ()  # other formats, for which each case must be the same problem
    hang: float | None = (
        None  # the seconds that only a small case's hang takes, once they are known
    )

    @property
    def format(self) -> Format:
        return FORMATS[self.format_name]

    @property
    def judges(self) -> str:
        return " and ".join([self.format_name, *self.twins])

    @cached_property
    def rules(self) -> Rules:
        rules = reduce(Rules.shared_with, (RULES[x] for x in (self.format_name, *self.twins)))
        least, most = rules.vertices
        return replace(rules, vertices=(least, most - self._is_padded)).without(self.without)

    @property
    def _is_padded(self) -> bool:
        """Vertices from 1, and a last one that is not used, do for a judge that counts from 0."""
        return any(FORMATS[name].first_vertex != self.format.first_vertex for name in self.twins)

    def checker(self, problem: Problem) -> Checker:
        """For the problem as it is written."""
        if self._is_padded:
            problem = Problem(zeros(problem.n + 1), problem.columns(), problem.terminals)
        return Checker(problem, self.format)

    def text(self, problem: Problem) -> bytes:
        return b"".join(self.format.write_problem(self.checker(problem).problem))

    @cached_property
    def families(self) -> tuple[str, ...]:
        fitting = (each for each in FAMILIES if not unfit(each, self.format, self.rules))
        return self.chosen or tuple(fitting)

    @cached_property
    def large_families(self) -> tuple[str, ...]:
        """Those that come at the judge's limits."""
        if self.chosen or self.hard:
            return self.families
        if self.rules.random_data:
            return ("uniform",)
        return tuple(each for each in self.families if each not in self.rules.hard)

    @property
    def has_one_size(self) -> bool:
        return self.nodes is not None or self.arcs is not None

    def plan(self, index: int) -> Plan:
        """Mostly small, with numbers of several magnitudes; each family in turn at the limits."""
        dice, rules = Dice("case", self.seed, index), self.rules
        if large := self.large_family(index):
            family, n, m = large, rules.vertices[1], rules.arcs[1]
        else:
            family = self._small_family(index)
            n, m = _small_size(family, index, dice)
            n, m = clip(n, rules.vertices), clip(m if n else 0, rules.arcs)
            if family == "random":
                rules = rules.up_to(dice.pick([10, 1000, 10**6, 2**63]))
        if self.has_one_size:
            return Plan(family, self.nodes, self.arcs, rules)
        n = min(n, isqrt(rules.arcs[1])) if self.format.kind == MATRIX else n
        return Plan(family, n, m, rules)

    def _small_family(self, index: int) -> str:
        """The favoured families and all families take turns."""
        favoured = [each for each in FAVOURED if each in self.families]
        if favoured and index % 3 != 2:
            return favoured[(index - index // 3) % len(favoured)]
        return self.families[index // 3 % len(self.families)]

    def large_family(self, index: int) -> str | None:
        """The family whose turn it is at the judge's limits, if this is such a case."""
        families = self.large_families
        if not families:
            return None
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
        trial = self.subject.trial(self.checker(problem), None if hopeless else self.reference)
        return trial._replace(family=family)

    def expected(self, problem: Problem) -> bytes:
        checker = self.checker(problem)
        return checker.write(self.subject.expected(checker, self.reference))

    @cached_property
    def impatient(self) -> Stress:
        """The same, with a time limit that only a small case's hang meets."""
        first = replace(self.subject, timeout=min(self.subject.timeout, FIRST_PATIENCE))
        hang = self.hang or patience([plain_trial(first, self.format_name)])
        seconds = min(self.subject.timeout, hang)
        return replace(self, subject=replace(self.subject, timeout=seconds), hang=hang)

    def shrink(self, index: int, failure: Trial, seconds: float) -> tuple[Problem, Trial, bool]:
        """The smallest case found with this verdict, its trial, and whether time ran out."""
        family, original = self.case(index)
        probe, last = self.impatient if failure.verdict.code == TLE else self, failure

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
