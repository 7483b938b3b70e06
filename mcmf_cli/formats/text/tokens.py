"""The one tokenizer: a text becomes its numbers and the shape of its lines."""

from __future__ import annotations

from collections.abc import Iterator

from mcmf_cli import native
from mcmf_cli.errors import FractionError, InputError, quote
from mcmf_cli.model import Column

UNUSUAL = -(2**63)  # which no number can be: it stands for `inf`, or for a fraction


class Tokens:
    """A text's numbers. A fault is placed by scanning again, so no position is kept for each."""

    def __init__(self, data: bytes, places: list[int] | None = None) -> None:
        """With `places`, a fraction is no error: its decimals are listed, and `inf` counts as 0."""
        self.text = data
        self.places = places
        self.start = 0  # the offset of the header
        self.dialect = b""  # of DIMACS: `min` or `asn`
        self.warning = ""
        self.has_infinity = False
        if not _is_clean(data):
            self._tidy()
        self.numbers, self._runs, _ = self._scan(len(self.text))

    @property
    def tagged(self) -> bool:
        return bool(self.dialect)

    def runs(self) -> Iterator[tuple[int, int, int, int]]:
        """Gives (tag, numbers on a line, lines, first offset) for each run of like lines."""
        runs = self._runs
        return zip(runs[::4], runs[1::4], runs[2::4], runs[3::4], strict=True)

    def columns(self, start: int, count: int, width: int = 1) -> list[Column]:
        """Gives the columns of `count` records of `width` numbers each, the first at `start`."""
        split: list[Column] = native.load("native.columns").split(self.numbers, start, count, width)
        return split

    def error(self, index: int, cause: str) -> InputError:
        """Gives an error on the line of the number with this index, or else of the last number."""
        return self.error_at(self._scan(min(index + 1, len(self.numbers)))[2], cause)

    def error_at(self, offset: int, cause: str) -> InputError:
        note = f" ({self.warning})" if self.warning else ""  # the title may be a damaged header
        return InputError(cause + note, self.line_at(offset))

    def line_at(self, offset: int) -> int:
        lf, cr, crlf = (self.text.count(end, 0, offset) for end in (b"\n", b"\r", b"\r\n"))
        return 1 + lf + cr - crlf

    def _tidy(self) -> None:
        from mcmf_cli.formats.text import spelling

        self.text = spelling.to_plain(self.text)
        spelling.refuse_binary(self.text)
        self.start, line = spelling.next_content(self.text, 0)
        stray = self._skip_to_problem_line(self.start, line)
        if stray and spelling.is_title(line) and not (_is_comment(line) and self._is_dimacs()):
            after, rest = spelling.next_content(self.text, self.start + len(line))
            if rest:
                self.warning = f"line {self.line_at(self.start)}: skipped the title {quote(line)}"
                self.start = after
                stray = self._skip_to_problem_line(after, rest)
        if stray and self._is_dimacs():
            cause = f"only `c` comments may stand before the problem line, not {quote(stray[1])}"
            raise self.error_at(stray[0], cause)

    def _is_dimacs(self) -> bool:
        from mcmf_cli.formats.text.spelling import has_problem_line

        return has_problem_line(self.text, self.start)

    def _skip_to_problem_line(self, offset: int, line: bytes) -> tuple[int, bytes] | None:
        """If only comments come first, start after the `p min`. Else give the line in the way."""
        from mcmf_cli.formats.text.spelling import next_content

        commented = _is_comment(line)
        while line.startswith(b"c"):
            offset, line = next_content(self.text, offset + len(line))
        tag, second = [*line[:100].split(), b"", b""][:2]
        if tag == b"p" and second in (b"min", b"asn"):
            self.start, self.dialect = offset + line.index(second) + 3, second
        elif tag == b"p":
            cause = f"the problem line must be `p min n m` or `p asn n m`, not {quote(line)}"
            raise self.error_at(offset, cause)
        elif tag in (b"n", b"a") and second.isdigit():
            raise self.error_at(offset, "the problem line `p min n m` must come before this one")
        elif commented and not line:
            self.start = offset
        else:
            return offset, line
        return None

    def _scan(self, most: int) -> tuple[memoryview, Column, int]:
        scanner = native.load("formats.text.scanner").Scanner(self.text, self.tagged, self._spell)
        scanned: tuple[memoryview, Column, int] = scanner.scan(self.start, most)
        return scanned

    def _spell(self, begin: int, end: int) -> int:
        from mcmf_cli.formats.text import spelling

        if spelling.is_infinity(self.text[begin:end]):
            self.has_infinity = True
            return UNUSUAL if self.places is None else 0
        if self.tagged and self.text[begin:end] in (b"min", b"asn"):
            cause = "a second case begins here; put each case in a file of its own"
            raise self.error_at(begin, cause)
        try:
            return spelling.integer(self.text[begin:end])
        except FractionError as error:
            if self.places is None:
                raise FractionError(error.cause, self.line_at(begin)) from None
            self.places.append(error.places)
            return UNUSUAL
        except InputError as error:
            raise self.error_at(begin, error.cause) from None


def _is_comment(line: bytes) -> bool:
    return line[:2].strip() == b"c"


def _is_clean(data: bytes) -> bool:
    ends = data[:4] + data[-16:]
    return data[:1].isdigit() and b"\0" not in ends and b"\x1a" not in ends and data.isascii()
