"""A source is built as its judge builds it, and a precompiled header never changes it."""

import os
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import PROGRAMS, SAMPLES, mcmf, needs, posix_only

from mcmf_cli.formats.rules import RULES
from mcmf_cli.programs.languages import precompiled
from mcmf_cli.programs.processes import Bounds
from mcmf_cli.programs.program import prepare, workshop

pytestmark = [needs("g++"), posix_only, pytest.mark.slow]

SIGNED = """#include <cstdio>
#include <type_traits>
int main() { std::printf("%d", (int)std::is_signed<__int128>::value); }
"""
MACRO = """#include <cstdio>
int main() {
#ifdef ONLINE_JUDGE
    std::printf("1");
#endif
}
"""
SEES = '#include <bits/stdc++.h>\nint main() { std::printf("%d", SEEN); }\n'


def built(source, judge="aoj"):
    """What the program prints, and the warning of its build."""
    with workshop() as folder:
        program = prepare(str(source), folder, toolchain=RULES[judge].toolchain)
        return program.run(b"", Bounds(10, 2**30, 99)).output.decode(), program.warning


@pytest.mark.parametrize(
    ("text", "judge", "printed"),
    [
        (SIGNED, "yosupo", "0"),
        (SIGNED, "luogu", "0"),
        (SIGNED, "kattis", "1"),
        (SIGNED, "aoj", "1"),
        (f"int concept;\n{SIGNED}", "yosupo", "0"),
        (MACRO, "yosupo", "1"),
        (MACRO, "kattis", ""),
    ],
)
def test_cpp_gets_the_judges_flags(text, judge, printed, tmp_path):
    (tmp_path / "a.cpp").write_text(text)
    assert built(tmp_path / "a.cpp", judge) == (printed, "")


def test_a_gnu_extension_runs_with_a_warning(tmp_path):
    (tmp_path / "a.cpp").write_text(f"typeof(1) x;\n{SIGNED}")
    printed, warning = built(tmp_path / "a.cpp", "yosupo")
    assert (printed, "-std=gnu++23, but not with the judge's -std=c++23" in warning) == ("1", True)
    assert warning.encode() in mcmf("test", SAMPLES / "yosupo", "-c", tmp_path / "a.cpp").stderr


@needs("rustc")
def test_rust_takes_the_judges_edition_and_then_the_others(tmp_path):
    (tmp_path / "a.rs").write_text('fn main() { let gen = 1; print!("{}", gen); }')
    assert built(tmp_path / "a.rs", "kattis") == ("1", "")
    (tmp_path / "b.rs").write_text(
        'fn main() { if let Some(x) = Some(1) && x > 0 { print!("1"); } }'
    )
    newest = ["rustc", "--edition=2024", "-o", tmp_path / "b", tmp_path / "b.rs"]
    if subprocess.run(newest, capture_output=True).returncode:
        pytest.skip("this rustc has no `let` chains")
    assert built(tmp_path / "b.rs", "yosupo") == built(tmp_path / "b.rs", "aoj") == ("1", "")
    assert "--edition=2021, but not with" in built(tmp_path / "a.rs", "yosupo")[1]


def test_the_judge_that_is_found_gets_its_own_build(tmp_path):
    guard = '#ifndef ONLINE_JUDGE\nauto in = freopen("none", "r", stdin);\n#endif\n'
    text = (PROGRAMS / "kattis_32_bits.cpp").read_text()
    (tmp_path / "kattis.cpp").write_text(f"#include <cstdio>\n{guard}{text}")
    result = mcmf("stress", "kattis.cpp", "--cases", 3, "--shrink-time", 0.01, cwd=tmp_path)
    assert (result.returncode, b"--format kattis" in result.stderr) == (1, True), result
    assert b"does not define ONLINE_JUDGE" in result.stdout


@needs("clang++")
def test_the_header_is_supplied_to_libcxx(tmp_path, monkeypatch):
    probe = ["clang++", "-stdlib=libc++", "-x", "c++", "-", "-o", tmp_path / "probe"]
    if subprocess.run(
        probe, input=b"#include <map>\nint main() {}", capture_output=True
    ).returncode:
        pytest.skip("needs libc++")
    monkeypatch.setenv("CXX", "clang++ -stdlib=libc++")
    code = "int main() { std::map<int, std::deque<int>> x; std::cout << x[0].size(); }"
    (tmp_path / "a.cpp").write_text(f"#include <bits/stdc++.h>\n{code}")
    assert [built(tmp_path / "a.cpp")[0] for _ in range(2)] == ["0", "0"]


