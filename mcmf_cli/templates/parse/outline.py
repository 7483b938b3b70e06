"""What a parser finds in a user's file, in terms that fit C++ and Python."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from mcmf_cli.templates.habits import matches

NUMBER, FLAG, OUT, OTHER = "number", "flag", "out", "other"  # OUT is a number by reference
FIELD = "."  # the scope of a field of the object


class Variable(NamedTuple):
    """A parameter, a field, a local or a global."""

    name: str
    kind: str = NUMBER
    type: str = ""  # as written, less `const` and `&`
    default: str | None = None  # as written
    scope: str = ""  # a global's namespaces, each with its `::`
    constant: bool = False


class Call(NamedTuple):
    name: str
    arguments: tuple[str, ...]


@dataclass
class Code:
    """A function's body, or one statement of it."""

    text: str = ""
    uses: set[str] = field(default_factory=set)
    writes: set[str] = field(default_factory=set)
    calls: list[Call] = field(default_factory=list)  # in order
    mentions: Counter[str] = field(default_factory=Counter)  # of names that are not fields


@dataclass(eq=False)
class Function:
    name: str
    parameters: list[Variable]
    body: Code
    returns: str = ""  # as written
    owner: Class | None = None
    scope: str = ""
    public: bool = True
    generics: list[Variable] = field(default_factory=list)
    locals: list[Variable] = field(default_factory=list)
    loops: list[Code] = field(default_factory=list)  # `while (search()) ...`, less its output
    resets: list[Code] = field(default_factory=list)  # `tot = 1` and `memset(head, -1, ...)`

    @property
    def called(self) -> str:
        """It is called by its name, or a constructor by its class's."""
        return self.owner.name if self.owner and self.name == "__init__" else self.name

    @property
    def full_name(self) -> str:
        """Its name comes after those of its namespaces and its class."""
        return (
            f"{self.owner.name}.{self.name}"
            if self.owner and not self.scope
            else self.scope + self.name
        )

    @property
    def own_names(self) -> set[str]:
        return {each.name for each in self.parameters + self.locals}

    @property
    def writes(self) -> set[str]:
        return self.body.writes - self.own_names


@dataclass(eq=False)
class Class:
    name: str
    scope: str = ""
    generics: list[Variable] = field(default_factory=list)
    fields: list[Variable] = field(default_factory=list)
    constructors: list[Function] = field(default_factory=list)
    bases: list[str] = field(default_factory=list)


@dataclass
class Outline:
    classes: list[Class] = field(default_factory=list)
    functions: list[Function] = field(default_factory=list)  # methods too
    globals: list[Variable] = field(default_factory=list)
    is_typed: bool = True  # or else any global may be a number
    instances: dict[str, list[str]] = field(default_factory=dict)  # a template's first arguments

    def functions_of(self, owner: Class | None) -> list[Function]:
        """Gives a class's functions and those that it inherits, or for None the free ones."""
        bases = [x for x in self.classes if owner and x.name in owner.bases and x is not owner]
        return [each for each in self.functions if each.owner is owner or each.owner in bases]

    def named(self, owner: Class | None, pattern: str) -> list[Function]:
        return [x for x in self.functions_of(owner) if x.public and matches(pattern, x.name)]

    def variables_of(self, owner: Class | None) -> list[Variable]:
        """Gives a class's fields, and the globals that they do not hide."""
        fields = [each._replace(scope=FIELD) for each in owner.fields] if owner else []
        return fields + [x for x in self.globals if x.name not in {each.name for each in fields}]

    def records_in(self, type: str) -> list[Class]:
        """Gives the classes that a type names."""
        return [each for each in self.classes if each.name in re.findall(r"\w+", type)]

    def callers_of(self, function: Function) -> list[Function]:
        others = (x for x in self.functions if x is not function and x.owner is None)
        return [x for x in others if any(call.name == function.name for call in x.body.calls)]

    def reach(self, owner: Class | None, *starts: Function | Code) -> Code:
        """Gives these with all that they call, and what that calls. Locals are left out."""
        known = self.functions_of(None) + (self.functions_of(owner) if owner else [])
        whole, pending = Code(), list(starts)
        for each in pending:
            part, own = (each, set()) if isinstance(each, Code) else (each.body, each.own_names)
            whole.uses |= part.uses - own
            whole.writes |= part.writes - own
            whole.calls += part.calls
            scope = "" if isinstance(each, Code) else each.scope
            for name in dict.fromkeys(call.name for call in part.calls):
                namesakes = [x for x in known if x.name == name]
                near = [x for x in namesakes if scope and x.scope == scope]
                pending += [x for x in near or namesakes if x not in pending]
        return whole
