"""The numbers in a table's cells: whole amounts, and costs that may have decimals."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import NamedTuple, TypeVar

from mcmf_cli import native
from mcmf_cli.decimals import Scale
from mcmf_cli.errors import FractionError, InputError
from mcmf_cli.formats.tables.cells import KERNEL, WHITE_SPACE, Block, Table, shown
from mcmf_cli.formats.text import spelling
from mcmf_cli.model import MAX_NUMBER, Column, column, column_of_any_size

Value = TypeVar("Value")

NO_BOUND = -(2**63)  # among capacities; no number can be this
MOST_PLACES = 400  # a float's shortest decimal has at most 340
_NUMBER = re.compile(
    r"[+-]?((\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d{1,9})?|0x[\da-f]+|inf(inity)?|\u221e)",
    re.IGNORECASE | re.ASCII,
)
_AMOUNT = re.compile(r"\W{0,2}\d[\d\s.,'_]*[^\w\s]?")  # also with a currency, or in groups
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_MISSING = re.compile(r"[xXM]|[-?*.\u2014]+|(?i:n/?a|nan|null|none|#.*)")


def _plain(cell: str) -> str:
    if cell.isascii():
        return cell
    data = spelling.to_plain(cell.encode(errors="surrogateescape"))
    return data.decode(errors="surrogateescape").strip()


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(_plain(cell)))


def looks_like_number(cell: str) -> bool:
    """Also accepts a spelling that we do not read, such as `$1,200.50`."""
    return is_number(cell) or bool(_AMOUNT.fullmatch(cell))


def is_missing_mark(cell: str) -> bool:
    return bool(_MISSING.fullmatch(_plain(cell)))


def is_word(cell: str) -> bool:
    """Says whether it is a word, or a code such as `21-111`."""
    is_code = bool(re.fullmatch(r"\d+([-_:]\d+)+", cell))
    return is_code or (not is_number(cell) and any(x.isalpha() or x > "\x7f" for x in cell))


def holds_digits(table: Table, place: int) -> bool:
    block = Block(table, [place], as_integers=True)
    return len(block.odd) < len(block.values) or bool(re.search(r"\d", " ".join(block.spellings)))


class Costs(NamedTuple):
    whole: Column
    factor: int  # which made them whole
    forbidden: list[int]  # the indexes of the cells that give no cost
    blanks: int  # how many of those are blank


class Numbers:
    """Reads a table's columns. With `doubts_points`, `2.000` may be two thousand."""

    def __init__(self, table: Table, has_headings: bool) -> None:
        self.table = table
        separator = table.separator
        self.doubts_points = separator in (";", "|") or (separator == "\t" and has_headings)

    def amounts(self, place: int, blank: int | None = None, is_capacity: bool = False) -> Column:
        def read(cell: str) -> int:
            if not cell and blank is None:
                advice = "; write inf for no bound" if is_capacity else ""
                raise InputError(f"a field is empty{advice}")
            if is_capacity and _is_infinity(cell):
                return NO_BOUND
            return _whole(self._standard(cell, set())) if cell else blank or 0

        block = Block(self.table, [place], as_integers=True)
        return _filled_in(block, _each_spelling(block, read))

    def costs(self, places: Sequence[int], forbids: Callable[[str], bool] | None = None) -> Costs:
        """Only in a matrix is there a cell that `forbids`."""

        def read(cell: str) -> Decimal | int | None:
            if forbids is not None and forbids(cell):
                return None
            if forbids is not None and is_missing_mark(cell):
                raise InputError(f"{shown(cell)} is not a number; write inf to forbid a pair")
            if not cell:
                raise InputError("a field is empty")
            return _exact(self._standard(cell, marks))

        block = Block(self.table, places, as_integers=True)
        marks = _decimal_marks(block.spellings)
        scale = Scale(_each_spelling(block, read))
        odd = block.odd if None in scale.whole else ()
        forbidden = [k for k in odd if scale.whole[block.values[k]] is None]
        blanks = sum(not block.spellings[block.values[k]] for k in forbidden)
        whole = _filled_in(block, [each or 0 for each in scale.whole], scale.factor)
        return Costs(whole, scale.factor, forbidden, blanks)

    def _standard(self, cell: str, marks: set[str]) -> str:
        """Gives it with a point for decimals. Its column surely uses the `marks` for them."""
        text, separator = _plain(cell), self.table.separator
        mark = "," if "," in text else "."
        is_doubtful = mark == "," or self.doubts_points or "," in marks
        if is_doubtful and _THOUSANDS.fullmatch(text) and marks != {mark}:
            name = "comma" if mark == "," else "point"
            raise InputError(f"the {name} in {shown(cell)} may mark thousands: write it without")
        if text == "000" and separator == ",":
            raise InputError("the comma before '000' may mark thousands: write it without")
        return text.replace(",", ".") if separator != WHITE_SPACE and is_number(text) else text


def _decimal_marks(spellings: list[str]) -> set[str]:
    sure = [cell for cell in spellings if not _THOUSANDS.fullmatch(cell)]
    return {mark for mark in ",." if any(mark in cell and is_number(cell) for cell in sure)}


def _each_spelling(block: Block, read: Callable[[str], Value]) -> list[Value]:
    values: list[Value] = []
    try:
        values.extend(map(read, block.spellings))
    except InputError as error:
        raise block.error_at_spelling(len(values), error.cause) from None
    return values


def _filled_in(block: Block, by_spelling: list[int], factor: int = 1) -> Column:
    """Gives the block's values, with its plain integers times the factor."""
    largest = max(native.load("native.columns").magnitude(block.values), 1) * factor
    if factor == 1 or max([largest, *map(abs, by_spelling)]) <= MAX_NUMBER:
        native.load(KERNEL).fill_in(block.values, block.odd, column(by_spelling), factor)
        return block.values
    values = [each * factor for each in block.values]
    for index in block.odd:
        values[index] = by_spelling[block.values[index]]
    return column_of_any_size(values)


def _is_infinity(cell: str) -> bool:
    return spelling.is_infinity(cell.encode(errors="surrogateescape"))


def _whole(text: str) -> int:
    if "x" in text.lower() and is_number(text):
        return int(_exact(text))
    try:
        return spelling.integer(text.encode(errors="surrogateescape"))
    except FractionError as error:
        raise InputError(f"{error.cause}, and only a cost may have decimals") from None


def _exact(text: str) -> Decimal | int:
    if "," in text or not is_number(text) or _is_infinity(text.lstrip("-")):
        raise InputError(f"{shown(text)} is not a number{spelling.hint(text)}")
    if len(text) > MOST_PLACES:
        raise InputError(f"{shown(text)} is out of range: it is {len(text)} characters long")
    value = Decimal(int(text, 16) if "x" in text.lower() else text)
    if value.copy_abs() > MAX_NUMBER:
        raise InputError(f"{shown(text)} is out of range: numbers must lie within +-(2^63-1)")
    if value and value.adjusted() < -MOST_PLACES:
        raise InputError(f"{shown(text)} has more than {MOST_PLACES} decimal places")
    return value or 0
