"""mcmf test"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Any

import click

from mcmf_cli import streams
from mcmf_cli.cases.validity import Limits
from mcmf_cli.commands import options
from mcmf_cli.commands.screen import paint, show
from mcmf_cli.commands.subject import chosen_subject, subject_options, toolchain_of, warn_of_build
from mcmf_cli.errors import printable
from mcmf_cli.programs.program import source_in
from mcmf_cli.trials.layouts import find_inputs
from mcmf_cli.trials.subjects import UsersProgram
from mcmf_cli.trials.suite import (
    Outcome,
    allowing_for_other_problems,
    commonest_judge,
    compare_case,
    judge_case,
)
from mcmf_cli.trials.workers import in_order
from mcmf_cli.verdicts import AC, FAIL, SKIP

NO_FLOW_CASE = (
    "no case could be read in a flow format that mcmf knows. If they are for another problem, "
    "give your program with --cmd, and an answer file beside each case"
)


@click.command("test", short_help="Run a program on a folder of cases, and judge it.")
@click.argument("paths", metavar="PATH...", type=options.FILE, nargs=-1, required=True)
@subject_options
@options.format_option()
@click.option(
    "--words", is_flag=True, help="Only compare each output with its answer file, as words."
)
@options.own_limits_options
def command(
    paths: tuple[str, ...],
    format_name: str | None,
    words: bool,
    limits: Limits,
    jobs: int | None,
    **on_trial: Any,
) -> int:
    """Run our solver, or your program, on every case in the PATHs, and judge each output.

    A PATH is a file, a folder or a zip. A case is X.in, with X.ans or X.out beside it or in
    ../out/, or with no answer at all; or X.min, with X.sol. Names such as input1.txt and
    tests/01 are found too, and a warning names any file that is not used.

    \b
    Example:
      mcmf test cases/ --cmd solution.cpp
    """
    inputs = find_inputs(paths)
    cmd, jobs = on_trial["cmd"], jobs or 1
    if words and cmd is None:
        raise click.UsageError("--words is for your program: give --cmd")
    likely = format_name or (cmd and not words and source_in(cmd) and commonest_judge(inputs))
    with chosen_subject(toolchain_of(likely or None, cmd), **on_trial) as subject:
        warn_of_build(subject)
        shared = subject.shared_by(jobs)
        judge = partial(judge_case, shared, format_name, limits)
        if words:
            judge = partial(compare_case, shared)
        with closing(in_order(judge, inputs, jobs)) as outcomes:
            if format_name is None and not words and isinstance(subject, UsersProgram):
                return _show_all(inputs, allowing_for_other_problems(subject, outcomes))
            return _show_all(inputs, outcomes)


def _show_all(inputs: list[Path], outcomes: Iterable[Outcome]) -> int:
    width = min(60, max(len(printable(str(path))) for path in inputs))
    counts: Counter[str] = Counter()
    slowest, is_read = 0.0, False
    for path, (code, reason), seconds, formats in outcomes:
        counts[code] += 1
        slowest, is_read = max(slowest, seconds), is_read or bool(formats) or code != FAIL
        name = printable(str(path))
        show(f"{paint(code, 4)} {seconds:7.3f} s  {name:<{width}}  {printable(reason)}")
    passed, foreign = counts.pop(AC, 0), counts.pop(SKIP, 0)
    failures = "".join(f", {count} {code}" for code, count in sorted(counts.items()))
    others = f"; {foreign} of another judge not counted" if foreign else ""
    show(f"{passed} of {len(inputs) - foreign} passed{failures}{others}; slowest {slowest:.3f} s")
    if not is_read:
        streams.say(NO_FLOW_CASE)
    return 1 if counts or not passed else 0
