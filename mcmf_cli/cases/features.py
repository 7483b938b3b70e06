"""What a problem has that a judge may forbid or a program may trip over."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from heapq import nlargest
from operator import eq

from mcmf_cli import solvers
from mcmf_cli.formats import rules as names
from mcmf_cli.formats.rules import Range, Rules
from mcmf_cli.model import INFEASIBLE, Problem, Solution, column, zeros

# Where totals must fit 32 bits, paths stay below the usual "infinity" of 10^9 or 0x3f3f3f3f.
LONGEST_PATH = 10**9 - 1


def _links(problem: Problem) -> list[tuple[int, int]]:
    return [(tail, head) for tail, head, *_ in problem.rows() if tail != head]


def _has_parallel_arcs(problem: Problem) -> bool:
    return len(set(zip(problem.tail, problem.head, strict=True))) < problem.m


def _has_opposite_arcs(problem: Problem) -> bool:
    links = set(_links(problem))
    return any((head, tail) in links for tail, head in links)


def _has_negative_costs(problem: Problem) -> bool:
    return min(problem.cost, default=0) < 0


def _has_negative_cycles(problem: Problem) -> bool:
    """Says so whatever the bounds of the cycle's arcs are."""
    unit = problem.tail, problem.head, zeros(problem.m), column([1] * problem.m), problem.cost
    return _has_negative_costs(problem) and solvers.solve(Problem(zeros(problem.n), unit)).cost < 0


def _has_backward_terminals(problem: Problem) -> bool:
    source, sink = problem.terminals or (-1, -1)
    return source in problem.head or sink in problem.tail


# What `--without` takes.
OPTIONAL: dict[str, Callable[[Problem], bool]] = {
    names.SELF_LOOPS: lambda problem: any(map(eq, problem.tail, problem.head)),
    names.PARALLEL_ARCS: _has_parallel_arcs,
    names.OPPOSITE_ARCS: _has_opposite_arcs,
    names.NEGATIVE_COSTS: _has_negative_costs,
    names.NEGATIVE_CYCLES: _has_negative_cycles,
    names.ZERO_CAPACITIES: lambda problem: any(map(eq, problem.lower, problem.upper)),
    names.LOWER_BOUNDS: lambda problem: any(problem.lower),
}
FEATURES = {**OPTIONAL, names.BACKWARD_TERMINALS: _has_backward_terminals}


def in_words(feature: str, problem: Problem | None = None) -> str:
    """In a `problem` that has one, an arc with equal bounds other than 0 is called fixed."""
    rows = problem.rows() if problem and feature == names.ZERO_CAPACITIES else ()
    if any(0 != lower == upper for _, _, lower, upper, _ in rows):
        return "fixed arcs"
    return feature if feature == names.SELF_LOOPS else feature.replace("-", " ")


def features_in(problem: Problem) -> list[str]:
    """Gives those of its features that `--without` takes."""
    return [feature for feature, is_in in OPTIONAL.items() if is_in(problem)]


def banned_in(problem: Problem, rules: Rules) -> list[str]:
    return [feature for feature in rules.banned if FEATURES[feature](problem)]


def is_valid(problem: Problem, rules: Rules) -> bool:
    """Says whether the judge could have this input."""
    if not rules.admit(problem) or banned_in(problem, rules):
        return False
    if rules.total is None:
        return True
    fits = max(solvers.solve(problem).cost, source_capacity(problem)) <= rules.total
    return fits and longest_path(problem) <= LONGEST_PATH


def rules_around(problem: Problem, judges: Rules) -> Rules:
    """Gives rules that are safe where all that we know of a problem's limits is one valid case.

    They allow no feature, no zero and no sign that this case lacks, and no larger number.
    """

    def towards_zero(*columns: Sequence[int]) -> Range:
        numbers = [number for each in columns for number in each] or [1]
        return min(*numbers, 1), max(*numbers, -1)

    bound = towards_zero(problem.upper, [each for each in problem.lower if each])
    supply = towards_zero([max(map(abs, problem.supply), default=0)])
    sizes = (min(judges.vertices[0], problem.n), problem.n), (min(problem.m, 1), problem.m)
    absent = tuple(feature for feature, is_in in FEATURES.items() if not is_in(problem))
    total = judges.total if is_valid(problem, judges) else None
    return Rules(*sizes, bound, towards_zero(problem.cost), supply, absent, total)


def terminals_of(problem: Problem) -> tuple[int, int]:
    """Gives the source and the sink of a maximum flow, or of an amount that is to be sent."""
    supply = problem.supply
    if min(supply) < 0 < max(supply):
        return supply.index(max(supply)), supply.index(min(supply))
    return problem.terminals or (0, problem.n - 1)


def source_capacity(problem: Problem) -> int:
    source = terminals_of(problem)[0]
    return sum(upper for tail, _, _, upper, _ in problem.rows() if tail == source)


def longest_path(problem: Problem) -> int:
    """Gives more than any simple path costs."""
    return sum(nlargest(problem.n, problem.cost))


def traits(problem: Problem, best: Solution) -> list[str]:
    """Gives what stands out in a problem and its answer, each as a clause."""
    found = [in_words(feature, problem) for feature in features_in(problem)]
    clauses = [f"it has {', '.join(found)}"] if found else []
    if best.status == INFEASIBLE:
        clauses.append(
            "the supplies do not sum to 0" if sum(problem.supply) else "it is infeasible"
        )
    for what, value in (("flow", best.value), ("total", best.cost)):
        if bits := next((bits for bits in (63, 53, 31) if abs(value) >= 2**bits), None):
            clauses.append(f"the {what} is past 2^{bits}")
    return clauses
