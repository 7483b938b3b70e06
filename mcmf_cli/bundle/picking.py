"""Picks the whole functions, classes and constants that some code leads to.

It goes by names alone. So it may pick one too many, and never has to change any.
"""

from __future__ import annotations

import ast
from collections.abc import Iterable, Iterator, Mapping

from mcmf_cli.bundle.files import PACKAGE, File, file_of, is_ours, path_of


class Picked:
    """All of the `starts`, and what they need. A method is picked if anything names it."""

    def __init__(self, starts: Mapping[str, File], attributes: Iterable[str]) -> None:
        self.files = {PACKAGE: File(""), **starts}  # by module
        self.nodes: set[ast.AST] = set()  # statements at the top or in a class, and imported names
        self.attributes = set(attributes)
        self.methods: list[tuple[File, ast.FunctionDef]] = []  # that nothing has named yet
        for file in starts.values():
            for name in file.imports:
                self.need(file, name)
            for statement in file.tree.body:
                self.pick(file, statement)
        while named := [each for each in self.methods if each[1].name in self.attributes]:
            self.methods = [each for each in self.methods if each not in named]
            for file, method in named:
                self.pick(file, method)

    def file(self, module: str) -> File:
        """The packages round it come too, if only as empty files."""
        if module not in self.files:
            self.file(module.rpartition(".")[0])
            self.files[module] = file_of(module)
        return self.files[module]

    def need(self, file: File, name: str) -> None:
        """Any other name is a local or a built-in one."""
        if name in file.definitions:
            self.pick(file, file.definitions[name])
        elif name in file.imports:
            module, alias = file.imports[name]
            self.nodes.add(alias)
            self.follow(module, alias.name)

    def follow(self, module: str, name: str) -> None:
        """Gives what `from module import name` gets."""
        if is_ours(module) and path_of(f"{module}.{name}"):
            self.file(f"{module}.{name}")
        elif is_ours(module):
            self.need(self.file(module), name)

    def pick(self, file: File, statement: ast.stmt) -> None:
        if statement in self.nodes:
            return
        self.nodes.add(statement)
        if not isinstance(statement, ast.ClassDef):
            self.scan(file, statement)
            return
        for part in (*statement.decorator_list, *statement.bases, *statement.keywords):
            self.scan(file, part)
        for member in statement.body:
            if isinstance(member, ast.FunctionDef) and not member.name.startswith("__"):
                self.methods.append((file, member))
            else:
                self.pick(file, member)

    def scan(self, file: File, code: ast.AST) -> None:
        for node in _outside_annotations(code):
            if isinstance(node, ast.Name):
                self.need(file, node.id)
            elif isinstance(node, ast.ImportFrom):
                for alias in node.names:
                    self.follow(node.module or "", alias.name)
            elif isinstance(node, ast.Attribute):
                self.attributes.add(node.attr)
                if isinstance(node.value, ast.Name) and node.value.id in file.imports:
                    module, alias = file.imports[node.value.id]
                    if is_ours(module) and path_of(f"{module}.{alias.name}"):
                        self.follow(f"{module}.{alias.name}", node.attr)


def _outside_annotations(node: ast.AST) -> Iterator[ast.AST]:
    yield node
    annotations = getattr(node, "annotation", None), getattr(node, "returns", None)
    for child in ast.iter_child_nodes(node):
        if child not in annotations:
            yield from _outside_annotations(child)
