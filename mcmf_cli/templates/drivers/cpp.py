"""Drivers in C++."""

from __future__ import annotations

import os
import re
import tempfile
from collections.abc import Sequence
from pathlib import Path

from mcmf_cli.errors import CompileError
from mcmf_cli.programs.languages import CPP, build
from mcmf_cli.programs.program import Program, program_of
from mcmf_cli.programs.sanitizer import is_system_file
from mcmf_cli.templates.drivers.prelude import Prelude, including
from mcmf_cli.templates.drivers.writer import ANSWER, FILL_IN, OBJECT, Statements, Writer, indented
from mcmf_cli.templates.guess.parts import Guess, Step
from mcmf_cli.templates.habits import CPP_RESULTS, GRAPH, RESULT
from mcmf_cli.templates.parse.cpp import outline_of
from mcmf_cli.templates.parse.outline import FIELD, FLAG, NUMBER, OUT, Function, Outline, Variable

STANDARDS = ("gnu++23", "gnu++20", "gnu++17", "gnu++14")
MOST_BUILDS = 8  # for each of the prelude and the explorer

READER = """\
#include <cstdio>
#include <tuple>
static long long my_number() {
    long long value = 0;
    return std::scanf("%lld", &value) == 1 ? value : 0;
}
"""
FRAME = """\
// A driver for the file that it includes, in the format {format}.
{head}
signed main() {{
    long long my_nodes = my_number(), my_arcs = my_number();
{before}\
    auto my_add = [&](long long my_from, long long my_to, long long my_capacity,
                      long long my_cost) {{
{adding}\
    }};
    while (my_arcs--) {{
        long long my_from = {vertex}, my_to = {vertex}, my_capacity = my_number();
        my_add(my_from, my_to, my_capacity, {cost});
    }}
{after}}}
"""
# In a generic lambda, an expression that does not compile only takes the lambda out of the running.
SHOW = """\
template <class F, class... A>
auto my_show(int, const char *name, F f, A &...a) -> decltype(f(a...), void()) {
    std::printf("\\n@%lld %s\\n", f(a...), name);
}
template <class... A> void my_show(long, A &&...) {}
#define MY_SHOW(...) my_show(0, #__VA_ARGS__, [&](auto &my_result, auto &my_graph) \\
    -> decltype(static_cast<long long>(__VA_ARGS__)) { return __VA_ARGS__; }, my_result, my_graph);
char my_result[1], my_graph[1];
"""
EXPLORING = """\
static void my_guess_{index}() {{
long long my_size = my_number(), my_source = my_number(), my_sink = my_number();
long long my_amount = my_number(), my_arcs = my_number();
{0}while (my_arcs--) {{
long long my_from = my_number(), my_to = my_number();
long long my_capacity = my_number(), my_cost = my_number();
{1}}}
{2}{shows}}}
"""
BLANKS = Statements(
    [f"MyFlow {OBJECT}(my_size);  // {FILL_IN}: make the graph"],
    [f"{OBJECT}.add_edge(my_from, my_to, my_capacity, my_cost);  // {FILL_IN}: add an arc"],
    [f"auto [my_flow, my_total] = {OBJECT}.flow(my_source, my_sink);  // {FILL_IN}: solve"],
)


