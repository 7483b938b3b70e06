"""A user's solution: what it takes from the API, and where our part can go. It is never run."""

from __future__ import annotations

import ast
import codecs
import re
import sys
import warnings
from collections.abc import Iterator
from pathlib import Path

import mcmf_cli
from mcmf_cli.bundle.files import PACKAGE, exists_as_spelled
from mcmf_cli.bundle.trees import bound_in, chain_of, find, is_docstring
from mcmf_cli.errors import InputError

MARK = "Made by `mcmf bundle"
LEFT_OUT = ("check", "read", "FORMATS")
OFFERED = (*(name for name in mcmf_cli.__all__ if name not in LEFT_OUT), "__version__")
LIBRARY = "atcoder.mincostflow"  # ac-library-python's, which a bundle stands in for
LIBRARYS_OWN = {"_g", "_edges", "_Edge"}  # private to its MCFGraph, and not in ours
# How `python -m atcoder` pastes that module in. It runs this text, which can as well import ours.
_EXPANDED = re.compile(rb'^(_atcoder_mincostflow_code = )""".*?"""', re.MULTILINE | re.DOTALL)
_FIRST_LINES = re.compile(rb"#!|[ \t\f]*#.*?coding[:=]")


class Source:
    """Its bytes are `bom`, `prologue` and `rest`. Python wants the prologue before any code."""

    def __init__(self, data: bytes, folder: Path) -> None:
        self.bom = codecs.BOM_UTF8 if data.startswith(codecs.BOM_UTF8) else b""
        data, expansions = _EXPANDED.subn(rb'\1"from %s import MCFGraph"' % LIBRARY.encode(), data)
        self.tree = _parse(data)
        self.lines = data[len(self.bom) :].splitlines(keepends=True)
        for number, line in enumerate(self.lines, 1):
            if line.startswith(f"# {MARK}".encode()):
                raise InputError("this is a bundle already: bundle the file it was made of", number)
        self.names = {each.id for each in find(self.tree, ast.Name)}
        strings = (x.value for x in find(self.tree, ast.Constant) if isinstance(x.value, str))
        self.attributes = {*(each.attr for each in find(self.tree, ast.Attribute)), *strings}
        self.attributes |= {x for each in find(self.tree, ast.MatchClass) for x in each.kwd_attrs}
        self._bound = _bound_anywhere(self.tree)
        self._imports = list(_imports_in(self.tree))
        self.imports_library = expansions > 0 or any(map(_is_library, self._imports))
        self._refuse_other_ways_in()
        self._refuse_own_modules(folder)
        self.used = sorted({_offered(name, line) for name, line in self._uses()})
        split = self._end_of_prologue()
        self.prologue, self.rest = b"".join(self.lines[:split]), b"".join(self.lines[split:])

    @property
    def first_lines(self) -> bytes:
        """Gives `#!` and the encoding, which count only on the first two lines."""
        return b"".join(filter(_FIRST_LINES.match, self.lines[:2]))

    def private_use(self) -> ast.Attribute | None:
        """Finds where it seems to reach into the library's class. It may mean another object."""
        dotted = [each for each in find(self.tree, ast.Attribute) if each.attr in LIBRARYS_OWN]
        own = {each.attr for each in dotted if isinstance(each.ctx, ast.Store)} | self._bound
        uses = (each for each in dotted if each.attr not in own and self.imports_library)
        return min(uses, key=lambda each: each.lineno, default=None)

    def other_library_import(self) -> ast.stmt | None:
        """Gives an import of another part of the library, which the judge must then have."""
        for module, node in self._imports:
            parts = [module]
            if module == "atcoder" and isinstance(node, ast.ImportFrom):
                parts = [f"{module}.{each.name}" for each in node.names]
            if any(each.startswith("atcoder.") and each != LIBRARY for each in parts):
                return node
        return None

    def _nothing_to_bundle(self) -> InputError:
        for each in find(self.tree, ast.ClassDef):
            methods = {method.name for method in find(each, ast.FunctionDef)}
            if methods >= {"add_edge", "flow", "slope"}:
                alias = "" if each.name == "MCFGraph" else f" as {each.name}"
                cause = f"delete the pasted class {each.name}, up to line {each.end_lineno}"
                line = f"from {LIBRARY} import MCFGraph{alias}"
                return InputError(f"{cause}, and write `{line}`", each.lineno)
        cause = f"it does not import {LIBRARY} or {PACKAGE}"
        return InputError(f"{cause}, so there is nothing to bundle")

    def _uses(self) -> Iterator[tuple[str, int]]:
        """Gives the names that it takes from the package, with their lines."""
        ours = [(name, x) for name, x in self._imports if name.partition(".")[0] == PACKAGE]
        if not ours and not self.imports_library:
            raise self._nothing_to_bundle()
        for module, node in ours:
            if module != PACKAGE:
                raise InputError(f"{module} is private: import from {PACKAGE}", node.lineno)
            for alias in node.names:
                if alias.name == "*":
                    yield from self._names_after_star()
                elif isinstance(node, ast.ImportFrom):
                    yield alias.name, node.lineno
                elif alias.name == PACKAGE:
                    yield from self._attributes_of(alias.asname or PACKAGE)

    def _names_after_star(self) -> Iterator[tuple[str, int]]:
        """A `read` or a `check` of the solution's own is common, and is not ours."""
        ours = {*mcmf_cli.__all__} - self._bound.intersection(LEFT_OUT)
        return ((each.id, each.lineno) for each in find(self.tree, ast.Name) if each.id in ours)

    def _attributes_of(self, module: str) -> Iterator[tuple[str, int]]:
        """Where the module's name is used for other things too, only the API's names count."""
        is_shared = module in _bound_anywhere(self.tree, PACKAGE)
        dotted = [x for x in find(self.tree, ast.Attribute) if chain_of(x.value) == [module]]
        for each in dotted:
            if not is_shared or each.attr in OFFERED:
                yield each.attr, each.lineno
        owners = {each.value for each in dotted}
        for name in find(self.tree, ast.Name):
            if name.id == module and name not in owners and not is_shared:
                cause = f"cannot tell what is used of {module} here: write {module}.NAME"
                raise InputError(cause, name.lineno)

    def _refuse_other_ways_in(self) -> None:
        for call in find(self.tree, ast.Call):
            words = [getattr(each, "value", None) for each in call.args]
            loads = chain_of(call.func)[-1:] in (["__import__"], ["import_module"])
            if loads and str(words[:1]).startswith(f"['{PACKAGE}"):
                raise InputError(f"only a plain `import {PACKAGE}` can be bundled", call.lineno)
            if "backend='mcmf'" in map(ast.unparse, call.keywords):
                raise InputError("the NetworkX backend cannot be bundled", call.lineno)

    def _refuse_own_modules(self, folder: Path) -> None:
        """One under `if` or `try` is taken to be for use at home."""
        guards = [*find(self.tree, ast.If), *find(self.tree, ast.Try)]
        guards = [x for x in guards if "__name__" not in ast.dump(getattr(x, "test", ast.Pass()))]
        guarded = {each for guard in guards for each in ast.walk(guard)}
        for module, node in self._imports:
            top = module.partition(".")[0]
            is_own = not top or _has_module(folder, top)
            if is_own and top not in (PACKAGE, "atcoder") and node not in guarded:
                cause = f"the judge will not have your own module {module}: copy in what you use"
                raise InputError(cause, node.lineno)

    def _end_of_prologue(self) -> int:
        """The docstring counts only for a solution that reads it."""
        body = self.tree.body
        count = sum(getattr(each, "module", "") == "__future__" for each in body)
        count += is_docstring(body[0]) and (count > 0 or "__doc__" in self.names)
        if count and body[count].lineno == body[count - 1].end_lineno:
            raise InputError("put what follows `;` on a line of its own", body[count].lineno)
        return (body[count - 1].end_lineno or 0) if count else 0


