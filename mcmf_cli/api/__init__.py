"""The public Python API. Import its names from `mcmf_cli`; everything else is private."""

from __future__ import annotations

import io

from mcmf_cli import formats, streams
from mcmf_cli.api.answers import ALGORITHMS, Solution, check, paths, ship, slope, solve
from mcmf_cli.api.problem import Problem, wrap
from mcmf_cli.errors import InputError
from mcmf_cli.solvers.reductions.decomposition import Path

__all__ = [
    "ALGORITHMS",
    "FORMATS",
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


def read(text: str | bytes, format: str | None = None) -> Problem:
    """The problem in a judge's input. The format is one of FORMATS, and is detected if None."""
    if format is not None and format not in FORMATS:
        raise InputError(f"no format {format!r}: choose from {', '.join(FORMATS)}")
    data = text.encode(errors="surrogatepass") if isinstance(text, str) else bytes(memoryview(text))
    if data[:1] in streams.PACKED_STARTS:
        data = streams.read_stream(io.BytesIO(data), 0, streams.MOST_BYTES, lambda _: None)
    return wrap(formats.read(data, format)[0])
