"""`--gen`, `--against PROGRAM`, and `test` on cases that are no flow format."""

import re
import shlex

import pytest
from support import SAMPLES, mcmf, needs, posix_only, refusal

from mcmf_cli import formats
from mcmf_cli.cases.features import features_in
from mcmf_cli.judge.by_words import UNKNOWN, Printed, WordChecker

FILES = {
    "gen.py": "import random, sys\nrandom.seed(sys.argv[-1])\nprint('---')\n"
    "print(*(random.randint(1, 9) for _ in range(random.randint(1, 9))))",
    "sum.py": "input()\nprint('---')\nprint(sum(map(int, input().split())))",
    "spaced.py": "input()\nprint('  ---', sum(map(int, input().split())), end='\\r\\n\\n')",
    "once.py": "input()\nprint('---', sum(set(map(int, input().split()))))",
    "crash.py": "raise KeyError('lost')",
    "hang.py": "while True: pass",
    "syntax.py": "def",
    "silent.py": "pass",
    "same.py": "print('---\\n1 2')",
    "random_by_clock.py": "import random\nprint('---')\nprint(*[random.getrandbits(60)] * 2)",
    # A simple graph for loj102, with no zero. Its costs are past the judge's.
    "graph.py": "import itertools, random, sys\nrandom.seed(sys.argv[-1])\nprint(6, 12)\n"
    "for ends in random.sample(list(itertools.combinations(range(1, 7), 2)), 12):\n"
    "    print(*ends, random.randint(2, 9), random.randint(1, 10**10))",
    "flow.py": "import mcmf_cli, sys\n"
    "best = mcmf_cli.solve(mcmf_cli.read(sys.stdin.buffer.read(), 'loj102'))\n"
    "print(best.max_flow, best.cost % int(sys.argv[1]))",
}


@pytest.fixture
def run(tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text + "\n")
    return lambda line: mcmf(*shlex.split(line), cwd=tmp_path)


def stress(run, solution, generator="gen.py", reference="sum.py", more=""):
    return run(f"stress {solution} --gen {generator} --against {reference} --seed 1 -j 1 {more}")


def saved(folder, suffix=".in"):
    (path,) = (folder / "mcmf-failures").glob(f"*{suffix}")
    return path.read_text()


def reproduction(result):
    return re.search(r"reproduce[^:]*: mcmf (.*)", result.stdout.decode())[1].replace("\\", "/")


def test_the_same_words_pass(run):
    result = stress(run, "spaced.py", more="--cases 25")
    assert (result.returncode, result.stderr) == (0, b"")
    assert re.fullmatch(rb"AC 25 cases .* from gen.py, against sum.py \(seed 1\)\n", result.stdout)


@posix_only
@pytest.mark.slow
def test_a_difference_is_shown_saved_and_reproduced(run, tmp_path):
    result = stress(run, "once.py")
    said, case = result.stdout.decode(), saved(tmp_path)
    numbers = list(map(int, case.split()[1:]))
    (original,) = tmp_path.glob("mcmf-failures/original/*.in")
    assert (result.returncode, len(case) < len(original.read_text())) == (1, True)
    assert f"word 2 should be '{sum(numbers)}', but you give '{sum(set(numbers))}'" in said
    assert saved(tmp_path, ".out") == f"---\n{sum(numbers)}\n"
    assert "mcmf stress --template once.py" in said.splitlines()[-1]
    assert run(reproduction(result)).stdout.startswith(b"WA")
    assert run(reproduction(result).replace("once.py", "spaced.py")).returncode == 0
    seed = re.search(r"found has .*: gen.py (\d+)", said)[1]
    again = run(f"stress once.py --gen gen.py --against sum.py --seed {seed} --save again -j 1")
    assert (tmp_path / f"again/original/wa-{seed}-1.in").read_text() == case, again


@pytest.mark.parametrize("role", ["generator", "reference"])
@pytest.mark.parametrize(
    ("helper", "cause"),
    [
        ("crash.py", "KeyError"),
        ("hang.py", "within 0.3 s"),
        ("syntax.py", ""),
        ("no.py", "no file"),
    ],
)
def test_a_helper_that_fails_is_named_even_if_the_solution_fails_too(run, role, helper, cause):
    result = stress(run, "crash.py", **{role: helper}, more="--timeout 0.3")
    last = result.stderr.decode().splitlines()[-1]
    assert (result.returncode, result.stdout) == (2, b"")
    assert all(part in last for part in (f"the {role}", helper, cause))


def test_helpers_that_print_nothing_test_nothing(run):
    assert "printed nothing" in refusal(stress(run, "sum.py", generator="silent.py"))
    assert "prints nothing" in refusal(stress(run, "silent.py", reference="silent.py"))


