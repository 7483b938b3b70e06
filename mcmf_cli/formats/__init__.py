"""Text to problems, and solutions to text."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from mcmf_cli.errors import FractionError, InputError
from mcmf_cli.formats.base import Format
from mcmf_cli.formats.detect import detect, has_count
from mcmf_cli.formats.text.tokens import Tokens
from mcmf_cli.model import Problem

# format: the file whose DEFINED has it. Where a text fits two, as `0 0` does, the earlier wins.
_FILES = {
    "yosupo": "yosupo",
    **dict.fromkeys(("loj102", "luogu", "kattis", "aoj", "cses"), "source_sink"),
    "assignment": "assignment",
    "dimacs": "dimacs",
    "uoj487": "source_sink",
}


class _Registry(Mapping[str, Format]):
    """Imports a format when it is first needed: each file shows in the start-up time."""

    def __getitem__(self, name: str) -> Format:
        defined: list[Format] = __import__(f"{__name__}.{_FILES[name]}", fromlist=["_"]).DEFINED
        return next(each for each in defined if each.name == name)

    def __iter__(self) -> Iterator[str]:
        return iter(_FILES)

    def __len__(self) -> int:
        return len(_FILES)


FORMATS = _Registry()


def read(data: bytes, name: str | None = None, hint: str = "") -> tuple[Problem, Format, str]:
    """The problem in a text, its format, and a warning or "".

    The format is detected unless it is named. `hint` settles a choice that the text leaves open.
    """
    try:
        tokens = Tokens(data)
    except FractionError as error:
        from mcmf_cli.formats.advice import with_power_of_ten

        candidates = [FORMATS[name]] if name else FORMATS.values()
        raise with_power_of_ten(error, data, candidates) from None
    try:
        return _read_tokens(tokens, name, hint)
    except InputError as error:
        if name not in (None, "assignment"):
            raise
        from mcmf_cli.formats.advice import with_matrix_shape

        raise with_matrix_shape(error, tokens) from None


def _read_tokens(tokens: Tokens, name: str | None, hint: str) -> tuple[Problem, Format, str]:
    if not tokens.numbers and not tokens.tagged:
        raise InputError("the input is empty: it has no numbers", 1)
    format = FORMATS[name] if name else detect(tokens, FORMATS.values(), hint)
    if format is None:
        from mcmf_cli.formats.diagnose import no_format_fits

        raise no_format_fits(tokens, FORMATS.values())
    if format.tagged != tokens.tagged:
        what = "DIMACS" if tokens.tagged else "numbers with no `p min` line"
        raise tokens.error(0, f"this is {what}, not {format.name}")
    if not format.tagged and not has_count(tokens, format):
        from mcmf_cli.formats.diagnose import wrong_count

        raise wrong_count(tokens, format)
    return format.read(tokens), format, tokens.warning


def other_numbering(problem: Problem, format: Format) -> Format | None:
    """The format that counts vertices from the other number, if the text is valid in it too."""
    edge = problem.n - 1 if format.first_vertex else 0  # the vertex that the other cannot name
    if format.header_size <= 2 or edge in (problem.terminals or ()):
        return None
    if edge in problem.tail or edge in problem.head:
        return None
    twins = (each for each in FORMATS.values() if each.header == format.header)
    return next(each for each in twins if each.first_vertex != format.first_vertex)


def preview(start: bytes, name: str | None = None) -> None:
    """Raise the error that the start of a long text already shows, before the rest is read."""
    from mcmf_cli.formats.diagnose import likeliest
    from mcmf_cli.formats.text.spelling import to_utf8

    start = to_utf8(start)
    last_gap = max(map(start.rfind, (b" ", b"\t", b"\n", b"\r")))
    try:
        tokens = Tokens(start[:last_gap] if last_gap > len(start) - 1000 else start)
    except FractionError:
        return  # the advice needs the whole text
    format = FORMATS[name] if name else likeliest(tokens, FORMATS.values())
    if len(tokens.numbers) >= format.header_size:
        format.check_size(tokens)
