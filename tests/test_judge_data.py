"""The judges' own cases, from the folder that MCMF_JUDGE_DATA names."""

import os
from pathlib import Path

import pytest
from support import answer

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
