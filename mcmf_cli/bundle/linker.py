"""Gathers the definitions that some code needs, and no others, and gives them short names."""

from __future__ import annotations

import ast
from collections.abc import Iterable, Iterator, Mapping
from itertools import count

from mcmf_cli.bundle.idioms import in_python_idiom
from mcmf_cli.bundle.inlining import Inlining
from mcmf_cli.bundle.lowering import lower
from mcmf_cli.bundle.sources import (
    PACKAGE,
    definition_of,
    is_ours,
    module_named,
    resolve,
    type_of_field,
)
from mcmf_cli.bundle.trees import bound_in, find, functions_of, rewritten, walk


class Linked:
    """What `start` needs. A method is kept if anything names it, `attributes` included.

    `stand_ins` gives a definition or a method another in its place, or a constant another value.
    """

    def __init__(
        self, start: ast.stmt, attributes: Iterable[str], stand_ins: Mapping[str, str | int]
    ) -> None:
        self.stand_ins = stand_ins
        self.start = self._redirected(lower(start))
        self.attributes = set(attributes)
        self.definitions: dict[str, ast.stmt] = {}  # each after what it needs at once
        self._shake()
        inlining = Inlining(self.definitions, self._type_of_field)
        for name, kernel in self._kernels().items():
            for function in functions_of(kernel):
                inlining.apply_to(name, function)
        self._shake()
        for kernel in self._kernels().values():
            for function in functions_of(kernel):
                in_python_idiom(function)
        while self._drop_unread():
            self._shake()
        self.outside = sorted({x for x in self._names() if ":" in x and not is_ours(x)})
        self.short = self._shorten()

    def _kernels(self) -> dict[str, ast.stmt]:
        items = self.definitions.items()
        return {name: x for name, x in items if module_named(name.partition(":")[0]).is_kernel}

    def _walk(self) -> Iterator[ast.AST]:
        for statement in (self.start, *self.definitions.values()):
            yield from walk(statement)

    def _names(self) -> list[str]:
        return [each.id for each in self._walk() if isinstance(each, ast.Name)]

    def _type_of_field(self, owner: str, field: str) -> str:
        kind = type_of_field(owner, field)
        return str(self.stand_ins.get(kind, kind))

    def _load(self, name: str) -> ast.stmt:
        if isinstance(value := self.stand_ins.get(name), int):
            return ast.Assign([ast.Name(name, ast.Store())], ast.Constant(value), lineno=0)
        node = definition_of(name)
        for place, member in enumerate(node.body if isinstance(node, ast.ClassDef) else ()):
            if other := self.stand_ins.get(f"{name}.{getattr(member, 'name', '')}"):
                node.body[place] = definition_of(str(other))  # type: ignore[attr-defined]
        return self._redirected(lower(node))

    def _redirected(self, node: ast.stmt) -> ast.stmt:
        for each in find(node, ast.Name):
            if isinstance(other := self.stand_ins.get(each.id), str):
                each.id = resolve(other)
        return node

    def _shake(self) -> None:
        """Keep what `start` leads to. A class is followed one member at a time."""
        known, self.definitions = self.definitions, {}
        named, ready = set(self.attributes), [self.start]
        waiting: list[ast.stmt] = []
        while ready:
            for node in walk(ready.pop()):
                if isinstance(node, ast.Attribute):
                    named.add(node.attr)
                elif isinstance(node, ast.Name) and is_ours(node.id):
                    if node.id not in self.definitions:
                        found = self.definitions[node.id] = known.get(node.id) or self._load(
                            node.id
                        )
                        head, members = _parts_of(found)
                        ready, waiting = ready + head, waiting + members
            if not ready:
                ready = [each for each in waiting if _is_wanted(each, named)]
                waiting = [each for each in waiting if not _is_wanted(each, named)]
        for each in self.definitions.values():
            if isinstance(each, ast.ClassDef):
                each.body = [x for x in each.body if x not in waiting] or [ast.Pass()]

    def _drop_unread(self) -> bool:
        """Counters that only a monitor read, and locals that only served those."""
        loads = (x for x in self._walk() if isinstance(x, ast.Attribute))
        fields = {each.attr for each in loads if isinstance(each.ctx, ast.Load)}
        dropped = False
        for kernel in self._kernels().values():
            for function in functions_of(kernel):
                unread = _Unread(fields, function)
                rewritten(unread, function)
                dropped |= unread.dropped
        return dropped

    def _shorten(self) -> dict[str, str]:
        """Its own name where that is free, and else with its file's before it."""
        hidden: dict[str, set[str]] = {}  # by the locals of the functions that use it
        for statement in (self.start, *self.definitions.values()):
            for function in functions_of(statement):
                local = bound_in(function)
                for each in find(function, ast.Name):
                    hidden.setdefault(each.id, set()).update(local)
        short: dict[str, str] = {}
        for full in (*self.outside, *self.definitions):
            taken = {*short.values(), *hidden.get(full, ())}
            short[full] = next(each for each in _spellings(full) if each not in taken)
        for full, node in self.definitions.items():
            if isinstance(node, ast.FunctionDef | ast.ClassDef):
                node.name = short[full]
            elif isinstance(node, ast.Assign):
                node.targets = [ast.Name(short[full], ast.Store())]
        self.order = _in_order(self.definitions)
        for part in self._walk():
            if isinstance(part, ast.Name):
                part.id = short.get(part.id, part.id)
        return short


