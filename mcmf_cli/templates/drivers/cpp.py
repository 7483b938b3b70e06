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
from mcmf_cli.programs.languages.precompiled import ALL_HEADERS
from mcmf_cli.programs.program import Program, program_of
from mcmf_cli.programs.sanitizer import is_system_file
from mcmf_cli.templates.drivers import harness
from mcmf_cli.templates.drivers.prelude import Prelude, including
from mcmf_cli.templates.drivers.writer import ANSWER, EXPLORED, OBJECT, Writer, indented
from mcmf_cli.templates.guess.parts import Guess, Step
from mcmf_cli.templates.habits import CPP_FLOWS, CPP_RESULTS, GRAPH, RESULT
from mcmf_cli.templates.parse.cpp import outline_of
from mcmf_cli.templates.parse.outline import FIELD, OUT, Function, Variable
from mcmf_cli.templates.recognise import OWN_PART

QUICK_STANDARD = "gnu++17"  # is tried first: its headers take half the time of the newest
OURS = "my_explorer.cpp"
MOST_BUILDS = 8  # for each of the prelude and the explorer

DRIVER = """\
// A driver for the file that it includes. Its own calls are at the end.
{head}
signed main() {{
{statements}}}
"""
# In a generic lambda, an expression that does not compile only takes the lambda out of the running.
SHOW = """\
template <class T> auto my_put(T x) -> decltype(static_cast<long long>(x), void()) {
    std::printf(std::is_same<T, bool>::value ? " %lld?" : " %lld", static_cast<long long>(x));
}
static bool my_next_once() { static bool is_due; return is_due = !is_due; }
template <class F, class... A>
auto my_show(int, const char *name, bool (*next)(), F f, A &...a) -> decltype(f(a...), void()) {
    std::printf("\\n@%s =", name);
    while (next()) f(a...);
    std::puts(";"), std::fflush(stdout);
}
template <class... A> void my_show(long, A &&...) {}
#define MY_SHOW(each, ...) my_show(0, #__VA_ARGS__, my_next_##each, \\
    [&](auto &my_result, auto &my_graph, auto &my_handles) -> decltype(my_put(__VA_ARGS__)) \\
    { my_put(__VA_ARGS__); }, my_result, my_graph, my_handles);
struct {} my_result, my_graph, my_handles;
int my_index, my_first, my_spare, my_sign;
"""
# Guesses with the same readings share this, as each expression takes time to compile.
READINGS = """\
template <class R, class G, class H>
void my_readings_{number}(R &my_result, G &my_graph, H &my_handles) {{
{shows}}}
"""
EXPLORER_MAIN = """\
signed main() {{
    std::scanf("%d %d %d %d", &my_index, &my_first, &my_spare, &my_sign);
    switch (my_index) {{ {cases}}}
}}
"""


