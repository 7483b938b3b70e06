"""A bundle answers as the package does, with nothing but an interpreter."""

import ast
import contextlib
import io
import os
import re
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import MAX, PACKAGE, ROOT, SAMPLES, answer, b_flows, max_flows, mcmf, needs, refusal

import mcmf_cli
from mcmf_cli import bundle
from mcmf_cli.api.problem import wrap
from mcmf_cli.bundle.files import File
from mcmf_cli.bundle.picking import Picked
from mcmf_cli.bundle.printing import text_of
from mcmf_cli.bundle.solution import Source
from mcmf_cli.bundle.totals import reads_only_totals
from mcmf_cli.cases.generate import generate
from mcmf_cli.errors import InputError
from mcmf_cli.formats import FORMATS


def python_of(version):
    found = Path.home().glob(f".pyenv/versions/{version}.*/bin/python")
    return str(next(found, f"python{version}"))


OLDEST = python_of("3.8")
INTERPRETERS = [
    pytest.param(sys.executable, id="this"),
    pytest.param("pypy3", marks=needs("pypy3")),
    pytest.param(OLDEST, marks=needs(OLDEST), id="3.8"),
]
EVERYTHING = """\
import mcmf_cli as mcmf
from mcmf_cli import Error, InputError, Problem, paths, ship, slope, solve
plain = Problem([3, -3], [(0, 1, 0, 2, 1), (0, 1, 0, None, 5)])
roads = Problem.max_flow(3, [(0, 1, 2, 1), (1, 2, 2, 1), (0, 2, 5, 7)], 0, 2, limit=3)
print(plain, plain.arcs, plain.supplies, roads.terminals, roads.limit, solve(plain, "ssp"))
print(list(slope(roads)), paths(roads, solve(roads)), paths(plain, solve(plain))[0].is_cycle)
print(ship(Problem({0: 9, 1: -4}, [(0, 1, 0, 3, 2)])), solve(Problem([1], [])))
print(mcmf.solve(Problem.from_columns([0], [0], [0], None, None, [-3])))
try:
    Problem([0], [(0, 0, 0, 1, 0.5)])
except InputError as error:
    print(isinstance(error, Error), error)
"""
GRAPH = """\
from mcmf_cli import MCFGraph
g = MCFGraph(3)
g.add_edge(0, 1, 2, -1), g.add_edge(1, 2, float("inf"), 1), g.add_edge(0, 2, 1e9, 7)
print(g.slope(0, 2, 3), g.flow(0, 2, flow_limit=10**20), g.get_edge(1), g.edges())
"""


@cache
def for_judge(name, algorithm="auto"):
    return bundle.for_judge(FORMATS[name], algorithm)


@cache
def bundled(text, algorithm="auto"):
    data = text.encode() if isinstance(text, str) else text
    return bundle.for_solution(Source(data, SAMPLES), algorithm)


def run(code, tmp_path, stdin=b"", python=sys.executable):
    """With no site-packages, so that only the standard library is there."""
    (tmp_path / "main.py").write_bytes(code)
    words = [python, "-I", "-S", "main.py"]
    return subprocess.run(words, input=stdin, capture_output=True, cwd=tmp_path, timeout=100)


def printed(code, tmp_path, stdin=b"", python=sys.executable):
    done = run(code, tmp_path, stdin, python)
    assert (done.returncode, done.stderr) == (0, b"")
    return done.stdout.decode().replace("\r\n", "\n")


def at_home(text):
    with contextlib.redirect_stdout(io.StringIO()) as out:
        exec(text, {"__name__": "__main__"})
    return out.getvalue()


def source(text):
    return Source(text.encode(), SAMPLES)


@pytest.mark.parametrize("name", FORMATS)
def test_a_judges_bundle_prints_the_commands_bytes(name, tmp_path):
    format, code = FORMATS[name], for_judge(name)
    assert len(code) < 45_000
    assert code.startswith(f"# Made by `mcmf bundle --format {name}`".encode())
    texts = [path.read_bytes() for path in SAMPLES.glob(f"{name}/*.in")]
    texts += [b"".join(format.write_problem(generate("degenerate", format, 1, 20)))]
    for python in filter(shutil.which, (sys.executable, "pypy3", OLDEST)):
        for text in texts:
            assert printed(code, tmp_path, text, python) == answer(text, name), python


