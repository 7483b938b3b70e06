"""The later stages of a case: a stretch reaches its limit, and a disguise keeps the answer."""

import hashlib
import sys
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import ROOT, compiled_only, mcmf, proven, refusal

from mcmf_cli import formats, solvers
from mcmf_cli.cases.disguise import disguised
from mcmf_cli.cases.families import FAMILIES
from mcmf_cli.cases.features import OPTIONAL, is_valid
from mcmf_cli.cases.generate import generate, refuse_ranges, unfit
from mcmf_cli.cases.loads import LOADS
from mcmf_cli.cases.stretch import quantities_of, stretched
from mcmf_cli.errors import Error
from mcmf_cli.formats import FORMATS
from mcmf_cli.formats.rules import RULES, Ranges
from mcmf_cli.trials.judge_cases import JudgeCases

ENDS = st.sampled_from([-(10**18), -30, -1, 0, 1, 2, 7, 1000, 10**12, 10**18])
INTERVALS = st.none() | st.lists(ENDS, min_size=2, max_size=2).map(sorted).map(tuple)
NEAR = Fraction(99, 100)


@pytest.fixture
def reach(monkeypatch):
    if not (ROOT / "benchmarks").is_dir():
        pytest.skip("only a checkout has the benchmark")
    monkeypatch.setattr(sys, "path", [str(ROOT), *sys.path])
    from benchmarks.measurements import reach

    return reach


@compiled_only
@pytest.mark.slow
@pytest.mark.parametrize("name", RULES)
def test_a_default_run_reaches_every_limit_as_the_manual_says(name, reach):
    shares = reach.column(name)
    short = {quantity for quantity, share in shares.items() if Fraction(share) < NEAR}
    random_data = {*shares} - {"Vertices", "Arcs", "Capacity", "Cost"}
    assert short == (random_data if name == "luogu" else set())
    manual = (ROOT / "docs/performance.md").read_text(encoding="utf-8")
    table = manual.partition("## What the cases reach")[2].partition("\n## ")[0]
    rows = [line.strip("| ").split(" | ") for line in table.splitlines() if line.startswith("| ")]
    place = 1 + rows[0].index(f"`{name}`")
    assert {row[0]: row[place] for row in rows[1:] if row[place] != "-"} == shares


@compiled_only
@pytest.mark.slow
def test_hard_reaches_luogus_limits_too(reach):
    cases = JudgeCases("luogu", 1, hard=True)
    large = [k for k in range(500) if cases.large_family(k) and cases.turn(k).quantity]
    found = [reach.quantities(cases.case(k).problem) for k in large]
    limits = reach.limits("luogu").items()
    assert [x for x, limit in limits if max(each[x] for each in found) < NEAR * limit] == []


@compiled_only
def test_what_is_large_only_in_its_numbers_comes_early():
    cases = JudgeCases("loj102", 1)
    answers = [solvers.solve(cases.case(index).problem) for index in range(25)]
    assert max(each.value for each in answers) == 2**31 - 1
    assert max(each.cost for each in answers) == 2**31 - 1


@given(st.randoms(use_true_random=True), INTERVALS, INTERVALS)
def test_a_stretched_and_disguised_case_obeys_the_users_rules(dice, capacity, cost):
    for name, format in FORMATS.items():
        ranges = dice.choice([Ranges(), Ranges(capacity, cost)])
        without = dice.sample(list(OPTIONAL), dice.choice([0, 0, 1, 3]))
        rules = RULES[name].with_ranges(ranges).without(without)
        try:
            refuse_ranges(ranges, format, rules)
        except Error:
            continue
        family = dice.choice([each for each in FAMILIES if not unfit(each, format, rules)])
        quantity, seed = dice.choice(quantities_of(format, rules)), dice.randint(0, 99)
        sizes = {"shape_size": (dice.randint(2, 9), dice.randint(1, 20)), "load_size": (6, 12)}
        problem = stretched(family, quantity, format, rules, seed, **sizes)
        assert problem or any(ranges) or without
        if problem:
            text = b"".join(format.write_problem(disguised(problem, format, rules, seed)))
            assert is_valid(formats.read(text, name)[0], rules), (name, family, quantity, seed)


