"""What a template offers is tested, and what is left out is named."""

import re

import pytest
from shapes import BOTH, CORE, PYTHON_CORE, USUAL
from support import PROGRAMS, mcmf, needs, refusal

from mcmf_cli import solvers
from mcmf_cli.cases.features import FEATURES
from mcmf_cli.model import INFEASIBLE
from mcmf_cli.programs import shell
from mcmf_cli.templates.check import rows
from mcmf_cli.templates.check.cases import RowCases
from mcmf_cli.templates.check.driver import Offers
from mcmf_cli.templates.check.rows import OTHER_ROWS, PLAIN

B_FLOW = (PROGRAMS / "b_flow_template.py").read_text()
PROMISES = ["near ties", "lower bounds", "supplies", "infeasible", "flows", "potentials"]
CIRCULATION = re.sub(r"(?s)    def add_supply.*?\n\n", "", B_FLOW)
LIMITED = f"""INF = 10**18
{PYTHON_CORE}
class Flow:
    def __init__(self, n):
        self.n, self.arcs = n, []
    def add_edge(self, u, v, c, w):
        self.arcs += [u, v, c, w], [v, u, 0, -w]
    def flow(self, s, t, limit=INF, verbose=False):
        flow = total = 0
        while flow < limit and (step := augment(self.arcs, self.n, s, t, limit - flow))[0]:
            flow, total = flow + step[0], total + step[1]
        return flow, total
    def draw(self):
        pass
"""
TWO_SOLVERS = LIMITED + LIMITED[LIMITED.index("class") :].replace("Flow", "Flow2").replace(
    "-w", "w"
)


def table_in(shown):
    return dict(re.findall(r"(?m)^(.*?)  +(right|wrong|slow|hangs|refuses|unsure)\b", shown))


def changed(text, old, new):
    assert text.count(old) == 1
    return text.replace(old, new)


@pytest.mark.parametrize("sign", ["", "-"])
@pytest.mark.slow
def test_all_that_is_offered_is_tested(sign, run):
    text = changed(
        B_FLOW,
        "distances(self.n, self.arcs)[0]",
        f"[{sign}x for x in distances(self.n, self.arcs)[0]]",
    )
    code, shown = run("a.py", text)
    assert (code, table_in(shown)) == (0, dict.fromkeys(PROMISES, "right")), shown
    assert shown.splitlines()[-1].startswith("not tested: the rows flow limit, negative lower")


BUGS = {
    "lower bounds": ("upper - lower", "upper"),
    "supplies": ("self.left[v] += amount", "self.left[v] += amount * (v in (1, self.n - 1))"),
    "infeasible": ("return is_feasible,", "return True,"),
    "flows": (" + self.lowers[k]", ""),
    "potentials": ("distances(self.n, self.arcs)[0]", "[0] * self.n"),
}


@pytest.mark.parametrize("row", BUGS)
@pytest.mark.slow
def test_a_broken_promise_is_a_bug_of_its_row_alone(row, run):
    code, shown = run("a.py", changed(B_FLOW, *BUGS[row]))
    assert (code, table_in(shown)) == (1, {**dict.fromkeys(PROMISES, "right"), row: "wrong"}), shown
    again = shell.split(re.search(f"reproduce {row}: mcmf (.*)", shown)[1])
    assert mcmf(*again).stdout[:2] == b"WA"
    with open("a.py", "w") as file:
        file.write(B_FLOW)
    assert mcmf(*again).stdout[:2] == b"AC"


@pytest.mark.slow
def test_a_broken_call_is_not_avoided_by_another_guess(run):
    demand = (
        "    def add_demand(self, v, amount):\n        self.left[v] -= amount * (v == self.n - 1)\n"
    )
    code, shown = run("a.py", B_FLOW + demand)
    assert (code, table_in(shown)["supplies"]) == (1, "wrong"), shown


def test_a_field_is_no_promise(run):
    text = B_FLOW.partition("    def get_potential")[0]
    code, shown = run("a.py", changed(text, "total = 0", "total, self.potential = 0, [0] * self.n"))
    assert (code, table_in(shown)["potentials"]) == (0, "unsure"), shown
    assert "no verdict on potentials: `potential` is a field" in shown


