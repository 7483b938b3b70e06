"""How often the place that `mcmf stress` gives for a hang lies in the loop that spins."""

from __future__ import annotations

import multiprocessing
import os
import re
import subprocess
import sys
from collections import deque
from functools import partial
from pathlib import Path

import click

from benchmarks.measurements.measure import Cell, table
from benchmarks.measurements.mutation.mutants import Mutant, cpp_nodes, mutants_of
from benchmarks.measurements.mutation.runner import FLAGS, HERE
from mcmf_cli.errors import CompileError
from mcmf_cli.programs.processes import spare_memory
from mcmf_cli.programs.program import prepare, workshop
from mcmf_cli.trials.diagnosis import place_of_time
from mcmf_cli.trials.judge_cases import WARM_UP, JudgeCases
from mcmf_cli.trials.search import Search
from mcmf_cli.trials.stress import Stress
from mcmf_cli.trials.subjects import UsersProgram
from mcmf_cli.verdicts import TLE

LOOPS = ("for_statement", "for_range_loop", "while_statement", "do_statement")
SEED = 101
HANG = 1  # seconds


def with_watched_loops(text: bytes) -> bytes:
    marks = []
    for loop in (node for node in cpp_nodes(text) if node.type in LOOPS):
        lines = loop.start_point[0] + 1, loop.end_point[0] + 1
        marks += [
            (loop.start_byte, b"{loops::Loop watched(%d, %d);" % lines),
            (loop.end_byte, b"}"),
        ]
    for place, mark in sorted(marks, key=lambda each: (-each[0], each[1])):
        text = text[:place] + mark + text[place:]
    return text


def spinning_loop(source: Path, data: bytes) -> list[int]:
    """Its first and last lines; or none, if the watched program does not spin in a loop."""
    words = [sys.executable, str(HERE / "loops.py"), str(source)]
    if source.suffix != ".py":
        words = [str(source.with_name("watched"))]
        build = ["g++", *FLAGS, f"-include{HERE}/loops.h", "-x", "c++", "-", "-o", *words]
        subprocess.run(build, input=with_watched_loops(source.read_bytes()), check=True)
    said = subprocess.run(words, input=data, capture_output=True).stderr
    return list(map(int, said.split())) if re.fullmatch(rb"\d+ \d+\n", said) else []


def is_located(format_name: str, suffix: str, mutant: Mutant) -> bool | None:
    """None for a mutant whose first failure is no hang in a loop."""
    with workshop() as folder:
        source = folder / f"mutant{suffix}"
        source.write_bytes(mutant.text)
        try:
            subject = UsersProgram(HANG, prepare(str(source), folder), None, spare_memory(2))
        except CompileError:
            return None
        search = Search(Stress(subject, JudgeCases(format_name, SEED)), WARM_UP, None)
        deque(search.run(1), 0)
        if search.failure is None or search.failure.code != TLE:
            return None
        checker = search.stress.checker(search.failure.original)
        if not (loop := spinning_loop(source, checker.text)):
            return None
        said = "".join(place_of_time(subject, checker, is_hang=True))
    lines = [int(each) for each in re.findall(r"\d+", said.rpartition(":")[2])]
    is_inside = bool(lines) and loop[0] <= min(lines) and max(lines) <= loop[1]
    if not is_inside:
        print(f"{mutant.name}: the loop is {loop}, and mcmf says: {said}", file=sys.stderr)
    return is_inside


@click.command()
@click.argument("programs", metavar="FORMAT=FILE...", nargs=-1, required=True)
@click.option("--most", default=60, help="Mutants of each program.")
def main(programs: tuple[str, ...], most: int) -> None:
    """Each FILE is a right solution in C++ or Python, in one file. Misses are listed on stderr."""
    os.environ["CXXFLAGS"] = " ".join(FLAGS[1:])  # mcmf sets the level of optimization
    rows: dict[str, list[Cell]] = {}
    for format_name, _, file in (each.partition("=") for each in programs):
        judge = partial(is_located, format_name, Path(file).suffix)
        with multiprocessing.get_context("fork").Pool() as pool:
            results = pool.map(judge, mutants_of(Path(file), most), 1)
        rows[Path(file).name] = [str(len(results) - results.count(None)), str(results.count(True))]
    table("Hangs whose place is in the loop that spins", ["Hangs", "Located"], rows)


if __name__ == "__main__":
    main()
