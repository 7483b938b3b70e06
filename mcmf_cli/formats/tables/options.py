"""What a user may say about a table, besides its text."""

from __future__ import annotations

from typing import NamedTuple


class TableOptions(NamedTuple):
    sources: tuple[str, ...] = ()
    sinks: tuple[str, ...] = ()
    supplies: bytes | None = None  # the text of their table
    columns: tuple[str, ...] = ()  # each a role, or `heading=role`
    undirected: bool = False
    maximize: bool = False
    supplies_file: str | None = None  # where a command reads that text from

    def or_none(self) -> TableOptions | None:
        return None if self == TableOptions() else self

    def flags_for_edges(self) -> list[str]:
        """Those given that mean nothing for a matrix."""
        flags = {
            "--source": self.sources,
            "--sink": self.sinks,
            "--supplies": self.supplies is not None,
            "--undirected": self.undirected,
        }
        return [flag for flag, is_given in flags.items() if is_given]


def split_columns(text: str | None) -> tuple[str, ...]:
    return tuple(each.strip() for each in text.split(",")) if text else ()
