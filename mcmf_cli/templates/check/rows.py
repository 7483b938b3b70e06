"""The rows of the table. Counts bound them, so that a busy machine changes none."""

from __future__ import annotations

from collections import deque
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from mcmf_cli.cases.generate import generate
from mcmf_cli.formats import FORMATS
from mcmf_cli.formats.rules import BILLION, LOWER_BOUNDS, NEGATIVE_CYCLES, Rules
from mcmf_cli.model import Problem
from mcmf_cli.templates.check.cases import NEGATIVE_BOUNDS, ROWS, SMALL, TemplateStress
from mcmf_cli.templates.check.driver import LIMIT, NEAR_TIES
from mcmf_cli.trials.failure import Failure
from mcmf_cli.trials.search import Search
from mcmf_cli.trials.subjects import Trial
from mcmf_cli.trials.workers import in_order
from mcmf_cli.verdicts import AC, MLE, RE, TLE

ZADEH = "Zadeh's network"
LONGEST = (NEGATIVE_CYCLES, ZADEH)  # begun first, as they usually wait for a time-out
ROW_CASES, PROMISED_CASES = 40, 60
NEAR_TIE_CASES = 160  # as few as 3 in 100 show a multiplier that is half of what it must be
# For a row's example, by the driver's suffix. Python takes ten times as long to start.
SHRINKING_RUNS = {".py": 40}
MOST_SHRINKING_RUNS = 120
# Each level doubles the paths. A method that follows them is far over the limit at 20, and far
# under it at 8. The smaller sizes are for code whose arrays or totals are small.
ZADEH_LEVELS = (24, 20, 8)
GROWING_LEVELS = range(8, 21, 2)
DIVISORS = [10**power for power in range(7, 0, -1)]  # of the capacities, for smaller sizes
# Slow code that times out needs about a tenth of that time at the next smaller size. A third of
# that leaves room for noise.
SLOW_SHARE = 1 / 30
RIGHT, WRONG, SLOW, HANGS, REFUSES = "right", "wrong", "slow", "hangs", "refuses"
UNTESTED = "too large"  # for its arrays


class Row(NamedTuple):
    stress: TemplateStress
    outcome: str
    case: Problem | None = None  # a small one that fails; for Zadeh's, else the largest
    failure: Failure | None = None

    @property
    def name(self) -> str:
        return self.stress.row


def promised_rows(plain: TemplateStress, without: Collection[str]) -> list[Row]:
    """Tests what the driver offers. A feature that is right stays in the cases of later rows."""
    rows: list[Row] = []
    for name in plain.subject.offers.promises:
        format_name = {NEAR_TIES: plain.format_name, LIMIT: "cses"}.get(name, "yosupo")
        stress = replace(plain, row=name, format_name=format_name, features=_kept(rows) | {name})
        if name not in without:
            rows.append(_row(stress))
    return rows


def other_rows(
    plain: TemplateStress, promised: Sequence[Row], without: Collection[str], jobs: int
) -> list[Row]:
    """Tests each feature that the code does not promise."""
    kept = _kept(promised)
    features = frozenset() if plain.subject.offers.has_terminals else kept
    wanted = [replace(plain, row=x, features=features) for x in (*ROWS, ZADEH) if x not in without]
    if LOWER_BOUNDS in kept:
        wanted.insert(0, replace(plain, row=NEGATIVE_BOUNDS, format_name="yosupo", features=kept))
    queue = sorted(wanted, key=lambda each: each.row not in LONGEST)
    rows = {row.name: row for row in in_order(_row, queue, jobs)}
    return [rows[each.row] for each in wanted]


def _kept(rows: Sequence[Row]) -> frozenset[str]:
    return frozenset(row.name for row in rows if row.outcome == RIGHT)


def _row(stress: TemplateStress) -> Row:
    if stress.row == ZADEH:
        return _zadeh(stress)
    cases = PROMISED_CASES if stress.row in stress.features else ROW_CASES
    search = Search(stress, NEAR_TIE_CASES if stress.row == NEAR_TIES else cases, None)
    deque(search.run(1), 0)
    if (failure := search.failure) is None:
        return Row(stress, RIGHT)
    if failure.code == TLE and _grows(stress, _narrower(stress, failure.original)):
        return Row(stress, SLOW, failure.original, failure)
    suffix = getattr(stress.subject.program.source, "suffix", "")
    failure.shrink_in(SHRINKING_RUNS.get(suffix, MOST_SHRINKING_RUNS))
    return Row(stress, _outcome(failure.smallest.trial), failure.smallest.problem, failure)


def _narrower(stress: TemplateStress, problem: Problem) -> Iterator[Problem]:
    """Gives the same graph with far smaller capacities, and then ever larger ones."""
    for divisor in (each for each in DIVISORS if max(problem.upper) > each * SMALL):
        rows = [(s, t, 0, -(-upper // divisor), cost) for s, t, _, upper, cost in problem.rows()]
        yield stress.at_most(Problem.from_rows(problem.supply, rows))


def _grows(stress: TemplateStress, problems: Iterable[Problem]) -> bool:
    """Says whether the time grows along these cases. A hang is quick until it never ends."""
    for problem in problems:
        trial = stress.trial(problem, "")
        took_long = trial.seconds - stress.start_up >= SLOW_SHARE * stress.subject.timeout
        if trial.verdict.code != AC or took_long:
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
    rules = Rules((2, 100), (1, 1000), (0, BILLION), (0, BILLION), (1, BILLION))
    n, m = 2 * levels + 2, (levels + 1) ** 2
    return stress.at_most(generate("anti-ssp", FORMATS["yosupo"], 0, n, m, rules))


def _zadeh(stress: TemplateStress) -> Row:
    """A total or a size that is too large for the code is another row's matter."""
    for levels in ZADEH_LEVELS:
        problem = _zadeh_network(stress, levels)
        trial = stress.trial(problem, "")
        if trial.verdict.code == AC:
            return Row(stress, RIGHT, problem)
        if trial.verdict.code == TLE:
            smaller = (_zadeh_network(stress, each) for each in GROWING_LEVELS)
            return Row(stress, SLOW if _grows(stress, smaller) else HANGS, problem)
        is_small = abs(stress.checker(problem).best.cost) < BILLION
        if is_small and stress.holds(problem.n, problem.m):
            return Row(stress, _outcome(trial), problem)
    return Row(stress, UNTESTED)
