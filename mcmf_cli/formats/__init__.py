"""Text to problems, and solutions to text."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from mcmf_cli.errors import FractionError, InputError
from mcmf_cli.formats.base import MATRIX, Format, Remarks
from mcmf_cli.formats.detect import detect, has_count
from mcmf_cli.formats.text.tokens import Tokens
from mcmf_cli.model import Problem

TYPE_CHECKING = False
if TYPE_CHECKING:
    from mcmf_cli.formats.tables.options import TableOptions

    Reading = tuple[Problem, Format, Remarks]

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
EDGES, ASSIGNMENT = "edges", "assignment"  # those that may be tables
OPENING = 16  # bytes, in which a first comment begins
NAMES = (*_FILES, EDGES)  # all that can be read


def named(name: str) -> Format:
    if name != EDGES:
        return FORMATS[name]
    from mcmf_cli.formats.tables import edge_format

    return edge_format.EDGES


def read(
    data: bytes, name: str | None = None, hint: str = "", options: TableOptions | None = None
) -> Reading:
    """The problem in a text, its format, and what there is to say about it.

    The format is detected unless it is named. `hint` settles a choice that the text leaves open.
    Without `options`, `edges` is detected only in a text that no judge takes.
    """
    if options is not None and options.ship:
        from mcmf_cli.formats.tables.shipping import shipped

        problem, format, remarks = _read(data, name, hint, options._replace(ship=False).or_none())
        return shipped(problem, format), named(EDGES), remarks
    problem, format, remarks = _read(data, name, hint, options)
    if format.name == EDGES and (total := sum(problem.supply)):
        remarks.notes.append(f"the supplies sum to {total}, not 0; --ship ships as much as it can")
    return problem, format, remarks


def _read(data: bytes, name: str | None, hint: str, options: TableOptions | None) -> Reading:
    if options is not None:
        return _read_table(data, _format_with(options, data, name), options)
    if name == EDGES:
        return _read_table(data, name)
    if name == ASSIGNMENT:
        return _read_matrix(data)
    if (reading := _read_for_a_judge(data, name, hint)) is None:
        return _read_table(data, EDGES)
    _, format, remarks = reading
    may_have_header = (
        not name and not format.tagged and (remarks.warnings or b"#" in data[:OPENING])
    )
    return _read_table(data, EDGES) if may_have_header and _has_edge_header(data) else reading


def _format_with(options: TableOptions, data: bytes, name: str | None) -> str:
    """The kind of table that these options are for."""
    for_edges = options.flags_for_edges()
    if name is None and options.columns:
        is_matrix = any(each.lower().endswith("label") for each in options.columns)
        name = ASSIGNMENT if is_matrix and not for_edges else EDGES
    elif name is None and for_edges:
        _refuse_judges_input(data, for_edges[0])
        name = EDGES
    elif name is None and options.header is not None:
        name = EDGES if _looks_like_edges(data) else ASSIGNMENT
    elif name is None:
        reading = _read_for_a_judge(data, None, "")
        name = EDGES if reading is None else reading[1].name
    if name == ASSIGNMENT:
        for_edges = [each for each in for_edges if each != "--supplies"]
    if for_edges and name != EDGES:
        raise InputError(f"{for_edges[0]} is for {EDGES}, and this is read as {name}")
    if name not in (EDGES, ASSIGNMENT):
        flag = "--columns" if options.columns else "--maximize" if options.maximize else "--header"
        raise InputError(f"{flag} is for {EDGES} and {ASSIGNMENT}, and this is read as {name}")
    return name


def _refuse_judges_input(data: bytes, flag: str) -> None:
    """As an arc, a judge's header would give a wrong answer."""
    try:
        problem, format, remarks = _read_tokens(Tokens(data), None, "")
    except InputError:
        return
    if problem.m and not remarks.warnings:
        readings = f"the first line may be an arc, or the header `{format.header}` of {format.name}"
        choices = f"give --format {EDGES}, or --format {format.name} and no {flag}"
        raise InputError(f"{readings}: {choices}", 1)


def _read_matrix(data: bytes) -> Reading:
    """The judge's own, N and then a square of integers, takes the judges' faster way."""
    if _has_lone_count(data):
        try:
            return _read_tokens(Tokens(data), ASSIGNMENT, "")
        except InputError:
            pass
    try:
        return _read_table(data, ASSIGNMENT)
    except InputError as error:
        from mcmf_cli.formats.advice import for_a_matrix

        raise for_a_matrix(error, data, FORMATS[ASSIGNMENT]) from None


def _has_lone_count(data: bytes) -> bool:
    return data[:100].partition(b"\n")[0].strip().isdigit() and b"#" not in data


def _read_table(data: bytes, name: str, options: TableOptions | None = None) -> Reading:
    from mcmf_cli.formats.tables.options import TableOptions

    if name == EDGES:
        from mcmf_cli.formats.tables.edges import read_edges as read_problem
    else:
        from mcmf_cli.formats.tables.matrix import read_matrix as read_problem
    remarks = Remarks()
    problem = read_problem(data, options or TableOptions(), remarks)
    # A transportation table's arcs have no bounds, and its answer is an edge list's.
    return problem, named(EDGES if problem.uncapped else name), remarks


def _looks_like_edges(data: bytes) -> bool:
    from mcmf_cli.formats.tables.recognise import looks_like_edges

    return looks_like_edges(data)


def _read_for_a_judge(data: bytes, name: str | None, hint: str) -> Reading | None:
    """None for an edge list that no judge takes."""
    tokens = None
    try:
        tokens = Tokens(data)
        return _read_tokens(tokens, name, hint)
    except InputError as error:
        if not name and _looks_like_edges(data):
            return None
        from mcmf_cli.formats import advice

        candidates = [FORMATS[name]] if name else FORMATS.values()
        if tokens is None and not name and advice.is_a_list(data):
            return None
        if tokens is None:
            raise advice.for_a_word(error, data, candidates, named=bool(name)) from None
        raise advice.for_numbers(error, tokens, candidates, named=bool(name)) from None


def _has_edge_header(data: bytes) -> bool:
    from mcmf_cli.formats.tables.recognise import has_edge_header

    return has_edge_header(data)


def _read_tokens(tokens: Tokens, name: str | None, hint: str) -> Reading:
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
    if tokens.has_infinity and format.kind != MATRIX:
        raise InputError("only a matrix has `inf`")  # the advice finds its place
    return format.read(tokens), format, Remarks(tokens.warning)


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
    from mcmf_cli.formats.text.spelling import refuse_binary, to_utf8

    is_plain = not start.translate(None, b"-0123456789 \r\n")
    if name == EDGES or (not name and not is_plain and _looks_like_edges(start)):
        return
    start = to_utf8(start)
    refuse_binary(start)
    if name == ASSIGNMENT and not (is_plain and _has_lone_count(start)):
        return
    last_gap = max(map(start.rfind, (b" ", b"\t", b"\n", b"\r")))
    try:
        tokens = Tokens(start[:last_gap] if last_gap > len(start) - 1000 else start)
    except FractionError:
        return  # the advice needs the whole text
    format = FORMATS[name] if name else likeliest(tokens, FORMATS.values())
    if name == ASSIGNMENT and next(tokens.runs())[2] > 1:
        return  # in a single column, the first number may be a cost
    if len(tokens.numbers) >= format.header_size and not tokens.has_infinity:
        format.check_size(tokens)
