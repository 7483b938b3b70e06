"""The prices of cost scaling, which every heuristic reads and moves."""

from __future__ import annotations

from mcmf_cli.native.types import Arena, Flag, Index, Wide, Wides, cython, inlined, released
from mcmf_cli.solvers.width import price_limit


@cython.final
@cython.cclass
class Prices(Arena):
    """An arc's reduced cost is scale * cost + of[tail] - of[head]."""

    n: Index
    of: Wides
    scale: Wide
    limit: Wide  # no price leaves ±limit, and no heuristic takes one past half of that
    narrow: Flag  # whether there is a wider build to start again in
    saved: Wides

    def __init__(self, n: Index, width: int) -> None:
        self.n = n
        self.of = self.new_wides(n)
        self.saved = self.new_wides(n)
        self.scale = n + 1
        self.limit = price_limit(width)
        self.narrow = width < 128

    @released
    def run_out(self) -> None:
        """A heuristic has no room left. Going on without it can take quadratic time."""
        if self.narrow:
            with cython.gil:
                raise OverflowError

    @inlined
    def lowest(self) -> Wide:
        lowest: Wide = 0
        for v in range(self.n):
            lowest = min(lowest, self.of[v])
        return lowest

    @inlined
    def save_and_round(self) -> None:
        """Raise each price by less than the scale, so that all differ by multiples of it."""
        for v in range(self.n):
            self.saved[v] = self.of[v]
            self.of[v] += (self.limit - self.of[v]) % self.scale

    @inlined
    def restore(self) -> None:
        for v in range(self.n):
            self.of[v] = self.saved[v]
