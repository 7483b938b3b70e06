"""Text to problems, and solutions to text."""

from __future__ import annotations

from mcmf_cli.errors import InputError
from mcmf_cli.formats.detect import detect, has_count
from mcmf_cli.formats.source_sink import SOURCE_SINK_FORMATS
from mcmf_cli.formats.tokens import Tokens
from mcmf_cli.formats.yosupo import Yosupo

TYPE_CHECKING = False
if TYPE_CHECKING:
    from mcmf_cli.formats.base import Format
    from mcmf_cli.model import Problem

# Where a text fits two, as `0 0` does, the earlier one is detected.
FORMATS: dict[str, Format] = {each.name: each for each in (Yosupo(), *SOURCE_SINK_FORMATS)}


def read(data: bytes, name: str | None = None) -> tuple[Problem, Format, str]:
    """The problem in a text, its format (detected unless named), and a warning or ""."""
    tokens = Tokens(data)
    if not tokens.numbers:
        raise InputError("the input is empty: it has no numbers", 1)
    format = FORMATS[name] if name else detect(tokens, list(FORMATS.values()))
    if not has_count(tokens, format):
        from mcmf_cli.formats.diagnose import wrong_count

        raise wrong_count(tokens, format)
    format.check_size(tokens)
    return format.read(tokens), format, tokens.warning


def preview(start: bytes, name: str | None = None) -> None:
    """Raise the error that the start of a long text already shows, before the rest is read."""
    from mcmf_cli.formats.diagnose import likeliest
    from mcmf_cli.formats.spelling import to_utf8

    start = to_utf8(start)
    last_gap = max(map(start.rfind, (b" ", b"\t", b"\n", b"\r")))
    tokens = Tokens(start[:last_gap] if last_gap > len(start) - 1000 else start)
    if len(tokens.numbers) >= max(each.header_size for each in FORMATS.values()):
        (FORMATS[name] if name else likeliest(tokens, list(FORMATS.values()))).check_size(tokens)
