"""The outline of Python."""

from __future__ import annotations

import ast
import re
from collections.abc import Iterator

from mcmf_cli.templates.habits import GRAPHS, INPUT_AND_OUTPUT
from mcmf_cli.templates.parse.outline import (
    FLAG,
    NUMBER,
    OTHER,
    Call,
    Class,
    Code,
    Function,
    Outline,
    Variable,
)

SCRIPT = "<script>"  # the function that stands for the top level


def outline_of(tree: ast.Module) -> Outline:
    outline = Outline(is_typed=False)
    for node in tree.body:
        if isinstance(node, ast.FunctionDef):
            outline.functions.append(_function(node, None))
        elif isinstance(node, ast.ClassDef):
            found = Class(node.name, bases=list(map(ast.unparse, node.bases)))
            outline.classes.append(found)
            for each in (_function(x, found) for x in node.body if isinstance(x, ast.FunctionDef)):
                (found.constructors if each.name == "__init__" else outline.functions).append(each)
            found.fields = [Variable(name) for name in dict.fromkeys(_attributes_set(node))]
    script = [x for x in tree.body if not isinstance(x, ast.FunctionDef | ast.ClassDef)]
    whole = ast.Module(script, [])
    declared = {name for x in ast.walk(tree) if isinstance(x, ast.Global) for name in x.names}
    for name in sorted(_names_set(whole) | declared):
        outline.globals.append(Variable(name, NUMBER if _is_number(name, tree) else OTHER))
    outline.functions.append(Function(SCRIPT, [], _code(whole), loops=list(_loops(whole))))
    return outline


def _names_set(node: ast.AST) -> set[str]:
    names = (each for each in ast.walk(node) if isinstance(each, ast.Name))
    return {each.id for each in names if isinstance(each.ctx, ast.Store)}


def _code(node: ast.AST, text: str = "") -> Code:
    code = Code(text, writes=_names_set(node) | {*_attributes_set(node)})
    for each in ast.walk(node):
        if isinstance(each, ast.Name | ast.Attribute):
            code.uses.add(_last_name(each))
            code.mentions[_last_name(each)] += isinstance(each, ast.Name)
    calls = (each for each in ast.walk(node) if isinstance(each, ast.Call))
    for call in sorted(calls, key=lambda each: (each.lineno, each.col_offset)):
        code.calls.append(Call(_last_name(call.func), tuple(map(ast.unparse, call.args))))
    return code


def _last_name(node: ast.expr) -> str:
    return node.id if isinstance(node, ast.Name) else getattr(node, "attr", "")


def _attributes_set(node: ast.AST) -> Iterator[str]:
    for each in ast.walk(node):
        if isinstance(each, ast.Attribute) and isinstance(each.ctx, ast.Store):
            if _last_name(each.value) == "self":
                yield each.attr


def _is_number(name: str, tree: ast.Module) -> bool:
    """A name is a number unless it is indexed, is called, or has a method."""
    uses = (x for x in ast.walk(tree) if isinstance(x, ast.Subscript | ast.Attribute | ast.Call))
    used = (each.func if isinstance(each, ast.Call) else each.value for each in uses)
    return not any(isinstance(each, ast.Name) and each.id == name for each in used)


def _loops(node: ast.AST) -> Iterator[Code]:
    for each in ast.walk(node):
        if isinstance(each, ast.While) and _code(each.test).calls:
            code = _code(each, ast.unparse(each))
            if not code.uses & INPUT_AND_OUTPUT and not re.search(r"\breturn\b", code.text):
                yield code


def _function(node: ast.FunctionDef, owner: Class | None) -> Function:
    given = node.args.posonlyargs + node.args.args
    defaults: list[str | None] = [None] * (len(given) - len(node.args.defaults))
    defaults += map(ast.unparse, node.args.defaults)
    parameters = []
    for each, default in list(zip(given, defaults, strict=True))[bool(owner) :]:
        kind = FLAG if default in ("True", "False") else NUMBER
        kind = OTHER if re.fullmatch(GRAPHS, each.arg.lower()) else kind
        parameters.append(Variable(each.arg, kind, default=default))
    parameters += [Variable(each.arg, OTHER, default="...") for each in node.args.kwonlyargs]
    shared = {name for x in ast.walk(node) if isinstance(x, ast.Global) for name in x.names}
    own = [Variable(name) for name in sorted(_names_set(node) - shared)]
    function = Function(node.name, parameters, _code(node), owner=owner, locals=own)
    function.loops = list(_loops(node))
    return function
