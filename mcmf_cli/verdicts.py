"""What can be said of one run on one case."""

from __future__ import annotations

from typing import NamedTuple

AC, WA, PE, RE, TLE, MLE = "AC", "WA", "PE", "RE", "TLE", "MLE"
FAIL = "FAIL"  # not the program's fault: a bad input, or a wrong answer file
SKIP = "SKIP"  # nor this: the case is for another judge


class Verdict(NamedTuple):
    code: str
    reason: str = ""


def answer_fault(verdict: Verdict) -> str:
    """Gives what to say of a rejected answer file. One in another layout may be right."""
    return f"{'cannot be read' if verdict.code == PE else 'is wrong'}: {verdict.reason}"
