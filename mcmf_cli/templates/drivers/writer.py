"""What differs between the languages of templates, and the statements that they have in common."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import ClassVar, NamedTuple

from mcmf_cli.programs.program import Program
from mcmf_cli.templates.guess.parts import Guess, Step
from mcmf_cli.templates.habits import (
    CAPACITY,
    COST,
    FROM,
    GRAPH,
    NO,
    RESULT,
    TO,
    YES,
    ZERO,
    Convention,
)
from mcmf_cli.templates.parse.outline import FIELD, OUT, Outline, Variable

# A driver's names all begin with `my_`, since it shares its scope with the user's globals.
OBJECT, ANSWER = "my_graph", "my_result"
FILL_IN = "FILL IN"


class Confirmed(NamedTuple):
    """A guess, with all that runs have shown of it."""

    guess: Guess
    convention: Convention
    cost: str  # an expression
    flow: str | None
    takes_amount: bool  # or else, where it gives no flow, one more arc holds it to the amount

    @property
    def format_name(self) -> str:
        return "cses" if self.takes_amount or self.flow is None else "loj102"

    @property
    def adds_an_arc(self) -> bool:
        return self.format_name == "cses" and not self.takes_amount


class Statements(NamedTuple):
    """A driver's statements."""

    before: list[str]
    adding: list[str]  # for each arc
    after: list[str]


class Writer(ABC):
    suffix: ClassVar[str]
    truths: ClassVar[tuple[str, str]]
    end: ClassVar[str]  # of a statement
    declare: ClassVar[str]  # before a new variable
    choice: ClassVar[str]  # `yes` if the `test` holds, and else `no`
    frame: ClassVar[str]  # a driver, with a place for each of its parts
    levels: ClassVar[tuple[int, int]]  # of indentation in the frame: for a step, and for adding

    def __init__(self, source: Path, workshop: Path) -> None:
        self.source = source
        self.workshop = workshop
        self.supplied: list[str] = []  # names that the file uses and does not define

    @abstractmethod
    def read(self) -> Outline:
        """Raises CompileError if the file cannot be made to build."""

    @abstractmethod
    def explorer(self, guesses: Sequence[Guess]) -> tuple[Program, list[int]]:
        """One program for them all, and the indices of those that it has.

        It reads `index size source sink amount m` and m arcs, and prints `@value expression` for
        each number that may be the answer.
        """

    @abstractmethod
    def head(self) -> str:
        """What brings in the user's code."""

    @abstractmethod
    def statements(self, guess: Guess | None) -> Statements:
        """With None, lines to fill in, of which the last gives `my_flow` and `my_total`."""

    @abstractmethod
    def printing(self, numbers: list[str]) -> str:
        """The statement that prints these."""

    def driver(self, confirmed: Confirmed | None) -> str:
        """A program for the guess's format; or with None, one that has lines to fill in."""
        first, spare, sign = confirmed.convention if confirmed else Convention(1, 1)
        before, adding, after = self.statements(confirmed and confirmed.guess)
        format_name, extra = (
            (confirmed.format_name, confirmed.adds_an_arc) if confirmed else ("loj102", False)
        )
        given = {"my_amount": "my_number()"} if format_name == "cses" else {}
        given["my_source"], given["my_sink"] = str(first), plus("my_nodes", first - 1 + extra)
        given["my_size"] = plus("my_nodes", spare + extra)
        last_arc = [f"my_add(my_sink - 1, my_sink, my_amount, 0){self.end}"] * extra
        found = {"my_total": confirmed.cost, "my_flow": confirmed.flow} if confirmed else {}
        answer = ["my_flow", "my_total"] if format_name == "loj102" else ["my_total"]
        if format_name == "cses" and found["my_flow"]:
            answer = [self.choice.format(test="my_flow == my_amount", yes="my_total", no=-1)]
        after = [*last_arc, *after, *self._declared(found), self.printing(answer)]
        return self.frame.format(
            format=format_name,
            head=self.head(),
            before=indented([*self._declared(given), *before], self.levels[0]),
            adding=indented(adding, self.levels[1]),
            vertex=plus("my_number()", first - 1),
            cost="my_number()" if sign > 0 else "-my_number()",
            after=indented(after, self.levels[0]),
        )

    def _declared(self, values: Mapping[str, str | None]) -> list[str]:
        return [f"{self.declare}{name} = {x}{self.end}" for name, x in values.items() if x]

    @abstractmethod
    def variable(self, variable: Variable) -> str:
        """How a driver names a global or a field."""

    def value(self, role: str) -> str:
        constants = {ZERO: "0", NO: self.truths[0], YES: self.truths[1], GRAPH: OBJECT}
        return constants.get(role, f"-my_{role[1:]}" if role[0] == "-" else f"my_{role}")

    def arguments(self, step: Step) -> list[str]:
        pairs = zip(step.function.parameters, step.roles, strict=False)
        return [f"my_out_{x.name}" if x.kind == OUT else self.value(role) for x, role in pairs]

    def call(self, step: Step, arguments: list[str] | None = None) -> str:
        function = step.function
        name = f"{OBJECT}.{function.name}" if function.owner else function.scope + function.name
        return f"{name}({', '.join(arguments or self.arguments(step))})"

    def inputs(self, guess: Guess, of_fields: bool) -> list[str]:
        return [
            f"{self.variable(each)} = {self.value(role)}{self.end}"
            for each, role in guess.variables.inputs
            if (each.scope == FIELD) == of_fields
        ]

    def adding(self, guess: Guess) -> list[str]:
        lines = [self.call(guess.calls.add)]
        if guess.calls.reverse_cost:
            back = {
                FROM: "my_to",
                TO: "my_from",
                CAPACITY: "0",
                COST: self.value(guess.calls.reverse_cost),
            }
            lines += [
                self.call(
                    guess.calls.add, [back.get(x) or self.value(x) for x in guess.calls.add.roles]
                )
            ]
        return [line + self.end for line in lines]

    def outputs(self, guess: Guess) -> list[str]:
        """But for what is returned."""
        passed = zip(guess.calls.solve.function.parameters, guess.calls.solve.roles, strict=False)
        return [
            *(f"my_out_{each.name}" for each, role in passed if role == RESULT),
            *(each.name for each, role in guess.variables.locals if role == ZERO),
            *map(self.variable, guess.variables.outputs),
            *(f"{OBJECT}.{each.name}()" for each in guess.variables.getters),
        ]


