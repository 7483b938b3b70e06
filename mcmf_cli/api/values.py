"""Python values to checked columns. Buffers and plain lists go at C speed.

Whatever a fast way does not take goes one value at a time, which also finds the words for a fault.
"""

from __future__ import annotations

import operator
import sys
from collections.abc import Iterable, Mapping, Sequence, Set
from itertools import chain
from typing import TYPE_CHECKING, Any, SupportsIndex, cast

from mcmf_cli import native
from mcmf_cli.errors import InputError
from mcmf_cli.model import MAX_NUMBER, column

if TYPE_CHECKING:
    from mcmf_cli.model import Column

NO_BOUND = -(2**63)  # stands for None in a column of upper bounds; no number can be this
_OWN_ORDER = "@=<" if sys.byteorder == "little" else "@=>!"


def integer(value: object, what: str) -> int:
    """Floats are refused even when whole: a large one has already lost digits."""
    try:
        return operator.index(cast(SupportsIndex, value))
    except TypeError:
        raise InputError(f"{what} must be an integer, not {value!r}") from None


def number(value: object, what: str, least: int = -MAX_NUMBER, most: int = MAX_NUMBER) -> int:
    whole = integer(value, what)
    if not least <= whole <= most:
        shown = whole if whole.bit_length() < 200 else "huge"
        raise InputError(f"{what} is {shown}, outside {least}..{most}")
    return whole


def check_range(values: Column, what: str, least: int, most: int) -> None:
    """`what` has a `{}` for the index, here and below."""
    index = native.load("native.columns").first_outside(values, least, most)
    if index >= 0:
        number(values[index], what.format(index), least, most)


def is_sequence_like(values: object) -> bool:
    """A set has no order, a mapping gives its keys, and a string its characters."""
    return isinstance(values, Iterable) and not isinstance(values, Set | Mapping | str)


def as_column(values: Iterable[object], what: str, optional: bool = False) -> Column:
    """With `optional`, None becomes NO_BOUND."""
    view = _view_of(values, 1)
    if view is not None and (quick := _from_view(view, 0)) is not None:
        return quick
    items: list[Any] = values if type(values) is list else list(values)
    try:
        return _checked(column(items), what)
    except (TypeError, OverflowError):
        return column(
            NO_BOUND if optional and each is None else number(each, what.format(index))
            for index, each in enumerate(items)
        )


def as_columns(rows: Iterable[object], names: Sequence[str], optional: str) -> list[Column]:
    """The columns of rows that have these fields. One of them may hold None."""
    view, width = _view_of(rows, 2), len(names)
    if view is not None and view.shape and view.shape[1] == width:
        quick = [_from_view(view, field) for field in range(width)]
        if all(each is not None for each in quick):
            return cast("list[Column]", quick)
    items: list[Any] = list(rows)
    if not set(map(type, items)) <= {tuple, list} or not set(map(len, items)) <= {width}:
        items = [_fields(row, index, names) for index, row in enumerate(items)]
    flat = list(chain.from_iterable(items))
    return [
        as_column(flat[field::width], field_name(name), name == optional)
        for field, name in enumerate(names)
    ]


def field_name(name: str) -> str:
    return f"arc {{}}: the {name}{' bound' * (name in ('lower', 'upper'))}"


def _fields(row: Any, index: int, names: Sequence[str]) -> list[object]:
    fields = list(row) if is_sequence_like(row) and not isinstance(row, bytes) else []
    if len(fields) != len(names):
        raise InputError(f"arc {index} must be ({', '.join(names)}), not {row!r}")
    return fields


def _checked(values: Column, what: str) -> Column:
    check_range(values, what, -MAX_NUMBER, MAX_NUMBER)
    return values


def _view_of(values: Any, dimensions: int) -> memoryview | None:
    """None unless it is a buffer of integers. A masked array's buffer ignores its mask."""
    try:
        view = memoryview(values)
    except (TypeError, ValueError, BufferError):
        return None
    plain = view.format.lstrip(_OWN_ORDER) in tuple("bBhHiIlLqQnN") and not view.suboffsets
    return view if plain and view.ndim == dimensions and not hasattr(values, "mask") else None


def _from_view(view: memoryview, field: int) -> Column | None:
    """None if a number is out of range."""
    columns = native.load("native.columns")
    values: Column = columns.from_view(view, field)
    least = -MAX_NUMBER if view.format.islower() else 0
    return values if columns.first_outside(values, least, MAX_NUMBER) < 0 else None
