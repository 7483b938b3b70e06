"""Confirms guesses on plain cases. None needs flow sent back, so a bug seldom hides a guess."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import product
from time import perf_counter
from typing import NamedTuple

from mcmf_cli.programs.processes import Bounds
from mcmf_cli.programs.program import Program
from mcmf_cli.templates.drivers.writer import Confirmed, Writer
from mcmf_cli.templates.guess.parts import Guess
from mcmf_cli.templates.habits import AMOUNT, CONVENTIONS, Convention
from mcmf_cli.trials.subjects import FIRST_PATIENCE
from mcmf_cli.verdicts import RE

HANG = 0.5  # seconds, beyond twice the longest run that ended
SEARCH_SECONDS = 20


class Plain(NamedTuple):
    """From vertex 0 to the last."""

    nodes: int
    arcs: list[tuple[int, int, int, int]]  # from, to, capacity, cost
    flow: int
    cost: int


PLAIN = (
    # Several paths, of different costs: one path alone is not the answer.
    Plain(4, [(0, 1, 2, 3), (1, 3, 4, 7), (0, 2, 6, 5), (2, 3, 3, 11)], 5, 68),
    # A choice, and a cheap arc that points the wrong way.
    Plain(
        5,
        [(0, 1, 3, 1), (1, 2, 8, 9), (2, 4, 9, 6), (1, 3, 7, 2), (3, 4, 5, 4), (4, 1, 4, 1)],
        3,
        21,
    ),
    Plain(
        6,
        [(0, 4, 7, 2), (4, 1, 9, 1), (1, 5, 4, 2), (4, 2, 8, 8), (2, 3, 9, 1), (3, 5, 6, 3)],
        7,
        62,
    ),
)
PART = PLAIN[0]._replace(flow=3, cost=36)  # less than can pass


def confirmed_guesses(writer: Writer, guesses: list[Guess], memory: int) -> Iterator[Confirmed]:
    """The likeliest first. Types of our choice are tried only if the file's own do not build."""
    if not guesses:
        return
    program, built = writer.explorer(guesses)
    own = [guesses[k].calls.add.function for k in built if not guesses[k].setup.types.doubt]
    deadline, ended = perf_counter() + SEARCH_SECONDS, list[float]()
    for convention, index in product(CONVENTIONS, built):
        guess = guesses[index]
        if perf_counter() > deadline or (
            guess.setup.types.doubt and guess.calls.add.function in own
        ):
            continue
        if confirmed := _Attempt(program, index, convention, memory, ended).confirm(guess):
            deadline -= perf_counter()  # the caller's time does not count
            yield confirmed
            deadline += perf_counter()


class _Attempt(NamedTuple):
    program: Program
    number: int  # of the guess
    convention: Convention
    memory: int
    ended: list[float]  # the seconds of the explorer's runs so far, which show its start-up

    def confirm(self, guess: Guess) -> Confirmed | None:
        shown = self.shown(PLAIN[0])
        costs = [name for name, value in shown.items() if value == PLAIN[0].cost]
        flows = [name for name, value in shown.items() if value == PLAIN[0].flow]
        for case in PLAIN[1:]:
            shown = self.shown(case) if costs else {}
            costs = [name for name in costs if shown.get(name) == case.cost]
            flows = [name for name in flows if shown.get(name) == case.flow]
        if not costs:
            return None
        if AMOUNT not in guess.roles:
            return Confirmed(guess, self.convention, costs[0], next(iter(flows), None), False)
        shown = self.shown(PART)
        flow = next((name for name in flows if shown.get(name) == PART.flow), None)
        return Confirmed(guess, self.convention, costs[0], flow, shown.get(costs[0]) == PART.cost)

    def shown(self, case: Plain) -> dict[str, int]:
        """The value of each expression that may be the answer, or its negative."""
        first, spare, sign = self.convention
        sizes = case.nodes + spare, first, first + case.nodes - 1, case.flow, len(case.arcs)
        arcs = [
            x
            for s, t, capacity, cost in case.arcs
            for x in (s + first, t + first, capacity, sign * cost)
        ]
        text = " ".join(map(str, [self.number, *sizes, *arcs]))
        seconds = HANG + 2 * max(self.ended) if self.ended else FIRST_PATIENCE
        run = self.program.run(
            text.encode(), Bounds(min(seconds, FIRST_PATIENCE), self.memory, 2**20)
        )
        if run.failure is None or run.failure.code == RE:
            self.ended.append(run.seconds)
        found = re.findall(
            r"^@(-?\d+) (.*?)\r?$", run.output.decode(errors="replace"), re.MULTILINE
        )
        values = {} if run.failure else {name: int(value) for value, name in found}
        return values | {f"-{name}": -value for name, value in values.items()}
