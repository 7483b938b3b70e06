"""The one tokenizer: a text becomes its numbers and the shape of its lines."""

from __future__ import annotations

from mcmf_cli import native
from mcmf_cli.errors import InputError, quote

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from mcmf_cli.model import Column


class Tokens:
    """A text's numbers. A fault is placed by scanning again, so no position is kept for each."""

    def __init__(self, data: bytes) -> None:
        self.text = data
        self.start = 0  # the offset of the header
        self.tagged = False
        self.warning = ""
        if not _is_clean(data):
            self._tidy()
        self.numbers, self._runs, _ = self._scan(len(self.text))

    def runs(self) -> Iterator[tuple[int, int, int, int]]:
        """(tag, numbers on a line, lines, offset of the first) for each run of like lines."""
        runs = self._runs
        return zip(runs[::4], runs[1::4], runs[2::4], runs[3::4], strict=True)

    def error(self, index: int, cause: str) -> InputError:
        """An error on the line of the number with this index, or else of the last number."""
        return self.error_at(self._scan(min(index + 1, len(self.numbers)))[2], cause)

    def error_at(self, offset: int, cause: str) -> InputError:
        note = f" ({self.warning})" if self.warning else ""  # the title may be a damaged header
        return InputError(cause + note, self.line_at(offset))

    def line_at(self, offset: int) -> int:
        lf, cr, crlf = (self.text.count(end, 0, offset) for end in (b"\n", b"\r", b"\r\n"))
        return 1 + lf + cr - crlf

    def _tidy(self) -> None:
        from mcmf_cli.formats import spelling

        self.text = spelling.to_plain(self.text)
        spelling.refuse_binary(self.text)
        self.start, line = spelling.next_content(self.text, 0)
        if self._skip_to_problem_line(self.start, line) or not spelling.is_title(line):
            return
        after, rest = spelling.next_content(self.text, self.start + len(line))
        if rest:
            self.warning = f"line {self.line_at(self.start)}: skipped the title {quote(line)}"
            self.start = after
            self._skip_to_problem_line(after, rest)

    def _skip_to_problem_line(self, offset: int, line: bytes) -> bool:
        """If the text from this line on is DIMACS, start after its `p min`."""
        from mcmf_cli.formats.spelling import next_content

        commented = line[:2].strip() == b"c"
        while line.startswith(b"c"):
            offset, line = next_content(self.text, offset + len(line))
        tag, second = [*line[:100].split(), b"", b""][:2]
        if (tag, second) == (b"p", b"min"):
            self.start, self.tagged = offset + line.index(b"min") + 3, True
        elif tag == b"p":
            raise self.error_at(offset, f"the problem line must be `p min n m`, not {quote(line)}")
        elif tag in (b"n", b"a") and second.isdigit():
            raise self.error_at(offset, "the problem line `p min n m` must come before this one")
        elif commented and not line:
            self.start = offset
            return True
        return self.tagged

    def _scan(self, most: int) -> tuple[Column, Column, int]:
        scanner = native.load("formats.scanner").Scanner(self.text, self.tagged, self._spell)
        scanned: tuple[Column, Column, int] = scanner.scan(self.start, most)
        return scanned

    def _spell(self, begin: int, end: int) -> int:
        from mcmf_cli.formats import spelling

        try:
            return spelling.integer(self.text[begin:end])
        except InputError as error:
            raise self.error_at(begin, error.cause) from None


def _is_clean(data: bytes) -> bool:
    ends = data[:4] + data[-16:]
    return data[:1].isdigit() and b"\0" not in ends and b"\x1a" not in ends and data.isascii()
