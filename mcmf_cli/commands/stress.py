"""mcmf stress"""

from __future__ import annotations

import os
import re
import secrets
import shutil
import sys
from collections.abc import Collection, Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click
from click.core import ParameterSource

from mcmf_cli import streams
from mcmf_cli.cases.families import FAMILIES
from mcmf_cli.cases.validity import Limits
from mcmf_cli.commands import options
from mcmf_cli.commands.failure import report, report_slow, save, show_and_save
from mcmf_cli.commands.screen import command_line, show
from mcmf_cli.commands.setup import Setup
from mcmf_cli.commands.subject import subject_options
from mcmf_cli.commands.summary import show_summary, what_is_tested
from mcmf_cli.errors import Error, HelperError
from mcmf_cli.machine import usable_cores
from mcmf_cli.programs.languages import language_of
from mcmf_cli.solvers import ALGORITHMS
from mcmf_cli.templates.recognise import has_no_main, is_driver, template_language
from mcmf_cli.trials.failure import Failure
from mcmf_cli.trials.judge_cases import JudgeCases
from mcmf_cli.trials.search import Search
from mcmf_cli.trials.subjects import OwnAlgorithm, UsersProgram
from mcmf_cli.trials.workers import started_ahead, unwind_on_signals
from mcmf_cli.verdicts import WA

if TYPE_CHECKING:
    from click._termui_impl import ProgressBar

NOT_FOR_TEMPLATES = (
    *("--format", "--family", "--nodes", "--arcs", "--capacity", "--cost"),
    *("--hard", "--timeout", "--memory", "--gen"),
)
NOT_WITH_A_GENERATOR = ("--family", "--hard", *options.OWN_LIMITS_FLAGS)


@click.command("stress")
@click.argument("program", type=options.FILE, required=False)
@click.option(
    "--template",
    is_flag=True,
    help="Test the flow code in PROGRAM, whatever its `main` does. A file with none needs no flag.",
)
@click.option(
    "--solver",
    metavar="NAME",
    help="The class or the function to test, in a template that has several.",
)
@subject_options
@options.format_option(judges=True)
@click.option(
    "--cases",
    type=click.IntRange(1),
    metavar="N",
    help=f"[default: {UsersProgram.default_cases}; {OwnAlgorithm.default_cases} with no program]",
)
@click.option("--time", "seconds", type=options.SECONDS, help="Stop after this long.")
@click.option("--seed", type=int, help="The same seed, the same cases.  [default: random]")
@click.option(
    "--family",
    "families",
    type=options.Name(FAMILIES),
    multiple=True,
    metavar="NAME",
    help="Only this family of `mcmf gen`; may be repeated.",
)
@options.own_limits_options
@click.option(
    "--hard",
    is_flag=True,
    help="Add the large cases that the judge's usual method is too slow for.",
)
@click.option(
    "--gen",
    "generator",
    type=options.FILE,
    metavar="PROGRAM",
    help="Your own generator. It gets a seed as its last argument, and prints one case.",
)
@click.option(
    "--against",
    type=options.FILE,
    default="ssp",
    show_default=True,
    metavar="PROGRAM",
    help="Your own reference; or the name of our algorithm to compare --algorithm with.",
)
@click.option(
    "--save",
    "folder",
    type=click.Path(file_okay=False, path_type=Path),
    default="mcmf-failures",
    show_default=True,
    metavar="DIR",
    help="Where a failing case is saved.",
)
@click.option(
    "--shrink-time",
    type=options.SECONDS,
    default=30,
    show_default=True,
    help="The most time to spend on shrinking.",
)
def command(
    program: str | None,
    template: bool,
    solver: str | None,
    format_name: str | None,
    cases: int | None,
    seconds: float | None,
    seed: int | None,
    families: tuple[str, ...],
    limits: Limits,
    hard: bool,
    generator: str | None,
    against: str,
    folder: Path,
    shrink_time: float,
    jobs: int | None,
    **on_trial: Any,
) -> int:
    """Look for a case that your PROGRAM gets wrong, and shrink it.

    PROGRAM is a source file in C, C++, Python, Java, Rust or Go, or a command; or a template in C++
    or Python. With none, compare two of our own algorithms.

    \b
    Example:
      mcmf stress solution.cpp
      mcmf stress solution.cpp --gen gen.py --against brute.py
    """
    if program is not None:
        if on_trial["cmd"] is not None:
            raise click.UsageError("PROGRAM and --cmd each name what to run: give only one")
        on_trial["cmd"] = _as_command(program)
    seed = secrets.randbelow(10**9) if seed is None else seed
    jobs = jobs or usable_cores()
    unwind_on_signals()
    reference = _users_reference(against, on_trial["cmd"])
    source = Path(on_trial["cmd"] or "")
    is_solution = format_name or generator or reference
    if template or solver or (not is_solution and (has_no_main(source) or is_driver(source))):
        from mcmf_cli.commands.template import stress_template
        from mcmf_cli.templates.check.verdict import Examiner

        if not on_trial["cmd"]:
            raise click.UsageError("--template needs one FILE")
        unfit = [*NOT_FOR_TEMPLATES, "--against"] if reference else NOT_FOR_TEMPLATES
        _refuse(unfit, "a template has no judge")
        examiner = Examiner(seed, cases, seconds, jobs, on_trial["sanitize"], limits.without)
        with started_ahead(jobs, Examiner):
            return stress_template(source, examiner, solver, folder, shrink_time)
    with started_ahead(jobs, JudgeCases), ExitStack() as builds, _saving_its_input(folder, seed):
        setup = Setup(format_name, seed, jobs, on_trial, builds)
        judge = setup.reference(reference) if reference else None
        if generator is not None:
            _refuse(NOT_WITH_A_GENERATOR, "a run with --gen has the generator's cases")
            stress, made = setup.with_generator(_as_command(generator), judge)
        elif found := setup.with_our_cases(families, limits, hard, cases):
            stress, made = found
        else:
            return 1
        stress = replace(stress, reference="ssp" if judge else against, against=judge)
        search = Search(
            stress, cases or (None if seconds else stress.subject.default_cases), seconds
        )
        search.made = made
        while failure := _run(search, jobs, folder):
            if report(failure, folder, shrink_time):
                break
            search.go_on_with_whole_limit()
        show_summary(search)
    if failure and failure.code == WA and on_trial["cmd"] and (generator or reference):
        _show_next_step(source)
    return 1 if search.failure or search.slow else 0


