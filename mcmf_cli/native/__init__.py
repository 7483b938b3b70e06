"""Finds a kernel: its compiled build where there is one, or else its source.

The loader is the package's own file, because one more import would show in the start-up time.
"""

from __future__ import annotations

import os
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import ModuleType

# unit: (the widths it is built at, its kernels). Kernels that these import join the unit too.
UNITS = {
    "flow": (
        (32, 64, 128),
        (
            "solvers.scaling.cost_scaling",
            "solvers.simplex.network_simplex",
            "solvers.portfolio.methods",
            "solvers.paths.segments",
            "solvers.graph.canonical_flow",
            "solvers.reductions.presolve",
            "solvers.reductions.shortlist",
            "solvers.reductions.ordering",
            "solvers.graph.shape",
        ),
    ),
    "textbook": (
        (128,),
        (
            "solvers.textbook.ssp",
            "solvers.textbook.capacity_scaling",
            "solvers.textbook.cycle_canceling",
            "solvers.textbook.min_mean_cycle",
        ),
    ),
    "text": (
        (64,),
        ("native.columns", "native.pool", "formats.text.scanner", "formats.text.printer"),
    ),
    "tables": ((64,), ("formats.tables.splitter",)),
}


def load(kernel: str, width: int = 64) -> ModuleType:
    """Gives the kernel of this name, with integers of at least this width."""
    return _narrowest(_unit_of(kernel), width) or _import(f"mcmf_cli.{kernel}")


def _unit_of(kernel: str) -> str:
    """Gives "" for a file that is never compiled."""
    return next((unit for unit, (_, kernels) in UNITS.items() if kernel in kernels), "")


def is_compiled(unit: str, width: int) -> bool:
    return _narrowest(unit, width) is not None


def _narrowest(unit: str, width: int) -> ModuleType | None:
    widths = [each for each in UNITS[unit][0] if each >= width] if unit else []
    return _compiled(unit, widths[0]) if widths else None


def mode() -> str:
    """Gives what runs. A compiler with no 128-bit integer builds all but the widest units."""
    if not is_compiled("text", 64) or not is_compiled("flow", 64):
        return "interpreted"
    return "compiled" if is_compiled("flow", 128) else "compiled up to 64 bits"


def interpreted_on_request() -> bool:
    return os.environ.get("MCMF_INTERPRETED", "0") not in ("", "0")


def is_out_of_memory(error: ImportError) -> bool:
    return "failed to map segment" in str(error)


def _compiled(unit: str, width: int) -> ModuleType | None:
    if interpreted_on_request():
        return None
    name = f"mcmf_cli._{unit}_{width}"
    try:
        return _import(name)
    except ModuleNotFoundError:
        return None
    except ImportError as error:
        if is_out_of_memory(error):
            raise MemoryError from error
        return None


def _import(name: str) -> ModuleType:
    __import__(name)  # importlib would add to the start-up time
    return sys.modules[name]
