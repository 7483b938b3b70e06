"""The formats with one source, one sink and arcs `s t capacity cost`: one reader, one table.

A header that names `s t` gives the terminals, which are otherwise the first and last vertex. One
that names `F` asks for the cost of exactly F units, and any other for a maximum flow.
"""

from __future__ import annotations

from mcmf_cli import native
from mcmf_cli.formats.base import AMOUNT, MAX_FLOW, Format, line_of, lines_of
from mcmf_cli.formats.text.tokens import Tokens
from mcmf_cli.model import INFEASIBLE, MAX_NUMBER, OPTIMAL, Problem, Solution, zeros

NO_FLOW = -1


class SourceSink(Format):
    record = "s t capacity cost"

    def __init__(self, name: str, judge: str, header: str, first_vertex: int) -> None:
        self.name = name
        self.judge = judge
        self.header = header
        self.first_vertex = first_vertex
        self.kind = AMOUNT if "F" in header else MAX_FLOW
        self.names_terminals = "s t" in header
        self.layout_text = f"{header}; m arcs {self.record}"
        self.answer_text = f"cost, or {NO_FLOW}" if self.kind == AMOUNT else "maxflow cost"

    def read(self, tokens: Tokens) -> Problem:
        self.check_size(tokens)
        n, m = tokens.numbers[:2]
        if n == 0:
            raise tokens.error(0, f"{self.name} needs at least 1 vertex, for the source and sink")
        (tail, head, capacity, cost), fault = self.read_records(tokens)
        ends = tokens.numbers[2:4] if self.names_terminals else []
        for index, vertex in enumerate(ends, 2):
            if not 0 <= vertex - self.first_vertex < n:
                raise tokens.error(index, self.stray_vertex(vertex, n, ends, tail, head))
        source, sink = [vertex - self.first_vertex for vertex in ends] or (0, n - 1)
        self.renumber(n, tail, head, fault)
        arc = native.load("native.columns").first_outside(capacity, 0, MAX_NUMBER)
        if arc >= 0:
            raise fault(arc, f"the capacity {capacity[arc]} is negative")
        supply, arcs = zeros(n), (tail, head, zeros(m), capacity, cost)
        if self.kind == MAX_FLOW:
            return Problem(supply, arcs, (source, sink))
        if (amount := tokens.numbers[2]) < 0:
            raise tokens.error(2, f"the amount of flow, {amount}, is negative")
        supply[source] += amount
        supply[sink] -= amount
        return Problem(supply, arcs)

    def write_answer(self, problem: Problem, solution: Solution) -> list[bytes]:
        if self.kind == MAX_FLOW:
            return [line_of(solution.value, solution.cost)]
        return [line_of(solution.cost if solution.status == OPTIMAL else NO_FLOW)]

    def write_problem(self, problem: Problem) -> list[bytes]:
        source, sink = (v + self.first_vertex for v in problem.terminals or (0, 0))
        values = {"n": problem.n, "m": problem.m, "s": source, "t": sink, "F": problem.supply[0]}
        arcs = problem.tail, problem.head, problem.upper, problem.cost
        header = line_of(*map(values.get, self.header.split()))
        return [header, *lines_of(*arcs, shifts=[self.first_vertex] * 2)]

    def read_answer(self, problem: Problem, text: bytes) -> Solution:
        from mcmf_cli.formats.text.words import Words

        words = Words(text)
        value = words.integer("the maximum flow") if self.kind == MAX_FLOW else 0
        cost = words.integer("the cost")
        words.end()
        if self.kind == AMOUNT and cost == NO_FLOW:
            return Solution(INFEASIBLE)
        return Solution(OPTIMAL, cost, value=value)


DEFINED = [
    SourceSink("loj102", "LibreOJ 102", "n m", 1),
    SourceSink("luogu", "Luogu P3381", "n m s t", 1),
    SourceSink("kattis", "Kattis mincostmaxflow", "n m s t", 0),
    SourceSink("aoj", "AOJ GRL_6_B", "n m F", 0),
    SourceSink("cses", "CSES Parcel Delivery", "n m F", 1),
    SourceSink("uoj487", "UOJ 487", "n m s t", 1),
]
