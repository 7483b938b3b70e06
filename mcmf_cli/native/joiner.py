"""Joins the kernels of a unit into the source of one Cython module.

Joined kernels share C classes and inline each other with no .pxd files to keep in step, and
start-up opens two shared libraries, not twenty. The syntax tree says what to change, and every line
keeps its origin, so that an error can name a place that somebody wrote.
"""

from __future__ import annotations

import ast
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

TYPES = "mcmf_cli.native.types"  # a kernel is a file that imports from this

# Cython orders integer types by their declared base, so each width gets a base of its own rank.
# That of 64 bits must outrank `long`, the type of a literal, which on Windows has 32.
C_TYPES = {32: 'int {} "int32_t"', 64: 'Py_ssize_t {} "int64_t"', 128: 'long long {} "__int128_t"'}
HEADER = """\
# cython: language_level=3, infer_types=True, boundscheck=False, wraparound=False, cdivision=True
# cython: binding=False, auto_pickle=False
from __future__ import annotations
import cython
cdef extern from "<stdint.h>":
"""
# A decorator of types.py: Cython's decorators, and the C type that stands for a result of None.
# With no error value, a caller would take the GIL after every call, to see if it has raised.
DECORATORS = {
    "inlined": (("cfunc", "inline", "nogil", "exceptval(check=False)"), "cython.void"),
    "released": (("cfunc", "nogil", "exceptval(-1, check=False)"), "cython.int"),
}


class JoinError(Exception):
    """Its message begins with the file and the line."""


class Line(NamedTuple):
    text: str
    path: str
    number: int


class Joined:
    """The source of a unit, for one integer width."""

    def __init__(self, root: Path, kernels: Iterable[str], width: int) -> None:
        self.root = root
        self._seen: set[str] = set()
        self._defined: dict[str, str] = {}  # a top-level name: its place
        bits = {"Flow": width, "Cost": min(width, 64), "Wide": max(width, 64)}
        types = "".join(f"    ctypedef {C_TYPES[bits[name]].format(name)}\n" for name in bits)
        self.lines = _numbered(HEADER + types, "<header>")
        self.lines += self._read(_path_of(TYPES, ".pxi"))
        for module in kernels:
            self._add(module)

    @property
    def text(self) -> str:
        return "".join(f"{line.text}\n" for line in self.lines)

    def relocate(self, message: str, name: str) -> str:
        """Gives a compiler's message about the joined file of this name, with the real places."""

        def place(found: re.Match[str]) -> str:
            line = self.lines[int(found[1]) - 1]
            return f"{line.path}:{line.number}:"

        return re.sub(rf"\S*{re.escape(name)}:(\d+):", place, message)

    def relocate_directives(self, c_source: str, name: str) -> str:
        """Puts the real places in the `#line` directives, for the C compiler and the sanitizers."""

        def directive(found: re.Match[str]) -> str:
            line = self.lines[int(found[1]) - 1]
            return f'#line {line.number} "{line.path}"'

        return re.sub(rf'#line (\d+) "[^"\n]*{re.escape(name)}"', directive, c_source)

    def _read(self, path: str) -> list[Line]:
        return _numbered((self.root / path).read_text(encoding="utf-8"), path)

    def _parse(self, path: str) -> ast.Module:
        try:
            return ast.parse((self.root / path).read_text(encoding="utf-8"))
        except SyntaxError as error:
            raise JoinError(f"{path}:{error.lineno}: {error.msg}") from None

    def _is_kernel(self, module: str) -> bool:
        path = _path_of(module)
        return (self.root / path).is_file() and any(
            node.module == TYPES for node in _imports(self._parse(path))
        )

    def _add(self, module: str) -> None:
        """Add a kernel after the kernels that it imports, and less those imports."""
        if module in self._seen:
            return
        self._seen.add(module)
        path = _path_of(module)
        tree, draft = self._parse(path), _Draft(self._read(path))
        for node in _imports(tree):
            if node.module and self._is_kernel(node.module):
                self._add(node.module)
            elif node.module not in (TYPES, "__future__"):
                continue
            if any(name.asname for name in node.names):
                raise JoinError(f"{path}:{node.lineno}: a kernel's name cannot be imported `as`")
            draft.replace(node)
        for statement in tree.body:
            self._define(statement, path)
            if isinstance(statement, ast.Assign):
                _declare_constant(statement, draft)
        for each in ast.walk(tree):
            if isinstance(each, ast.FunctionDef):
                _spell_out_decorators(each, draft)
        self.lines += draft.finish()

    def _define(self, node: ast.stmt, path: str) -> None:
        """Joined kernels share one namespace, where a second definition would silently win."""
        names = [node.name] if isinstance(node, ast.FunctionDef | ast.ClassDef) else []
        if isinstance(node, ast.Assign | ast.AnnAssign):
            targets = node.targets if isinstance(node, ast.Assign) else [node.target]
            names = [n.id for each in targets for n in ast.walk(each) if isinstance(n, ast.Name)]
        for name in names:
            place = f"{path}:{node.lineno}"
            if self._defined.setdefault(name, place) != place and name != "TYPE_CHECKING":
                raise JoinError(f"{place}: {name} is already defined at {self._defined[name]}")


