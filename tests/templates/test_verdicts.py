"""A verdict is about the user's code; and where there is none, the next step is given."""

import os
import re

import pytest
from shapes import BOTH, CORE, CPP, PYTHON, USUAL
from support import SAMPLES, mcmf, needs, refusal

from mcmf_cli.programs import shell

in_cpp = [needs("g++"), pytest.mark.slow]
SCRIPT = PYTHON["a script with globals"][0]
AMOUNT = PYTHON["an amount, and -1"][0]
# Its arcs pair up as e and e ^ 1, so it needs `tot = 1`.
LISTS = (
    USUAL
    + "const int NN = 99, MM = 999, INF = 1e9;\n#undef rep\n"
    + "#define rep(i, a, b) for (int i = a; i < b; i++)\n"
    + CPP["a snippet that counts on its caller"][0]
)
LATE = LISTS.replace("cap[via[v] ^ 1]++", "cap[via[v] ^ 1] += via[v] > 500")  # needs `tot = 501`
HALF = re.sub(r"void add\(.*", "", LISTS).replace("half", "add").replace("tot,", "tot = 1,", 1)
SOLVER = f"""{CORE} void add(int u, int v, ll c, ll w) {{ {BOTH} }}
    ll mcmf(int s, int t) {{ ll total = 0;
        while (search(MAXV, s, t)) total += push(s, t, 1e9) * dist[t]; return total; }}"""

# name: (the file, its right text, the exit code, what must be said)
UNSTATED = {
    "a counter that nothing starts": ("a.cpp", LATE, 2, "gives `tot` its first value"),
    "a counter that main computes": (
        "a.cpp",
        LATE + "int main(int k, char **) { tot = 500 + k; add(1, 2, 3, 4); }",
        2,
        "`tot` is set in `main`",
    ),
    "a counter in a function of no usual name": (
        "a.cpp",
        LISTS + "void begin() { tot = 1; } void build() { begin(), add(1, 2, 3, 4); }",
        0,
        "tot = 1",
    ),
    "a reverse arc that is left to the caller": ("a.cpp", HALF, 0, "and its reverse at -cost"),
    "an infinity that is not defined": (
        "a.cpp",
        USUAL
        + SOLVER.replace("return dist[t] < 1LL << 60", "return dist[t] < (oo > 2e9 ? oo : 20)"),
        2,
        "does not define `oo`",
    ),
    "a loop macro that is not defined": (
        "a.cpp",
        re.sub("#define rep.*", "", USUAL) + SOLVER.replace("rep(round, n)", "rep(round, 3)"),
        2,
        "does not define `rep`",
    ),
    "an infinity from the input": (
        "a.py",
        SCRIPT.replace("INF = 10**18", "INF = sum([int(input())]) + 9\nINF += 20"),
        2,
        "`INF` comes from the input",
    ),
}


@pytest.mark.parametrize(
    "kind", [pytest.param(x, marks=in_cpp * (UNSTATED[x][0] == "a.cpp")) for x in UNSTATED]
)
@pytest.mark.slow
def test_an_unstated_set_up_is_never_blamed_on_the_code(kind, run):
    name, text, wanted, said = UNSTATED[kind]
    code, shown = run(name, text)
    assert (code, said in shown) == (wanted, True), shown


def rows_of(text, folder):
    """Each row's outcome, and the verdict of its command."""
    (folder / "a.cpp").write_text(text)
    result = mcmf("stress", "--template", "a.cpp", "--seed", 1, "--cases", 9, cwd=folder)
    shown = result.stdout.decode()
    words = r"(?m)^(.*?)  +(?:right up to \S+  +)?(right|wrong|slow|hangs|refuses)\b"
    rows = dict(re.findall(words, shown))
    for name, command in re.findall(r"(?m)^reproduce (.*?): mcmf (.*)", shown):
        rows[name] += " " + mcmf(*shell.split(command), cwd=folder).stdout.decode().split()[0]
    return result.returncode, {name: row for name, row in rows.items() if row != "right"}


@needs("g++")
@pytest.mark.slow
def test_each_failing_row_is_told_apart_and_saved(tmp_path):
    by_units = SOLVER.replace("push(s, t, 1e9)", "push(s, t, 1)").replace("MAXV,", "52,")
    code, rows = rows_of(USUAL + by_units, tmp_path)
    assert (code, rows["flow"], rows["Zadeh's network"]) == (0, *["slow TLE"] * 2)
    assert rows["negative cycles"] in ("hangs TLE", "wrong WA")
    assert "no cases" in refusal(mcmf("test", "mcmf-failures", cwd=tmp_path))


@needs("g++")
@pytest.mark.slow
def test_a_hang_on_large_numbers_is_not_called_slow(tmp_path):
    text = USUAL + SOLVER.replace(BOTH, f"for (volatile ll x = c; x > 5e8;) {{}} {BOTH}")
    assert rows_of(text, tmp_path)[1]["capacity"] == "hangs TLE"


