"""Tells formats apart by the count of their numbers and the shape of their lines.

A damaged file of one format can have another's count, so both must agree.
"""

from __future__ import annotations

from collections.abc import Iterable

from mcmf_cli import native
from mcmf_cli.formats.base import Format
from mcmf_cli.formats.text.tokens import Tokens
from mcmf_cli.model import MAX_NUMBER


def detect(tokens: Tokens, formats: Iterable[Format], hint: str) -> Format | None:
    if tokens.tagged:
        return next(each for each in formats if each.tagged)
    for agrees in (has_shape, has_no_shape):
        for each in formats:
            if not each.tagged and has_count(tokens, each) and agrees(tokens, each):
                return each if each.header_size <= 2 else _one_of_twins(tokens, each, formats, hint)
    return _wrapped_matrix(tokens, formats)


def _wrapped_matrix(tokens: Tokens, formats: Iterable[Format]) -> Format | None:
    """Finds N on a line of its own and rows that wrap, if no other format has the count."""
    fitting = [each for each in formats if not each.tagged and has_count(tokens, each)]
    is_matrix = [each.header_size for each in fitting] == [1] and next(tokens.runs())[1] == 1
    return fitting[0] if is_matrix else None


def _one_of_twins(tokens: Tokens, found: Format, formats: Iterable[Format], hint: str) -> Format:
    """Formats with the same long header differ only in where vertices start.

    A vertex 0 or a vertex n settles it. With neither, both readings have the same answer.
    """
    numbers, start = tokens.numbers, found.header_size
    n, first_outside = numbers[0], native.load("native.columns").first_outside
    terminals = numbers[2:4] if found.names_terminals else numbers[:0]
    ends = [*tokens.columns(start, numbers[1], 4)[:2], terminals]
    has_0 = any(first_outside(each, 1, MAX_NUMBER) >= 0 and 0 in each for each in ends)
    has_n = any(first_outside(each, -MAX_NUMBER, n - 1) >= 0 and n in each for each in ends)
    twins = [each for each in formats if each.header == found.header]
    if has_0 and has_n and n > 0:
        names = ", ".join(f"{each.name} from {each.first_vertex}" for each in twins[:2])
        cause = f"there is both a vertex 0 and a vertex {n}, but only {n} vertices ({names})"
        raise tokens.error(_first_clash(tokens, found), cause)
    fitting = [each for each in twins if not (has_0 if each.first_vertex else has_n)] or twins
    return next((each for each in fitting if each.name == hint), fitting[0])


def _first_clash(tokens: Tokens, format: Format) -> int:
    """Gives the index of the vertex with which a text has named both 0 and n."""
    numbers, start = tokens.numbers, format.header_size
    places = [2, 3] if format.names_terminals else []
    places += [index for index in range(start, len(numbers)) if (index - start) % 4 < 2]
    return max(next(k for k in places if numbers[k] == vertex) for vertex in (0, numbers[0]))


def count_called_for(tokens: Tokens, format: Format) -> int:
    if len(tokens.numbers) < format.header_size:
        return format.header_size
    loose, records, width = format.layout(tokens.numbers)
    return format.header_size + loose + records * width


def has_count(tokens: Tokens, format: Format) -> bool:
    count = len(tokens.numbers)
    return count == count_called_for(tokens, format) and min(format.size(tokens.numbers)) >= 0


def has_shape(tokens: Tokens, format: Format) -> bool:
    shape = [(width, lines) for _, width, lines, _ in tokens.runs()]
    if format.header_size == 1 and shape[0][0] != 1:
        return False  # a count alone is too little to go on
    if shape == [(len(tokens.numbers), 1)]:
        return True
    if first_misfit(tokens, format) is not None:
        return False
    loose, records, width = format.layout(tokens.numbers)
    if loose:
        # Supplies, four on each of several lines, and no arcs: more like arcs with no supplies.
        return records > 0 or shape[-1][0] != 4 or shape[-1][1] == 1
    # Several arcs on a line of n numbers: more like supplies whose arcs were cut off.
    return len(shape) < 2 or shape[1][0] == width or shape[1][0] != tokens.numbers[0]


def has_no_shape(tokens: Tokens, format: Format) -> bool:
    """With one number on each line, the lines say nothing against any format."""
    return all(width == 1 for _, width, _, _ in tokens.runs())


def first_misfit(tokens: Tokens, format: Format) -> tuple[int, int] | None:
    """Gives the first line that ends inside the header or a record: (first index, width)."""
    loose, _, record = format.layout(tokens.numbers)
    records_start = format.header_size + loose
    index = 0
    for _, width, lines, _ in tokens.runs():
        stop = index + width * lines
        while index < stop:
            end = index + width
            if end < format.header_size or (end > records_start and (end - records_start) % record):
                return index, width
            if end > records_start and width % record == 0:
                break  # so the rest of the run ends on records too
            index = end + max(0, min(stop, records_start) - end) // width * width
        index = stop
    return None
