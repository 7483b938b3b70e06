"""Says why a text's numbers do not fit its header, and on which line."""

from __future__ import annotations

from collections.abc import Iterable

from mcmf_cli.errors import InputError, counted
from mcmf_cli.formats.base import Format
from mcmf_cli.formats.detect import count_called_for, first_misfit, has_count
from mcmf_cli.formats.text.tokens import Tokens

ONE_CASE = "put each case in a file of its own, with no count above it"
MOST_LINES_SEARCHED = 10**6  # of one width, for the headers among them


def no_format_fits(tokens: Tokens, formats: Iterable[Format]) -> InputError:
    likely = likeliest(tokens, formats)
    if has_count(tokens, likely):
        index, _ = first_misfit(tokens, likely) or (likely.header_size, 0)
        cause = f"the count of numbers fits {likely.name}, but the lines do not"
        return tokens.error(index, f"{cause}; --format {likely.name} reads them regardless")
    error = wrong_count(tokens, likely)
    others = [each.name for each in formats if not each.tagged and has_count(tokens, each)]
    if others:
        hint = f"only the count fits {' or '.join(others)}: --format reads it so"
        return InputError(f"{error.cause}; {hint}", error.line)
    return error


def several_cases(tokens: Tokens, formats: Iterable[Format]) -> InputError | None:
    """Gives an error, if the text is whole cases of one format, with or without a count above."""
    if tokens.tagged or not tokens.numbers:
        return None
    widths = {}  # of each line, by the index of its first number
    index = 0
    for _, width, lines, _ in tokens.runs():
        # A header is the first or last of its run, unless it is as wide as a record.
        is_short = lines <= MOST_LINES_SEARCHED
        for line in range(lines) if is_short else (0, lines - 1):
            widths[index + line * width] = width
        index += width * lines
    for format in (each for each in formats if not each.tagged):
        starts = _case_starts(tokens, format, widths, 1) if widths[0] == 1 else []
        if starts and len(starts) == tokens.numbers[0]:
            cause = f"this is the number of cases, and {counted(len(starts), 'case')} of"
            return tokens.error(0, f"{cause} {format.name} follow; {ONE_CASE}")
        if len(starts := _case_starts(tokens, format, widths, 0)) > 1:
            cause = f"a second case begins here, of {len(starts)} as {format.name}"
            return tokens.error(starts[1], f"{cause}; {ONE_CASE}")
    return None


def _case_starts(tokens: Tokens, format: Format, widths: dict[int, int], at: int) -> list[int]:
    """Gives none unless each case has a header on its own line. Zeros may end the text."""
    numbers, starts = tokens.numbers, list[int]()
    while at < len(numbers) and widths.get(at) == format.header_size:
        header = numbers[at : at + format.header_size]
        if not any(header) and at + len(header) == len(numbers):
            return starts
        if min(format.size(header)) <= 0:
            break
        loose, records, width = format.layout(header)
        starts.append(at)
        at += len(header) + loose + records * width
    return starts if at == len(numbers) else []


def likeliest(tokens: Tokens, formats: Iterable[Format]) -> Format:
    """Gives the format that the lines look most like, then the nearest by count."""
    runs = list(tokens.runs())

    def resemblance(format: Format) -> tuple[bool, int, int]:
        lone_header = bool(runs) and runs[0][1:3] == (1, 1) and len(runs) > 1
        if len(tokens.numbers) < format.header_size or (
            format.header_size == 1 and not lone_header
        ):
            return False, -1, 0
        loose, _, record = format.layout(tokens.numbers)
        like = sum(lines for _, width, lines, _ in runs if width == record)
        if loose and len(runs) > 1 and runs[1][1] in (1, loose):
            like += runs[1][2]
        distance = abs(count_called_for(tokens, format) - len(tokens.numbers))
        return runs[0][1] == format.header_size, like, -distance

    return max((each for each in formats if each.tagged == tokens.tagged), key=resemblance)


def wrong_count(tokens: Tokens, format: Format) -> InputError:
    found, wanted = len(tokens.numbers), count_called_for(tokens, format)
    if found < format.header_size:
        return tokens.error(
            found, f"too few numbers: the {format.name} header is `{format.header}`"
        )
    format.check_size(tokens)
    header = " ".join(map(str, tokens.numbers[: format.header_size]))
    cause = (
        f"too {'few' if found < wanted else 'many'} numbers: as {format.name}, "
        f"the header `{header}` calls for {wanted} in all, and there are {found}"
    )
    record = format.layout(tokens.numbers)[2]
    index = 0
    for _, width, lines, _ in tokens.runs():
        # A line is blamed only where arcs stand one a line and it would explain the difference.
        if index and lines == 1 and width > 1 and width - record == found - wanted:
            return tokens.error(index, f"{cause}; this line has {counted(width, 'number')}")
        index += width * lines
    return tokens.error(min(found, wanted), cause)
