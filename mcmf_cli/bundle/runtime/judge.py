"""From a judge's input to its output. The input is plain integers, as the judge has it."""

from __future__ import annotations

import gc
import sys
from collections.abc import Callable, Iterator
from typing import Any

from mcmf_cli import native, solvers
from mcmf_cli.errors import InputError
from mcmf_cli.formats.base import Format
from mcmf_cli.formats.detect import has_count
from mcmf_cli.model import MAX_NUMBER, Column, Problem, column


def main(format: Format, read: Callable[[Format, bytes], Problem]) -> None:
    gc.disable()  # nothing here makes cycles, and looking for them takes a tenth of the time
    try:
        problem = read(format, sys.stdin.buffer.read())
    except InputError as error:
        print(f"mcmf: stdin: {error}", file=sys.stderr)
        sys.exit(2)
    sys.stdout.buffer.write(b"".join(format.write_answer(problem, solvers.solve(problem))))


def read_numbers(format: Format, data: bytes) -> Problem:
    tokens: Any = Numbers(data)  # it has as much of `Tokens` as a format uses
    if len(tokens.numbers) < format.header_size or not has_count(tokens, format):
        cause = f"the count of numbers does not fit {format.name}: {format.layout_text}"
        raise tokens.error(len(tokens.numbers), cause)
    return format.read(tokens)


def read_dimacs(format: Format, data: bytes) -> Problem:
    tokens: Any = TaggedNumbers(data)
    return format.read(tokens)


class Numbers:
    """A text's numbers. An offset is a line's number."""

    has_infinity = False

    def __init__(self, data: bytes) -> None:
        self.data = data
        try:
            self.numbers = column(map(int, data.split()))
        except (ValueError, OverflowError):
            self.numbers = column()
        if not self.numbers or min(self.numbers) < -MAX_NUMBER or b"_" in data:
            self.numbers = column(map(self._integer, range(len(data)), data.split()))

    def _integer(self, index: int, word: bytes) -> int:
        digits = word[word[:1] in b"+-" :]
        if not digits.isdigit() or len(digits) > 99 or int(digits) > MAX_NUMBER:
            raise self.error(index, f"{repr(word[:40])[1:]} is not an integer of 64 bits")
        return int(word)

    def columns(self, start: int, count: int, width: int = 1) -> list[Column]:
        split: list[Column] = native.load("native.columns").split(self.numbers, start, count, width)
        return split

    def error(self, index: int, cause: str) -> InputError:
        lines = enumerate(self.data.splitlines(), 1)
        places = [number for number, line in lines for _ in line.split()] or [1]
        return InputError(cause, places[min(index, len(places) - 1)])


class TaggedNumbers(Numbers):
    """The numbers of DIMACS, with the letters that begin their lines."""

    def __init__(self, data: bytes) -> None:
        lines: list[bytes] = []
        self._runs: list[list[int]] = []
        self.dialect, self.start = b"", 1
        for number, line in enumerate(data.splitlines(), 1):
            tag, *words = line.split() or [b"c"]
            if tag.startswith(b"c"):
                lines.append(b"")
                continue
            if not self.dialect:
                if tag != b"p" or words[:1] not in ([b"min"], [b"asn"]):
                    raise InputError("the problem line `p min n m` must come first", number)
                tag, self.dialect, self.start = b"\0", words.pop(0), number
            shape = [tag[0] if len(tag) == 1 else -1, len(words)]
            if not self._runs or self._runs[-1][:2] != shape:
                self._runs.append([*shape, 0, number])
            self._runs[-1][2] += 1
            lines.append(b" ".join(words))
        super().__init__(b"\n".join(lines))

    def runs(self) -> Iterator[tuple[int, ...]]:
        return map(tuple, self._runs)

    def line_at(self, offset: int) -> int:
        return offset

    def error_at(self, offset: int, cause: str) -> InputError:
        return InputError(cause, offset)
