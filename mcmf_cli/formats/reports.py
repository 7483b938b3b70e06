"""An answer in a form of our own, for a problem of any format: JSON, or paths.

Vertices and arcs are numbered from the format's first vertex number, unless vertices have names.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from mcmf_cli.errors import as_word
from mcmf_cli.formats.base import line_of, lines_of
from mcmf_cli.model import INFEASIBLE, OPTIMAL, Problem, Solution

Piece = tuple[int, int, Sequence[int], Sequence[int]]  # amount, cost, arcs, vertices


def headline(problem: Problem, solution: Solution) -> str:
    if solution.status != OPTIMAL:
        return solution.status
    return f"{f'flow {solution.value}, ' if problem.terminals else ''}cost {solution.cost}"


def write_paths(
    problem: Problem, solution: Solution, first: int, pieces: Iterable[Piece]
) -> Iterator[bytes]:
    yield line_of(headline(problem, solution))
    for kind, amount, cost, arcs, vertices in _labelled(problem, pieces, first):
        words = map(as_word, vertices) if problem.names else vertices
        yield line_of(kind, "amount", amount, "cost", cost, "vertices", *words, "arcs", *arcs)


def _labelled(
    problem: Problem, pieces: Iterable[Piece], first: int
) -> Iterator[tuple[str, int, int, list[int], list[str | int]]]:
    for amount, cost, arcs, vertices in pieces:
        kind = "cycle" if vertices[0] == vertices[-1] else "path"
        yield (
            kind,
            amount,
            cost,
            [a + first for a in arcs],
            [problem.label(v, first) for v in vertices],
        )


def write_json(
    problem: Problem, solution: Solution, first: int, paths: bool, pieces: Iterable[Piece] | None
) -> list[bytes]:
    """Every key is always there, but for `paths` and the `vertices` that have names."""
    optimal = solution.status == OPTIMAL
    has_cut = solution.status == INFEASIBLE or problem.terminals is not None
    has_cut &= solution.value != problem.limit
    fields = {
        "status": f'"{solution.status}"'.encode(),
        "max_flow": b"%d" % solution.value if problem.terminals else b"null",
        "cost": b"%d" % solution.cost if optimal else b"null",
        "flows": _array(solution.flows if optimal else None),
        "potentials": _array(solution.potentials),
        "cut": _json([problem.label(v, first) for v in solution.cut] if has_cut else None),
    }
    if problem.names:
        fields["vertices"] = _json(problem.names)
    if paths:
        keys = "kind", "amount", "cost", "arcs", "vertices"
        listed = [dict(zip(keys, x, strict=True)) for x in _labelled(problem, pieces or (), first)]
        fields["paths"] = _json(None if pieces is None else listed)
    return [
        b"{%s}\n" % b", ".join(b'"%s": %s' % (key.encode(), text) for key, text in fields.items())
    ]


def _json(value: object) -> bytes:
    import json

    return json.dumps(value).encode()


def _array(values: Sequence[int] | None) -> bytes:
    if values is None:
        return b"null"
    return b"[%s]" % b"".join(lines_of(values))[:-1].replace(b"\n", b", ")