def _as_command(program: str) -> str:
    """An executable in this folder needs no `./`."""
    is_here = os.path.isfile(program) and not os.path.dirname(program) and not language_of(program)
    return os.path.join(".", program) if is_here else program


def _users_reference(against: str, cmd: str | None) -> str | None:
    """Gives the command that --against names, or None for one of our algorithms."""
    if against in ALGORITHMS:
        return None
    is_known = os.path.exists(against) or shutil.which(against)
    if re.fullmatch(r"[\w-]+", against) and not is_known:
        cause = options.Name(ALGORITHMS).get_invalid_choice_message(against, None)
        raise click.UsageError(f"--against names no program, and {cause}")
    if cmd is None:
        raise click.UsageError("--against PROGRAM is a reference for your solution: name that too")
    return _as_command(against)


def _refuse(flags: Collection[str], reason: str) -> None:
    context = click.get_current_context()
    for option in context.command.params:
        is_given = context.get_parameter_source(option.name or "") is ParameterSource.COMMANDLINE
        if is_given and option.opts[0] in flags:
            raise click.UsageError(f"{reason}, and takes no {option.opts[0]}")


@contextmanager
def _saving_its_input(folder: Path, seed: int) -> Iterator[None]:
    """Saves the case on which the user's reference fails."""
    try:
        yield
    except HelperError as error:
        if not error.text:
            raise
        path = save(f"reference-{seed}", {(folder, ".txt"): error.text})
        raise Error(f"{error}; its input is in {path}") from None


def _show_next_step(source: Path) -> None:
    name = source if os.path.isfile(source) and template_language(source) else "FILE"
    flow_code = f"test the flow code with `{command_line('stress', '--template', name)}`"
    show(f"next: {flow_code}; if it is right, pipe your model's printed arcs to `mcmf --paths`")


def _run(search: Search, jobs: int, folder: Path) -> Failure | None:
    seed, shown = search.stress.cases.seed, 0
    bar: ProgressBar[int] = click.progressbar(
        length=1000,
        label=f"seed {seed}",
        file=sys.stderr,
        hidden=not os.isatty(2),
        item_show_func=lambda _: f"{search.passed} passed",
    )
    try:
        with bar, closing(search.run(jobs)) as steps:
            for slow in steps:
                if slow is not None:
                    streams.to_stderr("\n" if os.isatty(2) else "")
                    is_first = len(search.slow) == 1
                    report_slow(search.stress, slow, search.made[slow], folder, is_first)
                done = int(1000 * search.progress)
                bar.update(done - shown)
                shown = done
    except KeyboardInterrupt:
        if search.failure:
            show_and_save(search.failure, folder, " when interrupted")
        else:
            show(f"interrupted, with no wrong answer so far, {what_is_tested(search.stress)}")
        raise
    if search.suspect not in (None, search.failure and search.failure.index):
        streams.say(f"warning: case {search.suspect + 1} failed beside other runs, but not alone")
    return search.failure
