"""Our own cases for a judge: which family and which quantity come when, and at what size."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from itertools import cycle
from math import isqrt
from typing import NamedTuple

from mcmf_cli.cases.disguise import disguised
from mcmf_cli.cases.draft import Dice
from mcmf_cli.cases.families import FAMILIES
from mcmf_cli.cases.generate import generate, refuse_ranges, refuse_unfit, unfit
from mcmf_cli.cases.stretch import ANY_SIZE, quantities_of, stretched
from mcmf_cli.errors import Error
from mcmf_cli.formats import FORMATS
from mcmf_cli.formats.base import MATRIX, Format
from mcmf_cli.formats.rules import JUDGES_RANGES, RULES, Range, Ranges, Rules, clip
from mcmf_cli.judge.checker import Checker
from mcmf_cli.model import Problem, zeros
from mcmf_cli.programs.processes.threads import start_thread
from mcmf_cli.trials.stress import Case

# They have two cases in three. The mix is tuned on benchmarks/measurements/bugs.py.
FAVOURED = ("tiny", "undo", "random", "k-paths", "extreme", "undo", "degenerate", "torus")
# After the warm-up, these have: a bug that they show is rare in any one case.
LATER_FAVOURED = ("near-tie", "avoided", "tiny", "near-tie", "extreme", "near-tie", "avoided")
WARM_UP = 100  # cases before the first large one: a small failure is far quicker to shrink
OPENING = 500  # cases, within which each family comes at the judge's limits
LATER_PERIOD = 200  # cases from one large case to the next, after the opening
LONG_TIE_ODDS = 16  # a long near tie can take a second in Python
MEDIUM = 24  # vertices
STRETCH_PERIOD = 7  # cases; so the warm-up has about one for each quantity
# The vertices and arcs of the two parts of a small case that is stretched.
SMALL_SHAPE, SMALL_LOAD = (MEDIUM, 5 * MEDIUM), (MEDIUM, 10 * MEDIUM)
DISGUISE_ODDS = 3  # some bugs need the order that a family gives


class Turn(NamedTuple):
    """What one case is made of."""

    family: str
    quantity: str | None = None  # that is stretched
    at_the_limits: bool = False

    @property
    def name(self) -> str:
        return f"stretched {self.quantity}" if self.quantity else self.family


def is_small(family: str, n: int, m: int) -> bool:
    """No right program is slow on a small case: there, a time-out is a hang.

    A matrix of the medium size has twice the vertices, but Zadeh's network of as many is hard.
    """
    most = MEDIUM if family == "anti-ssp" else 2 * MEDIUM
    return n <= most and m <= MEDIUM**2


def small_size(family: str, index: int, dice: Dice, rules: Rules) -> tuple[int, int]:
    """Most bugs need several paths that compete, and shrinking makes the case small afterwards."""
    if family == "tiny":
        n = dice.between(0, 4)
        m = dice.between(0, 2 * n + 1)
    elif family == "near-tie":  # a cycle of any length that the judge allows, with a few short cuts
        is_long = index >= WARM_UP and not rules.random_data and dice.one_in(LONG_TIE_ODDS)
        n = dice.between(2 * MEDIUM, rules.vertices[1]) if is_long else dice.between(4, 2 * MEDIUM)
        m = n + dice.pick([0, 1, 3, 8])
    else:
        n = dice.between(4, 9) if index < 5 or dice.one_in(3) else dice.between(10, MEDIUM)
        m = dice.between(2 * n, 5 * n)
    return clip(n, rules.vertices), clip(m, rules.arcs)


@dataclass(frozen=True)
class JudgeCases:
    format_name: str
    seed: int
    chosen: tuple[str, ...] = ()  # families; none means the usual mix
    nodes: int | None = None
    arcs: int | None = None
    without: tuple[str, ...] = ()
    hard: bool = False
    twins: tuple[str, ...] = ()  # other formats, for which each case must be the same problem
    ranges: Ranges = JUDGES_RANGES

    @property
    def format(self) -> Format:
        return FORMATS[self.format_name]

    @property
    def judges(self) -> str:
        return " and ".join([self.format_name, *self.twins])

    @cached_property
    def rules(self) -> Rules:
        rules = reduce(Rules.shared_with, (RULES[x] for x in (self.format_name, *self.twins)))
        rules = rules.with_ranges(self.ranges)
        least, most = rules.vertices
        return replace(rules, vertices=(least, most - self._is_padded)).without(self.without)

    @property
    def _is_padded(self) -> bool:
        """Vertices from 1, and a last one that is not used, do for a judge that counts from 0."""
        return any(FORMATS[name].first_vertex != self.format.first_vertex for name in self.twins)

    def refuse_unfit_options(self) -> None:
        refuse_ranges(self.ranges, self.format, self.rules)
        for family in self.chosen:
            refuse_unfit(family, self.format, self.rules)

    def checker(self, problem: Problem) -> Checker:
        if self._is_padded:
            problem = Problem(zeros(problem.n + 1), problem.columns(), problem.terminals)
        return Checker(problem, self.format)

    def admits(self, problem: Problem) -> bool:
        return True

    @cached_property
    def families(self) -> tuple[str, ...]:
        fitting = (each for each in FAMILIES if not unfit(each, self.format, self.rules))
        return self.chosen or tuple(fitting)

    @cached_property
    def quantities(self) -> list[str]:
        return quantities_of(self.format, self.rules.of_size(self.nodes, self.arcs))

    @cached_property
    def large_turns(self) -> list[Turn]:
        """Gives each family that comes at the judge's limits, and then each quantity."""
        families, quantities = self.families, self.quantities
        if not self.chosen and not self.hard:
            families = tuple(x for x in families if x not in (*self.rules.hard, "anti-spfa"))
            if self.rules.random_data:
                families, quantities = ("uniform",), []
        turns = [Turn(family, None, True) for family in families]
        return turns + [Turn(x, each, True) for x, each in zip(cycle(families), quantities)]

    @property
    def has_one_size(self) -> bool:
        return self.nodes is not None or self.arcs is not None

    def turn(self, index: int) -> Turn:
        """Most cases are small. After the warm-up, each large turn comes within the opening."""
        period = (OPENING - WARM_UP) // len(self.large_turns)
        large, rest = divmod(index - WARM_UP, period if index < OPENING else LATER_PERIOD)
        if large >= 0 and rest == 0 and (large < len(self.large_turns) or index >= OPENING):
            return self.large_turns[large % len(self.large_turns)]
        count, rest = divmod(index, STRETCH_PERIOD)
        if rest == STRETCH_PERIOD - 1 and self.quantities:
            return Turn(self._small_family(index), self.quantities[count % len(self.quantities)])
        return Turn(self._small_family(index))

    def _small_family(self, index: int) -> str:
        """The favoured families and all families take turns."""
        turns = FAVOURED if index < WARM_UP else LATER_FAVOURED
        favoured = [each for each in turns if each in self.families]
        if favoured and index % 3 != 2:
            return favoured[(index - index // 3) % len(favoured)]
        return self.families[index // 3 % len(self.families)]

    def large_family(self, index: int) -> str | None:
        turn = self.turn(index)
        size = small_size(turn.family, index, Dice("case", self.seed, index), self.rules)
        is_large = turn.at_the_limits or self.has_one_size or not is_small(turn.name, *size)
        return turn.name if is_large else None

    def case(self, index: int) -> Case:
        """Makes it in three stages: a family's shape, a stretch, and a disguise."""
        turn, seed = self.turn(index), (self.seed, index)
        dice, problem = Dice("case", *seed), None
        size = small_size(turn.family, index, dice, self.rules)
        if turn.quantity:
            sizes = self.nodes, self.arcs, min(size, SMALL_SHAPE)
            load = ANY_SIZE if turn.at_the_limits else SMALL_LOAD
            problem = stretched(
                turn.family, turn.quantity, self.format, self.rules, seed, *sizes, load
            )
        problem = problem or self._shape(turn, seed, size, dice)
        is_large = not is_small(turn.name, problem.n, problem.m)
        if dice.one_in(DISGUISE_ODDS):
            rules = self.rules.of_size(self.nodes, self.arcs)
            problem = disguised(problem, self.format, rules, seed)
        return Case(turn.name, problem, is_large)

    def _shape(self, turn: Turn, seed: object, size: Range, dice: Dice) -> Problem:
        rules, (n, m) = self.rules, size
        if turn.at_the_limits and not turn.quantity:
            n, m = rules.vertices[1], rules.arcs[1]
        elif turn.family == "random":
            rules = rules.up_to(dice.pick([10, 1000, 10**6, 2**63]))
        if self.has_one_size:
            return generate(turn.family, self.format, seed, self.nodes, self.arcs, rules)
        n = min(n, isqrt(rules.arcs[1])) if self.format.kind == MATRIX else n
        return generate(turn.family, self.format, seed, n, m if n else 0, rules)


@contextmanager
def made_ahead(cases: JudgeCases, count: int) -> Iterator[dict[int, Case]]:
    """A thread makes the first cases for as long as the context lasts, as while a compiler runs."""
    made: dict[int, Case] = {}

    def make() -> None:
        with suppress(Error):  # the search will meet it again
            cases.refuse_unfit_options()
            while len(made) < count and not cases.has_one_size:
                made[len(made)] = cases.case(len(made))

    running = start_thread(make)
    try:
        yield made
    finally:
        count = 0
        running.acquire()
