"""Finds out which judge a program was written for, from one plain case of each."""

from __future__ import annotations

from contextlib import closing
from dataclasses import replace
from functools import partial

from mcmf_cli.cases.convert import convert
from mcmf_cli.formats import FORMATS
from mcmf_cli.formats.assignment import matrix_problem
from mcmf_cli.formats.base import MATRIX, Format
from mcmf_cli.judge.checker import AC, Checker
from mcmf_cli.model import Problem, column
from mcmf_cli.runner.subjects import Subject
from mcmf_cli.runner.workers import in_order

USUAL = "yosupo"
PATIENCE = 1.5  # seconds; a program that reads another format may well never end
AT_ONCE = 4


def formats_answered(subject: Subject) -> list[str]:
    """Just the usual format if the program answers that, and else all that it answers."""
    answers = partial(_answers, replace(subject, timeout=min(subject.timeout, PATIENCE)))
    if answers(USUAL):
        return [USUAL]
    others = [name for name in FORMATS if name != USUAL]
    with closing(in_order(answers, others, AT_ONCE)) as results:
        return [name for name, right in zip(others, results, strict=True) if right]


def _answers(subject: Subject, name: str) -> bool:
    format = FORMATS[name]
    return subject.trial(Checker(_plain_case(format), format), None).verdict.code == AC


def _plain_case(format: Format) -> Problem:
    """With nothing to trip over, so that a program with a bug still answers it."""
    if format.kind == MATRIX:
        return matrix_problem(3, column([9, 2, 7, 6, 8, 3, 1, 5, 4]))
    rows = [(0, 1, 0, 2, 3), (0, 2, 0, 4, 5), (1, 3, 0, 3, 7), (2, 3, 0, 1, 11)]
    if format.name == "uoj487":  # all that tells it from `luogu`
        rows.append((1, 1, 0, 1, -1))
    return convert(Problem.from_rows([0] * 4, rows, (0, 3)), format)
