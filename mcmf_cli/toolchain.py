"""How a judge builds a program. formats/rules.py has one for each judge that publishes it."""

from __future__ import annotations

from typing import NamedTuple


class Toolchain(NamedTuple):
    """The defaults are for a judge of which we know nothing."""

    standards: tuple[str, ...] = ()  # of C++, with the newest first; or none, if any will do
    flags: tuple[str, ...] = ()  # for C++
    rust_edition: str | None = None
    online_judge: bool = True  # whether it defines ONLINE_JUDGE


ANY_JUDGE = Toolchain()
