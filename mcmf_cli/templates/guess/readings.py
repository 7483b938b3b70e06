"""Where a solved graph may give the flow of each arc, and the potential of each vertex."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mcmf_cli.templates import habits
from mcmf_cli.templates.guess.parts import Guess
from mcmf_cli.templates.habits import is_named
from mcmf_cli.templates.parse.outline import OTHER, Outline

HANDLE = "my_handles[my_arc]"  # what the adder returned for the arc
ARC, VERTEX = "arc", "vertex"


class Reading(NamedTuple):
    """An expression that gives a number for each arc, or for each vertex."""

    each: str  # ARC or VERTEX
    text: str
    field: str  # the name of the graph's field that it reads, if it reads one
    is_outright: bool  # whether its names say what it gives, so that its numbers need not


class _Holder(NamedTuple):
    """A method or an array, which may have something for each arc or vertex."""

    of: str
    name: str
    is_array: bool

    def items(self, indices: list[str]) -> list[str]:
        place = f"{self.of}.{self.name}"
        if self.is_array:
            return [f"{place}[{index}]" for index in indices]
        return [*(f"{place}({index})" for index in indices), f"{place}()[{indices[-1]}]"]


def readings_of(outline: Outline, guess: Guess, members: Sequence[str]) -> list[Reading]:
    """Arrays come last, as an index may be past their end. `members` are the places of a flow."""
    found = [Reading(ARC, member.format(HANDLE), "", True) for member in members]
    for holder in _holders(outline, guess):
        field = holder.name if holder.is_array and holder.of == "my_graph" else ""
        is_potential = is_named(habits.GIVES_POTENTIALS, holder.name)
        if is_potential or is_named(habits.MAY_GIVE_POTENTIALS, holder.name):
            found += [Reading(VERTEX, x, field, is_potential) for x in holder.items(["my_vertex"])]
        items = holder.items(["my_arc", "2 * my_arc"] if holder.is_array else [HANDLE, "my_arc"])
        if is_named(habits.GIVES_FLOWS, holder.name):
            found += [Reading(ARC, item, field, True) for item in items]
        elif is_named(habits.GIVES_ARCS, holder.name):
            found += [Reading(ARC, item, field, False) for item in items]
            texts = [member.format(item) for item in items for member in members]
            found += [Reading(ARC, text, field, not field) for text in texts]
    return found


def _holders(outline: Outline, guess: Guess) -> Iterator[_Holder]:
    """A solver from a source to a sink keeps its fields for its own use."""
    owner, solve = guess.calls.owner, guess.calls.solve.function
    methods = outline.named(owner, ".*") if owner else []
    getters = [x for x in methods if x.returns not in ("void", "bool") and len(x.parameters) < 2]
    for name in dict.fromkeys(each.name for each in getters if each.name != solve.name):
        yield _Holder("my_graph", name, False)
    arrays = [("my_result", x) for each in outline.records_in(solve.returns) for x in each.fields]
    if owner and not guess.has_terminals:
        arrays += [("my_graph", each) for each in owner.fields]
    for of, array in arrays:
        if array.kind == OTHER or not outline.is_typed:
            yield _Holder(of, array.name, True)
