"""Command lines, to words and back, for a POSIX shell or for cmd and PowerShell."""

from __future__ import annotations

import os
import re
import shlex
from collections.abc import Callable, Sequence

from mcmf_cli.errors import printable

WINDOWS = os.name == "nt"

_POSIX_SYNTAX = re.compile(r"[|&;<>()$`*?~\n]|^\s*\w+=")
_POSIX_QUOTED = re.compile(r"""'[^']*'|"[^"$`]*"|\\.""")
# Single quotes too, round a whole word: only they pass through both shells inside double ones.
_WINDOWS_WORD = re.compile(r"""'([^']*)'(?!\S)|((?:"[^"]*"|[^\s"])+)|(")""", re.ASCII)


def uses_shell(command: str) -> bool:
    if WINDOWS:
        return bool(re.search("[|&<>]", re.sub('"[^"]*"', "", command)))
    return bool(_POSIX_SYNTAX.search(_POSIX_QUOTED.sub("", command)))


def split(command: str) -> list[str]:
    """On Windows a backslash is no escape. Raises ValueError for an open quote."""
    if not WINDOWS:
        return shlex.split(command)
    words = _WINDOWS_WORD.findall(command)
    if any(stray for _, _, stray in words):
        raise ValueError("No closing quotation")
    return [single or double.replace('"', "") for single, double, _ in words]


def lines_for(words: Sequence[str], can_show: Callable[[str], bool]) -> dict[str, str]:
    """Gives lines that paste as these words, by their shell's name; under "" if one serves all."""
    if not WINDOWS:
        return {"": " ".join(_posix_word(word, can_show) for word in words)}
    shown = ["".join(c if c.isspace() and c > "\x9f" else printable(c) for c in w) for w in words]
    cmd, powershell = (" ".join(map(quote, shown)) for quote in (_cmd_word, _powershell_word))
    return {"": cmd} if cmd == powershell else {"cmd": cmd, "PowerShell": powershell}


def _posix_word(word: str, can_show: Callable[[str], bool]) -> str:
    if word.isprintable() and can_show(word):
        return shlex.quote(word)
    octal = re.sub(rb"[^\w ./]", lambda byte: b"\\%03o" % ord(byte[0]), os.fsencode(word))
    return f"\"$(printf '{octal.decode()}')\""


def _is_bare(word: str) -> bool:
    return bool(re.fullmatch(r"--[\w-]+|-?\d+|[\w\\/.][\w\\/.:+-]*", word))


def _for_c_runtime(word: str) -> str:
    """Gives what stands between double quotes, for the program that splits its own command line."""
    return re.sub(r'(\\*)("|$)', lambda found: 2 * found[1] + 2 * found[2], word)


def _cmd_word(word: str) -> str:
    """A percent sign can be escaped only outside the quotes."""
    if _is_bare(word):
        return word
    parts = (f'"{_for_c_runtime(part)}"' if part else "" for part in word.split("%"))
    return "^%".join(parts) or '""'


def _powershell_word(word: str) -> str:
    if _is_bare(word):
        return word
    if not re.search('[$`"\u201c-\u201e]|\\\\$', word):
        return f'"{word}"'
    return "'" + re.sub("(['\u2018-\u201b])", r"\1\1", word) + "'"


def portable(command: str) -> str:
    """Gives the same command with no double quote, which Windows' shells pass on differently."""
    if not WINDOWS or '"' not in command or "'" in command or uses_shell(command):
        return command
    return " ".join(word if re.fullmatch(r"\S+", word) else f"'{word}'" for word in split(command))
