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
from mcmf_cli.model import Problem
from mcmf_cli.templates.check.cases import TemplateStress
from mcmf_cli.templates.check.rows import RIGHT, Row, other_rows
from mcmf_cli.templates.check.verdict import Examiner, Finding
from mcmf_cli.templates.drivers.writer import in_users_words
from mcmf_cli.trials.failure import Failure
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
    untested: str
    solver: str | None = None
    assumptions: list[str] = field(default_factory=list)  # that every case rests on
    doubts: dict[str, str] = field(default_factory=dict)  # for a row, a guess that it rests on

    def show(self, shrink_seconds: float) -> int:
        """Gives the exit code. A failure that may come from a guess of ours is no verdict."""
        stress, search, promised = self.finding
        if search.failure:
            self._show_failure(stress, search.failure, shrink_seconds)
            return 1
        sizes = f"simple graphs of up to {stress.most[0]} vertices, with small numbers"
        show(f"{paint(AC)} on {counted(search.passed, 'case')}: {sizes} (seed {stress.seed})")
        sure = [row for row in promised if row.name not in self.doubts]
        others = other_rows(stress, sure, self.examiner.without, self.examiner.jobs)
        self._show_rows([*promised, *others])
        broken = [row for row in sure if row.failure]
        try:
            for row in broken[:1]:
                show(
                    f"the row `{in_words(row.name)}` is a promise of the code, and this case fails:"
                )
                assert row.failure is not None
                self._show_failure(row.stress, row.failure, shrink_seconds)
        finally:
            show(printable(f"not tested: {self.untested or 'nothing else was found'}"))
        return 1 if broken else 0

    def _show_rows(self, rows: list[Row]) -> None:
        unsure = [row.name for row in rows if row.outcome != RIGHT and row.name in self.doubts]
        cells = [
            (in_words(x.name), UNSURE if x.name in unsure else x.outcome, _case(x)) for x in rows
        ]
        show_table([("with", "it is", "smallest case: from to capacity cost"), *cells])
        for name in unsure:
            show(printable(f"no verdict on {in_words(name)}: {self.doubts[name]}"))
        for row in rows:
            if row.outcome != RIGHT and row.case is not None:
                name = "-".join([self.source.stem, *re.findall(r"[a-z]{2,}", row.name.lower())])
                words = self._save_case(name, row.stress, row.case)
                show_command(f"reproduce {in_words(row.name)}", words)

    def _with_saved_driver(self, stress: TemplateStress) -> TemplateStress:
        program = replace(stress.subject.program, command=str(self.saved_driver()))
        return replace(stress, subject=replace(stress.subject, program=program))

    def _save_case(self, name: str, stress: TemplateStress, case: Problem) -> list[str]:
        """Gives the words of the command that runs it again."""
        saved = self._with_saved_driver(stress)
        return words_to_test(saved, save(name, {(self.folder, ROW_SUFFIX): stress.text(case)}))

    def _show_failure(self, stress: TemplateStress, failure: Failure, seconds: float) -> None:
        """Raises an Error in place of a verdict, if the failure may come from a guess of ours."""
        if self.assumptions:
            failure.shrink(seconds)
            show_case(stress, failure.smallest)
            words = self._save_case(f"{self.source.stem}-case", stress, failure.smallest.problem)
            raise Error(
                f"{self.source}: no verdict. This case fails, but the set-up is our guess: "
                f"{in_users_words('; '.join(self.assumptions))}. Check the set-up in the driver, "
                f"and run `{command_line(*words)}`"
            )
        failure.stress = self._with_saved_driver(stress)
        report(failure, self.folder, seconds, feature_seconds=0)
        words = ["stress", "--template", str(self.source), "--seed", str(stress.seed)]
        words += ["--solver", self.solver] if self.solver else []
        show_command("find it again", [*words, "--cases", str(self.finding.search.reached)])


def _case(row: Row) -> str:
    """Gives it as the driver gets it. A capacity with a lower bound is written as a range."""
    if row.case is None:
        return ""
    problem, first = row.stress.checker(row.case).problem, row.stress.format.first_vertex
    size = f"{counted(problem.n, 'vertex')}, {counted(problem.m, 'arc')}"
    if row.outcome == RIGHT or problem.m > MOST_LISTED:
        return f"up to {size}" if row.outcome == RIGHT else size
    arcs = " / ".join(
        f"{tail + first} {head + first} {f'{lower}..' if lower else ''}{upper} {cost}"
        for tail, head, lower, upper, cost in problem.rows()
    )
    if row.stress.subject.offers.has_terminals:
        amount = "the most" if problem.terminals else problem.supply[0]
        return f"{arcs}; send {amount} from {first} to {problem.n - 1 + first}"
    supplies = [f"{supply} at {v + first}" for v, supply in enumerate(problem.supply) if supply]
    return f"{arcs}; supplies {', '.join(supplies)}" if supplies else arcs
