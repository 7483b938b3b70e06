"""Checks the `mcmf` of the Python that runs this: compiled, it answers the samples, and bundles.

Usage: check_install.py [MODE], where MODE is how `mcmf --version` must begin its brackets.
"""

from __future__ import annotations

import os
import subprocess
import sys
import sysconfig
import tempfile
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
    with tempfile.TemporaryDirectory() as folder, cases[-1].open() as given:
        script = Path(folder, "main.py")
        script.write_bytes(mcmf("bundle", "--format", cases[-1].parent.name))
        if subprocess.check_output([sys.executable, "-S", script], stdin=given) != answer:
            sys.exit(f"the bundle answers {cases[-1]} wrongly")
    print(
        f"{version} on Python {sys.version.split()[0]}, {sys.platform}: {len(cases)} samples pass"
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
