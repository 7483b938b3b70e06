"""The cases of a stress run, each fixed by its seed and index, and the verdict on each."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from math import inf, isqrt
from typing import NamedTuple

from mcmf_cli.cases.draft import Dice
from mcmf_cli.cases.families import FAMILIES
from mcmf_cli.cases.generate import generate, unfit
from mcmf_cli.formats import FORMATS
from mcmf_cli.formats.base import MATRIX, Format
from mcmf_cli.formats.rules import JUDGES_RANGES, RULES, Ranges, Rules, clip
from mcmf_cli.judge.checker import Checker
from mcmf_cli.model import Problem, zeros
from mcmf_cli.trials.probe import patience, plain_trial
from mcmf_cli.trials.subjects import Subject, Trial
from mcmf_cli.verdicts import AC, TLE

SSP_SURVIVES = 16  # vertices of `anti-ssp`
# They have two cases in three. The mix is tuned on benchmarks/bugs.py.
FAVOURED = ("tiny", "undo", "random", "k-paths", "extreme", "undo", "degenerate", "torus")
# After the warm-up, these have: a bug that they show is rare in any one case.
LATER_FAVOURED = ("near-tie", "avoided", "tiny", "near-tie", "extreme", "near-tie", "avoided")
WARM_UP = 100  # cases before the first large one: a small failure is far quicker to shrink
OPENING = 500  # cases, within which each family comes at the judge's limits
FEWEST_LARGE = 4  # cases in the opening
LATER_PERIOD = 200  # cases from one large case to the next, after the opening
LONG_TIE_ODDS = 16  # a long near tie can take a second in Python
MEDIUM = 24  # vertices


class Plan(NamedTuple):
    """A case before it is made. A size of None is the family's own."""

    family: str
    nodes: int | None
    arcs: int | None
    rules: Rules

    @property
    def is_small(self) -> bool:
        if self.nodes is None or self.arcs is None:
            return False
        return is_small(self.family, self.nodes, self.arcs)


def is_small(family: str, n: int, m: int) -> bool:
    """No right program is slow on a small case: there, a time-out is a hang.

    A matrix of the medium size has twice the vertices, but Zadeh's network of as many is hard.
    """
    most = MEDIUM if family == "anti-ssp" else 2 * MEDIUM
    return n <= most and m <= MEDIUM**2


def is_only_slow(problem: Problem, trial: Trial) -> bool:
    return trial.verdict.code == TLE and not is_small(trial.family, problem.n, problem.m)


def _small_size(family: str, index: int, dice: Dice) -> tuple[int, int]:
    """Most bugs need several paths that compete, and shrinking makes the case small afterwards."""
    if family == "tiny":
        n = dice.between(0, 4)
        return n, dice.between(0, 2 * n + 1)
    n = dice.between(4, 9) if index < 5 or dice.one_in(3) else dice.between(10, MEDIUM)
    return n, dice.between(2 * n, 5 * n)


def _near_tie_size(index: int, dice: Dice, rules: Rules) -> tuple[int, int]:
    """A cycle of any length that the judge allows, with a few short cuts."""
    is_long = index >= WARM_UP and not rules.random_data and dice.one_in(LONG_TIE_ODDS)
    n = dice.between(2 * MEDIUM, rules.vertices[1]) if is_long else dice.between(4, 2 * MEDIUM)
    return n, n + dice.pick([0, 1, 3, 8])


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
    ranges: Ranges = JUDGES_RANGES
    start_up: float = 0  # the CPU seconds of a plain case
    patience: float = inf  # seconds, after which a small case is suspected to hang

    @property
    def format(self) -> Format:
        return FORMATS[self.format_name]

    @property
    def judges(self) -> str:
        return " and ".join([self.format_name, *self.twins])

    @cached_property
    def rules(self) -> Rules:
        rules = reduce(Rules.shared_with, (RULES[x] for x in (self.format_name, *self.twins)))
        rules = rules.with_ranges(self.ranges)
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
        return self.subject.checker_for(Checker(problem, self.format))

    def admits(self, problem: Problem) -> bool:
        """Says whether a case may be tried, beyond what the rules say."""
        return True

    @property
    def batch(self) -> int:
        return 1 if self.has_one_size else self.subject.batch

    def text(self, problem: Problem) -> bytes:
        return self.checker(problem).text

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
            if family == "near-tie":
                n, m = _near_tie_size(index, dice, rules)
            n, m = clip(n, rules.vertices), clip(m if n else 0, rules.arcs)
            if family == "random":
                rules = rules.up_to(dice.pick([10, 1000, 10**6, 2**63]))
        if self.has_one_size:
            return Plan(family, self.nodes, self.arcs, rules)
        n = min(n, isqrt(rules.arcs[1])) if self.format.kind == MATRIX else n
        return Plan(family, n, m, rules)

    def _small_family(self, index: int) -> str:
        """The favoured families and all families take turns."""
        turns = FAVOURED if index < WARM_UP else LATER_FAVOURED
        favoured = [each for each in turns if each in self.families]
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
            stress = self.for_small_cases if is_small(family, problem.n, problem.m) else self
            trial = stress.trial(problem, family)
            trials.append((index, trial))
            if trial.verdict.code != AC and not is_only_slow(problem, trial):
                break
        return trials

    def trial(self, problem: Problem, family: str) -> Trial:
        hopeless = family == "anti-ssp" and self.reference == "ssp" and problem.n > SSP_SURVIVES
        trial = self.subject.trial(self.checker(problem), None if hopeless else self.reference)
        return trial._replace(family=family, limit=self.subject.timeout)

    def expected(self, problem: Problem) -> bytes:
        checker = self.checker(problem)
        return checker.write(self.subject.expected(checker, self.reference))

    def timed(self) -> Stress:
        """The same, once a plain case has shown how long a small one may take."""
        first = plain_trial(self.within(self.subject.first_patience).subject, self.format_name)
        start_up = 0 if first.verdict.code == TLE else first.seconds
        return replace(self, start_up=start_up, patience=patience([first]))

    def within(self, seconds: float) -> Stress:
        """The same cases, with a time limit of at most this."""
        timeout = min(self.subject.timeout, seconds)
        return replace(self, subject=replace(self.subject, timeout=timeout))

    @cached_property
    def for_small_cases(self) -> Stress:
        return self.within(self.patience)
