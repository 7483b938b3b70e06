"""mcmf stress --template"""

from __future__ import annotations

import os
from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

from mcmf_cli.cases.features import in_words
from mcmf_cli.commands.failure import numbered, report
from mcmf_cli.commands.screen import paint, show, show_command, show_table
from mcmf_cli.commands.subject import show_compiler, workshop
from mcmf_cli.errors import CompileError, Error, counted, printable
from mcmf_cli.programs import shell
from mcmf_cli.programs.languages import PYTHON
from mcmf_cli.templates.check.features import RIGHT, Row, profile
from mcmf_cli.templates.check.verdict import Examiner, Finding
from mcmf_cli.templates.drivers.writer import FILL_IN, Confirmed, Writer, described
from mcmf_cli.templates.recognise import template_language
from mcmf_cli.trials.subjects import UsersProgram
from mcmf_cli.verdicts import AC

SHRINK_SECONDS = 10  # at most, so that the whole run stays within a minute
MOST_LISTED = 6  # arcs of a case in the table


def stress_template(
    source: Path, examiner: Examiner, without: Collection[str], folder: Path, shrink: float
) -> int:
    with workshop() as shop:
        writer, cause = _writer(source, shop), f"no guess at how to call {source} holds"
        try:
            finding = examiner.of(writer)
        except CompileError as error:
            show_compiler(error)
            finding, cause = None, str(error)
        if finding is None:
            path = _save(writer, None, folder)
            line = next(iter(shell.lines_for(["mcmf", "stress", str(path)], bool).values()))
            raise Error(f"{cause}: write the lines marked {FILL_IN} in {path}, and run `{line}`")
        calls, answer = described(finding.confirmed)
        supplied = f"; supplied: {', '.join(writer.supplied)}" if writer.supplied else ""
        show(printable(f"calling: {calls}"))
        show(printable(f"reading: {answer}{supplied}"))
        if finding.search.failure is None:
            _show_profile(finding, without, examiner.jobs)
            return 0
        _show_failure(writer, finding, folder, min(shrink, SHRINK_SECONDS))
        return 1


def _writer(source: Path, shop: Path) -> Writer:
    language = template_language(source)
    if language is None:
        cause = "it is not C++ or Python" if os.path.exists(source) else "there is no such file"
        raise Error(f"--template {source}: {cause}")
    if language is PYTHON:
        from mcmf_cli.templates.drivers.python import Python

        return Python(source, shop)
    if not str(source.resolve()).isprintable() or '"' in str(source.resolve()):
        raise Error(f"--template {source}: an #include cannot name that path")
    from mcmf_cli.templates.drivers.cpp import Cpp

    return Cpp(source, shop)


def _show_failure(writer: Writer, finding: Finding, folder: Path, seconds: float) -> None:
    confirmed, stress, search = finding
    assert search.failure is not None and isinstance(stress.subject, UsersProgram)
    saved = replace(stress.subject.program, command=str(_save(writer, confirmed, folder)))
    stress = replace(stress, subject=replace(stress.subject, program=saved))
    report(stress, *search.failure, folder, seconds)
    reach = ["--seed", str(stress.seed), "--cases", str(search.reached)]
    show_command("find it again", ["stress", "--template", str(writer.source), *reach])


def _show_profile(finding: Finding, without: Collection[str], jobs: int) -> None:
    _, stress, search = finding
    sizes = f"simple graphs of up to {stress.most[0]} vertices, with small numbers"
    show(f"{paint(AC)} on {counted(search.passed, 'case')}: {sizes} (seed {stress.seed})")
    rows = [(in_words(x.name), x.outcome, _case(x)) for x in profile(stress, without, jobs)]
    show_table([("with", "it is", "smallest case: from to capacity cost"), *rows])


def _save(writer: Writer, confirmed: Confirmed | None, folder: Path) -> Path:
    """The driver, under a name that is free or that already has this text."""
    folder.mkdir(parents=True, exist_ok=True)
    text = writer.driver(confirmed).encode(errors="surrogateescape")
    for stem in numbered(f"{writer.source.stem}-driver"):
        path = folder / (stem + writer.suffix)
        if not os.path.lexists(path):
            path.write_bytes(text)
        if path.is_file() and path.read_bytes() == text:
            break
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
