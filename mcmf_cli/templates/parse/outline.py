"""What a parser finds in a user's file, in terms that fit C++ and Python."""

from __future__ import annotations

from collections.abc import Iterable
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
    def own_names(self) -> set[str]:
        return {each.name for each in self.parameters + self.locals}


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

    def functions_of(self, owner: Class | None) -> list[Function]:
        """A class's, with those that it inherits; or for None the free ones."""
        bases = [x for x in self.classes if owner and x.name in owner.bases and x is not owner]
        return [each for each in self.functions if each.owner is owner or each.owner in bases]

    def named(self, owner: Class | None, pattern: str) -> list[Function]:
        return [x for x in self.functions_of(owner) if x.public and matches(pattern, x.name)]

    def variables_of(self, owner: Class | None) -> list[Variable]:
        """A class's fields, and the globals that they do not hide."""
        fields = [each._replace(scope=FIELD) for each in owner.fields] if owner else []
        return fields + [x for x in self.globals if x.name not in {each.name for each in fields}]

    def reach(self, code: Iterable[Code], owner: Class | None) -> Code:
        """This code together with all that it calls, and what that calls. Locals are left out."""
        known = self.functions_of(None) + (self.functions_of(owner) if owner else [])
        whole, pending, seen = Code(), [(each, set[str]()) for each in code], set()
        for part, own in pending:
            whole.uses |= part.uses - own
            whole.writes |= part.writes - own
            whole.calls += part.calls
            names = {call.name for call in part.calls}
            for each in known:
                if each.name in names and each not in seen:
                    seen.add(each)
                    pending.append((each.body, each.own_names))
        return whole

    def reach_of(self, function: Function, owner: Class | None) -> Code:
        own = function.own_names
        body = Code("", function.body.uses - own, function.body.writes - own, function.body.calls)
        return self.reach([body], owner)
