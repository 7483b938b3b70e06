"""Further runs of a user's program, which say more about the cause of a failure."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from itertools import count, islice
from time import perf_counter

from mcmf_cli.cases.features import features_in, in_words
from mcmf_cli.cases.stretch import scaled
from mcmf_cli.cases.validity import broken_rule
from mcmf_cli.errors import Error, counted
from mcmf_cli.formats.base import AMOUNT, MAX_FLOW
from mcmf_cli.formats.rules import Ranges
from mcmf_cli.judge.checker import SCALING_ADVICE, Checker
from mcmf_cli.model import OPTIMAL, Problem
from mcmf_cli.programs import sampling
from mcmf_cli.programs.program import Program, prepare, workshop
from mcmf_cli.programs.project import text_of
from mcmf_cli.trials.failure import Failure, Shown
from mcmf_cli.trials.generated_cases import GeneratedCases
from mcmf_cli.trials.judge_cases import WARM_UP, JudgeCases
from mcmf_cli.trials.stress import Stress
from mcmf_cli.trials.subjects import Subject, UsersProgram
from mcmf_cli.trials.threshold import passes, threshold
from mcmf_cli.trials.workers import in_background
from mcmf_cli.verdicts import AC, TLE, WA

HANG_SECONDS = 1  # for sampling a hang, and under the sanitizers: an overrun comes early
SLOW_SECONDS = 3  # likewise, for a large case that is only slow
# A feature is named if, without it, twice as many cases pass as it took to fail four times. If the
# feature is no cause, the chance of that is (1/3)^4, or about 1%.
FAILURES, MARGIN = 4, 2

Sanitized = Callable[[], Program]  # waits for the build with the sanitizers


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


@contextmanager
def sanitizing(subject: Subject) -> Iterator[Sanitized | None]:
    """Builds C or C++ source with the sanitizers, in the background. -O0 takes half the time."""
    program = subject.program if isinstance(subject, UsersProgram) else None
    if not (program and program.language and program.language.sanitizes) or program.sanitized:
        yield None
        return
    with workshop() as folder:
        build = partial(prepare, program.command, folder, True, None, ["-O0"], program.toolchain)
        with in_background(build) as sanitized:
            yield sanitized


def sanitizer_finding(
    subject: UsersProgram, sanitized: Sanitized | None, checker: Checker, seconds: float
) -> Iterator[str]:
    """Names the first line that the sanitizers object to."""
    if sanitized is None:
        return
    try:
        careful = replace(subject, program=sanitized(), megabytes=None)
    except Error:
        yield "sanitizers: this compiler cannot build with them"
        return
    run = replace(careful, timeout=min(subject.timeout, seconds)).run(checker, checker.text)
    if run.finding:
        yield f"sanitizers: {run.finding}"


def diagnosis(
    failure: Failure, feature_seconds: float, sanitized: Sanitized | None = None
) -> Iterator[str]:
    """Gives all that can be said of the smallest case, with the surest cause first."""
    stress, subject, small = failure.stress, failure.stress.subject, failure.smallest
    if not isinstance(subject, UsersProgram):
        return
    checker, is_hang = stress.checker(small.problem), failure.code == TLE
    source = subject.program.source
    if not subject.program.toolchain.online_judge and source and "ONLINE_JUDGE" in text_of(source):
        yield "this judge does not define ONLINE_JUDGE, and the source asks for it"
    is_generated = isinstance(stress.cases, GeneratedCases) and stress.cases.format_name
    if is_generated and (fault := broken_rule(small.problem, stress.cases.format)):
        yield f"your generator goes beyond the judge: {fault}"
    if is_hang:
        yield from place_of_time(subject, checker, is_hang)
    likely = []  # these are sought while the sanitized program is still being built
    if _is_near_tie(stress, small):
        likely.append(f"this is a near tie: with larger costs it answers right. {SCALING_ADVICE}")
    if not is_hang and not failure.out_of_time:
        likely += threshold(stress.for_small_cases, small.problem)
    quick = stress.within(failure.glance) if is_hang else stress.for_small_cases
    if ours := _own_cases(failure):
        likely += _features_at_fault(quick, ours, small.problem, feature_seconds)
    seconds = HANG_SECONDS if is_hang else subject.timeout
    yield from sanitizer_finding(subject, sanitized, checker, seconds)
    yield from likely


def _own_cases(failure: Failure) -> JudgeCases | None:
    """Gives our cases for the same problem. A user's generator cannot leave a feature out."""
    cases = failure.stress.cases
    if isinstance(cases, GeneratedCases) and cases.format_name:
        rules = failure.rules
        ranges = Ranges(rules.bound if rules.bound[1] > 0 else None, rules.cost)
        return JudgeCases(cases.format_name, cases.seed, without=rules.banned, ranges=ranges)
    return cases if isinstance(cases, JudgeCases) else None


def _is_near_tie(stress: Stress, small: Shown) -> bool:
    """Says whether a total is too high by less than n, and comes right with multiplied costs.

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
    highest = max([1, *map(abs, problem.cost)])
    factor = min(problem.n + 1, stress.cases.rules.cost[1] // highest)
    return factor > 1 and passes(stress, scaled(problem, cost=factor))


def _features_at_fault(
    stress: Stress, every: JudgeCases, small: Problem, seconds: float
) -> Iterator[str]:
    """Says whether it is right without the small case's features, if there is time to be sure."""
    features, deadline = features_in(small), perf_counter() + seconds

    def failures(without: list[str]) -> Iterator[bool]:
        """Says for each small case in turn whether it fails."""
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
        if len(features) > 1:
            alone = ([x] for x in features if not any(islice(failures([x]), enough)))
            features = next(alone, features)
    except TimeoutError:
        return
    flags = " ".join(f"--without {each}" for each in features)
    passed = counted(enough, "small case")
    advice = f"; go on with {flags}" if stress.cases is every else ""
    yield f"{named(features)}: {passed} passed, so that may be all{advice}"
