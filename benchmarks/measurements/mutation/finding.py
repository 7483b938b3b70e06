"""The share of wrong mutants that a default `mcmf stress` finds."""

from __future__ import annotations

import multiprocessing
import sys
from collections.abc import Iterable
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

import click

from benchmarks.measurements.measure import Cell, table
from benchmarks.measurements.mutation.mutants import Mutant, mutants_of
from benchmarks.measurements.mutation.runner import built, running
from mcmf_cli import formats
from mcmf_cli.judge.checker import Checker
from mcmf_cli.trials.judge_cases import JudgeCases
from mcmf_cli.trials.subjects import UsersProgram
from mcmf_cli.verdicts import AC

LONG_SEED = 0
SHORT_TEXT = 1500  # bytes; a case that is no longer gets HANG, and any other the default 10 s
HANG = 0.3  # seconds; the unchanged programs take under a millisecond on those


class Case(NamedTuple):
    text: bytes
    right: bytes  # what the unchanged program prints


class Result(NamedTuple):
    mutant: str
    by_seed: list[str]  # each default run's failure, or ""
    official: str
    long: str  # tried only where nothing else fails


# By run: a seed, "official" or "long". The workers inherit them.
cases: dict[object, list[Case]] = {}


@cache
def stress_texts(format_name: str, seed: int, count: int) -> list[bytes]:
    ours = JudgeCases(format_name, seed)
    return [ours.checker(ours.case(index).problem).text for index in range(count)]


def verdict_on(format_name: str, text: bytes, output: bytes) -> str:
    return Checker(*formats.read(text, format_name)[:2]).judge(output).code


def answered(executable: Path, format_name: str, texts: Iterable[bytes]) -> list[Case]:
    """Ends the measurement if the unchanged program fails."""
    found = []
    with running(executable) as run:
        for number, text in enumerate(texts, 1):
            ending, output = run(text, 10)
            if (code := ending or verdict_on(format_name, text, output)) != AC:
                sys.exit(f"the unchanged program gets {code} on case {number}:\n{text.decode()}")
            found.append(Case(text, output))
    return found


def first_failure(executable: Path, format_name: str, name: object) -> str:
    with running(executable) as run:
        for number, (text, right) in enumerate(cases[name], 1):
            ending, output = run(text, HANG if len(text) <= SHORT_TEXT else 10)
            code = ending or (AC if output == right else verdict_on(format_name, text, output))
            if code != AC:
                return f"{code} on {number}"
    return ""


def result_of(
    original: Path, format_name: str, seeds: tuple[int, ...], mutant: Mutant
) -> Result | None:
    """None for a mutant that does not compile, or that compiles to the same code."""
    executable = built(mutant.text, original.parent)
    if executable is None or executable.read_bytes() == original.read_bytes():
        return None
    failure = partial(first_failure, executable, format_name)
    by_seed, official = list(map(failure, seeds)), failure("official")
    long = "" if official or any(by_seed) else failure("long")
    return Result(mutant.name, by_seed, official, long)


def row_of(results: list[Result]) -> list[Cell]:
    wrong = [each for each in results if any(each.by_seed) or each.official or each.long]
    found = [sum(map(bool, runs)) for runs in zip(*(x.by_seed for x in wrong), strict=True)]
    official = sum(bool(each.official) for each in wrong)
    return [str(len(results)), str(len(wrong)), ", ".join(map(str, found)), str(official)]


@click.command()
@click.argument("programs", metavar="FORMAT=FILE...", nargs=-1, required=True)
@click.option("--cache", "folder", type=Path, required=True, help="Where builds are kept.")
@click.option("--official", type=Path, help="A folder with the judges' cases, as FORMAT/*.in.")
@click.option("--seed", "seeds", type=int, multiple=True, default=(101, 102, 103))
@click.option("--longer", default=100, help="The long run's length, in default runs.")
@click.option("--most", default=150, help="Mutants of each program.")
def main(
    programs: tuple[str, ...],
    folder: Path,
    official: Path | None,
    seeds: tuple[int, ...],
    longer: int,
    most: int,
) -> None:
    """Each FILE is a right solution in C++, in one file. Missed mutants are listed on stderr."""
    folder.mkdir(exist_ok=True)
    count, rows, every = UsersProgram.default_cases, {}, []
    for format_name, _, file in (each.partition("=") for each in programs):
        original = built(Path(file).read_bytes(), folder) or sys.exit(f"{file} does not compile")
        texts: dict[object, list[bytes]] = {x: stress_texts(format_name, x, count) for x in seeds}
        texts["long"] = stress_texts(format_name, LONG_SEED, longer * count)
        paths = sorted(official.glob(f"{format_name}/*.in")) if official else []
        texts["official"] = sorted((path.read_bytes() for path in paths), key=len)
        cases.update({name: answered(original, format_name, x) for name, x in texts.items()})
        judge = partial(result_of, original, format_name, seeds)
        with multiprocessing.get_context("fork").Pool() as pool:
            results = list(filter(None, pool.imap(judge, mutants_of(Path(file), most))))
        for each in results:
            if not all(each.by_seed) and (any(each.by_seed) or each.official or each.long):
                print(f"{file}: {each}", file=sys.stderr)
        rows[Path(file).name] = row_of(results)
        every += results
    header = ["Mutants", "Wrong", "Found, by seed", "Found by the official cases"]
    table("Wrong mutants that a default run finds", header, {**rows, "**all**": row_of(every)})


if __name__ == "__main__":
    main()