@pytest.mark.parametrize(("bug", "wanted"), [("upper - lower", 0), ("upper", 1)])
@pytest.mark.slow
def test_a_circulation_is_driven_by_our_reduction(bug, wanted, run):
    code, shown = run("a.py", changed(CIRCULATION, "upper - lower", bug))
    assert "add_edge(from, to, lower, capacity, cost), solve()" in shown
    assert (code, table_in(shown)["lower bounds"]) == (wanted, ["right", "wrong"][wanted]), shown


def test_a_circulation_needs_no_lower_bounds(run):
    text = changed(CIRCULATION, "lower, upper, cost):", "upper, cost):\n        lower = 0")
    code, shown = run("a.py", text)
    assert (code, table_in(shown)) == (
        0,
        dict.fromkeys(["near ties", "flows", "potentials"], "right"),
    )


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("limit - flow", "limit", "it must send"),
        ("return flow, total", "return flow, total + (flow < limit < INF)", "can pass, at cost"),
    ],
    ids=["below", "above"],
)
@pytest.mark.slow
def test_a_flow_limit_is_tried_on_both_sides(old, new, said, run):
    code, shown = run("a.py", changed(LIMITED, old, new))
    assert (code, table_in(shown)["flow limit"], said in shown) == (1, "wrong", True), shown


def test_the_last_line_names_what_was_left_out(run):
    code, shown = run("a.py", TWO_SOLVERS)
    left = "Flow2.flow (choose with --solver); `verbose` of flow; draw()"
    assert (code, shown.splitlines()[-1].partition("; ")[2]) == (0, left)
    assert shown.splitlines()[-1].startswith("not tested: the rows lower bounds, supplies, ")


def test_the_other_solver_can_be_chosen(run):
    code, shown = run("a.py", TWO_SOLVERS, "Flow2")
    assert (code, "calling: Flow2(" in shown) == (1, True), shown
    assert (
        "no solver 'Flow3'; there may be Flow.flow, Flow2.flow"
        in run("a.py", TWO_SOLVERS, "Flow3")[1]
    )


@pytest.mark.slow
def test_a_size_that_nothing_names_is_an_assumption(run):
    broken = changed(LIMITED, "-w", "w").replace("(self, n):", "(self, k):\n        n = k")
    code, shown = run("a.py", broken)
    assert (code, "`k` of `Flow` was taken for the size" in shown) == (2, True), shown
    assert run("a.py", f"{broken}def unused(size):\n    return Flow(size)")[0] == 1


def test_another_guess_is_tried_before_any_blame(run):
    """Taken for the count of arcs, `x` passes the easy cases, and its arrays are then too small."""
    text = changed(LIMITED, "(self, n):", "(self, x, y):\n        n = x + 1 - y // 99")
    code, shown = run("a.py", text)
    assert (code, "Flow(size, " in shown) == (0, True), shown


@needs("g++")
@pytest.mark.slow
def test_a_class_from_a_sibling_file_is_brought_in(run, tmp_path):
    (tmp_path / "paths.h").write_text(f"struct Paths {{ {CORE} }};")
    text = f"""struct Flow {{ Paths p; vector<Paths::Arc> &arcs = p.arcs;
        void add(int u, int v, ll c, ll w) {{ {BOTH} }}
        ll solve(int s, int t) {{ ll total = 0;
            while (p.search(MAXV, s, t)) total += p.push(s, t, 1e9) * p.dist[t];
            return total; }} }};"""
    code, shown = run("a.hpp", text)
    assert (code, "paths.h" in shown) == (0, True), shown


