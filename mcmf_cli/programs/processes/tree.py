"""What a system must provide to run a program."""

from __future__ import annotations

import sys
from typing import NamedTuple, Protocol


class Launch(NamedTuple):
    words: list[str] | str  # a string is a line for the system's shell
    environment: dict[str, str]
    folder: str
    stack: int  # bytes; 0 leaves it as it is, and on Windows the linker decides


class Ending(NamedTuple):
    code: int
    cause: str  # the code in words
    seconds: float
    memory: int  # the peak, in bytes


class Tree(Protocol):
    """A running command, with every process that it starts and no other."""

    def wait(self, seconds: float) -> bool:
        """Whether the command itself ends within this time."""

    def memory(self) -> int:
        """The bytes that all of them hold now."""

    def end(self) -> Ending:
        """End all of them, and wait until they are gone."""


def python_calling(module: str, function: str) -> list[str]:
    """A command that calls one of our functions. It imports what we would, and nothing from the
    user's folder, where a `random.py` is likely."""
    code = f"import sys; sys.path[:] = sys.argv[1:]; from {module} import {function} as f; f()"
    return [sys.executable, "-c", code, *sys.path]
