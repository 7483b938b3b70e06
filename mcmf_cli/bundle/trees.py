"""Small tools for syntax trees."""

from __future__ import annotations

import ast
from typing import TypeVar

Node = TypeVar("Node", bound=ast.AST)


def find(node: ast.AST, kind: type[Node]) -> list[Node]:
    return [each for each in ast.walk(node) if isinstance(each, kind)]


def bound_in(node: ast.AST) -> set[str]:
    """Gives the names that are bound anywhere inside it."""
    names = set()
    for each in ast.walk(node):
        match each:
            case ast.Name(name, ast.Store() | ast.Del()) | ast.arg(name) | ast.ClassDef(name):
                names.add(name)
            case ast.FunctionDef(name) | ast.AsyncFunctionDef(name) | ast.MatchAs(name=str(name)):
                names.add(name)
            case ast.ExceptHandler(name=str(name)):
                names.add(name)
    return names


def chain_of(node: ast.AST) -> list[str]:
    """Gives the names of `a.b.c`, or none for any other expression."""
    if isinstance(node, ast.Attribute):
        before = chain_of(node.value)
        return before and [*before, node.attr]
    return [node.id] if isinstance(node, ast.Name) else []


def is_docstring(node: ast.AST) -> bool:
    return isinstance(node, ast.Expr) and isinstance(getattr(node.value, "value", None), str)
