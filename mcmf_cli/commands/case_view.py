"""Shows a failing case beside the right answer and the program's."""

from __future__ import annotations

from collections.abc import Sequence

from mcmf_cli.commands.screen import show, show_table, show_text
from mcmf_cli.errors import Error, counted, printable
from mcmf_cli.formats.base import B_FLOW
from mcmf_cli.formats.reports import headline
from mcmf_cli.model import Problem, Solution
from mcmf_cli.trials.failure import Shown
from mcmf_cli.trials.stress import Stress

MOST_ROWS = 40

Columns = dict[str, Sequence[int] | None]  # by heading; None where an answer does not have it


def show_case(stress: Stress, shown: Shown) -> None:
    problem, trial = shown
    if stress.cases.format.kind == B_FLOW and not stress.is_by_words(problem):
        _show_b_flow(stress, problem, trial.output)
    else:
        show_text("input", stress.text(problem))
        whose = "the reference's answer" if stress.against else "one right answer"
        show_text(f"expected ({whose})", stress.expected(problem))
        show_text("actual", trial.output)
    show(f"reason: {printable(trial.verdict.reason)}")


def _show_b_flow(stress: Stress, problem: Problem, output: bytes) -> None:
    """An output that cannot be read is shown as it is."""
    checker, first = stress.checker(problem), stress.cases.format.first_vertex
    problem, best = checker.problem, stress.subject.expected(checker, stress.reference)
    try:
        claim, is_read = checker.read(output), True
    except Error:
        claim, is_read = Solution(""), False
    arcs: Columns = {
        "from": [v + first for v in problem.tail],
        "to": [v + first for v in problem.head],
        "lower": problem.lower,
        "upper": problem.upper,
        "cost": problem.cost,
        "expected flow": best.flows,
        "your flow": claim.flows,
    }
    _show_columns("arc", range(problem.m), arcs, first)
    vertices: Columns = {"supply": problem.supply}
    if claim.potentials is not None:
        vertices |= {"expected potential": best.potentials, "your potential": claim.potentials}
    used = {*problem.tail, *problem.head} if claim.potentials is not None else set()
    listed = [v for v, supply in enumerate(problem.supply) if supply or v in used]
    _show_columns("vertex", listed, vertices, first)
    show(f"expected (one right answer): {headline(problem, best)}")
    if is_read:
        show(f"actual: {headline(problem, claim)}")
    else:
        show_text("actual", output)


def _show_columns(noun: str, places: Sequence[int], columns: Columns, first: int) -> None:
    known = {heading: values for heading, values in columns.items() if values is not None}
    rows = [[k + first, *(values[k] for values in known.values())] for k in places[:MOST_ROWS]]
    if rows:
        show_table([[noun, *known], *(list(map(str, row)) for row in rows)], of_numbers=True)
    if len(places) > MOST_ROWS:
        show(f"  ... {counted(len(places), noun)} in all")
