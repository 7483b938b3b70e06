"""Runs the rows of the table. Counts bound them, so that a busy machine changes none."""

from __future__ import annotations

from collections import deque
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from mcmf_cli.formats.rules import BILLION, NEGATIVE_CYCLES
from mcmf_cli.model import Problem
from mcmf_cli.programs.languages import PYTHON
from mcmf_cli.templates.check.cases import Row, RowCases
from mcmf_cli.templates.check.driver import FLOWS, Driver
from mcmf_cli.templates.check.rows import OTHER_ROWS, PROMISES, RUNG_CASES, SPEED_ROWS
from mcmf_cli.trials.failure import Failure
from mcmf_cli.trials.search import Search
from mcmf_cli.trials.stress import Stress
from mcmf_cli.trials.subjects import Trial
from mcmf_cli.trials.workers import in_order
from mcmf_cli.verdicts import AC, MLE, RE, TLE

BATCH = 20  # cases; a Python driver answers them in one run, as it takes long to start
SHRINKING_RUNS, PYTHON_SHRINKING_RUNS = 120, 40  # for a row's example
PYTHON_VERTICES = 200  # beyond that, Dijkstra's algorithm is slow on `anti-spfa` too
# Slow code that times out needs about a tenth of that time on the rung below. A third of that
# leaves room for noise.
SLOW_SHARE = 1 / 30
RIGHT, WRONG, SLOW, HANGS, REFUSES = "right", "wrong", "slow", "hangs", "refuses"
UNTESTED = "too large"  # for its arrays


class Exam(NamedTuple):
    """A driver, and the cases of one row."""

    driver: Driver
    cases: RowCases
    start_up: float = 0  # the CPU seconds of an easy case

    @property
    def stress(self) -> Stress:
        return Stress(self.driver, self.cases, batch=BATCH, start_up=self.start_up)

    @property
    def is_python(self) -> bool:
        return self.driver.program.language is PYTHON

    def of_row(self, row: Row, features: frozenset[str]) -> Exam:
        return self._replace(cases=replace(self.cases, row=row, features=features))

    def trial(self, problem: Problem) -> Trial:
        return self.stress.trial(problem, "")

    def holds(self, n: int, m: int) -> bool:
        """Says whether its arrays have room for this size: a path, and arcs back along it."""
        back = [(v, w, 0, 1, 9) for v in range(n) for w in range(v - 1)]
        rows = [*((v, v + 1, 0, 1, 1) for v in range(n - 1)), *back][: max(m, n - 1)]
        return self.trial(self.cases.at_most(Problem.from_rows([0] * n, rows))).verdict.code == AC


class Outcome(NamedTuple):
    exam: Exam
    word: str
    case: Problem | None = None  # a small one that fails; in a row of speed, else the largest
    failure: Failure | None = None

    @property
    def name(self) -> str:
        return self.exam.cases.row.name


def promised_rows(plain: Exam, without: Collection[str]) -> list[Outcome]:
    """Tests what the driver offers. A feature that is right stays in the cases of later rows."""
    outcomes: list[Outcome] = []
    for row in PROMISES:
        if row.name in plain.driver.offers.promises and row.name not in without:
            outcomes.append(_outcome(plain.of_row(row, _kept(outcomes) | {row.name})))
    return outcomes


def other_rows(
    plain: Exam, promised: Sequence[Outcome], without: Collection[str], jobs: int
) -> list[Outcome]:
    """Tests what the code does not promise. The rows that often wait for a time-out begin first."""
    kept = _kept(promised)
    rows = [x for x in (*OTHER_ROWS, *SPEED_ROWS) if x.name not in without and kept >= {*x.needs}]
    queue = sorted(rows, key=lambda row: row not in SPEED_ROWS and row.name != NEGATIVE_CYCLES)
    exams = [plain.of_row(row, _features_for(row, plain, kept)) for row in queue]
    outcomes = {each.name: each for each in in_order(_outcome, exams, jobs)}
    return [outcomes[row.name] for row in rows]


def _features_for(row: Row, plain: Exam, kept: frozenset[str]) -> frozenset[str]:
    """Code from a source to a sink gets no more than a check of its flows, unless a row needs more.

    A ladder does without that too, because a case with flows states its amount.
    """
    if row.needs or not plain.driver.offers.has_terminals:
        return kept
    return frozenset() if row.rungs else kept & {FLOWS}


def _kept(outcomes: Sequence[Outcome]) -> frozenset[str]:
    return frozenset(each.name for each in outcomes if each.word == RIGHT)


def _outcome(exam: Exam) -> Outcome:
    row = exam.cases.row
    if row in SPEED_ROWS:
        return _speed(exam)
    search = Search(exam.stress, row.count, None)
    deque(search.run(1), 0)
    if (failure := search.failure) is None:
        return Outcome(exam, RIGHT)
    if not row.rungs:  # a smaller case would leave its rung, and may show another bug
        failure.shrink_in(PYTHON_SHRINKING_RUNS if exam.is_python else SHRINKING_RUNS)
    below = failure.index - RUNG_CASES if row.rungs else -1
    problem, trial = failure.smallest
    return Outcome(exam, _word(exam, trial, below), problem, failure)


def _speed(exam: Exam) -> Outcome:
    """A total or a size that is too large for the code is another row's matter.

    The example of a time-out is the largest case, as the first one may end when it is run again.
    """
    most = PYTHON_VERTICES if exam.is_python else max(exam.cases.row.rungs)
    problems = [exam.cases.case(k).problem for k, n in enumerate(exam.cases.row.rungs) if n <= most]
    outcome = Outcome(exam, UNTESTED)
    for index, problem in enumerate(problems):
        trial = exam.trial(problem)
        if trial.verdict.code == AC:
            outcome = Outcome(exam, RIGHT, problem)
        elif not exam.holds(problem.n, problem.m):
            break
        elif trial.verdict.code == TLE:
            largest = next((x for x in reversed(problems) if exam.holds(x.n, x.m)), problem)
            return Outcome(exam, _word(exam, trial, index - 1), largest)
        elif exam.cases.checker(problem).best.cost < BILLION:
            return Outcome(exam, _word(exam, trial, -1), problem)
    return outcome


def _word(exam: Exam, trial: Trial, below: int) -> str:
    """Says how a case failed. `below` is the index of a case on the rung below, if there is one.

    A hang is quick until it never ends. To refuse is to stop on purpose, by an assertion or an
    exception of its own.
    """
    if trial.verdict.code == TLE and below >= 0:
        seconds = exam.trial(exam.cases.case(below).problem).seconds - exam.start_up
        return SLOW if seconds >= SLOW_SHARE * exam.driver.timeout else HANGS
    if trial.verdict.code in (TLE, MLE):
        return HANGS
    words = (b"assert", b"    raise ", b"terminate called")
    is_meant = (
        any(word in trial.errors.lower() for word in words) and b"bad_alloc" not in trial.errors
    )
    return REFUSES if trial.verdict.code == RE and is_meant else WRONG
