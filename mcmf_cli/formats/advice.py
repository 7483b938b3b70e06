"""Errors for texts that are sound, but not in our form: decimals, and bare matrices."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain, cycle, islice, repeat

from mcmf_cli.errors import FractionError, InputError, counted
from mcmf_cli.formats.base import MATRIX, Format
from mcmf_cli.formats.diagnose import likeliest
from mcmf_cli.formats.text.tokens import FRACTION, Tokens
from mcmf_cli.model import MAX_NUMBER

COSTS, AMOUNTS, VERTICES = "every cost", "every supply, bound and capacity", ""


def with_power_of_ten(error: FractionError, data: bytes, formats: Iterable[Format]) -> InputError:
    """Say what would make whole all the numbers that must be scaled together with this one."""
    places: list[int] = []
    try:
        tokens = Tokens(data, places)
    except InputError:
        return InputError(error.cause, error.line)
    numbers = list(zip(tokens.numbers, _roles(tokens, formats), strict=False))
    roles = [role for number, role in numbers if number == FRACTION]
    if not roles or roles[0] == VERTICES:
        return InputError(error.cause, error.line)
    power = max(each for each, role in zip(places, roles, strict=False) if role == roles[0])
    advice = f"multiply {roles[0]} by 10^{power}, and divide the total by it"
    if power > len(str(MAX_NUMBER)) - 4:
        advice += "; or round first, since numbers must stay within 2^63-1"
    return InputError(f"{error.cause}; {advice}", error.line)


def _roles(tokens: Tokens, formats: Iterable[Format]) -> Iterator[str]:
    """What each number is, in order."""
    if tokens.tagged:
        for tag, width, lines, _ in tokens.runs():
            supply = [VERTICES, AMOUNTS if tag else VERTICES, *[AMOUNTS] * width]
            yield from (_arc(width) if tag == ord("a") else supply[:width]) * lines
        return
    plain = [each for each in formats if not each.tagged]
    format = likeliest(tokens, plain) if plain else None
    if format is None or len(tokens.numbers) < format.header_size:
        return
    if (shape := _matrix_shape(tokens)) and shape[1] != 4:
        yield from repeat(COSTS)
    header = [AMOUNTS if name == "F" else VERTICES for name in format.header.split()]
    loose, _, width = format.layout(tokens.numbers)
    records = [COSTS] if format.kind == MATRIX else _arc(width)
    yield from chain(header, repeat(AMOUNTS, max(loose, 0)), cycle(records))


def _arc(width: int) -> list[str]:
    return [VERTICES, VERTICES, *[AMOUNTS] * (width - 3), COSTS][:width]


def with_matrix_shape(error: InputError, tokens: Tokens) -> InputError:
    """Where the lines could as well be arcs, the first error stands too."""
    shape = _matrix_shape(tokens)
    if shape is None:
        return error
    rows, columns, header = shape
    looks = f"looks like a matrix of {counted(rows, 'row')} and {counted(columns, 'column')}"
    wants = "`assignment` wants a line with N alone, then N rows of N costs"
    advice = f"{looks} with {header}; {wants}{'' if rows == columns else ': pad it with zeros'}"
    if columns == 4:
        return InputError(f"{error.cause}; it also {advice}", error.line)
    return InputError(f"this {advice}", tokens.line_at(tokens.start))


def _matrix_shape(tokens: Tokens) -> tuple[int, int, str] | None:
    """(rows, columns, what its header is)."""
    runs = [(width, lines) for _, width, lines, _ in islice(tokens.runs(), 3)]
    if tokens.tagged or not runs or len(tokens.numbers) < 4:
        return None
    rows, columns = tokens.numbers[:2]
    if runs in ([(2, 1), (columns, rows)], [(2, rows + 1)] * (columns == 2)):
        return rows, columns, "a `rows cols` header"
    if len(runs) == 1 and min(runs[0]) > 1:
        return runs[0][1], runs[0][0], "no header"
    return None
