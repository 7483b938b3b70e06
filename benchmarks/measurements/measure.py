"""Runs several solvers on one case, and prints tables."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from pathlib import Path
from statistics import geometric_mean, median

from benchmarks import peers
from benchmarks.peers import Run

Runs = dict[str, Run]  # of each solver that finished
Cell = float | str | None

QUICK = 2.0  # seconds; a solver within this is run in every round
BRIEF = 0.5  # seconds; within this, one busy moment of the machine can outlast the usual rounds
BRIEF_ROUNDS = 3  # times as many
FAR_BEHIND = 4  # times our own time

rounds_wanted = 5


def time_limit_after(ours: Run) -> float:
    """Gives the seconds after which a rival is stopped. It then counts as that long."""
    return FAR_BEHIND * ours.whole + BRIEF


def compare(
    case: Path, solvers: Sequence[str], rivals: Sequence[str] = (), timeout: float = peers.TIMEOUT
) -> Runs:
    """Each figure is a median, of rounds that take the solvers in turn.

    Of the `rivals` only the best matters, so each is stopped well after the best so far.
    """
    format_name = "loj102" if case.suffix == ".loj" else "yosupo"
    rounds: dict[str, list[Run]] = {}
    for name in dict.fromkeys((*solvers, *rivals)):
        limit = timeout
        if name not in solvers:
            beaten = [1.5 * rounds[each][0].whole for each in rivals if each in rounds]
            limit = min(timeout, time_limit_after(rounds[solvers[0]][0]), *beaten)
        if run := peers.execute(peers.command(name, format_name), case, limit):
            rounds[name] = [run]
    is_brief = any(runs[0].whole < BRIEF for runs in rounds.values())
    for _ in range(rounds_wanted * (BRIEF_ROUNDS if is_brief else 1) - 1):
        for name, runs in rounds.items():
            if runs[0].whole < QUICK:
                runs += filter(None, [peers.execute(peers.command(name, format_name), case)])
    answers = {name: runs[0].answer for name, runs in rounds.items() if name != "bare Python"}
    if len(set(answers.values())) > 1 or solvers[0] not in answers:
        sys.exit(f"the answers to {case} disagree: {answers}")
    return {
        name: Run(runs[0].answer, *map(median, list(zip(*runs, strict=True))[1:]))
        for name, runs in rounds.items()
    }


def ratio(runs: Runs, ours: str, peer: str, field: str = "whole") -> float | None:
    if ours not in runs or peer not in runs:
        return None
    return getattr(runs[ours], field) / getattr(runs[peer], field)


def table(
    title: str, header: Sequence[str], rows: dict[str, list[Cell]], sum_up: bool = False
) -> None:
    """With `sum_up`, each column of ratios gets its geometric mean, its median and its worst."""
    columns = zip(header, zip(*rows.values(), strict=True), strict=True)
    ratios = [
        [each for each in column if each] if " / " in name else [] for name, column in columns
    ]
    for name, summary in {"geometric mean": geometric_mean, "median": median, "worst": max}.items():
        if sum_up and rows:
            rows[f"**{name}**"] = [summary(each) if each else "" for each in ratios]
    print(f"\n### {title}\n\n| | {' | '.join(header)} |\n|---|{'---:|' * len(header)}")
    for name, cells in rows.items():
        print(f"| {name} | {' | '.join(map(_shown, cells))} |", flush=True)


def _shown(cell: Cell) -> str:
    if isinstance(cell, float):
        return f"{cell:.3g}" if cell > 10 else f"{cell:.2f}"
    return "-" if cell is None else cell
