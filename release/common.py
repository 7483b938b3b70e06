"""What the release scripts share."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
DIST = ROOT / "dist"
WORK = ROOT / "build" / "release"
CHECK = ROOT / "release" / "check_install.py"
TOOLS = {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}


def run(
    *words: str | Path,
    env: dict[str, str] | None = None,
    cwd: Path | None = None,
    timeout: int = 1800,
    shown: bool = False,
) -> str:
    """Its output, which is printed as it comes if `shown`, and else only if it fails.

    All three streams are pipes, as wine needs.
    """
    command = [shutil.which("timeout"), str(timeout), *map(str, words)]
    environment, lines = {**os.environ, **TOOLS, **(env or {})}, []
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen(command, env=environment, cwd=cwd, errors="replace", **pipes) as process:
        process.stdin.close()
        for line in process.stdout:
            print(line, end="", flush=True) if shown else lines.append(line)
    if process.returncode != 0:
        sys.exit(f"{''.join(lines)}failed: {' '.join(command[2:])}")
    return "".join(lines)


def module(*words: str | Path, **options: Any) -> str:
    return run(sys.executable, "-m", *words, **options)


def fresh(name: str) -> Path:
    shutil.rmtree(WORK / name, ignore_errors=True)
    (WORK / name).mkdir(parents=True)
    return WORK / name


def only(folder: Path, pattern: str) -> Path:
    (found,) = folder.glob(pattern)
    return found


def need(command: str, *packages: str) -> None:
    """Install these Debian packages, unless the command is there."""
    if shutil.which(command):
        return
    if os.geteuid() != 0:
        sys.exit(f"{command} is missing: sudo apt-get install {' '.join(packages)}")
    run("apt-get", "update", "-qq")
    run("apt-get", "install", "-y", "-qq", "--no-install-recommends", *packages)


def sdist() -> Path:
    folder = fresh("sdist")
    module("build", "--sdist", "--outdir", folder, ROOT)
    return only(folder, "*.tar.gz")