@pytest.mark.slow
def test_a_mended_driver_gives_the_whole_table(tmp_path):
    text = changed(
        B_FLOW,
        "(self, u, v, lower, upper, cost):",
        "(self, arc):\n        u, v, lower, upper, cost = arc",
    )
    (tmp_path / "a.py").write_text(text)
    assert "FILL IN" in refusal(mcmf("stress", "a.py", cwd=tmp_path))
    driver = tmp_path / "mcmf-failures/a-driver.py"
    assert b"no verdict" in mcmf("stress", driver).stderr
    head, _, own = driver.read_text().rpartition("my_graph = ")
    own = re.sub(r"(?m)^# (?!If|FILL)", "", own)
    own = re.sub(
        r"\S.*FILL IN: add.*",
        "my_graph.add_edge([my_from, my_to, my_lower, my_capacity, my_cost])",
        own,
    )
    own = own.replace("my_result == -1", "not my_result[0]").replace(
        "= my_result ", "= my_result[1] "
    )
    driver.write_text(
        f"{head}my_graph = {own}".replace("potential(my_vertex)", "potential()[my_vertex]")
    )
    left_out = ["--without=negative-cycles", "--without=self-loops", "--cases=20"]
    result = mcmf("stress", "--template", driver, *left_out, cwd=tmp_path)
    table = table_in(result.stdout.decode())
    assert [table.get(row) for row in (*PROMISES, "negative lower bounds")] == ["right"] * 7, result
    assert result.stdout.endswith(b"not tested: the rows flow limit, self-loops, negative cycles\n")


@needs("g++")
@pytest.mark.slow
def test_a_driver_of_release_0_5_is_still_a_program_and_gives_a_table(tmp_path):
    driver = tmp_path / "driver.cpp"
    opening = "// A driver for the file that it includes, in the format loj102.\n"
    driver.write_text(f'{opening}#include "{(PROGRAMS / "scaling/loj102.cpp").as_posix()}"\n')
    assert b"loj102" in mcmf("stress", driver, "--cases", 5, cwd=tmp_path).stdout
    result = mcmf("stress", "--template", driver, "--without=negative-cycles", cwd=tmp_path)
    assert (result.returncode, table_in(result.stdout.decode())["near ties"]) == (0, "right")


def cases_for(name, *uses, features=()):
    (row,) = (each for each in (PLAIN, *rows.PROMISES, *OTHER_ROWS) if each.name == name)
    return RowCases(row, Offers(frozenset(uses)), 1, (24, 120), frozenset(features))


@pytest.mark.parametrize("row", rows.UNPROMISED)
def test_each_case_has_its_rows_feature_and_no_smaller_case_loses_it(row):
    cases, plain = cases_for(row), cases_for("plain")
    assert all(FEATURES[row](cases.case(index).problem) for index in range(10))
    assert not any(cases.admits(plain.case(index).problem) for index in range(10))


@pytest.mark.parametrize("uses", [["supply", "lower"], ["amount"], ["lower"]])
def test_each_case_of_the_infeasible_row_is_infeasible(uses):
    features = [
        "infeasible",
        *["lower-bounds"] * ("lower" in uses),
        *["supplies"] * ("supply" in uses),
    ]
    cases = cases_for("infeasible", "infeasible", *uses, features=features)
    assert {cases.checker(cases.case(k).problem).best.status for k in range(10)} == {INFEASIBLE}


@needs("g++")
@pytest.mark.slow
def test_a_field_that_the_constructor_sets_is_no_assumption(run):
    text = f"""{USUAL} struct Flow {{ {CORE} int n; Flow(int n) : n(n) {{}} void grow() {{ n++; }}
        void add(int u, int v, ll c, ll w) {{ {BOTH.replace("-w", "w")} }}
        ll solve(int s, int t) {{ ll total = 0;
            while (search(n, s, t)) total += push(s, t, 1e9) * dist[t]; return total; }} }};"""
    assert run("a.hpp", text)[0] == 1


TOLD = changed(LIMITED, "limit=INF, verbose=False", "limit")


