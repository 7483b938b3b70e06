"""A file's own text, less what was not picked, and less its comments and annotations."""

from __future__ import annotations

import ast
import io
import tokenize
from collections.abc import Container, Iterator
from itertools import accumulate

from mcmf_cli.bundle.files import File
from mcmf_cli.bundle.trees import is_docstring

Edit = tuple[int, int, str]  # the bytes from one offset to another become this text
INDENT = 4  # spaces, which become a tab


def text_of(file: File, picked: Container[ast.AST]) -> str:
    """It is ASCII, to fit a solution in any encoding."""
    data = file.data
    for start, end, text in sorted(_Editor(file, picked).edits(file.tree), reverse=True):
        data = data[:start] + text.encode() + data[end:]
    lines = []
    for line in _shortened(data.decode()):
        if code := line.strip():
            depth = (len(line) - len(line.lstrip())) // INDENT
            lines.append("\t" * depth + code + "\n")
    return "".join(lines).encode("ascii", "backslashreplace").decode()


def _shortened(text: str) -> list[str]:
    """Gives the lines with no comments, and no space after a comma. Judges limit the size."""
    lines = text.split("\n")
    for token in reversed(list(tokenize.generate_tokens(io.StringIO(text).readline))):
        row, (start, end) = token.start[0] - 1, (token.start[1], token.end[1])
        if token.type == tokenize.COMMENT:
            lines[row] = lines[row][:start]
        elif token.exact_type == tokenize.COMMA and 'f"' not in token.line:
            # Only Python 3.12 and later see the commas in an f-string, and all must agree.
            lines[row] = lines[row][:end] + lines[row][end:].lstrip()
    return lines


class _Editor:
    def __init__(self, file: File, picked: Container[ast.AST]) -> None:
        self.data, self.picked = file.data, picked
        self.line_starts = [0, *accumulate(map(len, file.data.splitlines(keepends=True)))]

    def start(self, node: ast.stmt | ast.expr | ast.arg) -> int:
        """A definition starts at its first decorator."""
        line = min(each.lineno for each in (node, *getattr(node, "decorator_list", ())))
        return self.line_starts[line - 1] + node.col_offset

    def end(self, node: ast.stmt | ast.expr | ast.arg) -> int:
        return self.line_starts[(node.end_lineno or 0) - 1] + (node.end_col_offset or 0)

    def edits(self, node: ast.AST) -> Iterator[Edit]:
        dropped = self.dropped_from(node)
        for each in dropped:
            is_last = each is dropped[-1] and dropped == getattr(node, "body", None)
            needs_body = is_last and not isinstance(node, ast.Module)
            yield self.start(each), self.end(each), "pass" if needs_body else ""
        for child in ast.iter_child_nodes(node):
            if child not in dropped:
                yield from self.own_edit(child, node)
                yield from self.edits(child)

    def dropped_from(self, node: ast.AST) -> list[ast.stmt]:
        if isinstance(node, ast.FunctionDef):
            return [each for each in node.body if is_docstring(each)]
        if isinstance(node, ast.Module | ast.ClassDef):
            return [each for each in node.body if is_docstring(each) or not self.is_picked(each)]
        return []

    def is_picked(self, statement: ast.stmt) -> bool:
        if isinstance(statement, ast.Import | ast.ImportFrom):
            return any(each in self.picked for each in statement.names)
        return statement in self.picked

    def own_edit(self, node: ast.AST, parent: ast.AST) -> Iterator[Edit]:
        if isinstance(node, ast.ImportFrom) and isinstance(parent, ast.Module):
            names = ", ".join(ast.unparse(each) for each in node.names if each in self.picked)
            yield self.start(node), self.end(node), f"from {node.module} import {names}"
        elif isinstance(node, ast.arg) and node.annotation:
            yield self.start(node), self.end(node), node.arg
        elif isinstance(node, ast.FunctionDef) and node.returns:
            arrow = self.data.rindex(b" -> ", 0, self.start(node.returns))
            yield arrow, self.data.index(b":", self.end(node.returns)), ""
        elif isinstance(node, ast.AnnAssign):
            is_field = isinstance(parent, ast.ClassDef) or not node.value  # it needs some type
            yield self.end(node.target), self.end(node.annotation), ": object" if is_field else ""
