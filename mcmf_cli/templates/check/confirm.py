"""Confirms guesses on easy cases. None needs flow sent back, so a bug seldom hides a guess."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

from mcmf_cli.formats import FORMATS
from mcmf_cli.judge.checker import Checker
from mcmf_cli.model import OPTIMAL, Problem, Solution
from mcmf_cli.programs.processes import Bounds
from mcmf_cli.templates import habits
from mcmf_cli.templates.check import shapes
from mcmf_cli.templates.check.driver import DriverChecker
from mcmf_cli.templates.drivers.writer import ANSWER, Confirmed, Writer
from mcmf_cli.templates.guess.arguments import with_limit
from mcmf_cli.templates.guess.parts import Guess
from mcmf_cli.templates.guess.readings import ARC, VERTEX, Reading
from mcmf_cli.templates.habits import AMOUNT, CONVENTIONS, LOWER, Convention
from mcmf_cli.trials.subjects import FIRST_SECONDS
from mcmf_cli.verdicts import RE, TLE, Verdict

HANG = 0.5  # seconds, beyond twice the longest run that ended
MOST_HANGS = 30  # after which no more guesses are tried
HUGE = 10**8  # a cost of this size on an easy case stands for infinity


def _graph(*arcs: tuple[int, int, int, int]) -> Problem:
    """Gives the maximum flow from vertex 0 to the last. An arc is from, to, capacity and cost."""
    n = 1 + max(head for _, head, _, _ in arcs)
    return Problem.from_rows([0] * n, [(s, t, 0, c, w) for s, t, c, w in arcs], (0, n - 1))


EASY = (
    # Several paths, of different costs: one path alone is not the answer.
    _graph((0, 1, 2, 3), (1, 3, 4, 7), (0, 2, 6, 5), (2, 3, 3, 11)),
    # A choice, and a cheap arc that points the wrong way.
    _graph((0, 1, 3, 1), (1, 2, 8, 9), (2, 4, 9, 6), (1, 3, 7, 2), (3, 4, 5, 4), (4, 1, 4, 1)),
    _graph((0, 4, 7, 2), (4, 1, 9, 1), (1, 5, 4, 2), (4, 2, 8, 8), (2, 3, 9, 1), (3, 5, 6, 3)),
)


class Shown(NamedTuple):
    """What one run of the explorer gave."""

    checker: Checker
    flow: int  # that can pass
    values: dict[str, list[int]]  # by expression
    truths: set[str]  # the expressions that are truth values
    failure: Verdict | None = None

    def number(self, text: str) -> int | None:
        values = self.values.get(text.removeprefix("-"), [])
        return None if len(values) != 1 else -values[0] if text[0] == "-" else values[0]

    def bears_out(self, reading: Reading) -> bool:
        claim, values = Solution(OPTIMAL, self.checker.best.cost), self.values.get(reading.text)
        if values is None:
            return False
        claim.flows, claim.potentials = (values, None) if reading.each == ARC else (None, values)
        return self.checker.fault(claim) is None


class Attempt(NamedTuple):
    """One way to call the code."""

    number: int  # of the guess
    convention: Convention
    closing: str | None


@dataclass
class Explorer:
    """Runs the one program that has all the guesses in it."""

    writer: Writer
    guesses: list[Guess]
    memory: int
    ended: list[float] = field(default_factory=list)  # the seconds of its runs so far
    hangs: int = 0
    miss: tuple[Attempt, Shown] | None = None  # the likeliest attempt that failed, and how

    def __post_init__(self) -> None:
        self.program, self.built = self.writer.explorer(self.guesses)

    def attempts(self) -> Iterator[Attempt]:
        """The likeliest come first. Types of our choice are tried only if the file's own fail."""
        own = [self.guesses[k] for k in self.built if not self.guesses[k].setup.types.doubt]
        adders = [each.calls.add.function for each in own]
        for convention, index in product(CONVENTIONS, self.built):
            guess = self.guesses[index]
            if self.hangs >= MOST_HANGS or (
                guess not in own and guess.calls.add.function in adders
            ):
                continue
            if not guess.has_terminals and not guess.has_supplies and convention.spare > 0:
                closings = shapes.closings(LOWER in guess.roles)
                yield from (Attempt(index, convention, each) for each in closings)
            yield Attempt(index, convention, None)

    def answers(self, attempt: Attempt, cost: str | None, problem: Problem) -> bool:
        """Says whether it finds the cost of a case on which another attempt failed."""
        guess = self.guesses[attempt.number]
        takes_amount = self._is_told(attempt) or with_limit(self.writer.outline, guess)
        if not takes_amount or not any(problem.supply):
            problem = shapes.with_terminals(problem)
        shown = self._show(attempt, problem)
        return cost is None or shown.number(cost) == shown.checker.best.cost

    def _is_told(self, attempt: Attempt) -> bool:
        """Says whether it must be told how much to send."""
        guess = self.guesses[attempt.number]
        return bool(attempt.closing) or guess.has_supplies or AMOUNT in guess.roles

    def confirm(self, attempt: Attempt) -> Confirmed | None:
        guess, runs = self.guesses[attempt.number], list[Shown]()
        readings = self.writer.readings(guess)
        for graph in EASY:
            runs.append(self._show(attempt, graph))
            texts = [sign + text for sign in ("", "-") for text in runs[0].values]
            costs = [
                x for x in texts if all(run.number(x) == run.checker.best.cost for run in runs)
            ]
            proven = [each for each in readings if all(run.bears_out(each) for run in runs)]
            has_flows = any(each.each == ARC for each in proven) and attempt.convention.sign > 0
            if not costs and not has_flows:
                self.miss = self.miss or (attempt, runs[-1])
                return None
        flows = [x for x in texts if all(run.number(x) == run.flow for run in runs)]
        has_value = attempt.closing is None and not guess.has_supplies
        flow = flows[0] if flows and has_value else None
        outright = [x for x in readings if x.is_outright and x.text in runs[0].values]
        chosen = [
            next((x for x in proven + outright if x.each == each), None) for each in (ARC, VERTEX)
        ]
        found = tuple(filter(None, chosen))
        unproven = tuple(each for each in found if each not in proven)
        confirmed = Confirmed(
            guess, attempt.convention, next(iter(costs), None), flow, None, found, unproven
        )
        return self._with_infeasible(attempt, confirmed, runs)

    def _with_infeasible(
        self, attempt: Attempt, confirmed: Confirmed, feasible: list[Shown]
    ) -> Confirmed:
        """Finds how the code says that a case has no answer, from two such cases."""
        guess = confirmed.guess
        if guess.has_supplies or AMOUNT in guess.roles or attempt.closing == shapes.FIXED:
            cases = [shapes.sending(graph, shapes.max_flow(graph) + 1) for graph in EASY[1:]]
        elif LOWER in guess.roles:
            cases = [shapes.with_too_high_a_bound(graph, 1) for graph in EASY[1:]]
        else:
            return confirmed
        runs = [self._show(attempt, cases[0])]
        runs += [self._show(attempt, cases[1])] if runs[0].values else []
        flow = confirmed.flow
        if flow and ANSWER not in flow and runs[0].number(flow) == cases[0].supply[0]:
            flow = None  # it is a copy of the amount
        test = next(self._tests(confirmed, feasible, runs), None)
        return confirmed._replace(flow=flow, infeasible=test)

    def _tests(
        self, confirmed: Confirmed, feasible: list[Shown], infeasible: list[Shown]
    ) -> Iterator[str]:
        """A truth value is a promise to tell, even where it is true for all cases."""
        writer, truths = self.writer, feasible[0].truths
        named = [x for x in feasible[0].values if habits.matches(habits.FEASIBLE, x)]
        texts = [*(x for x in feasible[0].values if ANSWER in x), *named]
        usual = {x: value for x in texts if (value := _constant(x, feasible)) is not None}
        telling = [x for x in usual if _constant(x, infeasible) not in (None, usual[x])]
        for text in telling:
            truth = writer.negation.format(text) if usual[text] else text
            yield truth if text in truths else f"{writer.number.format(text)} != {usual[text]}"
        for text in filter(None, [confirmed.cost, confirmed.flow]):
            value = _constant(text, infeasible)
            if value is not None and (value == -1 or abs(value) >= HUGE):
                yield f"{writer.number.format(text)} == {value}"
        for text in (x for x in usual if x in truths and (usual[x] or x in named)):
            yield writer.negation.format(text) if usual[text] else text

    def _show(self, attempt: Attempt, problem: Problem) -> Shown:
        """A problem with terminals goes as it is only to code that finds a maximum flow."""
        flow = shapes.max_flow(problem)
        if problem.terminals and (self._is_told(attempt) or any(problem.lower)):
            problem = shapes.sending(problem, flow)
        if attempt.closing:
            problem = shapes.closed(problem, attempt.closing)
        checker = DriverChecker(problem, FORMATS["luogu" if problem.terminals else "yosupo"], ())
        choice = b"%d %d %d %d\n" % (attempt.number, *attempt.convention)
        seconds = min(HANG + 2 * max(self.ended, default=FIRST_SECONDS), FIRST_SECONDS)
        run = self.program.run(choice + checker.text, Bounds(seconds, self.memory, 2**20))
        if run.failure is None or run.failure.code == RE:
            self.ended.append(run.seconds)
        else:
            self.hangs += run.failure.code == TLE
        found = re.findall(r"(?m)^@(.*) =([-\d? ]*);\r?$", run.output.decode(errors="replace"))
        values = {text: list(map(int, words.replace("?", "").split())) for text, words in found}
        truths = {text for text, words in found if "?" in words}
        return Shown(checker, flow, values, truths, run.failure)


def _constant(text: str, runs: list[Shown]) -> int | None:
    values = {run.number(text) for run in runs}
    return values.pop() if len(values) == 1 else None
