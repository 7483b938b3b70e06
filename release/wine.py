"""`make test-windows`: the test suite under wine, on the Windows wheel. Arguments go to pytest."""

from __future__ import annotations

import shutil
import sys

import windows
from common import ROOT, fresh, need, run, sdist

GXX = "x86_64-w64-mingw32-g++"
PYTEST_PACKAGES = ("pytest", "pytest-timeout", "pytest-xdist", "hypothesis")
PACKAGES = (*PYTEST_PACKAGES, "networkx", "setuptools", "Cython")
OLD_PACKAGES = (
    "numpy<2",
    "scipy<1.14",
    "pandas<2.3",
)  # NumPy 2 calls functions that wine 8's C runtime lacks
PYTEST = ("-m", "pytest", "-q", "-rs", "--tb=short", "--timeout=600", "--durations=5")
PARALLEL = ("-n", "auto", "--dist", "worksteal")


def main() -> None:
    windows.install(windows.build_wheel(sdist()), *PACKAGES, *OLD_PACKAGES)
    need(GXX, "g++-mingw-w64-x86-64-win32")
    folder = fresh("suite")  # with no mcmf_cli in it, so that the wheel is what is tested
    for name in ("tests", "samples", "docs"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "README.md", folder)
    programs = fresh("suite/built programs")
    for source in (ROOT / "samples/buggy.cpp", ROOT / "tests/programs/crash.cpp"):
        run(GXX, "-O2", "-static", source, "-o", programs / f"{source.stem}.exe")
    words = [*PYTEST, *PARALLEL, *(sys.argv[1:] or ["tests"])]
    built = {"MCMF_BUILT_PROGRAMS": windows.on_windows(programs)}
    windows.python(*words, env=built, cwd=folder, timeout=7200, shown=True)


if __name__ == "__main__":
    main()
