"""What `test` and `stress` put on trial: a user's program, or one of our algorithms."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import takewhile
from time import perf_counter
from typing import ClassVar, NamedTuple

from mcmf_cli import solvers
from mcmf_cli.judge.by_words import BOTH_WRONG
from mcmf_cli.judge.checker import Checker
from mcmf_cli.model import Problem, Solution
from mcmf_cli.programs.processes import Bounds
from mcmf_cli.programs.program import MEGABYTE, Program, Run, too_slow
from mcmf_cli.programs.shell import portable
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.verdicts import AC, RE, TLE, WA, Verdict

REFERENCE_SECONDS = 2.0  # after this, the certificate alone decides
HANG_AFTER = 1.0  # seconds beyond the start-up, after which a small case is suspected to hang
FIRST_SECONDS = 3.0  # with the start-up of an interpreter or a virtual machine
FORKED_CASES = 10


class Deadline(Monitor):
    def __init__(self, seconds: float) -> None:
        super().__init__()
        self.deadline = self.started + seconds

    def poll(self) -> None:
        if perf_counter() > self.deadline:
            raise TimeoutError


def solve_within(
    problem: Problem, algorithm: str, seconds: float, canonical: bool = False
) -> Solution | Verdict:
    """Gives the algorithm's own solution, or the verdict on an algorithm that gave none."""
    try:
        return solvers.solve(problem, algorithm, Deadline(seconds), canonical)
    except TimeoutError:
        return too_slow(seconds)
    except (MemoryError, AssertionError) as error:
        return Verdict(RE, f"{algorithm} failed: {str(error) or 'out of memory'}")


def _unique(solution: Solution) -> dict[str, object]:
    """Gives what every right answer has in common."""
    parts = {part: getattr(solution, part) for part in ("status", "value", "cost")}
    return {**parts, "potentials": list(solution.potentials or ())}


class Trial(NamedTuple):
    verdict: Verdict
    output: bytes = b""
    compared: bool = True  # with the reference
    seconds: float = 0
    memory: int = 0
    family: str = ""
    errors: bytes = b""
    elapsed: float = 0
    limit: float = 0  # the seconds that it was allowed
    is_large: bool = False

    @property
    def is_only_slow(self) -> bool:
        return self.verdict.code == TLE and self.is_large


@dataclass(frozen=True)
class Subject(ABC):
    timeout: float

    default_cases: ClassVar[int]  # of a stress run

    @property
    def batch(self) -> int:
        """Gives the number of small cases that are worth one message to a worker."""
        return 1

    def shared_by(self, jobs: int) -> Subject:
        """Gives the subject for when so many cases run at once."""
        return self

    @property
    def first_seconds(self) -> float:
        """Gives the seconds for a first run, which also shows how long it takes to start."""
        return FIRST_SECONDS

    def checker_for(self, checker: Checker) -> Checker:
        """Gives the case as it must be put to this subject, and judged."""
        return checker

    @abstractmethod
    def run(self, checker: Checker, data: bytes) -> Run:
        """Gives its answer to the checker's problem, whose text is `data`."""

    @abstractmethod
    def trial(self, checker: Checker, reference: str | None) -> Trial:
        """Gives the verdict on its answer to a generated case."""

    def passes_in_one_run(self, checkers: Iterable[Checker]) -> int:
        """Counts the first cases that it passes, if it can be given many at once."""
        return 0

    @abstractmethod
    def words(self) -> list[str]:
        """Gives the options that name it."""

    def expected(self, checker: Checker, reference: str) -> Solution:
        """Gives a proven answer, to show beside its own."""
        return checker.best


