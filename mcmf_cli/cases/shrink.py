"""Shrinks a failing case: tries smaller problems, and keeps each that still fails."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import product
from math import isqrt
from time import perf_counter

from mcmf_cli import formats, solvers
from mcmf_cli.cases.features import banned_in, is_valid
from mcmf_cli.errors import InputError
from mcmf_cli.formats.base import MATRIX, Format
from mcmf_cli.formats.rules import RULES, Rules, clip
from mcmf_cli.model import Problem

TAIL, HEAD, LOWER, UPPER, COST = range(5)
FEW = 24  # arcs; moves that cost an attempt for each pair or each number wait until then

Rows = list[list[int]]


def weight(problem: Problem) -> tuple[int, ...]:
    """Every accepted step lowers this, so shrinking ends."""
    numbers = [*problem.supply, *problem.lower, *problem.upper, *problem.cost]
    return problem.m, problem.n, sum(map(abs, numbers))


def toward_zero(value: int) -> Iterator[int]:
    """Gives smaller values of the same sign, boldest first."""
    size, sign = abs(value), -1 if value < 0 else 1
    rounded = int(str(size)[0]) * 10 ** (len(str(size)) - 1)
    for smaller in dict.fromkeys([0, 1, size // 1000, size // 10, rounded, size // 2]):
        if smaller < size:
            yield sign * smaller
    if 2 < size < 10:
        yield sign * (size - 1)


def made_odd(value: int) -> int:
    """A judge's limits are round numbers, whose products a `double` holds exactly."""
    return value if value % 2 or not value else value - 1 if value > 0 else value + 1


