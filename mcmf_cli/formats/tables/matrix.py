"""Reads a matrix of costs in any shape, with labels or none: an assignment, or a transportation."""

from __future__ import annotations

import re

from mcmf_cli.errors import InputError, counted
from mcmf_cli.formats.assignment import matrix_problem
from mcmf_cli.formats.base import Remarks
from mcmf_cli.formats.tables import dialect
from mcmf_cli.formats.tables.cells import (
    WHITE_SPACE,
    Block,
    CellError,
    Table,
    filled,
    shown,
    trimmed,
)
from mcmf_cli.formats.tables.columns import Columns
from mcmf_cli.formats.tables.frame import below_titles
from mcmf_cli.formats.tables.labels import Matrix, find_matrix
from mcmf_cli.formats.tables.numbers import Numbers, is_number
from mcmf_cli.formats.tables.options import TableOptions
from mcmf_cli.formats.tables.shapes import counts_in, shapes_of
from mcmf_cli.formats.tables.shipping import numbered_names, transportation
from mcmf_cli.formats.tables.supplies import read_supplies
from mcmf_cli.formats.tables.vertices import Vertices
from mcmf_cli.formats.text import spelling
from mcmf_cli.model import MAX_ARCS, MAX_VERTICES, Problem, TableProblem, column

TAB_SIZES = (8, 4)
LEFT_OVER_NAME = "(left over)"
# A matrix as Python, NumPy or C writes it: its start, a row, a cell, and its end.
_BRACKETS = re.compile(rb"\s*(?:[\w .\[\]]*=\s*)?(?:[\w.]+\(\s*)?[\[{]\s*(?=[\[{])")
_ROW = re.compile(rb"[\[{]([^][{}]*)[]}](?:[\s,]|#.*)*")
_CELL = re.compile(rb"(?:np\.|math\.)?([^\s,]+)")
_ENDING = re.compile(rb"[]}](?:,\s*dtype=[\w.]+)?[\s);]*")


def read_matrix(data: bytes, options: TableOptions, remarks: Remarks) -> Problem:
    data = dialect.as_text(data)
    table = _in_brackets(data) or _split(data)
    of_supplies = _for_supplies(table, options)
    options = options._replace(columns=tuple(x for x in options.columns if x not in of_supplies))
    frame = (find_matrix if table.is_array else _find_costs)(table, options, remarks)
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
    if frame.said:
        sizes = f"{counted(rows, 'row')} and {counted(columns, 'column')}"
        remarks.notes.insert(0, f"{sizes} of costs; {frame.said}")
    if costs.blanks:
        _refuse_blank_column(frame)
        remarks.notes.append(f"a blank cell forbids its pair: there are {costs.blanks}")
    if is_labelled:
        row_names = frame.row_labels or numbered_names("row", rows)
        column_names = frame.column_labels or numbered_names("column", columns)
        problem.names = row_names + column_names + ([LEFT_OVER_NAME] if spare else [])
    if frame.margins or options.supplies:
        options = options._replace(columns=of_supplies)
        problem, spare = _with_amounts(problem, frame, options, remarks), False
    return TableProblem.of(problem, costs.factor, options.maximize, spare and is_labelled)


def _for_supplies(table: Table, options: TableOptions) -> tuple[str, ...]:
    """Gives each `heading=role` whose heading the matrix does not have."""
    if not options.supplies:
        return ()
    own = {cell.lower() for cells in table.opening() for cell in cells}
    pairs = (each for each in options.columns if "=" in each)
    return tuple(each for each in pairs if each.rpartition("=")[0].strip().lower() not in own)


def _with_amounts(
    matrix: Problem, frame: Matrix, options: TableOptions, remarks: Remarks
) -> Problem:
    if frame.margins and options.supplies:
        raise InputError("the margins have the supplies and demands: give no --supplies")
    if frame.margins:
        of_rows, of_columns, rows_supply = frame.margins
        sign = 1 if rows_supply else -1
        supply = [*(sign * each for each in of_rows), *(-sign * each for each in of_columns)]
        return transportation(matrix, supply, rows_supply)
    vertices = Vertices(frame.row_labels + frame.column_labels)
    count = len(frame.body) + len(frame.places)
    if len(vertices.numbers) < count:
        raise InputError("--supplies needs a label of its own for each row and each column")
    columns = Columns(options.columns)
    amounts = read_supplies(options, columns, vertices, remarks)
    columns.refuse_unseen()
    rows_supply = max(amounts[: len(frame.body)]) > 0
    problem = transportation(matrix, amounts, rows_supply)
    problem.names = vertices.names
    return problem


