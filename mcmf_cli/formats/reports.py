"""An answer in a form of our own, for a problem of any format: JSON, or paths.

Vertices and arcs are numbered from the format's first vertex number, unless vertices have names.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from mcmf_cli.errors import as_word
from mcmf_cli.formats.base import line_of, lines_of
from mcmf_cli.model import OPTIMAL, Problem, Solution

Piece = tuple[int, int, Sequence[int], Sequence[int]]  # amount, cost, arcs, vertices
NULL = "null"


def headline(problem: Problem, solution: Solution) -> str:
    if solution.status != OPTIMAL:
        return solution.status
    flow = f"flow {solution.value}, " if problem.terminals else ""
    return f"{flow}cost {problem.cost_text(solution.cost)}"


def write_paths(
    problem: Problem, solution: Solution, first: int, pieces: Iterable[Piece]
) -> Iterator[bytes]:
    yield line_of(headline(problem, solution))
    for kind, amount, cost, arcs, vertices in _labelled(problem, pieces, first):
        words = map(as_word, vertices) if problem.names else vertices
        yield line_of(kind, "amount", amount, "cost", cost, "vertices", *words, "arcs", *arcs)


def _own_size(problem: Problem) -> tuple[int, int]:
    """Gives the vertices and arcs that the input has: no report shows the helpers."""
    n, m = problem.n - problem.helpers, problem.m
    while m and max(problem.tail[m - 1], problem.head[m - 1]) >= n:
        m -= 1
    return n, m


def _labelled(
    problem: Problem, pieces: Iterable[Piece], first: int
) -> Iterator[tuple[str, int, str, list[int], list[str | int]]]:
    n, m = _own_size(problem)
    for amount, cost, arcs, vertices in pieces:
        kind = "cycle" if vertices[0] == vertices[-1] else "path"
        labels = [problem.vertex_label(v, first) for v in vertices if v < n]
        if own_arcs := [a + first for a in arcs if a < m]:
            yield kind, amount, problem.cost_text(cost), own_arcs, labels


def write_json(
    problem: Problem, solution: Solution, first: int, paths: bool, pieces: Iterable[Piece] | None
) -> list[bytes]:
    """Every key is always there, but for `paths` and the `vertices` that have names."""
    n, m = _own_size(problem)
    optimal = solution.status == OPTIMAL
    value, cut = solution.value_and_cut(problem)
    flows, potentials = solution.flows, solution.potentials
    labels = None if cut is None else [problem.vertex_label(v, first) for v in cut if v < n]
    fields = {
        "status": _json(solution.status),
        "max_flow": _json(value),
        "cost": problem.cost_text(solution.cost) if optimal else NULL,
        "flows": _integers(flows[:m]) if optimal and flows is not None else NULL,
        "potentials": NULL if potentials is None else _costs(problem, potentials[:n]),
        "cut": _json(labels),
    }
    if problem.names:
        fields["vertices"] = _json(problem.names[:n])
    if paths:
        listed = (_path(*each) for each in _labelled(problem, pieces or (), first))
        fields["paths"] = NULL if pieces is None else _array(listed)
    return [line_of(_object(fields))]


def _path(kind: str, amount: int, cost: str, arcs: list[int], vertices: list[str | int]) -> str:
    numbers = {"kind": _json(kind), "amount": str(amount), "cost": cost}
    return _object({**numbers, "arcs": _json(arcs), "vertices": _json(vertices)})


def _json(value: object) -> str:
    """A cost does not come here, because `json` would write a decimal as a float."""
    import json

    return json.dumps(value)


def _object(fields: dict[str, str]) -> str:
    return "{" + ", ".join(f'"{key}": {text}' for key, text in fields.items()) + "}"


def _array(texts: Iterable[str]) -> str:
    return "[" + ", ".join(texts) + "]"


def _integers(values: Sequence[int]) -> str:
    return "[" + b"".join(lines_of(values))[:-1].decode().replace("\n", ", ") + "]"


def _costs(problem: Problem, costs: Sequence[int]) -> str:
    return _integers(costs) if problem.cost_factor == 1 else _array(map(problem.cost_text, costs))
