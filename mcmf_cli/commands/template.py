"""mcmf stress --template"""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from mcmf_cli.commands.case_view import show_case
from mcmf_cli.commands.failure import save
from mcmf_cli.commands.screen import command_line, show, show_text
from mcmf_cli.commands.subject import needs_a_main, show_compiler
from mcmf_cli.commands.template_report import Report
from mcmf_cli.errors import CompileError, Error, printable
from mcmf_cli.formats.reports import headline
from mcmf_cli.formats.rules import LOWER_BOUNDS
from mcmf_cli.programs import project
from mcmf_cli.programs.languages import PYTHON
from mcmf_cli.programs.processes import spare_memory
from mcmf_cli.programs.program import prepare, workshop
from mcmf_cli.templates.check.confirm import EASY, Explorer
from mcmf_cli.templates.check.driver import FLOWS, POTENTIALS, offers_of
from mcmf_cli.templates.check.verdict import Examiner
from mcmf_cli.templates.drivers.writer import FILL_IN, Confirmed, Writer, described, in_users_words
from mcmf_cli.templates.guess import guesses_of
from mcmf_cli.templates.guess.assumptions import assumptions_of
from mcmf_cli.templates.guess.draft import draft_of
from mcmf_cli.templates.guess.parts import Guess
from mcmf_cli.templates.guess.readings import ARC
from mcmf_cli.templates.guess.untested import other_parts, other_solvers
from mcmf_cli.templates.habits import LIBRARIES, LOWER, plays
from mcmf_cli.templates.recognise import format_of_old_driver, is_driver, template_language
from mcmf_cli.trials.failure import Shown
from mcmf_cli.verdicts import AC

SHRINK_SECONDS = 10  # at most, so that the whole run stays within a minute


def stress_template(
    source: Path, examiner: Examiner, solver: str | None, folder: Path, shrink: float
) -> int:
    with workshop() as shop:
        if not is_driver(source) and not format_of_old_driver(source):
            report = _by_guessing(_writer(source, shop), examiner, solver, folder)
        elif solver is None:
            report = _of_a_driver(source, examiner, folder, shop)
        else:
            raise Error(f"--solver: {source} is a driver; write the solver's call in it")
        return report.show(min(shrink, SHRINK_SECONDS))


def _by_guessing(writer: Writer, examiner: Examiner, solver: str | None, folder: Path) -> Report:
    guesses: list[Guess] = []
    try:
        writer.read()
        guesses = guesses_of(writer.outline, solver)
        explorer = Explorer(writer, guesses, spare_memory()) if guesses else None
        found = explorer and examiner.examine(explorer)
    except CompileError as error:
        raise _no_guess(writer, guesses, folder, error) from None
    if not guesses and (known := guesses_of(writer.outline)):
        names = ", ".join(dict.fromkeys(each.calls.solve.function.full_name for each in known))
        raise Error(f"--solver: {writer.source} has no solver '{solver}'; there may be {names}")
    if not found:
        raise _no_guess(writer, guesses, folder, None, explorer)
    confirmed, finding = found
    _show_guess(writer, confirmed)
    saving = partial(_save_driver, writer, writer.driver(confirmed), folder)
    report = Report(writer.source, examiner, finding, folder, saving, _untested(writer, confirmed))
    report.assumptions = [
        *assumptions_of(writer.outline, confirmed.guess),
        *writer.assumptions(confirmed.guess),
    ]
    report.doubts = dict(_doubts(confirmed))
    return report


def _of_a_driver(path: Path, examiner: Examiner, folder: Path, shop: Path) -> Report:
    """Its calls are the user's own. But it may still be a draft, with a wrong guess of ours."""
    try:
        program = prepare(str(path), shop, examiner.sanitize)
    except CompileError as error:
        show_compiler(error)
        raise
    exam, easy = examiner.first_trial(program, offers_of(path))
    if easy.verdict.code != AC:
        show_case(exam.stress, Shown(exam.cases.at_most(EASY[0]), easy))
        raise Error(f"{path}: no verdict. This easy case fails, so check the driver's calls first")
    return Report(path, examiner, examiner.test(exam), folder, lambda: path)


