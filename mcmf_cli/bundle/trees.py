"""Small tools for syntax trees."""

from __future__ import annotations

import ast
import pickle
from collections.abc import Iterator, Mapping
from typing import Any, TypeVar

Node = TypeVar("Node", bound=ast.AST)


def walk(node: ast.AST) -> list[ast.AST]:
    """The node and all below it, parents first. It is several times as quick as `ast.walk`."""
    nodes = [node]
    for each in nodes:
        for name in each._fields:
            part = getattr(each, name, None)
            if type(part) is list:
                nodes += [item for item in part if isinstance(item, ast.AST)]
            elif isinstance(part, ast.AST) and part._fields:
                nodes.append(part)
    return nodes


def clone(node: Node) -> Node:
    return pickle.loads(pickle.dumps(node))  # type: ignore[no-any-return]


def rewritten(transformer: ast.NodeTransformer, node: Node) -> Node:
    """The transformer's result, with no block left empty."""
    result: Node = transformer.visit(node)
    for each in walk(result):
        if getattr(each, "body", None) == []:
            each.body = [ast.Pass()]  # type: ignore[attr-defined]
    return result


def fill(template: str, **parts: ast.expr) -> Any:
    """A statement or an expression from its text, with copies of the parts for their names."""
    (statement,) = substitute(ast.parse(template), parts).body
    return statement.value if isinstance(statement, ast.Expr) else statement


def substitute(node: Node, parts: Mapping[str, ast.expr]) -> Node:
    """A copy of the node, with copies of the parts for their names."""

    class Substitution(ast.NodeTransformer):
        def visit_Name(self, name: ast.Name) -> ast.expr:
            part: Any = clone(parts[name.id]) if name.id in parts else name
            if hasattr(part, "ctx"):
                part.ctx = name.ctx
            return part  # type: ignore[no-any-return]

    return Substitution().visit(clone(node))  # type: ignore[no-any-return]


def find(node: ast.AST, kind: type[Node]) -> list[Node]:
    return [each for each in walk(node) if isinstance(each, kind)]


def functions_of(node: ast.stmt) -> list[ast.FunctionDef]:
    """A function itself, or a class's methods."""
    members = node.body if isinstance(node, ast.ClassDef) else [node]
    return [each for each in members if isinstance(each, ast.FunctionDef)]


def bound_in(node: ast.AST) -> set[str]:
    """The names that are bound anywhere inside it."""
    names = set()
    for each in walk(node)[1:]:
        match each:
            case ast.Name(name, ast.Store() | ast.Del()) | ast.arg(name) | ast.ClassDef(name):
                names.add(name)
            case ast.FunctionDef(name) | ast.AsyncFunctionDef(name) | ast.MatchAs(name=str(name)):
                names.add(name)
            case ast.ExceptHandler(name=str(name)):
                names.add(name)
    return names


def chain_of(node: ast.AST) -> list[str]:
    """The names of `a.b.c`, or none for any other expression."""
    if isinstance(node, ast.Attribute):
        before = chain_of(node.value)
        return before and [*before, node.attr]
    return [node.id] if isinstance(node, ast.Name) else []


def inside_loops(node: ast.AST) -> Iterator[ast.AST]:
    """What runs on every turn of a loop; once for each loop round it."""
    for loop in walk(node):
        if isinstance(loop, ast.For | ast.While):
            for part in (*loop.body, loop.test if isinstance(loop, ast.While) else loop.target):
                yield from walk(part)


def is_docstring(node: ast.AST) -> bool:
    return isinstance(node, ast.Expr) and isinstance(getattr(node.value, "value", None), str)


def is_plain(node: ast.AST) -> bool:
    """A name, a constant or `a.b.c`: it costs little to work out twice."""
    return isinstance(node, ast.Constant) or bool(chain_of(node))
