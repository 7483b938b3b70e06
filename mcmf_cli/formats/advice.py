"""Errors for texts that are sound, but not in a judge's form: decimals, tables, several cases."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, cycle, islice, repeat

from mcmf_cli.errors import FractionError, InputError, SuppliesError
from mcmf_cli.formats.assignment import shape_of
from mcmf_cli.formats.base import MATRIX, Format, Remarks
from mcmf_cli.formats.diagnose import likeliest, several_cases
from mcmf_cli.formats.tables.matrix import read_matrix
from mcmf_cli.formats.tables.options import TableOptions
from mcmf_cli.formats.tables.recognise import has_any_header
from mcmf_cli.formats.tables.shapes import Shape, shapes_by_lines
from mcmf_cli.formats.text.spelling import NO_SEPARATOR
from mcmf_cli.formats.text.tokens import UNUSUAL, Tokens
from mcmf_cli.model import MAX_NUMBER

MOST_TRIED = 2**23  # bytes; to try more as a matrix would hold up the error
ARC_WIDTHS = (3, 4)  # with a capacity, a cost or both
EXAMPLES = {
    "edges": "from,to,capacity,cost / S,a,2,1 / a,T,3,4",
    "assignment": "name,wash,cook / Ann,4,2 / Bob,6,3",
}
COSTS, AMOUNTS, VERTICES = "every cost", "every supply, bound and capacity", ""


def improved(error: InputError, data: bytes, formats: list[Format], named: bool) -> InputError:
    """Gives what to say in place of the error of a text that no judge takes."""
    try:
        return _for_numbers(error, Tokens(data), formats, named)
    except InputError:  # a word is not an integer
        shape = None if named else _shape_as_a_table(data)
    if shape:
        advice = _matrix_advice(shape, is_exact=False)
        is_clear = has_any_header(data) or b"[" in data
        cause = f"this {advice}" if is_clear else f"{error.cause}; it also {advice}"
        return InputError(cause, error.line)
    if not named and error.cause.endswith(NO_SEPARATOR):
        return InputError(f"{error.cause}. We read lines such as: {EXAMPLES['edges']}", error.line)
    return _with_power_of_ten(error, data, formats) if isinstance(error, FractionError) else error


def is_a_list(data: bytes) -> bool:
    """Says whether it has a header and separators, and is no matrix: its error is a list's."""
    return has_any_header(data) and not _shape_as_a_table(data)


def _shape_as_a_table(data: bytes) -> Shape | None:
    if len(data) > MOST_TRIED:
        return None
    try:
        problem = read_matrix(data, TableOptions(), Remarks())
    except InputError:
        return None
    sides = (len({*problem.tail}), len({*problem.head})) if problem.uncapped else shape_of(problem)
    shape = Shape(*sides, header_size=0)
    return None if shape.is_flat else shape


def _matrix_advice(shape: Shape, is_exact: bool = True) -> str:
    """Unless the shape `is_exact`, the text may have a header too."""
    what = shape if is_exact else shape.sizes
    advice = f"looks like a matrix of {what}: give --format assignment"
    if shape.header_size or shape.columns not in ARC_WIDTHS:
        return advice
    return f"{advice}, or --format edges if it is arcs with no counts"


def for_a_table(error: InputError, data: bytes, format: Format) -> InputError:
    """Unless a table's error offers an option, it also shows what we take."""
    if format.kind == MATRIX:
        with suppress(InputError):
            tokens = Tokens(data)
            if tokens.tagged:
                return tokens.error(0, f"this is DIMACS, not {format.name}")
            if several := several_cases(tokens, [format]):
                return several
    if error.line and "--" not in error.cause and not isinstance(error, SuppliesError):
        error.args = (f"{error}. We read lines such as: {EXAMPLES[format.name]}",)
    return error


