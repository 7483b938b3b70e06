"""What a guess is made of."""

from __future__ import annotations

from typing import NamedTuple

from mcmf_cli.templates.guess import doubts
from mcmf_cli.templates.habits import LOWER, SIZE, SOURCE, SUPPLIES, SUPPLY
from mcmf_cli.templates.parse.outline import Class, Code, Function, Variable


class Step(NamedTuple):
    """A call that a driver makes, with what it passes for each parameter."""

    function: Function
    roles: tuple[str, ...]
    doubt: int = 0

    def with_doubt(self, more: int) -> Step:
        return self._replace(doubt=self.doubt + more)


class Calls(NamedTuple):
    """What adds an arc, and what solves."""

    owner: Class | None  # of the object that is made
    add: Step
    reverse_cost: str | None  # the role of the reverse arc's cost, if the caller adds that arc
    solve: Step
    loop: Code | None  # taken from the solving function, and run in its place


class Types(NamedTuple):
    """Template arguments, by the names of their parameters."""

    arguments: tuple[tuple[str, str], ...] = ()
    doubt: int = 0  # unless they are the file's own


class Supplying(NamedTuple):
    """How each vertex is told its supply: by calls, or else in a field."""

    calls: tuple[Step, ...] = ()  # one; or one for a supply, and one for a demand
    field: Variable | None = None  # an array with an item for each vertex
    member: str = ""  # of such an item, with its dot
    role: str = SUPPLY  # of what the field gets
    doubt: int = 0


class Setup(NamedTuple):
    """What a driver does round those calls."""

    constructor: Step | None = None
    start: tuple[Step, ...] = ()  # before the arcs
    finish: tuple[Step, ...] = ()  # after them
    supplying: Supplying | None = None
    types: Types = Types()
    resets: tuple[Code, ...] = ()  # statements such as `tot = 1`, before the arcs

    @property
    def first_steps(self) -> list[Step]:
        return [self.constructor, *self.start] if self.constructor else [*self.start]


class Variables(NamedTuple):
    """What passes between a driver and the code, other than through parameters."""

    inputs: tuple[tuple[Variable, str], ...] = ()  # globals or fields to set, and their roles
    locals: tuple[tuple[Variable, str], ...] = ()  # the loop's
    terminals: tuple[Variable, ...] = ()  # constants that are the source and the sink
    outputs: tuple[Variable, ...] = ()  # globals or fields that may hold the answer
    getters: tuple[Function, ...] = ()  # methods that may return it


class Guess(NamedTuple):
    calls: Calls
    setup: Setup
    variables: Variables = Variables()

    @property
    def steps(self) -> list[Step]:
        setup, calls = self.setup, self.calls
        supplying = setup.supplying.calls if setup.supplying else ()
        return [*setup.first_steps, *supplying, calls.add, *setup.finish, calls.solve]

    @property
    def roles(self) -> set[str]:
        passed = {role for step in self.steps for role in step.roles}
        return passed | {role for _, role in self.variables.inputs + self.variables.locals}

    @property
    def has_terminals(self) -> bool:
        return SOURCE in self.roles or bool(self.variables.terminals)

    @property
    def has_supplies(self) -> bool:
        return SUPPLIES in self.roles or self.setup.supplying is not None

    @property
    def doubt(self) -> int:
        return (
            sum(step.doubt for step in self.steps)
            + self.setup.types.doubt
            + (self.setup.supplying.doubt if self.setup.supplying else 0)
            + doubts.NO_TERMINALS * (not self.has_terminals and not self.has_supplies)
            + doubts.NO_SUPPLIES * (not self.has_supplies)
            + doubts.NO_LOWER_BOUNDS * (LOWER not in self.roles)
            + doubts.NO_SIZE * (SIZE not in self.roles)
        )
