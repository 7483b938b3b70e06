"""The failures that reach a user, each as one line."""

from __future__ import annotations

from collections.abc import Sequence


class Error(Exception):
    """The base of every exception that mcmf raises on purpose."""


class InputError(Error, ValueError):
    """A problem that cannot be read or built. `line` counts from 1, and is None without a text."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause if line is None else f"line {line}: {cause}")
        self.cause = cause
        self.line = line


class FractionError(InputError):
    """A number with decimals. `places` is the least power of ten that makes it whole."""

    places = 0


class SuppliesError(InputError):
    """A fault in a table of supplies. Its message names that table."""


class CompileError(Error):
    """A user's source does not build. `said` is the compiler's own text, of any length."""

    def __init__(self, message: str, said: str = "") -> None:
        super().__init__(message)
        self.said = said


class NoMainError(Error):
    """A user's source has nothing to run."""


class HelperError(Error):
    """A user's generator or reference has failed. `text` is the input that it was given."""

    def __init__(self, message: str, text: bytes = b"") -> None:
        super().__init__(message)
        self.text = text


class PresentationError(Error):
    """An output that does not have the form of an answer."""


class WrongAnswerError(Error):
    """An output whose very numbers cannot be an answer's."""


class CertificateError(Error):
    """An answer's own proof does not hold."""


def printable(text: str) -> str:
    """Users' text with what a terminal would act on written as escapes."""
    return "".join(each if each.isprintable() else _escape(each) for each in text)


def as_word(name: object) -> str:
    """Gives a vertex's name among others: in quotes if it has a space."""
    text = printable(str(name))
    return '"{}"'.format(text.replace('"', '\\"')) if " " in text or '"' in text else text


def quote(data: bytes, most: int = 40) -> str:
    """Gives the start of a piece of users' text, for a message."""
    text = data[: 4 * most + 4].decode("utf-8", "surrogateescape")
    return f"'{printable(text[:most])}{'...' if len(text) > most else ''}'"


def counted(count: int, noun: str) -> str:
    plural = "vertices" if noun == "vertex" else noun + "s"
    return f"{count} {noun if count == 1 else plural}"


def abridged(items: Sequence[object], most: int, ending: str = "in all") -> str:
    rest = [f"... {len(items)} {ending}"] if len(items) > most else []
    return ", ".join([*map(str, items[:most]), *rest])


def _escape(character: str) -> str:
    undecoded = 0xDC80 <= ord(character) <= 0xDCFF
    return f"\\x{ord(character) - 0xDC00:02x}" if undecoded else ascii(character)[1:-1]
