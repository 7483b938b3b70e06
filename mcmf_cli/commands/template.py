"""mcmf stress --template"""

from __future__ import annotations

import os
import re
from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

from mcmf_cli.cases.features import in_words
from mcmf_cli.commands.case_view import show_case
from mcmf_cli.commands.failure import report, save, words_to_test
from mcmf_cli.commands.screen import command_line, paint, show, show_command, show_table
from mcmf_cli.commands.subject import needs_a_main, show_compiler
from mcmf_cli.errors import CompileError, Error, counted, printable
from mcmf_cli.programs import project
from mcmf_cli.programs.languages import PYTHON
from mcmf_cli.programs.program import workshop
from mcmf_cli.templates.check.features import RIGHT, Row, TemplateStress, rows_of
from mcmf_cli.templates.check.verdict import Examiner, Finding
from mcmf_cli.templates.drivers.writer import FILL_IN, Writer, described, in_users_words
from mcmf_cli.templates.guess import guesses_of
from mcmf_cli.templates.guess.assumptions import assumptions_of
from mcmf_cli.templates.guess.draft import draft_of
from mcmf_cli.templates.habits import LIBRARIES
from mcmf_cli.templates.recognise import template_language
from mcmf_cli.trials.subjects import UsersProgram
from mcmf_cli.verdicts import AC

SHRINK_SECONDS = 10  # at most, so that the whole run stays within a minute
MOST_LISTED = 6  # arcs of a case in the table
# `mcmf test FOLDER` passes over such a file. It must, as the user's judge may forbid the case.
ROW_SUFFIX = ".txt"


def stress_template(
    source: Path, examiner: Examiner, without: Collection[str], folder: Path, shrink: float
) -> int:
    with workshop() as shop:
        writer = _writer(source, shop)
        try:
            writer.read()
            finding = examiner.examine(writer)
        except CompileError as error:
            raise _no_guess(writer, folder, error) from None
        if finding is None:
            raise _no_guess(writer, folder, None)
        _show_guess(writer, finding)
        if finding.search.failure is None:
            _show_rows(writer, finding, without, examiner.jobs, folder)
            return 0
        _show_failure(writer, finding, folder, min(shrink, SHRINK_SECONDS))
        return 1


def _writer(source: Path, shop: Path) -> Writer:
    language = template_language(source)
    if not os.path.isfile(source):
        raise Error(f"--template {source}: there is no such file")
    if language is None:
        raise needs_a_main(f"--template {source}: it is not C++ or Python", source)
    if language is PYTHON:
        from mcmf_cli.templates.drivers.python import Python

        return Python(source, shop)
    if not str(source.resolve()).isprintable() or '"' in str(source.resolve()):
        raise Error(f"--template {source}: an #include cannot name that path")
    from mcmf_cli.templates.drivers.cpp import Cpp

    return Cpp(source, shop)


def _no_guess(writer: Writer, folder: Path, error: CompileError | None) -> Error:
    """Says what was found, and leaves a driver to complete."""
    if library := LIBRARIES.search(project.text_of(writer.source)):
        return Error(
            f"{writer.source} imports its flow code from {library[1]}, so check your model: print "
            "each arc as `from to capacity cost`, and pipe that to `mcmf --paths`"
        )
    guess, cause = draft_of(writer.outline)
    if error:
        lines = [x for x in error.said.splitlines() if str(writer.workshop) not in x]
        show_compiler(CompileError("", in_users_words("\n".join(lines))))
        why = re.sub(r"^.*?(?=does not compile|is too new)", "", str(error))
        cause = f"it {why}; {cause}" if writer.outline.functions else f"it {why}"
    elif guesses_of(writer.outline):
        cause += "; no way to call them answered an easy case"
    path = _save_driver(writer, writer.draft(guess, builds=error is None), folder)
    remedy = (
        f"Correct the lines marked {FILL_IN} in {path}, and run `{command_line('stress', path)}`"
    )
    return Error(f"{writer.source}: {in_users_words(cause)}. {remedy}")


def _show_guess(writer: Writer, finding: Finding) -> None:
    calls, answer = described(finding.confirmed)
    supplied = f"; supplied: {', '.join(writer.supplied)}" if writer.supplied else ""
    show(printable(f"calling: {calls}"))
    show(printable(f"reading: {answer}{supplied}"))
    types = finding.confirmed.guess.setup.types
    if listed := ", ".join(f"{name} = {text}" for name, text in types.arguments):
        show(printable(f"types: {listed}, {'chosen by mcmf' if types.doubt else 'as in the file'}"))


def _with_saved_driver(writer: Writer, finding: Finding, folder: Path) -> TemplateStress:
    subject = finding.stress.subject
    assert isinstance(subject, UsersProgram)
    path = _save_driver(writer, writer.driver(finding.confirmed), folder)
    program = replace(subject.program, command=str(path))
    return replace(finding.stress, subject=replace(subject, program=program))


def _save_driver(writer: Writer, text: str, folder: Path) -> Path:
    data = text.encode(errors="surrogateescape")
    return save(f"{writer.source.stem}-driver", {(folder, writer.suffix): data})


def _show_failure(writer: Writer, finding: Finding, folder: Path, seconds: float) -> None:
    """Raises an Error in place of a verdict, if the failure may come from a guess of ours."""
    guess, failure = finding.confirmed.guess, finding.search.failure
    assert failure is not None
    stress = failure.stress = _with_saved_driver(writer, finding, folder)
    if assumed := [*assumptions_of(writer.outline, guess), *writer.assumptions(guess)]:
        failure.shrink(seconds)
        small = failure.smallest.problem
        show_case(stress, failure.smallest)
        case = save(f"{writer.source.stem}-case", {(folder, ROW_SUFFIX): stress.text(small)})
        raise Error(
            f"{writer.source}: no verdict. This case fails, but the set-up is our guess: "
            f"{in_users_words('; '.join(assumed))}. Check the set-up in the driver, "
            f"and run `{command_line(*words_to_test(stress, case))}`"
        )
    report(failure, folder, seconds, feature_seconds=0)
    reach = ["--seed", str(stress.seed), "--cases", str(finding.search.reached)]
    show_command("find it again", ["stress", "--template", str(writer.source), *reach])


def _show_rows(
    writer: Writer, finding: Finding, without: Collection[str], jobs: int, folder: Path
) -> None:
    _, stress, search = finding
    sizes = f"simple graphs of up to {stress.most[0]} vertices, with small numbers"
    show(f"{paint(AC)} on {counted(search.passed, 'case')}: {sizes} (seed {stress.seed})")
    rows = rows_of(stress, without, jobs)
    cells = [(in_words(row.name), row.outcome, _case(row)) for row in rows]
    show_table([("with", "it is", "smallest case: from to capacity cost"), *cells])
    for row in rows:
        if row.outcome != RIGHT and row.case is not None:
            saved = _with_saved_driver(writer, finding, folder)
            name = "-".join([writer.source.stem, *re.findall(r"[a-z]{2,}", row.name.lower())])
            case = save(name, {(folder, ROW_SUFFIX): stress.text(row.case)})
            show_command(f"reproduce {in_words(row.name)}", words_to_test(saved, case))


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