def test_a_generator_that_ignores_its_seed_is_warned_of(run):
    result = stress(run, "sum.py", generator="same.py", more="--cases 2")
    assert (result.returncode, b"ignores its seed" in result.stderr) == (0, True)


def test_the_saved_case_is_the_one_that_failed_whatever_the_generator_does(run, tmp_path):
    result = stress(run, "once.py", generator="random_by_clock.py", more="--shrink-time 0.01")
    assert b"ignores its seed" in result.stderr
    assert f"but you give '{saved(tmp_path).split()[1]}'" in result.stdout.decode()


@pytest.mark.slow
def test_a_case_of_our_format_is_shrunk_within_what_the_generator_shows(run, tmp_path):
    result = run("stress 'flow.py 4294967296' --gen graph.py -f loj102 --seed 1 --shrink-time 2")
    small = formats.read(saved(tmp_path).encode(), "loj102")[0]
    assert (result.returncode, small.m < 12, features_in(small)) == (1, True, [])
    assert min(small.cost) > 0
    assert b"the answer is flow" in result.stdout
    assert b"your generator goes beyond the judge: loj102 allows" in result.stdout


@needs("g++")
def test_the_format_is_one_that_both_the_cases_and_the_program_have(run, built):
    spfa = shlex.quote(built("spfa.cpp"))
    assert "give --against" in refusal(run(f"stress {spfa} --gen gen.py"))
    assert "give --format loj102" in refusal(run("stress silent.py --gen graph.py"))
    assert b"from graph.py, as loj102" in run("stress --gen graph.py --cases 3 -j 1").stdout


@pytest.mark.slow
def test_with_a_reference_alone_the_cases_are_ours(run):
    def verdict(solution, reference):
        programs = f"'flow.py {solution}' --against 'flow.py {reference}'"
        return run(f"stress {programs} -f loj102 --seed 1 --cases 4 -j 1 --shrink-time 0.01")

    assert verdict(10**30, 10**30).returncode == 0
    assert verdict(2, 10**30).returncode == 1
    assert "the reference is wrong" in refusal(verdict(10**30, 2))
    assert b"both programs give the same wrong answer" in verdict(2, 2).stdout


def test_another_optimal_flow_than_the_references_is_right():
    text = b"2 2\n1\n-1\n0 1 0 1 3\n0 1 0 1 3\n"
    case = Printed(text, "", formats.read(text)[0])
    one, other = b"3\n0 3 1 0", b"3\n0 3 0 1"
    known = WordChecker(case.checker(formats.FORMATS["yosupo"]), lambda _: one)
    assert known.judge(other).code == "AC"
    assert WordChecker(case.checker(UNKNOWN), lambda _: one).judge(other).code == "WA"


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("stress --against spp", "Did you mean 'ssp'?"),
        ("stress --against sum.py", "name that too"),
        ("stress sum.py --gen gen.py --nodes 5", "takes no --nodes"),
        ("stress --template sum.py --gen gen.py", "takes no --gen"),
        ("test . --words", "give --cmd"),
    ],
)
def test_options_that_do_not_go_together(run, tmp_path, line, cause):
    (tmp_path / "a.in").write_text("1")
    assert cause in refusal(run(line))


@pytest.mark.parametrize("case", ["abc\n2 2 5\n", "2\n2 2\n5 0\n"])  # the second is a matrix too
def test_a_case_of_another_problem_is_judged_by_its_answer_file(run, tmp_path, case):
    (tmp_path / "a.in").write_text(case)
    (tmp_path / "a.out").write_text(f"--- {sum(map(int, case.splitlines()[1].split()))}")
    assert run("test a.in --cmd sum.py").stdout.startswith(b"AC")
    assert run("test a.in --cmd once.py").stdout.startswith(b"WA")


def test_a_damaged_case_is_no_verdict_on_a_flow_program(run, tmp_path):
    (tmp_path / "a.in").write_text("2 1\n1 2 x 1\n")
    (tmp_path / "a.out").write_text("1 1\n")
    assert run("test a.in --cmd 'flow.py 99999'").stdout[:4] == b"FAIL"


@needs("g++")
@pytest.mark.slow
def test_the_mended_sample_passes(run, tmp_path):
    folder = SAMPLES / "napkins"
    text = (folder / "napkins.cpp").read_text().replace("// missing: ", "")
    (tmp_path / "mended.cpp").write_text(text)
    helpers = (f"'{(folder / name).as_posix()}'" for name in ("gen.py", "brute.py"))
    assert stress(run, "mended.cpp", *helpers, more="--cases 60").returncode == 0
