"""The generators: valid for their judge, true to their names, and the same everywhere."""

import hashlib
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import compiled_only, mcmf, proven, refusal

from mcmf_cli import formats, solvers
from mcmf_cli.cases.families import FAMILIES
from mcmf_cli.cases.features import OPTIONAL, banned_in, is_valid
from mcmf_cli.cases.generate import PINNED_FAMILIES, generate, refuse_ranges, rules_of_gen, unfit
from mcmf_cli.errors import Error
from mcmf_cli.formats import FORMATS
from mcmf_cli.formats.rules import RULES, Ranges
from mcmf_cli.judge.certificate import Certifier
from mcmf_cli.judge.mean_cycle import improving_cycle
from mcmf_cli.model import INFEASIBLE, OPTIMAL, Problem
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


ENDS = st.sampled_from([-(10**18), -(10**12), -30, -1, 0, 1, 2, 7, 1000, 10**12, 10**18])
INTERVALS = st.none() | st.lists(ENDS, min_size=2, max_size=2).map(sorted).map(tuple)


@given(st.randoms(use_true_random=True), INTERVALS, INTERVALS)
def test_every_number_is_within_the_users_own_ranges(dice, capacity, cost):
    for name, format in FORMATS.items():
        without = dice.sample(list(OPTIONAL), dice.choice([0, 0, 1, 3]))
        rules = RULES[name].with_ranges(Ranges(capacity, cost)).without(without)
        try:
            refuse_ranges(Ranges(capacity, cost), format, rules)
        except Error:
            continue
        family = dice.choice([each for each in FAMILIES if not unfit(each, format, rules)])
        case = family, name, dice.randint(0, 99), dice.randint(2, 12), dice.randint(1, 40)
        problem = formats.read(written(*case, rules), name)[0]
        assert replace(rules, arcs=(0, 1600)).admit(problem), case
        assert banned_in(problem, rules) == [], case


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["--cost", "5"], "not two integers"),
        (["--cost", "5..1"], "LO <= HI"),
        (["--capacity", "-1..5", "-f", "loj102"], "no negative capacity"),
        (["--capacity", "0..1", "-f", "assignment"], "only costs"),
        (["--cost", "-5..-1", "--without", "negative-cycles"], "every cost is negative"),
    ],
)
def test_a_range_with_no_number_to_use_is_refused(words, said):
    assert said in refusal(mcmf("gen", "random", *words))


@pytest.mark.parametrize(("words", "fits"), [([], True), (["--capacity", "9..1000000000"], False)])
def test_a_judges_total_holds_until_both_ranges_are_the_users(words, fits):
    text = mcmf("gen", "random", "-f", "loj102", "--nodes", 20, "--cost", "1..99", *words).stdout
    problem = formats.read(text)[0]
    assert (min(problem.cost) >= 1, max(problem.cost) <= 99) == (True, True)
    assert (proven(problem).cost < 2**31) == fits


@pytest.mark.parametrize(("name", "is_harmless"), [("luogu", True), ("yosupo", False)])
def test_a_harmless_zadeh_network_gets_a_note(name, is_harmless):
    assert (b"does not slow" in mcmf("gen", "anti-ssp", "-f", name).stderr) == is_harmless


@pytest.mark.parametrize("seed", range(9))
def test_a_near_tie_has_a_cycle_through_every_vertex_that_saves_1(seed):
    problem = generate("near-tie", YOSUPO, seed, 30)
    costliest = proven(Problem.from_rows(problem.supply, [(*r[:4], -r[4]) for r in problem.rows()]))
    cycle, _ = improving_cycle(problem, costliest.flows, proven(problem).flows)
    assert (len(cycle), sum(step.cost for step in cycle)) == (30, -1)
