"""Lets `import` find a bundle's files. Each is run when it is first imported."""

from __future__ import annotations

from types import ModuleType


def load_mcmf(files: dict[str, str]) -> None:
    """All its names are local, so that none meets one of the solution's."""
    import sys
    from builtins import compile, exec
    from importlib.machinery import ModuleSpec

    class Importer:
        def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
            return ModuleSpec(name, self, is_package=True) if name in files else None  # type: ignore[arg-type]

        def create_module(self, spec: ModuleSpec) -> None:
            pass

        def exec_module(self, module: ModuleType) -> None:
            exec(compile(files[module.__name__], module.__name__, "exec"), module.__dict__)

    sys.meta_path.insert(0, Importer())
    if "atcoder.mincostflow" in files:
        try:
            __import__("atcoder")
        except ImportError:
            files["atcoder"] = ""  # this judge does not have the library
