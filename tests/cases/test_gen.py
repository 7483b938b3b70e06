"""The generators: valid for their judge, true to their names, and the same everywhere."""

import hashlib

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import compiled_only, mcmf, proven, refusal

from mcmf_cli import formats, solvers
from mcmf_cli.cases.families import FAMILIES
from mcmf_cli.cases.generate import generate, is_valid, unfit
from mcmf_cli.formats import FORMATS
from mcmf_cli.judge.certificate import Certifier
from mcmf_cli.model import INFEASIBLE, OPTIMAL
from mcmf_cli.solvers.monitor import Monitor

YOSUPO = FORMATS["yosupo"]
PAIRS = [
    (family, name) for name in FORMATS for family in FAMILIES if not unfit(family, FORMATS[name])
]


def written(family, name, *more):
    return b"".join(FORMATS[name].write_problem(generate(family, FORMATS[name], *more)))


@compiled_only
@pytest.mark.parametrize(("family", "name"), PAIRS)
def test_the_default_is_valid_for_the_judge(family, name):
    problem, format, _ = formats.read(written(family, name, 1), name)
    assert is_valid(problem, format)
    if family != "tiny":
        assert proven(problem).status == (INFEASIBLE if family == "infeasible" else OPTIMAL)


@pytest.mark.parametrize("name", FORMATS)
@given(st.data(), st.integers(0, 99), st.integers(2, 20), st.integers(1, 60))
def test_any_small_size_is_valid_and_as_asked(name, data, seed, n, m):
    family = data.draw(st.sampled_from([each for each, of in PAIRS if of == name]))
    problem, format, _ = formats.read(written(family, name, seed, n, m), name)
    assert is_valid(problem, format)
    n, m = (2 * n, n * n) if name == "assignment" else (n, m)
    assert problem.n == n
    assert problem.m == m or (family == "anti-ssp" and problem.m < m)
    if family == "infeasible":
        assert proven(problem).status == INFEASIBLE


def test_infeasible_is_short_by_one_unit():
    problem = generate("infeasible", YOSUPO, 3)
    supply, _, most = Certifier(problem).cut_balance(proven(problem).cut)
    assert supply == most + 1


@pytest.mark.parametrize("seed", range(4))
def test_extreme_passes_64_bits(seed):
    assert abs(proven(generate("extreme", YOSUPO, seed)).cost) > 2**64


def test_anti_ssp_doubles_with_each_level():
    counts = []
    for levels in (6, 8):
        monitor = Monitor()
        solvers.solve(generate("anti-ssp", YOSUPO, 0, 2 * levels + 2), "ssp", monitor)
        counts.append(monitor.counts["augmentations"])
    assert counts[0] >= 2**5
    assert counts[1] >= 3 * counts[0]


def test_a_seed_means_the_same_bytes_on_every_platform():
    texts = b"".join(written(family, "yosupo", 7) for family in FAMILIES)
    assert hashlib.sha256(texts).hexdigest()[:16] == "ee8f833f990eeb7a"


def test_the_command():
    result = mcmf("gen", "sparse", "--seed", 5, "--nodes", 2048)
    assert result.stdout.startswith(b"2048 16384\n")
    assert result.stdout != mcmf("gen", "sparse", "--seed", 6, "--nodes", 2048).stdout
    assert "no negative cost" in refusal(mcmf("gen", "negative-cycles", "--format", "loj102"))
    assert "Did you mean 'sparse'?" in refusal(mcmf("gen", "sprase"))
    assert "the limit is" in refusal(mcmf("gen", "assignment", "--nodes", 2**20))