@pytest.mark.parametrize(
    "text",
    [
        "p asn 4 3\nn 1\nn 2\na 1 3 5\na 1 4 1\na 2 4 1\n",
        "c x\r\np min 2 2\r\na 1 2 0 4 1\r\nn 1 5\r\n\r\na 1 2 0 4 2\r\nn 2 -5",
    ],
)
@pytest.mark.parametrize("python", INTERPRETERS)
def test_dialects_of_dimacs(text, python, tmp_path):
    assert printed(for_judge("dimacs"), tmp_path, text.encode(), python) == answer(text)


@pytest.mark.parametrize(
    "name, text, place",
    [
        ("loj102", "", "line 1: the count"),
        ("loj102", "2 2\n1 2 1 1\n", "line 2: the count"),
        ("loj102", "2 1\n1 2 1_0 1\n", "line 2: '1_0' is not"),
        ("loj102", "2 1\n1 2 \x1b 1\n", "line 2: '\\x1b' is not"),
        ("loj102", f"2 1\n\n1 2 1 {-MAX - 1}\n", "line 3: '-9223372036854775808' is not"),
        ("loj102", "2 1\n1 3 1 1\n", "line 2: vertex 3"),
        ("yosupo", "1 1\n0\n0 0 2 1 1\n", "line 3: the lower bound"),
        ("dimacs", "a 1 2 0 1 1\n", "line 1: the problem line"),
        ("dimacs", "", "line 1: the problem line"),
        ("dimacs", "c\np min 2 1\nx 1\n", "line 3: a line must"),
    ],
)
def test_a_judges_bundle_refuses_bad_input(name, text, place, tmp_path):
    assert place in refusal(run(for_judge(name), tmp_path, text.encode()))


@pytest.mark.parametrize("algorithm", bundle.ALGORITHMS)
@pytest.mark.parametrize("python", INTERPRETERS)
def test_the_whole_api_is_the_same_and_fits(algorithm, python, tmp_path):
    code = bundled(EVERYTHING, algorithm)
    assert printed(code, tmp_path, python=python) == at_home(EVERYTHING)
    assert code.endswith(EVERYTHING.encode())
    assert len(code) - len(EVERYTHING) < 45_000
    ast.parse(code, feature_version=(3, 8))


@pytest.mark.parametrize(
    "python",
    [pytest.param(python_of(x), marks=needs(python_of(x)), id=x) for x in ("3.10", "3.12", "3.13")],
)
def test_every_python_makes_the_same_bundle(python):
    code = f"""if True:
        import pathlib, sys
        from mcmf_cli import bundle, formats
        source = bundle.Source({EVERYTHING.encode()}, pathlib.Path())
        sys.stdout.buffer.write(bundle.for_solution(source, "auto"))
        sys.stdout.buffer.write(bundle.for_judge(formats.FORMATS["dimacs"], "cost-scaling"))
    """
    env = {**os.environ, "MCMF_INTERPRETED": "1", "PYTHONPATH": str(PACKAGE.parent)}
    made = subprocess.check_output([python, "-B", "-c", code], env=env)
    assert made == bundled(EVERYTHING) + for_judge("dimacs", "cost-scaling")


def test_only_what_is_used_goes_in():
    least = "from mcmf_cli import *\nprint(solve(Problem([], [])).cost)\n"
    for name in (b"Decomposition", b"def corners", b"from_columns"):
        assert name in bundled(EVERYTHING) and name not in bundled(least)
    no_flows = GRAPH.replace(", g.get_edge(1), g.edges()", "")
    assert b"make_canonical" in bundled(GRAPH) and b"make_canonical" not in bundled(no_flows)


def test_no_kernel_goes_in():
    """So no edit to one can break a bundle."""
    for code in (bundled(EVERYTHING + GRAPH), *map(for_judge, FORMATS)):
        modules = re.findall(r"(?m)^'(mcmf_cli\.[\w.]+)': ", code.decode())
        assert "mcmf_cli.solvers.plain.simplex" in modules
        for module in modules:
            path = ROOT / (module.replace(".", "/") + ".py")
            assert not path.exists() or b"native.types" not in path.read_bytes()


def test_code_goes_in_as_it_stands_less_comments_and_annotations():
    file = File('''\
"""Gone."""
from os import path, sep  # gone
LIMIT: int = 3
class Row(tuple):
    """Gone."""
    @property
    def unnamed(self): return path
class Pair:
    left: list[int]
    def first(
        self, memory: "é" = 1, *rest: int, key: dict[str, int] | None = None
    ) -> tuple[
        int
    ]:
        """Gone."""
        text: str = f"{memory!r:>{LIMIT}} # é"
        return Row(key=text), sep
''')
    picked = Picked({}, ["first"])
    picked.need(file, "Pair")
    picked.pick(*picked.methods[0])
    assert text_of(file, picked.nodes).replace("\t", " ").splitlines() == [
        "from os import sep",
        "LIMIT = 3",
        "class Row(tuple):",
        " pass",
        "class Pair:",
        " left: object",
        " def first(",
        "  self,memory = 1,*rest,key = None",
        " ):",
        '  text = f"{memory!r:>{LIMIT}} # \\xe9"',
        "  return Row(key=text),sep",
    ]