@given(st.randoms(use_true_random=True))
def test_a_disguise_keeps_the_answer(dice):
    for name, format in FORMATS.items():
        family = dice.choice([each for each in FAMILIES if not unfit(each, format)])
        seed, n, m = dice.randint(0, 99), dice.randint(2, 9), dice.randint(1, 20)
        problem = generate(family, format, seed, n, m)
        text = b"".join(format.write_problem(disguised(problem, format, RULES[name], seed)))
        again = formats.read(text, name)[0]
        before, after = solvers.solve(problem), solvers.solve(again)
        assert (after.status, after.value, after.cost) == (before.status, before.value, before.cost)
        assert is_valid(again, RULES[name])


def test_a_disguise_moves_all_that_it_may():
    format = FORMATS["uoj487"]
    problem = generate("undo", format, 1, 9, 20)
    others = [disguised(problem, format, RULES["uoj487"], seed) for seed in range(20)]
    assert min(problem.cost) >= 0 > min(min(each.cost) for each in others)
    assert max(each.n for each in others) > problem.n
    assert len({each.terminals for each in others}) > 9
    assert len({tuple(each.upper) for each in others}) > 3


def test_gen_stretches_a_family_at_a_setters_limits():
    words = ["gen", "grid", "-f", "luogu", "--nodes", 30, "--arcs", 90, "--cost", "0..1000000000"]
    problem = formats.read(mcmf(*words, "--stretch", "path-cost", "--disguise").stdout, "luogu")[0]
    assert (problem.n, -min(proven(problem).potentials)) == (30, 29 * 10**9)
    problem = formats.read(mcmf(*words, "--stretch", "arcs").stdout, "luogu")[0]
    assert (problem.n, problem.m, proven(problem).flows[-1]) == (30, 90, 1)


@pytest.mark.parametrize(
    "words",
    [
        ["-f", "loj102", "--stretch", "negative-total"],
        ["-f", "assignment", "--stretch", "flow"],
        ["--without", "parallel-arcs", "--stretch", "parallel-arcs"],
        ["--nodes", 0, "--stretch", "flow"],
    ],
)
def test_gen_says_when_it_cannot_stretch(words):
    assert "--stretch" in refusal(mcmf("gen", "random", *words))


@compiled_only
def test_the_later_stages_keep_their_bytes():
    digest = hashlib.sha256()
    for name in ("yosupo", "uoj487", "cses"):
        for quantity in quantities_of(FORMATS[name], RULES[name]):
            problem = stretched("anti-spfa", quantity, FORMATS[name], RULES[name], 7, 30, 90)
            problem = disguised(problem, FORMATS[name], RULES[name], 7)
            digest.update(b"".join(FORMATS[name].write_problem(problem)))
    assert (len(LOADS), digest.hexdigest()[:16]) == (15, "f180c6c946fc0b94")


@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize("name", ["loj102", "kattis", "cses"])
def test_spfa_visits_a_vertex_of_anti_spfa_many_times(name, backwards):
    problem = generate("anti-spfa", FORMATS[name], 1, 200, 800)
    leaving = [[] for _ in range(problem.n)]
    for tail, head, _, _, cost in list(problem.rows())[:: -1 if backwards else 1]:
        leaving[tail].append((head, cost))
    source = problem.terminals[0] if problem.terminals else 0
    distance, queue, waiting = {source: 0}, [source], {source}
    for v in queue:
        waiting.remove(v)
        for head, cost in leaving[v]:
            if distance[v] + cost < distance.get(head, 10**9):
                distance[head] = distance[v] + cost
                queue += [head] * (head not in waiting)
                waiting.add(head)
    assert len(queue) > problem.n**2 // 10
