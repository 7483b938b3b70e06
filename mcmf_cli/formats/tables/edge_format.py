"""The format `edges`: its answers, and a problem written in it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from mcmf_cli.formats.base import line_of
from mcmf_cli.formats.source_sink import SourceSink
from mcmf_cli.formats.text.words import Words
from mcmf_cli.model import INFEASIBLE, OPTIMAL, UNBOUNDED, Problem, Solution

if TYPE_CHECKING:
    from mcmf_cli.model import Row


class Edges(SourceSink):
    record = "from to capacity cost"

    def __init__(self) -> None:
        super().__init__("edges", "None: your own model", "", 1)
        self.layout_text = f"arcs {self.record}, or CSV"

    def write_answer(self, problem: Problem, solution: Solution) -> list[bytes]:
        if solution.status != OPTIMAL:
            return [line_of(solution.status)]
        cost = problem.cost_text(solution.cost)
        return [line_of(solution.value, cost) if problem.terminals else line_of(cost)]

    def read_answer(self, problem: Problem, text: bytes) -> Solution:
        if text.split() in ([UNBOUNDED.encode()], [INFEASIBLE.encode()]):
            return Solution(text.strip().decode())
        words = Words(text)
        value = words.integer("the maximum flow") if problem.terminals else 0
        cost = words.cost(problem.cost_factor)
        words.end()
        return Solution(OPTIMAL, cost, value=value)

    def write_problem(self, problem: Problem) -> list[bytes]:
        """The terminals become S and T. An arc of no capacity names one that has no other."""
        names = [str(problem.vertex_label(v, 1)) for v in range(problem.n)]
        if any(x.split() != [x] or not x.isprintable() or x[0] in '#,;|"' for x in names):
            names = [str(v + 1) for v in range(problem.n)]
        source, sink = problem.terminals or (0, 0)
        for v, name in ((source, "S"), (sink, "T")):
            if name in names:
                names[names.index(name)] = names[v]
            names[v] = name
        rows = list(map(_forwards, problem.rows()))
        if not {source, sink} <= {*problem.tail, *problem.head}:
            rows.append((source, sink, 0, 0, 0))
        has_lower = any(problem.lower)
        lines = [line_of("from to lower capacity cost")] if has_lower else []
        for tail, head, lower, upper, cost in rows:
            capacity = upper if lower <= upper else "inf"
            bounds = [lower, capacity] if has_lower else [capacity]
            lines.append(line_of(names[tail], names[head], *bounds, problem.cost_text(cost)))
        return lines


def _forwards(row: Row) -> Row:
    """An arc whose flow must be negative is turned round, as a capacity of -1 would mislead."""
    tail, head, lower, upper, cost = row
    return (head, tail, -upper, -lower, -cost) if lower <= upper < 0 else row


EDGES = Edges()
