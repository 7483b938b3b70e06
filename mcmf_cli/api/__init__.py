"""The public Python API. Import its names from `mcmf_cli`; everything else is private."""

from __future__ import annotations

import io
from collections.abc import Iterable

from mcmf_cli import formats, streams
from mcmf_cli.api.answers import ALGORITHMS, Solution, check, paths, ship, slope, solve
from mcmf_cli.api.graph import MCFGraph
from mcmf_cli.api.problem import Problem, wrap
from mcmf_cli.errors import InputError
from mcmf_cli.formats.tables.options import TableOptions, split_columns
from mcmf_cli.solvers.reductions.decomposition import Path

__all__ = [
    "ALGORITHMS",
    "FORMATS",
    "MCFGraph",
    "Path",
    "Problem",
    "Solution",
    "check",
    "paths",
    "read",
    "ship",
    "slope",
    "solve",
]

FORMATS: tuple[str, ...] = formats.NAMES

# Pickles must not name a private module.
Path.__module__ = Problem.__module__ = Solution.__module__ = __name__
MCFGraph.__module__ = MCFGraph.Edge.__module__ = __name__


def read(
    text: str | bytes,
    format: str | None = None,
    *,
    source: str | Iterable[str] = (),
    sink: str | Iterable[str] = (),
    supplies: str | bytes | None = None,
    columns: str | Iterable[str] = (),
    undirected: bool = False,
    maximize: bool = False,
    header: bool | None = None,
) -> Problem:
    """Gives the problem in a judge's input or a table. `format` is in FORMATS, or is detected.

    The keywords are the commands' options for a table. `supplies` is the text of their table.
    """
    if format is not None and format not in FORMATS:
        raise InputError(f"no format {format!r}: choose from {', '.join(FORMATS)}")
    options = TableOptions(
        sources=_names(source),
        sinks=_names(sink),
        supplies=() if supplies is None else (_unpacked(supplies),),
        columns=split_columns(columns) if isinstance(columns, str) else _names(columns),
        undirected=bool(undirected),
        maximize=bool(maximize),
        header=None if header is None else bool(header),
    )
    return wrap(formats.read(_unpacked(text), format, options=options.or_none())[0])


def _names(given: str | Iterable[str]) -> tuple[str, ...]:
    is_one = isinstance(given, str) or not isinstance(given, Iterable)
    return (str(given),) if is_one else tuple(map(str, given))


def _unpacked(text: str | bytes) -> bytes:
    data = text.encode(errors="surrogatepass") if isinstance(text, str) else bytes(memoryview(text))
    if data[:1] in streams.PACKED_STARTS:
        return streams.read_stream(io.BytesIO(data), 0, streams.MOST_BYTES)
    return data
