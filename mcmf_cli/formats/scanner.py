"""The tokenizer's inner loop: bytes to 64-bit integers, and the shape of the lines."""

from __future__ import annotations

from mcmf_cli.model import column
from mcmf_cli.native.types import (
    Flag,
    Long,
    Longs,
    Text,
    cython,
    inlined,
    longs_of,
    new_column,
    resize_column,
    text_of,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from mcmf_cli.model import Column

TAB = 9
LF = 10
CR = 13
SPACE = 32
HASH = 35
DASH = 45
ZERO = 48
LETTER_A = 97
LETTER_C = 99
LETTER_Z = 122
LARGEST = 2**63 - 1


@inlined
def ends_token(byte: Long) -> Flag:
    return byte == SPACE or TAB <= byte <= CR or byte == HASH


@cython.final
@cython.cclass
class Scanner:
    """Reads plain integers itself, and hands any other token to `spell(begin, end)`.

    In a `tagged` text a line may begin with a letter, and `c` begins a comment.
    """

    data: bytes
    text: Text
    size: Long
    tagged: Flag
    spell: Callable[[int, int], int]
    at: Long
    numbers: Column
    items: Longs
    count: Long
    capacity: Long
    runs: Column  # four numbers for each run of like lines: tag, width, lines, offset of the first

    def __init__(self, data: bytes, tagged: Flag, spell: Callable[[int, int], int]) -> None:
        self.data = data
        self.text = text_of(data)
        self.size = len(data)
        self.tagged = tagged
        self.spell = spell
        self.count = 0
        self.capacity = self.size // 3 + 16
        self.numbers = new_column(self.capacity)
        self.items = longs_of(self.numbers)
        self.runs = column()

    def scan(self, start: Long, most: Long) -> tuple[Column, Column, int]:
        """Read lines from `start` until there are `most` numbers: (numbers, runs, last offset)."""
        self.at = start
        run_tag: Long = 0
        run_width: Long = 0
        run_lines: Long = 0
        offset: Long = start
        run_offset: Long = start
        while self.at < self.size and self.count < most:
            offset = self.at
            before = self.count
            tag: Long = self.read_tag() if self.tagged else 0
            if tag != LETTER_C:
                self.at = self.read_numbers()
            self.skip_line()
            width = self.count - before
            if tag == LETTER_C or tag == width == 0:
                continue
            if tag != run_tag or width != run_width:
                if run_lines > 0:
                    self.runs.extend((run_tag, run_width, run_lines, run_offset))
                run_tag, run_width, run_lines, run_offset = tag, width, 0, offset
            run_lines += 1
        if run_lines > 0:
            self.runs.extend((run_tag, run_width, run_lines, run_offset))
        resize_column(self.numbers, self.count)
        return self.numbers, self.runs, offset

    @inlined
    def read_tag(self) -> Long:
        while self.text[self.at] == SPACE or self.text[self.at] == TAB:
            self.at += 1
        byte: Long = self.text[self.at]
        if not LETTER_A <= byte <= LETTER_Z:
            return 0
        if byte == LETTER_C or self.at + 1 == self.size or ends_token(self.text[self.at + 1]):
            self.at += 1
            return byte
        return 0

    @inlined
    def skip_line(self) -> None:
        while self.at < self.size and self.text[self.at] != LF and self.text[self.at] != CR:
            self.at += 1
        self.at += 1

    @cython.cfunc
    def read_numbers(self) -> Long:
        """Read to the end of the line or the start of its comment, and return that place."""
        text = self.text
        at: Long = self.at
        while at < self.size:
            byte: Long = text[at]
            if ends_token(byte):
                if byte == LF or byte == CR or byte == HASH:
                    break
                at += 1
                continue
            begin = at
            at += byte == DASH
            digits = at
            value: Long = 0
            while 0 <= text[at] - ZERO <= 9 and at - digits < 18:  # 18 digits cannot overflow
                value = 10 * value + (text[at] - ZERO)
                at += 1
            if 0 <= text[at] - ZERO <= 9 and value <= (LARGEST - (text[at] - ZERO)) // 10:
                value = 10 * value + (text[at] - ZERO)
                at += 1
            if at > digits and (ends_token(text[at]) or at == self.size):
                value = -value if byte == DASH else value
                at += text[at] == SPACE
            else:
                while at < self.size and not ends_token(text[at]):
                    at += 1
                value = self.spell(begin, at)
            if self.count == self.capacity:
                self.grow()
            self.items[self.count] = value
            self.count += 1
        return at

    @cython.cfunc
    def grow(self) -> None:
        self.capacity += self.capacity // 2
        resize_column(self.numbers, self.capacity)
        self.items = longs_of(self.numbers)
