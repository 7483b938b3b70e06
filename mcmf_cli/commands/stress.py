"""mcmf stress"""

from __future__ import annotations

import os
import secrets
import sys
from contextlib import ExitStack, closing
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click
from click.core import ParameterSource

from mcmf_cli import streams
from mcmf_cli.cases.families import FAMILIES
from mcmf_cli.commands import options
from mcmf_cli.commands.failure import report, report_slow, show_and_save
from mcmf_cli.commands.judges import judges_of
from mcmf_cli.commands.screen import show
from mcmf_cli.commands.subject import chosen_subject, subject_options, toolchain_of, warn_of_build
from mcmf_cli.commands.summary import show_summary
from mcmf_cli.formats.rules import Range, Ranges
from mcmf_cli.machine import usable_cores
from mcmf_cli.programs.languages import language_of
from mcmf_cli.solvers import ALGORITHMS
from mcmf_cli.templates.recognise import has_no_main, is_driver
from mcmf_cli.trials.clues import clues_in
from mcmf_cli.trials.failure import Failure
from mcmf_cli.trials.judge_cases import OPENING, JudgeCases, made_ahead
from mcmf_cli.trials.probe import USUAL
from mcmf_cli.trials.search import Search
from mcmf_cli.trials.stress import Stress
from mcmf_cli.trials.subjects import OwnAlgorithm, Subject, UsersProgram
from mcmf_cli.trials.workers import started_ahead, unwind_on_signals

if TYPE_CHECKING:
    from click._termui_impl import ProgressBar

NOT_FOR_TEMPLATES = (
    *("--format", "--family", "--nodes", "--arcs", "--capacity", "--cost"),
    *("--hard", "--timeout", "--memory"),
)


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
@options.size_options
@options.range_options
@options.without_option
@click.option(
    "--hard",
    is_flag=True,
    help="Add the large cases that the judge's usual method is too slow for.",
)
@click.option(
    "--against",
    type=options.Name(ALGORITHMS),
    default="ssp",
    show_default=True,
    metavar="NAME",
    help="The reference for --algorithm.",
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
    nodes: int | None,
    arcs: int | None,
    capacity: Range | None,
    cost: Range | None,
    without: tuple[str, ...],
    hard: bool,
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
    """
    if program is not None:
        if on_trial["cmd"] is not None:
            raise click.UsageError("PROGRAM and --cmd each name what to run: give only one")
        here = os.path.isfile(program) and not os.path.dirname(program) and not language_of(program)
        on_trial["cmd"] = os.path.join(".", program) if here else program
    seed = secrets.randbelow(10**9) if seed is None else seed
    jobs = jobs or usable_cores()
    unwind_on_signals()
    source = Path(on_trial["cmd"] or "")
    if template or solver or (format_name is None and (has_no_main(source) or is_driver(source))):
        from mcmf_cli.commands.template import stress_template
        from mcmf_cli.templates.check.verdict import Examiner

        if not on_trial["cmd"]:
            raise click.UsageError("--template needs one FILE")
        _refuse_for_a_template()
        examiner = Examiner(seed, cases, seconds, jobs, on_trial["sanitize"], without)
        with started_ahead(jobs, Examiner):
            return stress_template(source, examiner, solver, folder, shrink_time)
    asked = nodes, arcs, without, hard, (), Ranges(capacity, cost)
    likely = clues_in(on_trial["cmd"]).likely if on_trial["cmd"] and not format_name else []
    guess = JudgeCases(format_name or next(iter(likely), USUAL), seed, families, *asked)
    with started_ahead(jobs, JudgeCases), ExitStack() as builds:
        with made_ahead(guess, min(cases or OPENING, OPENING)) as made:
            found = _built_for_its_judge(guess, format_name is not None, builds, on_trial)
        if found is None:
            return 1
        ours, subject = found
        ours.refuse_unfit_options()
        stress = Stress(subject, ours, against, 1 if ours.has_one_size else subject.batch)
        cases = cases or (None if seconds else subject.default_cases)
        search = Search(stress.timed(), cases, seconds)
        search.made = made if ours == guess else {}
        while failure := _run(search, ours.judges, jobs, folder):
            if report(failure, folder, shrink_time):
                break
            search.go_on_patiently()
        show_summary(search, ours)
    return 1 if search.failure or search.slow else 0


def _built_for_its_judge(
    guess: JudgeCases, is_given: bool, builds: ExitStack, on_trial: dict[str, Any]
) -> tuple[JudgeCases, Subject] | None:
    """Builds for the likeliest judge, and again if the program answers one that builds otherwise.

    It gives None if the program answers no judge. The builds last as long as `builds`.
    """
    cmd, names = on_trial["cmd"], [guess.format_name]
    first = toolchain_of(names[0], cmd)
    first = first if is_given else first._replace(online_judge=True)  # or it may read no input
    subject = builds.enter_context(chosen_subject(first, **on_trial))
    if not is_given and isinstance(subject, UsersProgram) and not (names := judges_of(subject)):
        return None
    if (toolchain := toolchain_of(names[0], cmd)) != first:
        subject = builds.enter_context(chosen_subject(toolchain, **on_trial))
    warn_of_build(subject)
    return replace(guess, format_name=names[0], twins=tuple(names[1:])), subject


def _is_given(name: str) -> bool:
    return click.get_current_context().get_parameter_source(name) is ParameterSource.COMMANDLINE


def _refuse_for_a_template() -> None:
    for option in click.get_current_context().command.params:
        if _is_given(option.name or "") and option.opts[0] in NOT_FOR_TEMPLATES:
            raise click.UsageError(f"a template has no judge, and takes no {option.opts[0]}")


def _run(search: Search, judges: str, jobs: int, folder: Path) -> Failure | None:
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
                    streams.to_stderr("\n" * os.isatty(2))
                    report_slow(search.stress, slow, folder, is_first=len(search.slow) == 1)
                done = int(1000 * search.progress)
                bar.update(done - shown)
                shown = done
    except KeyboardInterrupt:
        if search.failure:
            show_and_save(search.failure, folder, " when interrupted")
        else:
            so_far = f"no wrong answer so far, as {judges}"
            show(f"interrupted, with {so_far} (seed {seed})")
        raise
    if search.suspect not in (None, search.failure and search.failure.index):
        streams.say(f"warning: case {search.suspect + 1} failed beside other runs, but not alone")
    return search.failure
