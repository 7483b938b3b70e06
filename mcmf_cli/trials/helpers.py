"""The user's own generator and reference. Their failures are never the solution's fault."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from mcmf_cli.errors import HelperError
from mcmf_cli.programs.processes import Bounds
from mcmf_cli.programs.program import Program
from mcmf_cli.verdicts import TLE

MOST_PRINTED = 2**27  # bytes; more than any judge's largest input
FORKED_SECONDS = 2  # for all the cases of one interpreter; what is left then runs alone


@dataclass(frozen=True, eq=False)
class Helper:
    program: Program
    bounds: Bounds

    def run_forked(self, cases: Sequence[bytes], as_arguments: bool) -> dict[bytes, bytes]:
        """Gives the outputs of as many cases as one interpreter answers in a short time."""
        if not self.program.forks or not cases:
            return {}
        bounds = self.bounds._replace(seconds=min(self.bounds.seconds, FORKED_SECONDS))
        return dict(zip(cases, self.program.run_forked(cases, bounds, as_arguments), strict=False))


class Generator(Helper):
    def case_for(self, seed: int) -> bytes:
        run = self.program.with_argument(str(seed)).run(b"", self.bounds)
        if run.failure or not run.output.strip():
            cause = run.failure.reason if run.failure else "it printed nothing"
            raise HelperError(f"the generator failed, as `{self.program.command} {seed}`: {cause}")
        return run.output


@dataclass(frozen=True, eq=False)
class Reference(Helper):
    known: Mapping[bytes, bytes] = field(default_factory=dict)  # answers, by their input

    def having_answered(self, texts: Sequence[bytes]) -> Reference:
        return replace(self, known=self.run_forked(texts, as_arguments=False))

    def answer_to(self, text: bytes) -> bytes:
        if answer := self.known.get(text):
            return answer
        run = self.program.run(text, self.bounds)
        if run.failure is None:
            return run.output
        cause = run.failure.reason
        if run.failure.code == TLE:
            cause += "; it needs smaller cases, or a longer --timeout"
        raise HelperError(f"the reference {self.program.command} failed: {cause}", text)
