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
    lowest_bit,
    new_store,
    text_of,
    word_at,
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
HUNDRED_MILLION = 10**8
EACH_BYTE = 0x0101010101010101
EVERY_OTHER_BYTE = 0x00FF00FF00FF00FF
EVERY_OTHER_PAIR = 0x0000FFFF0000FFFF
LOW_HALF = 0xFFFFFFFF


@inlined
def ends_token(byte: Long) -> Flag:
    return byte == SPACE or TAB <= byte <= CR or byte == HASH


@inlined
def length_before_gap(word: Word) -> Long:
    """Gives how many of eight ASCII bytes come before the first that is a space or below."""
    ones: Word = EACH_BYTE
    gaps: Word = (word - (SPACE + 1) * ones) & 0x80 * ones
    return lowest_bit(gaps) >> 3 if gaps else 8


@inlined
def value_of_digits(word: Word, count: Long) -> Long:
    """Gives what the first 1 to 8 bytes spell, or -1. It joins pairs, fours and eights."""
    ones: Word = EACH_BYTE
    word = (word ^ ZERO * ones) << 64 - 8 * count
    if (((word & 0x7F * ones) + 0x76 * ones) | word) & 0x80 * ones:
        return -1
    word = (10 * word + (word >> 8)) & cython.cast(Word, EVERY_OTHER_BYTE)
    word = (100 * word + (word >> 16)) & cython.cast(Word, EVERY_OTHER_PAIR)
    return (10000 * word + (word >> 32)) & cython.cast(Word, LOW_HALF)


@inlined
def value_between(text: Text, begin: Long, end: Long) -> Long:
    """Gives what up to 16 bytes spell, or -1."""
    if end - begin <= 8:
        return value_of_digits(word_at(text, begin), end - begin) if end > begin else -1
    high = value_of_digits(word_at(text, begin), end - begin - 8)
    low = value_of_digits(word_at(text, end - 8), 8)
    return high * HUNDRED_MILLION + low if high >= 0 and low >= 0 else -1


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
    numbers: Store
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
        self.numbers = new_store(self.capacity)
        self.items = longs_of(self.numbers)
        self.runs = column()

    def scan(self, start: Long, most: Long) -> tuple[Store, Column, int]:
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
                self.read_short_numbers()
                if self.text[self.at] != LF:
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
        return self.numbers[: self.count], self.runs, offset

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

    @inlined
    def read_short_numbers(self) -> None:
        """Reads numbers of up to 16 characters, one space apart. It stops at anything else.

        It takes eight bytes at a time, because where a number ends is too hard a branch to predict.
        And it finds that end first, so that the next number need not wait for this one's value.
        """
        text, items = self.text, self.items
        at: Long = self.at
        count: Long = self.count
        last: Long = self.size - 20
        capacity: Long = self.capacity
        at += self.tagged and text[at] == SPACE
        while at < last and count < capacity:
            end: Long = at + length_before_gap(word_at(text, at))
            if end == at + 8:
                end += length_before_gap(word_at(text, end))
            negative: Long = text[at] == DASH
            value = value_between(text, at + negative, end)
            if value < 0 or (text[end] != SPACE and text[end] != LF):
                break
            items[count] = -value if negative else value
            count, at = count + 1, end + 1
            if text[end] == LF:
                at = end
                break
        self.at, self.count = at, count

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
        larger = new_store(self.capacity)
        larger[: self.count] = self.numbers
        self.numbers, self.items = larger, longs_of(larger)
