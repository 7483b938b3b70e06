"""The formats with one source, one sink and arcs `s t capacity cost`."""

from __future__ import annotations

from mcmf_cli import kernels
from mcmf_cli.formats.base import Format, line_of
from mcmf_cli.model import MAX_NUMBER, Problem, zeros

TYPE_CHECKING = False
if TYPE_CHECKING:
    from mcmf_cli.formats.tokens import Tokens
    from mcmf_cli.model import Solution


class SourceSink(Format):
    record = "s t capacity cost"

    def __init__(self, name: str, judge: str, header: str, first_vertex: int) -> None:
        self.name = name
        self.judge = judge
        self.header = header
        self.first_vertex = first_vertex

    def read(self, tokens: Tokens) -> Problem:
        n, m = tokens.numbers[:2]
        if n == 0:
            raise tokens.error(0, f"{self.name} needs at least 1 vertex, for the source and sink")
        (tail, head, capacity, cost), fault = self.read_records(tokens)
        self.renumber(n, tail, head, fault)
        arc = kernels.load("columns").first_outside(capacity, 0, MAX_NUMBER)
        if arc >= 0:
            raise fault(arc, f"the capacity {capacity[arc]} is negative")
        return Problem(zeros(n), (tail, head, zeros(m), capacity, cost), (0, n - 1))

    def write_answer(self, problem: Problem, solution: Solution) -> list[bytes]:
        return [line_of(solution.value, solution.cost)]


SOURCE_SINK_FORMATS = (SourceSink("loj102", "LibreOJ 102", "n m", 1),)
