"""Programs of several files, built where they live and from any folder; and how they crash."""

import os
import re
import subprocess
import sys

import pytest
from support import SAMPLES, mcmf, needs, posix_only, refusal

CASE = SAMPLES / "loj102/no_path.in"  # whose answer is `0 0`
PRINT = 'System.out.println("0 " + Lib.zero());'
MAIN = f"public class Main {{ public static void main(String[] a) {{ {PRINT} }} }}"
LIB = "class Lib { public static int zero() { return 0; } }"
CRATE = '[package]\nname = "{}"\nversion = "0.1.0"\nedition = "2021"\n'
APP = CRATE.format("app") + '[dependencies]\nmy-lib.path = "lib"\n'
CARGO = {
    "src/main.rs": 'fn main() { println!("0 {}", my_lib::B); }',
    "Cargo.toml": APP,
    "lib/Cargo.toml": CRATE.format("my-lib"),
    "lib/src/lib.rs": "pub const B: i32 = 0;",
}

# The first file is the program.
LAYOUTS = {
    "g++ includes": {
        "test/aoj/a.cpp": """#include "lib/flow.hpp"
            #include <cp/zero>
            int main() { printf("%d %d", A, B); }""",
        "lib/flow.hpp": '#include <cstdio>\n#include "deep.hpp"',
        "include/cp/zero": "int A;",
        "third/party/deep.hpp": "int B;",
        "cstdio": "#error",
        ".git/HEAD": "",
    },
    "g++ forgotten": {"a.cpp": '#include <cstdio>\nint main() { printf("0 %zu", strlen("")); }'},
    "python3 root": {
        "test/graph/a.py": "import random, helper\nprint(0, helper.zero)",
        "test/graph/helper.py": "from graph.flow import zero",
        "graph/flow.py": "from other import zero",
        "src/other/__init__.py": "zero = 0",
    },
    "javac siblings": {"a/Main.java": MAIN, "a/Lib.java": LIB, "a/Broken.java": "class {"},
    "javac other name": {"a/sol.java": MAIN, "a/Tools.java": LIB},
    "javac packages": {
        "test/cp/Main.java": f"package cp; import lib.*; {MAIN}",
        "src/lib/Lib.java": f"package lib; public {LIB}",
    },
    "javac nested, beside a namesake": {
        "a.java": """import java.util.*; class A { static class B {
            public static void main(String[] a) {
                System.out.print("0 " + List.of().size()); } } }""",
        "List.java": "class List {}",
    },
    "javac thread": {
        "a.java": """class Brace { char open = '{', quote = '"'; }
            public class Sol implements Runnable {
                Object thread() { return new Thread(null, new Sol(), "main", 1 << 26); }
                public static void main(String[] a) { ((Thread) new Sol().thread()).start(); }
                public void run() { System.out.println("0 0"); }
            }"""
    },
    "cargo workspace": {
        "app/examples/a.rs": 'fn main() { println!("{} {}", my_app::A, my_lib::B); }',
        "app/src/lib.rs": "pub const A: i32 = 0;",
        "app/Cargo.toml": CRATE.format("my-app") + '[dependencies]\nmy-lib.path = "../lib"',
        "lib/src/lib.rs": "pub const B: i32 = 0;",
        "lib/Cargo.toml": CRATE.format("my-lib"),
        "Cargo.toml": '[workspace]\nmembers = ["app", "lib"]',
    },
    "javac nested, with the word main outside": {
        "a.java": """public class A { String name = "main"; void main() {} static class B {
            public static void main(String[] a) { System.out.print("0 0"); } } }"""
    },
    "cargo with a target": {
        **CARGO,
        ".cargo/config.toml": '[build]\ntarget = "HOST"',
    },
    "cargo with a dev-dependency of fewer features": {
        **CARGO,
        "Cargo.toml": f'{APP}my-lib.features = ["b"]\n[dev-dependencies]\nmy-lib.path = "lib"',
        "lib/Cargo.toml": CRATE.format("my-lib") + "[features]\nb = []",
        "lib/src/lib.rs": '#[cfg(feature = "b")] pub const B: i32 = 0;',
    },
    "cargo with a library of another name": {
        **CARGO,
        "src/main.rs": CARGO["src/main.rs"].replace("my_lib", "flows"),
        "lib/Cargo.toml": CRATE.format("my-lib") + '[lib]\nname = "flows"',
    },
    "cargo with a patch": {
        **CARGO,
        "Cargo.toml": CRATE.format("app")
        + '[dependencies]\nmy-lib = "*"\n[patch.crates-io]\nmy-lib.path = "lib"',
        ".cargo/config.toml": "[net]\noffline = true",
    },
    "go module": {
        "cmd/a/main.go": 'package main\nimport "fmt"\nfunc main() { fmt.Println(0, zero()) }',
        "cmd/a/zero.go": 'package main\nimport "cp/internal/lib"\nfunc zero() int { return lib.Z }',
        "cmd/a/other.go": "package main\nfunc main() {}",
        "internal/lib/lib.go": "package lib\nconst Z = 0",
        "go.mod": "module cp\ngo 1.16",
    },
}


def rust_host():
    return re.search(r"host: (\S+)", subprocess.check_output(["rustc", "-vV"], text=True))[1]


