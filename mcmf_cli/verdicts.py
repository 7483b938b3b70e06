"""What can be said of one run on one case."""

from __future__ import annotations

from typing import NamedTuple

AC, WA, PE, RE, TLE, MLE = "AC", "WA", "PE", "RE", "TLE", "MLE"
FAIL = "FAIL"  # not the program's fault: a bad input, or a wrong answer file


class Verdict(NamedTuple):
    code: str
    reason: str = ""
