"""How many cases `mcmf stress` needs to find each one-line bug of tests/programs/bugs.cpp."""

from __future__ import annotations

import re
import subprocess
import tempfile
from collections import deque
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from statistics import median_high

import click

from benchmarks.measurements.measure import table
from mcmf_cli.formats import FORMATS
from mcmf_cli.programs.processes import spare_memory
from mcmf_cli.programs.program import Program
from mcmf_cli.trials.judge_cases import WARM_UP, JudgeCases
from mcmf_cli.trials.search import Search
from mcmf_cli.trials.stress import Stress
from mcmf_cli.trials.subjects import UsersProgram

SOURCE = Path(__file__).resolve().parents[2] / "tests/programs/bugs.cpp"
BUGS = list(dict.fromkeys(re.findall(r'BUG\("(.+?)"\)', SOURCE.read_text())))
HANG = 0.1  # seconds
NEVER = WARM_UP + 1  # it passed every case before the first large one


def cases_to_find(executable: str, bug: str, run: tuple[str, int]) -> int:
    name, seed = run
    subject = UsersProgram(HANG, Program(bug, [executable, name, bug]), None, spare_memory(2))
    search = Search(Stress(subject, JudgeCases(name, seed)), WARM_UP, None)
    deque(search.run(1), 0)
    return search.reached if search.failure else NEVER


def shown(cases: int) -> str:
    return f"over {WARM_UP}" if cases == NEVER else str(cases)


@click.command()
@click.argument("bugs", type=click.Choice(BUGS), nargs=-1, metavar="[BUG]...")
@click.option("--seeds", type=(int, int), default=(101, 105), help="The first and the last.")
def main(bugs: tuple[str, ...], seeds: tuple[int, int]) -> None:
    """A format counts for a bug if some seed shows it there: a judge's rules can hide one."""
    runs = [(name, seed) for name in FORMATS for seed in range(seeds[0], seeds[1] + 1)]
    rows, every = {}, []
    with tempfile.TemporaryDirectory() as folder, ProcessPoolExecutor() as pool:
        executable = f"{folder}/bugs"
        subprocess.run(["g++", "-O2", "-o", executable, SOURCE], check=True)
        for bug in bugs or BUGS:
            counts = list(pool.map(partial(cases_to_find, executable, bug), runs))
            found = [(count, name) for count, (name, _) in zip(counts, runs, strict=True)]
            names = {name for count, name in found if count != NEVER} or {*FORMATS}
            counts = [count for count, name in found if name in names]
            worst, where = max(each for each in found if each[1] in names)
            rows[bug] = [str(len(names)), shown(median_high(counts)), shown(worst), where]
            every += counts
    within = f"{sum(count <= 25 for count in every)} of {len(every)} within 25"
    rows["**all**"] = [
        within,
        shown(median_high(every)),
        shown(max(every)),
        f"{every.count(NEVER)} runs",
    ]
    table("Cases to find a bug", ["Formats", "Median", "Worst", "On"], rows)


if __name__ == "__main__":
    main()
