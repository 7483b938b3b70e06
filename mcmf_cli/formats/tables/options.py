"""What a user may say about a table, besides its text."""

from __future__ import annotations

from typing import NamedTuple


class TableOptions(NamedTuple):
    sources: tuple[str, ...] = ()
    sinks: tuple[str, ...] = ()
    supplies: tuple[bytes, ...] = ()  # the texts of their tables
    columns: tuple[str, ...] = ()  # each a role, or `heading=role`
    undirected: bool = False
    maximize: bool = False
    supplies_files: tuple[str, ...] = ()  # where a command reads those texts from
    header: bool | None = None  # whether the first row is one, if the user has said so
    ship: bool = False

    def or_none(self) -> TableOptions | None:
        return None if self == TableOptions() else self

    def flags_for_edges(self) -> list[str]:
        """Gives those that speak for an edge list. A matrix takes only --supplies of them."""
        flags = {
            "--source": self.sources,
            "--sink": self.sinks,
            "--supplies": self.supplies,
            "--undirected": self.undirected,
        }
        return [flag for flag, is_given in flags.items() if is_given]


def supplies_files(options: TableOptions | None) -> tuple[str, ...]:
    return options.supplies_files if options else ()


def split_columns(*texts: str) -> tuple[str, ...]:
    return tuple(each.strip() for text in texts if text for each in text.split(","))
