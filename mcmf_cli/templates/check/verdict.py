"""Tries a driver on the plain cases and on what it promises, and other guesses if it fails."""

from __future__ import annotations

import tempfile
from collections import deque
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from mcmf_cli.errors import CompileError
from mcmf_cli.model import Problem
from mcmf_cli.programs.processes import spare_memory
from mcmf_cli.programs.program import Program, prepare
from mcmf_cli.templates.check import shapes
from mcmf_cli.templates.check.cases import RowCases
from mcmf_cli.templates.check.confirm import EASY, Explorer
from mcmf_cli.templates.check.driver import FLOWS, POTENTIALS, Driver, Offers, offers_of
from mcmf_cli.templates.check.outcomes import Exam, Outcome, promised_rows
from mcmf_cli.templates.check.rows import PLAIN
from mcmf_cli.templates.drivers.writer import Confirmed, Writer
from mcmf_cli.templates.guess.parts import Guess
from mcmf_cli.templates.habits import LOWER, VERTEX
from mcmf_cli.templates.parse.outline import Function
from mcmf_cli.trials.failure import Failure
from mcmf_cli.trials.search import Search
from mcmf_cli.trials.subjects import FIRST_SECONDS, Trial
from mcmf_cli.verdicts import AC

TIMEOUT = 0.5  # seconds, beyond MORE_PATHS
MORE_PATHS = 20  # times the easy case's: some code clears vast arrays for each path
MOST_DRIVERS = 3  # that are built and fail, before the code is blamed
SMALL = 8  # vertices, with twice the arcs, that any template has room for


class Finding(NamedTuple):
    exam: Exam
    search: Search  # of the plain cases
    rows: Sequence[Outcome] = ()  # the promised ones, unless a plain case failed

    @property
    def failures(self) -> list[Failure]:
        return list(filter(None, [self.search.failure, *(row.failure for row in self.rows)]))


@dataclass
class Examiner:
    seed: int
    cases: int | None
    seconds: float | None
    jobs: int
    sanitize: bool
    without: Collection[str] = ()

    def examine(self, explorer: Explorer) -> tuple[Confirmed, Finding] | None:
        """Gives None if no guess holds. A failure stands only if no other way to call it passes."""
        writer, guesses = explorer.writer, explorer.guesses
        failed: list[tuple[Confirmed, Finding]] = []
        for attempt in explorer.attempts():
            if failed and not _is_rival(guesses[attempt.number], failed[0][0].guess):
                continue
            if (confirmed := explorer.confirm(attempt)) is None:
                continue
            cases = [each.original for _, finding in failed for each in finding.failures[:1]]
            if not all(explorer.answers(attempt, confirmed.cost, case) for case in cases):
                continue
            if (finding := self._try(writer, confirmed, attempt.closing)) is None:
                continue
            # Another way to call the code reads its flows and potentials in the same way.
            broken = {row.name for row in finding.rows if row.failure}
            if not finding.search.failure and broken <= {FLOWS, POTENTIALS}:
                return confirmed, finding
            failed.append((confirmed, finding))
            if len(failed) == MOST_DRIVERS:
                break
        return failed[0] if failed else None

    def _try(self, writer: Writer, confirmed: Confirmed, closing: str | None) -> Finding | None:
        """Gives None unless the driver itself builds, and answers an easy case."""
        folder = Path(tempfile.mkdtemp(dir=writer.workshop))
        path = folder / f"driver{writer.suffix}"
        path.write_text(writer.driver(confirmed), encoding="utf-8", errors="surrogateescape")
        try:
            program = prepare(str(path), folder, self.sanitize, flags=writer.flags)
        except CompileError as error:
            writer.driver_error = error
            return None
        exam, easy = self._timed(program, offers_of(path)._replace(closing=closing))
        return self.test(exam) if easy.verdict.code == AC else None

    def first_trial(self, program: Program, offers: Offers) -> tuple[Exam, Trial]:
        """Gives a mended driver an easy case. One that uses no source may want a circulation."""
        may_circulate = (
            offers.has_terminals and "source" not in offers.uses and not offers.only_format
        )
        if may_circulate:
            for closing in shapes.closings("lower" in offers.uses):
                exam, easy = self._timed(program, offers._replace(closing=closing))
                if easy.verdict.code == AC:
                    return exam, easy
        return self._timed(program, offers)

    def _timed(self, program: Program, offers: Offers) -> tuple[Exam, Trial]:
        """Sets the time limit by an easy case, and also gives the trial of that."""
        driver = Driver(FIRST_SECONDS, program, None, spare_memory(), offers)
        cases = RowCases(PLAIN, offers, self.seed, (PLAIN.rules.vertices[1], PLAIN.rules.arcs[1]))
        easy = Exam(driver, cases).trial(cases.at_most(EASY[0]))
        driver = replace(driver, timeout=round(TIMEOUT + MORE_PATHS * easy.seconds, 1))
        return Exam(driver, cases, easy.seconds), easy

    def test(self, exam: Exam) -> Finding:
        while True:
            search = Search(exam.stress, self.cases or PLAIN.count, self.seconds)
            deque(search.run(self.jobs), 0)
            if search.failure is None:
                return Finding(exam, search, promised_rows(exam, self.without))
            if (most := _room(exam, search.failure.original)) == exam.cases.most:
                return Finding(exam, search)
            exam = exam._replace(cases=replace(exam.cases, most=most))


def _is_rival(guess: Guess, first: Guess) -> bool:
    """It must call the same solver, and leave out nothing that the first guess tests."""
    is_same = guess.calls.solve.function is first.calls.solve.function
    has_bounds = LOWER in guess.roles or LOWER not in first.roles
    has_supplies = guess.has_supplies >= first.has_supplies
    return is_same and has_bounds and has_supplies and _suppliers(guess) >= _suppliers(first)


def _suppliers(guess: Guess) -> set[Function]:
    return {step.function for step in guess.steps if VERTEX in step.roles}


def _room(exam: Exam, failed: Problem) -> tuple[int, int]:
    """Gives the most vertices and arcs to try: fewer, if a plain case of that size fails too."""
    vertices, arcs = exam.cases.most
    n, m = failed.n, failed.m
    if (n <= SMALL and m <= 2 * SMALL) or exam.holds(n, m):
        return vertices, arcs
    if exam.holds(n, n):
        return vertices, max(2 * SMALL, 2 * m // 3)
    return max(SMALL, 2 * n // 3), arcs