class _Draft:
    """A file's lines, each of which can give way to any number of others."""

    def __init__(self, lines: list[Line]) -> None:
        self.lines = lines
        self.texts = [[line.text] for line in lines]

    def replace(self, node: ast.stmt | ast.expr, *texts: str) -> None:
        """Put these lines, indented alike, in place of the lines that the node is on."""
        first = self.lines[node.lineno - 1].text
        indent = first[: len(first) - len(first.lstrip())]
        for index in range(node.lineno - 1, node.end_lineno or node.lineno):
            self.texts[index] = []
        self.texts[node.lineno - 1] = [indent + text for text in texts]

    def reword(self, node: ast.stmt | ast.expr, text: str) -> None:
        """Put this in place of a node that is on one line."""
        line = self.lines[node.lineno - 1].text.encode()  # the tree's columns count bytes
        changed = line[: node.col_offset] + text.encode() + line[node.end_col_offset :]
        self.texts[node.lineno - 1] = [changed.decode()]

    def finish(self) -> list[Line]:
        pairs = zip(self.lines, self.texts, strict=True)
        return [line._replace(text=text) for line, texts in pairs for text in texts]


def _path_of(module: str, suffix: str = ".py") -> str:
    return module.replace(".", "/") + suffix


def _numbered(text: str, path: str) -> list[Line]:
    return [Line(line, path, k) for k, line in enumerate(text.removesuffix("\n").split("\n"), 1)]


def _imports(tree: ast.Module) -> Iterator[ast.ImportFrom]:
    return (node for node in tree.body if isinstance(node, ast.ImportFrom))


def _declare_constant(node: ast.Assign, draft: _Draft) -> None:
    """`NAME = 123` becomes a C constant. Arithmetic on literals, as in `2**40`, is worked out."""
    name = ast.unparse(node.targets[0])
    arithmetic = (ast.BinOp, ast.UnaryOp, ast.operator, ast.unaryop, ast.Constant)
    if not name.isupper() or not all(isinstance(n, arithmetic) for n in ast.walk(node.value)):
        return
    value = eval(compile(ast.Expression(node.value), name, "eval"))
    if type(value) is not int:
        return
    if abs(value) >= 2**63:
        path = draft.lines[0].path
        raise JoinError(f"{path}:{node.lineno}: the constant {name} does not fit 64 bits")
    if abs(value) < 2**31:
        draft.replace(node, f"cdef enum: {name} = {value}")
    else:
        draft.replace(node, "cdef extern from *:", f'    const Long {name} "({value}LL)"')


def _spell_out_decorators(node: ast.FunctionDef, draft: _Draft) -> None:
    for decorator in node.decorator_list:
        if (name := ast.unparse(decorator)) not in DECORATORS:
            continue
        spelled, nothing = DECORATORS[name]
        draft.replace(decorator, *(f"@cython.{each}" for each in spelled))
        if node.returns is None or ast.unparse(node.returns) != "None":
            continue
        draft.reword(node.returns, nothing)
        if nothing != "cython.void":
            for each in ast.walk(node):
                if isinstance(each, ast.Return):
                    draft.reword(each, "return 0")
