"""mcmf formats"""

from __future__ import annotations

import click

from mcmf_cli.commands.screen import show_table
from mcmf_cli.formats import NAMES, named
from mcmf_cli.formats.base import Format


def _first(format: Format) -> str:
    return str(format.first_vertex) if format.header else "any word"


@click.command("formats")
def command() -> None:
    """List the formats.

    \b
    Example:
      mcmf formats
    """
    rows = [("--format", "judge", "input", "first vertex", "output")]
    rows += [
        (each.name, each.judge, each.layout_text, _first(each), each.answer_text)
        for each in map(named, NAMES)
    ]
    show_table(rows)