def _untested(writer: Writer, confirmed: Confirmed) -> str:
    read = [
        confirmed.cost,
        confirmed.flow,
        confirmed.infeasible,
        *(x.text for x in confirmed.readings),
    ]
    words = re.findall(r"\w+", " ".join(filter(None, read)))
    parts = list(other_parts(writer.outline, confirmed.guess, words))
    if solvers := other_solvers(writer.outline, confirmed.guess):
        parts.insert(0, f"{', '.join(solvers)} (choose with --solver)")
    return "; ".join(dict.fromkeys(parts))


def _doubts(confirmed: Confirmed) -> Iterator[tuple[str, str]]:
    """Gives each row that rests on a guess of ours, with that guess."""
    add = confirmed.guess.calls.add
    for parameter, role in zip(add.function.parameters, add.roles, strict=False):
        if role == LOWER and not plays(LOWER, parameter.name):
            yield LOWER_BOUNDS, f"`{parameter.name}` was taken for the lower bound"
    for reading in confirmed.readings:
        row = FLOWS if reading.each == ARC else POTENTIALS
        if reading.field:
            yield row, f"`{reading.field}` is a field, which the code may keep for its own use"
        elif reading in confirmed.unproven and reading.each == ARC:
            yield row, f"`{in_users_words(reading.text)}` may not be how to get an arc's flow"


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


def _no_guess(
    writer: Writer,
    guesses: list[Guess],
    folder: Path,
    error: CompileError | None,
    explorer: Explorer | None = None,
) -> Error:
    """Says what was found, and leaves a driver to complete."""
    if library := LIBRARIES.search(project.text_of(writer.source)):
        return Error(
            f"{writer.source} imports its flow code from {library[1]}, so check your model: print "
            "each arc as `from to capacity cost`, and pipe that to `mcmf --paths`"
        )
    guess, cause = draft_of(writer.outline, guesses or guesses_of(writer.outline))
    if error:
        lines = [x for x in error.said.splitlines() if str(writer.workshop) not in x]
        show_compiler(CompileError("", in_users_words("\n".join(lines))))
        why = re.sub(r"^.*?(?=does not compile|is too new)", "", str(error))
        cause = f"it {why}; {cause}" if writer.outline.functions else f"it {why}"
    elif explorer:
        cause += f"; {_why_none_holds(explorer)}"
    path = _save_driver(writer, writer.draft(guess, builds=error is None), folder)
    remedy = (
        f"Correct the lines marked {FILL_IN} in {path}, and run `{command_line('stress', path)}`"
    )
    return Error(f"{writer.source}: {in_users_words(cause)}. {remedy}")


def _why_none_holds(explorer: Explorer) -> str:
    """Shows what the likeliest call gave, unless our driver for that call did not build."""
    writer = explorer.writer
    if writer.driver_error and (0 not in explorer.built or explorer.miss is None):
        first = re.search(r"error: (.*)", writer.driver_error.said)
        return f"our driver for them does not compile: {first[1] if first else 'see the driver'}"
    if explorer.miss:
        attempt, (checker, _, values, _, failure) = explorer.miss
        tried = Confirmed(explorer.guesses[attempt.number], attempt.convention, None, None)
        numbers = {x[0]: text for text, x in reversed(values.items()) if len(x) == 1}
        gave = ", ".join(f"{text} = {number}" for number, text in reversed(numbers.items()))
        show(printable(f"calling: {described(writer.outline, tried)[0]}"))
        show_text(f"input, as {checker.format.layout_text}", checker.text)
        show(f"expected: {headline(checker.problem, checker.best)}")
        came = failure.reason if failure else gave or "nothing"
        show(printable(f"it gave: {in_users_words(came)}"))
    return "no way to call them answered an easy case, so the code or our call is wrong"


def _show_guess(writer: Writer, confirmed: Confirmed) -> None:
    calls, answer = described(writer.outline, confirmed)
    supplied = f"; supplied: {', '.join(writer.supplied)}" if writer.supplied else ""
    show(printable(f"calling: {calls}"))
    show(printable(f"reading: {answer}{supplied}"))
    types = confirmed.guess.setup.types
    if listed := ", ".join(f"{name} = {text}" for name, text in types.arguments):
        show(printable(f"types: {listed}, {'chosen by mcmf' if types.doubt else 'as in the file'}"))


def _save_driver(writer: Writer, text: str, folder: Path) -> Path:
    data = text.encode(errors="surrogateescape")
    return save(f"{writer.source.stem}-driver", {(folder, writer.suffix): data})
