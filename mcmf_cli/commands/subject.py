"""The options with which `test` and `stress` are told what to put on trial."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

import click

from mcmf_cli import streams
from mcmf_cli.commands.options import SECONDS, Function, algorithm_option
from mcmf_cli.commands.screen import command_line
from mcmf_cli.errors import CompileError, Error, NoMainError, printable
from mcmf_cli.formats.rules import RULES
from mcmf_cli.programs.languages import part_of
from mcmf_cli.programs.processes import spare_memory
from mcmf_cli.programs.program import prepare, source_in, workshop
from mcmf_cli.solvers import DEFAULT_ALGORITHM
from mcmf_cli.templates.recognise import is_driver
from mcmf_cli.toolchain import ANY_JUDGE, Toolchain
from mcmf_cli.trials.subjects import OwnAlgorithm, Subject, UsersProgram
from mcmf_cli.trials.workers import unwind_on_signals

TIMEOUT = 10
COMPILER_LINES = 60

_OPTIONS = (
    click.option(
        "--cmd",
        "-c",
        metavar="COMMAND",
        help="Your program, reading stdin and writing stdout: a source file or a command.",
    ),
    algorithm_option(),
    click.option(
        "--timeout",
        type=SECONDS,
        default=TIMEOUT,
        show_default=True,
        help="Of CPU time, for one case.",
    ),
    click.option(
        "--memory",
        type=click.IntRange(1),
        metavar="MB",
        help="Your program's limit.  [default: what the machine can spare]",
    ),
    click.option(
        "--sanitize", is_flag=True, help="Run C or C++ source under AddressSanitizer and UBSan."
    ),
    click.option(
        "--jobs",
        "-j",
        type=click.IntRange(1, 256),
        metavar="N",
        help="How many cases run at once.  [default: 1 for test; every core for stress]",
    ),
)


def subject_options(function: Function) -> Function:
    for option in reversed(_OPTIONS):
        function = option(function)
    return function


@contextmanager
def chosen_subject(
    toolchain: Toolchain,
    cmd: str | None,
    algorithm: str,
    timeout: float,
    memory: int | None,
    sanitize: bool,
) -> Iterator[Subject]:
    """What is built for it lasts as long as the context."""
    unwind_on_signals()
    if cmd is None:
        if memory or sanitize:
            raise click.UsageError("--memory and --sanitize are for your program: give --cmd")
        yield OwnAlgorithm(timeout, algorithm)
        return
    if algorithm not in (DEFAULT_ALGORITHM, "cost-scaling"):  # the default of release 0.1.0
        raise click.UsageError("--cmd and --algorithm each name what to run: give only one")
    if memory and sanitize:
        raise click.UsageError("the sanitizers multiply memory: give --memory or --sanitize")
    with workshop() as folder:
        try:
            program = prepare(cmd, folder, sanitize, memory, toolchain=toolchain)
        except CompileError as error:
            show_compiler(error)
            raise
        except NoMainError as error:
            raise needs_a_main(str(error), cmd) from None
        if program.source and is_driver(program.source):
            from mcmf_cli.templates.check.driver import Driver, offers_of

            yield Driver(timeout, program, memory, spare_memory(), offers_of(program.source))
        else:
            yield UsersProgram(timeout, program, memory, spare_memory())


def toolchain_of(judge: str | None, cmd: str | None) -> Toolchain:
    """A driver's format is only our way to give it a case, so no judge builds a driver."""
    source = source_in(cmd) if cmd else None
    if source is None or judge not in RULES or is_driver(source.path):
        return ANY_JUDGE
    return part_of(RULES[judge].toolchain, source.language)


def warn_of_build(subject: Subject) -> None:
    if isinstance(subject, UsersProgram) and subject.program.warning:
        streams.say(f"warning: {subject.program.warning}")


def needs_a_main(cause: str, source: object) -> Error:
    return Error(
        f"{cause}. To test its flow code, write a `main` that reads `n m` and then m lines "
        "`from to capacity cost`, with vertices from 1, and prints the maximum flow from 1 to n "
        f"and its cost. Then run `{command_line('stress', source, '--format', 'loj102')}`"
    )


def show_compiler(error: CompileError) -> None:
    lines = error.said.expandtabs().splitlines()[:COMPILER_LINES]
    streams.to_stderr("".join(f"{printable(line[:400])}\n" for line in lines))
