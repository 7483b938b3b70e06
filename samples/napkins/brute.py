"""Solves the napkin problem with no flow: each napkin in turn is bought, or is an earlier one."""

import sys
from functools import cache

days, *need, price, fast_days, fast_price, slow_days, slow_price = map(
    int, sys.stdin.read().split()
)
uses = [day for day in range(days) for _ in range(need[day])]


@cache
def least_cost(done, dirty):
    """`dirty` has the day on which each of our napkins was last used."""
    if done == len(uses):
        return 0
    today = uses[done]
    costs = [price + least_cost(done + 1, (*dirty, today))]
    for place, used in enumerate(dirty):
        for wait, washing in ((fast_days, fast_price), (slow_days, slow_price)):
            if used + wait <= today:
                others = dirty[:place] + dirty[place + 1 :]
                costs.append(washing + least_cost(done + 1, (*others, today)))
    return min(costs)


print(least_cost(0, ()))
