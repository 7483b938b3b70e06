"""What `test` and `stress` put on trial: a user's program, or one of our algorithms."""

from __future__ import annotations

from time import perf_counter
from typing import NamedTuple

from mcmf_cli import solvers, streams
from mcmf_cli.judge.checker import RE, Checker, Verdict
from mcmf_cli.model import Problem, Solution
from mcmf_cli.runner.program import Program, Run, too_slow
from mcmf_cli.solvers.monitor import Monitor


class Deadline(Monitor):
    def __init__(self, seconds: float) -> None:
        super().__init__()
        self.deadline = self.started + seconds

    def poll(self) -> None:
        if perf_counter() > self.deadline:
            raise TimeoutError


def solve_within(problem: Problem, algorithm: str, seconds: float) -> Solution | Verdict:
    """The solution, or the verdict on an algorithm that gave none."""
    try:
        return solvers.solve(problem, algorithm, Deadline(seconds))
    except TimeoutError:
        return too_slow(seconds)
    except (MemoryError, AssertionError) as error:
        return Verdict(RE, f"{algorithm} failed: {str(error) or 'out of memory'}")


class Subject(NamedTuple):
    program: Program | None
    algorithm: str  # on trial when there is no program
    timeout: float

    def run(self, checker: Checker, data: bytes) -> Run:
        if self.program is not None:
            return self.program.run(data, self.timeout, streams.most_output(checker.problem))
        started = perf_counter()
        solution = solve_within(checker.problem, self.algorithm, self.timeout)
        if isinstance(solution, Verdict):
            return Run(b"", perf_counter() - started, solution)
        output = b"".join(checker.format.write_answer(checker.problem, solution))
        return Run(output, perf_counter() - started)
