"""Further runs of a user's program, which say more about the cause of a failure."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import count, islice
from time import perf_counter

from mcmf_cli.cases.features import features_in, in_words
from mcmf_cli.cases.stretch import scaled
from mcmf_cli.errors import Error, counted
from mcmf_cli.formats.base import AMOUNT, MAX_FLOW
from mcmf_cli.judge.checker import SCALING_ADVICE, Checker
from mcmf_cli.model import OPTIMAL, Problem
from mcmf_cli.programs import sampling
from mcmf_cli.programs.program import prepare, source_in, workshop
from mcmf_cli.trials.failure import Failure, Shown
from mcmf_cli.trials.judge_cases import WARM_UP, JudgeCases
from mcmf_cli.trials.stress import Stress
from mcmf_cli.trials.subjects import UsersProgram
from mcmf_cli.trials.threshold import passes, threshold
from mcmf_cli.verdicts import AC, TLE, WA

HANG_SECONDS = 1  # for sampling a hang, and under the sanitizers: an overrun comes early
SLOW_SECONDS = 3  # likewise, for a large case that is only slow
# A feature is named if, without it, twice as many cases pass as it took to fail four times. If the
# feature is no cause, the chance of that is (1/3)^4, or about 1%.
FAILURES, MARGIN = 4, 2


def place_of_time(subject: UsersProgram, checker: Checker, is_hang: bool) -> Iterator[str]:
    """Says where it spins, or where the time of a slow run goes."""
    seconds = min(subject.timeout, HANG_SECONDS if is_hang else SLOW_SECONDS)
    bounds = replace(subject, timeout=seconds, megabytes=None).bounds(checker)
    with workshop() as folder:
        try:
            stacks = sampling.stacks_of(subject.program, checker.text, bounds, folder)
        except Error:  # this compiler cannot build the sampler
            return
    if stacks and is_hang:
        yield f"it spins in {sampling.spinning_place(stacks)}"
    elif stacks:
        yield f"its time goes: {'; '.join(sampling.busiest_places(stacks))}"


def sanitizer_finding(subject: UsersProgram, checker: Checker, seconds: float) -> Iterator[str]:
    """Runs C or C++ source under the sanitizers, and names the first line that they object to."""
    with workshop() as folder:
        try:
            source = source_in(subject.program.command)
            if source is None or not source.language.sanitizes or subject.program.sanitized:
                return
            program = prepare(subject.program.command, folder, sanitized=True)
        except Error:
            yield "sanitizers: this compiler cannot build with them"
            return
        seconds = min(subject.timeout, seconds)
        sanitized = replace(subject, program=program, timeout=seconds, megabytes=None)
        finding = sanitized.run(checker, checker.text).finding
    yield f"sanitizers: {finding or 'nothing found'}"


def diagnosis(failure: Failure, feature_seconds: float) -> Iterator[str]:
    """All that can be said of the smallest case, a line at a time."""
    stress, subject, small = failure.stress, failure.stress.subject, failure.smallest
    if not isinstance(subject, UsersProgram):
        return
    checker, is_hang = stress.checker(small.problem), failure.code == TLE
    if is_hang:
        yield from place_of_time(subject, checker, is_hang)
    if _is_near_tie(stress, small):
        yield f"this is a near tie: with larger costs it answers right. {SCALING_ADVICE}"
    if not is_hang and not failure.out_of_time:
        yield from threshold(stress.for_small_cases, small.problem)
    yield from sanitizer_finding(subject, checker, HANG_SECONDS if is_hang else subject.timeout)
    quick = stress.within(failure.glance) if is_hang else stress.for_small_cases
    if isinstance(stress.cases, JudgeCases):
        yield from _features_at_fault(quick, stress.cases, small.problem, feature_seconds)


def _is_near_tie(stress: Stress, small: Shown) -> bool:
    """Whether a total is too dear by less than n, and comes right when all costs are multiplied.

    Most bugs fail in the same way at any scale. Where flows are printed, the checker sees a tie.
    """
    if stress.cases.format.kind not in (MAX_FLOW, AMOUNT) or small.trial.verdict.code != WA:
        return False
    problem, checker = small.problem, stress.checker(small.problem)
    try:
        claim, best = checker.read(small.trial.output), checker.best
    except Error:
        return False
    is_whole = claim.status == best.status == OPTIMAL and claim.value == best.value
    if not is_whole or not 0 < claim.cost - best.cost < problem.n:
        return False
    dearest = max([1, *map(abs, problem.cost)])
    factor = min(problem.n + 1, stress.cases.rules.cost[1] // dearest)
    return factor > 1 and passes(stress, scaled(problem, cost=factor))


def _features_at_fault(
    stress: Stress, every: JudgeCases, small: Problem, seconds: float
) -> Iterator[str]:
    """Says whether it is right without the small case's features, if there is time to be sure."""
    features, deadline = features_in(small), perf_counter() + seconds

    def failures(without: list[str]) -> Iterator[bool]:
        """For each small case in turn, whether it fails."""
        left_out = (*every.without, *without)
        cases = replace(every, chosen=(), nodes=None, arcs=None, without=left_out)
        for index in (each for each in count() if not cases.large_family(each)):
            if perf_counter() > deadline:
                raise TimeoutError
            family, problem, is_large = cases.case(index)
            if not is_large:
                yield stress.trial(problem, family).verdict.code != AC

    def named(without: list[str]) -> str:
        return f"without {' or '.join(in_words(each, small) for each in without)}"

    if not features:
        return
    try:
        failing = (number for number, failed in enumerate(failures([]), 1) if failed)
        enough = max(WARM_UP, MARGIN * next(islice(failing, FAILURES - 1, None)))
        if any(islice(failures(features), enough)):
            yield f"{named(features)}: it still fails, so that is not all that is wrong"
            return
        alone = ([x] for x in features if features[1:] and not any(islice(failures([x]), enough)))
        features = next(alone, features)
    except TimeoutError:
        return
    flags = " ".join(f"--without {each}" for each in features)
    passed = counted(enough, "small case")
    yield f"{named(features)}: {passed} passed, so that may be all; go on with {flags}"
