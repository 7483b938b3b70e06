"""Vertices by name: which spellings are one vertex, which nearly are, and the terminals."""

from __future__ import annotations

import re
import unicodedata
from decimal import Decimal
from functools import cached_property

from mcmf_cli import native
from mcmf_cli.errors import InputError, abridged, counted
from mcmf_cli.formats.tables.cells import KERNEL, Block, Table, shown
from mcmf_cli.model import Problem, column

UNUSED, ONLY_EMPTY, USED = range(3)  # as an end of arcs: see `marks` in splitter.py
MOST_WARNINGS = 5
LONGEST_NAME = 1000  # letters; to normalize many combining marks takes quadratic time
_FLOAT = re.compile(r"-?(0|[1-9]\d{0,18})(\.0+|(\.\d+)?[eE]\+\d\d)")  # as pandas and R write
_SPREADSHEET_ERROR = re.compile(r"#(N/A|[A-Z]{3,}(/0)?[!?])")
_LOOKS_ALIKE = {
    **dict.fromkeys([0xA0, 0x202F, 0x3000], " "),  # no-break and ideographic spaces
    **dict.fromkeys([0x200B, 0xFEFF], ""),  # invisible
    **{0xFEE0 + code: chr(code) for code in range(0x21, 0x7F)},  # full-width
}
_SLIGHT = str.maketrans("", "", " \t_-.#'\"0")


def identity(name: str) -> str:
    """Gives the same for two spellings of one vertex."""
    if _FLOAT.fullmatch(name) and (value := Decimal(name)) == int(value):
        return str(int(value))
    if name.isascii() or len(name) > LONGEST_NAME:
        return name
    return unicodedata.normalize("NFC", name.translate(_LOOKS_ALIKE))


class Vertices:
    """Names, of which each stands for one vertex."""

    def __init__(self, names: list[str]) -> None:
        self.names = names

    @cached_property
    def numbers(self) -> dict[str, int]:
        """Gives the number of each vertex, by its identity."""
        return {identity(name): v for v, name in enumerate(self.names)}

    def find(self, name: str) -> int | None:
        """Use it for a few names, as it spares a large table the making of `numbers`."""
        return self.names.index(name) if name in self.names else self.numbers.get(identity(name))


class Ends(Vertices):
    """The ends of arcs, numbered as they are first met, a row's tail before its head."""

    def __init__(self, body: Table, tail_place: int, head_place: int) -> None:
        block = Block(body, [tail_place, head_place])
        super().__init__(block.spellings)
        joined = "".join(self.names)
        if "" in self.names:
            raise block.error_at_spelling(self.names.index(""), "a field is empty")
        if "#" in joined:
            _refuse_false_names(block)
        has_other_spellings = not joined.isascii() or "." in joined or "+" in joined
        if has_other_spellings or len({*self.names}) < len(self.names):  # quoted, and not
            self._merge(block)
        self.tail, self.head = block.values[::2], block.values[1::2]

    def _merge(self, block: Block) -> None:
        """Of a vertex's spellings, the plain one is shown if it is there."""
        keys, numbers = list(map(identity, self.names)), dict[str, int]()
        renumbered = column(numbers.setdefault(key, len(numbers)) for key in keys)
        native.load(KERNEL).look_up(block.values, renumbered)
        spelt = dict(zip(reversed(keys), reversed(self.names), strict=True))
        written = {*self.names}
        self.names = [key if key in written else spelt[key] for key in numbers]


def _refuse_false_names(block: Block) -> None:
    names = {*block.spellings}
    for number, name in enumerate(block.spellings):
        if _SPREADSHEET_ERROR.fullmatch(name):
            raise block.error_at_spelling(number, f"{shown(name)} is a spreadsheet's error")
        if (bare := name.partition(" # ")[0].strip()) != name and bare in names:
            cause = f"{shown(name)} may be a name, or {shown(bare)} and a comment"
            raise block.error_at_spelling(number, cause)


