"""What differs between the languages of templates, and the statements that they have in common."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import ClassVar, NamedTuple

from mcmf_cli.errors import CompileError
from mcmf_cli.programs.program import Program
from mcmf_cli.templates.guess.arguments import with_limit
from mcmf_cli.templates.guess.parts import Calls, Guess, Step, Supplying
from mcmf_cli.templates.guess.readings import ARC, HANDLE, Reading, readings_of
from mcmf_cli.templates.habits import (
    AMOUNT,
    CAPACITY,
    CONSTANTS,
    CONVENTIONS,
    COST,
    FROM,
    GRAPH,
    INTEGERS,
    LOWER,
    NO,
    RESULT,
    TO,
    VARYING,
    YES,
    ZERO,
    Convention,
)
from mcmf_cli.templates.parse.outline import FIELD, OUT, Outline, Variable

# A driver's names all begin with `my_`, since it shares its scope with the user's globals.
OBJECT, ANSWER = "my_graph", "my_result"
FILL_IN = "FILL IN"
EXPLORED = "my_first, my_spare, my_sign"  # the convention, which the explorer reads


class Confirmed(NamedTuple):
    """A guess, with all that runs have shown of it. Each text is an expression."""

    guess: Guess
    convention: Convention
    cost: str | None  # or else it is summed from the flows
    flow: str | None
    infeasible: str | None = None  # true where the code says so
    readings: tuple[Reading, ...] = ()
    unproven: tuple[Reading, ...] = ()  # those that were wrong on the easy cases


class Writer(ABC):
    suffix: ClassVar[str]
    truths: ClassVar[tuple[str, str]]
    end: ClassVar[str]  # of a statement
    declare: ClassVar[str]  # before a new number
    alias: ClassVar[str]  # before a new name for anything else
    comment: ClassVar[str]  # before one
    choice: ClassVar[str]  # `yes` if the `test` holds, and else `no`
    negation: ClassVar[str]  # of a test
    number: ClassVar[str]  # makes one of an enumerator
    when: ClassVar[str]  # a test, and a statement that depends on it
    loop: ClassVar[str]  # over each arc, vertex or supply, with its lines
    pair: ClassVar[tuple[str, str]]  # the parts of one
    flow_members: ClassVar[Sequence[str]]

    def __init__(self, source: Path, workshop: Path) -> None:
        self.source = source
        self.workshop = workshop
        self.outline = Outline()
        self.supplied: list[str] = []  # names that the file uses and does not define
        self.flags: list[str] = []  # with which it builds
        self.driver_error: CompileError | None = None  # the first that is in a line of ours

    @abstractmethod
    def read(self) -> None:
        """Sets the outline. Raises CompileError if the file cannot be made to build."""

    def assumptions(self, guess: Guess) -> list[str]:
        """Gives what the driver takes for granted, besides what the guess does."""
        unsure = (name for name in self.supplied if re.fullmatch(VARYING, name))
        return [f"the file does not define `{name}`" for name in unsure]

    @abstractmethod
    def explorer(self, guesses: Sequence[Guess]) -> tuple[Program, list[int]]:
        """Gives one program for them all, and the indices of those that it has.

        It reads a line `index first spare sign`, and a case. For each expression that may be part
        of the answer, it prints `@expression = values;`, with a `?` after a truth value.
        """

    @abstractmethod
    def program(self, statements: Sequence[str], note: str = "") -> str:
        """Gives the text of a driver. The `note` goes before the user's code."""

    @abstractmethod
    def opening(self, guess: Guess, convention: str, is_draft: bool) -> list[str]:
        """Gives the statements that read the case and make an empty graph."""

    @abstractmethod
    def adding(self, guess: Guess, keeps_handles: bool) -> list[str]:
        """Gives the statements that add all the arcs."""

    @abstractmethod
    def solving(self, guess: Guess) -> list[str]:
        """Gives the statements that solve, and keep what is returned."""

    def statements(self, guess: Guess, convention: str, keeps_handles: bool) -> list[str]:
        """Gives all that comes before the answer."""
        opening = self.opening(guess, convention, is_draft=False)
        supplying = self._supplying(guess.setup.supplying)
        return [*opening, *supplying, *self.adding(guess, keeps_handles), *self._ending(guess)]

    def _ending(self, guess: Guess) -> list[str]:
        return [*(self.call(each) + self.end for each in guess.setup.finish), *self.solving(guess)]

    def _supplying(self, supplying: Supplying | None) -> list[str]:
        if supplying is None:
            return []
        lines = [self.call(each) + self.end for each in supplying.calls]
        if supplying.field:
            place = f"{self.variable(supplying.field)}[my_vertex]{supplying.member}"
            lines = [f"{place} = {self.value(supplying.role)}{self.end}"]
        if len(lines) > 1:
            lines = list(map(self.when.format, ["my_supply > 0", "my_supply < 0"], lines))
        return [self.for_each("supply", lines)]

    def for_each(self, what: str, lines: Sequence[str]) -> str:
        return self.loop.format(what, indented(lines)).rstrip()

    def driver(self, confirmed: Confirmed) -> str:
        keeps_handles = any(HANDLE in each.text for each in confirmed.readings)
        lines = self.statements(confirmed.guess, _listed(confirmed.convention), keeps_handles)
        if confirmed.infeasible:
            lines.append(self.when.format(confirmed.infeasible, f"my_infeasible(){self.end}"))
        lines += self._declared({"my_total": confirmed.cost or "0", "my_flow": confirmed.flow})
        if confirmed.cost is None:
            flow = confirmed.readings[0].text
            lines.append(self.for_each(ARC, [f"my_total += my_cost * {flow}{self.end}"]))
        lines.append(f"my_answer(my_total{', my_flow' if confirmed.flow else ''}){self.end}")
        return self.program(
            lines + [x for each in confirmed.readings for x in self._printing(each)]
        )

    def _printing(self, reading: Reading) -> list[str]:
        """A getter that gives a whole list is called only once."""
        noun = "flow" if reading.each == ARC else "potential"
        whole, is_list, item = reading.text.partition("()[")
        text = f"my_{noun}s[{item}" if is_list else reading.text
        loop = self.for_each(reading.each, [f"my_print_{noun}({text}){self.end}"])
        return [f"{self.alias}my_{noun}s = {whole}(){self.end}", loop] if is_list else [loop]

    def draft(self, guess: Guess, builds: bool) -> str:
        """Gives a driver with lines for the user to correct, and others to switch on."""
        must, end = f"{self.comment} {FILL_IN}:", self.end

        def may(feature: str, statement: str) -> str:
            lines = [f"If it has {feature}:", *statement.split("\n")]
            return "\n".join(f"{self.comment} {line}" for line in lines)

        def may_loop(feature: str, what: str, statement: str) -> str:
            return may(feature, self.for_each(what, [statement + end]))

        flow, cost = (part.format(ANSWER) for part in self.pair)
        returns = guess.calls.solve.function.returns
        if AMOUNT in guess.roles or not guess.has_terminals or re.fullmatch(INTEGERS, returns):
            flow, cost = "", ANSWER
        adding, ending = self.arc_calls(guess.calls), self._ending(guess)
        adding[0] += f"  {must} add an arc; pass my_lower too, if it takes a lower bound"
        ending[-1] += f"  {must} solve; pass my_amount, if it must be told how much to send"
        supplying = may_loop("supplies", "supply", f"{OBJECT}.add_supply(my_vertex, my_supply)")
        lines = [
            *self.opening(guess, _listed(CONVENTIONS[0]), is_draft=True),
            f"{must} the lines above must make an empty graph",
            *(self._supplying(guess.setup.supplying) or [supplying]),
            self.for_each(ARC, adding),
            *ending,
            may(
                "a way to say infeasible",
                self.when.format(f"{ANSWER} == -1", f"my_infeasible(){end}"),
            ),
            *(f"{x}  {must} the flow" for x in self._declared({"my_flow": flow})),
            *(f"{x}  {must} the cost" for x in self._declared({"my_total": cost})),
            f"my_answer(my_total{', my_flow' if flow else ''}){end}",
            may_loop("flows", ARC, f"my_print_flow({OBJECT}.get_flow(my_arc))"),
            may_loop(
                "potentials", "vertex", f"my_print_potential({OBJECT}.get_potential(my_vertex))"
            ),
        ]
        return self.program(lines, "" if builds else f"{must} here, whatever the file lacks\n")

    def _declared(self, values: Mapping[str, str | None]) -> list[str]:
        return [f"{self.declare}{name} = {x}{self.end}" for name, x in values.items() if x]

    def readings(self, guess: Guess) -> list[Reading]:
        return readings_of(self.outline, guess, self.flow_members)

    @abstractmethod
    def variable(self, variable: Variable) -> str:
        """Gives the driver's name for a global or a field."""

    def value(self, role: str) -> str:
        constants = {ZERO: "0", NO: self.truths[0], YES: self.truths[1], GRAPH: OBJECT}
        return constants.get(role, f"-my_{role[1:]}" if role[0] == "-" else f"my_{role}")

    def arguments(self, step: Step) -> list[str]:
        pairs = zip(step.function.parameters, step.roles, strict=False)
        return [f"my_out_{x.name}" if x.kind == OUT else self.value(role) for x, role in pairs]

    def call(self, step: Step) -> str:
        function = step.function
        name = f"{OBJECT}.{function.name}" if function.owner else function.scope + function.name
        return f"{name}({', '.join(self.arguments(step))})"

    def inputs(self, guess: Guess, of_fields: bool) -> list[str]:
        return [
            f"{self.variable(each)} = {self.value(role)}{self.end}"
            for each, role in guess.variables.inputs
            if (each.scope == FIELD) == of_fields
        ]

    def arc_calls(self, calls: Calls, keeping: str = "{}") -> list[str]:
        """Gives the statements for one arc. `keeping` goes round the call that adds it."""
        lines = [keeping.format(self.call(calls.add))]
        if calls.reverse_cost:
            reverse = {FROM: TO, TO: FROM, LOWER: ZERO, CAPACITY: ZERO, COST: calls.reverse_cost}
            roles = tuple(reverse.get(role, role) for role in calls.add.roles)
            lines.append(self.call(calls.add._replace(roles=roles)))
        return [line + self.end for line in lines]

    def solver_call(self, guess: Guess) -> str:
        """A limit that may be left out is passed only if the case has an amount."""
        solve = guess.calls.solve
        if limited := with_limit(self.outline, guess):
            return self.choice.format(
                test="my_has_amount", yes=self.call(limited), no=self.call(solve)
            )
        return self.call(solve)

    def outputs(self, guess: Guess) -> list[str]:
        """Gives the places where an answer may be, other than the returned value."""
        solve, variables = guess.calls.solve, guess.variables
        passed = zip(solve.function.parameters, solve.roles, strict=False)
        return [
            *(f"my_out_{each.name}" for each, role in passed if role == RESULT),
            *(each.name for each, role in variables.locals if role == ZERO),
            *map(self.variable, variables.outputs),
            *(f"{OBJECT}.{each.name}()" for each in variables.getters),
        ]


