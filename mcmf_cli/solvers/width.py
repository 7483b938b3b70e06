"""Chooses the narrowest integers that provably hold every value of a solve.

Let B, U and C be the greatest absolute supply, bound and cost, and C' = (n + 1)C.

An arc. Its span is at most 2U, and its cost is stored unscaled.

Excesses. A vertex's excess is its supply plus a flow within ±U on each of its arcs, and T -> S
carries at most nB. A maximum flow adds at most mU + 1 at its terminals. So nB + 3mU + 1 bounds all.

Prices. With w-bit sums let L = 2^(w-3). No price in use leaves ±L, and C' <= L / 32, so every sum
that a kernel forms, of a scaled cost, ε and the difference of two prices, is below 4L = 2^(w-1).
The heuristics that move many prices stop at ±L / 2, and only a relabel can go further. At 64 bits,
reaching either bound raises OverflowError, and `solve` starts again at 128.

There no relabel reaches -L. Within one refine, a vertex with a deficit keeps its price. A vertex
with an excess has a residual path to a deficit, on which each arc has reduced cost >= -ε, so its
price is within n(C' + ε) of that deficit's. Other vertices are relabelled only a few admissible
arcs from one with an excess, and by at most 2ε. So the relabels of one refine lower the lowest
price by at most 2(n + 8)C' < 2^113 at the limits (n = 2^24, C = 2^63), and there are fewer than 2^7
refines: 2^120 in all, where L / 2 = 2^124. Excesses stay below 2^91.

The two hopeful first refines may run with no feasible flow, and so with no such path. But they make
fewer than 2^9 n relabels, each at most C' + ε below the lowest price: another 2^121.

Numbers beyond 64 bits run in Python's own integers, where the width only sets L. For costs of b
bits it is 2b + 2, as 128 is for 63. So L grows as C², and the falls above only as C log C.

Network simplex keeps its potentials within 11(C' + 1) by construction, and the fast shortest paths
within 3C'.
"""

from __future__ import annotations

from mcmf_cli import native
from mcmf_cli.model import Problem


def price_limit(width: int) -> int:
    """Gives the L of this file's proof."""
    return 1 << (max(width, 64) - 3)


def choose_width(problem: Problem) -> int:
    """Gives 32 (arcs in 32 bits, sums in 64), 64, 128, or more for numbers beyond 64 bits."""
    if isinstance(problem.upper, list) or isinstance(problem.cost, list):
        cost_bits = max(map(abs, problem.cost), default=0).bit_length()
        return 2 * max(cost_bits, 64) + 2
    magnitude = native.load("native.columns").magnitude
    lower, upper, cost = map(magnitude, (problem.lower, problem.upper, problem.cost))
    excess = problem.n * magnitude(problem.supply) + 3 * problem.m * max(lower, upper) + 1
    if excess >= 2**63 or 32 * (problem.n + 1) * cost > price_limit(64):
        return 128
    return 32 if max(lower + upper, cost) < 2**31 else 64