def lay(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return folder / next(iter(files))


@pytest.mark.parametrize("name", [pytest.param(x, marks=needs(x.split()[0])) for x in LAYOUTS])
@pytest.mark.slow
def test_it_is_built_from_elsewhere_and_nothing_is_written(name, tmp_path):
    files = {x: re.sub("HOST", lambda _: rust_host(), text) for x, text in LAYOUTS[name].items()}
    program = lay(tmp_path / "my repo", files)
    before = sorted(tmp_path.rglob("*"))
    result = mcmf("test", CASE, "--cmd", program, cwd=tmp_path)
    assert (result.returncode, result.stderr) == (0, b""), result.stdout
    assert sorted(tmp_path.rglob("*")) == before


@needs("cargo")
def test_a_listed_crate_that_cannot_be_fetched_gets_cargos_own_error(tmp_path):
    files = {
        "src/main.rs": "use far_lib::x; fn main() {}",
        "Cargo.toml": CRATE.format("app") + '[dependencies]\nfar-lib-rs = "1"',
        ".cargo/config.toml": "[net]\noffline = true",
    }
    result = mcmf("test", CASE, "--cmd", lay(tmp_path, files))
    said = result.stdout + result.stderr
    assert b"cargo cannot get the crates" in said and b"far-lib-rs" in said
    assert b"list it in" not in said


def each_with_its_tool(*rows):
    return [pytest.param(*row, marks=needs(tool), id=row[0]) for tool, *row in rows]


@pytest.mark.parametrize(
    ("name", "text", "remedy"),
    each_with_its_tool(
        ("g++", "a.cpp", '#include "no/such.hpp"', "no/such.hpp is not found; set CXXFLAGS=-I"),
        ("python3", "a.py", "import no_such", "set PYTHONPATH"),
        (
            "javac",
            "Main.java",
            f"import no.such.Lib; {MAIN}",
            "no.such is not found; set CLASSPATH",
        ),
        ("rustc", "a.rs", "use no_such::x; fn main() {}", "`no_such` is not found; .*Cargo.toml"),
        ("go", "a.go", 'package main\nimport "no/such"', "no/such is not found; a go.mod"),
    ),
)
@pytest.mark.slow
def test_what_is_missing_is_named_with_its_remedy(name, text, remedy, tmp_path):
    result = mcmf("test", CASE, "--cmd", lay(tmp_path, {name: text}))
    assert re.search(remedy, (result.stderr + result.stdout).decode()), result


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    each_with_its_tool(
        (
            "javac",
            "Main.java",
            """public class Main { public static void main(String[] a) {
                new Thread(() -> java.util.List.of().get(1)).start(); } }""",
            "IndexOutOfBounds.* at Main.java:2",
        ),
        (
            "rustc",
            "a.rs",
            "fn main() {\nVec::<i32>::new()[1]; }",
            "index out of bounds.* at .*a.rs:2",
        ),
        (
            "go",
            "a.go",
            "package main\nfunc main() {\n_ = []int{}[1] }",
            "out of range.* at .*a.go:3",
        ),
    ),
)
@pytest.mark.slow
def test_a_crash_shows_its_cause_and_line(name, text, cause, tmp_path):
    shown = mcmf("test", CASE, "--cmd", lay(tmp_path, {name: text})).stdout.decode()
    assert re.match(f"RE .*{cause}", shown), shown


@needs("javac")
@pytest.mark.parametrize(("kept", "code"), [(1, b"AC "), (20_000, b"AC "), (50_000, b"MLE")])
@pytest.mark.slow
def test_java_is_held_to_what_it_keeps(kept, code, tmp_path):
    text = f"""public class Main {{ public static void main(String[] a) {{
        byte[][] held = new byte[{kept}][];
        for (int k = 0; k < 200000; k++) held[k % {kept}] = new byte[4096];
        System.out.println("0 " + held[0][0]); }} }}"""
    program = lay(tmp_path, {"Main.java": text})
    assert mcmf("test", CASE, "--cmd", program, "--memory", 128).stdout[:3] == code


@pytest.mark.parametrize(
    ("name", "what"),
    [("a.kt", "is Kotlin"), ("a.cs", "is C#"), ("./a.cs", "is C#"), ("src", "is a folder")],
)
def test_what_we_do_not_build_is_named(name, what, tmp_path):
    lay(tmp_path, {"a.kt": "", "a.cs": "", "src/a.rs": ""})
    assert re.search(f"{what}.*give the command", refusal(mcmf("stress", name, cwd=tmp_path)))


def test_the_flags_in_python_are_kept(tmp_path):
    program = lay(tmp_path, {"a.py": "print(0, int(__debug__))"})
    env = {**os.environ, "PYTHON": f"'{sys.executable}' -O"}
    assert mcmf("test", CASE, "--cmd", program, env=env).returncode == 0


@needs("g++")
@posix_only
@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("return k * 2000000000 + 2000000000;", "signed integer overflow"),
        ("volatile char pad[999]; pad[k] = 0; return f(k) + pad[0];", "stack-overflow"),
    ],
)
@pytest.mark.slow
def test_the_innermost_line_of_the_users_is_named(body, cause, tmp_path):
    long_name = f"struct {'L' * 600} {{ static int f(int k) {{\n{body} }} }};"
    main = f'#include "lib/a b.hpp"\nint main(int k, char **) {{ return {"L" * 600}::f(k); }}'
    lay(tmp_path, {"test/a.cpp": main, "lib/a b.hpp": long_name})
    shown = mcmf("test", CASE, "-c", "test/a.cpp", "--sanitize", cwd=tmp_path).stdout.decode()
    assert re.match(rf"RE .* lib/a b.hpp:[12]: {cause}", shown), shown
