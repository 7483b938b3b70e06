"""mcmf stress --template"""

from __future__ import annotations

import itertools
import os
import tempfile
from collections import deque
from dataclasses import dataclass, replace
from pathlib import Path

from mcmf_cli.cases.features import FEATURES, in_words
from mcmf_cli.commands.failure import report
from mcmf_cli.commands.screen import paint, show, show_command, show_table
from mcmf_cli.commands.subject import show_compiler, workshop
from mcmf_cli.errors import CompileError, Error, counted, printable
from mcmf_cli.programs import shell
from mcmf_cli.programs.languages import PYTHON
from mcmf_cli.programs.processes import spare_memory
from mcmf_cli.programs.program import prepare
from mcmf_cli.templates.dialect import FILL_IN, Dialect, Guess, described
from mcmf_cli.templates.proof import proven_guesses
from mcmf_cli.templates.readings import readings_of
from mcmf_cli.templates.recognise import template_language
from mcmf_cli.templates.trial import RIGHT, SMALL, Row, TemplateStress, profile
from mcmf_cli.trials.probe import plain_trial
from mcmf_cli.trials.search import Search
from mcmf_cli.trials.subjects import UsersProgram
from mcmf_cli.verdicts import AC

CASES, SECONDS = 200, 8  # for what every template promises
HANG = 0.1  # seconds, beyond twice the plain case's
MORE_PATHS = 20  # times the plain case's: some code clears vast arrays for each path
MOST_DRIVERS = 3  # that must all fail, before the code is blamed
SHRINK_SECONDS = 10
MOST_LISTED = 6  # arcs of a case in the table


