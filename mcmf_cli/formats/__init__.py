"""Text to problems, and solutions to text."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from mcmf_cli.errors import FractionError, InputError
from mcmf_cli.formats.base import MATRIX, Format
from mcmf_cli.formats.detect import detect, has_count
from mcmf_cli.formats.text.tokens import Tokens
from mcmf_cli.model import Problem

TYPE_CHECKING = False
if TYPE_CHECKING:
    from mcmf_cli.formats.tables.edges import Ends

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


FORMATS = _Registry()  # the judges', which `gen` and `stress` can make
EDGES = "edges"
NAMES = (*_FILES, EDGES)  # all that can be read


def named(name: str) -> Format:
    if name != EDGES:
        return FORMATS[name]
    from mcmf_cli.formats.tables import edges

    return edges.EDGES


def read(
    data: bytes, name: str | None = None, hint: str = "", ends: Ends = (None, None)
) -> tuple[Problem, Format, str]:
    """The problem in a text, its format, and a warning or "".

    The format is detected unless it is named. `hint` settles a choice that the text leaves open.
    `ends` names the terminals of `edges`, which is detected only in a text that no judge takes.
    """
    if name != EDGES:
        try:
            return _read_for_a_judge(data, name, hint)
        except InputError:
            if name or not _looks_like_edges(data):
                raise
    from mcmf_cli.formats.tables.edges import read_edges

    problem, note = read_edges(data, ends)
    return problem, named(EDGES), note


def _looks_like_edges(data: bytes) -> bool:
    from mcmf_cli.formats.tables.edges import looks_like_edges

    return looks_like_edges(data)


def _read_for_a_judge(data: bytes, name: str | None, hint: str) -> tuple[Problem, Format, str]:
    candidates = [FORMATS[name]] if name else FORMATS.values()
    try:
        tokens = Tokens(data)
    except FractionError as error:
        from mcmf_cli.formats.advice import with_power_of_ten

        raise with_power_of_ten(error, data, candidates) from None
    try:
        return _read_tokens(tokens, name, hint)
    except InputError as error:
        from mcmf_cli.formats.advice import with_advice

        raise with_advice(error, tokens, candidates, named=bool(name)) from None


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
    if name and format.kind == MATRIX and (matrix := _read_matrix(tokens, format)):
        return matrix
    if not format.tagged and not has_count(tokens, format):
        from mcmf_cli.formats.diagnose import wrong_count

        raise wrong_count(tokens, format)
    if tokens.has_infinity and format.kind != MATRIX:
        raise InputError("only a matrix has `inf`")  # the advice finds its place
    return format.read(tokens), format, tokens.warning


def _read_matrix(tokens: Tokens, format: Format) -> tuple[Problem, Format, str] | None:
    """In any shape. Where the count fits the judge's square, that is taken."""
    from mcmf_cli.formats.assignment import read_cells
    from mcmf_cli.formats.shapes import other_shapes, shapes_by_lines

    if has_count(tokens, format):
        problem, taken = format.read(tokens), "N and a square"
        others = [each for each in shapes_by_lines(tokens) if 1 not in each[:2]]
    elif others := other_shapes(tokens):
        shape = others.pop(0)
        problem, taken = read_cells(tokens, shape.rows, shape.columns), str(shape)
    else:
        return None
    doubts = [f"read as {taken}; it could be {each}, so give it a header" for each in others]
    return problem, format, "; ".join(filter(None, [tokens.warning, *doubts]))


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

    if name == EDGES or (
        not name and start.translate(None, b"-0123456789 \r\n") and _looks_like_edges(start)
    ):
        return
    start = to_utf8(start)
    last_gap = max(map(start.rfind, (b" ", b"\t", b"\n", b"\r")))
    try:
        tokens = Tokens(start[:last_gap] if last_gap > len(start) - 1000 else start)
    except FractionError:
        return  # the advice needs the whole text
    format = FORMATS[name] if name else likeliest(tokens, FORMATS.values())
    if name and format.kind == MATRIX and [run[1:3] for run in tokens.runs()][:1] != [(1, 1)]:
        return  # its first number may be a cost
    if len(tokens.numbers) >= format.header_size and not tokens.has_infinity:
        format.check_size(tokens)
