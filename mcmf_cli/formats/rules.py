"""What each judge allows. The readers and solvers take far more.

The generators, the shrinker, the reports and the table in docs/formats.md all go by this one table.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from mcmf_cli.model import Problem
from mcmf_cli.toolchain import ANY_JUDGE, Toolchain

INT32 = 2**31 - 1
BILLION = 10**9

SELF_LOOPS = "self-loops"
PARALLEL_ARCS = "parallel-arcs"
OPPOSITE_ARCS = "opposite-arcs"
NEGATIVE_COSTS = "negative-costs"
NEGATIVE_CYCLES = "negative-cycles"
ZERO_CAPACITIES = "zero-capacities"
LOWER_BOUNDS = "lower-bounds"
BACKWARD_TERMINALS = "arcs into the source or out of the sink"

Range = tuple[int, int]  # least, most


def clip(value: int, limits: Range) -> int:
    return limits[0] if value < limits[0] else limits[1] if value > limits[1] else value


class Ranges(NamedTuple):
    """A user's own ranges, in place of a judge's."""

    capacity: Range | None = None
    cost: Range | None = None


JUDGES_RANGES = Ranges()


@dataclass(frozen=True)
class Rules:
    vertices: Range
    arcs: Range
    bound: Range
    cost: Range
    supply: Range = (0, 0)
    banned: tuple[str, ...] = ()  # features; see cases/features.py
    total: int | None = None  # the most that a flow's value or cost may come to
    random_data: bool = False  # whether the judge's large tests are all uniformly random
    hard: tuple[str, ...] = ()  # families that, when large, are too much for its usual method
    seconds: int | None = None  # None where it is not known
    megabytes: int | None = None
    toolchain: Toolchain = ANY_JUDGE

    @property
    def loops(self) -> bool:
        return SELF_LOOPS not in self.banned

    @property
    def has_negative_costs(self) -> bool:
        return self.cost[0] < 0 and NEGATIVE_COSTS not in self.banned

    def at_most(self, n: int, m: int) -> Rules:
        """Gives the same rules, with no more than so many vertices and arcs."""
        vertices = self.vertices[0], min(n, self.vertices[1])
        return replace(self, vertices=vertices, arcs=(self.arcs[0], min(m, self.arcs[1])))

    def of_size(self, n: int | None, m: int | None) -> Rules:
        """Gives the same rules for exactly n vertices and at most m arcs, where those are given."""
        vertices = self.vertices if n is None else (n, n)
        return replace(self, vertices=vertices, arcs=self.arcs if m is None else (0, m))

    def without(self, features: Iterable[str]) -> Rules:
        """Gives the rules of a program that promises less than its judge."""
        return replace(self, banned=tuple(dict.fromkeys([*self.banned, *features])))

    def with_ranges(self, ranges: Ranges) -> Rules:
        """The limit on totals stays only if one range is given, and it lies within the judge's."""
        ours = replace(self, bound=ranges.capacity or self.bound, cost=ranges.cost or self.cost)
        common = ours.shared_with(self)
        is_within = (common.bound, common.cost) == (ours.bound, ours.cost)
        return ours if is_within and not all(ranges) else replace(ours, total=None)

    def up_to(self, most: int) -> Rules:
        """Gives the same, with bounds and costs within ±most, or as near to that as is allowed."""
        bound, cost = ((clip(-most, each), clip(most, each)) for each in (self.bound, self.cost))
        return replace(self, bound=bound, cost=cost)

    def shared_with(self, other: Rules) -> Rules:
        """Gives what both judges allow."""

        def common(ours: Range, theirs: Range) -> Range:
            return max(ours[0], theirs[0]), min(ours[1], theirs[1])

        return replace(
            self.without(other.banned),
            vertices=common(self.vertices, other.vertices),
            arcs=common(self.arcs, other.arcs),
            bound=common(self.bound, other.bound),
            cost=common(self.cost, other.cost),
            total=self.total or other.total,
            random_data=self.random_data or other.random_data,
            hard=self.hard + other.hard,
        )

    def admit(self, problem: Problem) -> bool:
        """Says whether the sizes and the numbers are within their ranges."""
        ranges = [
            ([problem.n], self.vertices),
            ([problem.m], self.arcs),
            (problem.upper, self.bound),
            (problem.lower, (min(self.bound[0], 0), self.bound[1])),
            (problem.cost, self.cost),
            ([max(map(abs, problem.supply), default=0)], self.supply),
        ]
        if problem.terminals and len(set(problem.terminals)) == 1:
            return False
        return all(least <= min(of) and max(of) <= most for of, (least, most) in ranges if of)


_SIGNED = (-BILLION, BILLION)
_ISO = ("c++23", "c++20", "c++17")
_LIBRARY_CHECKER = Toolchain(_ISO, ("-DEVAL", "-march=native"), "2024")

# In order: vertices, arcs, bounds or capacities, costs, and the size of a supply or of F.
# A family is hard if tests/programs/spfa.cpp needs over a quarter of the time limit for it. But
# Library Checker is known to have `anti-ssp`, and a matrix calls for the Hungarian method.
RULES = {
    "yosupo": Rules(
        (0, 100), (0, 1000), _SIGNED, _SIGNED, (0, BILLION), seconds=10, toolchain=_LIBRARY_CHECKER
    ),
    # LibreOJ allows n = 1 but does not say what the answer is.
    "loj102": Rules(
        (2, 400),
        (0, 15_000),
        (0, INT32),
        (0, INT32),
        total=INT32,
        hard=("random", "sparse", "dense", "torus", "convex"),
        seconds=4,
        megabytes=256,
        toolchain=Toolchain(flags=("-march=native",)),
    ),
    "luogu": Rules(
        (2, 5000),
        (1, 50_000),
        (0, 1000),
        (0, 1000),
        banned=(SELF_LOOPS,),
        total=INT32,
        random_data=True,
        toolchain=Toolchain((*_ISO, "c++14"), ("-fno-asm", "-march=native"), "2024"),
    ),
    "kattis": Rules(
        (2, 250),
        (0, 5000),
        (1, 10_000),
        (1, 1000),
        hard=("torus", "chain", "intervals"),
        seconds=6,
        toolchain=Toolchain(("gnu++23",), (), "2021", online_judge=False),
    ),
    "aoj": Rules(
        (2, 100),
        (1, 1000),
        (0, 1000),
        (0, 1000),
        (0, 1000),
        banned=(SELF_LOOPS, OPPOSITE_ARCS),
        seconds=1,
        megabytes=64,
    ),
    "cses": Rules((2, 500), (1, 1000), (1, 1000), (1, 1000), (1, 100), seconds=1, megabytes=512),
    "assignment": Rules(
        (2, 1000), (1, 500**2), (0, 1), _SIGNED, (0, 1), seconds=5, toolchain=_LIBRARY_CHECKER
    ),
    # No judge sets these. Other DIMACS readers take no negative bound and no self-loop.
    "dimacs": Rules(
        (1, 100), (0, 1000), (0, BILLION), _SIGNED, (0, BILLION), (SELF_LOOPS,), hard=("anti-ssp",)
    ),
    "uoj487": Rules(
        (2, 500),
        (1, 500),
        (1, BILLION),
        (-2 * 10**6, 2 * 10**6),
        banned=(BACKWARD_TERMINALS,),
        hard=("anti-ssp",),
        seconds=5,
        megabytes=512,
    ),
}
