"""Text to problems, and solutions to text."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping

from mcmf_cli.errors import FractionError, InputError
from mcmf_cli.formats.base import MATRIX, Format, Remarks
from mcmf_cli.formats.detect import detect, has_count, has_no_shape, has_shape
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
    """Gives the problem in a text, its format, and what there is to say about it.

    The format is detected unless it is named. `hint` settles a choice that the text leaves open.
    Without `options`, `edges` is detected only in a text that no judge takes.
    """
    is_shipped = options is not None and options.ship
    options = options and options._replace(ship=False).or_none()
    name = _named_by(options, data, name) if options else name
    try:
        chosen = _choose(data, name, lambda: _read_tokens(Tokens(data), name, hint))
    except InputError as error:
        from mcmf_cli.formats import advice

        candidates = [FORMATS[name]] if name else list(FORMATS.values())
        raise advice.improved(error, data, candidates, named=bool(name)) from None
    if isinstance(chosen, str) or options:
        chosen = _read_table(data, chosen if isinstance(chosen, str) else chosen[1].name, options)
    problem, format, remarks = chosen
    if is_shipped:
        from mcmf_cli.formats.tables.shipping import shipped

        return shipped(problem, format), named(EDGES), remarks
    if format.name == EDGES and (total := sum(problem.supply)):
        remarks.notes.append(f"the supplies sum to {total}, not 0; --ship ships as much as it can")
    return chosen


def _choose(data: bytes, name: str | None, read_as_judges: Callable[[], Reading]) -> Reading | str:
    """Gives a judge's reading of a text, or the kind of table that it is. Nothing else chooses."""
    has_lone_count = data[:100].partition(b"\n")[0].strip().isdigit()
    if name == EDGES or (name == ASSIGNMENT and (not has_lone_count or b"#" in data)):
        return name
    try:
        _, format, remarks = reading = read_as_judges()
    except InputError:
        from mcmf_cli.formats.advice import is_a_list
        from mcmf_cli.formats.tables.recognise import looks_like_edges

        if name == ASSIGNMENT or (not name and (looks_like_edges(data) or is_a_list(data))):
            return name or EDGES
        raise
    if not name and not format.tagged and (remarks.warnings or b"#" in data[:OPENING]):
        from mcmf_cli.formats.tables.recognise import has_edge_header

        return EDGES if has_edge_header(data) else reading
    return reading


def _named_by(options: TableOptions, data: bytes, name: str | None) -> str | None:
    """Gives the format that the user names, in a word or by an option that only it has."""
    for_edges = options.flags_for_edges()
    if name is None and options.columns:
        has_label = any(each.lower().endswith("label") for each in options.columns)
        return ASSIGNMENT if has_label and for_edges in ([], ["--supplies"]) else EDGES
    if name is None and for_edges:
        _refuse_judges_input(data, for_edges[0])
        return EDGES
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


def _read_table(data: bytes, name: str, options: TableOptions | None) -> Reading:
    from mcmf_cli.formats.tables.options import TableOptions

    if name == EDGES:
        from mcmf_cli.formats.tables.edges import read_edges as read_problem
    else:
        from mcmf_cli.formats.tables.matrix import read_matrix as read_problem
    options, remarks = options or TableOptions(), Remarks()
    options.refuse_unless_for(name)
    try:
        problem = read_problem(data, options, remarks)
    except InputError as error:
        from mcmf_cli.formats.advice import for_a_table

        raise for_a_table(error, data, named(name)) from None
    # A transportation table's arcs have no bounds, and its answer is an edge list's.
    return problem, named(EDGES if problem.uncapped else name), remarks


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
    remarks = Remarks(tokens.warning)
    if not (name or format.tagged or has_shape(tokens, format) or has_no_shape(tokens, format)):
        fits = f"the count of numbers fits {format.name}, and the lines do not"
        remarks.warnings.append(f"{fits}; if that is right, give --format {format.name}")
    return format.read(tokens), format, remarks


def other_numbering(problem: Problem, format: Format) -> Format | None:
    """Gives the format that counts vertices from the other number, if the text fits it too."""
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

    def read_start() -> Reading:
        text = to_utf8(start)
        last_gap = max(map(text.rfind, (b" ", b"\t", b"\n", b"\r")))
        tokens = Tokens(text[:last_gap] if last_gap > len(text) - 1000 else text)
        format = FORMATS[name] if name else likeliest(tokens, FORMATS.values())
        if len(tokens.numbers) >= format.header_size and not tokens.has_infinity:
            format.check_size(tokens)
        return Problem.from_rows([], []), format, Remarks()

    if name != EDGES:
        refuse_binary(to_utf8(start))
    try:
        _choose(start, name, read_start)
    except FractionError:
        return  # the advice needs the whole text
