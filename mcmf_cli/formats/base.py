"""What every format provides, and the checks that they share."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from mcmf_cli import native
from mcmf_cli.errors import InputError, abridged, quote
from mcmf_cli.formats.text.tokens import Tokens
from mcmf_cli.model import MAX_ARCS, MAX_VERTICES, Column, Problem, Solution

Fault = Callable[[int, str], InputError]  # (arc, cause) to an error on that arc's line


B_FLOW, MAX_FLOW, AMOUNT, MATRIX = "b-flow", "max flow", "fixed amount", "matrix"
MOST_NAMED = 8  # columns, in one note


class Remarks:
    """What a reader says beside the problem: its doubts, and what it took for granted."""

    def __init__(self, warning: str = "") -> None:
        self.warnings = [warning] if warning else []
        self.notes: list[str] = []

    def skip_title(self, line: int, text: str) -> None:
        title = quote(text.encode(errors="surrogateescape"))
        self.warnings.append(f"line {line}: skipped the title {title}")

    def skip_columns(self, headings: list[str], whose: str = "") -> None:
        names = [quote(each.encode(errors="surrogateescape")) for each in headings if each]
        if names:
            noun, verb = ("columns", "are") if len(names) > 1 else ("column", "is")
            self.notes.append(f"the {noun} {abridged(names, MOST_NAMED)}{whose} {verb} not read")


class Format:
    """A judge's input and output."""

    name: str
    judge: str
    header: str  # the names of the numbers on the first line
    record: str  # the names of the numbers of one arc
    first_vertex: int
    kind: str  # B_FLOW, MAX_FLOW, AMOUNT or MATRIX
    layout_text: str  # for `mcmf formats`
    answer_text: str
    tagged = False  # whether its lines begin with letters
    names_terminals = False  # whether its header gives the source and the sink

    def layout(self, header: Sequence[int]) -> tuple[int, int, int]:
        """Gives what follows this header: (loose numbers, records, numbers in a record)."""
        return 0, header[1], len(self.record.split())

    def size(self, header: Sequence[int]) -> tuple[int, int]:
        """Gives the numbers of vertices and of arcs."""
        return header[0], header[1]

    def read(self, tokens: Tokens) -> Problem:
        """Gives the problem in tokens whose count agrees with their header."""
        raise NotImplementedError

    def write_answer(self, problem: Problem, solution: Solution) -> list[bytes]:
        raise NotImplementedError

    def write_problem(self, problem: Problem) -> list[bytes]:
        """Gives the input for a problem that has this format's own shape."""
        raise NotImplementedError

    def read_answer(self, problem: Problem, text: bytes) -> Solution:
        """Gives what an output claims. Raises PresentationError or WrongAnswerError."""
        raise NotImplementedError

    @property
    def prints_flows(self) -> bool:
        return self.kind in (B_FLOW, MATRIX)

    @property
    def header_size(self) -> int:
        return len(self.header.split())

    def check_size(self, tokens: Tokens) -> None:
        check_counts(tokens, *self.size(tokens.numbers))

    def read_records(self, tokens: Tokens) -> tuple[list[Column], Fault]:
        """Gives the records' columns, and a way to blame one record's line."""
        loose, records, width = self.layout(tokens.numbers)
        start = self.header_size + loose
        columns = tokens.columns(start, records, width)
        return columns, lambda arc, cause: tokens.error(start + arc * width, cause)

    def renumber(self, n: int, tail: Column, head: Column, fault: Fault) -> None:
        """Check the arcs' ends, and make them count from 0."""
        columns = native.load("native.columns")
        least, most = self.first_vertex, self.first_vertex + n - 1
        strays = [(columns.first_outside(ends, least, most), ends) for ends in (tail, head)]
        if found := [(arc, ends[arc]) for arc, ends in strays if arc >= 0]:
            arc, vertex = min(found)
            raise fault(arc, self.stray_vertex(vertex, n, tail, head))
        if least:
            columns.shift(tail, -least)
            columns.shift(head, -least)

    def stray_vertex(self, vertex: int, n: int, *used: Sequence[int]) -> str:
        if n == 0:
            return f"vertex {vertex} is out of range: there are no vertices"
        first, other = self.first_vertex, 1 - self.first_vertex
        cause = f"vertex {vertex} is out of range {first}..{first + n - 1}"
        if all(other <= min(each) and max(each) < other + n for each in used if each):
            cause += f"; the input looks {other}-based, and {self.name} is {first}-based"
        return cause


def check_counts(tokens: Tokens, n: int, m: int) -> None:
    for count, most, noun in ((n, MAX_VERTICES, "vertices"), (m, MAX_ARCS, "arcs")):
        if count < 0:
            raise tokens.error(0, f"the header gives a negative number of {noun}, {count}")
        if count > most:
            raise tokens.error(0, f"the header calls for {count} {noun}; the limit is {most}")


def check_bounds(lower: Column, upper: Column, fault: Fault, uncapped: bool = False) -> None:
    arc = native.load("native.columns").first_crossed(lower, upper, uncapped)
    if arc >= 0:
        raise fault(arc, f"the lower bound {lower[arc]} is above the upper bound {upper[arc]}")


def lines_of(*columns: Sequence[int], prefix: str = "", shifts: Sequence[int] = ()) -> list[bytes]:
    """Gives a line for each row of the columns; `shifts` are added to the first columns' values."""
    if any(isinstance(each, list) for each in columns):
        return lines_of_any_size(*columns, prefix=prefix, shifts=shifts)
    shifts = [*shifts, *[0] * (len(columns) - len(shifts))]
    printer = native.load("formats.text.printer")
    pieces: list[bytes] = printer.print_lines(prefix.encode(), list(columns), shifts)
    return pieces


def lines_of_any_size(
    *columns: Sequence[int], prefix: str = "", shifts: Sequence[int] = ()
) -> list[bytes]:
    shifted = [[x + shift for x in each] for each, shift in zip(columns, shifts)]
    line = prefix + " ".join(["%d"] * len(columns)) + "\n"
    rows = zip(*shifted, *columns[len(shifts) :])
    return ["".join(map(line.__mod__, rows)).encode()]


def line_of(*values: object) -> bytes:
    return " ".join(map(str, values)).encode() + b"\n"
