"""mcmf draw"""

from __future__ import annotations

from pathlib import Path

import click

from mcmf_cli import streams
from mcmf_cli.commands.options import FILE, format_option, table_options
from mcmf_cli.errors import Error
from mcmf_cli.formats.reports import headline
from mcmf_cli.formats.tables.options import TableOptions, supplies_files
from mcmf_cli.judge.certificate import Fault
from mcmf_cli.judge.checker import Checker
from mcmf_cli.judge.drawing import dot_source, render
from mcmf_cli.model import INFEASIBLE

PICTURES, SOURCES = ("svg", "png", "pdf"), ("dot", "gv")


@click.command("draw", short_help="Draw an input with its flow, for Graphviz.")
@click.argument("input_path", metavar="INPUT", type=FILE)
@click.argument("output_path", metavar="[OUTPUT]", type=FILE, required=False)
@click.option(
    "--out",
    "-o",
    "target",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Write this .svg, .png, .pdf or .dot file, not DOT on stdout.",
)
@format_option()
@table_options
def command(
    input_path: str,
    output_path: str | None,
    target: Path | None,
    format_name: str | None,
    table: TableOptions | None,
) -> None:
    """Draw INPUT with our answer, or with a program's OUTPUT and what is wrong with it.

    \b
    Example:
      mcmf draw case.in mine.out -o case.svg
    """
    kind = "dot" if target is None else target.suffix[1:].lower()
    if kind not in PICTURES + SOURCES:
        raise Error(f"-o {target}: the name must end in .{', .'.join(PICTURES + SOURCES)}")
    paths = [input_path, output_path, *supplies_files(table)]
    if paths.count("-") > 1:
        raise Error("only one of INPUT, OUTPUT and the supplies can be stdin")
    for path in filter(None, paths):
        if target is not None and target.resolve() == Path(path).resolve():
            raise Error(f"-o {target} would overwrite what is to be drawn")
    checker = Checker(*streams.load_problem(input_path, format_name, True, table))
    dot = _draw(checker, output_path)
    if target is None:
        streams.emit([dot.encode()])
    else:
        target.write_bytes(render(dot, kind) if kind in PICTURES else dot.encode())


def _draw(checker: Checker, output_path: str | None) -> str:
    fault = None
    if output_path is not None:
        try:
            solution = checker.read(streams.read_file(output_path, checker.most_output))
        except Error as error:
            raise Error(f"{streams.name_of(output_path)}: {error}") from None
        fault = checker.fault(solution)
    if output_path is None or solution.flows is None:
        solution = checker.best
    title = f"wrong answer: {fault.message}" if fault else headline(checker.problem, solution)
    if fault is None and solution.status == INFEASIBLE:
        title += f": {checker.certifier.explain_infeasible(solution.cut, 10)}"
        fault = Fault(title, vertices=solution.cut)
    return dot_source(checker.problem, solution, checker.format.first_vertex, title, fault)
