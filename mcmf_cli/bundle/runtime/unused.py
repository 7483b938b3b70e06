"""In place of work whose result nothing will read."""

from __future__ import annotations

from collections.abc import Sequence


def nothing(*given: object) -> None:
    pass


def no_numbers(*given: object) -> Sequence[int]:
    return ()


class Totals:
    """The API's `Solution`, less the import of `dataclasses`, which takes as long as a solve."""

    def __init__(
        self,
        status: str,
        cost: int | None = None,
        flows: object = None,
        potentials: object = None,
        max_flow: int | None = None,
        cut: Sequence[int] | None = None,
    ) -> None:
        self.status, self.cost, self.max_flow, self.cut = status, cost, max_flow, cut