class Cpp(Writer):
    suffix, truths, end, comment = ".cpp", ("false", "true"), ";", "//"
    declare, alias = "long long ", "auto &&"
    choice, when = "{test} ? {yes} : {no}", "if ({}) {}"
    negation, number = "!{}", "(long long){}"
    loop = "while (my_next_{}()) {{\n{}}}"
    pair, flow_members = ("{}.first", "{}.second"), CPP_FLOWS

    def __init__(self, source: Path, workshop: Path) -> None:
        super().__init__(source, workshop)
        self.prelude = Prelude(source)

    def read(self) -> None:
        """A file that does not build is parsed too, if it can be, for the names in it."""
        try:
            self._settle()
        finally:
            with suppress(CompileError):
                self.outline = outline_of(self._preprocessed())

    def assumptions(self, guess: Guess) -> list[str]:
        rivals = [f"several files define `{name}`" for name in self.prelude.ambiguous]
        return super().assumptions(guess) + rivals

    def _preprocessed(self) -> bytes:
        """Gives the text after the preprocessor, without the system's headers."""
        text = Path(self._build(self.head(), "-E").words[0]).read_bytes()
        parts = re.split(rb'(?m)^# \d+ "(.*)".*$', text)
        pieces = zip(map(os.fsdecode, parts[1::2]), parts[2::2], strict=True)
        return b"".join(x for file, x in pieces if not is_system_file(file) and OURS not in file)

    def _settle(self) -> None:
        """Find the prelude and the standard with which the user's file builds."""
        standards = list(dict.fromkeys([QUICK_STANDARD, *CPP_STANDARDS]))
        for builds_left in reversed(range(MOST_BUILDS)):
            self.flags, self.supplied = [f"-std={standards[0]}"], self.prelude.names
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
        more = [*self.flags, "-O0", "-w", *flags]
        return program_of(str(path), build(path, CPP, path.with_name("built"), more), path)

    def head(self, note: str = "") -> str:
        lines = [*self.prelude.lines, including(self.source, "my_unused_main")]
        opening = f"#include <{ALL_HEADERS}>\n" if self.prelude.has_all_headers else ""
        return f"{opening}{harness.CPP}\n// {OWN_PART}\n{note}{indented(lines, 0)}"

    def program(self, statements: Sequence[str], note: str = "") -> str:
        return DRIVER.format(head=self.head(note), statements=indented(statements))

    def explorer(self, guesses: Sequence[Guess]) -> tuple[Program, list[int]]:
        """A template shows that it needs a newer standard only now, when it is used."""
        program, built = self._explorer(guesses)
        solvers = [guesses[index].calls.solve.function for index in built]
        lacks_likeliest = guesses[0].calls.solve.function not in solvers
        if lacks_likeliest and self.flags == [f"-std={QUICK_STANDARD}"]:
            self.flags = [f"-std={CPP_STANDARDS[0]}"]
            with suppress(CompileError):
                return self._explorer(guesses)
            self.flags = [f"-std={QUICK_STANDARD}"]
        return program, built

    def _explorer(self, guesses: Sequence[Guess]) -> tuple[Program, list[int]]:
        """Guesses that do not compile are found by their lines, and left out of the next build."""
        shows = [
            indented([f"MY_SHOW({x.each}, {x.text})" for x in self.readings(each)])
            for each in guesses
        ]
        shared = [READINGS.format(number=shows.index(x), shows=x) for x in dict.fromkeys(shows)]
        bodies = {
            k: self._exploring(k, each, shows.index(shows[k])) for k, each in enumerate(guesses)
        }
        for _ in range(MOST_BUILDS):
            if not bodies:
                break
            head, self.supplied = "".join([self.head(SHOW), *shared]), self.prelude.names
            owners = [-1] * (head.count("\n") + 1)
            owners += [index for index, body in bodies.items() for _ in range(body.count("\n"))]
            cases = "".join(f"case {index}: my_guess_{index}(); break; " for index in bodies)
            main = EXPLORER_MAIN.format(cases=cases)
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
                self.driver_error = self.driver_error or error
                # An error inside a template is reported once, though every like guess has it.
                kinds = {_kind(guesses[index]) for index in faulty}
                bodies = {k: x for k, x in bodies.items() if _kind(guesses[k]) not in kinds}
        return Program("", []), []

    def _exploring(self, index: int, guess: Guess, readings: int) -> str:
        returns = guess.calls.solve.function.returns
        has_handles = bool(guess.calls.owner) and guess.calls.add.function.returns != "void"
        lines = self.statements(guess, EXPLORED, has_handles)
        records = self.outline.records_in(returns)
        parts = [*CPP_RESULTS, *(f"{{}}.{x.name}" for each in records for x in each.fields)]
        if returns.count(",") > 1:  # past a tuple's end, this would be an error
            parts.append("std::get<2>({})")
        parts = [part.format(ANSWER) for part in parts if f"{ANSWER} =" in lines[-1]]
        lines += [f"MY_SHOW(once, {each})" for each in (*parts, *self.outputs(guess))]
        lines.append(f"my_readings_{readings}({ANSWER}, {OBJECT}, my_handles);")
        return f"static void my_guess_{index}() {{\n{indented(lines)}}}\n"

    def opening(self, guess: Guess, convention: str, is_draft: bool) -> list[str]:
        (owner, add, _, solve, loop), setup, _ = guess
        scopes = sorted({add.function.scope, solve.function.scope if loop else ""} - {""})
        lines = [f"my_read({convention});"]
        lines += [] if owner else [f"using namespace {scope[:-2]};" for scope in scopes]
        lines += [*self.inputs(guess, False), *self._making(guess), *self.inputs(guess, True)]
        lines += [each.text for each in setup.resets]
        return lines + [f"{self.call(each)};" for each in setup.start]

    def adding(self, guess: Guess, keeps_handles: bool) -> list[str]:
        lines = self.arc_calls(guess.calls, "my_handles.push_back({})" if keeps_handles else "{}")
        if guess.variables.terminals:
            source, sink = map(self.variable, guess.variables.terminals)
            moved = "{0} = {0} == my_source ? {1} : {0} == my_sink ? {2} : {0};"
            lines[:0] = [moved.format(end, source, sink) for end in ("my_from", "my_to")]
        handle = f"std::decay_t<decltype({self.call(guess.calls.add)})>"
        return [
            *([f"std::vector<{handle}> my_handles;"] if keeps_handles else []),
            self.for_each("arc", lines),
        ]

    def solving(self, guess: Guess) -> list[str]:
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
        return [*lines, f"{kept}{self.solver_call(guess)};"]

    def _making(self, guess: Guess) -> list[str]:
        """The object is static, so that its arrays are zeros, as a global's are.

        `struct` finds the class even where a variable has taken its name.
        """
        owner, add, constructor = guess.calls.owner, guess.calls.add, guess.setup.constructor
        if owner:
            listed = ", ".join(text for _, text in guess.setup.types.arguments)
            type = owner.scope + (f"{owner.name}<{listed}>" if owner.generics else owner.name)
            passed = ", ".join(self.arguments(constructor)) if constructor else ""
            declared = f"{OBJECT}({passed})" if passed else OBJECT
            return [f"static struct {type} {declared};"]
        if GRAPH not in add.roles:
            return []
        type = _concrete(add.function.parameters[0].type, guess)
        declared = OBJECT if _is_record(add.function) else f"{OBJECT}(my_size)"
        return [f"static {type} {declared};"]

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
    """Puts each template argument in its parameter's place. A default may name an earlier one."""
    owner, add, _, solve, _ = guess.calls
    generics = (owner.generics if owner else []) + add.function.generics + solve.function.generics
    for each in reversed(generics):
        text = dict(guess.setup.types.arguments).get(each.name) or each.default or "long long"
        type = text.join(re.split(rf"\b{each.name}\b", type))
    return type