def described(confirmed: Confirmed) -> tuple[str, str]:
    """What was taken for what: the calls, and the answer."""
    guess, words = confirmed.guess, {ZERO: "0", YES: "true", NO: "false"}

    def shown(step: Step) -> str:
        name = (
            guess.calls.owner.name
            if guess.calls.owner and step is guess.setup.constructor
            else step.function.name
        )
        back = f" and its reverse at {words.get(x, x)}" if (x := guess.calls.reverse_cost) else ""
        listed = ", ".join(words.get(role, role) for role in step.roles)
        return f"{name}({listed}){back * (step is guess.calls.add)}"

    solver = (
        f"the loop in {guess.calls.solve.function.name}"
        if guess.calls.loop
        else shown(guess.calls.solve)
    )
    steps = [f"{each.name} = {role}" for each, role in guess.variables.inputs]
    steps += [each.text.rstrip(";") for each in guess.setup.resets if "(" not in each.text]
    steps += ["costs negated"] * (confirmed.convention.sign < 0)
    steps += [*map(shown, guess.steps[:-1]), solver]
    found = [
        f"the {what} is {x}"
        for what, x in (("cost", confirmed.cost), ("flow", confirmed.flow))
        if x
    ]
    calls, answer = (
        re.sub(r"\bmy_(out_|unused_)?", "", x) for x in (", ".join(steps), " and ".join(found))
    )
    return calls, answer.replace(" ::", " ")


def indented(lines: Sequence[str], levels: int = 1) -> str:
    return "".join(f"{'    ' * levels}{part}\n" for line in lines for part in line.split("\n"))


def plus(text: str, shift: int) -> str:
    return f"{text} {'+' if shift > 0 else '-'} {abs(shift)}" if shift else text
