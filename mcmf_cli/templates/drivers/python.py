"""Drivers in Python."""

from __future__ import annotations

import ast
import builtins
import os
import re
from collections.abc import Sequence
from pathlib import Path

from mcmf_cli.errors import CompileError
from mcmf_cli.programs.languages import PYTHON, build
from mcmf_cli.programs.program import Program, program_of
from mcmf_cli.templates.drivers.writer import ANSWER, FILL_IN, OBJECT, Statements, Writer, indented
from mcmf_cli.templates.guess.parts import Guess
from mcmf_cli.templates.habits import GRAPH, INPUT_AND_OUTPUT, PYTHON_DEFINITIONS, PYTHON_RESULTS
from mcmf_cli.templates.parse.outline import FIELD, Outline, Variable
from mcmf_cli.templates.parse.python import code_of, names_set, outline_of

LOADER = '''\
import ast as my_ast
import sys as my_sys

my_path = {path!r}
my_sys.path[:0] = {folders!r}
my_number = map(int, my_sys.stdin.buffer.read().split()).__next__
{prelude}

def my_load(*names):
    """Run only those of the file's statements that give these names."""
    with open(my_path, "rb") as file:
        tree = my_ast.parse(file.read(), my_path)
    tree.body = [node for node in tree.body if my_names(node) & {{"*", "annotations", *names}}]
    exec(compile(tree, my_path, "exec"), globals())


def my_names(node):
    if isinstance(node, (my_ast.Import, my_ast.ImportFrom)):
        return {{each.asname or each.name.split(".")[0] for each in node.names}}
    if isinstance(node, (my_ast.Assign, my_ast.AnnAssign)):
        targets = getattr(node, "targets", None) or [node.target]
        return {{getattr(x, "id", "") for target in targets for x in my_ast.walk(target)}}
    return {{getattr(node, "name", "")}}
'''
FRAME = '''\
"""A driver for the file at `my_path`, in the format {format}."""

{head}

def my_add(my_from, my_to, my_capacity, my_cost):
{adding}

my_nodes, my_arcs = my_number(), my_number()
{before}\
for _ in range(my_arcs):
    my_add({vertex}, {vertex}, my_number(), {cost})
{after}\
'''
EXPLORING = """\
{0}for _ in range(my_arcs):
    my_from, my_to, my_capacity, my_cost = (my_number() for _ in range(4))
{adding}{2}"""
EXPLORER = """\
my_body, my_shown = {guesses!r}[my_number()]
my_size, my_source, my_sink, my_amount, my_arcs = (my_number() for _ in range(5))
exec(my_body)
for my_each in my_shown:
    try:
        if eval(my_each) == int(eval(my_each)):
            my_sys.stdout.write("\\n@%d %s\\n" % (eval(my_each), my_each))
    except Exception:
        pass
"""


