"""A template has no judge. Its cases come from one row of its table at a time."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

from mcmf_cli.cases.draft import Dice
from mcmf_cli.cases.features import terminals_of
from mcmf_cli.cases.generate import generate
from mcmf_cli.errors import Error
from mcmf_cli.formats import FORMATS
from mcmf_cli.formats.base import MAX_FLOW, Format
from mcmf_cli.formats.rules import LOWER_BOUNDS, ZERO_CAPACITIES, Range, Rules
from mcmf_cli.judge.checker import Checker
from mcmf_cli.model import MAX_NUMBER, OPTIMAL, Problem
from mcmf_cli.templates.check import shapes
from mcmf_cli.templates.check.driver import FLOWS, LIMIT, SUPPLIES, DriverChecker, Offers
from mcmf_cli.trials.judge_cases import small_size
from mcmf_cli.trials.stress import Case

FULL_FAMILIES = ("undo", "near-tie")  # it is their last units that show a bug
MOST_DRAWS = 1000  # for one case that has its row's feature


@dataclass(frozen=True)
class Row:
    """All that sets one row's cases apart."""

    name: str
    draw: Callable[[RowCases, str, int, Dice], Problem]  # given a family and the case's index
    rules: Rules
    families: tuple[str, ...]
    count: int = 40
    format_name: str | None = None  # or else the driver's first
    needs: tuple[str, ...] = ()  # the promises that must have been kept
    has: Callable[[Problem], bool] | None = None  # its feature, which shrinking must keep
    statuses: tuple[str, ...] = (OPTIMAL,)
    imbalance: int = 0  # the sign of the sum of the supplies
    moves_terminals: bool = False
    rungs: tuple[int, ...] = ()  # of a ladder, whose cases grow from one to the next


@dataclass(frozen=True)
class RowCases:
    """Each is drawn as a maximum flow, and then given its features."""

    row: Row
    offers: Offers
    seed: int
    most: Range  # the vertices and arcs that the code's arrays hold
    features: frozenset[str] = frozenset()  # the promises that were kept, and the row's own

    @property
    def has_any_terminals(self) -> bool:
        return self.row.moves_terminals and self.offers.takes_terminals

    @cached_property
    def format(self) -> Format:
        if self.has_any_terminals:
            return FORMATS["yosupo" if self.offers.needs_amount else "luogu"]
        usual = "yosupo" if FLOWS in self.features else self.offers.formats[0]
        return FORMATS[self.row.format_name or usual]

    @cached_property
    def rules(self) -> Rules:
        """Gives what a case may become as it shrinks. A lower bound may equal its upper bound."""
        rules = replace(self.row.rules, vertices=(2, self.most[0]), supply=(0, MAX_NUMBER))
        if LOWER_BOUNDS not in self.features:
            return rules
        return replace(rules, banned=tuple(x for x in rules.banned if x != ZERO_CAPACITIES))

    @property
    def takes_amount(self) -> bool:
        """Says whether any amount can be asked for, and not only the maximum flow."""
        return self.offers.needs_amount or (LIMIT in self.features and self.format.kind != MAX_FLOW)

    def case(self, index: int) -> Case:
        for draw in range(MOST_DRAWS):
            family = self.row.families[(index + draw) % len(self.row.families)]
            problem = self.row.draw(self, family, index, Dice(self.seed, index, draw))
            if self.admits(problem):
                return Case(family, problem)
        raise Error(f"no case with {self.row.name} fits in {self.most[0]} vertices")

    def large_family(self, index: int) -> str | None:
        return None

    def graph(self, family: str, index: int, dice: Dice, rules: Rules) -> Problem:
        """Gives a maximum flow from the first vertex to the last."""
        rules = replace(rules.at_most(*self.most), bound=(0, rules.bound[1]))
        size = small_size(family, index, dice, rules)
        return generate(family, FORMATS["loj102"], dice.between(0, MAX_NUMBER), *size, rules)

    def with_features(self, graph: Problem, family: str, dice: Dice) -> Problem:
        """Gives the graph an amount to send, and what the earlier rows have shown to work."""
        if self.format.kind == MAX_FLOW:
            return graph
        amount = shapes.max_flow(graph)
        if self.takes_amount and family not in FULL_FAMILIES:
            amount = dice.pick([amount, dice.between(min(amount, 1), amount)])
        problem = shapes.sending(graph, amount)
        if SUPPLIES in self.features:
            problem = shapes.with_supplies(problem, dice)
        if LOWER_BOUNDS in self.features:
            problem = shapes.with_lower_bounds(problem, dice, self.rules.bound[0])
        return problem if self.takes_amount else shapes.sending(problem, 0)

    def at_most(self, graph: Problem) -> Problem:
        """Gives the case that asks for the graph's maximum flow."""
        if self.format.kind == MAX_FLOW:
            return shapes.with_terminals(graph)
        return shapes.sending(graph, shapes.max_flow(graph))

    def checker(self, problem: Problem) -> Checker:
        if closing := self.offers.closing:
            problem = shapes.closed(problem, closing)
        elif not self.takes_amount:
            problem = self.at_most(problem)
        return DriverChecker(problem, self.format, self.features)

    def admits(self, problem: Problem) -> bool:
        """A case must have its row's feature, and nothing else that the code does not promise."""
        if problem.n < 2 or problem.m < self.rules.arcs[0] or not self._has_fair_supplies(problem):
            return False
        is_empty = (lower == upper == 0 for _, _, lower, upper, _ in problem.rows())
        if ZERO_CAPACITIES in self.row.rules.banned and any(is_empty):
            return False
        if self.row.has and not self.row.has(problem):
            return False
        best = self.checker(problem).best
        if best.status != OPTIMAL:
            return best.status in self.row.statuses and self.offers.tells_a_shortfall
        # A cost of -1 is many people's word for infeasible.
        return OPTIMAL in self.row.statuses and best.cost != -1

    def _has_fair_supplies(self, problem: Problem) -> bool:
        if SUPPLIES in self.features:
            excess = sum(problem.supply)
            return (excess > 0) - (excess < 0) == self.row.imbalance
        if not self.has_any_terminals and terminals_of(problem) != (0, problem.n - 1):
            return False
        amount = max(problem.supply)
        is_asked = amount > 0 if self.takes_amount else amount == 0
        return is_asked and problem.supply == shapes.sending(problem, amount).supply