@dataclass
class TemplateRun:
    source: Path
    seed: int
    cases: int | None
    seconds: float | None
    without: tuple[str, ...]
    folder: Path  # where a failure is saved
    shrink_time: float
    jobs: int
    sanitize: bool

    def run(self) -> int:
        with workshop() as shop:
            dialect, failures = self._dialect(shop), list[tuple[Guess, Search]]()
            try:
                readings = readings_of(dialect.read())
                for guess in proven_guesses(dialect, readings, spare_memory()):
                    if (
                        failures
                        and guess.reading.solve.function
                        is not failures[0][0].reading.solve.function
                    ):
                        continue
                    if not (search := self._search(dialect, guess)):
                        continue
                    if search.failure is None:
                        return self._report_profile(dialect, guess, search)
                    failures.append((guess, search))
                    if len(failures) == MOST_DRIVERS:
                        break
            except CompileError as error:
                show_compiler(error)
                raise self._left(dialect, str(error)) from None
            if not failures:
                raise self._left(dialect, f"no guess at how to call {self.source} holds")
            return self._report_failure(dialect, *failures[0])

    def _dialect(self, shop: Path) -> Dialect:
        language = template_language(self.source)
        if language is None:
            cause = "it is not C++ or Python" if self.source.exists() else "there is no such file"
            raise Error(f"--template {self.source}: {cause}")
        if language is PYTHON:
            from mcmf_cli.templates.python import Python

            return Python(self.source, shop)
        if not str(self.source.resolve()).isprintable() or '"' in str(self.source.resolve()):
            raise Error(f"--template {self.source}: an #include cannot name that path")
        from mcmf_cli.templates.cpp import Cpp

        return Cpp(self.source, shop)

    def _search(self, dialect: Dialect, guess: Guess) -> Search | None:
        """On what every template promises. None if the driver itself is not proven."""
        folder = Path(tempfile.mkdtemp(dir=dialect.workshop))
        path = folder / f"driver{dialect.suffix}"
        path.write_text(dialect.driver(guess), encoding="utf-8")
        try:
            subject = UsersProgram(
                3, prepare(str(path), folder, self.sanitize), None, spare_memory(self.jobs)
            )
        except CompileError:
            return None
        if (first := plain_trial(subject, guess.format_name)).verdict.code != AC:
            return None
        subject = replace(subject, timeout=round(5 * HANG + MORE_PATHS * first.seconds, 1))
        hang = HANG + 2 * first.seconds
        stress = TemplateStress(subject, "ssp", guess.format_name, (), self.seed, hang=hang)
        while True:
            search = Search(
                stress, self.cases or CASES, self.seconds or (None if self.cases else SECONDS)
            )
            deque(search.run(self.jobs), 0)
            if search.failure is None or not (smaller := self._within_arrays(stress, search)):
                return search
            stress = smaller

    def _within_arrays(self, stress: TemplateStress, search: Search) -> TemplateStress | None:
        """The same with smaller cases, if a plain case of the size that failed fails too."""
        assert search.failure is not None
        failed = stress.case(search.failure[0])[1]
        n, m = failed.n, failed.m
        if (n <= SMALL and m <= 2 * SMALL) or stress.holds(n, m):
            return None
        has_room = stress.holds(n, n)
        most = stress.most[0] if has_room else max(SMALL, 2 * n // 3)
        return replace(
            stress, most=(most, max(2 * SMALL, 2 * m // 3) if has_room else stress.most[1])
        )

    def _show_guess(self, dialect: Dialect, guess: Guess) -> None:
        calls, answer = described(guess)
        show(printable(f"calling: {calls}"))
        supplied = f"; supplied: {', '.join(dialect.supplied)}" if dialect.supplied else ""
        show(printable(f"reading: {answer}{supplied}"))

    def _report_failure(self, dialect: Dialect, guess: Guess, search: Search) -> int:
        assert search.failure is not None and isinstance(search.stress.subject, UsersProgram)
        self._show_guess(dialect, guess)
        path, subject = self._save(dialect, guess), search.stress.subject
        subject = replace(subject, program=replace(subject.program, command=str(path)))
        stress = replace(search.stress, subject=subject)
        report(stress, *search.failure, self.folder, min(self.shrink_time, SHRINK_SECONDS))
        show_command(
            "find it again", ["stress", "--template", str(self.source), "--seed", str(self.seed)]
        )
        return 1

    def _report_profile(self, dialect: Dialect, guess: Guess, search: Search) -> int:
        stress = search.stress
        assert isinstance(stress, TemplateStress)
        self._show_guess(dialect, guess)
        sizes = f"simple graphs of up to {stress.most[0]} vertices, with small numbers"
        show(f"{paint(AC)} on {counted(search.passed, 'case')}: {sizes} (seed {self.seed})")
        rows = profile(stress, self.without, self.jobs)
        table = [
            (in_words(x.name) if x.name in FEATURES else x.name, x.outcome, _case(x)) for x in rows
        ]
        show_table([("with", "it is", "smallest case: from to capacity cost"), *table])
        return 0

    def _left(self, dialect: Dialect, cause: str) -> Error:
        path = self._save(dialect, None)
        line = next(iter(shell.lines_for(["mcmf", "stress", str(path)], bool).values()))
        return Error(f"{cause}: write the lines marked {FILL_IN} in {path}, and run `{line}`")

    def _save(self, dialect: Dialect, guess: Guess | None) -> Path:
        """Under a name that is free, or that already has this text."""
        self.folder.mkdir(parents=True, exist_ok=True)
        text = dialect.driver(guess).encode(errors="surrogateescape")
        copies = itertools.chain([""], (f"-{copy}" for copy in itertools.count(2)))
        paths = (
            self.folder / f"{self.source.stem}-driver{copy}{dialect.suffix}" for copy in copies
        )
        path = next(
            x for x in paths if not os.path.lexists(x) or (x.is_file() and x.read_bytes() == text)
        )
        path.write_bytes(text)
        return path


def _case(row: Row) -> str:
    """From vertex 1 to the last."""
    if (problem := row.case) is None:
        return ""
    size = f"{counted(problem.n, 'vertex')}, {counted(problem.m, 'arc')}"
    if row.outcome == RIGHT or problem.m > MOST_LISTED:
        return f"up to {size}" if row.outcome == RIGHT else size
    arcs = " / ".join(f"{s + 1} {t + 1} {upper} {cost}" for s, t, _, upper, cost in problem.rows())
    amount = "the most" if problem.terminals else problem.supply[0]
    return f"{arcs}; send {amount} from 1 to {problem.n}"
