"""`mcmf stress --template`: guesses are proven, right code is not blamed, and broken code is."""

import os
import re
import subprocess
import sys

import pytest
from shapes import CPP, PYTHON, USUAL
from support import mcmf, needs, refusal

from mcmf_cli.programs import shell
from mcmf_cli.templates.recognise import has_no_main

SHAPES = [pytest.param("a.cpp", *CPP[x], id=x, marks=[needs("g++"), pytest.mark.slow]) for x in CPP]
SHAPES += [pytest.param("a.py", *PYTHON[x], id=x) for x in PYTHON]
WHOLE = ("globals beside a main", "a script with globals")  # they leave nothing to guess
SCRIPT = PYTHON["a script with globals"][0]


@pytest.mark.parametrize(("name", "text", "said"), SHAPES)
def test_each_shape_is_driven(name, text, said, run, tmp_path):
    code, shown = run(name, text)
    assert (code, said in shown, os.listdir(tmp_path)) == (0, True, [name]), shown


@pytest.mark.parametrize(("name", "text", "said"), [x for x in SHAPES if x.id in WHOLE])
@pytest.mark.slow
def test_a_broken_reverse_arc_is_caught_and_saved_with_its_driver(name, text, said, run, tmp_path):
    code, shown = run(name, text.replace("-w", "w"))
    assert (code, "WA on case" in shown) == (1, True), shown
    again = shell.split(re.search(r"reproduce: mcmf (.*)", shown)[1])
    assert (again[2].endswith(f"a-driver{name[1:]}"), mcmf(*again).stdout[:2]) == (True, b"WA")


@pytest.mark.slow
def test_a_template_that_is_slow_to_start(run):
    slow = "import time\nINF = 10**18 + any(iter(lambda: time.process_time() > 0.6, True))"
    assert run("a.py", SCRIPT.replace("INF = 10**18", slow))[0] == 0


def test_it_is_held_only_to_what_its_arrays_hold(run):
    code, shown = run("a.py", SCRIPT.replace("[INF] * n, [0] * n", "[INF] * 11, [0] * 11"))
    assert (code, bool(re.search(r"up to (8|9|10) vertices", shown))) == (0, True), shown


def test_a_solution_to_another_problem_is_offered_it(tmp_path):
    (tmp_path / "a.py").write_text(SCRIPT.replace("import no_such_module", "exit()"))
    assert b": mcmf stress --template a.py" in mcmf("stress", "a.py", cwd=tmp_path).stdout


@pytest.mark.parametrize(
    ("name", "text", "is_template"),
    [
        ("a.hpp", "", True),
        ("a.cpp", "// main\nint f();", True),
        ("a.cpp", f"{USUAL}signed main() {{}}", False),
        ("a.cpp", '#include "has_main.h"', False),
        ("a.cpp", '#include "elsewhere.h"', False),
        ("a.py", "import sys\nsys.setrecursionlimit(9999)\nclass A: pass", True),
        ("a.py", "def main(): pass\nif __name__ == '__main__': main()", False),
        ("a.py", "import solution", False),
        ("a.java", "class A {}", False),
    ],
)
def test_a_file_with_no_main_needs_no_flag(name, text, is_template, tmp_path):
    (tmp_path / "has_main.h").write_text("int main() {}")
    (tmp_path / name).write_text(text)
    assert has_no_main(tmp_path / name) == is_template


@pytest.mark.parametrize(
    ("words", "message"),
    [([], "one FILE"), (["a.py", "-f", "aoj"], "no judge"), (["a.rs"], "no such file")],
)
def test_bad_usage(words, message, tmp_path):
    assert message in refusal(mcmf("stress", "--template", *words, cwd=tmp_path))


def test_the_parser_is_loaded_only_for_a_template():
    code = "import sys, mcmf_cli.commands.stress; sys.exit('tree_sitter' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
