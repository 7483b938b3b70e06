"""A source file as the program: each language, its errors, and the sanitizers."""

import os
import re

import pytest
from support import PROGRAMS, SAMPLES, compiled_only, mcmf, needs, refusal

CASE = SAMPLES / "loj102/no_path.in"  # whose answer is `0 0`
RIGHT = {
    ("gcc", "a.c"): '#include <stdio.h>\nint main() { return !printf("0 %d", ONLINE_JUDGE - 1); }',
    ("g++", "my sol.cpp"): """
        #include <cstdio>
        int deep(int k) { volatile char pad[1000] = {}; return k ? deep(k - 1) + pad[k % 9] : 0; }
        int main() {
        #ifndef ONLINE_JUDGE
            freopen("out.txt", "w", stdout);
        #endif
            printf("0 %d", deep(50000));
        }""",
    ("g++", "old.cc"): '#include <cstdio>\nint requires; int main() { printf("0 %d", requires); }',
    ("python3", "a.py"): "print(0, 0)",
    ("javac", "a.java"): """// public class Wrong
        class Flow { public class Edge {} }
        public class Solution { public static void main(String[] a) { System.out.println("0 0"); } }
    """,
    ("javac", "b.java"): """
        class B { public static void main(String[] a) { System.out.print("0 0"); } }
    """,
    ("rustc", "1-a.rs"): 'fn main() { println!("0 0"); }',
    ("go", "a_test.go"): 'package main\nimport "fmt"\nfunc main() { fmt.Println(0, 0) }',
}
SOURCES = [
    pytest.param(name, text, marks=needs(tool), id=name) for (tool, name), text in RIGHT.items()
]


@pytest.mark.parametrize(("name", "text"), SOURCES)
@pytest.mark.slow
def test_each_language_is_built_outside_the_users_folder(name, text, tmp_path):
    (tmp_path / name).write_text(text)
    result = mcmf("test", CASE, "--cmd", name, cwd=tmp_path, env={**os.environ, "PYTHON": ""})
    assert (result.returncode, result.stderr) == (0, b""), result.stdout
    assert os.listdir(tmp_path) == [name]


@pytest.mark.parametrize(("name", "text"), SOURCES)
@pytest.mark.slow
def test_a_compile_error_is_shown(name, text, tmp_path):
    (tmp_path / name).write_text(text + "\n) \x1b[2J")
    result = mcmf("test", CASE, "--cmd", name, cwd=tmp_path)
    assert (result.returncode, result.stdout, b"\x1b" in result.stderr) == (2, b"", False)
    *said, last = result.stderr.decode().splitlines()
    assert (bool(said), last) == (True, f"mcmf: {name} does not compile")


@needs("g++")
def test_cxx_and_cxxflags(tmp_path):
    (tmp_path / "a.cpp").write_text('#include <cstdio>\nint main() { printf("%d %d", A, B); }')

    def run(**variables):
        return mcmf("test", CASE, "-c", "a.cpp", cwd=tmp_path, env={**os.environ, **variables})

    assert run(CXX="g++ -DA=0", CXXFLAGS="-DB='1 - 1'").returncode == 0
    assert "needs `no-such-c++`" in refusal(run(CXX="no-such-c++"))


@needs("g++")
@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ("static int a[2]; a[n] = 1;", "out of bounds"),
        ("int *a = new int[2]; volatile int x = a[n];", "heap-buffer-overflow|insufficient space"),
        ("std::vector<int> a(1); a.reserve(99); a[n] = 1;", "Assertion"),
        ("volatile int x = 2147483647; x = x + n;", "signed integer overflow"),
        ("std::vector<int>(1).at(n);", "uncaught 'std::out_of_range'"),
    ],
)
@pytest.mark.slow
def test_sanitize_names_the_line(fault, cause, tmp_path):
    lines = ["#include <cstdio>", "#include <vector>", 'int main() { int n; scanf("%d", &n);']
    (tmp_path / "sol.cpp").write_text("\n".join([*lines, fault, 'puts("0 0"); }']))
    shown = mcmf("test", CASE, "-c", "sol.cpp", "--sanitize", cwd=tmp_path).stdout.decode()
    assert re.search(rf"^RE .* sol.cpp:4: .*({cause}).*`{re.escape(fault)}`", shown), shown


@needs("g++")
@compiled_only
@pytest.mark.slow
def test_a_32_bit_kattis_total_is_found_and_its_line_named(tmp_path):
    words = [PROGRAMS / "kattis_32_bits.cpp", "-f", "kattis", "--seed", 1, "--shrink-time", 3]
    shown = mcmf("stress", *words, cwd=tmp_path).stdout.decode()
    assert "the total is past 2^31" in shown
    assert re.search(r"32_bits.cpp:27: signed integer overflow.*`total \+= amount", shown), shown
