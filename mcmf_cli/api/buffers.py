"""Buffers of integers to columns, at C speed. None means that the slow way must do it."""

from __future__ import annotations

import sys
from typing import Any, cast

from mcmf_cli import native
from mcmf_cli.api.labels import index_of
from mcmf_cli.model import MAX_NUMBER, Column

_OWN_ORDER = "@=<" if sys.byteorder == "little" else "@=>!"


def quick_column(values: Any) -> Column | None:
    if index_of(values) is not None and values.dtype.kind in "iu" and not values.hasnans:
        values = values.to_numpy()
    view = _view_of(values, 1)
    return None if view is None else _from_view(view, 0)


def quick_columns(rows: Any, width: int) -> list[Column] | None:
    view = _view_of(rows, 2)
    if view is None or not view.shape or view.shape[1] != width:
        return None
    quick = [_from_view(view, field) for field in range(width)]
    return cast("list[Column]", quick) if all(each is not None for each in quick) else None


def _view_of(values: Any, dimensions: int) -> memoryview | None:
    """Gives None unless it is a buffer of integers. A masked array's buffer ignores its mask."""
    try:
        view = memoryview(values)
    except (TypeError, ValueError, BufferError):
        return None
    plain = view.format.lstrip(_OWN_ORDER) in tuple("bBhHiIlLqQnN") and not view.suboffsets
    return view if plain and view.ndim == dimensions and not hasattr(values, "mask") else None


def _from_view(view: memoryview, field: int) -> Column | None:
    """Gives None if a number is out of range."""
    columns = native.load("native.columns")
    values: Column = columns.from_view(view, field)
    least = -MAX_NUMBER if view.format.islower() else 0
    return values if columns.first_outside(values, least, MAX_NUMBER) < 0 else None
