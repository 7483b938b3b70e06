"""Checks the `mcmf` of the Python that runs this: it is compiled, and answers the samples.

Usage: check_install.py [MODE], where MODE is how `mcmf --version` must begin its brackets.
"""

from __future__ import annotations

import os
import subprocess
import sys
import sysconfig
from pathlib import Path

SAMPLES = Path(__file__).resolve().parent.parent / "samples"


def mcmf(*words: str, data: bytes = b"") -> bytes:
    command = [os.path.join(sysconfig.get_path("scripts"), "mcmf"), *words]
    return subprocess.run(command, input=data, capture_output=True, check=True, timeout=120).stdout


def main(mode: str = "compiled") -> None:
    version = mcmf("--version").decode().strip()
    if f"({mode}" not in version:
        sys.exit(f"{version}, and not {mode}")
    cases = sorted(SAMPLES.glob("*/*.in"))
    for case in cases:
        answer = mcmf("--verify", "--format", case.parent.name, data=case.read_bytes())
        if answer != case.with_suffix(".out").read_bytes().replace(b"\r", b""):
            sys.exit(f"{case} is answered wrongly")
    if not cases:
        sys.exit(f"no samples in {SAMPLES}")
    print(
        f"{version} on Python {sys.version.split()[0]}, {sys.platform}: {len(cases)} samples pass"
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
