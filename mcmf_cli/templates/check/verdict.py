"""Tries each proven guess's driver on what every template promises."""

from __future__ import annotations

import tempfile
from collections import deque
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from mcmf_cli.errors import CompileError
from mcmf_cli.programs.processes import spare_memory
from mcmf_cli.programs.program import prepare
from mcmf_cli.templates.check.confirm import confirmed_guesses
from mcmf_cli.templates.check.features import TemplateStress
from mcmf_cli.templates.drivers.writer import Confirmed, Writer
from mcmf_cli.templates.guess import guesses_of
from mcmf_cli.trials.probe import plain_trial
from mcmf_cli.trials.search import Search
from mcmf_cli.trials.subjects import FIRST_PATIENCE, UsersProgram
from mcmf_cli.verdicts import AC

CASES, SECONDS = 200, 5
TIMEOUT = 0.5  # seconds, beyond MORE_PATHS
MORE_PATHS = 20  # times the plain case's: some code clears vast arrays for each path
MOST_DRIVERS = 3  # that must all fail, before the code is blamed
SMALL = 8  # vertices, with twice the arcs, that any template has room for


class Finding(NamedTuple):
    confirmed: Confirmed
    stress: TemplateStress
    search: Search


@dataclass
class Examiner:
    seed: int
    cases: int | None
    seconds: float | None
    jobs: int
    sanitize: bool

    def examine(self, writer: Writer) -> Finding | None:
        """None if no guess holds. A failure stands only if no other way to call it passes."""
        failures: list[Finding] = []
        for confirmed in confirmed_guesses(writer, guesses_of(writer.outline), spare_memory()):
            first = failures[0].confirmed if failures else confirmed
            is_same = confirmed.guess.calls.solve.function is first.guess.calls.solve.function
            if is_same and (stress := self._stress(writer, confirmed)):
                finding = self._search(confirmed, stress)
                if finding.search.failure is None:
                    return finding
                failures.append(finding)
            if len(failures) == MOST_DRIVERS:
                break
        return failures[0] if failures else None

    def _stress(self, writer: Writer, confirmed: Confirmed) -> TemplateStress | None:
        """None unless the driver itself builds, and answers a plain case."""
        folder = Path(tempfile.mkdtemp(dir=writer.workshop))
        path = folder / f"driver{writer.suffix}"
        path.write_text(writer.driver(confirmed), encoding="utf-8")
        try:
            program = prepare(str(path), folder, self.sanitize)
        except CompileError:
            return None
        subject = UsersProgram(FIRST_PATIENCE, program, None, spare_memory(self.jobs))
        if (first := plain_trial(subject, confirmed.format_name)).verdict.code != AC:
            return None
        subject = replace(subject, timeout=round(TIMEOUT + MORE_PATHS * first.seconds, 1))
        name = confirmed.format_name
        return TemplateStress(subject, "ssp", name, (), self.seed, start_up=first.seconds)

    def _search(self, confirmed: Confirmed, stress: TemplateStress) -> Finding:
        seconds = self.seconds or (None if self.cases else SECONDS)
        while True:
            search = Search(stress, self.cases or CASES, seconds)
            deque(search.run(self.jobs), 0)
            most = _room(stress, search.failure.index) if search.failure else stress.most
            if most == stress.most:
                return Finding(confirmed, stress, search)
            stress = replace(stress, most=most)


def _room(stress: TemplateStress, failed: int) -> tuple[int, int]:
    """The most vertices and arcs to try: fewer, if a plain case of the size that failed fails."""
    problem, (vertices, arcs) = stress.case(failed)[1], stress.most
    n, m = problem.n, problem.m
    if (n <= SMALL and m <= 2 * SMALL) or stress.holds(n, m):
        return vertices, arcs
    if stress.holds(n, n):
        return vertices, max(2 * SMALL, 2 * m // 3)
    return max(SMALL, 2 * n // 3), arcs