def _parts_of(node: ast.stmt) -> tuple[list[ast.stmt], list[ast.stmt]]:
    """What a definition needs in any case, and the members that may go."""
    if not isinstance(node, ast.ClassDef):
        return [node], []
    return [ast.Expr(each) for each in (*node.bases, *node.decorator_list)], node.body


def _is_wanted(member: ast.stmt, named: set[str]) -> bool:
    match member:
        case ast.FunctionDef(name) | ast.Assign([ast.Name(name)]):
            return name in named or (name.startswith("__") and name != "__setstate__")
    return True


def _spellings(full: str) -> Iterator[str]:
    module, _, name = full.partition(":")
    yield name or module
    longer = f"{module.rpartition('.')[2]}_{name.lstrip('_')}"
    yield from (longer + "_" * extra for extra in count())


def _in_order(definitions: Mapping[str, ast.stmt]) -> list[str]:
    """A file's definitions together, as it has them, and after the files that it imports."""
    order: list[str] = []
    seen: set[str] = set()

    def add(home: str) -> None:
        if home in seen or not home.startswith(PACKAGE):
            return
        seen.add(home)
        own = [f"{home}:{name}" for name in module_named(home).definitions]
        own = [each for each in own if each in definitions]
        for used in (x.id for each in own for x in find(definitions[each], ast.Name)):
            if is_ours(used):
                add(used.partition(":")[0])
        order.extend(own)

    for name in definitions:
        add(name.partition(":")[0])
    return order


class _Unread(ast.NodeTransformer):
    """Drops the assignments to fields and locals that nothing reads, unless they call something."""

    def __init__(self, fields: set[str], function: ast.FunctionDef) -> None:
        self.fields = fields
        self.local = {x.id for x in find(function, ast.Name) if isinstance(x.ctx, ast.Load)}
        self.dropped = False

    def is_read(self, target: ast.expr) -> bool:
        if isinstance(target, ast.Attribute):
            return target.attr in self.fields
        return not isinstance(target, ast.Name) or target.id in self.local

    def visit_Assign(self, node: ast.Assign | ast.AugAssign) -> ast.stmt | None:
        targets: list[ast.expr] = node.targets if isinstance(node, ast.Assign) else [node.target]
        if kept := [each for each in targets if self.is_read(each)]:
            targets[:] = kept
        elif not find(node, ast.Call):
            self.dropped = True
            return None
        return node

    visit_AugAssign = visit_Assign