@pytest.mark.parametrize("text", [LIMITED, TOLD], ids=["a maximum flow", "an amount"])
@pytest.mark.slow
def test_terminals_that_are_arguments_may_be_any_pair(text, run):
    assert run("a.py", text)[0] == 0
    code, shown = run(
        "a.py", changed(text, "flow = total = 0", "flow = total = 0\n        assert s < t")
    )
    assert (code, "RE on case" in shown) == (1, True), shown
    again = shell.split(re.search("reproduce: mcmf (.*)", shown)[1])
    assert mcmf(*again).stdout[:2] == b"RE"
    with open("a.py", "w") as file:
        file.write(text)
    assert mcmf(*again).stdout[:2] == b"AC"


@pytest.mark.slow
def test_terminals_that_are_globals_stay_first_and_last(run):
    text = changed(
        LIMITED, "self, s, t, limit=INF, verbose=False):", "self, limit=INF):\n        assert s < t"
    )
    code, shown = run("a.py", f"s = t = 0\n{text}")
    assert (code, "s = source" in shown) == (0, True), shown


@pytest.mark.parametrize("row", [row for row in OTHER_ROWS if row.rungs], ids=lambda row: row.name)
def test_a_ladder_reaches_each_rung_in_its_own_quantity(row):
    cases = cases_for(row.name, "flow")
    for place, rung in enumerate(row.rungs):
        problems = [cases.case(rows.RUNG_CASES * place + k).problem for k in range(rows.RUNG_CASES)]
        answers = list(map(solvers.solve, problems))
        sizes = {
            "capacity": [max(each.upper) for each in problems],
            "flow": [each.value for each in answers],
            "path cost": [-min(each.potentials) for each in answers],
            "total": [each.cost for each in answers],
        }
        assert sizes[row.name][0] == max(sizes[row.name]) == rung
        assert row.name == "flow" or max(sizes["flow"]) ** 2 < max(2 * rung, 10**6)
        assert row.name in ("total", "path cost") or max(sizes["total"]) < 10**5


@pytest.mark.slow
def test_the_table_says_how_far_each_number_holds(tmp_path):
    text = changed(LIMITED, "limit=INF", "limit=2**31 - 1")
    text = changed(text, "u, v, c, w):", "u, v, c, w):\n        c %= 2**32")
    text = changed(
        text, "flow = total = 0", "flow = total = 0\n        assert 8 * len(self.arcs) > t"
    )
    (tmp_path / "a.py").write_text(text)
    words = ["--seed", 1, "--cases", 5, "--without", "negative-cycles"]
    result = mcmf("stress", "a.py", *words, cwd=tmp_path)
    shown = result.stdout.decode()
    assert (result.returncode, table_in(shown)["idle vertices"]) == (0, "refuses"), shown
    assert re.search(r"\nflow +right up to 2\^31-1 +wrong at 10\^10: 1 2 10000000000 0; ", shown)
    assert re.search(r"\ncapacity +right up to 2\^31-1 +wrong at 10\^10: ", shown), shown
    assert re.search(r"\ntotal +right up to 10\^18\n", shown), shown
    assert "too much demand, negative cycles; `verbose` of flow" in shown


@pytest.mark.parametrize(("row", "sign"), [("too much supply", 1), ("too much demand", -1)])
def test_supplies_sum_to_either_side_of_0(row, sign):
    cases = cases_for(row, "supply", "infeasible", features=["supplies", "infeasible"])
    assert all(sign * sum(cases.case(index).problem.supply) > 0 for index in range(10))


def test_the_total_shows_a_large_flow_that_the_code_does_not_report():
    assert solvers.solve(cases_for("flow").case(0).problem).cost == rows.RUNGS[0]


@pytest.mark.slow
def test_flows_are_checked_in_the_other_rows_too(tmp_path):
    getter = "    def get_flow(self, k):\n        u, v, flow, _ = self.arcs[2 * k + 1]\n"
    (tmp_path / "a.py").write_text(f"{LIMITED}{getter}        return flow + 99 * (u == v)\n")
    words = ["--seed", 1, "--cases", 5, "--without", "negative-cycles"]
    table = table_in(mcmf("stress", "a.py", *words, cwd=tmp_path).stdout.decode())
    assert [table[x] for x in ("flows", "parallel arcs", "self-loops")] == [
        "right",
        "right",
        "wrong",
    ]
