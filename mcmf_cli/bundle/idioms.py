"""What is quick in C and slow in an interpreter, said the other way.

A kernel avoids branches, and walks its arrays by index. An interpreter wants short circuits, no
work before a test that may make it needless, and no call of `min`.
"""

from __future__ import annotations

import ast
from collections import Counter
from typing import Any

from mcmf_cli.bundle.trees import fill, find, is_plain, rewritten, substitute

BETTER = {"builtins:min": "<", "builtins:max": ">"}


def in_python_idiom(function: ast.FunctionDef) -> None:
    _drop_aliases(function)
    rewritten(_Branches(), function)
    for loop in find(function, ast.For):
        _loop_over_items(loop, function)
        _test_first(loop, function)


def _drop_aliases(function: ast.FunctionDef) -> None:
    """`items = column` was a pointer to its items."""
    stores = Counter(x.id for x in find(function, ast.Name) if isinstance(x.ctx, ast.Store))
    stores.update(each.arg for each in function.args.args)
    aliases: dict[str, ast.expr] = {}
    for statement in list(function.body):
        match statement:
            case ast.Assign([ast.Name(new)], ast.Name(old) as value):
                if stores[new] == stores[old] == 1 and old not in aliases:
                    aliases[new] = value
                    function.body.remove(statement)
    if aliases:
        function.body = substitute(function, aliases).body


def _reads(node: ast.AST, name: str) -> int:
    return sum(each.id == name and isinstance(each.ctx, ast.Load) for each in find(node, ast.Name))


def _is_private(name: str, loop: ast.For, function: ast.FunctionDef) -> bool:
    """Whether only this loop reads it, but for other loops that it counts."""
    counted = [x for x in find(function, ast.For) if ast.unparse(x.target) == name and x != loop]
    return _reads(function, name) == sum(_reads(each, name) for each in (loop, *counted))


def _loop_over_items(loop: ast.For, function: ast.FunctionDef) -> None:
    """`for a in range(i, j): arc = arcs[a]`, where nothing else needs `a`, takes a slice."""
    match loop:
        case ast.For(
            ast.Name(index),
            ast.Call(ast.Name("builtins:range"), [start, stop]),
            [ast.Assign([ast.Name("arc") as item], ast.Subscript(items, ast.Name(same))), *rest],
        ) if index == same and _reads(loop, index) == 1 and _is_private(index, loop, function):
            loop.target, loop.body = item, rest
            loop.iter = fill("items[start:stop]", items=items, start=start, stop=stop)


def _test_first(loop: ast.For, function: ast.FunctionDef) -> None:
    """Where a loop ends `x = ...; if a and b:`, x waits for `a`, unless that reads it."""
    last = loop.body[-1]
    match last:
        case ast.If(ast.BoolOp(ast.And(), [first, *others]), body, []):
            waiting: list[ast.stmt] = []
            for statement in reversed(loop.body[:-1]):
                match statement:
                    case ast.Assign([ast.Name(name)], value) if (
                        _is_pure(value)
                        and not _reads(first, name)
                        and _is_private(name, loop, function)
                    ):
                        waiting.insert(0, statement)
                    case _:
                        break
            if waiting:
                rest = ast.BoolOp(ast.And(), others) if others[1:] else others[0]
                loop.body[-1 - len(waiting) :] = [
                    ast.If(first, [*waiting, ast.If(rest, body, [])], [])
                ]


def _is_test(node: ast.expr) -> bool:
    if isinstance(node, ast.BoolOp):
        return all(map(_is_test, node.values))
    return isinstance(node, ast.Compare)


def _is_pure(node: ast.AST) -> bool:
    return not find(node, ast.Call) and not find(node, ast.NamedExpr)


class _Branches(ast.NodeTransformer):
    def visit_BinOp(self, node: ast.BinOp) -> Any:
        self.generic_visit(node)
        match node:
            case ast.BinOp(a, ast.BitAnd() | ast.BitOr(), b) if _is_test(a) and _is_test(b):
                joint = ast.And() if isinstance(node.op, ast.BitAnd) else ast.Or()
                return ast.BoolOp(joint, [a, b])
            case ast.BinOp(  # a + ((b - a) & -test)
                a,
                ast.Add(),
                ast.BinOp(ast.BinOp(b, ast.Sub(), c), ast.BitAnd(), ast.UnaryOp(ast.USub(), test)),
            ) if _is_test(test) and ast.dump(a) == ast.dump(c):
                return ast.IfExp(test, b, a)
        return node

    def visit_While(self, node: ast.If | ast.While) -> ast.AST:
        match node.test:
            case ast.UnaryOp(ast.Not(), ast.UnaryOp(ast.Not(), test)):
                node.test = test
        return self.generic_visit(node)

    visit_If = visit_While

    def visit_Call(self, node: ast.Call) -> Any:
        self.generic_visit(node)
        match node:
            case ast.Call(ast.Name(name), [a, b]) if name in BETTER and is_plain(a) and is_plain(b):
                return fill(f"a if a {BETTER[name]} b else b", a=a, b=b)
        return node

    def visit_Assign(self, node: ast.Assign) -> Any:
        match node:
            case ast.Assign([a], ast.Call(ast.Name(name), [same, b])) if (
                name in BETTER and ast.unparse(a) == ast.unparse(same) and _is_pure(b)
            ):
                return fill(f"if b {BETTER[name]} a: a = b", a=a, b=b)
            case ast.Assign([a], ast.IfExp(test, b, same)) if ast.unparse(a) == ast.unparse(same):
                return fill("if test: a = b", a=a, b=b, test=test)
        return self.generic_visit(node)
