"""A template has no judge. These are the cases that every one promises to solve, and the others."""

from __future__ import annotations

from collections import deque
from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from mcmf_cli import solvers
from mcmf_cli.cases.draft import Dice
from mcmf_cli.cases.generate import generate
from mcmf_cli.formats import FORMATS
from mcmf_cli.formats import rules as names
from mcmf_cli.formats.rules import BILLION, Rules
from mcmf_cli.model import OPTIMAL, Problem, column, zeros
from mcmf_cli.trials.search import Search
from mcmf_cli.trials.stress import MEDIUM, Stress
from mcmf_cli.trials.subjects import Trial
from mcmf_cli.verdicts import AC, MLE, RE, TLE, Verdict

_FEATURES = (
    names.PARALLEL_ARCS,
    names.OPPOSITE_ARCS,
    names.SELF_LOOPS,
    names.ZERO_CAPACITIES,
    names.NEGATIVE_COSTS,
    names.NEGATIVE_CYCLES,
)
PROMISED = Rules((2, MEDIUM), (1, 5 * MEDIUM), (0, 20), (0, 20), (1, 1000), _FEATURES)
FAMILIES = ("tiny", "undo", "random", "k-paths", "degenerate", "torus", "grid", "transport")
WIDE_ARCS, ZADEH = "capacities of 10^9", "Zadeh's network"
ROW_CASES = 40
ROW_SECONDS = 2.0  # for the search, and again for shrinking
ZADEH_SECONDS = 2.0
ZADEH_LEVELS = range(8, 25, 4)
RIGHT, WRONG, HANGS, REFUSES = "right", "wrong", "hangs", "refuses"


def _allowing(*features: str) -> Rules:
    cost = (-20, 20) if names.NEGATIVE_COSTS in features else PROMISED.cost
    return replace(PROMISED, banned=tuple(x for x in _FEATURES if x not in features), cost=cost)


ROWS = {
    **{feature: _allowing(feature) for feature in _FEATURES[:-1]},
    names.NEGATIVE_CYCLES: _allowing(names.NEGATIVE_COSTS, names.NEGATIVE_CYCLES),
    "totals past 2^31": replace(PROMISED, bound=(0, 10**5), cost=(0, 10**5), supply=(1, 10**7)),
    WIDE_ARCS: replace(PROMISED, bound=(0, BILLION)),
}


class Row(NamedTuple):
    name: str
    outcome: str
    case: Problem | None = (
        None  # the smallest that shows it; or, for Zadeh's, the largest that is right
    )
    trial: Trial | None = None


@dataclass(frozen=True)
class TemplateStress(Stress):
    """Only small cases, in which some flow can pass if an amount is asked for."""

    row: str = ""  # of ROWS, or none for what is promised
    most: tuple[int, int] = (PROMISED.vertices[1], PROMISED.arcs[1])  # that its arrays hold
    hang: float = 1  # seconds that count as one while a case is shrunk

    @cached_property
    def rules(self) -> Rules:
        rules = ROWS.get(self.row, PROMISED)
        return replace(rules, vertices=(2, self.most[0]), arcs=(1, self.most[1]))

    @cached_property
    def families(self) -> tuple[str, ...]:
        return (*["negative-cycles"] * (self.row == names.NEGATIVE_CYCLES), *FAMILIES)

    @cached_property
    def large_families(self) -> tuple[str, ...]:
        return ()

    def impatient(self) -> Stress:
        return replace(self, subject=replace(self.subject, timeout=self.hang))

    def case(self, index: int) -> tuple[str, Problem]:
        """Wide arcs are what contestants write for no bound, so the flow itself stays small."""
        if self.row != WIDE_ARCS:
            return super().case(index)
        (family, problem), dice = replace(self, row="").case(index), Dice(self.seed, index)
        arcs = zip(problem.tail, problem.upper, strict=True)
        problem.upper = column(BILLION if tail and dice.one_in(2) else x for tail, x in arcs)
        return family, problem

    def trial(self, problem: Problem, family: str) -> Trial:
        """Templates differ in what they say where the amount cannot pass."""
        best = solvers.solve(problem, canonical=False)
        is_vast = self.row == WIDE_ARCS and max(best.value, best.cost) >= BILLION
        has_ends = len({*(problem.terminals or ())}) == 2 or any(problem.supply)
        if is_vast or best.status != OPTIMAL or not has_ends or not problem.m:
            return Trial(Verdict(AC), family=family)
        return super().trial(problem, family)

    def holds(self, n: int, m: int) -> bool:
        """Whether its arrays have room for this size: a path, and arcs that point back along it."""
        back = [(v, w, 0, 1, 9) for v in range(n) for w in range(v - 1)]
        rows = [*((v, v + 1, 0, 1, 1) for v in range(n - 1)), *back][: max(m, n - 1)]
        problem = Problem.from_rows([0] * n, rows, (0, n - 1))
        if self.format_name == "cses":
            problem.supply[0], problem.supply[-1], problem.terminals = 1, -1, None
        return self.trial(problem, "").verdict.code == AC


def profile(stress: TemplateStress, without: Collection[str], jobs: int) -> list[Row]:
    """What it can bear, beyond what it promises."""
    return [*(_row(stress, name, jobs) for name in ROWS if name not in without), _zadeh(stress)]


def _row(stress: TemplateStress, name: str, jobs: int) -> Row:
    stress = replace(stress, row=name)
    search = Search(stress, ROW_CASES, ROW_SECONDS)
    deque(search.run(jobs), 0)
    if search.failure is None:
        return Row(name, RIGHT)
    small, trial, _ = stress.shrink(*search.failure, ROW_SECONDS)
    return Row(name, _outcome(trial), small, trial)


def _outcome(trial: Trial) -> str:
    """To refuse is to stop on purpose, by an assertion or an exception of its own."""
    if trial.verdict.code in (TLE, MLE):
        return HANGS
    words = (b"assert", b"    raise ", b"terminate called")
    is_meant = (
        any(word in trial.errors.lower() for word in words) and b"bad_alloc" not in trial.errors
    )
    return REFUSES if trial.verdict.code == RE and is_meant else WRONG


def _zadeh(stress: TemplateStress) -> Row:
    """Each level doubles the paths. A total that is too large for it is another row's matter."""
    seconds = max(stress.subject.timeout, ZADEH_SECONDS)
    stress = replace(stress, subject=replace(stress.subject, timeout=seconds))
    rules = Rules((2, 100), (1, 1000), (0, BILLION), (0, BILLION), (1, BILLION))
    largest = None
    for levels in ZADEH_LEVELS:
        n, m = 2 * levels + 2, (levels + 1) ** 2
        problem = generate("anti-ssp", FORMATS["yosupo"], 0, n, m, rules)
        if stress.format_name != "cses":
            problem = Problem(zeros(n), problem.columns(), (0, n - 1))
        trial = stress.trial(problem, "")
        if trial.verdict.code == TLE:
            return Row(ZADEH, HANGS, problem, trial)
        if trial.verdict.code != AC and not stress.holds(n, m):
            break
        if trial.verdict.code != AC and solvers.solve(problem).cost < BILLION:
            return Row(ZADEH, _outcome(trial), problem, trial)
        if trial.verdict.code == AC:
            largest = problem
    return Row(ZADEH, RIGHT, largest)
