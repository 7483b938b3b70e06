"""Compiles the kernels with Cython; without a C compiler the package installs all the same.

The kernels of a unit (`UNITS` in mcmf_cli/kernels.py) are joined into one Cython module for each
integer width. They then share C classes and inline each other with no .pxd files to keep in step,
and start-up opens two shared libraries, not ten.
"""

import ast
import os
import re
import runpy
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

PACKAGE = Path("mcmf_cli")
NATIVE = "mcmf_cli.native"
UNITS = runpy.run_path(str(PACKAGE / "kernels.py"))["UNITS"]

# Cython orders integer types by their declared base, so each width gets a base of its own rank.
C_TYPES = {32: 'int {} "int32_t"', 64: 'long {} "int64_t"', 128: 'long long {} "__int128_t"'}
HEADER = """\
# cython: language_level=3, infer_types=True, boundscheck=False, wraparound=False, cdivision=True
# cython: binding=False, auto_pickle=False
from __future__ import annotations
import cython
cdef extern from "<stdint.h>":
"""


def path_of(module: str) -> Path:
    return Path(*module.split(".")).with_suffix(".py")


def is_kernel(module: str) -> bool:
    return path_of(module).is_file() and f"from {NATIVE} import" in path_of(module).read_text()


def collect(module: str, bodies: dict[str, str]) -> None:
    """Add a kernel's text to `bodies`, after the kernels that it imports and less those imports."""
    if module in bodies:
        return
    source = path_of(module).read_text()
    lines = source.splitlines()
    for node in ast.parse(source).body:
        if not isinstance(node, ast.ImportFrom) or node.module is None:
            continue
        if is_kernel(node.module):
            collect(node.module, bodies)
        elif node.module not in (NATIVE, "__future__"):
            continue
        for number in range(node.lineno - 1, node.end_lineno or node.lineno):
            lines[number] = ""
    bodies[module] = "\n".join(lines) + "\n"


def refuse_clashes(source: str) -> None:
    """Joined kernels share one namespace, where a second definition would silently win."""
    names = []
    for node in ast.parse(source).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.append(node.name)
        elif isinstance(node, ast.Assign):
            names += map(ast.unparse, node.targets)
    if clashes := {name for name in names if names.count(name) > 1} - {"TYPE_CHECKING"}:
        raise SystemExit(f"two kernels of one unit define {', '.join(sorted(clashes))}")


def spell_out_inlined(found: re.Match[str]) -> str:
    indent, signature, result = found.groups()
    decorators = (
        f"{indent}@cython.{each}\n" for each in ("cfunc", "inline", "exceptval(check=False)")
    )
    return f"{''.join(decorators)}{signature}-> {result.replace('None', 'cython.void')}:"


def unit_source(unit: str, width: int) -> str:
    bodies: dict[str, str] = {}
    for module in UNITS[unit][1]:
        collect(f"mcmf_cli.{module}", bodies)
    kernels = "".join(bodies.values())
    refuse_clashes(kernels)
    kernels = re.sub(r"(?m)^([A-Z_]+ = -?\d{1,9})(  #.*)?$", r"cdef enum: \1", kernels)
    kernels = re.sub(r"( *)@inlined\n([^>]*)-> (\w+):", spell_out_inlined, kernels)
    bits = {"Flow": width, "Cost": min(width, 64), "Wide": max(width, 64)}
    types = "".join(f"    ctypedef {C_TYPES[size].format(name)}\n" for name, size in bits.items())
    return HEADER + types + (PACKAGE / "native.pxi").read_text() + kernels


class BuildKernels(build_ext):
    def finalize_options(self) -> None:
        super().finalize_options()
        self.parallel = self.parallel or os.cpu_count()

    def build_extension(self, ext: Extension) -> None:
        name = ext.name.removeprefix("mcmf_cli._")
        unit, width = name.split("_")
        joined = Path(self.build_temp, f"{name}.pyx")
        joined.parent.mkdir(parents=True, exist_ok=True)
        joined.write_text(unit_source(unit, int(width)))
        # A process each, because Cython is not thread-safe.
        cython = [sys.executable, "-m", "cython", "--module-name", ext.name, str(joined)]
        subprocess.run(cython, check=True)
        ext.sources = [str(joined.with_suffix(".c"))]
        if self.compiler.compiler_type == "unix" and "CFLAGS" not in os.environ:
            ext.extra_compile_args = ["-O2", "-g0"]
        super().build_extension(ext)


setup(
    cmdclass={"build_ext": BuildKernels},
    ext_modules=[
        Extension(f"mcmf_cli._{unit}_{width}", sources=[], optional=True)
        for unit, (widths, _) in UNITS.items()
        for width in widths
    ],
)