@dataclass(frozen=True)
class UsersProgram(Subject):
    program: Program
    megabytes: int | None  # the user's own limit
    spare_memory: int  # bytes: what the machine can give

    default_cases = 500

    @property
    def forks(self) -> bool:
        """Says whether one interpreter can answer many cases."""
        return self.program.forks

    @property
    def batch(self) -> int:
        return FORKED_CASES if self.forks else 1

    def shared_by(self, jobs: int) -> Subject:
        return replace(self, spare_memory=self.spare_memory // jobs)

    def passes_in_one_run(self, checkers: Iterable[Checker]) -> int:
        """They share one time limit. Only a pass counts, so a case that fails runs again alone."""
        if not self.forks or not (cases := list(checkers)):
            return 0
        largest = max(cases, key=lambda each: each.problem.m)
        outputs = self.run_many(largest, [each.text for each in cases])
        verdicts = (case.judge(output) for case, output in zip(cases, outputs, strict=False))
        return len(list(takewhile(lambda x: x.code == AC and x != BOTH_WRONG, verdicts)))

    def run_many(self, largest: Checker, texts: list[bytes]) -> list[bytes]:
        return self.program.run_forked(texts, self.bounds(largest))

    @property
    def first_seconds(self) -> float:
        language = self.program.language
        return HANG_AFTER if language and language.sanitizes else FIRST_SECONDS

    def bounds(self, checker: Checker) -> Bounds:
        memory = self.megabytes * MEGABYTE if self.megabytes else self.spare_memory
        return Bounds(self.timeout, memory, checker.most_output)

    def run(self, checker: Checker, data: bytes) -> Run:
        return self.program.run(data, self.bounds(checker))

    def trial(self, checker: Checker, reference: str | None) -> Trial:
        run = self.run(checker, checker.text)
        verdict = run.failure or checker.judge(run.output)
        trial = Trial(verdict, seconds=run.seconds, memory=run.memory, elapsed=run.elapsed)
        return trial if verdict.code == AC else trial._replace(output=run.output, errors=run.errors)

    def words(self) -> list[str]:
        limit = ["--memory", str(self.megabytes)] if self.megabytes else []
        sanitize = ["--sanitize"] if self.program.sanitized else []
        return ["--cmd", portable(self.program.command), *limit, *sanitize]


@dataclass(frozen=True)
class OwnAlgorithm(Subject):
    algorithm: str

    default_cases = 5000

    @property
    def batch(self) -> int:
        return 25

    def run(self, checker: Checker, data: bytes) -> Run:
        started = perf_counter()
        solution = solve_within(checker.problem, self.algorithm, self.timeout, canonical=True)
        if isinstance(solution, Verdict):
            return Run(b"", perf_counter() - started, solution)
        return Run(checker.write(solution), perf_counter() - started)

    def trial(self, checker: Checker, reference: str | None) -> Trial:
        solution = solve_within(checker.problem, self.algorithm, self.timeout)
        if isinstance(solution, Verdict):
            return Trial(solution)
        trial = self._compare(checker, solution, reference)
        return trial if trial.verdict.code == AC else trial._replace(output=checker.write(solution))

    def _compare(self, checker: Checker, solution: Solution, reference: str | None) -> Trial:
        if fault := checker.certifier.solution_fault(solution):
            return Trial(Verdict(WA, f"{self.algorithm}: {fault.message}"))
        if reference is None:
            return Trial(Verdict(AC), compared=False)
        other = solve_within(checker.problem, reference, REFERENCE_SECONDS)
        if isinstance(other, Verdict):
            return Trial(Verdict(AC), compared=False) if other.code == TLE else Trial(other)
        if fault := checker.certifier.solution_fault(other):
            return Trial(Verdict(WA, f"the reference {reference}: {fault.message}"))
        for (part, ours), theirs in zip(
            _unique(solution).items(), _unique(other).values(), strict=True
        ):
            if ours != theirs:
                names = f"{self.algorithm} and {reference}"
                return Trial(Verdict(WA, f"{names} differ in their {part}"))
        return Trial(Verdict(AC))

    def words(self) -> list[str]:
        return ["--algorithm", self.algorithm]

    def expected(self, checker: Checker, reference: str) -> Solution:
        """The reference goes first: the checker's own methods may be what is on trial."""
        solution = solve_within(checker.problem, reference, REFERENCE_SECONDS)
        if isinstance(solution, Solution) and not checker.certifier.solution_fault(solution):
            return solution
        return checker.best
