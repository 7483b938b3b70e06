"""mcmf stress"""

from __future__ import annotations

import os
import secrets
import sys
from contextlib import closing
from pathlib import Path
from time import perf_counter
from typing import TYPE_CHECKING

import click

from mcmf_cli.cases.families import FAMILIES
from mcmf_cli.cases.generate import refuse_unfit, unfit
from mcmf_cli.commands import options
from mcmf_cli.commands.failure import command_line, report, subject_words
from mcmf_cli.commands.screen import paint, show
from mcmf_cli.errors import counted
from mcmf_cli.formats import FORMATS
from mcmf_cli.judge.checker import AC
from mcmf_cli.runner.processes import in_order
from mcmf_cli.runner.stress import Stress
from mcmf_cli.runner.subjects import OwnAlgorithm, Trial, UsersProgram
from mcmf_cli.solvers import ALGORITHMS

if TYPE_CHECKING:
    from click._termui_impl import ProgressBar


@click.command("stress")
@options.subject_options
@options.format_option("yosupo")
@click.option(
    "--cases",
    type=click.IntRange(1),
    metavar="N",
    help=f"[default: {UsersProgram.default_cases} with --cmd, else {OwnAlgorithm.default_cases}]",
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
    cmd: str | None,
    algorithm: str,
    timeout: float,
    jobs: int,
    format_name: str,
    cases: int | None,
    seconds: float | None,
    seed: int | None,
    families: tuple[str, ...],
    nodes: int | None,
    arcs: int | None,
    against: str,
    folder: Path,
    shrink_time: float,
) -> int:
    """Look for a case that your program gets wrong, and shrink it.

    With no --cmd, compare two of our own algorithms.

    \b
    Example:
      mcmf stress --cmd ./solution
    """
    for family in families:
        refuse_unfit(family, FORMATS[format_name])
    mix = families or tuple(each for each in FAMILIES if not unfit(each, FORMATS[format_name]))
    seed = secrets.randbelow(10**9) if seed is None else seed
    subject = options.subject(cmd, algorithm, timeout)
    stress = Stress(subject, against, format_name, mix, seed, nodes, arcs)
    if cases is None and seconds is None:
        cases = subject.default_cases
    try:
        found = _search(stress, cases, seconds, jobs)
    except KeyboardInterrupt:
        show(f"interrupted, with no failure so far (seed {seed})")
        raise
    if found is None:
        return 0
    report(stress, *found, folder, shrink_time)
    again = ["stress", *subject_words(stress), "--seed", str(seed), "--cases", str(found[0] + 1)]
    again += [word for family in families for word in ("--family", family)]
    for flag, value in (
        ("--nodes", nodes),
        ("--arcs", arcs),
        ("--against", None if cmd else against),
    ):
        again += [] if value is None else [flag, str(value)]
    show(f"find it again: {command_line(again)}")
    return 1


def _search(
    stress: Stress, cases: int | None, seconds: float | None, jobs: int
) -> tuple[int, Trial] | None:
    """The first failing case's index and trial; or else None, with a summary shown."""
    step = stress.subject.batch if stress.nodes is stress.arcs is None else 1
    last = cases or sys.maxsize
    batches = (range(start, min(start + step, last)) for start in range(0, last, step))
    passed = uncompared = shown = 0
    started = perf_counter()
    bar: ProgressBar[int] = click.progressbar(
        length=1000,
        label=f"seed {stress.seed}",
        file=sys.stderr,
        hidden=not os.isatty(2),
        item_show_func=lambda _: f"{passed} passed",
    )
    with bar, closing(in_order(stress.run, batches, jobs)) as results:
        for trials in results:
            if trials[-1].verdict.code != AC:
                return passed + len(trials) - 1, trials[-1]
            passed += len(trials)
            uncompared += sum(not trial.compared for trial in trials)
            spent = (perf_counter() - started) / (seconds or float("inf"))
            done = int(1000 * max(passed / last, spent))
            bar.update(done - shown)
            shown = done
            if spent >= 1:
                break
    taken = perf_counter() - started
    rate = passed / taken
    pace = f"in {taken:.1f} s, {rate:.{0 if rate >= 10 else 1}f} a second"
    show(f"{paint(AC)} {counted(passed, 'case')} passed {pace} (seed {stress.seed})")
    if isinstance(stress.subject, OwnAlgorithm):
        names = f"{stress.subject.algorithm} against {stress.reference}"
        show(f"{names}; {uncompared} judged by certificate alone, as too slow for the reference")
    return None