class Sides:
    """How each vertex is used as a head and as a tail."""

    def __init__(self, problem: Problem) -> None:
        marks = native.load(KERNEL).marks
        self.as_head = marks(problem.n, problem.head, problem.upper)
        self.as_tail = marks(problem.n, problem.tail, problem.upper)

    def open_ends(self, role: str) -> list[int]:
        """Gives the vertices with no arc in, for a source. Empty reverse arcs may be ignored."""
        inward = self.as_head if role == "source" else self.as_tail
        outward = self.as_tail if role == "source" else self.as_head
        found = [v for v, mark in enumerate(inward) if mark == UNUSED]
        if len(found) != 1 and ONLY_EMPTY in inward:
            return [v for v, mark in enumerate(inward) if mark < USED == outward[v]]
        return found

    def dead_ends(self) -> list[int]:
        pairs = zip(self.as_head, self.as_tail, strict=True)
        return [v for v, (inward, outward) in enumerate(pairs) if inward < USED or outward < USED]


def find_terminals(
    vertices: Vertices, sides: Sides, given: tuple[tuple[str, ...], ...], notes: list[str]
) -> list[list[int]]:
    """Gives the sources and the sinks: as given, or S and T, or the only open ends."""
    usual = [names or (default,) for names, default in zip(given, "ST", strict=True)]
    is_apart = {*usual[0]}.isdisjoint(usual[1])
    has_usual = is_apart and all(vertices.find(name) is not None for x in usual for name in x)
    found = []
    for names, defaults, role, way in zip(
        given, usual, ("source", "sink"), ("in", "out"), strict=True
    ):
        if names or has_usual:
            ends = [_vertex_named(vertices, name, role) for name in defaults]
        elif len(ends := sides.open_ends(role)) != 1:
            listed = ", ".join(shown(vertices.names[v]) for v in ends[:MOST_WARNINGS])
            where = f"no arc goes {way} at {counted(len(ends), 'vertex')}, such as {listed}"
            cause = where if ends else f"an arc goes {way} at every vertex"
            raise InputError(f"give --{role}, or --supplies: there is no S and T, and {cause}")
        if not names:
            why = "" if has_usual else f", as no arc goes {way} there"
            notes.append(f"the {role} is {shown(vertices.names[ends[0]])}{why}")
        found.append(list(dict.fromkeys(ends)))
    if not {*found[0]}.isdisjoint(found[1]):
        raise InputError("the source and the sink are the same vertex: give --source and --sink")
    return found


def _vertex_named(vertices: Vertices, name: str, role: str) -> int:
    if (v := vertices.find(name)) is None:
        raise InputError(f"--{role} {shown(name)}: no arc has that vertex")
    return v


def near_misses(names: list[str], dead_ends: list[int]) -> list[str]:
    """Warns of the dead ends whose name differs from another's only in case or in signs."""
    if not dead_ends:
        return []
    rough = "\0".join(names).casefold().translate(_SLIGHT).split("\0")
    if len(rough) != len(names):  # a name has a NUL
        rough = [name.casefold().translate(_SLIGHT) for name in names]
    alike: dict[tuple[str, ...], list[int]] = {}
    wanted = {rough[v] for v in dead_ends}
    for v in [v for v, key in enumerate(rough) if key in wanted]:
        numbers = [digits.lstrip("0") for digits in re.findall(r"\d+", names[v])]
        alike.setdefault((rough[v], *numbers), []).append(v)
    dead = {*dead_ends}
    pairs = [
        f"{shown(names[v])} and {shown(names[group[1] if group[0] == v else group[0]])}"
        for group in alike.values()
        for v in sorted(dead.intersection(group))[:1]
        if len(group) > 1
    ]
    cause = "are different vertices, and the first is a dead end"
    return [f"{abridged(pairs, MOST_WARNINGS, 'pairs in all')} {cause}"] if pairs else []
