"""mcmf stress"""

from __future__ import annotations

import os
import secrets
import sys
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click
from click.core import ParameterSource

from mcmf_cli import streams
from mcmf_cli.cases.families import FAMILIES
from mcmf_cli.cases.generate import refuse_ranges, refuse_unfit
from mcmf_cli.commands import options
from mcmf_cli.commands.failure import (
    report,
    report_slow,
    show_and_save,
    subject_words,
)
from mcmf_cli.commands.judges import judges_of
from mcmf_cli.commands.screen import show, show_command
from mcmf_cli.commands.subject import chosen_subject, subject_options
from mcmf_cli.commands.summary import show_summary
from mcmf_cli.formats.rules import Range, Ranges
from mcmf_cli.machine import usable_cores
from mcmf_cli.programs.languages import language_of
from mcmf_cli.solvers import ALGORITHMS
from mcmf_cli.templates.recognise import has_no_main, is_driver
from mcmf_cli.trials.failure import Failure
from mcmf_cli.trials.judge_cases import JudgeCases
from mcmf_cli.trials.probe import USUAL
from mcmf_cli.trials.search import Search
from mcmf_cli.trials.stress import Stress
from mcmf_cli.trials.subjects import OwnAlgorithm, UsersProgram
from mcmf_cli.trials.workers import unwind_on_signals

if TYPE_CHECKING:
    from click._termui_impl import ProgressBar

NOT_FOR_TEMPLATES = (
    *("--format", "--family", "--nodes", "--arcs", "--capacity", "--cost"),
    *("--hard", "--timeout", "--memory"),
)
TEMPLATE_JOBS = 4  # at most, by default; few more rows than that take any time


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
    source = Path(on_trial["cmd"] or "")
    if template or solver or (format_name is None and (has_no_main(source) or is_driver(source))):
        from mcmf_cli.commands.template import stress_template
        from mcmf_cli.templates.check.verdict import Examiner

        if not on_trial["cmd"]:
            raise click.UsageError("--template needs one FILE")
        _refuse_for_a_template()
        unwind_on_signals()
        jobs = on_trial["jobs"] if _is_given("jobs") else min(usable_cores(), TEMPLATE_JOBS)
        examiner = Examiner(seed, cases, seconds, jobs, on_trial["sanitize"], without)
        return stress_template(source, examiner, solver, folder, shrink_time)
    with chosen_subject(**on_trial) as subject:
        names = [format_name or USUAL]
        if format_name is None and isinstance(subject, UsersProgram):
            names = judges_of(subject)
        if not names:
            return 1
        asked = nodes, arcs, without, hard, tuple(names[1:]), Ranges(capacity, cost)
        ours = JudgeCases(names[0], seed, families, *asked)
        refuse_ranges(ours.ranges, ours.format, ours.rules)
        for family in families:
            refuse_unfit(family, ours.format, ours.rules)
        stress = Stress(subject, ours, against, 1 if ours.has_one_size else subject.batch)
        cases = cases or (None if seconds else subject.default_cases)
        search = Search(stress.timed(), cases, seconds)
        while failure := _run(search, ours.judges, on_trial["jobs"], folder):
            if report(failure, folder, shrink_time):
                show_command("find it again", _words_to_reach(stress, ours, failure.index))
                break
            search.go_on_patiently()
        show_summary(search, ours)
    return 1 if search.failure or search.slow else 0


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
    return search.failure


def _words_to_reach(stress: Stress, cases: JudgeCases, index: int) -> list[str]:
    words = ["stress", *subject_words(stress, not cases.twins), *["--hard"] * cases.hard]
    own = isinstance(stress.subject, OwnAlgorithm)
    for flag, values in (
        ("--seed", [cases.seed]),
        ("--cases", [index + 1]),
        ("--family", cases.chosen),
        ("--without", cases.without),
        ("--nodes", [cases.nodes]),
        ("--arcs", [cases.arcs]),
        ("--capacity", ["{}..{}".format(*each) for each in cases.ranges[:1] if each]),
        ("--cost", ["{}..{}".format(*each) for each in cases.ranges[1:] if each]),
        ("--against", [stress.reference] * own),
    ):
        words += [word for value in values if value is not None for word in (flag, str(value))]
    return words
