"""mcmf formats"""

from __future__ import annotations

import click

from mcmf_cli.commands.screen import show_table
from mcmf_cli.formats import FORMATS


@click.command("formats")
def command() -> None:
    """List the judges' formats.

    \b
    Example:
      mcmf formats
    """
    rows = [("--format", "judge", "input", "first vertex", "output")]
    rows += [
        (each.name, each.judge, each.layout_text, str(each.first_vertex), each.answer_text)
        for each in FORMATS.values()
    ]
    show_table(rows)
