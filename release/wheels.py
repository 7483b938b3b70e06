"""`make wheels`: the sdist and the wheels, in dist/. Each wheel is tried with no compiler."""

from __future__ import annotations

import os
import shutil
import subprocess
from pathlib import Path

import windows
from common import CHECK, DIST, fresh, module, only, run, sdist

MINORS = range(10, 20)


def pythons() -> list[Path]:
    """One of each supported version that is on PATH or in pyenv."""
    pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"), "versions")
    found = []
    for minor in MINORS:
        candidates = [shutil.which(f"python3.{minor}"), *pyenv.glob(f"3.{minor}.*/bin/python3")]
        found += [Path(each) for each in candidates if each and _can_build(each)][:1]
    return found


def _can_build(python: str | Path) -> bool:
    probe = "import ensurepip, sysconfig; open(sysconfig.get_path('include') + '/Python.h')"
    return subprocess.run([python, "-c", probe], capture_output=True).returncode == 0


def linux_wheel(python: Path, source: Path) -> Path:
    folder = fresh("linux")
    run(python, "-m", "venv", folder / "venv")
    pip = folder / "venv" / "bin" / "pip"
    run(pip, "wheel", "--no-deps", "--no-cache-dir", "--wheel-dir", folder / "raw", source)
    module("auditwheel", "repair", "--wheel-dir", folder, only(folder / "raw", "*.whl"))
    return only(folder, "*.whl")


def try_on(python: Path, wheel: Path) -> None:
    bin_ = fresh("trial") / "bin"
    run(python, "-m", "venv", bin_.parent)
    no_compiler = {"PATH": str(bin_), "CC": "/nonexistent"}
    run(bin_ / "pip", "install", "--only-binary=:all:", wheel, env=no_compiler)
    print(run(bin_ / "python", CHECK, env=no_compiler), end="", flush=True)


def main() -> None:
    DIST.mkdir(exist_ok=True)
    source = sdist()
    made = [Path(shutil.copy(source, DIST))]
    for python in pythons():  # the first wheel on the stable ABI serves all that come after it
        if "-abi3-" not in made[-1].name:
            made.append(Path(shutil.copy(linux_wheel(python, source), DIST)))
        try_on(python, made[-1])
    wheel = windows.build_wheel(source)
    windows.install(wheel)
    made.append(Path(shutil.copy(wheel, DIST)))
    module("abi3audit", "--strict", *(each for each in made if "-abi3-" in each.name))
    print(module("twine", "--no-color", "check", "--strict", *made), end="")


if __name__ == "__main__":
    main()