class Cpp(Writer):
    suffix, truths, end, declare = ".cpp", ("false", "true"), ";", "long long "
    choice, frame, levels = "{test} ? {yes} : {no}", FRAME, (1, 2)

    def __init__(self, source: Path, workshop: Path) -> None:
        super().__init__(source, workshop)
        self.standard = STANDARDS[0]
        self.prelude = Prelude(source)
        self.outline = Outline()

    def read(self) -> Outline:
        self._settle()
        text = Path(self._build(self.head(), "-E").words[0]).read_bytes()
        parts = re.split(rb'(?m)^# \d+ "(.*)".*$', text)
        pieces = zip(map(os.fsdecode, parts[1::2]), parts[2::2], strict=True)
        self.outline = outline_of(b"".join(x for file, x in pieces if not is_system_file(file)))
        return self.outline

    def _settle(self) -> None:
        """Find the prelude and the standard with which the user's file builds."""
        standards = list(STANDARDS)
        for builds_left in reversed(range(MOST_BUILDS)):
            self.standard, self.supplied = standards[0], self.prelude.names
            try:
                self._build(self.head(), "-fsyntax-only")
            except CompileError as error:
                is_fatal = "fatal error" in error.said and not self.prelude.shared
                if not is_fatal and not self.prelude.grow(error.said):
                    standards.pop(0)
                if is_fatal or not standards or not builds_left:
                    cause = "".join(str(error).partition(" does not compile")[1:])
                    raise CompileError(f"{self.source}{cause}", error.said) from None
            else:
                return

    def _build(self, text: str, *flags: str) -> Program:
        path = Path(tempfile.mkdtemp(dir=self.workshop), "my_explorer.cpp")
        path.write_text(text, encoding="utf-8", errors="surrogateescape")
        more = [f"-std={self.standard}", "-O0", "-w", *flags]
        return program_of(str(path), build(path, CPP, path.with_name("built"), more), path)

    def head(self) -> str:
        lines = [*self.prelude.lines, including(self.source, "my_unused_main")]
        return READER + indented(lines, 0)

    def explorer(self, guesses: Sequence[Guess]) -> tuple[Program, list[int]]:
        """Guesses that do not compile are found by their lines, and left out of the next build."""
        head = f"#include <cstdio>\n{SHOW}{self.head()}"
        bodies = {index: self._exploring(index, each) for index, each in enumerate(guesses)}
        for _ in range(MOST_BUILDS):
            owners = [-1] * (head.count("\n") + 1)
            owners += [index for index, body in bodies.items() for _ in range(body.count("\n"))]
            cases = "".join(f"case {index}: my_guess_{index}(); break; " for index in bodies)
            main = f"signed main() {{ switch (my_number()) {{ {cases}}} }}\n"
            try:
                return self._build("".join([head, *bodies.values(), main])), list(bodies)
            except CompileError as error:
                lines = map(int, re.findall(r"my_explorer.cpp:(\d+)", error.said))
                faulty = {owners[line] for line in lines if line < len(owners)} - {-1}
                if not faulty:
                    raise
                # An error inside a template is reported once, though every like guess has it.
                kinds = {_kind(guesses[index]) for index in faulty}
                bodies = {k: x for k, x in bodies.items() if _kind(guesses[k]) not in kinds}
        return Program("", []), []

    def _exploring(self, index: int, guess: Guess) -> str:
        steps, returns = self.statements(guess), guess.calls.solve.function.returns
        records = [each for each in self.outline.classes if each.name in returns]
        parts = [*CPP_RESULTS, *(f"{{}}.{x.name}" for each in records for x in each.fields)]
        parts += ["std::get<2>({})"] * (returns.count(",") > 1)  # past the end, it is an error
        parts = [part.format(ANSWER) for part in parts if f"{ANSWER} =" in steps.after[-1]]
        shows = indented([f"MY_SHOW({each})" for each in (*parts, *self.outputs(guess))])
        return EXPLORING.format(*map(indented, steps), index=index, shows=shows)

    def printing(self, numbers: list[str]) -> str:
        values = ", ".join(f"(long long)({each})" for each in numbers)
        return f'std::printf("{" ".join(["%lld"] * len(numbers))}\\n", {values});'

    def statements(self, guess: Guess | None) -> Statements:
        if guess is None:
            return BLANKS
        scope = guess.calls.add.function.scope
        before = [f"using namespace {scope[:-2]};"] if scope and not guess.calls.owner else []
        before += [
            *self.inputs(guess, False),
            *self._making(guess),
            *self.inputs(guess, True),
        ]
        before += [each.text for each in guess.setup.resets]
        before += [f"{self.call(each)};" for each in guess.setup.start]
        adding = self.adding(guess)
        if guess.variables.terminals:
            source, sink = map(self.variable, guess.variables.terminals)
            moved = "{0} = {0} == my_source ? {1} : {0} == my_sink ? {2} : {0};"
            adding[:0] = [moved.format(end, source, sink) for end in ("my_from", "my_to")]
        after = [f"{self.call(each)};" for each in guess.setup.finish]
        return Statements(before, adding, after + self._solving(guess))

    def _solving(self, guess: Guess) -> list[str]:
        solve, lines = guess.calls.solve, []
        for each, role in guess.variables.locals:
            lines += [
                f"{each.type} {each.name} = {each.default if each.constant else self.value(role)};"
            ]
        if guess.calls.loop:
            return [*lines, guess.calls.loop.text]
        for each, role in zip(solve.function.parameters, solve.roles, strict=False):
            if each.kind == OUT:
                value = "0" if role == RESULT else self.value(role)
                lines += [f"{_concrete(each.type, guess)} my_out_{each.name} = {value};"]
        kept = "" if solve.function.returns == "void" else f"auto {ANSWER} = "
        return [*lines, f"{kept}{self.call(solve)};"]

    def _making(self, guess: Guess) -> list[str]:
        """The object is static, so that its arrays are zeros, as a global's are."""
        add = guess.calls.add.function
        if owner := guess.calls.owner:
            generics = _given(owner.generics, guess.setup.narrow)
            listed = ", ".join(_argument(each, guess.setup.narrow) for each in generics)
            type = f"{owner.scope}{owner.name}{f'<{listed}>' * bool(owner.generics)}"
            given = (
                ", ".join(self.arguments(guess.setup.constructor))
                if guess.setup.constructor
                else ""
            )
            return [f"static {type} {OBJECT}{f'({given})' * bool(given)};"]
        if GRAPH not in guess.calls.add.roles:
            return []
        type = _concrete(add.parameters[0].type, guess)
        return [f"static {type} {OBJECT}{'(my_size)' * (not _is_record(add))};"]

    def call(self, step: Step, arguments: list[str] | None = None) -> str:
        if not _is_record(step.function):
            return super().call(step, arguments)
        fields = zip(step.function.parameters[1:], self.arguments(step)[1:], strict=False)
        values = ", ".join(f"({each.type}){value}" for each, value in fields)
        return f"{OBJECT}.push_back({step.function.returns}{{{values}}})"

    def variable(self, variable: Variable) -> str:
        holder = f"{OBJECT}." if variable.scope == FIELD else f"::{variable.scope}"
        return holder + variable.name


