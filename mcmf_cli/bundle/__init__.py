"""Makes one file for a judge out of the package's own source."""

from __future__ import annotations

import ast
import sys

from mcmf_cli import __version__
from mcmf_cli.bundle import stand_ins
from mcmf_cli.bundle.linker import Linked
from mcmf_cli.bundle.printing import function_text
from mcmf_cli.bundle.solution import MARK, Source
from mcmf_cli.bundle.sources import PACKAGE, definition_of, resolve
from mcmf_cli.bundle.totals import reads_only_totals
from mcmf_cli.bundle.trees import fill, find
from mcmf_cli.formats.base import Format

ALGORITHMS = ("auto", "cost-scaling")
USUAL_LIMIT = 65_535  # bytes, on many judges

_RESULTS = {"solve": "Solution", "ship": "Solution", "paths": "Path"}  # which print their names


def for_judge(format: Format, algorithm: str) -> bytes:
    """A whole solution."""
    changes = stand_ins.in_general(algorithm, format.prints_flows) | stand_ins.for_format(format)
    call = fill(
        "main(format)", main=_name(f"{stand_ins.JUDGE}:main"), format=_construction_of(format)
    )
    text = function_text(Linked(ast.Expr(call), (), changes), "solution", lambda _: False)
    header = _header(f" --format {format.name}", algorithm, f"It solves {format.judge}.")
    return f"{header}{text}\n\nsolution()\n".encode()


def for_solution(source: Source, algorithm: str) -> bytes:
    """The solution's own bytes, after the part of the API that it uses."""
    call = fill("publish()", publish=_name(f"{stand_ins.MODULE}:publish"))
    for name in sorted({*source.used, *filter(None, map(_RESULTS.get, source.used))}):
        home = "errors" if name.endswith("Error") else "api"
        full = f"{PACKAGE}:{name}" if name == "__version__" else f"{PACKAGE}.{home}:{name}"
        call.keywords.append(ast.keyword(name, _name(full)))
    changes = stand_ins.in_general(algorithm, not reads_only_totals(source))
    linked = Linked(ast.Expr(call), source.attributes, changes)
    name = "load_mcmf"  # gone again before the solution begins
    library = function_text(linked, name, source.may_define)
    ours = f"{library}\n\n{name}()\ndel {name}\n\n# The solution.\n"
    header = _header("", algorithm, "Its library comes first.")
    head = source.bom + source.first_lines + header.encode()
    return head + source.prologue + ours.encode() + source.rest


def _name(full: str) -> ast.Name:
    return ast.Name(resolve(full), ast.Load())


def _construction_of(format: Format) -> ast.expr:
    """The item of its file's DEFINED that makes it."""
    home = type(format).__module__
    items = find(definition_of(f"{home}:DEFINED"), ast.List)[0].elts
    return items[sys.modules[home].DEFINED.index(format)]  # type: ignore[no-any-return]


def _header(words: str, algorithm: str, about: str) -> str:
    words += f" --algorithm {algorithm}" * (algorithm != "auto")
    return f"# {MARK}{words}`, of the minimum-cost flow tool mcmf {__version__}.\n# {about}\n"
