"""Reports on stdout: colour on a terminal only, and users' text shown as text."""

from __future__ import annotations

import functools
import os
import sys
from collections.abc import Sequence

import click

from mcmf_cli import streams
from mcmf_cli.errors import printable
from mcmf_cli.programs.shell import lines_for

ESCAPE_SEQUENCES = 0x4  # ENABLE_VIRTUAL_TERMINAL_PROCESSING
COLOURS = {"AC": "green", "PE": "yellow", "TLE": "yellow", "MLE": "yellow", "SKIP": "cyan"}


def show(line: str = "") -> None:
    streams.emit([streams.encoded(f"{line}\n", 1)])


def show_table(rows: Sequence[Sequence[str]], of_numbers: bool = False) -> None:
    """A table of numbers is indented, and its cells are aligned on the right."""
    widths = [max(map(len, cells)) for cells in zip(*rows, strict=True)]
    indent, align = ("  ", str.rjust) if of_numbers else ("", str.ljust)
    for row in rows:
        show(indent + "  ".join(map(align, row, widths)).rstrip())


def show_command(label: str, words: Sequence[str]) -> None:
    """Shows a line that a shell takes for these words, and that is safe on a terminal."""
    lines = lines_for(["mcmf", *words], lambda word: streams.encoded(word, 1) == os.fsencode(word))
    for shell, line in lines.items():
        show(f"{label} ({shell}): {line}" if shell else f"{label}: {line}")


def command_line(*words: object) -> str:
    """Gives a command for a message, as this system's first shell takes it."""
    return next(iter(lines_for(["mcmf", *map(str, words)], bool).values()))


@functools.cache
def _takes_colour() -> bool:
    """A Windows console must be asked to read escape sequences, and an old one cannot."""
    if not os.isatty(1) or os.environ.get("TERM") == "dumb":
        return False
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        kernel, mode = ctypes.windll.kernel32, ctypes.c_uint32()
        console = ctypes.c_void_p(msvcrt.get_osfhandle(1))
        is_console = kernel.GetConsoleMode(console, ctypes.byref(mode))
        return bool(is_console and kernel.SetConsoleMode(console, mode.value | ESCAPE_SEQUENCES))
    return True


def paint(code: str, width: int = 0) -> str:
    plain = os.environ.get("NO_COLOR") or not _takes_colour()
    text = code.ljust(width)
    return text if plain else click.style(text, fg=COLOURS.get(code, "red"), bold=True)


def show_text(heading: str, data: bytes, most_lines: int = 40, most_width: int = 200) -> None:
    lines = data.removesuffix(b"\n").split(b"\n", most_lines) if data else []
    show(f"{heading}:" if lines else f"{heading}: nothing")
    for line in lines[:most_lines]:
        text = line[:most_width].removesuffix(b"\r").decode("utf-8", "surrogateescape")
        show(f"  {printable(text)}{'...' if len(line) > most_width else ''}")
    if len(lines) > most_lines:
        more = lines[-1].count(b"\n") + 1
        show(f"  ... and {more} more")
