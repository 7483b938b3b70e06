"""Rids a generated problem of the features that its rules ban, changing as little as it can."""

from __future__ import annotations

from collections.abc import Iterator

from mcmf_cli import solvers
from mcmf_cli.cases.draft import Draft
from mcmf_cli.cases.features import FEATURES, banned_in
from mcmf_cli.formats import rules as names
from mcmf_cli.formats.rules import Rules, clip
from mcmf_cli.model import Problem

TRIES = 20  # for a free pair of vertices, before an arc is left out


def conform(problem: Problem, rules: Rules, seed: object) -> Problem:
    """A problem that obeys the rules comes back as it is, and a feasible one stays feasible."""
    if not banned_in(problem, rules):
        return problem
    draft = Draft(problem.n, problem.m, rules, "conform", seed)
    flows = None if problem.terminals else solvers.solve(problem).flows
    places = Places(draft, problem.terminals)
    for arc, (tail, head, lower, upper, cost) in enumerate(problem.rows()):
        if ends := places.take(tail, head):
            flow = flows[arc] if flows else clip(0, (lower, upper))
            cost = abs(cost) if names.NEGATIVE_COSTS in rules.banned else cost
            draft.carry(*ends, _bounds(rules, lower, flow, upper), cost)
    result = draft.problem()
    result.terminals = problem.terminals
    if flows is None:
        result.supply = problem.supply
    if names.NEGATIVE_CYCLES in rules.banned and FEATURES[names.NEGATIVE_CYCLES](result):
        _cost_by_heights(result, draft)
    return result


class Places:
    """The pairs of vertices that an arc may still join."""

    def __init__(self, draft: Draft, terminals: tuple[int, int] | None) -> None:
        self.draft = draft
        self.banned = draft.rules.banned
        self.source, self.sink = terminals or (-1, -1)
        self.taken: set[tuple[int, int]] = set()

    def take(self, tail: int, head: int) -> tuple[int, int] | None:
        """Gives these ends, or else the same the other way round, or else any that are free."""
        ends = next((each for each in self._choices(tail, head) if self.is_free(*each)), None)
        if ends is not None:
            self.taken.add(ends)
        return ends

    def _choices(self, tail: int, head: int) -> Iterator[tuple[int, int]]:
        yield from ((tail, head), (head, tail))
        yield from (self.draft.ends() for _ in range(TRIES))
        if self.source >= 0:
            yield self.source, self.sink

    def is_free(self, tail: int, head: int) -> bool:
        makes = {
            names.SELF_LOOPS: tail == head,
            names.PARALLEL_ARCS: (tail, head) in self.taken,
            names.OPPOSITE_ARCS: tail != head and (head, tail) in self.taken,
            names.BACKWARD_TERMINALS: head == self.source or tail == self.sink,
        }
        return not any(map(makes.get, self.banned))


class CarefulDraft(Draft):
    """It refuses an arc that `conform` would move, so the family draws another of its own kind."""

    def __init__(self, plain: Draft, terminals: tuple[int, int] | None, *seed: object) -> None:
        super().__init__(plain.n, plain.problem().m, plain.rules, *seed)
        self.places = Places(self, terminals)
        self.refusals_left = TRIES * self.missing

    def takes(self, tail: int, head: int) -> bool:
        if self.missing and self.places.is_free(tail, head):
            self.places.taken.add((tail, head))
            return True
        self.refusals_left -= 1
        if self.refusals_left < 0:  # the family has no more arcs to give
            self.missing = 0
        return False


def _bounds(rules: Rules, lower: int, flow: int, upper: int) -> tuple[int, int, int]:
    if names.LOWER_BOUNDS in rules.banned:
        lower, flow, upper = 0, abs(flow), max(upper, abs(flow))
    if names.ZERO_CAPACITIES in rules.banned and lower == upper:
        lower, upper = (lower - 1, upper) if upper == rules.bound[1] else (lower, upper + 1)
    return lower, flow, upper


def _cost_by_heights(problem: Problem, draft: Draft) -> None:
    """Heights cancel round a cycle, so some arcs stay negative and no cycle does."""
    least, most = draft.rules.cost
    largest = min(max(map(abs, problem.cost)), -least, most)
    half = (largest + 1) // 2
    height = [draft.between(0, half) for _ in range(problem.n)]
    for arc, (tail, head, _, _, cost) in enumerate(problem.rows()):
        problem.cost[arc] = min(abs(cost), largest) // 2 + height[head] - height[tail]
