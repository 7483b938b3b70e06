"""The DIMACS minimum-cost flow format, and its dialect for assignments."""

from __future__ import annotations

from array import array
from collections import defaultdict

from mcmf_cli import native
from mcmf_cli.errors import InputError, PresentationError, WrongAnswerError, counted, quote
from mcmf_cli.formats.base import B_FLOW, Format, check_bounds, line_of, lines_of
from mcmf_cli.formats.text.tokens import Tokens
from mcmf_cli.formats.text.words import Words
from mcmf_cli.model import INFEASIBLE, OPTIMAL, UNBOUNDED, Column, Problem, Solution, zeros

SUPPLY, ARC = b"na"
LINES = {
    b"min": {SUPPLY: "n id supply", ARC: "a s t lower upper cost"},
    b"asn": {SUPPLY: "n id", ARC: "a s t cost"},
}


class Dimacs(Format):
    name = "dimacs"
    judge = "DIMACS min"
    header = "n m"
    record = "s t lower upper cost"
    layout_text = "p min n m; lines n id supply; m lines a s t lower upper cost"
    answer_text = "s cost; lines f s t flow"
    first_vertex = 1
    kind = B_FLOW
    tagged = True

    def read(self, tokens: Tokens) -> Problem:
        runs = list(tokens.runs())
        if (
            not runs
            or runs[0][:2] != (0, 2)
            or tokens.line_at(runs[0][3]) != tokens.line_at(tokens.start)
        ):
            raise tokens.error_at(
                tokens.start, f"the problem line must be `p {tokens.dialect.decode()} n m`"
            )
        if runs[0][2] > 1:
            raise tokens.error(2, "a line must begin with n, a or c")
        self.check_size(tokens)
        n, m = tokens.numbers[:2]
        stretches: dict[int, list[range]] = {SUPPLY: [], ARC: []}  # of numbers, by their tag
        index, lines_by_tag = 2, LINES[tokens.dialect]
        for tag, width, lines, offset in runs[1:]:
            if tag not in lines_by_tag:
                raise tokens.error_at(offset, "a line must begin with n, a or c")
            if width != len(lines_by_tag[tag].split()) - 1:
                cause = (
                    f"this line must be `{lines_by_tag[tag]}`, and has {counted(width, 'number')}"
                )
                raise tokens.error_at(offset, cause)
            stretches[tag].append(range(index, index + width * lines, width))
            index += width * lines
        arcs = self._read_arcs(tokens, stretches[ARC], n, m)
        problem = Problem(self._read_supplies(tokens, stretches[SUPPLY], n), arcs)
        problem.uncapped = (
            native.load("native.columns").first_crossed(problem.lower, problem.upper, False) >= 0
        )
        return problem

    def _read_supplies(self, tokens: Tokens, stretches: list[range], n: int) -> Column:
        """In an assignment the vertices that are listed supply 1, and all others demand 1."""
        matching = tokens.dialect == b"asn"
        supply, seen = array("q", [-matching]) * n, bytearray(n)
        for index in (index for stretch in stretches for index in stretch):
            vertex = tokens.numbers[index]
            if not 1 <= vertex <= n:
                raise tokens.error(index, self.stray_vertex(vertex, n, [vertex]))
            if seen[vertex - 1]:
                raise tokens.error(index, f"vertex {vertex} already has an `n` line")
            supply[vertex - 1], seen[vertex - 1] = 1 if matching else tokens.numbers[index + 1], 1
        return supply

    def _read_arcs(self, tokens: Tokens, stretches: list[range], n: int, m: int) -> list[Column]:
        def fault(arc: int, cause: str) -> InputError:
            for stretch in stretches:
                if arc < len(stretch):
                    return tokens.error(stretch[arc], cause)
                arc -= len(stretch)
            return tokens.error(len(tokens.numbers), cause)

        found = sum(map(len, stretches))
        if found != m:
            cause = f"the problem line calls for {counted(m, 'arc')}, and there are {found}"
            raise fault(m, f"too {'few' if found < m else 'many'} arcs: {cause}")
        numbers, start = tokens.numbers, stretches[0].start if stretches else 0
        if len(stretches) > 1:
            joined = b"".join(numbers[stretch.start : stretch.stop] for stretch in stretches)
            numbers, start = memoryview(joined).cast("q"), 0
        width = len(LINES[tokens.dialect][ARC].split()) - 1
        arcs: list[Column] = native.load("native.columns").split(numbers, start, m, width)
        if tokens.dialect == b"asn":
            arcs[2:2] = zeros(m), array("q", [1]) * m
        self.renumber(n, arcs[0], arcs[1], fault)
        check_bounds(arcs[2], arcs[3], fault, uncapped=True)
        return arcs

    def write_answer(self, problem: Problem, solution: Solution) -> list[bytes]:
        if solution.status != OPTIMAL or solution.flows is None:
            return [line_of("s", solution.status)]
        flows = lines_of(problem.tail, problem.head, solution.flows, prefix="f ", shifts=(1, 1))
        return [line_of("s", solution.cost), *flows]

    def write_problem(self, problem: Problem) -> list[bytes]:
        supplies = b"".join(line_of("n", v, b) for v, b in enumerate(problem.supply, 1) if b)
        arcs = lines_of(*problem.columns(), prefix="a ", shifts=(1, 1))
        return [line_of("p min", problem.n, problem.m), supplies, *arcs]

    def read_answer(self, problem: Problem, text: bytes) -> Solution:
        solution, listed = None, []
        for number, line in enumerate(text.splitlines(), 1):
            tag, rest = [*line.split(None, 1), b"", b""][:2]
            words = Words(rest)
            if tag == b"s" and solution is None:
                status = rest.strip().decode(errors="replace")
                if status in (INFEASIBLE, UNBOUNDED):
                    solution = Solution(status)
                    continue
                solution = Solution(OPTIMAL, words.integer(f"the cost on line {number}"))
            elif tag == b"f":
                tail, head, flow = (
                    words.integer(f"the {each} on line {number}")
                    for each in ("tail", "head", "flow")
                )
                listed.append((tail - 1, head - 1, flow))
            elif tag and not tag.startswith(b"c"):
                raise PresentationError(f"line {number}, {quote(line)}, is no f, c or first s line")
            else:
                continue
            words.end()
        if solution is None:
            raise PresentationError("the output has no `s` line")
        if solution.status == OPTIMAL:
            solution.flows = _flows_on_arcs(problem, listed)
        elif listed:
            raise PresentationError(f"`s {solution.status}` cannot have flows")
        return solution


def _flows_on_arcs(problem: Problem, listed: list[tuple[int, int, int]]) -> list[int]:
    """Unless every arc is listed in order, parallel arcs share their flow, the cheapest first."""
    ends = list(zip(problem.tail, problem.head, strict=True))
    if ends == [each[:2] for each in listed]:
        return [flow for _, _, flow in listed]
    parallel = defaultdict(list)
    for arc in sorted(range(problem.m), key=problem.cost.__getitem__):
        parallel[ends[arc]].append(arc)
    totals: dict[tuple[int, int], int] = defaultdict(int)
    for tail, head, flow in listed:
        if (tail, head) not in parallel:
            raise WrongAnswerError(f"there is no arc {tail + 1}->{head + 1}")
        totals[tail, head] += flow
    flows = [0] * problem.m
    for pair in totals:
        rest = totals[pair] - sum(problem.lower[arc] for arc in parallel[pair])
        for arc in parallel[pair]:
            span = problem.upper[arc] - problem.lower[arc]
            # The last takes whatever is left, so that a total out of bounds shows.
            share = rest if span < 0 or arc == parallel[pair][-1] else max(0, min(rest, span))
            flows[arc], rest = problem.lower[arc] + share, rest - share
    return flows


DEFINED = [Dimacs()]
