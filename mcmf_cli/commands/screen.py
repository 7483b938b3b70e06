"""Reports on stdout: colour on a terminal only, and users' text shown as text."""

from __future__ import annotations

import os
import re
import shlex
import sys
from collections.abc import Sequence

import click

from mcmf_cli import streams
from mcmf_cli.errors import printable

COLOURS = {"AC": "green", "PE": "yellow", "TLE": "yellow", "MLE": "yellow"}


def _encoded(text: str) -> bytes:
    return text.encode(sys.stdout.encoding if sys.stdout else "utf-8", "backslashreplace")


def show(line: str = "") -> None:
    streams.emit([_encoded(f"{line}\n")])


def show_table(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, cells)) for cells in zip(*rows, strict=True)]
    for row in rows:
        show("  ".join(map(str.ljust, row, widths)).rstrip())


def command_line(words: Sequence[str]) -> str:
    """A line that a shell takes for these words, and that shows as it is on a terminal."""
    return " ".join(map(_shell_word, ["mcmf", *words]))


def _shell_word(word: str) -> str:
    if word.isprintable() and _encoded(word) == os.fsencode(word):
        return shlex.quote(word)
    octal = re.sub(rb"[^\w ./]", lambda byte: b"\\%03o" % ord(byte[0]), os.fsencode(word))
    return f"\"$(printf '{octal.decode()}')\""


def paint(code: str, width: int = 0) -> str:
    plain = not os.isatty(1) or os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    text = code.ljust(width)
    return text if plain else click.style(text, fg=COLOURS.get(code, "red"), bold=True)


def show_text(heading: str, data: bytes, most_lines: int = 40, most_width: int = 200) -> None:
    lines = data.removesuffix(b"\n").split(b"\n", most_lines) if data else []
    show(f"{heading}:" if lines else f"{heading}: nothing")
    for line in lines[:most_lines]:
        text = line[:most_width].removesuffix(b"\r").decode("utf-8", "surrogateescape")
        show(f"  {printable(text)}{'...' * (len(line) > most_width)}")
    if len(lines) > most_lines:
        more = lines[-1].count(b"\n") + 1
        show(f"  ... and {more} more")
