"""The package's own source files, and the names that each defines or imports."""

from __future__ import annotations

import ast
import os
from functools import cache
from pathlib import Path

PACKAGE = "mcmf_cli"
RUNTIME = f"{PACKAGE}.bundle.runtime"

# The files that lead to kernels. A bundle has no kernel, so it gets plain stand-ins.
STAND_INS = {
    f"{PACKAGE}.api.buffers": f"{RUNTIME}.buffers",
    f"{PACKAGE}.native": f"{RUNTIME}.native",
    f"{PACKAGE}.solvers": f"{RUNTIME}.solvers",
}


class File:
    """A module's text. What stands under a top-level `if` is for type checkers, and is not seen."""

    def __init__(self, text: str) -> None:
        self.data = text.encode()
        self.tree = ast.parse(text)
        self.definitions: dict[str, ast.stmt] = {}
        self.imports: dict[str, tuple[str, ast.alias]] = {}  # the module, or "" for `import x`
        for statement in self.tree.body:
            if isinstance(statement, ast.Import | ast.ImportFrom):
                module = getattr(statement, "module", "")
                self.imports |= {x.asname or x.name: (module, x) for x in statement.names}
            else:
                self.definitions |= dict.fromkeys(_defined_by(statement), statement)


def _defined_by(statement: ast.stmt) -> list[str]:
    if isinstance(statement, ast.FunctionDef | ast.ClassDef):
        return [statement.name]
    if isinstance(statement, ast.Assign | ast.AnnAssign):
        names = (each for each in ast.walk(statement) if isinstance(each, ast.Name))
        return [each.id for each in names if isinstance(each.ctx, ast.Store)]
    return []


def is_ours(module: str) -> bool:
    return module.partition(".")[0] == PACKAGE


def exists_as_spelled(path: Path) -> bool:
    """An import heeds case, even where the file system does not: `Problem` is not problem.py."""
    try:
        return path.name in os.listdir(path.parent)
    except OSError:
        return False


def path_of(module: str) -> Path | None:
    stem = Path(__file__).parent.parent.joinpath(*module.split(".")[1:])
    if (stem / "__init__.py").is_file() and exists_as_spelled(stem):
        return stem / "__init__.py"
    file = stem.with_suffix(".py")
    return file if file.is_file() and exists_as_spelled(file) else None


@cache
def file_of(module: str) -> File:
    path = path_of(STAND_INS.get(module, module))
    if path is None:
        raise FileNotFoundError(2, "the source that a bundle is made of is not installed", module)
    return File(path.read_text(encoding="utf-8"))
