"""A Python driver runs every statement that the flow code depends on, and no other."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from mcmf_cli.templates.drivers import loader

SIZE = 7
CALL = """
MyFile("a.py", {"input", "stdin", "open", "exit", "add"}, {"solve"}).run({"solve"}, {"N": 5}, 7)
print(solve())
"""
CASES = {
    "augmented": ("X = 2\nX **= 3", 8),
    "tried": ("try:\n  from no_such import Y\nexcept ImportError:\n  Y = 3\nX = Y", 3),
    "chosen": ("import sys\nif sys.maxsize:\n  X = 1\nelse:\n  X = 2", 1),
    "in a loop": ("X = []\nfor k in range(3):\n  X.append(k)\nX[0] = 9", [9, 1, 2]),
    "by a function": ("def init():\n  global X\n  X = 4\nX = 0\ninit()", 4),
    "as an argument": ("from heapq import heappush\nX = []\nheappush(X, 1)", [1]),
    "as a default": ("Y = 6\ndef f(Y=Y):\n  return Y\nX = f()", 6),
    "as a keyword's default": ("Y = 6\ndef f(*, Y=Y):\n  return Y\nX = f()", 6),
    "in a class": ("Y = 6\nclass A:\n  Y = Y\nA.Y += 1\nX = A.Y", 7),
    "with a print": ("for X in [1]:\n  print('noise')", 1),
    "given": ("N, Y = 1, 2\nX = N + Y", 7),
    "from the input": ("a, b = map(int, input().split())\nX = a + b", 2 * SIZE),
    "through a reader": ("read = lambda: input()\nrows = read()\nX = len(rows) * 2", SIZE),
    "beside the model": ("if __name__ == '__main__':\n  X = 1\n  add()\nelse:\n  X = 2", 1),
    "not the model": ("X = []\ndef add():\n  X.append(1)\ndef build():\n  add()\nbuild()", []),
    "not after the solver": ("X = 1\nsolve()\nX = 2", 1),
    "not for a local": ("def f(k):\n  return [v for v in k]\nk = v = 1 / 0\nX = f('')", []),
    "not an exit": ("import sys\nX = 1\nsys.exit(3)", 1),
}


def loaded(text, folder, python=sys.executable):
    (folder / "a.py").write_text(f"def solve():\n  return X\n{text}\n")
    code = Path(loader.__file__).read_text() + CALL
    return subprocess.run([python, "-c", code], cwd=folder, capture_output=True, text=True)


@pytest.mark.parametrize("python", [*filter(shutil.which, [sys.executable, "pypy3"])])
@pytest.mark.parametrize("name", CASES)
def test_what_is_run(name, python, tmp_path):
    text, value = CASES[name]
    result = loaded(text, tmp_path, python)
    assert result.stdout == f"{value}\n", result.stderr


def test_an_error_of_the_files_own_is_not_hidden(tmp_path):
    assert "ZeroDivisionError" in loaded("X = 1\nX //= 0", tmp_path).stderr
