"""`mcmf draw`."""

import os
import shutil

import pytest
from support import SAMPLES, mcmf, refusal

from mcmf_cli.judge.drawing import IDLE, MARK, SATURATED

CASE = SAMPLES / "yosupo/two_routes.in"


def lines(*words, **options):
    source = mcmf("draw", *words, **options).stdout.decode()
    return {line.split(" [")[0].strip(): line for line in source.splitlines()}


def test_an_answer():
    drawn = lines(CASE)
    assert '"0\\nb = +4\\np = -4"' in drawn["0"]
    assert drawn["0 -> 2"].endswith('[label="2 [1, 4] @ 3"];')
    assert SATURATED in drawn["1 -> 3"]
    assert IDLE in drawn["1 -> 2"]


def test_the_violated_arc_is_marked():
    drawn = lines(CASE, "-", stdin="14\n0 0 0 0\n2 2 0 3 2\n")
    assert [name for name, line in drawn.items() if MARK in line] == ["1 -> 3"]
    assert "wrong answer: bounds" in drawn["graph"]


def test_the_infeasible_cut_is_marked():
    drawn = lines(SAMPLES / "yosupo/infeasible_cut.in")
    assert [name for name, line in drawn.items() if MARK in line] == ["0", "1", "1 -> 2", "0 -> 2"]


@pytest.mark.skipif(not shutil.which("dot"), reason="needs Graphviz")
@pytest.mark.parametrize(("name", "start"), [("-x.svg", b"<?xml"), ("x y.png", b"\x89PNG")])
def test_pictures(tmp_path, name, start):
    assert mcmf("draw", CASE, f"--out={name}", cwd=tmp_path).returncode == 0
    assert (tmp_path / name).read_bytes().startswith(start)


def test_refusals_leave_the_target_alone(tmp_path):
    target = tmp_path / "x.svg"
    target.write_text("mine")
    assert "Graphviz" in refusal(mcmf("draw", CASE, "-o", target, env={**os.environ, "PATH": ""}))
    assert "line 1" in refusal(mcmf("draw", CASE, "-", "-o", target, stdin="?"))
    assert "overwrite" in refusal(mcmf("draw", target, "-o", target))
    assert "must end in" in refusal(mcmf("draw", CASE, "-o", tmp_path / "x.in"))
    assert target.read_text() == "mine"
