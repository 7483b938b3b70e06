"""What a user may say about a table, besides its text."""

from __future__ import annotations

from typing import NamedTuple

from mcmf_cli.errors import InputError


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

    def refuse_unless_for(self, name: str) -> None:
        """Refuses an option that the format of this name does not take."""
        flags = self.flags_for_edges()
        if name == "assignment":
            flags = [each for each in flags if each != "--supplies"]
        if flags and name != "edges":
            raise InputError(f"{flags[0]} is for edges, and this is read as {name}")
        if name not in ("edges", "assignment"):
            header = "--header" if self.header else "--no-header"
            flag = "--columns" if self.columns else "--maximize" if self.maximize else header
            raise InputError(f"{flag} is for edges and assignment, and this is read as {name}")


def supplies_files(options: TableOptions | None) -> tuple[str, ...]:
    return options.supplies_files if options else ()


def split_columns(*texts: str) -> tuple[str, ...]:
    return tuple(each.strip() for text in texts if text for each in text.split(","))
