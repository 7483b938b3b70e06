"""The inner loops of the table reader: bytes to cells, and cells to integers or names.

A cell is a pair of offsets, without the blanks round it, and with its quotes. No Python object is
made for a cell, unless it is the first of its spelling.
"""

from __future__ import annotations

from collections.abc import Callable

from mcmf_cli.formats.text.scanner import CR, DASH, HASH, LF, SPACE, TAB, ZERO, Growing
from mcmf_cli.model import Column
from mcmf_cli.native.types import (
    Flag,
    Long,
    Longs,
    Text,
    Word,
    cython,
    inlined,
    longs_of,
    new_column,
    text_of,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from mcmf_cli.formats.text.scanner import Store

QUOTE = 34
SAFE_DIGITS = 18  # cannot overflow
NO_SEPARATOR = -1  # no byte has this value, and white space then separates
HASH_FACTOR = 0x9E3779B1  # 2^32 over the golden ratio, as in Fibonacci hashing
HASH_MASK = 0xFFFFFFFF
RECORD = 3  # numbers for each spelling


@cython.final
@cython.cclass
class Splitter:
    """Keeps empty cells, and drops comments and the rows in which every cell is empty.

    `is_comment(before, at)` judges a `#`. `before` is where its cell begins, or the cell before if
    the `#` is the first of its own, or -1 if it is the first of its line.
    """

    data: bytes
    text: Text
    size: Long
    separator: Long
    is_comment: Callable[[int, int], bool]
    at: Long
    begins: Growing
    ends: Growing
    firsts: Growing  # each row's first cell, and then the number of cells
    bad_quote: Long  # the first that opens a cell and does not close it, or -1
    long_quotes: Growing  # the cells that hold a line break

    def __init__(self, data: bytes, separator: bytes, judge: Callable[[int, int], bool]) -> None:
        self.data = data
        self.text = text_of(data)
        self.size = len(data)
        self.separator = separator[0] if separator else NO_SEPARATOR
        self.is_comment = judge
        self.bad_quote = -1
        self.long_quotes = Growing(0)

    def split_up_to(self, stop: Long) -> tuple[Store, Store, Store, int, Store]:
        """Gives the rows before `stop`: (begins, ends, firsts, bad_quote, long_quotes)."""
        self.begins = Growing(stop // 3)
        self.ends = Growing(stop // 3)
        self.firsts = Growing(stop // 8)
        self.at = 0
        while self.at < stop:
            first = self.begins.count
            if self.read_row():
                self.firsts.add(first)
            else:
                self.begins.count = self.ends.count = first
        self.firsts.add(self.begins.count)
        begins, ends, firsts = self.begins.filled(), self.ends.filled(), self.firsts.filled()
        return begins, ends, firsts, self.bad_quote, self.long_quotes.filled()

    @cython.cfunc
    def read_row(self) -> Flag:
        """Says whether it has any text."""
        before: Long = -1
        filled: Long = 0
        while True:
            begin = self.after_blanks(self.at)
            if self.separator == NO_SEPARATOR and self.ends_line(begin):
                break
            if self.text[begin] == HASH and self.is_comment(before, begin):
                break
            end = self.end_of_cell(begin)
            if end == begin + 2 and self.text[begin] == self.text[begin + 1] == QUOTE:
                begin = end
            self.begins.add(begin)
            self.ends.add(end)
            filled += end - begin
            before = begin
            self.at = self.after_blanks(end)
            if self.text[self.at] == self.separator:
                self.at += 1
            elif self.separator != NO_SEPARATOR or self.text[end] == HASH:
                break
        while not self.ends_line(self.at):
            self.at += 1
        self.at += 1
        return filled > 0

    @inlined
    def is_blank(self, at: Long) -> Flag:
        byte: Long = self.text[at]
        is_space: Flag = byte == SPACE or (TAB <= byte < CR and byte != LF)
        return is_space and byte != self.separator

    @inlined
    def ends_line(self, at: Long) -> Flag:
        return self.text[at] == LF or self.text[at] == CR or at == self.size

    @inlined
    def ends_cell(self, at: Long) -> Flag:
        if self.text[at] > SPACE:
            return self.text[at] == self.separator
        if self.separator == NO_SEPARATOR:
            return self.is_blank(at) or self.ends_line(at)
        return self.text[at] == self.separator or self.ends_line(at)

    @inlined
    def after_blanks(self, at: Long) -> Long:
        while self.is_blank(at):
            at += 1
        return at

    @cython.cfunc
    def end_of_cell(self, begin: Long) -> Long:
        at = begin
        if self.text[begin] == QUOTE:
            at = self.after_closing_quote(begin)
            if at > begin:
                return at
            if self.bad_quote < 0:
                self.bad_quote = begin
        while not self.ends_cell(at):
            if self.text[at] == HASH and at > begin and self.is_comment(begin, at):
                break
            at += 1
        while at > begin and self.is_blank(at - 1):
            at -= 1
        return at

    @cython.cfunc
    def after_closing_quote(self, begin: Long) -> Long:
        """Gives `begin` if there is none at the end of a cell. Two quotes stand for one."""
        at = begin + 1
        breaks: Long = 0
        while at < self.size and (self.text[at] != QUOTE or self.text[at + 1] == QUOTE):
            breaks += self.ends_line(at)
            at += 2 if self.text[at] == QUOTE else 1
        if at == self.size:
            return begin
        after = self.after_blanks(at + 1)
        is_remark = self.text[after] == HASH and after > at + 1
        if not (self.ends_cell(at + 1) or self.ends_cell(after) or is_remark):
            return begin
        if breaks > 0:
            self.long_quotes.add(self.begins.count)
        return at + 1


@cython.final
@cython.cclass
class Spellings:
    """Numbers the distinct spellings of a text's cells, as first met, in an open hash table."""

    data: bytes
    text: Text
    found: list[bytes]
    count: Long
    # Of each spelling, side by side for the cache's sake: its head, which is its first seven
    # bytes and its length and decides most comparisons; its begin; and its end.
    records: Growing
    table: Column
    slots: Longs  # a spelling's number plus 1, or 0. At most half are in use
    bits: Long  # there are 2^bits slots

    def __init__(self, data: bytes) -> None:
        self.data = data
        self.text = text_of(data)
        self.found = []
        self.count = 0
        self.records = Growing(0)
        self.bits = 3
        self.rebuild()

    @cython.cfunc
    def number_of(self, begin: Long, end: Long) -> Long:
        slot = self.slot_of(begin, end)
        number: Long = self.slots[slot] - 1
        if number < 0:
            number = self.count
            self.count += 1
            self.records.add(self.head_of(begin, end))
            self.records.add(begin)
            self.records.add(end)
            self.found.append(self.data[begin:end])
            self.slots[slot] = number + 1
            if number >> self.bits - 1:
                self.rebuild()
        return number

    def rebuild(self) -> None:
        self.bits += 1
        self.table = new_column(cython.cast(Long, 1) << self.bits)
        self.slots = longs_of(self.table)
        for number in range(self.count):
            at: Long = RECORD * number
            slot = self.slot_of(self.records.items[at + 1], self.records.items[at + 2])
            self.slots[slot] = number + 1

    @inlined
    def head_of(self, begin: Long, end: Long) -> Long:
        head: Long = min(end - begin, 8)
        for at in range(begin, min(end, begin + 7)):
            head = head << 8 | self.text[at]
        return head

    @inlined
    def slot_of(self, begin: Long, end: Long) -> Long:
        """Gives the one that has this spelling, or else the free one where it belongs."""
        mixed: Word = 0
        for at in range(begin, end):
            mixed = (mixed ^ mixed >> 15 ^ self.text[at]) * cython.cast(Word, HASH_FACTOR)
            mixed &= cython.cast(Word, HASH_MASK)
        slot: Long = mixed >> 32 - self.bits
        head = self.head_of(begin, end)
        while self.slots[slot] > 0 and not self.spells(self.slots[slot] - 1, head, begin, end):
            slot = slot + 1 & (cython.cast(Long, 1) << self.bits) - 1
        return slot

    @inlined
    def spells(self, number: Long, head: Long, begin: Long, end: Long) -> Flag:
        record: Long = RECORD * number
        if self.records.items[record] != head or end - begin < 8:
            return self.records.items[record] == head
        shift = self.records.items[record + 1] - begin
        if self.records.items[record + 2] - shift != end:
            return False
        at = begin + 7
        while at < end and self.text[at] == self.text[at + shift]:
            at += 1
        return at == end


@inlined
def plain_value(text: Text, begin: Long, end: Long) -> Long:
    """Gives what a few digits with no leading zero spell, or -1."""
    if not 0 < end - begin <= SAFE_DIGITS or (text[begin] == ZERO and end > begin + 1):
        return -1
    value: Long = 0
    for at in range(begin, end):
        if not 0 <= text[at] - ZERO <= 9:
            return -1
        value = 10 * value + (text[at] - ZERO)
    return value


def read_block(
    data: bytes, cells: tuple[Store, Store, Store], places: Column, as_integers: Flag
) -> tuple[Column, Store, list[bytes]]:
    """Gives (values, odd, spellings) for these places, row by row. A missing cell is empty.

    A value is the number of its cell's spelling. But `as_integers`, a plain integer is its own
    value, and `odd` lists the values that are not.
    """
    begins: Longs = longs_of(cells[0])
    ends: Longs = longs_of(cells[1])
    firsts: Longs = longs_of(cells[2])
    place: Longs = longs_of(places)
    rows: Long = len(cells[2]) - 1
    width: Long = len(places)
    values = new_column(rows * width)
    items: Longs = longs_of(values)
    spellings: Spellings = Spellings(data)
    text = spellings.text
    odd: Growing = Growing(0)
    for row in range(rows):
        for k in range(width):
            cell = firsts[row] + place[k]
            begin: Long = begins[cell] if cell < firsts[row + 1] else 0
            end: Long = ends[cell] if cell < firsts[row + 1] else 0
            if as_integers:
                negative: Long = text[begin] == DASH
                value = plain_value(text, begin + negative, end)
                if value >= 0:
                    items[row * width + k] = -value if negative else value
                    continue
                odd.add(row * width + k)
            items[row * width + k] = spellings.number_of(begin, end)
    return values, odd.filled(), spellings.found


def first_misfit_row(cells: tuple[Store, Store, Store], least: Long, most: Long) -> Long:
    """Gives the first with fewer than `least` cells, or with text in more than `most`; or -1."""
    begins: Longs = longs_of(cells[0])
    ends: Longs = longs_of(cells[1])
    firsts: Longs = longs_of(cells[2])
    rows: Long = len(cells[2]) - 1
    for row in range(rows):
        if firsts[row + 1] - firsts[row] < least:
            return row
        for cell in range(firsts[row] + most, firsts[row + 1]):
            if ends[cell] > begins[cell]:
                return row
    return -1


def look_up(values: Column, table: Column) -> None:
    """Replace each value by the table's entry for it."""
    items: Longs = longs_of(values)
    entries: Longs = longs_of(table)
    count: Long = len(values)
    for i in range(count):
        items[i] = entries[items[i]]


def fill_in(values: Column, odd: Store, table: Column, factor: Long) -> None:
    """Look up the odd values, and multiply the others by a factor that does not overflow them."""
    items: Longs = longs_of(values)
    listed: Longs = longs_of(odd)
    entries: Longs = longs_of(table)
    count: Long = len(values)
    odd_count: Long = len(odd)
    k: Long = 0
    for i in range(count):
        if k < odd_count and listed[k] == i:
            items[i] = entries[items[i]]
            k += 1
        else:
            items[i] *= factor


def marks(n: Long, ends: Column, upper: Column) -> Column:
    """Marks each vertex: 2 if it is this end of an arc with room, 1 if only of others, or 0."""
    marked = new_column(n)
    items: Longs = longs_of(marked)
    vertex: Longs = longs_of(ends)
    bound: Longs = longs_of(upper)
    count: Long = len(ends)
    for a in range(count):
        items[vertex[a]] = max(items[vertex[a]], 1 + (bound[a] != 0))
    return marked
