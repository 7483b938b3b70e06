"""What `mcmf stress --template` says of a driver: the table, a failure, and what was not tested."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path

from mcmf_cli.cases.features import in_words
from mcmf_cli.commands.case_view import show_case
from mcmf_cli.commands.failure import report, save, words_to_test
from mcmf_cli.commands.screen import command_line, paint, show, show_command, show_table
from mcmf_cli.errors import Error, counted, printable
from mcmf_cli.formats.rules import INT32
from mcmf_cli.model import Problem
from mcmf_cli.templates.check.outcomes import RIGHT, Exam, Outcome, other_rows
from mcmf_cli.templates.check.rows import OTHER_ROWS, PROMISES, RUNG_CASES, SPEED_ROWS
from mcmf_cli.templates.check.verdict import Examiner, Finding
from mcmf_cli.templates.drivers.writer import in_users_words
from mcmf_cli.trials.failure import Failure
from mcmf_cli.trials.stress import Stress
from mcmf_cli.verdicts import AC

MOST_LISTED = 6  # arcs of a case in the table
# `mcmf test FOLDER` passes over such a file. It must, as the user's judge may forbid the case.
ROW_SUFFIX = ".txt"
UNSURE = "unsure"


@dataclass
class Report:
    source: Path
    examiner: Examiner
    finding: Finding
    folder: Path
    saved_driver: Callable[[], Path]
    untested: str = ""  # what the driver leaves out
    assumptions: list[str] = field(default_factory=list)  # that every case rests on
    doubts: dict[str, str] = field(default_factory=dict)  # for a row, a guess that it rests on

    def show(self, shrink_seconds: float) -> int:
        """Gives the exit code. A failure that may come from a guess of ours is no verdict."""
        exam, search, promised = self.finding
        if search.failure:
            self._show_failure(exam, search.failure, shrink_seconds)
            return 1
        sizes = f"simple graphs of up to {exam.cases.most[0]} vertices, with small numbers"
        show(f"{paint(AC)} on {counted(search.passed, 'case')}: {sizes} (seed {exam.cases.seed})")
        rows = [*promised, *other_rows(exam, promised, self.examiner.without, self.examiner.jobs)]
        self._show_rows(rows)
        broken = [row for row in promised if row.failure and row.name not in self.doubts]
        try:
            for row in broken[:1]:
                show(
                    f"the row `{in_words(row.name)}` is a promise of the code, and this case fails:"
                )
                assert row.failure is not None
                self._show_failure(row.exam, row.failure, shrink_seconds)
        finally:
            self._show_untested({row.name for row in rows})
        return 1 if broken else 0

    def _show_untested(self, run: set[str]) -> None:
        left = [in_words(row.name) for row in (*PROMISES, *OTHER_ROWS) if row.name not in run]
        parts = [f"the rows {', '.join(left)}" if left else "", self.untested]
        if any(parts):
            show(printable(f"not tested: {'; '.join(filter(None, parts))}"))

    def _show_rows(self, rows: list[Outcome]) -> None:
        unsure = [row.name for row in rows if row.word != RIGHT and row.name in self.doubts]
        cells = [
            (in_words(x.name), UNSURE, _case(x)) if x.name in unsure else _cells(x) for x in rows
        ]
        show_table([("with", "it is", "smallest case: from to capacity cost"), *cells])
        for name in unsure:
            show(printable(f"no verdict on {in_words(name)}: {self.doubts[name]}"))
        for row in rows:
            if row.word != RIGHT and row.case is not None:
                name = "-".join([self.source.stem, *re.findall(r"[a-z]{2,}", row.name.lower())])
                words = self._save_case(name, row.exam, row.case)
                show_command(f"reproduce {in_words(row.name)}", words)

    def _with_saved_driver(self, exam: Exam) -> Stress:
        program = replace(exam.driver.program, command=str(self.saved_driver()))
        return replace(exam.stress, subject=replace(exam.driver, program=program))

    def _save_case(self, name: str, exam: Exam, case: Problem) -> list[str]:
        """Gives the words of the command that runs it again."""
        saved = self._with_saved_driver(exam)
        return words_to_test(saved, save(name, {(self.folder, ROW_SUFFIX): saved.text(case)}))

    def _show_failure(self, exam: Exam, failure: Failure, seconds: float) -> None:
        """Raises an Error in place of a verdict, if the failure may come from a guess of ours."""
        if self.assumptions:
            failure.shrink(seconds)
            show_case(exam.stress, failure.smallest)
            words = self._save_case(f"{self.source.stem}-case", exam, failure.smallest.problem)
            raise Error(
                f"{self.source}: no verdict. This case fails, but the set-up is our guess: "
                f"{in_users_words('; '.join(self.assumptions))}. Check the set-up in the driver, "
                f"and run `{command_line(*words)}`"
            )
        failure.stress = self._with_saved_driver(exam)
        report(failure, self.folder, seconds)


def _cells(row: Outcome) -> tuple[str, str, str]:
    """A ladder says how far the code holds, and how it fails on the next rung."""
    name, rungs = in_words(row.name), row.exam.cases.row.rungs
    if not rungs or row.exam.cases.row in SPEED_ROWS:
        return name, row.word, _case(row)
    rung = row.failure.index // RUNG_CASES if row.failure else len(rungs)
    holds = f"{RIGHT} up to {_power(rungs[rung - 1])}" if rung else row.word
    return name, holds, f"{row.word} at {_power(rungs[rung])}: {_case(row)}" if row.failure else ""


def _power(rung: int) -> str:
    return "2^31-1" if rung == INT32 else f"10^{len(str(rung)) - 1}"


def _case(row: Outcome) -> str:
    """Gives it as the driver gets it. A capacity with a lower bound is written as a range."""
    if row.case is None:
        return ""
    cases = row.exam.cases
    problem, first = cases.checker(row.case).problem, cases.format.first_vertex
    size = f"{counted(problem.n, 'vertex')}, {counted(problem.m, 'arc')}"
    if row.word == RIGHT or problem.m > MOST_LISTED:
        return f"up to {size}" if row.word == RIGHT else size
    arcs = " / ".join(
        f"{tail + first} {head + first} {f'{lower}..' if lower else ''}{upper} {cost}"
        for tail, head, lower, upper, cost in problem.rows()
    )
    arcs = arcs or size
    if cases.offers.has_terminals:
        amount = "the most" if problem.terminals else problem.supply[0]
        return f"{arcs}; send {amount} from {first} to {problem.n - 1 + first}"
    supplies = [f"{supply} at {v + first}" for v, supply in enumerate(problem.supply) if supply]
    return f"{arcs}; supplies {', '.join(supplies)}" if supplies else arcs