def chunks(count: Callable[[], int], smallest: int, remove: Callable[[range], bool]) -> None:
    """Tries to remove ever shorter stretches of `count()` things, as delta debugging does."""
    length = count()
    while length >= smallest:
        start = 0
        while start < count():
            if not remove(range(start, min(start + length, count()))):
                start += length
        length = min(length // 2, count())


class Shrinker:
    def __init__(
        self,
        problem: Problem,
        format: Format,
        fails: Callable[[Problem], bool],
        seconds: float,
        rules: Rules | None = None,
    ) -> None:
        self.best = problem
        self.format = format
        self.rules = rules or RULES[format.name]
        self.valid = is_valid(problem, self.rules)  # not at first, if a larger size was asked for
        self.fails = fails
        self.deadline = perf_counter() + seconds
        self.tried: set[int] = set()
        self.out_of_time = False

    def shrink(self) -> Problem:
        """Tries bold moves first, and starts over after a success. Numbers come last, because an
        overflow needs more arcs once its numbers are smaller."""
        moves = [
            self.shrink_structure,
            self.one_heavy_arc,
            self.repeat_one_arc,
            self.drop_single_arcs,
            self.trade_an_arc_for_values,
        ]
        if self.format.kind == MATRIX:
            moves = [lambda: chunks(lambda: self.best.n // 2, 1, self.drop_from_matrix)]
        moves += [self.shrink_all_values, self.shrink_each_value]
        try:
            while any(map(self.helps, moves)):
                pass
        except TimeoutError:
            self.out_of_time = True
        return self.best

    def helps(self, move: Callable[[], None]) -> bool:
        before = self.best
        move()
        return self.best is not before

    def rows(self) -> Rows:
        return [list(row) for row in self.best.rows()]

    def attempt(
        self, supply: Sequence[int], rows: Rows, terminals: tuple[int, int] | None = None
    ) -> bool:
        """Adopt this problem if, as written and read back, it is lighter, valid and failing."""
        if perf_counter() > self.deadline:
            raise TimeoutError
        draft = Problem.from_rows(supply, rows, terminals or self.best.terminals)
        text = b"".join(self.format.write_problem(draft))
        if hash(text) in self.tried:
            return False
        self.tried.add(hash(text))
        try:
            problem = formats.read(text, self.format.name)[0]
        except InputError:
            return False
        if weight(problem) >= weight(self.best):
            return False
        valid = is_valid(problem, self.rules)
        if not valid and (self.valid or banned_in(problem, self.rules)):
            return False
        if not self.fails(problem):
            return False
        self.best, self.valid = problem, valid
        return True

    def shrink_structure(self) -> None:
        chunks(lambda: self.best.m, max(1, self.best.m // 16), self.drop_arcs)
        self.drop_unused_vertices()
        chunks(lambda: self.best.n, max(1, self.best.n // 16), self.merge_vertices)
        if self.best.m <= FEW:
            for arc in reversed(range(self.best.m)):
                self.contract(arc)
            while any(self.merge({v: w}) for v in range(self.best.n) for w in range(v)):
                pass

    def drop_arcs(self, arcs: range) -> bool:
        """First moves their flow into the supplies, which keeps the rest feasible."""
        rows, supply = self.rows(), list(self.best.supply)
        flows = solvers.solve(self.best).flows or [
            clip(0, (row[LOWER], row[UPPER])) for row in rows
        ]
        for arc in arcs:
            supply[rows[arc][TAIL]] -= flows[arc]
            supply[rows[arc][HEAD]] += flows[arc]
        del rows[arcs.start : arcs.stop]
        return self.attempt(supply, rows) or self.attempt(self.best.supply, rows)

    def merge(self, into: dict[int, int], without: int | None = None) -> bool:
        """Merge vertices into others, renumber, and leave out an arc."""
        kept = [v for v in range(self.best.n) if v not in into]
        number = {v: index for index, v in enumerate(kept)}
        number.update({v: number[w] for v, w in into.items()})
        supply = [0] * len(kept)
        for v, amount in enumerate(self.best.supply):
            supply[number[v]] += amount
        rows = [
            [number[tail], number[head], *rest]
            for arc, (tail, head, *rest) in enumerate(self.rows())
            if arc != without and (number[tail] != number[head] or self.rules.loops)
        ]
        ends = self.best.terminals
        return self.attempt(supply, rows, ends and (number[ends[0]], number[ends[1]]))

    def drop_from_matrix(self, lines: range) -> bool:
        """Drops these rows, with the same columns or with the columns assigned to them."""
        size, flows = self.best.n // 2, solvers.solve(self.best).flows or []
        assigned = {flows.index(1, row * size) % size for row in lines}
        for columns in (assigned, lines):
            rows = [
                row
                for row in self.rows()
                if row[TAIL] not in lines and row[HEAD] - size not in columns
            ]
            if self.attempt([0] * (2 * (size - len(lines))), rows):
                return True
        return False

    def merge_vertices(self, vertices: range) -> bool:
        target = vertices.start - 1 if vertices.start else vertices[-1]
        return self.merge({v: target for v in vertices if v != target})

    def drop_unused_vertices(self) -> None:
        used = {*self.best.tail, *self.best.head, *(self.best.terminals or ())}
        unused = {v for v, b in enumerate(self.best.supply) if not b and v not in used}
        if target := [v for v in range(self.best.n) if v not in unused][:1]:
            self.merge(dict.fromkeys(unused, target[0]))

    def contract(self, arc: int) -> None:
        if arc < self.best.m and self.best.tail[arc] != self.best.head[arc]:
            one, other = self.best.tail[arc], self.best.head[arc]
            if not self.merge({one: other}, arc):
                self.merge({other: one}, arc)

    def shrink_all_values(self) -> None:
        """Change a whole kind of number at once."""
        for fields in ((COST,), (LOWER, UPPER), (LOWER,), (UPPER,)):
            for divisor in (2**64, 10**6, 1000, 10, 2):
                while self.divide(fields, divisor):
                    pass
        self.attempt([0] * self.best.n, self.rows())

    def divide(self, fields: tuple[int, ...], divisor: int) -> bool:
        def less(value: int) -> int:
            return abs(value) // divisor * (-1 if value < 0 else 1)

        rows, supply = self.rows(), list(self.best.supply)
        for row in rows:
            for field in fields:
                row[field] = less(row[field])
        if len(fields) == 2 and supply:
            supply = [less(amount) for amount in supply]
            supply[-1] += less(sum(self.best.supply)) - sum(supply)
        return self.attempt(supply, rows)

    def drop_single_arcs(self) -> None:
        """Where all arcs are alike, as for an array that is too small, this costs one run."""
        chunks(lambda: self.best.m, 1, self.drop_arcs)

    def enlarged(self, row: list[int], fields: tuple[int, ...], odd: bool = False) -> list[int]:
        """Gives the arc with these of its numbers as far from 0 as the judge allows."""
        row = row[:]
        for field in fields:
            value = clip(row[field] * 2**64, self.rules.cost if field == COST else self.rules.bound)
            row[field] = made_odd(value) if odd else value
        return row

    def one_heavy_arc(self) -> None:
        """One full arc whose numbers are large and odd shows a total that is rounded or cut."""
        if self.best.m <= 1:
            return
        most = isqrt(self.rules.total) if self.rules.total else 2**64
        rules = self.rules.up_to(most)
        amount = made_odd(min(rules.bound[1], rules.supply[1] or most))
        supply, ends = ([0, 0], (0, 1)) if self.best.terminals else ([amount, -amount], None)
        for cost in reversed(rules.cost):
            if self.attempt(supply, [[0, 1, 0, amount, made_odd(cost)]], ends):
                return

    def repeat_one_arc(self) -> None:
        """Many different arcs may give way to fewer copies of one, with large numbers."""
        if self.best.m <= 2:
            return
        for row in self.rows()[:FEW]:
            for copy in (self.enlarged(row, (LOWER, UPPER, COST)), row):
                if self.attempt(self.best.supply, [copy] * (self.best.m - 1)):
                    return

    def trade_an_arc_for_values(self) -> None:
        if not 1 < self.best.m <= FEW:
            return
        for odd, fields in product((False, True), ((COST,), (LOWER, UPPER, COST))):
            rows = [self.enlarged(row, fields, odd) for row in self.rows()]
            for arc in range(len(rows)):
                if self.attempt(self.best.supply, rows[:arc] + rows[arc + 1 :]):
                    return

    def shrink_each_value(self) -> None:
        for arc in range(self.best.m):
            for field in (COST, LOWER, UPPER):
                while any(
                    self.set_value(arc, field, value)
                    for value in toward_zero(self.best.columns()[field][arc])
                ):
                    pass
        for v in range(self.best.n):
            supply = self.best.supply
            opposites = [w for w, b in enumerate(supply) if b * supply[v] < 0] if supply[v] else []
            for w in (v, *opposites):
                while any(
                    self.set_supply(v, value, w) for value in toward_zero(self.best.supply[v])
                ):
                    pass

    def set_value(self, arc: int, field: int, value: int) -> bool:
        """Tries the value alone. A bound also moves with the other bound, and with the supplies."""
        rows, supply = self.rows(), list(self.best.supply)
        change = value - rows[arc][field]
        rows[arc][field] = value
        if self.attempt(supply, rows):
            return True
        if field == COST:
            return False
        rows[arc][LOWER + UPPER - field] += change
        supply[rows[arc][TAIL]] += change
        supply[rows[arc][HEAD]] -= change
        return self.attempt(supply, rows)

    def set_supply(self, v: int, value: int, other: int) -> bool:
        """The other vertex, unless it is v itself, makes up the difference."""
        supply = list(self.best.supply)
        supply[other] += supply[v] - value
        supply[v] = value
        return self.attempt(supply, self.rows())