class Python(Writer):
    suffix, truths, end, declare = ".py", ("False", "True"), "", ""
    choice, frame, levels = "{yes} if {test} else {no}", FRAME, (0, 1)

    def __init__(self, source: Path, workshop: Path) -> None:
        super().__init__(source, workshop)
        self.tree = ast.Module([], [])
        self.folders = [str(source.resolve().parent)]
        self.prelude: list[str] = []

    def read(self) -> Outline:
        built = build(self.source, PYTHON, self.workshop / "checked")
        self.folders += filter(None, built.environment.get("PYTHONPATH", "").split(os.pathsep))
        try:
            self.tree = ast.parse(self.source.read_bytes())
        except (SyntaxError, ValueError) as error:
            raise CompileError(f"{self.source} is too new for mcmf's own Python: {error}") from None
        bound = {name for node in ast.walk(self.tree) for name in _bound_by(node)}
        used = {node.id for node in ast.walk(self.tree) if isinstance(node, ast.Name)}
        for name in sorted(used - bound - {*dir(builtins)}):
            for text in (x for names, x in PYTHON_DEFINITIONS.items() if re.fullmatch(names, name)):
                self.supplied += [name] * ("*" not in bound)
                self.prelude.append(text.replace("NAME", name))
        if any(isinstance(node, ast.ImportFrom) and node.level for node in self.tree.body):
            self.folders.append(str(self.source.resolve().parent.parent))
            self.prelude.append(f"__package__ = {self.source.resolve().parent.name!r}")
        return outline_of(self.tree)

    def explorer(self, guesses: Sequence[Guess]) -> tuple[Program, list[int]]:
        bodies = []
        for guess in guesses:
            steps = self.statements(guess)
            body = EXPLORING.format(*(indented(x, 0) for x in steps), adding=indented(steps.adding))
            bodies.append(
                (body, [*(part.format(ANSWER) for part in PYTHON_RESULTS), *self.outputs(guess)])
            )
        path = self.workshop / "my_explorer.py"
        path.write_text(self.head() + EXPLORER.format(guesses=bodies), encoding="utf-8")
        built = build(path, PYTHON, self.workshop / "explorer")
        return program_of(str(path), built, path), list(range(len(guesses)))

    def printing(self, numbers: list[str]) -> str:
        return f"print(*(int(x) if x % 1 == 0 else x for x in [{', '.join(numbers)}]))"

    def variable(self, variable: Variable) -> str:
        return f"{OBJECT}.{variable.name}" if variable.scope == FIELD else variable.name

    def head(self) -> str:
        path, prelude = str(self.source.resolve()), indented(self.prelude, 0)
        return LOADER.format(path=path, folders=self.folders, prelude=prelude)

    def statements(self, guess: Guess | None) -> Statements:
        if guess is None:
            return self._blanks()
        making = [f"{OBJECT} = [[] for _ in range(my_size)]"] * (GRAPH in guess.calls.add.roles)
        if guess.calls.owner:
            given = (
                ", ".join(self.arguments(guess.setup.constructor))
                if guess.setup.constructor
                else ""
            )
            making = [f"{OBJECT} = {guess.calls.owner.name}({given})"]
        before = [*making, *self.inputs(guess, True), *map(self.call, guess.setup.start)]
        adding, after = self.adding(guess), list(map(self.call, guess.setup.finish))
        after += [f"{each.name} = {self.value(role)}" for each, role in guess.variables.locals]
        after += [
            guess.calls.loop.text
            if guess.calls.loop
            else f"{ANSWER} = {self.call(guess.calls.solve)}"
        ]
        inputs = {each.name for each, _ in guess.variables.inputs}
        wanted = {*re.findall(r"\w+", " ".join([*before, *adding, *after]))}
        loading = [*self.inputs(guess, False), self._loading(wanted, inputs)]
        return Statements(loading + before, adding, after)

    def _loading(self, wanted: set[str], given: set[str]) -> str:
        """What those names need, and so on; but nothing that is given, or that reads input."""
        readers = INPUT_AND_OUTPUT - {"print", "stdout"}
        statements = [
            x for x in self.tree.body if not isinstance(x, ast.For | ast.While | ast.If | ast.With)
        ]
        assigned = [x for x in statements if isinstance(x, ast.Assign | ast.AnnAssign)]
        for node in statements:  # in order: what calls a function that reads, reads too
            if code_of(node).uses & readers and not isinstance(node, ast.ClassDef):
                readers |= _defined_by(node)
                given |= _defined_by(node) if node in assigned else set()
        needed: set[str] = set()
        while found := [x for x in statements if _defined_by(x) & wanted - needed - given]:
            needed |= {name for node in found for name in _defined_by(node) & wanted} - given
            wanted |= {name for node in found for name in code_of(node).uses}
        return f"my_load({', '.join(map(repr, sorted(needed)))})"

    def _blanks(self) -> Statements:
        defined = {x.name for x in self.tree.body if isinstance(x, ast.ClassDef | ast.FunctionDef)}
        return Statements(
            [
                self._loading(defined, set()),
                f"{OBJECT} = MyFlow(my_size)  # {FILL_IN}: make the graph",
            ],
            [f"{OBJECT}.add_edge(my_from, my_to, my_capacity, my_cost)  # {FILL_IN}: add an arc"],
            [f"my_flow, my_total = {OBJECT}.flow(my_source, my_sink)  # {FILL_IN}: solve"],
        )


def _defined_by(statement: ast.stmt) -> set[str]:
    if isinstance(statement, ast.FunctionDef | ast.ClassDef):
        return {statement.name}
    if isinstance(statement, ast.Assign | ast.AnnAssign):
        targets = statement.targets if isinstance(statement, ast.Assign) else [statement.target]
        return {name for target in targets for name in names_set(target)}
    return {
        name
        for node in ast.walk(statement)
        if isinstance(node, ast.alias)
        for name in _bound_by(node)
    }


def _bound_by(node: ast.AST) -> set[str]:
    if isinstance(node, ast.alias):
        return {node.asname or node.name.partition(".")[0]}
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        return {node.name}
    if isinstance(node, ast.arg):
        return {node.arg}
    return names_set(node) if isinstance(node, ast.Name) else set()
