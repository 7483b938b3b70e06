"""mcmf formats"""

from __future__ import annotations

import click

from mcmf_cli.commands.screen import show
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
    widths = [max(map(len, cells)) for cells in zip(*rows, strict=True)]
    for row in rows:
        show("  ".join(map(str.ljust, row, widths)).rstrip())