@pytest.fixture
def cache(tmp_path, monkeypatch):
    """A new cache folder, and a short `bits/stdc++.h` that shows whether DEBUG came before it."""
    (tmp_path / "bits").mkdir()
    header = "#include <cstdio>\n#ifdef DEBUG\n#define SEEN 1\n#else\n#define SEEN 0\n#endif\n"
    (tmp_path / "bits/stdc++.h").write_text(f"#ifndef SEEN\n{header}#endif\n")
    (tmp_path / "a.cpp").write_text(f"// a comment\n{SEES}")
    monkeypatch.setenv("CPLUS_INCLUDE_PATH", str(tmp_path))
    monkeypatch.setattr("platformdirs.user_cache_path", lambda *_, **__: tmp_path / "cache")
    return tmp_path / "cache"


def test_the_header_is_precompiled_once_and_again_when_it_changes(cache, tmp_path):
    assert built(tmp_path / "a.cpp")[0] == "0"
    (compiled,) = cache.glob("*.gch")
    made = compiled.stat().st_mtime_ns
    assert (built(tmp_path / "a.cpp")[0], compiled.stat().st_mtime_ns) == ("0", made)
    (tmp_path / "bits/stdc++.h").write_text(
        "#include <cstdio>\n#ifndef SEEN\n#define SEEN 7\n#endif"
    )
    assert built(tmp_path / "a.cpp")[0] == "7"


@pytest.mark.parametrize(
    "opening", ["#define DEBUG\n", "/* a */ #define DEBUG\n/* b */\n", '#include "debug.h"\n']
)
def test_what_comes_before_the_header_counts(opening, cache, tmp_path):
    built(tmp_path / "a.cpp")
    (tmp_path / "debug.h").write_text("#define DEBUG\n")
    (tmp_path / "a.cpp").write_text(opening + SEES)
    assert built(tmp_path / "a.cpp")[0] == "1"


@pytest.mark.parametrize("suffix", [".gch", ".json", ".h"])
@pytest.mark.parametrize("keeps_time", [False, True])
def test_a_damaged_cache_only_costs_time(suffix, keeps_time, cache, tmp_path):
    built(tmp_path / "a.cpp")
    (file,) = cache.glob(f"*{suffix}")
    before, data = file.stat(), file.read_bytes()
    file.write_bytes(data[: len(data) // 9].ljust(len(data), b"?"))
    if keeps_time:
        os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert built(tmp_path / "a.cpp")[0] == "0"


def test_a_cache_that_cannot_be_written_only_costs_time(cache, tmp_path):
    cache.write_text("a file in the folder's place")
    assert built(tmp_path / "a.cpp")[0] == "0"


def test_the_cache_is_bounded(cache, tmp_path, monkeypatch):
    monkeypatch.setattr(precompiled, "MOST_ENTRIES", 2)
    for number in range(4):
        monkeypatch.setenv("CXXFLAGS", f"-DX={number}")
        built(tmp_path / "a.cpp")
    assert len(list(cache.iterdir())) == 2 * 3


def test_runs_may_share_the_cache(cache, tmp_path):
    shutil.copy(SAMPLES / "buggy.cpp", tmp_path / "b.cpp")
    (tmp_path / "a.cpp").write_text('#include <bits/stdc++.h>\n#include "b.cpp"\n')
    env = {**os.environ, "XDG_CACHE_HOME": str(cache)}
    with ThreadPoolExecutor() as pool:
        words = ["test", SAMPLES / "loj102", "--cmd", tmp_path / "a.cpp"]
        results = list(pool.map(lambda _: mcmf(*words, env=env), range(3)))
    assert [each.returncode for each in results] == [0, 0, 0], results


def test_a_case_from_a_pipe_is_not_used_up_to_find_its_judge():
    case = (SAMPLES / "loj102/no_path.in").read_bytes()
    result = mcmf("test", "/dev/stdin", "--cmd", SAMPLES / "buggy.cpp", stdin=case)
    assert result.returncode == 0, result
