"""The judges' own cases, from the folder that MCMF_JUDGE_DATA names."""

import os
from pathlib import Path

import pytest
from support import answer, mcmf

DATA = Path(os.environ.get("MCMF_JUDGE_DATA", ""))
pytestmark = pytest.mark.skipif(not DATA.name, reason="MCMF_JUDGE_DATA is not set")


def test_official_cost_and_potential_lines():
    cases = sorted(DATA.glob("yosupo/*.in"))
    assert len(cases) == 54
    for case in cases:
        lines = 1 + int(case.read_text().split()[0])
        official = case.with_suffix(".out").read_text().splitlines(keepends=True)
        assert answer(case.read_bytes()).splitlines(keepends=True)[:lines] == official[:lines], case


def test_libreoj_sample():
    assert answer((DATA / "statements/loj102/sample.in").read_bytes()) == "6 24\n"


def test_every_case_passes():
    result = mcmf("test", DATA, "--timeout", 100)
    assert (result.returncode, result.stdout.splitlines()[-1][:15]) == (0, b"73 of 73 passed")


def test_every_published_dimacs_solution_is_accepted():
    solutions = sorted(DATA.glob("dimacs/*.sol"))
    codes = [mcmf("check", each.with_suffix(".min"), each).returncode for each in solutions]
    assert codes == [0] * 10