@pytest.mark.parametrize("home", ["mcmf_cli", "atcoder.mincostflow"])
def test_the_whole_api_fits_luogu(home):
    text = EVERYTHING + GRAPH.replace("mcmf_cli", home)
    assert len(bundled(text)) - len(text) < 49_500


@pytest.mark.parametrize("algorithm", bundle.ALGORITHMS)
@pytest.mark.parametrize("python", INTERPRETERS)
def test_the_graph_is_the_same_and_small(algorithm, python, tmp_path):
    code = bundled(GRAPH, algorithm)
    assert printed(code, tmp_path, python=python) == at_home(GRAPH)
    assert len(code) - len(GRAPH) < 28_000
    assert (b"SCALING_ALONE = True" in code) == (algorithm == "cost-scaling")


@pytest.mark.parametrize(
    "line",
    [
        "from atcoder.mincostflow import MCFGraph",
        "from atcoder.mincostflow import *",
        "from atcoder.mincostflow import MCFGraph as G; MCFGraph = G",
        "from atcoder import mincostflow; MCFGraph = mincostflow.MCFGraph",
        "import atcoder.mincostflow; MCFGraph = atcoder.mincostflow.MCFGraph",
        "import atcoder.mincostflow as m\nclass MCFGraph(m.MCFGraph): pass",
    ],
)
@pytest.mark.parametrize("python", INTERPRETERS)
def test_it_stands_in_for_the_library_in_any_spelling(line, python, tmp_path):
    text = GRAPH.replace("from mcmf_cli import MCFGraph", line)
    assert printed(bundled(text), tmp_path, python=python) == at_home(GRAPH)


def test_the_rest_of_the_library_is_the_judges(tmp_path):
    (tmp_path / "atcoder").mkdir()
    for name, text in {"__init__": "", "dsu": "print('dsu')", "mincostflow": "1 / 0"}.items():
        (tmp_path / f"atcoder/{name}.py").write_text(text)
    text = GRAPH.replace("from mcmf_cli", "import atcoder.dsu\nfrom atcoder.mincostflow")
    (tmp_path / "solution.py").write_text(f"{text}if not g: g._edges\n")
    done = mcmf("bundle", "solution.py", cwd=tmp_path)
    assert b"stands in for atcoder.mincostflow" in done.stderr
    assert b"line 6: our MCFGraph has no _edges" in done.stderr
    (tmp_path / "main.py").write_bytes(done.stdout)
    out = subprocess.check_output([sys.executable, "-S", "main.py"], cwd=tmp_path, text=True)
    assert out == "dsu\n" + at_home(GRAPH)


@cache
def bundled_api():
    """A bundle's `mcmf_cli`, in this process."""
    with mock.patch.dict(sys.modules), mock.patch.object(sys, "meta_path", sys.meta_path[:]):
        for name in [each for each in sys.modules if each.startswith("mcmf_cli")]:
            del sys.modules[name]
        at_home(bundled(f"{EVERYTHING}mcmf.ALGORITHMS"))
        return sys.modules["mcmf_cli"]


def answers(api, model):
    given = wrap(model)
    if given.terminals is None:
        return vars(api.solve(api.Problem(given.supplies, given.arcs)))
    arcs = [(s, t, upper, cost) for s, t, _, upper, cost in given.arcs]
    problem = api.Problem.max_flow(model.n, arcs, *given.terminals)
    solution = api.solve(problem)
    return vars(solution), list(api.slope(problem)), api.paths(problem, solution)


HUGE = st.sampled_from([-MAX, -1, 0, 1, MAX])
SIZES = {"most_vertices": 7, "most_arcs": 16}


@settings(max_examples=300)
@given(b_flows(**SIZES) | max_flows(**SIZES) | b_flows(HUGE, HUGE))
def test_a_bundles_api_agrees_with_the_package(problem):
    assert bundled_api() is not mcmf_cli and bundled_api().ALGORITHMS == mcmf_cli.ALGORITHMS
    assert answers(bundled_api(), problem) == answers(mcmf_cli, problem)


SOLVING = "print(solve(Problem([2, -2], [(0, 1, 0, 1, 3), (0, 1, 0, 1, 4)])))\n"