def _parse(data: bytes) -> ast.Module:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        raise InputError("it is in UTF-16, which Python cannot run: save it as UTF-8")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return ast.parse(data)
    except SyntaxError as error:
        python = f"Python {sys.version_info.major}.{sys.version_info.minor}"
        cause = f"{python}, which runs mcmf, cannot parse this: {error.msg}"
        remedy = "if it is for a later Python, install mcmf with that one"
        raise InputError(f"{cause}; {remedy}", error.lineno or None) from None
    except (ValueError, RecursionError, MemoryError) as error:
        raise InputError(f"this is not Python: {error}") from None


def _has_module(folder: Path, name: str) -> bool:
    if exists_as_spelled(folder / f"{name}.py"):
        return True
    return exists_as_spelled(folder / name) and any((folder / name).glob("*.py"))


def _imports_in(tree: ast.Module) -> Iterator[tuple[str, ast.Import | ast.ImportFrom]]:
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from ((each.name, node) for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield "." * node.level + (node.module or ""), node


def _is_library(found: tuple[str, ast.Import | ast.ImportFrom]) -> bool:
    module, node = found
    return LIBRARY in (module, *(f"{module}.{each.name}" for each in node.names))


def _offered(name: str, line: int) -> str:
    if name in OFFERED:
        return name
    cause = f"{name} cannot be bundled" if name in LEFT_OUT else f"{PACKAGE} has no public {name}"
    raise InputError(f"{cause}; a bundle has MCFGraph, Problem, solve, slope, paths and ship", line)


def _bound_anywhere(tree: ast.Module, unless_from: str = "") -> set[str]:
    names = bound_in(tree)
    return names | {x.asname or x.name for x in find(tree, ast.alias) if x.name != unless_from}
