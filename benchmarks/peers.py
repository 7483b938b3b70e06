"""Builds or installs the solvers to compare, and measures one run of one of them."""

from __future__ import annotations

import os
import re
import subprocess
import sys
import tempfile
import threading
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
WORK = HERE.parent / "build" / "benchmark"
MCMF = str(Path(sys.executable).with_name("mcmf"))
PEER_PYTHON = str(WORK / "venv" / "bin" / "python")  # apart, so as not to slow our own start-up
TIMEOUT = 120  # seconds


class Run(NamedTuple):
    answer: str  # the first line
    whole: float
    solve: float
    memory: float  # the peak, in MB


def set_up() -> None:
    WORK.mkdir(parents=True, exist_ok=True)
    lemon, source = WORK / "lemon", HERE / "lemon.cpp"
    if not lemon.exists() or lemon.stat().st_mtime < source.stat().st_mtime:
        probe = ["g++", "-E", "-xc++", "-include", "lemon/config.h", os.devnull]
        if subprocess.run(probe, capture_output=True).returncode != 0:
            if os.geteuid() != 0:
                sys.exit("LEMON is missing: sudo apt-get install liblemon-dev")
            subprocess.run(["apt-get", "update", "-qq"], check=True)
            subprocess.run(["apt-get", "install", "-y", "-qq", "liblemon-dev"], check=True)
        flags = ["-O3", "-DNDEBUG", "-std=c++17", "-w"]
        subprocess.run(["g++", *flags, "-o", lemon, source, "-llemon"], check=True)
    if not (WORK / "venv" / "ready").exists():
        subprocess.run([sys.executable, "-m", "venv", WORK / "venv"], check=True)
        packages = ["ortools", "networkx", "matplotlib"]
        subprocess.run([PEER_PYTHON, "-m", "pip", "install", "--quiet", *packages], check=True)
        (WORK / "venv" / "ready").touch()


def command(solver: str, format_name: str) -> list[str]:
    return {
        "mcmf": [MCMF],
        "mcmf simplex": [MCMF, "--algorithm", "network-simplex"],
        "LEMON CS": [str(WORK / "lemon"), "cost-scaling", format_name],
        "LEMON NS": [str(WORK / "lemon"), "network-simplex", format_name],
        "OR-Tools": [PEER_PYTHON, str(HERE / "python_peer.py"), "ortools"],
        "NetworkX": [PEER_PYTHON, str(HERE / "python_peer.py"), "networkx"],
        "bare Python": [sys.executable, "-c", "pass"],
    }[solver]


def measure(solver: str, case: Path, timeout: float = TIMEOUT) -> Run | None:
    """None if it fails or times out. Our solve time comes from a second run, with --stats."""
    words = command(solver, "loj102" if case.suffix == ".loj" else "yosupo")
    run = execute(words, case, timeout)
    if run is not None and solver.startswith("mcmf"):
        staged = execute([*words, "--stats"], case, timeout)
        return staged and run._replace(solve=staged.solve)
    return run


def execute(words: list[str], case: Path, timeout: float = TIMEOUT) -> Run | None:
    with case.open() as stdin, tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as errors:
        started = perf_counter()
        process = subprocess.Popen(words, stdin=stdin, stdout=out, stderr=errors)
        timer = threading.Timer(timeout, process.kill)
        timer.start()
        _, process.returncode, usage = os.wait4(process.pid, 0)
        whole = perf_counter() - started
        timer.cancel()
        if process.returncode != 0:
            return None
        out.seek(0)
        errors.seek(0)
        stages = re.findall(r"(.*) time: +([\d.]+) s", errors.read().decode())
        solve = sum(float(seconds) for stage, seconds in stages if stage not in ("read", "write"))
        return Run(out.readline().decode().strip(), whole, solve, usage.ru_maxrss / 1024)
