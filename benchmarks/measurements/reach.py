"""How near the cases of a default `mcmf stress` come to each limit of each judge.

It measures the cases and their answers, and shares no code with what stretches them.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter

from mcmf_cli import solvers
from mcmf_cli.cases.features import LONGEST_PATH
from mcmf_cli.formats import FORMATS
from mcmf_cli.formats.base import AMOUNT, B_FLOW, MATRIX
from mcmf_cli.formats.rules import RULES
from mcmf_cli.model import OPTIMAL, Problem
from mcmf_cli.trials.judge_cases import JudgeCases
from mcmf_cli.trials.subjects import UsersProgram

SEEDS = (1, 2, 3)
FEW = 10  # vertices for each arc, in a case that has almost no arcs

Arc = tuple[int, int, int, int, int]  # tail, head, flow, upper, cost


def limits(name: str) -> dict[str, int]:
    """Gives the most that the judge's rules allow, for each quantity that it has."""
    rules, kind = RULES[name], FORMATS[name].kind
    n, m, capacity, (least, most) = rules.vertices[1], rules.arcs[1], rules.bound[1], rules.cost
    if kind == MATRIX:
        totals = {"Total": n // 2 * most, "Negative total": n // 2 * -least}
        return {"Vertices": n, "Arcs": m, "Cost": most, **totals}
    any_flow = rules.supply[1] if kind == AMOUNT else rules.total or m * capacity
    carried = min(m * capacity, any_flow * (n - 1))  # summed over the arcs
    path = min((n - 1) * most, LONGEST_PATH if rules.total else n * most)
    found = {
        "Vertices": n,
        "Arcs": m,
        "Vertices, with almost no arcs": n,
        "Arcs into one vertex": m,
        "Arcs out of one vertex": m,
        "Arcs between one pair": m,
        "Capacity": capacity,
        "Cost": min(most, path),
        "Flow": n // 2 * rules.supply[1] if kind == B_FLOW else min(any_flow, m * capacity),
        "Excess at one vertex": min(any_flow, m // 2 * capacity),
        "Total": rules.total or carried * most,
        "Negative total": carried * -least,
        "Cost of a path": path,
        "Length of a path": n - 1,
        "Potential": path,
    }
    return {quantity: limit for quantity, limit in found.items() if limit > 0}


def longest_path(used: list[Arc]) -> tuple[int, int]:
    """Gives the most cost and the most arcs of a path that the flow uses, if it has no cycle."""
    entering = defaultdict(list)
    for tail, head, _, _, cost in used:
        entering[head].append((tail, cost))
    tails = {v: [tail for tail, _ in arcs] for v, arcs in entering.items()}
    costs, lengths = {}, {}
    try:
        for v in TopologicalSorter(tails).static_order():
            costs[v] = max([0, *(costs[tail] + cost for tail, cost in entering[v])])
            lengths[v] = max([0, *(lengths[tail] + 1 for tail, _ in entering[v])])
    except CycleError:
        return 0, 0
    return max(costs.values(), default=0), max(lengths.values(), default=0)


def quantities(problem: Problem) -> dict[str, int]:
    """An arc, a vertex or a pair counts only if the optimal flow uses it."""
    best = solvers.solve(problem)
    if best.status != OPTIMAL:
        return {}
    arcs = zip(problem.tail, problem.head, best.flows, problem.upper, problem.cost, strict=True)
    used = [arc for arc in arcs if arc[2] > 0 and arc[0] != arc[1]]
    if not used:
        return {}
    into, out = Counter(problem.head), Counter(problem.tail)
    between = Counter(zip(problem.tail, problem.head, strict=True))
    passing: Counter[int] = Counter()
    for tail, _, flow, _, _ in used:
        is_source = problem.supply[tail] or tail in (problem.terminals or ())
        passing[tail] += 0 if is_source else flow
    path_cost, path_length = longest_path(used)
    return {
        "Vertices": problem.n,
        "Arcs": problem.m,
        "Vertices, with almost no arcs": problem.n if FEW * problem.m <= problem.n else 0,
        "Arcs into one vertex": max(into[arc[1]] for arc in used),
        "Arcs out of one vertex": max(out[arc[0]] for arc in used),
        "Arcs between one pair": max(between[arc[:2]] for arc in used),
        "Capacity": max(arc[3] for arc in used),
        "Cost": max(arc[4] for arc in used),
        "Flow": best.value or sum(supply for supply in problem.supply if supply > 0),
        "Excess at one vertex": max(passing.values()),
        "Total": best.cost,
        "Negative total": -best.cost,
        "Cost of a path": path_cost,
        "Length of a path": path_length,
        "Potential": -min(best.potentials),
    }


def reach(name: str, seed: int) -> dict[str, Fraction]:
    """Gives the largest share of each limit that a case of one default run has."""
    cases = JudgeCases(name, seed)
    found = [quantities(cases.case(index).problem) for index in range(UsersProgram.default_cases)]
    return {
        quantity: Fraction(max(each.get(quantity, 0) for each in found), limit)
        for quantity, limit in limits(name).items()
    }


def column(name: str) -> dict[str, str]:
    """Gives the least share over the seeds, rounded down."""
    runs = [reach(name, seed) for seed in SEEDS]
    hundredths = {each: int(100 * min(run[each] for run in runs)) for each in runs[0]}
    return {each: f"{share // 100}.{share % 100:02}" for each, share in hundredths.items()}


def main() -> None:
    columns = {name: column(name) for name in RULES}
    print(f"| | {' | '.join(f'`{name}`' for name in columns)} |")
    print(f"|---|{'---:|' * len(columns)}")
    for quantity in columns["yosupo"]:
        print(f"| {quantity} | {' | '.join(x.get(quantity, '-') for x in columns.values())} |")


if __name__ == "__main__":
    main()