def _with_power_of_ten(error: FractionError, data: bytes, formats: Iterable[Format]) -> InputError:
    """Say what would make whole all the numbers that must be scaled together with this one."""
    places: list[int] = []
    try:
        tokens = Tokens(data, places)
    except InputError:
        return InputError(error.cause, error.line)
    numbers = list(zip(tokens.numbers, _roles(tokens, formats), strict=False))
    roles = [role for number, role in numbers if number == UNUSUAL]
    if not roles or roles[0] == VERTICES:
        return InputError(error.cause, error.line)
    power = max(each for each, role in zip(places, roles, strict=False) if role == roles[0])
    advice = f"multiply {roles[0]} by 10^{power}, and divide the total by it"
    if power > len(str(MAX_NUMBER)) - 4:
        advice += "; or round first, since numbers must stay within 2^63-1"
    return InputError(f"{error.cause}; {advice}", error.line)


def _roles(tokens: Tokens, formats: Iterable[Format]) -> Iterator[str]:
    """Gives what each number is, in order."""
    if tokens.tagged:
        for tag, width, lines, _ in tokens.runs():
            supply = [VERTICES, AMOUNTS if tag else VERTICES, *[AMOUNTS] * width]
            yield from (_arc(width) if tag == ord("a") else supply[:width]) * lines
        return
    plain = [each for each in formats if not each.tagged]
    format = likeliest(tokens, plain) if plain else None
    if format is None or len(tokens.numbers) < format.header_size:
        return
    header = [AMOUNTS if name == "F" else VERTICES for name in format.header.split()]
    loose, _, width = format.layout(tokens.numbers)
    records = [COSTS] if format.kind == MATRIX else _arc(width)
    yield from chain(header, repeat(AMOUNTS, max(loose, 0)), cycle(records))


def _arc(width: int) -> list[str]:
    return [VERTICES, VERTICES, *[AMOUNTS] * (width - 3), COSTS][:width]


def _for_numbers(
    error: InputError, tokens: Tokens, formats: Iterable[Format], named: bool
) -> InputError:
    """Gives what to say in place of the error of a text that no format takes."""
    if several := several_cases(tokens, formats):
        return several
    shape = None if named else _shape(tokens)
    if shape and shape.columns != 4:
        return InputError(f"this {_matrix_advice(shape)}", tokens.line_at(tokens.start))
    if tokens.has_infinity:
        error = _misplaced_infinity(tokens, formats) or error
    if shape and shape.header_size:
        return InputError(f"{error.cause}; it also {_matrix_advice(shape)}", error.line)
    if not named and not tokens.tagged and {width for _, width, _, _ in tokens.runs()} == {4}:
        matrix = " (or --format assignment for a matrix)" if shape else ""
        advice = f"if these lines are arcs `from to capacity cost`, give --format edges{matrix}"
        return InputError(f"{advice}; as a judge's input: {error.cause}", error.line)
    return error


def _misplaced_infinity(tokens: Tokens, formats: Iterable[Format]) -> InputError | None:
    """Gives None if it stands in a matrix."""
    index = next(k for k, number in enumerate(tokens.numbers) if number == UNUSUAL)
    kinds = [each for each in formats if each.tagged == tokens.tagged]
    if index and (not kinds or likeliest(tokens, kinds).kind == MATRIX):
        return None
    hints = {
        AMOUNTS: "; write a large number, such as 1e18, for no bound",
        COSTS: "; leave out an arc that must not be used" if index else "",
    }
    role = next(islice(_roles(tokens, formats), index, None), VERTICES)
    return tokens.error(index, f"'inf' is not an integer{hints.get(role, '')}")


def _shape(tokens: Tokens) -> Shape | None:
    if tokens.tagged or len(tokens.numbers) < 4:
        return None
    runs = [(width, lines) for _, width, lines, _ in islice(tokens.runs(), 3)]
    shapes = shapes_by_lines(runs, tokens.numbers[:2])
    return next((each for each in shapes if each.header_size or not each.is_flat), None)
