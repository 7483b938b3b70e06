"""Runs those statements of a Python file that its flow code depends on.

Every Python driver begins with this text. So it imports nothing of mcmf's, runs on Python 3.8, and
keeps its names apart from the file's.
"""

from __future__ import annotations

import ast
import sys

MY_DEFINITIONS = (ast.FunctionDef, ast.ClassDef)
MY_SCOPES = (*MY_DEFINITIONS, ast.Lambda, ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)


class MyNames:
    """What some code does with the names of its own scope. A word is a name or an attribute."""

    def __init__(self, nodes: list[ast.AST]) -> None:
        self.uses: set[str] = set()
        self.binds: set[str] = set()
        self.changes: set[str] = set()  # as `a[0] = 1`, `a.append(1)` and `global a` do
        self.words: set[str] = set()
        self.declared: set[str] = set()  # as global
        for node in nodes:
            self._note(node)
            nodes += (
                self._enter(node) if isinstance(node, MY_SCOPES) else ast.iter_child_nodes(node)
            )

    def _note(self, node: ast.AST) -> None:
        is_read = isinstance(getattr(node, "ctx", None), ast.Load)
        if isinstance(node, ast.Name):
            (self.uses if is_read else self.binds).add(node.id)
            self.words.add(node.id)
        elif isinstance(node, (ast.Attribute, ast.Subscript)):
            self.words.add(getattr(node, "attr", ""))
            self.changes |= set() if is_read else {my_root(node)}
        elif isinstance(node, ast.Expr) and isinstance(node.value, ast.Call):
            self.changes.update(map(my_root, [node.value.func, *node.value.args]))
        elif isinstance(node, ast.alias):
            self.binds.add(node.asname or node.name.partition(".")[0])
        elif isinstance(node, (*MY_DEFINITIONS, ast.arg)):
            self.binds.add(node.arg if isinstance(node, ast.arg) else node.name)
        elif isinstance(node, ast.Global):
            self.declared.update(node.names)

    def _enter(self, scope: ast.AST) -> list[ast.AST]:
        """Takes in an inner scope, less its own names. Gives the parts that run outside it."""
        inner = MyNames(list(ast.iter_child_nodes(scope)))
        own = set() if isinstance(scope, ast.ClassDef) else inner.binds - inner.declared
        self.uses |= inner.uses - own
        self.changes |= inner.changes - own | inner.declared
        self.words |= inner.words - own
        first_loops = [each.iter for each in getattr(scope, "generators", [])[:1]]
        parameters = getattr(scope, "args", None)
        defaults = [*parameters.defaults, *parameters.kw_defaults] if parameters else []
        return [*first_loops, *filter(None, defaults)]


def my_root(node: ast.AST) -> str:
    """Of `a.b[0]`, it is `a`."""
    while isinstance(node, (ast.Attribute, ast.Subscript)):
        node = node.value
    return getattr(node, "id", "")


class MyStatement(MyNames):
    """One at the top level, with the tests of the `if`s that it was taken out of."""

    def __init__(self, node: ast.stmt, tests: list[ast.expr], functions: dict[str, MyNames]):
        super().__init__([node, *tests])
        self.node, self.is_definition = node, isinstance(node, MY_DEFINITIONS)
        for test in tests:
            self.node = ast.copy_location(ast.If(test, [self.node], []), node)
        called = [] if self.is_definition else sorted(self.uses & functions.keys())
        for name in called:
            called += sorted(functions[name].uses & functions.keys() - {*called})
            self.changes |= functions[name].changes
            self.words |= functions[name].words
        self.sets = self.binds if self.is_definition else self.binds | self.changes

    def calls(self, words: set[str]) -> bool:
        is_alias = isinstance(self.node, ast.Assign) and isinstance(self.node.value, ast.Name)
        return not self.is_definition and not is_alias and bool(self.words & words)


class MyFile:
    """What mentions a `banned` word reads the input or builds the model, and is never run."""

    def __init__(self, path: str, banned: set[str], solvers: set[str]) -> None:
        self.path, self.banned, self.solvers = path, banned | solvers, solvers
        self.statements: list[MyStatement] = []
        self.functions: dict[str, MyNames] = {}
        self.from_input: set[str] = set()  # the names whose values depend on what is never run
        self.is_solved = False
        with open(path, "rb") as file:
            self._take(ast.parse(file.read(), path).body, [])

    def _take(self, nodes: list[ast.stmt], tests: list[ast.expr]) -> None:
        """A block with something banned in it is taken apart, and a loop then runs once."""
        for node in nodes:
            statement = MyStatement(node, tests, self.functions)
            is_banned = statement.calls(self.banned)
            if is_banned and isinstance(node, ast.If):
                opposite = ast.copy_location(ast.UnaryOp(ast.Not(), node.test), node)
                self._take(node.body, [*tests, node.test])
                self._take(node.orelse, [*tests, opposite])
            elif is_banned and isinstance(node, (ast.For, ast.While, ast.With, ast.Try)):
                self._take(node.body, tests)
            elif statement.is_definition or not self.is_solved:
                self.statements.append(statement)
            if isinstance(node, ast.FunctionDef):
                self.functions[node.name] = statement
            elif not hasattr(node, "body") and (is_banned or statement.uses & self.from_input):
                self.from_input |= statement.binds
            self.is_solved |= statement.calls(self.solvers)

    def needed(self, names: set[str]) -> list[MyStatement]:
        wanted = {*names, "*", "sys"}  # `sys` has the path for imports
        found: set[MyStatement] = set()
        while more := {each for each in self.statements if each.sets & wanted} - found:
            found |= more
            wanted.update(*(each.uses for each in more if not each.calls(self.banned)))
        return [each for each in self.statements if each in found]

    def import_ahead(self, names: set[str]) -> None:
        """Runs the opening imports, so that a process which is forked later need not."""
        stdout, sys.stdout = sys.stdout, sys.stderr
        for statement in self.needed(names):
            if not isinstance(statement.node, (ast.Import, ast.ImportFrom)):
                break
            self._ran(statement)
        sys.stdout = stdout

    def run(self, names: set[str], given: dict[str, int], size: int) -> None:
        """A value that would come from the input is `size`, unless it is `given`."""
        scope, stdout, sys.stdout = globals(), sys.stdout, sys.stderr
        scope.update(given, __file__=self.path)
        for statement in self.needed(names):
            if statement.calls(self.banned) or not self._ran(statement):
                scope.update(dict.fromkeys(statement.binds, size))
            scope.update(given)
        sys.stdout = stdout

    def _ran(self, statement: MyStatement) -> bool:
        try:
            exec(compile(ast.Module([statement.node], []), self.path, "exec"), globals())
        except Exception:
            if not statement.uses & self.from_input:
                raise
            return False
        return True
