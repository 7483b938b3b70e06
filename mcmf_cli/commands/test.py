"""mcmf test"""

from __future__ import annotations

from collections import Counter
from contextlib import closing
from functools import partial

import click

from mcmf_cli.commands import options
from mcmf_cli.commands.screen import paint, show
from mcmf_cli.errors import printable
from mcmf_cli.judge.checker import AC
from mcmf_cli.runner.processes import in_order
from mcmf_cli.runner.suite import find_inputs, judge_case


@click.command("test", short_help="Run a program on a folder of cases, and judge it.")
@click.argument("paths", metavar="PATH...", type=options.FILE, nargs=-1, required=True)
@options.subject_options
@options.format_option()
def command(
    paths: tuple[str, ...],
    cmd: str | None,
    algorithm: str,
    timeout: float,
    jobs: int,
    format_name: str | None,
) -> int:
    """Run our solver, or your program, on every case under the PATHs, and judge each output.

    A case is X.in, with X.out or X.ans beside it or in ../out/, or with no answer at all; or
    X.min, with X.sol.

    \b
    Example:
      mcmf test cases/ --cmd ./solution
    """
    subject = options.subject(cmd, algorithm, timeout)
    inputs = find_inputs(paths)
    width = min(60, max(len(printable(str(path))) for path in inputs))
    counts: Counter[str] = Counter()
    slowest = 0.0
    with closing(in_order(partial(judge_case, subject, format_name), inputs, jobs)) as outcomes:
        for path, (code, reason), seconds in outcomes:
            counts[code] += 1
            slowest = max(slowest, seconds)
            name = printable(str(path))
            show(f"{paint(code, 4)} {seconds:7.3f} s  {name:<{width}}  {printable(reason)}")
    passed = counts.pop(AC, 0)
    failures = "".join(f", {count} {code}" for code, count in sorted(counts.items()))
    show(f"{passed} of {len(inputs)} passed{failures}; slowest {slowest:.3f} s")
    return 1 if counts else 0