def filled_in(folder, name, text, adding):
    """What is said of the file, and whether its driver is right with this line for an arc."""
    (folder / name).write_text(text)
    said = refusal(mcmf("stress", "--template", name, cwd=folder))
    assert said == refusal(mcmf("stress", "--template", name, cwd=folder))
    (driver,) = (folder / "mcmf-failures").iterdir()
    driver.write_text(re.sub(r"\S.*FILL IN: add.*", adding, driver.read_text()))
    assert "a-driver-2" in refusal(mcmf("stress", "--template", name, cwd=folder))
    return said, mcmf("test", SAMPLES / "loj102", "--cmd", driver).returncode == 0


def test_a_python_driver_serves_a_solver_that_needs_an_amount(tmp_path):
    text = AMOUNT.replace("(self, u, v, c, w):", "(self, arc):\n        u, v, c, w = arc")
    adding = "my_graph.add_edge([my_from, my_to, my_capacity, my_cost])"
    said, is_right = filled_in(tmp_path, "a.py", text, adding)
    assert ("found nothing that adds an arc; `min_cost_flow` may solve" in said, is_right) == (1, 1)


@needs("g++")
@pytest.mark.slow
def test_a_cpp_driver_serves_a_solver_that_gives_only_a_cost(tmp_path):
    text = USUAL + re.sub("void add.*", "", SOLVER)
    adding = f"int u = my_from, v = my_to; ll c = my_capacity, w = my_cost; {BOTH}"
    said, is_right = filled_in(tmp_path, "a.cpp", text, adding)
    assert ("`mcmf` may solve" in said, is_right) == (True, True)


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        (
            "a.py",
            AMOUNT.partition("    def min")[0],
            "`add_edge` adds an arc; found nothing that s",
        ),
        ("a.py", "from atcoder.mincostflow import MCFGraph", "atcoder.mincostflow, so check your"),
        ("A.java", "class A {}", "reads `n m` .* run `mcmf stress A.java --format loj102`"),
        ("a.rs", "struct A;", "reads `n m` .* run `mcmf stress a.rs --format loj102`"),
        pytest.param("a.cpp", "#include <atcoder/all>", "from atcoder/all", marks=needs("g++")),
    ],
)
def test_the_next_step_is_given(name, text, said, tmp_path):
    (tmp_path / name).write_text(text)
    assert re.search(said, refusal(mcmf("stress", "--template", name, cwd=tmp_path)))


@pytest.mark.parametrize(
    ("name", "text"),
    [
        pytest.param("A.java", "class A {}", marks=needs("javac")),
        pytest.param("a.rs", "struct A;", marks=needs("rustc")),
    ],
)
def test_a_library_in_java_or_rust_needs_no_flag_for_that(name, text, tmp_path):
    (tmp_path / name).write_text(text)
    assert "write a `main` that reads" in refusal(mcmf("stress", name, cwd=tmp_path))


@needs("g++")
@pytest.mark.slow
def test_no_temporary_file_is_named(tmp_path):
    (tmp_path / "a.hpp").write_text("int min_cost_flow(Network &g, int s, int t) { return g.n; }")
    said = mcmf("stress", "a.hpp", cwd=tmp_path).stderr.decode()
    assert ("Network" in said, "explorer" in said, "`min_cost_flow` may" in said) == (1, 0, 1)


def test_a_warning_about_the_users_syntax_is_not_ours_to_give(tmp_path):
    (tmp_path / "a.py").write_text('def f():\n    return "\\d"')
    result = mcmf("stress", "a.py", cwd=tmp_path, env={**os.environ, "PYTHONWARNINGS": "default"})
    assert b"invalid escape" not in result.stderr


IN_A_CLASS = f"{USUAL} OPENING struct flow {{ {SOLVER} }} OBJECT;"


@needs("g++")
@pytest.mark.slow
@pytest.mark.parametrize(
    "changes",
    [
        {"OPENING": "", "OBJECT": "flow"},
        {
            "OPENING": "template <class T>",
            "OBJECT": "",
            "total = 0": "total = ssize(vector<T>())",
        },
    ],
    ids=["an object named as its class", "C++20 inside a template"],
)
def test_our_driver_builds(changes, run):
    text = IN_A_CLASS
    for old, new in changes.items():
        text = text.replace(old, new)
    code, shown = run("a.hpp", text)
    assert code == 0, shown


@needs("g++")
@pytest.mark.slow
def test_an_error_in_our_driver_is_called_ours(run, tmp_path):
    (tmp_path / "template.cpp").write_text(f"{USUAL}#define each(x, v) for (auto &x : v)\n")
    text = """template <class G> void add_edge(G &g, int u, int v, int cap, int cost) { g[u] = v; }
        template <class G> int min_cost_flow(G &g, int s, int t) {
            each(e, g) { s += e; } return s; }"""
    code, shown = run("a.hpp", text)
    assert (code, "our driver for them does not compile: " in shown) == (2, True), shown


@pytest.mark.slow
def test_code_that_runs_and_is_wrong_is_shown_with_its_easy_case(run):
    code, shown = run("a.py", AMOUNT.replace("step[1]", "1").replace("return total", "return 7"))
    assert code == 2
    assert re.match(
        r"calling: .*\ninput.*\n(  .*\n)+expected: .*cost 68\nit gave: result = ", shown
    )


@pytest.mark.parametrize("name", ["my_flow.py", "my_lower.py", "my_supply # '.py"])
def test_a_files_name_is_no_code(name, run):
    assert run(name, AMOUNT)[0] == 0
