"""Judges an output by comparing its words with those of an answer that someone else gives."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from itertools import zip_longest

from mcmf_cli.errors import HelperError, quote
from mcmf_cli.formats.base import Format
from mcmf_cli.formats.text.spelling import to_utf8
from mcmf_cli.judge.checker import Checker
from mcmf_cli.model import Problem
from mcmf_cli.verdicts import AC, WA, Verdict

BOTH_WRONG = Verdict(AC, "the same words, which are no right answer for this format")

UNKNOWN = Format()  # of a problem that is not one of ours
UNKNOWN.name = UNKNOWN.kind = "unknown"
UNKNOWN.first_vertex = 0


class Printed(Problem):
    """A case keeps the text that it came as. In an unknown format, it has no vertices."""

    __slots__ = ("origin", "text")

    def __init__(self, text: bytes, origin: str, read: Problem | None = None) -> None:
        read = read or Problem.from_rows([], [])
        for name in Problem.__slots__:
            setattr(self, name, getattr(read, name))
        self.text, self.origin = text, origin

    def checker(self, format: Format) -> Checker:
        checker = Checker(self, format)
        checker.text = self.text
        return checker


class WordChecker(Checker):
    """Where the format is known and the expected answer is right for it, any right answer does."""

    def __init__(self, case: Checker, answer_to: Callable[[bytes], bytes]) -> None:
        super().__init__(case.problem, case.format)
        self.text, self._answer_to = case.text, answer_to

    @cached_property
    def expected(self) -> bytes:
        return self._answer_to(self.text)

    @property
    def most_output(self) -> int:
        return super().most_output + 2 * len(self.expected)

    @cached_property
    def proof(self) -> Verdict:
        """Gives the certificate's verdict on the expected answer, or none for an unknown format."""
        return Verdict("") if self.format.kind == UNKNOWN.kind else super().judge(self.expected)

    def judge(self, output: bytes) -> Verdict:
        if self.proof.code == AC:
            return super().judge(output)
        difference = _first_difference(output, self.expected)
        if difference is None:
            return BOTH_WRONG if self.proof.code == WA else Verdict(AC, "the same words")
        if self.proof.code == WA and super().judge(output).code == AC:
            sides = f"as {self.format.name}, the reference is wrong and your program is right"
            raise HelperError(sides, self.text)
        return Verdict(WA, difference)


def _first_difference(output: bytes, expected: bytes) -> str | None:
    pairs = zip_longest(to_utf8(output).split(), to_utf8(expected).split())
    for place, (given, right) in enumerate(pairs, 1):
        if given != right:
            said, wanted = (quote(word) if word else "nothing" for word in (given, right))
            return f"word {place} should be {wanted}, but you give {said}"
    return None