@pytest.mark.parametrize(
    "text",
    [
        "from mcmf_cli import *\nmin = max = range = len = list = Heap = zeros = None\n" + SOLVING,
        "from mcmf_cli import *\nglobals().update(len=0)\n" + SOLVING,
        "from mcmf_cli import *\nfrom ctypes import *\ndef check(): pass\ncheck()\n" + SOLVING,
        "from mcmf_cli import solve, Problem\nprint([x for x in dir() if x[0] != '_'])\n",
        '"""Hi."""\nfrom __future__ import annotations\nfrom mcmf_cli import *\nprint(__doc__)\n'
        + SOLVING,
        "def f():\n  import mcmf_cli as m\n  return m.ship(m.Problem([1], [])).cost\nprint(f())",
        "import mcmf_cli as m\nprint([m for m in [2]], m.solve(m.Problem([], [])).cost)",
        "import mcmf_cli as m\nprint(getattr(m.Problem([1], []), 'supplies'), m.__version__)",
        "import mcmf_cli as m\nprint(m.Problem(memoryview(bytes(8)).cast('i'), []).supplies)",
    ],
)
@pytest.mark.slow
def test_a_solution_runs_as_it_is_written(text, tmp_path):
    assert printed(bundled(text), tmp_path) == at_home(text)


@pytest.mark.parametrize(
    "data",
    [
        b"#!/usr/bin/env python3\n# coding: latin-1\nimport mcmf_cli\nprint(ascii('\xe9'))\n",
        b"\xef\xbb\xbfimport mcmf_cli\r\nprint(ascii('\xc3\xa9'))\r\n",
    ],
)
def test_a_solution_keeps_its_bytes_and_its_encoding(data, tmp_path):
    code = bundled(data)
    assert printed(code, tmp_path) == "'\\xe9'\n"
    assert code[:3] == data[:3] and code.endswith(data[3:])


@pytest.mark.parametrize(
    "text, only",
    [
        ("print(solve(p).cost, ship(p).max_flow)", True),
        ("x = solve(p)\nprint(x.cost if x.status == 'optimal' else x.cut)", True),
        ("x = solve(p)\nprint(x)", False),
        ("x = solve(p)\nprint(x.cost, x.flows)", False),
        ("x = y = solve(p)", False),
        ("print(*map(solve, ps))", False),
        ("def f(): return solve(p)", False),
        ("class A: x = solve(p)\nprint(A.x)", False),
        ("x = solve(p)\nprint(eval('x'))", False),
        ("x = solve(p)\nprint(x.cost, list(slope(p)))", True),
        ("from mcmf_cli import solve as go\nprint(go(p))", False),
        ("import mcmf_cli as m\nprint(m.solve(p).potentials)", False),
    ],
)
def test_flows_are_left_out_only_where_none_can_be_read(text, only):
    assert reads_only_totals(source(f"from mcmf_cli import *\n{text}")) == only


@pytest.mark.parametrize(("field", "is_canonical"), [("cost", False), ("flows", True)])
def test_the_canonical_flow_is_made_only_for_a_solution_that_reads_it(
    field, is_canonical, tmp_path
):
    text = f"""\
import sys
from mcmf_cli import Problem, solve
called = set()
sys.setprofile(lambda frame, *_: called.add(frame.f_code.co_name))
print(solve(Problem([2, -2], [(0, 1, 0, 2, 3), (0, 1, 0, 2, 3)])).{field})
print("make_canonical" in called)
"""
    shown = printed(bundled(text), tmp_path).splitlines()
    assert shown == ["[2, 0]" if is_canonical else "6", str(is_canonical)]


@pytest.mark.parametrize(
    "text, line, cause",
    [
        ("import mcmf_cli\n\nmcmf_cli.check(1, 2)", 3, "check cannot be bundled"),
        ("x = 1\nfrom mcmf_cli import read", 2, "read cannot be bundled"),
        ("from mcmf_cli import *\nread('')", 2, "read cannot be bundled"),
        ("from mcmf_cli import slove", 1, "has no public slove"),
        ("import mcmf_cli.solvers", 1, "private"),
        ("from mcmf_cli.errors import Error", 1, "private"),
        ("import mcmf_cli as m\ngetattr(m, 'solve')", 2, "cannot tell"),
        ("\n__import__('mcmf_cli')", 2, "only a plain"),
        ("import networkx as nx\nnx.min_cost_flow(g, backend='mcmf')", 2, "NetworkX"),
        ("import mcmf_cli\nfrom festival import solution", 2, "your own module festival"),
        ("import mcmf_cli\nif __name__ == '__main__':\n from . import x", 3, "your own module"),
        ("from __future__ import annotations; import mcmf_cli", 1, "a line of its own"),
        ("import mcmf_cli\nint main() {}", 2, r"Python 3\.\d+, which runs mcmf, cannot parse"),
        ("print(1)", None, "does not import"),
        ("", None, "does not import"),
    ],
)
def test_what_cannot_be_bundled_is_refused_with_its_line(text, line, cause):
    with pytest.raises(InputError, match=cause) as raised:
        source(text)
    assert raised.value.line == line