def _kind(guess: Guess) -> tuple[object, ...]:
    return (
        guess.calls.owner,
        guess.setup.narrow,
        guess.calls.add.function,
        guess.calls.solve.function,
        guess.setup.constructor and guess.setup.constructor.function,
        *(x.function for x in guess.setup.start),
    )


def _is_record(function: Function) -> bool:
    return function.name == "push_back" and not function.owner


def _given(generics: list[Variable], narrow: bool) -> list[Variable]:
    """A default that is a number's type is widened. Any other stays."""
    needed = [
        k + 1
        for k, x in enumerate(generics)
        if not x.default or (x.default == "int" and not narrow)
    ]
    return generics[: max(needed, default=0)]


def _argument(generic: Variable, narrow: bool) -> str:
    if generic.default and generic.default != "int":
        return generic.default
    number = "int" if narrow else "long long"
    return {FLAG: "true", NUMBER: "5000"}.get(generic.kind, number)


def _concrete(type: str, guess: Guess) -> str:
    """With each template parameter's argument in its place."""
    generics = guess.calls.add.function.generics + guess.calls.solve.function.generics
    for generic in (guess.calls.owner.generics if guess.calls.owner else []) + generics:
        type = re.sub(rf"\b{generic.name}\b", _argument(generic, guess.setup.narrow), type)
    return type
