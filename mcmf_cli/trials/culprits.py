"""Whether a program is right once some features are left out of its cases."""

from __future__ import annotations

from collections import deque
from dataclasses import replace
from time import perf_counter

from mcmf_cli.cases.features import features_in
from mcmf_cli.model import Problem
from mcmf_cli.trials.search import Search
from mcmf_cli.trials.stress import WARM_UP, Stress

LEAST_SECONDS = 1  # for each try, however little time is left


def culprits(stress: Stress, small: Problem, jobs: int, seconds: float) -> tuple[list[str], int]:
    """The fewest features found that make it fail, and how many small cases pass without them.

    That is 0 if it fails whatever is left out. One bug often shows by several features, so those of
    each new failure are left out too.
    """
    quick = replace(stress.impatient, chosen=(), nodes=None, arcs=None)
    deadline = perf_counter() + seconds

    def share() -> float:
        return max((deadline - perf_counter()) / 3, LEAST_SECONDS)

    def without(features: list[str]) -> Search:
        search = Search(replace(quick, without=(*stress.without, *features)), WARM_UP, share())
        deque(search.run(jobs), 0)
        return search

    features = features_in(small)
    while (search := without(features)).failure:
        found = features_in(search.stress.shrink(*search.failure, share())[0])
        if not (more := [each for each in found if each not in features]):
            return features, 0
        features += more
    for feature in features[::-1]:
        rest = [each for each in features if each != feature]
        if rest and not (fewer := without(rest)).failure:
            features, search = rest, fewer
    return features, search.passed
