"""Makes one file for a judge out of the package's own source."""

from __future__ import annotations

import ast
import sys
from collections.abc import Iterable, Mapping

from mcmf_cli import __version__
from mcmf_cli.bundle.files import PACKAGE, RUNTIME, File, file_of
from mcmf_cli.bundle.picking import Picked
from mcmf_cli.bundle.printing import text_of
from mcmf_cli.bundle.solution import LIBRARY, MARK, Source
from mcmf_cli.bundle.totals import reads_only_totals
from mcmf_cli.formats.base import Format

ALGORITHMS = ("auto", "cost-scaling")
SIZE_LIMITS = {"Luogu": 50_000, "Codeforces": 65_535}  # bytes in a submission

# Where a public name is defined, unless that is api/answers.py.
_HOMES = {
    **dict.fromkeys(("CertificateError", "Error", "InputError"), "errors"),
    "MCFGraph": "api.plain_graph",
    "Problem": "api.problem",
}


def for_judge(format: Format, algorithm: str) -> bytes:
    """Gives a whole solution."""
    home = type(format).__module__
    reader = "read_dimacs" if format.tagged else "read_numbers"
    start = (
        f"from {RUNTIME}.judge import main, {reader}\nfrom {home} import DEFINED\n"
        f"main(DEFINED[{sys.modules[home].DEFINED.index(format)}], {reader})\n"
    )
    library = _library({"__main__": start}, (), algorithm, not format.prints_flows)
    header = _header(f" --format {format.name}", algorithm, f"It solves {format.judge}.")
    return f"{header}{library}{start}".encode()


def for_solution(source: Source, algorithm: str) -> bytes:
    """Gives the solution's own bytes, after the part of the API that it uses."""
    starts = {PACKAGE: "".join(map(_definition_of, source.used))}
    starts[PACKAGE] += f"__all__ = {source.used}\n"
    if source.imports_library:
        starts[LIBRARY] = f"from {PACKAGE}.api.library_graph import MCFGraph\n"
    library = _library(starts, source.attributes, algorithm, reads_only_totals(source))
    header = _header("", algorithm, "Its library comes first.")
    head = source.bom + source.first_lines + header.encode()
    return head + source.prologue + f"{library}# The solution.\n".encode() + source.rest


def _definition_of(name: str) -> str:
    if name == "__version__":
        return f"__version__ = {__version__!r}\n"
    return f"from {PACKAGE}.{_HOMES.get(name, 'api.answers')} import {name}\n"


def _library(
    starts: Mapping[str, str], attributes: Iterable[str], algorithm: str, totals_alone: bool
) -> str:
    """Gives the loader, and a call of it with the text of each file. It leaves no name behind."""
    picked = Picked({module: File(text) for module, text in starts.items()}, attributes)
    settings = {
        f"{PACKAGE}.solvers.plain.relay": ("SCALING_ALONE", algorithm != "auto"),
        f"{PACKAGE}.solvers": ("TOTALS_ALONE", totals_alone),
    }
    entries = []
    for module in sorted(picked.files.keys() - {"__main__"}):
        text = text_of(picked.files[module], picked.nodes)
        if module in settings:
            name, value = settings[module]
            text = text.replace(f"{name} = False", f"{name} = {value}")
        entries.append(f"'{module}': r'''\n{text}''',\n" if text else f"'{module}': '',\n")
    loader = file_of(f"{RUNTIME}.loader")
    function = text_of(loader, set(ast.walk(loader.definitions["load_mcmf"])))
    return f"{function}load_mcmf({{\n{''.join(entries)}}})\ndel load_mcmf\n\n"


def _header(words: str, algorithm: str, about: str) -> str:
    words += "" if algorithm == "auto" else f" --algorithm {algorithm}"
    return f"# {MARK}{words}`, of the minimum-cost flow tool mcmf {__version__}.\n# {about}\n"
