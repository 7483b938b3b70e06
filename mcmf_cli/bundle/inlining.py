"""Puts the bodies of kernels' methods in place of their calls: the tiny, and the once called."""

from __future__ import annotations

import ast
from collections import Counter
from collections.abc import Callable, Mapping
from typing import Any

from mcmf_cli.bundle.trees import (
    bound_in,
    chain_of,
    fill,
    find,
    functions_of,
    inside_loops,
    is_plain,
    rewritten,
    substitute,
)

TINY = 10  # nodes, in a body that is copied to several places
SMALL = 130  # in one that is moved into a loop


class Inlining:
    """`type_of_field(class, field)` is the full name of a field's class."""

    def __init__(
        self, definitions: Mapping[str, ast.stmt], type_of_field: Callable[[str, str], str]
    ) -> None:
        self.type_of_field = type_of_field
        classes = {name: x for name, x in definitions.items() if isinstance(x, ast.ClassDef)}
        self.methods = {(name, x.name): x for name in classes for x in functions_of(classes[name])}
        attributes = (x for each in definitions.values() for x in find(each, ast.Attribute))
        self.mentions = Counter(each.attr for each in attributes)
        self.done: set[ast.FunctionDef] = set()

    def apply_to(self, owner: str, method: ast.FunctionDef) -> None:
        """The methods that are left unused must be shaken off afterwards."""
        if method not in self.done:
            self.done.add(method)
            rewritten(_Calls(self, owner, method), method)

    def callee(
        self, owner: str, call: ast.expr
    ) -> tuple[ast.FunctionDef, dict[str, ast.expr]] | None:
        """The method that this calls on `self` or a field of it, and what it is given."""
        if not isinstance(call, ast.Call) or not isinstance(call.func, ast.Attribute):
            return None
        root, *path = chain_of(call.func.value) or [""]
        kind = owner if root == "self" else ""
        for field in path:
            kind = kind and self.type_of_field(kind, field)
        if (method := self.methods.get((kind, call.func.attr))) is None:
            return None
        self.apply_to(kind, method)
        names = [each.arg for each in method.args.args]
        return method, dict(zip(names, [call.func.value, *call.args], strict=True))


def _size(method: ast.FunctionDef) -> int:
    return sum(len(find(each, ast.expr)) for each in method.body)


class _Calls(ast.NodeTransformer):
    def __init__(self, inlining: Inlining, owner: str, caller: ast.FunctionDef) -> None:
        self.inlining, self.owner = inlining, owner
        self.taken = bound_in(caller)
        self.in_loops = set(inside_loops(caller))

    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        match self.inlining.callee(self.owner, node):
            case (ast.FunctionDef(body=[ast.Return(ast.expr() as value)]) as method, given):
                uses = [each.id for each in find(value, ast.Name)]
                is_safe = all(is_plain(x) or uses.count(name) == 1 for name, x in given.items())
                if is_safe and (_size(method) <= TINY or self.is_only_call(method)):
                    return substitute(value, given)
        return node

    def is_only_call(self, method: ast.FunctionDef) -> bool:
        return self.inlining.mentions[method.name] == 1

    def visit_Expr(self, node: ast.Expr) -> Any:
        self.generic_visit(node)
        found = self.inlining.callee(self.owner, node.value)
        if found is None or find(found[0], ast.Return):
            return node
        method, given = found
        most = SMALL if self.is_only_call(method) and node in self.in_loops else TINY
        return self.body_of(method, given) if _size(method) <= most else node

    def body_of(self, method: ast.FunctionDef, given: dict[str, ast.expr]) -> list[ast.stmt]:
        """An argument that the body could change is worked out first, as in a call."""
        assigned = {x.id for x in find(method, ast.Name) if isinstance(x.ctx, ast.Store)}
        first = []
        for name, value in list(given.items())[1:]:
            if name in assigned or not isinstance(value, ast.Name | ast.Constant):
                given[name] = self.fresh(name)
                first.append(fill("local = value", local=given[name], value=value))
        given |= {name: self.fresh(name) for name in sorted(assigned - {*given})}
        return [*first, *(substitute(each, given) for each in method.body)]

    def fresh(self, name: str) -> ast.Name:
        while name in self.taken:
            name += "_"
        self.taken.add(name)
        return ast.Name(name, ast.Load())
