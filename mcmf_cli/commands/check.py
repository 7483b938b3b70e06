"""mcmf check"""

from __future__ import annotations

import html
import os
import re
from pathlib import Path

import click

from mcmf_cli import streams
from mcmf_cli.cases import validity
from mcmf_cli.cases.validity import JUDGES_LIMITS, Limits
from mcmf_cli.commands.options import (
    FILE,
    OWN_LIMITS_FLAGS,
    TABLE_FLAGS_WITH_VALUE,
    format_option,
    own_limits_options,
    table_options,
)
from mcmf_cli.errors import Error, InputError, printable
from mcmf_cli.formats import NAMES
from mcmf_cli.formats.tables.options import TableOptions, supplies_files
from mcmf_cli.judge.checker import Checker
from mcmf_cli.verdicts import AC, FAIL, PE, WA, Verdict, answer_fault

# verdict: testlib's exit code, its first words, and its `outcome` in XML
TESTLIB = {
    AC: (0, "ok", "accepted"),
    WA: (1, "wrong answer", "wrong-answer"),
    PE: (2, "wrong output format", "presentation-error"),
    FAIL: (3, "FAIL", "fail"),
}
XML = '<?xml version="1.0" encoding="windows-1251"?>'
# One line. Releases up to 0.2.0 put a colon after the first words.
REPORT = (
    rf"({re.escape(XML)}|ok:? (cost|flow|infeasible|unbounded)"
    r"|(wrong answer|wrong output format|FAIL):? ).*\n?"
)
KATTIS_ACCEPTED, KATTIS_REJECTED = 42, 43
VALUED = ("--format", "-f", "--testset", "--group", *TABLE_FLAGS_WITH_VALUE, *OWN_LIMITS_FLAGS)


