"""The second stage of a case: a family's shape gets a load, which takes a quantity to its limit.

The two share only the source and the sink, so no flow can avoid the load. The shape gets the
vertices and arcs that the load leaves, and the load gets the flow and the cost that it leaves.
"""

from __future__ import annotations

from bisect import bisect_left
from dataclasses import replace
from fractions import Fraction
from math import isqrt

from mcmf_cli import solvers
from mcmf_cli.cases.convert import convert
from mcmf_cli.cases.draft import Dice
from mcmf_cli.cases.features import LONGEST_PATH, is_valid, longest_path, terminals_of
from mcmf_cli.cases.generate import generate
from mcmf_cli.cases.loads import LOADS, SINK, SOURCE, Room
from mcmf_cli.formats import FORMATS
from mcmf_cli.formats.base import AMOUNT, B_FLOW, MATRIX, Format
from mcmf_cli.formats.rules import PARALLEL_ARCS, Range, Rules, clip
from mcmf_cli.model import INFEASIBLE, Problem, column_of_any_size

NO_LIMIT = 2**256
ANY_SIZE = (NO_LIMIT, NO_LIMIT)
SHAPE_NUMBERS = 1000  # the most that a shape has, so that nearly all is left for the load
FEWEST_VERTICES = 3  # of any load or shape
FACTORS = [3**power for power in range(39)]  # odd, so that a `double` cannot hold the products


def quantities_of(format: Format, rules: Rules) -> list[str]:
    """Gives those that can be stretched under these rules."""
    names = ["total", "negative-total"] if format.kind == MATRIX else LOADS
    lacks = {
        "negative-total": not rules.has_negative_costs,
        "parallel-arcs": PARALLEL_ARCS in rules.banned,
    }
    has_room = rules.vertices[1] >= FEWEST_VERTICES and rules.arcs[1] >= 2
    return [name for name in names if has_room and not lacks.get(name)]


def stretched(
    family: str,
    quantity: str,
    format: Format,
    rules: Rules,
    seed: object,
    n: int | None = None,
    m: int | None = None,
    shape_size: Range = ANY_SIZE,
    load_size: Range = ANY_SIZE,
) -> Problem | None:
    """Gives a case of n vertices and at most m arcs, or None where the rules leave no way.

    The other sizes bound the vertices and arcs of each part. A small load may get a shape whose
    numbers are large too.
    """
    rules = rules.of_size(n, m)
    if quantity not in quantities_of(format, rules):
        return None
    if format.kind == MATRIX:
        size = n or min(isqrt(rules.arcs[1]), load_size[0])
        return generate("random", format, seed, size, None, _near_one_end(rules, quantity))
    dice, room = Dice("stretch", seed), _room(format, rules.at_most(*load_size))
    choices = [LOADS[quantity](room, dice)]
    neck = int(format.kind != B_FLOW)  # the arc that feeds the shape, whose sink is the load's
    shape_n = min(shape_size[0], rules.vertices[1] - choices[0].n + neck)
    shape_m = min(shape_size[1], rules.arcs[1] - choices[0].m - neck)
    if shape_n >= FEWEST_VERTICES and shape_m > 0:
        own = replace(rules, vertices=(0, shape_n), supply=(0, (rules.supply[1] + 1) // 2))
        modest = replace(own.up_to(SHAPE_NUMBERS), total=rules.total and rules.total // 2)
        shape = generate(family, format, seed, shape_n, shape_m, modest)
        if load_size != ANY_SIZE and dice.one_in(2):
            shape = _multiplied(shape, own, dice)
        choices.insert(0, loaded(shape, quantity, room, dice))
    for problem in choices:
        problem.supply.extend([0] * (rules.vertices[0] - problem.n))
        if is_valid(written := convert(problem, format), rules):
            return written
    return None


def _near_one_end(rules: Rules, quantity: str) -> Rules:
    """A matrix takes no load. Its total is at the limit when all its costs are."""
    end = rules.cost[1] if quantity == "total" else rules.cost[0]
    least, most = (clip(end + each, rules.cost) for each in (-SHAPE_NUMBERS, SHAPE_NUMBERS))
    return replace(rules, cost=(least, most))


def _room(format: Format, rules: Rules) -> Room:
    flow = rules.supply[1] if format.kind == AMOUNT else rules.total or NO_LIMIT
    path = LONGEST_PATH if rules.total else NO_LIMIT
    return Room(rules, flow, path, rules.total or NO_LIMIT, format.kind == B_FLOW)


def loaded(shape: Problem, quantity: str, room: Room, dice: Dice) -> Problem:
    """Gives the load beside the shape. The load's arcs come last."""
    best = solvers.solve(shape, canonical=False)
    sent = max(best.value, shape.supply[0], 1)
    path = room.path - longest_path(shape) if room.rules.total else room.path
    left = room._replace(flow=room.flow - sent, path=path, total=max(room.total - best.cost, 0))
    load = LOADS[quantity](left, dice)
    number = list(range(load.n, load.n + shape.n))
    if room.is_b_flow:
        load = convert(load, FORMATS["yosupo"])
        if best.status == INFEASIBLE:  # so the answer would not depend on the load
            return load
        supply, rows = [*load.supply, *shape.supply], []
    else:
        source, sink = terminals_of(shape)
        number.insert(sink, SINK)
        neck = clip(sent, room.rules.bound), clip(0, room.rules.cost)
        supply, rows = [0] * (load.n + shape.n - 1), [(SOURCE, number[source], 0, *neck)]
    rows += [(number[row[0]], number[row[1]], *row[2:]) for row in shape.rows()]
    return Problem.from_rows(supply, [*rows, *load.rows()], load.terminals)


def scaled(problem: Problem, flow: Fraction | int = 1, cost: Fraction | int = 1) -> Problem:
    """Multiplies its bounds and supplies by one factor, and its costs by another."""
    parts = (problem.supply, flow), (problem.lower, flow), (problem.upper, flow)
    supply, *numbers = (
        column_of_any_size([int(factor * number) for number in part])
        for part, factor in (*parts, (problem.cost, cost))
    )
    return Problem(supply, (problem.tail, problem.head, *numbers), problem.terminals)


def _multiplied(shape: Problem, rules: Rules, dice: Dice) -> Problem:
    """Makes its capacities, its costs or both about as large as the rules allow."""
    flow_power, cost_power = dice.pick([(1, 0), (0, 1), (1, 1)])

    def times(factor: int) -> Problem:
        return scaled(shape, factor**flow_power, factor**cost_power)

    too_large = bisect_left(FACTORS, True, 1, key=lambda each: not is_valid(times(each), rules))
    return times(FACTORS[too_large - 1])
