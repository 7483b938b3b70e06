"""A template has no judge. These are the cases that every one promises to solve, and the others."""

from __future__ import annotations

from collections import deque
from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property, partial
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
from mcmf_cli.trials.workers import in_order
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
LONGEST = (names.NEGATIVE_CYCLES, ZADEH)  # begun first, as they usually wait for a time-out
ROW_CASES = 40
ROW_SECONDS = 3.0
ROW_SHRINK_SECONDS = 0.7
ZADEH_LEVELS = range(8, 25, 2)
DIVISORS = [10**power for power in range(7, 0, -1)]  # of the capacities, for smaller sizes
# Slow code that times out needs about a tenth of that time at the next smaller size. A third of
# that leaves room for noise.
SLOW_SHARE = 1 / 30
MOST_TOTAL = 2**30  # where 10^9 units pass: some code counts each arc's cost twice
RIGHT, WRONG, SLOW, HANGS, REFUSES = "right", "wrong", "slow", "hangs", "refuses"


def _allowing(*features: str) -> Rules:
    cost = (-20, 20) if names.NEGATIVE_COSTS in features else PROMISED.cost
    return replace(PROMISED, banned=tuple(x for x in _FEATURES if x not in features), cost=cost)


ROWS = {
    **{feature: _allowing(feature) for feature in _FEATURES[:-1]},
    names.NEGATIVE_CYCLES: _allowing(names.NEGATIVE_COSTS, names.NEGATIVE_CYCLES),
    "totals past 2^31": replace(PROMISED, bound=(0, 10**5), cost=(0, 10**5), supply=(1, 10**7)),
    WIDE_ARCS: replace(PROMISED, bound=(0, BILLION), supply=(1, BILLION)),
}


class Row(NamedTuple):
    name: str
    outcome: str
    case: Problem | None = None  # a small one that fails; for Zadeh's, else the largest


@dataclass(frozen=True)
class TemplateStress(Stress):
    """Only small cases, in which some flow can pass if an amount is asked for."""

    row: str = ""  # of ROWS, or none for what is promised
    most: tuple[int, int] = (PROMISED.vertices[1], PROMISED.arcs[1])  # that its arrays hold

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

    def case(self, index: int) -> tuple[str, Problem]:
        if self.row != WIDE_ARCS:
            return super().case(index)
        family, problem = replace(self, row="").case(index)
        if index % 2 == 0:
            return family, _with_wide_path(problem)
        # Contestants write 10^9 for no bound, where the flow itself stays small.
        dice, arcs = Dice(self.seed, index), zip(problem.tail, problem.upper, strict=True)
        problem.upper = column(BILLION if tail and dice.one_in(2) else x for tail, x in arcs)
        return family, problem

    def trial(self, problem: Problem, family: str) -> Trial:
        """Templates differ in what they say where the amount cannot pass."""
        best = solvers.solve(problem, canonical=False)
        is_vast = self.row == WIDE_ARCS and (best.value > BILLION or best.cost > MOST_TOTAL)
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

    def took_long(self, trial: Trial) -> bool:
        return trial.seconds - self.start_up >= SLOW_SHARE * self.subject.timeout


def _with_wide_path(problem: Problem) -> Problem:
    """Exactly 10^9 units pass, nearly all on one cheap arc, so that the total fits 32 bits."""
    sink = problem.n - 1
    rows = [row for row in problem.rows() if {*row[:2]} != {0, sink}]
    rest = solvers.solve(Problem.from_rows([0] * problem.n, rows, (0, sink)), canonical=False).value
    supply = [0] * problem.n if problem.terminals else [BILLION, *[0] * (sink - 1), -BILLION]
    return Problem.from_rows(supply, [*rows, (0, sink, 0, BILLION - rest, 1)], problem.terminals)


def rows_of(stress: TemplateStress, without: Collection[str], jobs: int) -> list[Row]:
    """How the code does on each feature that it does not promise."""
    wanted = [name for name in (*ROWS, ZADEH) if name not in without]
    queue = sorted(wanted, key=lambda name: name not in LONGEST)
    rows = list(in_order(partial(_row, stress), queue, jobs))
    return sorted(rows, key=lambda row: wanted.index(row.name))


def _row(stress: TemplateStress, name: str) -> Row:
    if name == ZADEH:
        return _zadeh(stress)
    stress = replace(stress, row=name)
    search = Search(stress, ROW_CASES, ROW_SECONDS)
    deque(search.run(1), 0)
    if search.failure is None:
        return Row(name, RIGHT)
    failure = search.failure
    if failure.code == TLE and _is_slow(stress, failure.original):
        return Row(name, SLOW, failure.original)
    failure.shrink(ROW_SHRINK_SECONDS)
    return Row(name, _outcome(failure.smallest.trial), failure.smallest.problem)


def _is_slow(stress: TemplateStress, problem: Problem) -> bool:
    """Whether its time grows with the capacities. A hang is quick until it never ends."""
    for divisor in (each for each in DIVISORS if max(problem.upper) > each * PROMISED.bound[1]):
        rows = [(s, t, 0, -(-upper // divisor), cost) for s, t, _, upper, cost in problem.rows()]
        amount = problem.supply[0] // divisor
        supply = [amount, *[0] * (problem.n - 2), -amount]
        trial = stress.trial(Problem.from_rows(supply, rows, problem.terminals), "")
        if trial.verdict.code != AC or stress.took_long(trial):
            return trial.verdict.code == AC
    return False


def _outcome(trial: Trial) -> str:
    """To refuse is to stop on purpose, by an assertion or an exception of its own."""
    if trial.verdict.code in (TLE, MLE):
        return HANGS
    words = (b"assert", b"    raise ", b"terminate called")
    is_meant = (
        any(word in trial.errors.lower() for word in words) and b"bad_alloc" not in trial.errors
    )
    return REFUSES if trial.verdict.code == RE and is_meant else WRONG


def _zadeh_network(stress: TemplateStress, levels: int) -> Problem:
    """Each level doubles the paths."""
    rules = Rules((2, 100), (1, 1000), (0, BILLION), (0, BILLION), (1, BILLION))
    n, m = 2 * levels + 2, (levels + 1) ** 2
    problem = generate("anti-ssp", FORMATS["yosupo"], 0, n, m, rules)
    if stress.format_name == "cses":
        return problem
    return Problem(zeros(n), problem.columns(), (0, n - 1))


def _zadeh(stress: TemplateStress) -> Row:
    """A total that is too large for the code is another row's matter."""
    largest, outcome = None, HANGS
    for levels in ZADEH_LEVELS:
        problem = _zadeh_network(stress, levels)
        trial = stress.trial(problem, "")
        if trial.verdict.code == TLE:
            # This size may be only just over the limit, and pass when the user runs it again.
            larger = _zadeh_network(stress, levels + ZADEH_LEVELS.step)
            is_late_too = stress.trial(larger, "").verdict.code == TLE
            return Row(ZADEH, outcome, larger if is_late_too else problem)
        if trial.verdict.code != AC and not stress.holds(problem.n, problem.m):
            break
        if trial.verdict.code != AC and solvers.solve(problem).cost < BILLION:
            return Row(ZADEH, _outcome(trial), problem)
        if trial.verdict.code == AC:
            largest, outcome = problem, SLOW if stress.took_long(trial) else HANGS
    return Row(ZADEH, RIGHT, largest)
