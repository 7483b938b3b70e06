"""Errors for texts that are sound, but not in our form: decimals, `inf`, and bare matrices."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain, cycle, islice, repeat

from mcmf_cli.errors import FractionError, InputError
from mcmf_cli.formats.base import MATRIX, Format
from mcmf_cli.formats.diagnose import likeliest
from mcmf_cli.formats.shapes import Shape, shapes_by_lines
from mcmf_cli.formats.text.tokens import UNUSUAL, Tokens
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
    roles = [role for number, role in numbers if number == UNUSUAL]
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
    if [each.kind for each in plain] == [MATRIX] or ((shape := _shape(tokens)) and shape[1] != 4):
        yield from repeat(COSTS)
    header = [AMOUNTS if name == "F" else VERTICES for name in format.header.split()]
    loose, _, width = format.layout(tokens.numbers)
    records = [COSTS] if format.kind == MATRIX else _arc(width)
    yield from chain(header, repeat(AMOUNTS, max(loose, 0)), cycle(records))


def _arc(width: int) -> list[str]:
    return [VERTICES, VERTICES, *[AMOUNTS] * (width - 3), COSTS][:width]


def with_advice(
    error: InputError, tokens: Tokens, formats: Iterable[Format], named: bool
) -> InputError:
    """What to say in place of the error of a text that no format takes."""
    shape = None if named else _shape(tokens)
    advice = f"looks like a matrix of {shape}: give --format assignment"
    if shape and shape.columns != 4:
        return InputError(f"this {advice}", tokens.line_at(tokens.start))
    if tokens.has_infinity:
        error = _misplaced_infinity(tokens, formats) or error
    if shape and not shape.has_header:
        advice += ", or --format edges if it is arcs with no counts"
    return InputError(f"{error.cause}; it also {advice}", error.line) if shape else error


def _misplaced_infinity(tokens: Tokens, formats: Iterable[Format]) -> InputError | None:
    """None if it stands in a matrix."""
    index = next(k for k, number in enumerate(tokens.numbers) if number == UNUSUAL)
    kinds = [each for each in formats if each.tagged == tokens.tagged]
    if index and (not kinds or likeliest(tokens, kinds).kind == MATRIX):
        return None
    hints = {
        AMOUNTS: "; write a large number, such as 1e18, for no bound",
        COSTS: "; leave out an arc that must not be used" * bool(index),
    }
    role = next(islice(_roles(tokens, formats), index, None), VERTICES)
    return tokens.error(index, f"'inf' is not an integer{hints.get(role, '')}")


def _shape(tokens: Tokens) -> Shape | None:
    shapes = shapes_by_lines(tokens) if len(tokens.numbers) >= 4 else []
    return next((each for each in shapes if each.has_header or 1 not in each[:2]), None)
