"""Python values to checked columns. Buffers and plain lists go at C speed.

Whatever a fast way does not take goes one value at a time, which also finds the words for a fault.
"""

from __future__ import annotations

import operator
import struct
from collections.abc import Iterable, Mapping, Sequence, Set
from decimal import Decimal
from itertools import chain
from typing import Any, SupportsIndex, cast

from mcmf_cli import native
from mcmf_cli.api.buffers import quick_column, quick_columns
from mcmf_cli.api.labels import in_order_of, is_frame, named_columns
from mcmf_cli.errors import CertificateError, InputError
from mcmf_cli.model import MAX_NUMBER, Column, Problem, column

NONE_AS_NUMBER = -(2**63)  # stands for None in a column of upper bounds; no number can be this


def integer(value: object, what: str) -> int:
    """Floats are refused even when whole: a large one has already lost digits."""
    try:
        return operator.index(cast(SupportsIndex, value))
    except TypeError:
        raise InputError(f"{what} must be an integer, not {value!r}") from None


def whole_cost(problem: Problem, cost: object, what: str) -> int:
    """Gives the reverse of the problem's `real_cost`."""
    if not isinstance(cost, Decimal) or abs(problem.cost_factor) == 1 or not cost.is_finite():
        return integer(cost, what) * problem.cost_factor
    numerator, denominator = cost.as_integer_ratio()
    whole, rest = divmod(numerator * problem.cost_factor, denominator)
    if rest:
        raise CertificateError(f"{what} must be a sum of the arcs' costs, and {cost} is not")
    return whole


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


def is_sequence_like(values: Any) -> bool:
    """A set has no order, a mapping or a frame gives its keys, and a string its characters."""
    if isinstance(values, (Set, Mapping, str)) or is_frame(values):
        return False
    view = _buffer_of(values)
    return isinstance(values, Iterable) or (view is not None and view.ndim > 0)


def as_column(values: Any, what: str, optional: bool = False) -> Column:
    """With `optional`, None becomes NONE_AS_NUMBER."""
    if (quick := quick_column(values)) is not None:
        return quick
    items: list[Any] = values if type(values) is list else _items(values)
    try:
        return _checked(column(items), what)
    except (TypeError, OverflowError):
        convert = _bound if optional else number
        return column(convert(each, what.format(index)) for index, each in enumerate(items))


def _bound(value: object, what: str) -> int:
    if isinstance(value, float) and value > MAX_NUMBER:
        raise InputError(f"{what} must be an integer, not {value}: write None for no bound")
    return NONE_AS_NUMBER if value is None else number(value, what)


def as_columns(rows: Iterable[object], names: Sequence[str], optional: str) -> list[Column]:
    """Gives the columns of rows that have these fields. One of them may hold None."""
    if quick := quick_columns(rows, len(names)):
        return quick
    columns = named_columns(rows, names) or _split(rows, names)
    return [
        as_column(values, field_name(name), name == optional)
        for values, name in zip(columns, names)
    ]


def _split(rows: Iterable[object], names: Sequence[str]) -> list[list[object]]:
    items, width = _items(rows), len(names)
    if not set(map(type, items)) <= {tuple, list} or not set(map(len, items)) <= {width}:
        items = [_fields(row, index, names) for index, row in enumerate(items)]
    flat = list(chain.from_iterable(items))
    return [flat[field::width] for field in range(width)]


def field_name(name: str) -> str:
    return f"arc {{}}: the {name} bound" if name in ("lower", "upper") else f"arc {{}}: the {name}"


def _fields(row: Any, index: int, names: Sequence[str]) -> list[object]:
    row = in_order_of(names, row)
    fields = _items(row) if is_sequence_like(row) and not isinstance(row, bytes) else []
    if len(fields) != len(names):
        raise InputError(f"arc {index} must be ({', '.join(names)}), not {row!r}")
    return fields


def _checked(values: Column, what: str) -> Column:
    check_range(values, what, -MAX_NUMBER, MAX_NUMBER)
    return values


def _items(values: Any) -> list[Any]:
    """A buffer need not be iterable, and a memoryview is so only in some formats."""
    is_iterable = isinstance(values, Iterable) and not isinstance(values, memoryview)
    if is_iterable or (view := _buffer_of(values)) is None or not view.shape:
        return list(values)
    try:
        flat = [each for (each,) in struct.iter_unpack(view.format, view.tobytes())]
    except (struct.error, ValueError):
        raise InputError(f"a buffer of format {view.format!r} does not hold integers") from None
    width = len(flat) // max(view.shape[0], 1) or 1
    return flat if view.ndim == 1 else [flat[k : k + width] for k in range(0, len(flat), width)]


def _buffer_of(values: Any) -> memoryview | None:
    try:
        return memoryview(values)
    except (TypeError, ValueError, BufferError):
        return None
