"""Chooses the narrowest integers that provably hold every value of a solve.

Let B, U and C be the greatest absolute supply, bound and cost.

An arc. Its span is at most 2U, and its cost is stored unscaled.

Excesses. A vertex's excess is its supply plus a flow within ±U on each of its arcs, and T -> S
carries at most nB. A maximum flow adds at most mU + 1 at its terminals. So nB + 3mU + 1 bounds all.

Prices. Costs are scaled to at most C' = (n + 1)C, and ε <= C'. Prices start at 0 and only fall,
and a vertex with a deficit keeps its price. A vertex with an excess has a residual path to a
deficit, on which each arc has reduced cost >= -ε, so its price is within n(C' + ε) of that
deficit's. Other vertices are relabelled only a few admissible arcs from one with an excess, and by
at most 2ε. So relabels take the lowest price down by at most 2(n + 8)C' in one refine, and there
are at most `MAX_REFINES` of those. The heuristics that lower many prices at once stop at a floor
of minus that same total. Prices therefore stay within twice the total, and every sum that a kernel
forms, of a cost and the difference of two prices or distances, within four times.

At the limits (n = 2^24, m = 2^26, every number 2^63) that is 2^121 for prices and 2^91 for
excesses, so 128 bits always suffice.
"""

from __future__ import annotations

from mcmf_cli import kernels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from mcmf_cli.model import Problem


def most_refines(scaled_cost: int) -> int:
    """Each phase takes at least three bits off ε."""
    return scaled_cost.bit_length() // 3 + 1


def price_drop(n: int, largest_cost: int) -> int:
    """How far relabels can lower the lowest price in a whole solve."""
    scaled_cost = (n + 1) * largest_cost
    return most_refines(scaled_cost) * 2 * (n + 8) * scaled_cost


def choose_width(problem: Problem) -> int:
    """32 (arcs in 32 bits, sums in 64), 64 or 128."""
    magnitude = kernels.load("columns").magnitude
    bound = max(magnitude(problem.lower), magnitude(problem.upper))
    cost = magnitude(problem.cost)
    excess = problem.n * magnitude(problem.supply) + 3 * problem.m * bound + 1
    if max(excess, 4 * price_drop(problem.n, cost)) >= 2**63:
        return 128
    span = magnitude(problem.lower) + magnitude(problem.upper)
    return 32 if max(span, cost) < 2**31 else 64
