"""mcmf test"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Any

import click

from mcmf_cli.commands import options
from mcmf_cli.commands.screen import paint, show
from mcmf_cli.commands.subject import chosen_subject, subject_options
from mcmf_cli.errors import printable
from mcmf_cli.trials.suite import Outcome, find_inputs, judge_case
from mcmf_cli.trials.workers import in_order
from mcmf_cli.verdicts import AC


@click.command("test", short_help="Run a program on a folder of cases, and judge it.")
@click.argument("paths", metavar="PATH...", type=options.FILE, nargs=-1, required=True)
@subject_options
@options.format_option()
def command(paths: tuple[str, ...], format_name: str | None, **on_trial: Any) -> int:
    """Run our solver, or your program, on every case in the PATHs, and judge each output.

    A PATH is a file, a folder or a zip. A case is X.in, with X.out or X.ans beside it or in
    ../out/, or with no answer at all; or X.min, with X.sol.

    \b
    Example:
      mcmf test cases/ --cmd solution.cpp
    """
    inputs = find_inputs(paths)
    with chosen_subject(**on_trial) as subject:
        return _judge_all(partial(judge_case, subject, format_name), inputs, on_trial["jobs"])


def _judge_all(judge: Callable[[Path], Outcome], inputs: list[Path], jobs: int) -> int:
    width = min(60, max(len(printable(str(path))) for path in inputs))
    counts: Counter[str] = Counter()
    slowest = 0.0
    with closing(in_order(judge, inputs, jobs)) as outcomes:
        for path, (code, reason), seconds in outcomes:
            counts[code] += 1
            slowest = max(slowest, seconds)
            name = printable(str(path))
            show(f"{paint(code, 4)} {seconds:7.3f} s  {name:<{width}}  {printable(reason)}")
    passed = counts.pop(AC, 0)
    failures = "".join(f", {count} {code}" for code, count in sorted(counts.items()))
    show(f"{passed} of {len(inputs)} passed{failures}; slowest {slowest:.3f} s")
    return 1 if counts else 0
