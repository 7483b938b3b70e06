"""The third stage of a case: the same problem, written another way. Its answer stays."""

from __future__ import annotations

from mcmf_cli.cases.draft import Dice
from mcmf_cli.cases.features import LONGEST_PATH, longest_path
from mcmf_cli.formats.base import B_FLOW, MATRIX, Format
from mcmf_cli.formats.rules import Rules
from mcmf_cli.model import Problem, column, zeros

MOST_IDLE = 8  # vertices


def disguised(problem: Problem, format: Format, rules: Rules, seed: object) -> Problem:
    if format.kind == MATRIX:  # its cells are drawn alike, in whatever order they stand
        return problem
    dice = Dice("disguise", seed)
    moves_ends = format.kind == B_FLOW or format.names_terminals
    rows = list(problem.rows())
    rows = dice.pick([rows[::-1], dice.shuffled(rows)])
    reordered = Problem.from_rows(problem.supply, rows, problem.terminals)
    room = max(0, min(MOST_IDLE, rules.vertices[1] - problem.n))
    result = renumbered(reordered, problem.n + dice.pick([0, room]), moves_ends, dice)
    if dice.one_in(2):
        _shift_costs(result, rules, dice)
    if rules.total and longest_path(result) > LONGEST_PATH:
        return renumbered(reordered, problem.n, moves_ends, dice)
    return result


def renumbered(problem: Problem, n: int, moves_ends: bool, dice: Dice) -> Problem:
    """Spreads the vertices over n numbers. The first and the last stay so, unless `moves_ends`."""
    if moves_ends:
        number = dice.shuffled(range(n))
    else:
        number = [0, *dice.shuffled(range(1, n - 1))[: problem.n - 2], n - 1]
    supply = zeros(n)
    for v, amount in enumerate(problem.supply):
        supply[number[v]] = amount
    ends = (column(number[v] for v in each) for each in (problem.tail, problem.head))
    terminals = problem.terminals and (number[problem.terminals[0]], number[problem.terminals[1]])
    return Problem(supply, (*ends, *problem.columns()[2:]), terminals)


def _shift_costs(problem: Problem, rules: Rules, dice: Dice) -> None:
    """Adds a potential to the costs into a vertex, and takes it from the costs out of it.

    Only a vertex that passes on all that it gets has one, so every flow costs what it did.
    """
    least, most = rules.cost if rules.has_negative_costs else (max(rules.cost[0], 0), rules.cost[1])
    cost = problem.cost = problem.cost[:]
    largest = max(map(abs, cost), default=0)
    entering: list[list[int]] = [[] for _ in range(problem.n)]
    leaving: list[list[int]] = [[] for _ in range(problem.n)]
    for arc, (tail, head, *_) in enumerate(problem.rows()):
        leaving[tail].append(arc)
        entering[head].append(arc)
    for v in range(problem.n):
        if problem.supply[v] or v in (problem.terminals or ()):
            continue
        lows = [least - cost[arc] for arc in entering[v]] + [cost[arc] - most for arc in leaving[v]]
        tops = [most - cost[arc] for arc in entering[v]] + [cost[arc] - least for arc in leaving[v]]
        potential = dice.between(max([-largest, *lows]), min([largest, *tops]))
        for arc in entering[v]:
            cost[arc] += potential
        for arc in leaving[v]:
            cost[arc] -= potential