def described(outline: Outline, confirmed: Confirmed) -> tuple[str, str]:
    """Says what was taken for what: the calls, and the answer."""
    (_, add, reverse_cost, solve, loop), setup, variables = confirmed.guess

    def shown(step: Step) -> str:
        name = step.function.called
        limit = "[, limit]" if step is solve and with_limit(outline, confirmed.guess) else ""
        call = f"{name}({', '.join(CONSTANTS.get(role, role) for role in step.roles)}{limit})"
        if step is add and reverse_cost:
            return f"{call} and its reverse at {CONSTANTS.get(reverse_cost, reverse_cost)}"
        return f"the loop in {name}" if step is solve and loop else call

    calls = [f"{each.name} = {role}" for each, role in variables.inputs]
    calls += [each.text.rstrip(";") for each in setup.resets if "(" not in each.text]
    if (supplying := setup.supplying) and supplying.field:
        calls.append(f"{supplying.field.name}[vertex]{supplying.member} = {supplying.role}")
    calls += ["costs negated"] if confirmed.convention.sign < 0 else []
    calls += map(shown, confirmed.guess.steps)
    found = {"cost": confirmed.cost or "the sum over the arcs", "flow": confirmed.flow}
    answer = [" and ".join(f"the {what} is {x}" for what, x in found.items() if x)]
    if confirmed.infeasible:
        answer.append(f"infeasible is {confirmed.infeasible}".replace("(long long)", ""))
    for each in confirmed.readings:
        answer.append(
            f"""{"an arc's flow" if each.each == ARC else "a potential"} is {each.text}"""
        )
    return in_users_words(", ".join(calls)), in_users_words("; ".join(answer)).replace(" ::", " ")


def in_users_words(text: str) -> str:
    return re.sub(r"(?<![\w/.])my_(out_|unused_)?(?!\w+\.(py|h|hpp|cpp)\b)", "", text)


def indented(lines: Sequence[str], levels: int = 1) -> str:
    return "".join(f"{'    ' * levels}{part}\n" for line in lines for part in line.split("\n"))


def _listed(convention: Convention) -> str:
    return ", ".join(map(str, convention))
