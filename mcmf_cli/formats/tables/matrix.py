"""Reads a matrix of costs in any shape, with labels or none, as an assignment."""

from __future__ import annotations

from mcmf_cli.errors import InputError, counted
from mcmf_cli.formats.assignment import matrix_problem
from mcmf_cli.formats.base import Remarks
from mcmf_cli.formats.tables import dialect
from mcmf_cli.formats.tables.cells import WHITE_SPACE, Block, Table, filled, shown, trimmed
from mcmf_cli.formats.tables.labels import Frame, below_titles, find_frame
from mcmf_cli.formats.tables.numbers import Numbers, is_number
from mcmf_cli.formats.tables.options import TableOptions
from mcmf_cli.formats.tables.shapes import counts_in, shapes_of
from mcmf_cli.formats.text import spelling
from mcmf_cli.model import MAX_ARCS, MAX_VERTICES, Problem, TableProblem, column

TAB_SIZES = (8, 4)
LEFT_OVER_NAME = "(left over)"


def read_matrix(data: bytes, options: TableOptions, remarks: Remarks) -> Problem:
    frame = _find_costs(_split(data), options.columns, remarks)
    rows, columns = len(frame.body), len(frame.places)
    spare = rows != columns
    if rows + columns + spare > MAX_VERTICES or rows * columns + max(rows, columns) > MAX_ARCS:
        raise InputError(f"the limits are {MAX_VERTICES} vertices and {MAX_ARCS} arcs")

    def forbids(cell: str) -> bool:
        text = cell.removeprefix("-") if options.maximize else cell
        return not cell or spelling.is_infinity(text.encode(errors="surrogateescape"))

    is_labelled = bool(frame.row_labels or frame.column_labels)
    costs = Numbers(frame.body, is_labelled).costs(frame.places, forbids)
    problem = matrix_problem(rows, costs.whole, costs.forbidden)
    if costs.blanks:
        _refuse_blank_column(frame)
        remarks.notes.append(f"a blank cell forbids its pair: there are {costs.blanks}")
    if is_labelled:
        row_names = frame.row_labels or [f"row {k}" for k in range(rows)]
        column_names = frame.column_labels or [f"column {k}" for k in range(columns)]
        problem.names = row_names + column_names + [LEFT_OVER_NAME] * spare
    return TableProblem.of(problem, costs.factor, options.maximize, spare and is_labelled)


def _split(data: bytes) -> Table:
    data = dialect.as_text(data)
    table = dialect.split_whole(dialect.find_opening(data, lambda cells, separator: 0))
    if not len(table):
        raise InputError("the input is empty: it has no numbers", 1)
    if table.separator == "\t" and b'"' not in data:
        words = dialect.split_whole(dialect.opening_by(data, WHITE_SPACE))
        if _tabs_are_padding(below_titles(table, Remarks()), below_titles(words, Remarks())):
            return words
    return table


def _tabs_are_padding(cells: Table, words: Table) -> bool:
    """Whether the words stand in columns, or fit a header of counts that is shorter than a row."""
    widths = {cells.width(row) for row in range(len(cells))}
    shapes = shapes_of(words)
    if len(widths) > 1 and shapes and shapes[0].header_size:
        return True
    lines = [_line_of(words, row) for row in range(len(words))]
    if any(" " in cell.strip() for line in lines for cell in line.split("\t")):
        return False
    gaps = {tuple(not cell.strip() for cell in line.rstrip().split("\t")) for line in lines}
    starts = ({_word_starts(line.expandtabs(size)) for line in lines} for size in TAB_SIZES)
    return len(gaps) == 1 or any(len(each) == 1 for each in starts)


def _line_of(table: Table, row: int) -> str:
    """Up to its last cell."""
    begin, end = table.begins[table.firsts[row]], table.ends[table.firsts[row + 1] - 1]
    while begin and table.data[begin - 1] in b" \t":
        begin -= 1
    return table.data[begin:end].decode(errors="replace")


def _word_starts(line: str) -> tuple[int, ...]:
    return tuple(k for k, each in enumerate(line) if each != " " and line[k - 1 : k] in ("", " "))


def _find_costs(table: Table, given: tuple[str, ...], remarks: Remarks) -> Frame:
    table = below_titles(table, remarks)
    is_bare = all(map(is_number, table.row(0))) and is_number(table.row(len(table) - 1)[0])
    if table.separator == WHITE_SPACE and is_bare and not given:
        return _by_counts(table, remarks)
    return find_frame(_below_counts(table, given), given, remarks)


def _by_counts(table: Table, remarks: Remarks) -> Frame:
    """Where white space separates and there are no labels, rows may wrap."""
    shapes = shapes_of(table)
    if not shapes:
        raise _misshapen(table)
    shape, *others = shapes
    remarks.warnings += [f"read as {shape}; it could be {x}, so give it a header" for x in others]
    firsts = range(table.firsts[0] + shape.header_size, table.firsts[-1] + 1, shape.columns)
    return Frame(table.with_rows(column(firsts)), list(range(shape.columns)), [], [])


def _misshapen(table: Table) -> InputError:
    first, found = table.row(0), table.firsts[-1] - table.firsts[0]
    cells = Block(table, range(max(map(table.width, range(len(table))))), as_integers=True)
    for number, cell in enumerate(cells.spellings):
        if cell and not is_number(cell):
            return cells.error_at_spelling(number, f"{shown(cell)} is not a number")
    rows, columns = counts_in(first if len(first) == 2 else first[:1] * 2)
    if len(table) > 1 and (len(first) > 2 or min(rows, columns) <= 0):
        row = next((k for k in range(len(table)) if table.width(k) != len(first)), 0)
        cause = (
            f"the first row has {counted(len(first), 'number')}, and this has {table.width(row)}"
        )
        return table.error(row, min(len(first), table.width(row)), f"{cause} numbers")
    if rows <= 0:
        return table.error(0, 0, "an assignment needs at least 1 row")
    size = 2 if len(first) == 2 else 1
    wanted = size + rows * columns
    cause = (
        f"the header `{' '.join(first[:size])}` calls for {wanted} in all, and there are {found}"
    )
    last = table.firsts[0] + min(wanted, found - 1)
    return table.error_at_cell(last, f"too {'few' if found < wanted else 'many'} numbers: {cause}")


def _below_counts(table: Table, given: tuple[str, ...]) -> Table:
    """Without a first line that is N, or `rows cols`, if the rows below agree with it."""
    counts = " ".join(trimmed(table.row(0))).split()
    if not 1 <= len(counts) <= 2 or not all(map(str.isdecimal, counts)) or len(table) == 1:
        return table
    rows, columns = counts_in(counts * 2)
    if rows != len(table) - 1 or not len(filled(table.row(1))) <= columns + 1 > table.width(1) - 2:
        return table
    if table.width(0) < table.width(1):
        return table.from_row(1)
    if given or columns != table.width(1):
        return table
    cause = "this line may be the matrix's size or its first row"
    raise table.error(0, 0, f"{cause}: leave it out, or give --columns cost")


def _refuse_blank_column(frame: Frame) -> None:
    for place in frame.places if not frame.column_labels else ():
        if not any(Block(frame.body, [place]).spellings):
            cause = "this whole column is blank: leave it out, or write inf to forbid it"
            raise frame.body.error(0, place, cause)