def test_utf_16_is_named():
    with pytest.raises(InputError, match="UTF-16"):
        bundled(EVERYTHING.encode("utf-16"))


def test_a_module_for_home_use_is_let_be():
    assert source("import mcmf_cli\ntry: import festival\nexcept ImportError: pass").used == []


@pytest.fixture
def case_is_ignored(monkeypatch):
    """As by the file systems of Windows and macOS."""
    listdir = os.listdir

    def stored(path):
        if not isinstance(path, str | Path):
            return path
        found = Path()
        for part in Path(path).parts:
            with contextlib.suppress(OSError):
                part = {x.lower(): x for x in listdir(found)}.get(part.lower(), part)
            found /= part
        return found

    def ignoring_case(function):
        return lambda path, **options: function(stored(path), **options)

    for name in ("stat", "listdir", "scandir"):
        monkeypatch.setattr(os, name, ignoring_case(getattr(os, name)))


def test_a_name_is_no_module_that_differs_in_case(case_is_ignored, tmp_path):
    for name in ("Math.py", "Queue/a.py"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    assert os.stat(tmp_path / "math.py").st_size == 0
    text = f"import math, queue\nfrom mcmf_cli import *\n{SOLVING}"
    code = bundle.for_solution(Source(text.encode(), tmp_path), "cost-scaling")
    assert printed(code, tmp_path) == at_home(text)
    for module in ("Math", "Queue.a"):
        with pytest.raises(InputError, match=f"your own module {module}"):
            Source(f"import mcmf_cli, {module}".encode(), tmp_path)


def test_the_command(tmp_path):
    path = tmp_path / "a.py"
    for size, judges in {0: [], 50_000: [b"Luogu"], 66_000: [b"Luogu", b"Codeforces"]}.items():
        path.write_text(f"import mcmf_cli\n# {'x' * size}\n")
        done = mcmf("bundle", path)
        assert (done.returncode, done.stdout) == (0, bundled(path.read_bytes()))
        assert re.findall(rb"(\w+) takes", done.stderr) == judges
    assert f"warning: the bundle has {len(done.stdout)} bytes".encode() in done.stderr
    assert "stdin: line 1: this is a bundle" in refusal(mcmf("bundle", "-", stdin=done.stdout))
    assert "either" in refusal(mcmf("bundle"))
    assert "either" in refusal(mcmf("bundle", path, "--format", "aoj"))
    assert "cannot read it" in refusal(mcmf("bundle", tmp_path / "none.py"))
    with path.open("ab") as same:
        assert "also the output" in refusal(mcmf("bundle", path, stdout=same))


@pytest.mark.parametrize("python", INTERPRETERS)
def test_the_worked_problem(python, tmp_path):
    code = bundled((SAMPLES / "festival/solution.py").read_bytes())
    given = (SAMPLES / "festival/input.txt").read_bytes()
    assert printed(code, tmp_path, given, python) == "10\n2 1 2 0\n"
    assert printed(code, tmp_path, b"1 1 1\n2 2\n1 1 5\n", python) == "-1\n"


@pytest.mark.slow
@needs("pypy3")
@pytest.mark.parametrize("name", ["yosupo", "uoj487"])
def test_under_stress_on_pypy(name, tmp_path):
    (tmp_path / "main.py").write_bytes(for_judge(name))
    words = ["--cmd", "pypy3 main.py", "--format", name, "--hard", "--cases", 40, "--seed", 1]
    done = mcmf("stress", *words, cwd=tmp_path, timeout=300)
    assert done.returncode == 0, done.stdout


@pytest.mark.slow
@pytest.mark.skipif("MCMF_JUDGE_DATA" not in os.environ, reason="needs the judges' data")
def test_the_official_cases(tmp_path):
    cases = sorted(Path(os.environ["MCMF_JUDGE_DATA"]).glob("yosupo/*.in"))
    assert cases
    for text in map(Path.read_bytes, cases):
        assert printed(for_judge("yosupo"), tmp_path, text) == answer(text, "yosupo")
