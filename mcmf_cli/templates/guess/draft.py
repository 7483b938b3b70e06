"""Where no guess holds: the nearest to one, for the user to complete."""

from __future__ import annotations

from mcmf_cli.templates import habits
from mcmf_cli.templates.guess import completed
from mcmf_cli.templates.guess.arguments import ways_to_call
from mcmf_cli.templates.guess.calls import adders
from mcmf_cli.templates.guess.parts import Calls, Guess, Step
from mcmf_cli.templates.habits import CAPACITY, COST, FROM, GRAPH, SINK, SOURCE, TO
from mcmf_cli.templates.parse.outline import OTHER, Class, Code, Function, Outline, Variable


def draft_of(outline: Outline, guesses: list[Guess]) -> tuple[Guess, str]:
    """Gives a draft, with a sentence on what was found and what was not."""
    add, reverse_cost = _adder(outline)
    solve = _solver(outline, add)
    if guesses:
        _, add, _, solve, _ = guesses[0].calls
    adds = f"`{add.function.name}` adds an arc" if add else "found nothing that adds an arc"
    solves = f"`{solve.function.name}` may solve" if solve else "found nothing that solves"
    if guesses:
        return guesses[0], f"{adds}; {solves}"
    found = add or solve
    owner = found.function.owner if found else None
    graph = [x for x in found.function.parameters[:1] if x.kind == OTHER] if found else []
    add = add or _blank("add_edge", owner, graph, FROM, TO, CAPACITY, COST)
    solve = solve or _blank("solve", owner, graph, SOURCE, SINK)
    calls = Calls(owner, add, reverse_cost, solve, None)
    return min(completed(outline, calls), key=lambda each: each.doubt), f"{adds}; {solves}"


def _adder(outline: Outline) -> tuple[Step | None, str | None]:
    found = [each for owner in (*outline.classes, None) for each in adders(outline, owner)]
    return min(found, key=lambda each: each[0].doubt) if found else (None, None)


def _solver(outline: Outline, add: Step | None) -> Step | None:
    """Chooses the solver by its name alone."""
    for pattern in (habits.SOLVES, habits.MAY_SOLVE):
        for function in outline.functions:
            is_other = function.public and not (add and function is add.function)
            if is_other and habits.matches(pattern, function.name) and ways_to_call(function):
                return ways_to_call(function)[0]
    return None


def _blank(name: str, owner: Class | None, graph: list[Variable], *roles: str) -> Step:
    function = Function(name, [*graph, *map(Variable, roles)], Code(), owner=owner)
    return Step(function, (GRAPH,) * len(graph) + roles)
