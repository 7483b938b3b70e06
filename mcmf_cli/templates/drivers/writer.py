"""What differs between the languages of templates, and the statements that they have in common."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import ClassVar, NamedTuple

from mcmf_cli.programs.program import Program
from mcmf_cli.templates.guess.parts import Calls, Guess, Step
from mcmf_cli.templates.habits import (
    AMOUNT,
    CAPACITY,
    CONVENTIONS,
    COST,
    FROM,
    GRAPH,
    INTEGERS,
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
    comment: ClassVar[str]  # before one
    choice: ClassVar[str]  # `yes` if the `test` holds, and else `no`
    pair: ClassVar[tuple[str, str]]  # the parts of one
    frame: ClassVar[str]  # a driver, with a place for each of its parts
    levels: ClassVar[tuple[int, int]]  # of indentation in the frame: for a step, and for adding
    most_flow: ClassVar[str]  # the definition of `my_most`

    def __init__(self, source: Path, workshop: Path) -> None:
        self.source = source
        self.workshop = workshop
        self.outline = Outline()
        self.supplied: list[str] = []  # names that the file uses and does not define

    @abstractmethod
    def read(self) -> None:
        """Sets the outline. Raises CompileError if the file cannot be made to build."""

    def assumptions(self, guess: Guess) -> list[str]:
        """What the driver takes for granted, besides what the guess does."""
        unsure = (name for name in self.supplied if re.fullmatch(VARYING, name))
        return [f"the file does not define `{name}`" for name in unsure]

    @abstractmethod
    def explorer(self, guesses: Sequence[Guess]) -> tuple[Program, list[int]]:
        """One program for them all, and the indices of those that it has.

        It reads `index size source sink amount m` and m arcs, and prints `@value expression` for
        each number that may be the answer.
        """

    @abstractmethod
    def head(self, helper: str = "") -> str:
        """What reads numbers and brings in the user's code, with a helper of ours."""

    @abstractmethod
    def statements(self, guess: Guess, is_draft: bool = False) -> Statements: ...

    @abstractmethod
    def printing(self, numbers: list[str]) -> str:
        """The statement that prints these."""

    def driver(self, confirmed: Confirmed) -> str:
        """A program for the format that suits the guess."""
        before, adding, after = self.statements(confirmed.guess)
        answer = ["my_flow", "my_total"]
        if confirmed.format_name == "cses":
            checked = self.choice.format(test="my_flow == my_amount", yes="my_total", no=-1)
            answer = [checked if confirmed.flow else "my_total"]
            before[:0] = self._declared({"my_amount": "my_number()"})
        if confirmed.adds_an_arc:
            after[:0] = [f"my_add(my_sink - 1, my_sink, my_amount, 0){self.end}"]
        after += self._declared({"my_total": confirmed.cost, "my_flow": confirmed.flow})
        after.append(self.printing(answer))
        return self._framed(confirmed, self.head(), Statements(before, adding, after))

    def draft(self, guess: Guess, builds: bool) -> str:
        """A driver for LibreOJ 102's format, with lines for the user to correct."""
        before, adding, after = self.statements(guess, is_draft=True)
        flow, cost = (part.format(ANSWER) for part in self.pair)
        if AMOUNT in guess.roles or re.fullmatch(INTEGERS, guess.calls.solve.function.returns):
            flow, cost = "my_amount", ANSWER
        before[:0] = self._declared({"my_amount": "my_most()"})
        after += self._declared({"my_flow": flow, "my_total": cost})
        before.append(f"{self.comment} {FILL_IN}: the lines above must make an empty graph")
        for lines, place, job in (
            (adding, 0, "add an arc"),
            (after, -3, "solve; my_amount is the most that can pass"),
            (after, -2, "the flow"),
            (after, -1, "the cost"),
        ):
            lines[place] += f"  {self.comment} {FILL_IN}: {job}"
        after.append(self.printing(["my_flow", "my_total"]))
        taken = Confirmed(guess, CONVENTIONS[0], cost, flow, takes_amount=False)
        lack = "" if builds else f"{self.comment} {FILL_IN}: here, whatever the file lacks\n"
        return self._framed(
            taken, self.head(self.most_flow + lack), Statements(before, adding, after)
        )

    def _framed(self, confirmed: Confirmed, head: str, statements: Statements) -> str:
        (first, spare, sign), extra = confirmed.convention, confirmed.adds_an_arc
        given = {"my_source": str(first), "my_sink": _plus("my_nodes", first - 1 + extra)}
        given["my_size"] = _plus("my_nodes", spare + extra)
        return self.frame.format(
            format=confirmed.format_name,
            head=head,
            before=indented([*self._declared(given), *statements.before], self.levels[0]),
            adding=indented(statements.adding, self.levels[1]),
            vertex=_plus("my_number()", first - 1),
            cost="my_number()" if sign > 0 else "-my_number()",
            after=indented(statements.after, self.levels[0]),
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

    def adding(self, calls: Calls) -> list[str]:
        lines = [self.call(calls.add)]
        if calls.reverse_cost:
            reverse = {FROM: TO, TO: FROM, CAPACITY: ZERO, COST: calls.reverse_cost}
            roles = tuple(reverse.get(role, role) for role in calls.add.roles)
            lines.append(self.call(calls.add._replace(roles=roles)))
        return [line + self.end for line in lines]

    def outputs(self, guess: Guess) -> list[str]:
        """But for what is returned."""
        solve, variables = guess.calls.solve, guess.variables
        passed = zip(solve.function.parameters, solve.roles, strict=False)
        return [
            *(f"my_out_{each.name}" for each, role in passed if role == RESULT),
            *(each.name for each, role in variables.locals if role == ZERO),
            *map(self.variable, variables.outputs),
            *(f"{OBJECT}.{each.name}()" for each in variables.getters),
        ]


def described(confirmed: Confirmed) -> tuple[str, str]:
    """What was taken for what: the calls, and the answer."""
    (owner, add, reverse_cost, solve, loop), setup, variables = confirmed.guess
    words = {ZERO: "0", YES: "true", NO: "false"}

    def shown(step: Step) -> str:
        name = owner.name if owner and step is setup.constructor else step.function.name
        call = f"{name}({', '.join(words.get(role, role) for role in step.roles)})"
        if step is add and reverse_cost:
            return f"{call} and its reverse at {words.get(reverse_cost, reverse_cost)}"
        return f"the loop in {name}" if step is solve and loop else call

    calls = [f"{each.name} = {role}" for each, role in variables.inputs]
    calls += [each.text.rstrip(";") for each in setup.resets if "(" not in each.text]
    calls += ["costs negated"] * (confirmed.convention.sign < 0)
    calls += map(shown, confirmed.guess.steps)
    found = {"cost": confirmed.cost, "flow": confirmed.flow}
    answer = " and ".join(f"the {what} is {x}" for what, x in found.items() if x)
    return in_users_words(", ".join(calls)), in_users_words(answer).replace(" ::", " ")


def in_users_words(text: str) -> str:
    return re.sub(r"\bmy_(out_|unused_)?", "", text)


def indented(lines: Sequence[str], levels: int = 1) -> str:
    return "".join(f"{'    ' * levels}{part}\n" for line in lines for part in line.split("\n"))


def _plus(text: str, shift: int) -> str:
    return f"{text} {'+' if shift > 0 else '-'} {abs(shift)}" if shift else text
