"""The package's own source, as definitions whose global names are spelled in full.

A full name is `module:name`, as in `mcmf_cli.model:Problem` or `builtins:len`. A whole module's is
`module:`. The colon keeps it apart from every local name, until the linker gives it a short one.
"""

from __future__ import annotations

import ast
import os
from functools import cache
from pathlib import Path

from mcmf_cli.bundle.trees import bound_in, clone, find, rewritten

PACKAGE = "mcmf_cli"
TYPES = "mcmf_cli.native.types"
LOAD = "mcmf_cli.native:load"


def is_ours(name: str) -> bool:
    return ":" in name and name.startswith(PACKAGE)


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


class Module:
    """A file's definitions and its imports, wherever those stand."""

    def __init__(self, name: str) -> None:
        path = path_of(name)
        if path is None:
            raise FileNotFoundError(2, "the source that a bundle is made of is not installed", name)
        self.name = name
        self.tree = ast.parse(path.read_text(encoding="utf-8"))
        self.definitions = {x: each for each in self.tree.body for x in _defined_by(each)}
        self.imports = {x.name: f"{x.name}:" for i in find(self.tree, ast.Import) for x in i.names}
        for node in find(self.tree, ast.ImportFrom):
            self.imports |= {x.asname or x.name: f"{node.module}:{x.name}" for x in node.names}
        self.is_kernel = any(each.startswith(TYPES) for each in self.imports.values())


module_named = cache(Module)


def _defined_by(node: ast.stmt) -> list[str]:
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        return [node.name]
    if isinstance(node, ast.Assign | ast.AnnAssign):
        return [each.id for each in find(node, ast.Name) if isinstance(each.ctx, ast.Store)]
    return []


def resolve(full: str) -> str:
    """Follow imports, to the place where it is defined."""
    home, _, name = full.partition(":")
    if not is_ours(full) or not name:
        return full
    module = module_named(home)
    if name in module.definitions:
        return full
    if path_of(f"{home}.{name}"):
        return f"{home}.{name}:"
    return resolve(module.imports[name]) if name in module.imports else f"builtins:{name}"


def definition_of(full: str) -> ast.stmt:
    """A copy of its own. Of `A, B = 1, 2`, each name is a definition."""
    home, _, name = full.partition(":")
    node = clone(module_named(home).definitions[name])
    if isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Tuple):
        place = _defined_by(node).index(name)
        node.targets, whole = [node.targets[0].elts[place]], node.value
        item = ast.Subscript(whole, ast.Constant(place), ast.Load())
        node.value = whole.elts[place] if isinstance(whole, ast.Tuple) else item
    return rewritten(_Qualifier(home), node)


def type_of_field(owner: str, field: str) -> str:
    """The full name that a class declares for it, or ""."""
    home, _, name = owner.partition(":")
    for member in getattr(module_named(home).definitions[name], "body", ()):
        match member:
            case ast.AnnAssign(ast.Name(declared), ast.Name(kind)) if declared == field:
                return resolve(f"{home}:{kind}")
    return ""


class _Qualifier(ast.NodeTransformer):
    def __init__(self, home: str) -> None:
        self.home = home
        self.local: set[str] = set()
        self.loaded: dict[str, ast.Name] = {}  # the locals that hold a kernel

    def visit_FunctionDef(self, node: ast.FunctionDef | ast.ListComp | ast.GeneratorExp) -> ast.AST:
        outer, self.local = self.local, self.local | bound_in(node)
        self.generic_visit(node)
        self.local = outer
        return node

    visit_ListComp = visit_GeneratorExp = visit_FunctionDef

    def visit_ImportFrom(self, node: ast.ImportFrom) -> None:
        return None

    def visit_Name(self, node: ast.Name) -> ast.Name:
        if not isinstance(node.ctx, ast.Load) or node.id in self.local:
            return clone(self.loaded[node.id]) if node.id in self.loaded else node
        return ast.Name(resolve(f"{self.home}:{node.id}"), node.ctx)

    def visit_Attribute(self, node: ast.Attribute) -> ast.expr:
        self.generic_visit(node)
        owner = getattr(node.value, "id", "")
        if is_ours(owner) and owner.endswith(":"):
            return ast.Name(resolve(owner + node.attr), node.ctx)
        return node

    def visit_Call(self, node: ast.Call) -> ast.expr:
        """`native.load("a.b")` is the module of that name."""
        self.generic_visit(node)
        if getattr(node.func, "id", "") == LOAD:
            return ast.Name(f"{PACKAGE}.{ast.literal_eval(node.args[0])}:", ast.Load())
        return node

    def visit_Assign(self, node: ast.Assign) -> ast.Assign | None:
        self.generic_visit(node)
        if isinstance(node.value, ast.Name) and node.value.id.endswith(":"):
            self.loaded[ast.unparse(node.targets[0])] = node.value
            return None
        return node
