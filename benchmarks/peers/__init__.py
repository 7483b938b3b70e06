"""Builds or installs the solvers to compare, and measures one run of one of them."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import threading
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
WORK = ROOT / "build" / "benchmark"
ATCODER = WORK / "atcoder"  # a folder of its own, which PyPy reads too
MCMF = str(Path(sys.executable).with_name("mcmf"))
PEER_PYTHON = str(WORK / "venv" / "bin" / "python")  # apart, so as not to slow our own start-up
TIMEOUT = 120  # seconds


class Run(NamedTuple):
    answer: str  # the first line
    whole: float
    cpu: float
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
    subprocess.run(["g++", "-O3", "-o", WORK / "ssp", HERE / "ssp.cpp"], check=True)
    if not ATCODER.exists():
        subprocess.run([sys.executable, "-m", "venv", WORK / "venv"], check=True)
        install = [PEER_PYTHON, "-m", "pip", "install", "--quiet"]
        subprocess.run([*install, "ortools", "networkx", "matplotlib"], check=True)
        libraries = "ac-library-python", "acl-cpp-python"
        subprocess.run([*install, "--target", ATCODER, *libraries], check=True)


def command(solver: str, format_name: str) -> list[str]:
    return {
        "mcmf": [MCMF],
        "mcmf, 1 thread": [MCMF, "--threads", "1"],
        "mcmf, 2 threads": [MCMF, "--threads", "2"],
        "mcmf CS": [MCMF, "--algorithm", "cost-scaling"],
        "mcmf NS": [MCMF, "--algorithm", "network-simplex"],
        "SSP": [str(WORK / "ssp")],
        "LEMON CS": [str(WORK / "lemon"), "cost-scaling", format_name],
        "LEMON NS": [str(WORK / "lemon"), "network-simplex", format_name],
        "OR-Tools": [PEER_PYTHON, str(HERE / "python_peer.py"), "ortools"],
        "NetworkX": [PEER_PYTHON, str(HERE / "python_peer.py"), "networkx"],
        "bare Python": [sys.executable, "-c", "pass"],
    }[solver]


def execute(words: list[str], case: Path, timeout: float = TIMEOUT) -> Run | None:
    with case.open() as stdin, tempfile.TemporaryFile() as out:
        started = perf_counter()
        process = subprocess.Popen(words, stdin=stdin, stdout=out, stderr=subprocess.DEVNULL)
        timer = threading.Timer(timeout, process.kill)
        timer.start()
        _, process.returncode, usage = os.wait4(process.pid, 0)
        whole = perf_counter() - started
        timer.cancel()
        if process.returncode != 0:
            return None
        out.seek(0)
        cpu = usage.ru_utime + usage.ru_stime
        return Run(out.readline().decode().strip(), whole, cpu, usage.ru_maxrss / 1024)
