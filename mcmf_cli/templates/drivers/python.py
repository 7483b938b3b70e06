"""Drivers in Python."""

from __future__ import annotations

import ast
import builtins
import os
import re
import warnings
from collections.abc import Sequence
from pathlib import Path

from mcmf_cli.errors import CompileError
from mcmf_cli.programs.languages import PYTHON, build
from mcmf_cli.programs.languages.python import parsed
from mcmf_cli.programs.program import Program, program_of
from mcmf_cli.templates import habits
from mcmf_cli.templates.drivers import loader
from mcmf_cli.templates.drivers.writer import ANSWER, OBJECT, Statements, Writer, indented
from mcmf_cli.templates.guess.parts import Calls, Guess
from mcmf_cli.templates.parse.outline import FIELD, NUMBER, Variable
from mcmf_cli.templates.parse.python import outline_of

HEAD = """\
{loader}

sys.path[:0] = {folders!r}
my_numbers = list(map(int, sys.stdin.buffer.read().split()))
my_number = iter(my_numbers).__next__
{prelude}"""
MOST_FLOW = '''

def my_most():
    """The input's maximum flow, for a solver that must be told how much to send."""
    sink, sent = my_numbers[0], 0
    room = [{} for _ in range(sink + 1)]
    for u, v, capacity in zip(my_numbers[2::4], my_numbers[3::4], my_numbers[4::4]):
        room[u][v], room[v][u] = room[u].get(v, 0) + capacity, room[v].get(u, 0)
    while True:
        paths, queue = {1: []}, [1]
        for u in queue:
            for v in [v for v in room[u] if room[u][v] and v not in paths]:
                paths[v] = [*paths[u], (u, v)]
                queue.append(v)
        if not paths.get(sink):
            return sent
        amount = min(room[u][v] for u, v in paths[sink])
        for u, v in paths[sink]:
            room[u][v], room[v][u] = room[u][v] - amount, room[v][u] + amount
        sent += amount
'''
FRAME = """\
# A driver in the format {format}. Its own calls are at the end.
{head}

def my_add(my_from, my_to, my_capacity, my_cost):
{adding}

my_nodes, my_arcs = my_number(), my_number()
{before}\
for _ in range(my_arcs):
    my_add({vertex}, {vertex}, my_number(), {cost})
{after}\
"""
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
            print("\\n@%d %s" % (eval(my_each), my_each))
    except Exception:
        pass
"""


class Python(Writer):
    suffix, truths, end, declare, comment = ".py", ("False", "True"), "", "", "#"
    choice, frame, levels = "{yes} if {test} else {no}", FRAME, (0, 1)
    pair, most_flow = ("{}[0]", "{}[1]"), MOST_FLOW

    def __init__(self, source: Path, workshop: Path) -> None:
        super().__init__(source, workshop)
        self.path = source.resolve()
        self.folders = [str(self.path.parent)]
        self.prelude: list[str] = []

    def read(self) -> None:
        built = build(self.source, PYTHON, self.workshop / "checked")
        self.folders += filter(None, built.environment.get("PYTHONPATH", "").split(os.pathsep))
        try:
            tree = parsed(self.source)
        except (SyntaxError, ValueError) as error:
            raise CompileError(f"{self.source} is too new for mcmf's own Python: {error}") from None
        names = loader.MyNames([tree])
        for name in sorted(names.uses - names.binds - {*dir(builtins)}):
            for pattern, text in habits.PYTHON_DEFINITIONS.items():
                if re.fullmatch(pattern, name):
                    self.supplied += [name] * ("*" not in names.binds)
                    self.prelude.append(text.replace("NAME", name))
        if any(isinstance(node, ast.ImportFrom) and node.level for node in tree.body):
            self.folders.append(str(self.path.parent.parent))
            self.prelude.append(f"__package__ = {self.path.parent.name!r}")
        self.outline = outline_of(tree)

    def assumptions(self, guess: Guess) -> list[str]:
        owner, add, _, solve, loop = guess.calls
        reach = self.outline.reach(owner, add.function, loop or solve.function)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about the user's syntax
            from_input = loader.MyFile(str(self.path), *_banned(guess.calls)).from_input
        guessed = from_input & reach.uses - {each.name for each, _ in guess.variables.inputs}
        numbers = (x.name for x in self.outline.globals if x.kind == NUMBER and x.name in guessed)
        return super().assumptions(guess) + [f"`{name}` comes from the input" for name in numbers]

    def explorer(self, guesses: Sequence[Guess]) -> tuple[Program, list[int]]:
        bodies = []
        for guess in guesses:
            parts = self.statements(guess)
            body = EXPLORING.format(*(indented(x, 0) for x in parts), adding=indented(parts.adding))
            results = [each.format(ANSWER) for each in habits.PYTHON_RESULTS]
            bodies.append((body, results + self.outputs(guess)))
        path = self.workshop / "my_explorer.py"
        path.write_text(self.head() + EXPLORER.format(guesses=bodies), encoding="utf-8")
        built = build(path, PYTHON, self.workshop / "explorer")
        return program_of(str(path), built, path), list(range(len(guesses)))

    def printing(self, numbers: list[str]) -> str:
        return f"print(*(int(x) if x % 1 == 0 else x for x in [{', '.join(numbers)}]))"

    def variable(self, variable: Variable) -> str:
        return f"{OBJECT}.{variable.name}" if variable.scope == FIELD else variable.name

    def head(self, helper: str = "") -> str:
        text, prelude = Path(loader.__file__).read_text(encoding="utf-8"), indented(self.prelude, 0)
        return HEAD.format(loader=text, folders=self.folders, prelude=prelude) + helper

    def statements(self, guess: Guess, is_draft: bool = False) -> Statements:
        (owner, add, _, solve, loop), setup, variables = guess
        making = [f"{OBJECT} = [[] for _ in range(my_size)]"] * (habits.GRAPH in add.roles)
        if owner:
            passed = ", ".join(self.arguments(setup.constructor)) if setup.constructor else ""
            making = [f"{OBJECT} = {owner.name}({passed})"]
        before = [*making, *self.inputs(guess, True), *map(self.call, setup.start)]
        adding, after = self.adding(guess.calls), list(map(self.call, setup.finish))
        after += [f"{each.name} = {self.value(role)}" for each, role in variables.locals]
        after += [loop.text if loop else f"{ANSWER} = {self.call(solve)}"]
        wanted = loader.MyNames([ast.parse("\n".join(before + adding + after))]).uses
        if is_draft:  # its user may call anything
            wanted |= {each.name for each in self.outline.functions_of(None) + self.outline.classes}
        return Statements([*self._loading(guess, wanted), *before], adding, after)

    def _loading(self, guess: Guess, wanted: set[str]) -> list[str]:
        inputs = [(each, role) for each, role in guess.variables.inputs if each.scope != FIELD]
        given = ", ".join(f"{each.name!r}: {self.value(role)}" for each, role in inputs)
        banned, solvers = map(_literal, _banned(guess.calls))
        names = _literal({name for name in wanted if not name.startswith("my_")})
        return [
            f"my_file = MyFile({str(self.path)!r}, {banned}, {solvers})",
            f"my_file.run({names}, {{{given}}}, my_size)",
        ]


def _banned(calls: Calls) -> tuple[set[str], set[str]]:
    """The words of what reads the input or builds the model, and of what solves."""
    solvers = {calls.loop.calls[0].name if calls.loop else calls.solve.function.name}
    return {*habits.NEVER_RUN, calls.add.function.name}, solvers


def _literal(names: set[str]) -> str:
    return f"{{{repr(sorted(names))[1:-1]}}}"
