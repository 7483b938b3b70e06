"""Inputs with shapes that make flow solvers fall off a cliff: cliffs.py NAME SEED."""

from __future__ import annotations

import sys
from collections.abc import Callable

from mcmf_cli.cases.draft import Dice
from mcmf_cli.cases.generate import generate
from mcmf_cli.formats import FORMATS
from mcmf_cli.model import Problem, column

LONG = 10**5


def path(seed: int, closed: bool = False, shuffled: bool = False, most_cost: int = 1000) -> Problem:
    dice = Dice(seed)
    names = dice.shuffled(range(LONG)) if shuffled else range(LONG)
    rows = [
        (names[v], names[(v + 1) % LONG], 0, dice.between(10, 1000), dice.between(-most_cost, -1))
        for v in range(LONG - 1 + closed)
    ]
    supply = [0] * LONG
    supply[names[0]], supply[names[-1]] = (0, 0) if closed else (5, -5)
    return Problem.from_rows(supply, dice.shuffled(rows) if shuffled else rows)


def path_of_supplies(seed: int) -> Problem:
    dice = Dice(seed)
    rows = [(v, v + 1, 0, 10 * LONG, dice.between(-1000, -1)) for v in range(LONG - 1)]
    return Problem.from_rows([*[1] * (LONG - 1), 1 - LONG], rows)


def star(seed: int) -> Problem:
    dice = Dice(seed)
    ends = [pair for v in range(1, LONG) for pair in ((0, v), (v, 0))]
    rows = [(*pair, 0, dice.between(10, 1000), dice.between(-1000, 1000)) for pair in ends]
    return Problem.from_rows([1 - LONG, *[1] * (LONG - 1)], rows)


def parallel_arcs(seed: int) -> Problem:
    dice = Dice(seed)
    rows = [(0, 1, 0, dice.between(1, 1000), dice.between(1, 10**6)) for _ in range(5 * LONG)]
    half = sum(row[3] for row in rows) // 2
    return Problem.from_rows([half, -half], rows)


def ties(seed: int) -> Problem:
    """Gives a full assignment whose costs are from 1 to 10."""
    dice, size = Dice(seed), 700
    rows = [(v, size + w, 0, 1, dice.between(1, 10)) for v in range(size) for w in range(size)]
    return Problem.from_rows([1] * size + [-1] * size, rows)


def sparse_with(field: str, value: Callable[[int, int], int]) -> Callable[[int], Problem]:
    """`sparse` with each arc's `field` replaced by value(arc, what it was)."""

    def build(seed: int) -> Problem:
        problem = generate("sparse", FORMATS["yosupo"], seed, 2**15)
        setattr(problem, field, column(value(*each) for each in enumerate(getattr(problem, field))))
        return problem

    return build


CLIFFS: dict[str, Callable[[int], Problem]] = {
    "path": path,
    "shuffled path": lambda seed: path(seed, shuffled=True),
    "path, costs to -10^9": lambda seed: path(seed, most_cost=10**9),
    "path of supplies": path_of_supplies,
    "cycle": lambda seed: path(seed, closed=True),
    "shuffled cycle": lambda seed: path(seed, closed=True, shuffled=True),
    "star": star,
    "parallel arcs": parallel_arcs,
    "ties": ties,
    "zero costs": sparse_with("cost", lambda *_: 0),
    "equal costs": sparse_with("cost", lambda *_: 7),
    "one huge cost": sparse_with("cost", lambda arc, cost: 10**12 if arc == LONG else cost),
    "capacities 10^18": sparse_with("upper", lambda *_: 10**18),
    "barely infeasible": lambda seed: generate("infeasible", FORMATS["yosupo"], seed, 2**15),
    "anti-ssp": lambda seed: generate("anti-ssp", FORMATS["yosupo"], seed),
}

if __name__ == "__main__":
    problem = CLIFFS[sys.argv[1]](int(sys.argv[2]))
    sys.stdout.buffer.writelines(FORMATS["yosupo"].write_problem(problem))
