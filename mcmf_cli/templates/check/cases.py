"""A template has no judge. These are the cases of the plain run and of each row of the table."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from mcmf_cli.cases.draft import Dice
from mcmf_cli.cases.features import FEATURES
from mcmf_cli.cases.generate import generate
from mcmf_cli.errors import Error
from mcmf_cli.formats import FORMATS
from mcmf_cli.formats import rules as names
from mcmf_cli.formats.rules import BILLION, LOWER_BOUNDS, Rules
from mcmf_cli.judge.checker import Checker
from mcmf_cli.model import INFEASIBLE, MAX_NUMBER, OPTIMAL, Problem, Solution, column
from mcmf_cli.programs.languages import PYTHON
from mcmf_cli.templates.check import shapes
from mcmf_cli.templates.check.driver import (
    LIMIT,
    NEAR_TIES,
    NO_ANSWER,
    SUPPLIES,
    Driver,
    DriverChecker,
)
from mcmf_cli.templates.drivers.harness import NEXT_CASE
from mcmf_cli.templates.recognise import template_language
from mcmf_cli.trials.stress import MEDIUM, Stress
from mcmf_cli.trials.subjects import Trial
from mcmf_cli.verdicts import AC

_UNPROMISED = (
    names.PARALLEL_ARCS,
    names.OPPOSITE_ARCS,
    names.SELF_LOOPS,
    names.ZERO_CAPACITIES,
    names.NEGATIVE_COSTS,
    names.NEGATIVE_CYCLES,
)
SMALL = 20  # the largest capacity or cost that is promised
PROMISED = Rules((2, MEDIUM), (1, 5 * MEDIUM), (0, SMALL), (0, SMALL), banned=_UNPROMISED)
FAMILIES = ("tiny", "undo", "random", "k-paths", "degenerate", "torus", "grid", "transport")
FULL_FAMILIES = ("undo", "near-tie")  # it is their last units that show a bug
NEGATIVE_BOUNDS, TOTALS, WIDE_ARCS = (
    "negative lower bounds",
    "totals past 2^31",
    "capacities of 10^9",
)
MOST_TOTAL = 2**30  # where 10^9 units pass: some code counts each arc's cost twice
MOST_DRAWS = 1000  # for one case that has its row's feature
BATCH = 20  # cases; a Python driver answers them in one run, as it takes long to start


def _allowing(*features: str) -> Rules:
    cost = (-SMALL, SMALL) if names.NEGATIVE_COSTS in features else PROMISED.cost
    return replace(PROMISED, banned=tuple(x for x in _UNPROMISED if x not in features), cost=cost)


# The rows that no code promises.
ROWS = {
    **{feature: _allowing(feature) for feature in _UNPROMISED[:-1]},
    names.NEGATIVE_CYCLES: _allowing(names.NEGATIVE_COSTS, names.NEGATIVE_CYCLES),
    TOTALS: replace(PROMISED, bound=(0, 10**5), cost=(0, 10**5)),
    WIDE_ARCS: replace(PROMISED, bound=(0, BILLION)),
}


@dataclass(frozen=True)
class TemplateStress(Stress):
    """Only small cases. Each is drawn as a maximum flow, and then given its features."""

    subject: Driver
    row: str = ""  # or none, for the plain cases
    features: frozenset[str] = frozenset()  # the promises that were kept, and the row's own
    most: tuple[int, int] = (PROMISED.vertices[1], PROMISED.arcs[1])  # that its arrays hold

    @cached_property
    def _drawing_rules(self) -> Rules:
        rules = PROMISED if self.row == WIDE_ARCS else ROWS.get(self.row, PROMISED)
        return replace(rules, vertices=(2, self.most[0]), arcs=(1, self.most[1]))

    @cached_property
    def rules(self) -> Rules:
        """Gives what a case may become as it shrinks. A lower bound may equal its upper bound."""
        rules = replace(
            ROWS.get(self.row, PROMISED), vertices=(2, self.most[0]), supply=(0, MAX_NUMBER)
        )
        if LOWER_BOUNDS not in self.features:
            return rules
        least = -SMALL if self.row == NEGATIVE_BOUNDS else 0
        banned = tuple(each for each in rules.banned if each != names.ZERO_CAPACITIES)
        return replace(rules, bound=(least, rules.bound[1]), banned=banned)

    @cached_property
    def families(self) -> tuple[str, ...]:
        if self.row == NEAR_TIES:
            return ("near-tie",)
        return (*["negative-cycles"] * (self.row == names.NEGATIVE_CYCLES), *FAMILIES)

    @cached_property
    def large_families(self) -> tuple[str, ...]:
        return ()

    @property
    def _takes_amount(self) -> bool:
        """Says whether any amount can be asked for, and not only the maximum flow."""
        has_limit = LIMIT in self.features and self.format_name != "loj102"
        return self.subject.offers.needs_amount or has_limit

    def case(self, index: int) -> tuple[str, Problem]:
        for draw in range(MOST_DRAWS):
            family, nodes, arcs, _ = self.plan(index + draw)
            seed = self.seed, index, draw
            graph = generate(family, FORMATS["loj102"], seed, nodes, arcs, self._drawing_rules)
            if self.admits(problem := self._shaped(graph, family, index, Dice(*seed))):
                return family, problem
        raise Error(f"no case with {self.row} fits in {self.most[0]} vertices")

    def _shaped(self, graph: Problem, family: str, index: int, dice: Dice) -> Problem:
        if self.row == WIDE_ARCS:
            graph = _with_wide_arcs(graph, dice) if index % 2 else _with_wide_path(graph)
        if self.format_name == "loj102":
            return graph
        amount = shapes.max_flow(graph)
        if self.row == LIMIT and index % 4 == 3 and self._may_ask_too_much:
            amount += dice.between(1, SMALL)
        elif self.row == LIMIT:
            amount = dice.between(amount // 2, max(amount - 1, 0))
        elif self._takes_amount and family not in FULL_FAMILIES and self.row != WIDE_ARCS:
            amount = dice.pick([amount, dice.between(min(amount, 1), amount)])
        problem = shapes.sending(graph, amount)
        if self.row != WIDE_ARCS:
            problem = self._with_features(problem, dice)
        return problem if self._takes_amount else shapes.sending(problem, 0)

    @property
    def _may_ask_too_much(self) -> bool:
        return bool({"flow", "infeasible"} & self.subject.offers.uses)

    def _with_features(self, problem: Problem, dice: Dice) -> Problem:
        if SUPPLIES in self.features:
            problem = shapes.with_supplies(problem, dice)
        # Code from a source to a sink may say only whether its amount can pass.
        offers = self.subject.offers
        is_about_amount = self.row == NO_ANSWER and offers.has_terminals and offers.needs_amount
        has_bounds = LOWER_BOUNDS in self.features and not is_about_amount
        if has_bounds:
            problem = shapes.with_lower_bounds(problem, dice, self.rules.bound[0])
        if self.row != NO_ANSWER or not problem.m:
            return problem
        if has_bounds and (offers.has_terminals or dice.one_in(2)):
            free = problem if offers.needs_amount else shapes.with_terminals(problem)
            return shapes.with_too_high_a_bound(free, dice.between(0, problem.m - 1))
        ends = dice.shuffled(range(problem.n)) if SUPPLIES in self.features else range(problem.n)
        return shapes.with_too_much_supply(problem, ends[0], ends[-1])

    def checker(self, problem: Problem) -> Checker:
        if closing := self.subject.offers.closing:
            problem = shapes.closed(problem, closing)
        elif self.format_name != "loj102" and not self._takes_amount:
            problem = shapes.sending(problem, shapes.max_flow(problem))
        return DriverChecker(problem, self.format, self.features)

    def admits(self, problem: Problem) -> bool:
        """A case must have its row's feature, and nothing else that the code does not promise."""
        if problem.n < 2 or not problem.m or not self._has_fair_supplies(problem):
            return False
        is_empty = (lower == upper == 0 for _, _, lower, upper, _ in problem.rows())
        if self.row != names.ZERO_CAPACITIES and any(is_empty):
            return False
        best = self.checker(problem).best
        if self.row == NO_ANSWER:
            return best.status == INFEASIBLE and max(problem.upper) <= SMALL
        if best.status != OPTIMAL:
            return self.row == LIMIT and self._may_ask_too_much
        # A cost of -1 is many people's word for infeasible.
        return best.cost != -1 and self._has_feature(problem, best)

    def _has_fair_supplies(self, problem: Problem) -> bool:
        if problem.terminals:
            return problem.terminals == (0, problem.n - 1)
        if SUPPLIES in self.features:
            return sum(problem.supply) == 0
        amount = problem.supply[0]
        is_asked = amount > 0 if self._takes_amount else amount == 0
        return is_asked and problem.supply == shapes.sending(problem, amount).supply

    def _has_feature(self, problem: Problem, best: Solution) -> bool:
        if self.row in FEATURES:
            return FEATURES[self.row](problem)
        if self.row == WIDE_ARCS:
            is_vast = max(best.value, *problem.supply) > BILLION or abs(best.cost) > MOST_TOTAL
            return max(problem.upper) > BILLION // 2 and not is_vast
        has = {
            SUPPLIES: any(problem.supply[1:-1]),
            NEGATIVE_BOUNDS: min(problem.lower) < 0,
            TOTALS: abs(best.cost) >= 2**31,
        }
        return has.get(self.row, True)

    @property
    def batch(self) -> int:
        return BATCH

    @property
    def _forks(self) -> bool:
        source, offers = self.subject.program.source, self.subject.offers
        is_python = source is not None and template_language(source) is PYTHON
        return is_python and hasattr(os, "fork") and not offers.only_format

    def run(self, indices: Iterable[int]) -> list[tuple[int, Trial]]:
        """In Python, cases share a run and its time limit, up to the first that fails."""
        indices, passed = list(indices), []
        if self._forks:
            checkers = [self.checker(self.case(index)[1]) for index in indices]
            largest = max(checkers, key=lambda each: each.problem.m)
            run = self.subject.run(largest, NEXT_CASE.encode().join(each.text for each in checkers))
            outputs = run.output.split(NEXT_CASE.encode())[: -1 if run.failure else None]
            for index, checker, output in zip(indices, checkers, outputs, strict=False):
                if (verdict := checker.judge(output)).code != AC:
                    break
                passed.append((index, Trial(verdict)))
        return passed + super().run(indices[len(passed) :])

    def holds(self, n: int, m: int) -> bool:
        """Whether its arrays have room for this size: a path, and arcs that point back along it."""
        back = [(v, w, 0, 1, 9) for v in range(n) for w in range(v - 1)]
        rows = [*((v, v + 1, 0, 1, 1) for v in range(n - 1)), *back][: max(m, n - 1)]
        return self.trial(self.at_most(Problem.from_rows([0] * n, rows)), "").verdict.code == AC

    def at_most(self, graph: Problem) -> Problem:
        """Gives the case that asks for the graph's maximum flow."""
        if self.format_name == "loj102":
            return shapes.with_terminals(graph)
        return shapes.sending(graph, shapes.max_flow(graph))


def _with_wide_arcs(problem: Problem, dice: Dice) -> Problem:
    """Contestants write 10^9 for no bound, where the flow itself stays small."""
    arcs = zip(problem.tail, problem.upper, strict=True)
    problem.upper = column(BILLION if tail and dice.one_in(2) else x for tail, x in arcs)
    return problem


def _with_wide_path(problem: Problem) -> Problem:
    """Exactly 10^9 units pass, nearly all on one cheap arc, so that the total fits 32 bits."""
    sink = problem.n - 1
    rows = [row for row in problem.rows() if {*row[:2]} != {0, sink}]
    rest = shapes.max_flow(Problem.from_rows(problem.supply, rows))
    return Problem.from_rows(problem.supply, [*rows, (0, sink, 0, BILLION - rest, 1)], (0, sink))