def _in_brackets(data: bytes) -> Table | None:
    if (opening := _BRACKETS.match(data)) is None:
        return None
    begins, ends, firsts, at = column(), column(), column([0]), opening.end()
    table = Table(data, WHITE_SPACE, begins, ends, firsts)
    table.is_array = True
    while row := _ROW.match(data, at):
        for cell in _CELL.finditer(data, *row.span(1)):
            begins.append(cell.start(1))
            ends.append(cell.end(1))
        if len(begins) == firsts[-1]:
            raise CellError("this row has no numbers", table.line_at(at))
        firsts.append(len(begins))
        at = row.end()
    if not len(table) or not _ENDING.fullmatch(data, at):
        raise CellError("this is not a row in brackets, or the matrix's end", table.line_at(at))
    table.check_widths(width := table.width(0), width, f"a row has {counted(width, 'number')}")
    return table


def _split(data: bytes) -> Table:
    table = dialect.split_whole(dialect.find_opening(data, lambda cells, separator: 0))
    if not len(table):
        raise InputError("the input is empty: it has no numbers", 1)
    if table.separator == "\t" and b'"' not in data:
        words = dialect.split_whole(dialect.opening_by(data, WHITE_SPACE))
        if _tabs_are_padding(below_titles(table, Remarks()), below_titles(words, Remarks())):
            return words
    return table


def _tabs_are_padding(cells: Table, words: Table) -> bool:
    """Says whether the words stand in columns, or fit a header of counts shorter than a row."""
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
    """Gives the row's line, up to its last cell."""
    begin, end = table.begins[table.firsts[row]], table.ends[table.firsts[row + 1] - 1]
    while begin and table.data[begin - 1] in b" \t":
        begin -= 1
    return table.data[begin:end].decode(errors="replace")


def _word_starts(line: str) -> tuple[int, ...]:
    return tuple(k for k, each in enumerate(line) if each != " " and line[k - 1 : k] in ("", " "))


def _find_costs(table: Table, options: TableOptions, remarks: Remarks) -> Matrix:
    if options.header is not None:
        return find_matrix(table, options, remarks)
    table = below_titles(table, remarks)
    is_bare = all(map(is_number, table.row(0))) and is_number(table.row(len(table) - 1)[0])
    pandas_header = [str(k) for k in range(table.width(len(table) - 1) - 1)]
    is_from_pandas = table.row(0) == pandas_header and table.width(0) > 1
    if table.separator == WHITE_SPACE and is_bare and not options.columns and not is_from_pandas:
        return _by_counts(table, remarks)
    return find_matrix(_below_counts(table, options.columns), options, remarks)


def _by_counts(table: Table, remarks: Remarks) -> Matrix:
    """Where white space separates and there are no labels, rows may wrap."""
    shapes = shapes_of(table)
    if not shapes:
        raise _misshapen(table)
    shape, *others = shapes
    remarks.warnings += [f"read as {shape}; for {x}, give `--no-header`" for x in others]
    firsts = range(table.firsts[0] + shape.header_size, table.firsts[-1] + 1, shape.columns)
    body, places = table.with_rows(column(firsts)), list(range(shape.columns))
    if shape.header_size:
        said = "its size comes first" if shape.header_size > 1 else ""
        return Matrix(body, places, [], [], said=said)
    return find_matrix(body, TableOptions(), remarks)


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
    """Takes off a first line that is N, or `rows cols`, if the rows below agree with it."""
    counts = " ".join(trimmed(table.row(0))).split()
    if not 1 <= len(counts) <= 2 or not all(map(str.isdecimal, counts)) or len(table) == 1:
        return table
    rows, columns = counts_in(counts * 2)
    fits_a_row = len(filled(table.row(1))) <= columns + 1 and table.width(1) <= columns + 2
    if rows != len(table) - 1 or not fits_a_row:
        return table
    if table.width(0) < table.width(1):
        return table.from_row(1)
    if given or columns != table.width(1):
        return table
    cause = "this line may be the matrix's size or its first row"
    raise table.error(0, 0, f"{cause}: leave it out, or give --columns cost")


def _refuse_blank_column(frame: Matrix) -> None:
    if not frame.column_labels:
        for place in frame.places:
            if not any(Block(frame.body, [place]).spellings):
                cause = "this whole column is blank: leave it out, or write inf to forbid it"
                raise frame.body.error(0, place, cause)
