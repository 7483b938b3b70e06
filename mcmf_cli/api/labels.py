"""Data with labels: pandas' series, and the frames of pandas, Polars, Arrow and NumPy.

They are known by their attributes, so that none of those is imported.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from mcmf_cli.errors import InputError


def index_of(values: Any) -> Any:
    """Gives a series' labels, or None. A list's `index` is a method."""
    index = getattr(values, "index", None)
    return index if hasattr(index, "equals") and getattr(values, "ndim", 0) == 1 else None


def is_frame(values: object) -> bool:
    return hasattr(values, "columns")


def by_vertex(values: Any) -> Any:
    """Gives a series as a mapping, unless its labels are names: arcs know only a vertex's place."""
    index = index_of(values)
    if index is None or not any(str(each).lstrip("+-")[:1].isdigit() for each in index):
        return values
    if not index.is_unique:
        raise InputError(f"the supplies name vertex {index[index.duplicated()][0]} twice")
    return dict(values.items())


def in_order_of(labels: Any, values: Any) -> Any:
    """A series that has these labels in another order is put in theirs."""
    index = index_of(values)
    if index is None or labels is None or index.equals(labels):
        return values
    if len(index) != len(labels) or not index.isin(labels).all():
        return values
    if not index.is_unique:
        raise InputError("series have repeated labels in different orders")
    return values.reindex(labels)


def named_columns(rows: Any, names: Sequence[str]) -> list[Any] | None:
    """Gives a frame's columns of these names, or None for what is no frame."""
    if not is_frame(rows):
        fields = getattr(getattr(rows, "dtype", None), "names", None) or ()
        return [rows[name] for name in names] if {*names} <= {*fields} else None
    labels = list(getattr(rows, "column_names", rows.columns))
    for wanted in (names, range(len(names)) if len(labels) == len(names) else names):
        if all(labels.count(each) == 1 for each in wanted):
            return [rows[each] for each in wanted]
    found = ", ".join(map(str, labels))
    raise InputError(f"a frame of arcs needs the columns {', '.join(names)}, and has {found}")
