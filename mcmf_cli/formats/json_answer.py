"""An answer as JSON, for a problem of any format."""

from __future__ import annotations

from collections.abc import Sequence

from mcmf_cli.formats.base import lines_of
from mcmf_cli.model import INFEASIBLE, OPTIMAL, Problem, Solution


def write_json(problem: Problem, solution: Solution, first_vertex: int) -> list[bytes]:
    """Every key is always there. The cut's vertices are numbered as in the input."""
    optimal = solution.status == OPTIMAL
    has_cut = solution.status == INFEASIBLE or problem.terminals is not None
    fields = {
        "status": f'"{solution.status}"'.encode(),
        "max_flow": b"%d" % solution.value if problem.terminals else b"null",
        "cost": b"%d" % solution.cost if optimal else b"null",
        "flows": _array(solution.flows if optimal else None),
        "potentials": _array(solution.potentials),
        "cut": _array([v + first_vertex for v in solution.cut] if has_cut else None),
    }
    return [
        b"{%s}\n" % b", ".join(b'"%s": %s' % (key.encode(), text) for key, text in fields.items())
    ]


def _array(values: Sequence[int] | None) -> bytes:
    if values is None:
        return b"null"
    return b"[%s]" % b"".join(lines_of(values))[:-1].replace(b"\n", b", ")
