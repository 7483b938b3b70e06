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
from mcmf_cli.templates.drivers import harness, loader
from mcmf_cli.templates.drivers.writer import ANSWER, EXPLORED, OBJECT, Writer, indented
from mcmf_cli.templates.guess.parts import Calls, Guess
from mcmf_cli.templates.parse.outline import FIELD, NUMBER, Variable
from mcmf_cli.templates.parse.python import outline_of
from mcmf_cli.templates.recognise import OWN_PART

DRIVER = """\
# A driver. Its own calls are at the end.
{loader}

{harness}

# {own_part}
sys.path[:0] = {folders!r}
{statements}"""
EXPLORER = """\
my_index, my_first, my_spare, my_sign = map(int, sys.stdin.readline().split())
my_body, my_shown = {guesses!r}[my_index]
exec(my_body)
for my_each, my_code in my_shown:
    my_arc, my_vertex = -1, my_first_vertex - 1
    my_next = {{"arc": my_next_arc, "vertex": my_next_vertex, "once": [0, 1].pop}}[my_each]
    try:
        my_values = [eval(my_code) for _ in iter(my_next, 0)]
        if all(x == int(x) for x in my_values):
            my_words = ["%d%s" % (x, "?" if isinstance(x, bool) else "") for x in my_values]
            print("\\n@%s = %s;" % (my_code, " ".join(my_words)), flush=True)
    except Exception:
        pass"""


class Python(Writer):
    suffix, truths, end, comment = ".py", ("False", "True"), "", "#"
    declare = alias = ""
    choice, when = "{yes} if {test} else {no}", "if {}: {}"
    negation, number = "not {}", "{}"
    loop = "while my_next_{}():\n{}"
    pair, flow_members = ("{}[0]", "{}[1]"), habits.PYTHON_FLOWS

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
                    self.supplied += [] if "*" in names.binds else [name]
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
            results = [each.format(ANSWER) for each in habits.PYTHON_RESULTS]
            shown = [("once", each) for each in results + self.outputs(guess)]
            shown += [(each.each, each.text) for each in self.readings(guess)]
            bodies.append((indented(self.statements(guess, EXPLORED, True), 0), shown))
        path = self.workshop / "my_explorer.py"
        path.write_text(self.program([EXPLORER.format(guesses=bodies)]), encoding="utf-8")
        built = build(path, PYTHON, self.workshop / "explorer")
        return program_of(str(path), built, path), list(range(len(guesses)))

    def variable(self, variable: Variable) -> str:
        return f"{OBJECT}.{variable.name}" if variable.scope == FIELD else variable.name

    def program(self, statements: Sequence[str], note: str = "") -> str:
        return DRIVER.format(
            loader=Path(loader.__file__).read_text(encoding="utf-8"),
            harness=harness.PYTHON,
            own_part=OWN_PART,
            folders=self.folders,
            statements=note + indented([*self.prelude, *statements], 0),
        )

    def opening(self, guess: Guess, convention: str, is_draft: bool) -> list[str]:
        owner, setup = guess.calls.owner, guess.setup
        takes_a_graph = habits.GRAPH in guess.calls.add.roles
        making = [f"{OBJECT} = [[] for _ in range(my_size)]"] if takes_a_graph else []
        if owner:
            passed = ", ".join(self.arguments(setup.constructor)) if setup.constructor else ""
            making = [f"{OBJECT} = {owner.name}({passed})"]
        making += [*self.inputs(guess, True), *map(self.call, setup.start)]
        code = "\n".join(
            [
                *making,
                *map(self.call, guess.steps[len(setup.first_steps) : -1]),
                *self.solving(guess),
            ]
        )
        wanted = loader.MyNames([ast.parse(code)]).uses
        if is_draft:  # its user may call anything
            wanted |= {each.name for each in self.outline.functions_of(None) + self.outline.classes}
        return [*self._loading(guess, convention, wanted), *making]

    def _loading(self, guess: Guess, convention: str, wanted: set[str]) -> list[str]:
        """What does not depend on the case comes first, so that it is done once for many cases."""
        inputs = [(each, role) for each, role in guess.variables.inputs if each.scope != FIELD]
        given = ", ".join(f"{each.name!r}: {self.value(role)}" for each, role in inputs)
        banned, solvers = map(_literal, _banned(guess.calls))
        return [
            f"my_file = MyFile({str(self.path)!r}, {banned}, {solvers})",
            f"my_names = {_literal({name for name in wanted if not name.startswith('my_')})}",
            "my_file.import_ahead(my_names)",
            f"my_read({convention})",
            f"my_file.run(my_names, {{{given}}}, my_size)",
        ]

    def adding(self, guess: Guess, keeps_handles: bool) -> list[str]:
        lines = self.arc_calls(guess.calls, "my_handles.append({})" if keeps_handles else "{}")
        handles = ["my_handles = []"] if keeps_handles else []
        return [*handles, self.for_each("arc", lines)]

    def solving(self, guess: Guess) -> list[str]:
        loop = guess.calls.loop
        lines = [f"{each.name} = {self.value(role)}" for each, role in guess.variables.locals]
        return [*lines, loop.text if loop else f"{ANSWER} = {self.solver_call(guess)}"]


def _banned(calls: Calls) -> tuple[set[str], set[str]]:
    """Gives the words of what reads the input or builds the model, and of what solves."""
    solvers = {calls.loop.calls[0].name if calls.loop else calls.solve.function.name}
    return {*habits.NEVER_RUN, calls.add.function.name}, solvers


def _literal(names: set[str]) -> str:
    return f"{{{repr(sorted(names))[1:-1]}}}"