class Check(click.Command):
    """Takes the words of other hosts, which are not all in click's style."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if "--kattis" in args:
            args = _without_validator_flags(args)
        elif args[-1:] in (["-appes"], ["-APPES"]):
            args = ["--appes", *args[:-1]]
        return super().parse_args(ctx, args)


def _without_validator_flags(args: list[str]) -> list[str]:
    """A problem may pass any words to its validator, after the three paths. Only ours are kept."""
    kept, paths, at = [], 0, 0
    while at < len(args):
        word, value = [*args[at : at + 2], ""][:2]
        names_format = word == "--format" or (word == "-f" and value in NAMES)
        taken = 2 if names_format or (paths < 3 and word in VALUED) else 1
        if paths < 3 or names_format or word == "--kattis" or word.startswith("--format="):
            kept += args[at : at + taken]
        paths += word == "-" or not word.startswith("-")
        at += taken
    return kept


@click.command("check", cls=Check, short_help="Judge an output, with no need of an answer file.")
@click.argument("input_path", metavar="INPUT", type=FILE)
@click.argument("others", metavar="[OUTPUT [ANSWER [REPORT [-appes]]]]", type=FILE, nargs=-1)
@format_option()
@table_options
@own_limits_options
@click.option(
    "--kattis", is_flag=True, help="Be a Kattis validator: INPUT ANSWER FEEDBACK_DIR < OUTPUT."
)
@click.option(
    "--testset", "--group", expose_value=False, help="Ignored; testlib's hosts pass them."
)
@click.option("--appes", is_flag=True, hidden=True)
def command(
    input_path: str,
    others: tuple[str, ...],
    format_name: str | None,
    table: TableOptions | None,
    limits: Limits,
    kattis: bool,
    appes: bool,
) -> int:
    """Judge OUTPUT as an answer to INPUT, with no need of an ANSWER file. `-` is stdin.

    Exits as testlib does: 0 accepted, 1 wrong answer, 2 wrong output format, 3 for a bad INPUT, a
    wrong ANSWER or bad usage. The verdict goes to stderr, and to REPORT (as XML with -appes).

    With no OUTPUT, validate INPUT: exit 0 if it obeys its judge's rules, and else 3.

    \b
    Example:
      ./solution < case.in | mcmf check case.in -
    """
    if kattis:
        if len(others) < 2 or not Path(others[1]).is_dir():
            raise Error("--kattis takes INPUT ANSWER FEEDBACK_DIR, and the folder must exist")
        empty = Path(others[0]).is_file() and Path(others[0]).stat().st_size == 0
        verdict = _judge(input_path, "-", "" if empty else others[0], format_name, table, limits)
        Path(others[1], "judgemessage.txt").write_text(_message(verdict), encoding="utf-8")
        return KATTIS_ACCEPTED if verdict.code == AC else KATTIS_REJECTED
    if not others and not appes:
        verdict = _validate(input_path, format_name, table, limits)
        streams.to_stderr(_message(verdict))
        return TESTLIB[verdict.code][0]
    if len(others) > 3 or (appes and len(others) < 3):
        usage = "INPUT OUTPUT [ANSWER [REPORT [-appes]]]"
        raise Error(f"check takes {usage}, and got {1 + len(others) + appes} arguments")
    output, answer, report = [*others, "", ""][:3]
    if report:
        _refuse_to_overwrite(report, input_path, output, answer, *supplies_files(table))
    try:
        verdict = _judge(input_path, output, answer, format_name, table, limits)
    except Error as error:
        _write_report(report, Verdict(FAIL, str(error)), appes)
        raise
    _write_report(report, verdict, appes)
    streams.to_stderr(_message(verdict))
    return TESTLIB[verdict.code][0]


def _validate(
    path: str, format_name: str | None, table: TableOptions | None, limits: Limits
) -> Verdict:
    data, problem, format = streams.load_input(path, format_name, table=table)
    if not format_name and table is None:
        problem, format = validity.valid_reading(data, (problem, format), limits)
    has_judge = format.name not in validity.NO_JUDGE
    fault = validity.broken_rule(problem, format, limits)
    if has_judge and not fault:
        fault = validity.misspelling(data, problem, format)
    if fault:
        return Verdict(FAIL, f"{streams.name_of(path)}: {fault}")
    said = f"the input is valid for {format.name}"
    if limits != JUDGES_LIMITS:
        said += ", with your limits"
    elif not has_judge:
        said += ", which has no judge's limits"
    if has_judge and (stray := validity.stray_space(data, problem, format)):
        said += f" (warning: {stray})"  # after the verdict, as some hosts go by the first word
    return Verdict(AC, said)


def _refuse_to_overwrite(report: str, *given: str) -> None:
    """A wildcard too can make a fourth argument, so only an earlier report is replaced."""
    if not os.path.isfile(report):
        return
    with open(report, "rb") as file:
        text = file.read(2**16).decode(errors="replace")
    is_given = any(os.path.exists(each) and os.path.samefile(each, report) for each in given)
    if is_given or (text and not re.fullmatch(REPORT, text)):
        raise Error(f"the REPORT {report} would overwrite a file that is not a report")


def _write_report(path: str, verdict: Verdict, as_xml: bool) -> None:
    if path and as_xml:
        outcome, text = TESTLIB[verdict.code][2], html.escape(printable(verdict.reason))
        xml = f'{XML}<result outcome = "{outcome}">{text}</result>\n'
        Path(path).write_bytes(xml.encode("ascii", "xmlcharrefreplace"))
    elif path:
        Path(path).write_text(_message(verdict), encoding="utf-8")


def _message(verdict: Verdict) -> str:
    """Some hosts go by the first word, so nothing may stick to it."""
    return f"{TESTLIB[verdict.code][1]} {printable(verdict.reason)}\n"


def _judge(
    input_path: str,
    output_path: str,
    answer_path: str,
    format_name: str | None,
    table: TableOptions | None,
    limits: Limits,
) -> Verdict:
    if [input_path, output_path, answer_path, *supplies_files(table)].count("-") > 1:
        raise Error("only one of INPUT, OUTPUT, ANSWER and the supplies can be stdin")
    data, problem, format = streams.load_input(input_path, format_name, table=table)
    checker, reading = Checker(problem, format), (problem, format)
    if limits != JUDGES_LIMITS:
        reading = reading if format_name else validity.valid_reading(data, reading, limits)
        if fault := validity.broken_rule(*reading, limits):
            raise Error(f"{streams.name_of(input_path)}: {fault}")

    def judge_file(path: str, is_stored: bool) -> Verdict:
        """A stored answer may be compressed. What a program prints may not."""
        try:
            return checker.judge(streams.read_file(path, checker.most_output, unpack=is_stored))
        except InputError as error:
            return Verdict(PE, f"{streams.name_of(path)}: {error}")

    if answer_path and (verdict := judge_file(answer_path, is_stored=True)).code != AC:
        raise Error(f"the ANSWER file {streams.name_of(answer_path)} {answer_fault(verdict)}")
    return judge_file(output_path, is_stored=False)
