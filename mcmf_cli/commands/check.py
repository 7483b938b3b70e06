"""mcmf check"""

from __future__ import annotations

from pathlib import Path

import click

from mcmf_cli import streams
from mcmf_cli.commands.options import FILE, format_option
from mcmf_cli.errors import Error, InputError, printable
from mcmf_cli.judge.checker import AC, PE, WA, Checker, Verdict

TESTLIB = {AC: (0, "ok"), WA: (1, "wrong answer"), PE: (2, "wrong output format")}
KATTIS_ACCEPTED, KATTIS_REJECTED = 42, 43


@click.command("check", short_help="Judge an output, with no need of an answer file.")
@click.argument("input_path", metavar="INPUT", type=FILE)
@click.argument("others", metavar="OUTPUT [ANSWER]", type=FILE, nargs=-1, required=True)
@format_option()
@click.option(
    "--kattis", is_flag=True, help="Be a Kattis validator: INPUT ANSWER FEEDBACK_DIR < OUTPUT."
)
def command(input_path: str, others: tuple[str, ...], format_name: str | None, kattis: bool) -> int:
    """Judge OUTPUT as an answer to INPUT, with no need of an ANSWER file. `-` is stdin.

    Exits as testlib does: 0 accepted, 1 wrong answer, 2 wrong output format, 3 for a bad INPUT, a
    wrong ANSWER or bad usage. The verdict goes to stderr.

    \b
    Example:
      ./solution < case.in | mcmf check case.in -
    """
    if kattis:
        # The convention lets a problem pass further arguments to its validator.
        if len(others) < 2 or not Path(others[1]).is_dir():
            raise Error("--kattis takes INPUT ANSWER FEEDBACK_DIR, and the folder must exist")
        empty = Path(others[0]).is_file() and Path(others[0]).stat().st_size == 0
        verdict = _judge(input_path, "-", "" if empty else others[0], format_name)
        Path(others[1], "judgemessage.txt").write_text(_message(verdict), encoding="utf-8")
        return KATTIS_ACCEPTED if verdict.code == AC else KATTIS_REJECTED
    if len(others) > 2:
        raise Error(f"check takes INPUT OUTPUT [ANSWER], and got {1 + len(others)} arguments")
    verdict = _judge(input_path, others[0], "".join(others[1:]), format_name)
    streams.to_stderr(_message(verdict))
    return TESTLIB[verdict.code][0]


def _message(verdict: Verdict) -> str:
    return f"{TESTLIB[verdict.code][1]}: {printable(verdict.reason)}\n"


def _judge(input_path: str, output_path: str, answer_path: str, format_name: str | None) -> Verdict:
    if [input_path, output_path, answer_path].count("-") > 1:
        raise Error("only one of INPUT, OUTPUT and ANSWER can be stdin")
    checker = Checker(*streams.load_problem(input_path, format_name))

    def judge_file(path: str) -> Verdict:
        try:
            return checker.judge(streams.read_output(path, checker.problem))
        except InputError as error:
            return Verdict(PE, f"{streams.name_of(path)}: {error}")

    if answer_path and (verdict := judge_file(answer_path)).code != AC:
        raise Error(f"the ANSWER file {streams.name_of(answer_path)} is wrong: {verdict.reason}")
    return judge_file(output_path)
