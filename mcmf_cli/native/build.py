"""Compiles the kernels, for setup.py. Nothing imports this at run time.

With no C compiler the package installs all the same, and runs interpreted. A compiler that is there
and fails stops the install, because pip shows no warning of a build that succeeds.
"""

from __future__ import annotations

import inspect
import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

from setuptools import Extension
from setuptools.command.build_ext import build_ext
from setuptools.errors import CCompilerError, CompileError, ExecError, PlatformError

from mcmf_cli.native import UNITS, interpreted_on_request
from mcmf_cli.native.joiner import Joined, JoinError

WAY_OUT = "To install with no compiled kernels, which is slow, set MCMF_INTERPRETED=1."

# The stable ABI has had buffers since 3.11, so one build serves that Python and every later one.
STABLE_TAG, STABLE_MACRO = "cp311", ("Py_LIMITED_API", "0x030B0000")
IS_STABLE = (
    sys.version_info >= (3, 11)
    and sys.implementation.name == "cpython"
    and not sysconfig.get_config_var("Py_GIL_DISABLED")
)


def extensions() -> list[Extension]:
    macros: list[tuple[str, str | None]] = [STABLE_MACRO] if IS_STABLE else []
    return [
        Extension(f"mcmf_cli._{unit}_{width}", [], define_macros=macros, py_limited_api=IS_STABLE)
        for unit, (widths, _) in UNITS.items()
        for width in widths
    ]


def translate(joined: Joined, module: str, path: Path) -> Path:
    """Write the joined source to this .pyx file, and have Cython make the C file beside it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(joined.text, encoding="utf-8")
    c_file = path.with_suffix(".c")
    c_file.unlink(missing_ok=True)  # Cython will not overwrite one that has been changed
    # A process each, because Cython is not thread-safe.
    words = [sys.executable, "-X", "utf8", "-m", "cython", "--line-directives", "--module-name"]
    done = subprocess.run(
        [*words, module, path.name], cwd=path.parent, capture_output=True, encoding="utf-8"
    )
    if done.returncode != 0:
        raise JoinError(joined.relocate(done.stderr, path.name))
    c_source = joined.relocate_directives(c_file.read_text(encoding="utf-8"), path.name)
    c_file.write_text(_without_inspect(c_source), encoding="utf-8")
    return c_file


def _without_inspect(c_source: str) -> str:
    """On the stable ABI, Cython imports `inspect` for these flags, which would add half to a start.

    It looks up none that is a macro. They go with empty code objects, which only tracebacks show.
    """
    names = "OPTIMIZED NEWLOCALS VARARGS VARKEYWORDS GENERATOR COROUTINE ASYNC_GENERATOR".split()
    macros = "".join(f"#define CO_{x} {getattr(inspect, f'CO_{x}'):#06x}\n" for x in names)
    lookup = 'inspect = PyImport_ImportModule("inspect");\n'
    c_source = c_source.replace(lookup, lookup.replace('"inspect"', '"sys"'), 1)
    return f"#ifdef Py_LIMITED_API\n{macros}#endif\n{c_source}"


class BuildKernels(build_ext):
    def finalize_options(self) -> None:
        super().finalize_options()
        self.parallel = self.parallel or os.cpu_count()

    def build_extensions(self) -> None:
        if interpreted_on_request() or not self._has_compiler():
            self.extensions = []
        elif not self._has_128_bits():
            self.extensions = [each for each in self.extensions if not each.name.endswith("_128")]
        try:
            super().build_extensions()
        except (CCompilerError, ExecError) as error:
            raise CompileError(f"the C compiler failed: {error}\n{WAY_OUT}") from None
        except JoinError as error:
            raise CompileError(str(error)) from None

    def build_extension(self, ext: Extension) -> None:
        name = ext.name.removeprefix("mcmf_cli._")
        unit, width = name.split("_")
        joined = Joined(Path(), (f"mcmf_cli.{each}" for each in UNITS[unit][1]), int(width))
        ext.sources = [str(translate(joined, ext.name, Path(self.build_temp, f"{name}.pyx")))]
        if self.compiler.compiler_type != "msvc" and "CFLAGS" not in os.environ:
            # No signed integer overflows (see width.py), and loops are quicker if gcc knows that.
            ext.extra_compile_args = ["-O2", "-ftree-vectorize", "-fno-wrapv", "-g0"]
        super().build_extension(ext)

    def _has_compiler(self) -> bool:
        if self.compiler.compiler_type != "msvc":
            return shutil.which(self.compiler.compiler_so[0]) is not None
        try:
            self.compiler.initialize()
        except PlatformError:
            return False
        return True

    def _has_128_bits(self) -> bool:
        probe = Path(self.build_temp, "probe.c")
        probe.parent.mkdir(parents=True, exist_ok=True)
        probe.write_text("__int128_t wide;\n", encoding="utf-8")
        try:
            self.compiler.compile([str(probe)], output_dir=self.build_temp)
        except (CCompilerError, ExecError):
            return False
        return True
