"""The generators: valid for their judge, true to their names, and the same everywhere."""

import hashlib

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import compiled_only, mcmf, proven, refusal

from mcmf_cli import formats, solvers
from mcmf_cli.cases.families import FAMILIES
from mcmf_cli.cases.features import OPTIONAL, banned_in, is_valid
from mcmf_cli.cases.generate import PINNED_FAMILIES, generate, rules_of_gen, unfit
from mcmf_cli.formats import FORMATS
from mcmf_cli.formats.rules import RULES
from mcmf_cli.judge.certificate import Certifier
from mcmf_cli.model import INFEASIBLE, OPTIMAL
from mcmf_cli.solvers.monitor import Monitor

YOSUPO = FORMATS["yosupo"]
# Of release 0.1.0. Its `aoj` inputs had opposite arcs.
DIGESTS = {
    "yosupo": "0982c4c7a33b6133",
    "loj102": "d89532ff9aacccb6",
    "luogu": "267d860a7d2bdfc6",
    "kattis": "e668b9f3d58b7a2f",
    "cses": "348826d09115f25c",
    "assignment": "1978d2d8d6a8efff",
    "dimacs": "1ce75d9754330274",
}
PAIRS = [
    (family, name) for name in FORMATS for family in FAMILIES if not unfit(family, FORMATS[name])
]


def written(family, name, *more):
    return b"".join(FORMATS[name].write_problem(generate(family, FORMATS[name], *more)))


@compiled_only
@pytest.mark.parametrize(("family", "name"), PAIRS)
@pytest.mark.slow
def test_the_default_is_valid_for_the_judge(family, name):
    problem, format, _ = formats.read(written(family, name, 1), name)
    assert is_valid(problem, RULES[format.name])
    if family != "tiny":
        assert proven(problem).status == (INFEASIBLE if family == "infeasible" else OPTIMAL)


@given(st.randoms(use_true_random=True), st.integers(0, 99), st.integers(2, 20), st.integers(1, 60))
def test_any_small_size_is_valid_and_as_asked(dice, seed, n, m):
    for name in FORMATS:
        check_size(dice.choice([each for each, of in PAIRS if of == name]), name, seed, n, m)


def check_size(family, name, seed, n, m):
    problem, format, _ = formats.read(written(family, name, seed, n, m), name)
    assert is_valid(problem, RULES[format.name])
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
    texts = b"".join(written(family, "yosupo", 7) for family in PINNED_FAMILIES)
    assert hashlib.sha256(texts).hexdigest()[:16] == "ee8f833f990eeb7a"


def test_the_command():
    result = mcmf("gen", "sparse", "--seed", 5, "--nodes", 2048)
    assert result.stdout.startswith(b"2048 16384\n")
    assert result.stdout != mcmf("gen", "sparse", "--seed", 6, "--nodes", 2048).stdout
    assert "no negative cost" in refusal(mcmf("gen", "negative-cycles", "--format", "loj102"))
    assert "Did you mean 'sparse'?" in refusal(mcmf("gen", "sprase"))
    assert "the limit is" in refusal(mcmf("gen", "assignment", "--nodes", 2**20))


@given(st.randoms(use_true_random=True), st.lists(st.sampled_from(list(OPTIONAL)), min_size=1))
def test_without_leaves_out_what_it_names(dice, without):
    for name, format in FORMATS.items():
        rules = RULES[name].without(without)
        family = dice.choice([each for each in FAMILIES if not unfit(each, format, rules)])
        seed, n, m = dice.randint(0, 99), dice.randint(2, 12), dice.randint(1, 50)
        problem = formats.read(written(family, name, seed, n, m, rules), name)[0]
        assert is_valid(problem, rules), (family, name, seed, n, m)
        if family == "infeasible":
            assert proven(problem).status == INFEASIBLE


def test_without_keeps_the_size_the_feasibility_and_the_negative_costs():
    words = [f"--without={each}" for each in OPTIONAL if each != "negative-costs"]
    problem = formats.read(mcmf("gen", "random", *words).stdout)[0]
    assert banned_in(problem, RULES["yosupo"].without(OPTIONAL)) == ["negative-costs"]
    assert (problem.m, proven(problem).status) == (1000, OPTIMAL)


@pytest.mark.parametrize(
    ("text", "name", "features"),
    [
        ("2 2 1\n0 1 1 0\n1 0 1 1\n", "aoj", ["opposite-arcs"]),
        ("2 2\n1 2 1 0\n1 2 0 1\n", "loj102", ["parallel-arcs", "zero-capacities"]),
        ("2 1\n1 1 1 -1\n", "loj102", ["self-loops", "negative-costs", "negative-cycles"]),
        ("3 3\n1 2 1 -2\n2 3 1 1\n3 1 1 1\n", "loj102", ["negative-costs"]),
        ("2 1\n0\n0\n0 1 -1 0 0\n", "yosupo", ["lower-bounds"]),
    ],
)
def test_features(text, name, features):
    problem = formats.read(text.encode(), name)[0]
    assert [feature for feature, present in OPTIONAL.items() if present(problem)] == features


def test_uoj_has_negative_cycles_and_no_arc_into_its_source():
    problem = generate("negative-cycles", FORMATS["uoj487"], 1)
    assert OPTIONAL["negative-cycles"](problem)
    assert problem.terminals[0] not in problem.head
    assert problem.terminals[1] not in problem.tail
    assert formats.read(written("negative-cycles", "uoj487", 1))[1].name == "luogu"


@compiled_only
def test_a_large_uniform_luogu_case_has_little_flow():
    assert proven(generate("uniform", FORMATS["luogu"], 1)).value < 10_000


@pytest.mark.parametrize("name", ["kattis", "cses"])
def test_the_pinned_families_draw_from_within_the_rules(name):
    pinned, rules = rules_of_gen("random", FORMATS[name]), RULES[name]
    assert rules.bound[0] <= pinned.bound[0] <= pinned.bound[1] <= rules.bound[1]
    assert rules_of_gen("long-path", FORMATS[name]) == rules


@compiled_only
@pytest.mark.parametrize(("name", "digest"), DIGESTS.items())
def test_each_judge_keeps_the_bytes_of_release_0_1_0(name, digest):
    fit = [family for family in PINNED_FAMILIES if not unfit(family, FORMATS[name])]
    texts = b"".join(written(family, name, 7, 30, 90) for family in fit)
    assert hashlib.sha256(texts).hexdigest()[:16] == digest
