"""The tokenizer's inner loop: bytes to 64-bit integers, and the shape of the lines."""

from __future__ import annotations

from collections.abc import Callable

from mcmf_cli.model import Column, column
from mcmf_cli.native.types import (
    Flag,
    Long,
    Longs,
    Text,
    Word,
    cython,
    inlined,
    longs_of,
    new_store,
    released,
    text_of,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    Store = memoryview  # Cython would take that name for a type of its own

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
MOST_DIGITS = 19  # as it has. So many cannot overflow a `Word`


@inlined
def ends_token(byte: Long) -> Flag:
    return byte == SPACE or TAB <= byte <= CR or byte == HASH


@cython.final
@cython.cclass
class Growing:
    """A list of 64-bit integers."""

    store: Store
    items: Longs
    count: Long
    capacity: Long

    def __init__(self, capacity: Long) -> None:
        self.count = 0
        self.capacity = capacity + 16
        self.store = new_store(self.capacity)
        self.items = longs_of(self.store)

    @cython.cfunc
    def grow(self) -> None:
        self.capacity += self.capacity // 2
        larger = new_store(self.capacity)
        larger[: self.count] = self.store
        self.store, self.items = larger, longs_of(larger)

    @cython.inline
    @released
    def add(self, value: Long) -> None:
        if self.count == self.capacity:
            with cython.gil:
                self.grow()
        self.items[self.count] = value
        self.count += 1

    def filled(self) -> Store:
        return self.store[: self.count]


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
    numbers: Growing
    runs: Column  # four numbers for each run of like lines: tag, width, lines, offset of the first

    def __init__(self, data: bytes, tagged: Flag, spell: Callable[[int, int], int]) -> None:
        self.data = data
        self.text = text_of(data)
        self.size = len(data)
        self.tagged = tagged
        self.spell = spell
        self.numbers = Growing(self.size // 3)
        self.runs = column()

    def scan(self, start: Long, most: Long) -> tuple[Store, Column, int]:
        """Read lines from `start` until there are `most` numbers: (numbers, runs, last offset)."""
        self.at = start
        run_tag: Long = 0
        run_width: Long = 0
        run_lines: Long = 0
        offset: Long = start
        run_offset: Long = start
        while self.at < self.size and self.numbers.count < most:
            offset = self.at
            before = self.numbers.count
            tag: Long = self.read_tag() if self.tagged else 0
            if tag != LETTER_C:
                self.at = self.read_numbers()
            self.skip_line()
            width = self.numbers.count - before
            if tag == LETTER_C or tag == width == 0:
                continue
            if tag != run_tag or width != run_width:
                if run_lines > 0:
                    self.runs.extend((run_tag, run_width, run_lines, run_offset))
                run_tag, run_width, run_lines, run_offset = tag, width, 0, offset
            run_lines += 1
        if run_lines > 0:
            self.runs.extend((run_tag, run_width, run_lines, run_offset))
        return self.numbers.filled(), self.runs, offset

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
        text, numbers = self.text, self.numbers
        at: Long = self.at
        while True:
            begin = at
            is_negative: Flag = text[at] == DASH
            at += is_negative
            digits = at
            value: Word = 0
            while 0 <= text[at] - ZERO <= 9 and at - digits < MOST_DIGITS:
                value = 10 * value + (text[at] - ZERO)
                at += 1
            if at > digits and value <= LARGEST and (ends_token(text[at]) or at == self.size):
                numbers.add(-cython.cast(Long, value) if is_negative else cython.cast(Long, value))
            else:
                while at < self.size and not ends_token(text[at]):
                    at += 1
                if at > begin:
                    numbers.add(self.spell(begin, at))
            if text[at] != SPACE and self.ends_numbers(at):
                return at
            at += 1

    @inlined
    def ends_numbers(self, at: Long) -> Flag:
        byte: Long = self.text[at]
        return byte == LF or byte == CR or byte == HASH or at == self.size
