"""A failing case of a stress run, and the smaller cases that fail in the same way."""

from __future__ import annotations

from bisect import bisect_left
from contextlib import suppress
from math import inf
from typing import NamedTuple

from mcmf_cli.cases.features import rules_around
from mcmf_cli.cases.shrink import Shrinker
from mcmf_cli.errors import HelperError
from mcmf_cli.formats.rules import Rules
from mcmf_cli.judge.by_words import Printed
from mcmf_cli.model import Problem
from mcmf_cli.trials.generated_cases import GeneratedCases
from mcmf_cli.trials.stress import Case, Stress
from mcmf_cli.trials.subjects import Trial
from mcmf_cli.verdicts import TLE

# A hang is shrunk for this long, so that it is shown soon; or for so many time-outs, if longer.
HANG_SHRINK_SECONDS = 2.5
HANG_SHRINK_TIME_OUTS = 30
TIME_OUT_IN_RUNS = 5  # about as many runs that end take the time of one that does not


class Shown(NamedTuple):
    """A case, with the trial that showed the failure on it."""

    problem: Problem
    trial: Trial


class Failure:
    """Whenever shrinking is interrupted, `smallest` is the best so far."""

    def __init__(self, stress: Stress, index: int, case: Case, trial: Trial, glance: float) -> None:
        """While a hang is shrunk, a case that runs for `glance` seconds is taken to hang."""
        self.stress, self.index, self.glance = stress, index, glance
        self.code = trial.verdict.code
        self.case, self.family, self.original = case, case.family, case.problem
        self.steps = [Shown(self.original, trial)]
        self.out_of_time = False

    @property
    def smallest(self) -> Shown:
        return self.steps[-1]

    @property
    def rules(self) -> Rules:
        """Gives the rules that each smaller case obeys."""
        rules = self.stress.cases.rules
        return rules_around(self.original, rules) if isinstance(self.original, Printed) else rules

    @property
    def is_unconfirmed(self) -> bool:
        """Says whether it is a time-out that has not yet had the user's whole time limit."""
        return self.code == TLE and self.smallest.trial.limit < self.stress.subject.timeout

    def shrink(self, seconds: float) -> None:
        if self.code == TLE:
            seconds = min(seconds, max(HANG_SHRINK_SECONDS, HANG_SHRINK_TIME_OUTS * self.glance))
        self._shrink(seconds, inf)

    def shrink_in(self, runs: int) -> None:
        """Shrinks it with so many runs, and so to the same case on any machine."""
        self._shrink(inf, runs)

    def _shrink(self, seconds: float, runs_left: float) -> None:
        stress = self.stress.within(self.glance) if self.code == TLE else self.stress

        def fails(problem: Problem) -> bool:
            nonlocal runs_left
            if not stress.cases.admits(problem):
                return False
            if runs_left <= 0:
                raise TimeoutError
            try:
                trial = stress.trial(problem, self.family)
            except HelperError:  # which leaves the failure that we have as it is
                return False
            runs_left -= TIME_OUT_IN_RUNS if trial.verdict.code == TLE else 1
            if trial.verdict.code == self.code:
                self.steps.append(Shown(problem, trial))
            return trial.verdict.code == self.code

        cases, start = stress.cases, self.smallest.problem
        if isinstance(cases, GeneratedCases) and cases.format_name is None:
            with suppress(HelperError):
                cases.try_shorter(self.index, len(stress.text(start)), fails, seconds)
        else:
            shrinker = Shrinker(start, cases.format, fails, seconds, self.rules)
            shrinker.shrink()
            self.out_of_time = shrinker.out_of_time
        if self.code == TLE:
            self._drop_slow_steps()

    def _drop_slow_steps(self) -> None:
        """The last steps may only have outlasted a glance. They get as long as the original got."""
        first = self.steps[0].trial
        stress = self.stress.within(first.limit)

        def ends(step: Shown) -> bool:
            return stress.trial(step.problem, self.family).verdict.code != TLE

        if len(self.steps) > 1 and ends(self.smallest):
            del self.steps[bisect_left(self.steps, True, 1, len(self.steps) - 1, key=ends) :]
        self.steps[-1] = Shown(self.smallest.problem, first)

    def confirmation(self) -> tuple[int, Trial] | None:
        """Gives the last step, or else the first, if it runs for the whole limit; and its trial."""
        for place in dict.fromkeys([len(self.steps) - 1, 0]):
            trial = self.stress.trial(self.steps[place].problem, self.family)
            if trial.verdict.code == TLE:
                return place, trial
        return None

    def confirm(self, place: int, trial: Trial) -> None:
        """Takes the result of `confirmation`, which may have run in another process."""
        self.steps[place:] = [Shown(self.steps[place].problem, trial)]
