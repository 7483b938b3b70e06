"""Reads a program's output, as strictly as testlib: no `+5`, `007`, `-0` or `2.0`."""

from __future__ import annotations

import re

from mcmf_cli.errors import PresentationError, WrongAnswerError, quote
from mcmf_cli.model import MAX_NUMBER

_INTEGER = re.compile(rb"0|-?[1-9][0-9]{0,199}")
_DECIMAL = re.compile(rb"-?[0-9]{1,200}(\.[0-9]{1,1000})?")
_WORD = re.compile(rb"[^ \t\r\n]+")


def read_first_line(text: bytes, word: str, longest: int | None) -> tuple[int | None, bytes]:
    """Gives the integer that is all of line 1, or None for `word`; and the text after that line."""
    if not text:
        raise PresentationError("the output is empty")
    line, ended, rest = text.partition(b"\n")
    line = line.removesuffix(b"\r") if ended else line
    if line == word.encode():
        return None, rest
    if not _INTEGER.fullmatch(line) or len(line) > (longest or len(line)):
        raise PresentationError(f"line 1 must be the cost alone, or '{word}', not {quote(line)}")
    return int(line), rest


class Words:
    """The words of a text, taken one at a time."""

    def __init__(self, text: bytes, only_64_bits: bool = False) -> None:
        self._text = text
        self._words = (found[0] for found in _WORD.finditer(text))
        self._only_64_bits = only_64_bits

    def integer(self, what: str) -> int:
        word = next(self._words, None)
        if word is None:
            raise PresentationError(f"the output ends before {what}")
        if not _INTEGER.fullmatch(word):
            raise PresentationError(f"{what} must be a plain integer, not {quote(word)}")
        value = int(word)
        if self._only_64_bits and not -MAX_NUMBER - 1 <= value <= MAX_NUMBER:
            raise PresentationError(f"{what}, {quote(word)}, does not fit 64 bits")
        return value

    def cost(self, factor: int) -> int:
        """Gives the cost times a problem's `cost_factor`. It may have decimals if the costs do."""
        if abs(factor) == 1:
            return self.integer("the cost") * factor
        word = next(self._words, b"")
        if not _DECIMAL.fullmatch(word):
            raise PresentationError(f"the cost must be a plain decimal, not {quote(word)}")
        whole, _, places = word.partition(b".")
        cost, rest = divmod(int(whole + places) * factor, 10 ** len(places))
        if rest:
            raise WrongAnswerError(f"no flow costs exactly {quote(word)}")
        return int(cost)

    def integers(self, count: int, each: str, most: int | None = None) -> list[int]:
        values = []
        for index in range(count):
            value = self.integer(f"{each} {index}")
            if most is not None and abs(value) > most:
                raise WrongAnswerError(f"range: {each} {index} is {value}, beyond +-{most}")
            values.append(value)
        return values

    def end(self) -> None:
        if (word := next(self._words, None)) is not None:
            raise PresentationError(f"the output goes on after the answer, with {quote(word)}")

    def end_at_once(self) -> None:
        self.end()
        if self._text:
            raise PresentationError("the judge allows no blank line after a one-line answer")
