"""What each heuristic is worth: rebuilds a copy of the package without it, and compares."""

from __future__ import annotations

import shutil
import subprocess
import sys
from statistics import geometric_mean

import cases
import peers
from measure import table

ROUNDS = 3  # the quickest counts
TIMEOUT = 20  # seconds; a slower run counts as this long

# what is taken out: (file, text, replacement)
CUTS = {
    "partial augmentation and look-ahead": (
        "solvers/scaling/refine.py",
        "length == self.longest",
        "True",
    ),
    "global price update": ("solvers/scaling/refine.py", "self.update.run(shift)", "pass"),
    "arc fixing": ("solvers/scaling/cost_scaling.py", "FIXING_TRIES = 3", "FIXING_TRIES = 0"),
    "early finish": (
        "solvers/scaling/cost_scaling.py",
        "if self.shift > 0 and self.has_",
        "if False and self.has_",
    ),
    "low first ε": (
        "solvers/scaling/cost_scaling.py",
        "begin_phase(usual - STEP)",
        "begin_phase(usual)",
    ),
    "32-bit arcs": ("solvers/width.py", "return 32 if", "return 64 if"),
    "64-bit sums": ("solvers/width.py", "excess >= 2**63", "True"),
    "huge pages": ("native/types.pxi", "#ifdef MADV_HUGEPAGE", "#if 0"),
}


def build(file: str, text: str, replacement: str) -> list[str]:
    """The command that runs a copy with this change."""
    copy, target = peers.WORK / "copy", peers.WORK / "ablated"
    for folder in (copy, target):
        shutil.rmtree(folder, ignore_errors=True)
    unwanted = shutil.ignore_patterns(".*", "build", "*.so", "*.egg-info")
    shutil.copytree(peers.HERE.parent, copy, ignore=unwanted)
    source = (copy / "mcmf_cli" / file).read_text()
    if text not in source:
        sys.exit(f"{file} no longer has {text!r}")
    (copy / "mcmf_cli" / file).write_text(source.replace(text, replacement))
    install = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--target"]
    subprocess.run([*install, target, copy], check=True)
    return ["env", f"PYTHONPATH={target}", peers.MCMF, "--algorithm=cost-scaling"]


def main() -> None:
    rows: dict[str, list[float | None]] = {}
    for name, cut in CUTS.items():
        without = build(*cut)
        ratios = []
        for family, size in cases.SIX.items():
            case = cases.generated(family, 1, *size)
            best = [float(TIMEOUT)] * 2
            for _ in range(ROUNDS):
                for side, words in enumerate((without, peers.command("mcmf CS", "yosupo"))):
                    run = peers.execute(words, case, best[side])
                    best[side] = min(best[side], run.whole) if run else best[side]
                if best[0] > 5 * best[1]:
                    break
            ratios.append(best[0] / best[1])
        rows[name] = [*ratios, geometric_mean(ratios)]
    table("Whole-process time without it / with it", [*cases.SIX, "geometric mean"], rows)


if __name__ == "__main__":
    main()
