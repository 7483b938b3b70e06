"""Drivers in C++."""

from __future__ import annotations

import os
import re
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from mcmf_cli.errors import CompileError
from mcmf_cli.programs.languages import CPP, build
from mcmf_cli.programs.languages.c import CPP_STANDARDS
from mcmf_cli.programs.program import Program, program_of
from mcmf_cli.programs.sanitizer import is_system_file
from mcmf_cli.templates.drivers.prelude import Prelude, including
from mcmf_cli.templates.drivers.writer import ANSWER, OBJECT, Statements, Writer, indented
from mcmf_cli.templates.guess.parts import Guess, Step
from mcmf_cli.templates.habits import CPP_RESULTS, GRAPH, RESULT
from mcmf_cli.templates.parse.cpp import outline_of
from mcmf_cli.templates.parse.outline import FIELD, OUT, Function, Variable

QUICK_STANDARD = "gnu++17"  # is tried first: its headers take half the time of the newest
OURS = "my_explorer.cpp"
MOST_BUILDS = 8  # for each of the prelude and the explorer

READER = """\
#include <cstdio>
#include <tuple>
#include <vector>
static std::vector<long long> my_numbers;
static long long my_number() {
    static std::size_t next = 0;
    for (long long value; !next && std::scanf("%lld", &value) == 1;) my_numbers.push_back(value);
    return next < my_numbers.size() ? my_numbers[next++] : 0;
}
"""
MOST_FLOW = """\
// The input's maximum flow, for a solver that must be told how much to send.
static long long my_most() {
    const std::vector<long long> &x = my_numbers;
    std::vector<std::vector<long long>> room(x[0] + 1, std::vector<long long>(x[0] + 1));
    for (std::size_t k = 2; k < x.size(); k += 4) room[x[k]][x[k + 1]] += x[k + 2];
    for (long long sink = x[0], sent = 0;;) {
        std::vector<long long> queue = {1}, before(sink + 1);
        for (std::size_t k = 0; k < queue.size(); k++)
            for (long long u = queue[k], v = 2; v <= sink; v++)
                if (room[u][v] && !before[v]) before[v] = u, queue.push_back(v);
        if (!before[sink]) return sent;
        long long amount = room[before[sink]][sink];
        for (long long v = sink; v != 1; v = before[v])
            if (room[before[v]][v] < amount) amount = room[before[v]][v];
        for (long long v = sink; v != 1; v = before[v])
            room[before[v]][v] -= amount, room[v][before[v]] += amount;
        sent += amount;
    }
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


class Cpp(Writer):
    suffix, truths, end, declare, comment = ".cpp", ("false", "true"), ";", "long long ", "//"
    choice, frame, levels = "{test} ? {yes} : {no}", FRAME, (1, 2)
    pair, most_flow = ("{}.first", "{}.second"), MOST_FLOW

    def __init__(self, source: Path, workshop: Path) -> None:
        super().__init__(source, workshop)
        self.standard = QUICK_STANDARD
        self.prelude = Prelude(source)

    def read(self) -> None:
        """A file that does not build is parsed too, if it can be, for the names in it."""
        try:
            self._settle()
        finally:
            with suppress(CompileError):
                self.outline = outline_of(self._preprocessed())

    def _preprocessed(self) -> bytes:
        """Less the system's headers."""
        text = Path(self._build(self.head(), "-E").words[0]).read_bytes()
        parts = re.split(rb'(?m)^# \d+ "(.*)".*$', text)
        pieces = zip(map(os.fsdecode, parts[1::2]), parts[2::2], strict=True)
        return b"".join(x for file, x in pieces if not is_system_file(file) and OURS not in file)

    def _settle(self) -> None:
        """Find the prelude and the standard with which the user's file builds."""
        standards = list(dict.fromkeys([QUICK_STANDARD, *CPP_STANDARDS]))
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
        path = Path(tempfile.mkdtemp(dir=self.workshop), OURS)
        path.write_text(text, encoding="utf-8", errors="surrogateescape")
        more = [f"-std={self.standard}", "-O0", "-w", *flags]
        return program_of(str(path), build(path, CPP, path.with_name("built"), more), path)

    def head(self, helper: str = "") -> str:
        lines = [*self.prelude.lines, including(self.source, "my_unused_main")]
        return READER + helper + indented(lines, 0)

    def explorer(self, guesses: Sequence[Guess]) -> tuple[Program, list[int]]:
        """Guesses that do not compile are found by their lines, and left out of the next build."""
        bodies = {index: self._exploring(index, each) for index, each in enumerate(guesses)}
        for _ in range(MOST_BUILDS):
            head, self.supplied = f"#include <cstdio>\n{SHOW}{self.head()}", self.prelude.names
            owners = [-1] * (head.count("\n") + 1)
            owners += [index for index, body in bodies.items() for _ in range(body.count("\n"))]
            cases = "".join(f"case {index}: my_guess_{index}(); break; " for index in bodies)
            main = f"signed main() {{ switch (my_number()) {{ {cases}}} }}\n"
            try:
                return self._build("".join([head, *bodies.values(), main])), list(bodies)
            except CompileError as error:
                # A name that a template lacks shows only now, when the template is used.
                if self.prelude.define(re.sub(rf".*{OURS}.*", "", error.said)):
                    continue
                lines = map(int, re.findall(rf"{OURS}:(\d+)", error.said))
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

    def statements(self, guess: Guess, is_draft: bool = False) -> Statements:
        (owner, add, _, solve, loop), setup, variables = guess
        scopes = sorted({add.function.scope, solve.function.scope if loop else ""} - {""})
        before = [] if owner else [f"using namespace {scope[:-2]};" for scope in scopes]
        before += [*self.inputs(guess, False), *self._making(guess), *self.inputs(guess, True)]
        before += [each.text for each in setup.resets]
        before += [f"{self.call(each)};" for each in setup.start]
        adding = self.adding(guess.calls)
        if variables.terminals:
            source, sink = map(self.variable, variables.terminals)
            moved = "{0} = {0} == my_source ? {1} : {0} == my_sink ? {2} : {0};"
            adding[:0] = [moved.format(end, source, sink) for end in ("my_from", "my_to")]
        after = [f"{self.call(each)};" for each in setup.finish]
        return Statements(before, adding, after + self._solving(guess))

    def _solving(self, guess: Guess) -> list[str]:
        solve, loop, lines = guess.calls.solve, guess.calls.loop, []
        for each, role in guess.variables.locals:
            value = each.default if each.constant else self.value(role)
            lines += [f"{each.type} {each.name} = {value};"]
        if loop:
            return [*lines, loop.text]
        for each, role in zip(solve.function.parameters, solve.roles, strict=False):
            if each.kind == OUT:
                value = "0" if role == RESULT else self.value(role)
                lines += [f"{_concrete(each.type, guess)} my_out_{each.name} = {value};"]
        kept = "" if solve.function.returns == "void" else f"auto {ANSWER} = "
        return [*lines, f"{kept}{self.call(solve)};"]

    def _making(self, guess: Guess) -> list[str]:
        """The object is static, so that its arrays are zeros, as a global's are."""
        owner, add, constructor = guess.calls.owner, guess.calls.add, guess.setup.constructor
        if owner:
            listed = ", ".join(text for _, text in guess.setup.types.arguments)
            type = f"{owner.scope}{owner.name}{f'<{listed}>' * bool(owner.generics)}"
            passed = ", ".join(self.arguments(constructor)) if constructor else ""
            return [f"static {type} {OBJECT}{f'({passed})' * bool(passed)};"]
        if GRAPH not in add.roles:
            return []
        type = _concrete(add.function.parameters[0].type, guess)
        return [f"static {type} {OBJECT}{'(my_size)' * (not _is_record(add.function))};"]

    def call(self, step: Step) -> str:
        if not _is_record(step.function):
            return super().call(step)
        fields = zip(step.function.parameters[1:], self.arguments(step)[1:], strict=False)
        values = ", ".join(f"({each.type}){value}" for each, value in fields)
        return f"{OBJECT}.push_back({step.function.returns}{{{values}}})"

    def variable(self, variable: Variable) -> str:
        holder = f"{OBJECT}." if variable.scope == FIELD else f"::{variable.scope}"
        return holder + variable.name


def _kind(guess: Guess) -> tuple[object, ...]:
    functions = [step.function for step in (*guess.setup.first_steps, guess.calls.add)]
    return (*functions, guess.calls.solve.function, bool(guess.calls.loop), guess.setup.types)


def _is_record(function: Function) -> bool:
    return function.name == "push_back" and not function.owner


def _concrete(type: str, guess: Guess) -> str:
    """With each template parameter's argument in its place. A default may name an earlier one."""
    owner, add, _, solve, _ = guess.calls
    generics = (owner.generics if owner else []) + add.function.generics + solve.function.generics
    for each in reversed(generics):
        text = dict(guess.setup.types.arguments).get(each.name) or each.default or "long long"
        type = text.join(re.split(rf"\b{each.name}\b", type))
    return type
