"""The last lines of `mcmf stress`."""

from __future__ import annotations

from math import inf
from time import perf_counter

from mcmf_cli.commands.screen import paint, show, show_table
from mcmf_cli.errors import counted, printable
from mcmf_cli.judge.by_words import UNKNOWN
from mcmf_cli.programs.program import MEGABYTE
from mcmf_cli.trials.generated_cases import GeneratedCases
from mcmf_cli.trials.judge_cases import OPENING, JudgeCases
from mcmf_cli.trials.search import Search
from mcmf_cli.trials.stress import Stress
from mcmf_cli.trials.subjects import OwnAlgorithm, UsersProgram
from mcmf_cli.verdicts import AC

NEAR = 0.5  # of a limit: a judge may well be twice as slow as this machine


def what_is_tested(stress: Stress) -> str:
    cases, parts = stress.cases, []
    if isinstance(cases, GeneratedCases):
        parts.append(f"from {cases.generator.program.command}")
    if cases.format is not UNKNOWN:
        parts.append(f"as {cases.judges if isinstance(cases, JudgeCases) else cases.format.name}")
    if stress.against:
        parts.append(f"against {stress.against.program.command}")
    return printable(f"{', '.join(parts)} (seed {cases.seed})")


def show_summary(search: Search) -> None:
    stress, subject, cases = search.stress, search.stress.subject, search.stress.cases
    if not search.failure and not search.slow:
        taken = perf_counter() - search.started
        rate = search.passed / taken
        pace = f"in {taken:.1f} s, {rate:.{0 if rate >= 10 else 1}f} a second"
        passed = f"{counted(search.passed, 'case')} passed {pace}"
        show(f"{paint(AC)} {passed}, {what_is_tested(stress)}")
    if search.both_wrong:
        both = f"on {counted(search.both_wrong, 'case')}, both programs give the same wrong answer"
        show(f"but as {cases.format.name}, {both}; to see one, leave out --against")
    if isinstance(cases, JudgeCases) and isinstance(subject, UsersProgram):
        _show_limits(search, cases, subject)
    if isinstance(subject, OwnAlgorithm) and not search.failure:
        names, count = f"{subject.algorithm} against {stress.reference}", search.uncompared
        show(f"{names}; {count} judged by certificate alone, as too slow for the reference")


def _show_limits(search: Search, cases: JudgeCases, subject: UsersProgram) -> None:
    """Says how the run stands to the judge's limits of size, time and memory."""
    if not search.failure and not search.slow:
        _show_untried(search, cases)
    if cases.hard or _is_near_a_limit(search, subject):
        _show_peaks(search, cases, subject)
    if search.slow and not search.failure:
        right = f"right on all {counted(search.passed, 'case')} that it answered"
        slow = ", ".join(f"{name} (case {index + 1})" for name, index in search.slow.items())
        show(f"{right}, too slow on these, which the judge's own tests may not have: {slow}")
    elif not search.failure and not subject.program.sanitized:
        _show_time_over_the_limit(search, cases)


def _show_time_over_the_limit(search: Search, cases: JudgeCases) -> None:
    family, peak = max(search.peaks.items(), key=lambda item: item[1].seconds)
    if peak.seconds > (cases.rules.seconds or inf):
        allowed = f"{cases.format_name} allows {cases.rules.seconds} s"
        show(f"right, but it may be too slow: {family} took {peak.seconds:.1f} s, and {allowed}")


def _show_untried(search: Search, cases: JudgeCases) -> None:
    tried = set(map(cases.turn, range(min(search.reached, OPENING))))
    every = cases.large_turns
    left = [each.name for each in every if each not in tried]
    if left and not cases.has_one_size:
        what = "no large case was" if len(left) == len(every) else f"no large {', '.join(left)} was"
        show(f"{what} tried, so an overflow or a short array may remain: --cases {OPENING} has all")


def _is_near_a_limit(search: Search, subject: UsersProgram) -> bool:
    """The limits are the judge's and the user's own, whichever is lower."""
    rules = search.stress.cases.rules
    seconds = min(subject.timeout, rules.seconds or inf)
    memory = min(subject.megabytes or inf, rules.megabytes or inf) * MEGABYTE
    peaks = search.peaks.values()
    return any(x.timed_out or max(x.seconds / seconds, x.memory / memory) >= NEAR for x in peaks)


def _show_peaks(search: Search, cases: JudgeCases, subject: UsersProgram) -> None:
    rules = search.stress.cases.rules
    rows = [("family", "slowest", "peak memory", "")]
    for family in dict.fromkeys([*cases.families, *search.peaks]):
        if peak := search.peaks.get(family):
            time = f"over {subject.timeout:g} s" if peak.timed_out else f"{peak.seconds:.2f} s"
            slow = rules.seconds and peak.seconds > rules.seconds
            large = rules.megabytes and peak.memory > rules.megabytes * MEGABYTE
            over = "over the limit" if (slow or large) and not subject.program.sanitized else ""
            rows.append((family, time, f"{-(-peak.memory // MEGABYTE)} MB", over))
    seconds = f"{rules.seconds} s" if rules.seconds else "unknown"
    megabytes = f"{rules.megabytes} MB" if rules.megabytes else "unknown"
    note = "the sanitizers multiply both" if subject.program.sanitized else ""
    show_table([*rows, (f"{cases.format_name}'s limit", seconds, megabytes, note)])
