"""The benchmark's inputs, made once and kept in the work folder.

Each is made in a process of its own: a child's peak memory counts its parent's size. Run as
a module with NAME SIZE SEED ORDER, this file prints a model as a `yosupo` input. With the path of
such an input, it prints its mirror image.
"""

from __future__ import annotations

import random
import subprocess
import sys
from pathlib import Path

import click

from benchmarks.networks.harder import HARDER
from benchmarks.networks.models import MODELS
from benchmarks.networks.uneven import UNEVEN
from benchmarks.networks.unseen import UNSEEN
from benchmarks.networks.varied import VARIED
from benchmarks.peers import MCMF, ROOT, WORK

ALL_MODELS = MODELS | HARDER | UNEVEN | VARIED | UNSEEN

# family: (vertices, arcs, or None for the family's own)
SIX = {
    "sparse": (2**16, None),
    "dense": (2**13, None),
    "torus": (2**14, None),
    "grid": (2**16, None),
    "assignment": (1400, None),
    "random": (2**15, 2**18),
}

seed_option = click.option(
    "--seed", default=2, show_default=True, help="The solver was tuned on seed 1."
)
data_option = click.option(
    "--data",
    type=click.Path(exists=True, file_okay=False, resolve_path=True, path_type=Path),
    multiple=True,
    help="A folder of DIMACS files, NAME.min or compressed, as one more set; may be repeated.",
)


def made_by(name: str, words: list[str]) -> Path:
    path = WORK / "cases" / name
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.with_name("unfinished").open("wb") as file:
            subprocess.run(words, stdout=file, check=True, cwd=ROOT)
        path.with_name("unfinished").rename(path)
    return path


def generated(family: str, seed: int, n: int, m: int | None = None, loj: bool = False) -> Path:
    words = [MCMF, "gen", family, f"--seed={seed}", f"--nodes={n}"]
    words += [f"--arcs={m}"] * (m is not None) + ["--format=loj102"] * loj
    return made_by(f"{family}-{n}-{m}-{seed}.{'loj' if loj else 'in'}", words)


def cliff(name: str, seed: int) -> Path:
    return made_by(
        f"{name}-{seed}.in", [sys.executable, "-m", f"{__package__}.cliffs", name, str(seed)]
    )


def model(name: str, seed: int, size: int | None = None, order: str = "as-made") -> Path:
    size = size or ALL_MODELS[name][1]
    words = [sys.executable, "-m", __name__, name, str(size), str(seed), order]
    return made_by(f"{name}-{size}-{seed}-{order}.in", words)


def in_folder(folder: Path) -> dict[str, Path]:
    """Its DIMACS files as `yosupo` inputs, so that every solver reads the same bytes."""
    named = {each.name.partition(".")[0]: each for each in sorted(folder.glob("*.min*"))}
    if not named:
        sys.exit(f"{folder} has no file named NAME.min")
    return {
        name: made_by(f"{folder.name}-{name}.in", [MCMF, "convert", str(each), "--to=yosupo"])
        for name, each in named.items()
    }


def mirrored(case: Path) -> Path:
    """Gives the same problem with every arc reversed and every supply negated."""
    return made_by(f"mirrored-{case.name}", [sys.executable, "-m", __name__, str(case)])


def print_mirrored(case: str) -> None:
    header, *lines = Path(case).read_text().splitlines()
    n = int(header.split()[0])
    arcs = (f"{head} {tail} {rest}" for tail, head, rest in (x.split(" ", 2) for x in lines[n:]))
    print(header, *(-int(each) for each in lines[:n]), *arcs, sep="\n")


def print_model(name: str, size: str, seed: str, order: str) -> None:
    supplies, arcs = ALL_MODELS[name][0](int(size), int(seed))
    if order == "shuffled":
        rng = random.Random(seed)
        old = rng.sample(range(len(supplies)), len(supplies))
        new = {v: place for place, v in enumerate(old)}
        supplies = [supplies[v] for v in old]
        arcs = [(new[tail], new[head], *rest) for tail, head, *rest in rng.sample(arcs, len(arcs))]
    print(len(supplies), len(arcs))
    print(*supplies, *(" ".join(map(str, arc)) for arc in arcs), sep="\n")


if __name__ == "__main__":
    (print_mirrored if len(sys.argv) == 2 else print_model)(*sys.argv[1:])
