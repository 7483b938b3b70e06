"""The formats with one source, one sink and arcs `s t capacity cost`."""

from __future__ import annotations

from mcmf_cli import kernels
from mcmf_cli.formats.base import MAX_FLOW, Format, Limits, line_of, lines_of
from mcmf_cli.model import MAX_NUMBER, OPTIMAL, Problem, Solution, zeros

TYPE_CHECKING = False
if TYPE_CHECKING:
    from mcmf_cli.formats.tokens import Tokens

INT32 = 2**31 - 1


class SourceSink(Format):
    record = "s t capacity cost"

    def __init__(
        self, name: str, judge: str, header: str, first_vertex: int, limits: Limits
    ) -> None:
        self.name = name
        self.judge = judge
        self.header = header
        self.first_vertex = first_vertex
        self.kind = MAX_FLOW
        self.limits = limits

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

    def write_problem(self, problem: Problem) -> list[bytes]:
        arcs = problem.tail, problem.head, problem.upper, problem.cost
        return [line_of(problem.n, problem.m), *lines_of(*arcs, shifts=[self.first_vertex] * 2)]

    def read_answer(self, problem: Problem, text: bytes) -> Solution:
        from mcmf_cli.formats.answers import Words

        words = Words(text)
        value, cost = words.integer("the maximum flow"), words.integer("the cost")
        words.end()
        return Solution(OPTIMAL, cost, value=value)


SOURCE_SINK_FORMATS = (
    SourceSink(
        "loj102",
        "LibreOJ 102",
        "n m",
        1,
        Limits((1, 400), (0, 15_000), (0, INT32), (0, INT32), total=INT32),
    ),
)
