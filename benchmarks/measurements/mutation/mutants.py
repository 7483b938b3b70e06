"""The one-token changes of a C++ or Python file."""

from __future__ import annotations

import io
import random
import re
import tokenize
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import tree_sitter
import tree_sitter_cpp

PAIRS = ("< <=", "> >=", "== !=", "+ -", "+= -=", "&& ||", "and or", "min max")
SWAPS = {one: other for pair in map(str.split, PAIRS) for one, other in (pair, pair[::-1])}
OPERATIONS = ("binary_expression", "assignment_expression")
WIDE_TYPE = re.compile(r"(ll|LL|long long|int64_t|i64|__int128(_t)?|Cost|Flow|Cap|cost_t|flow_t)")
VERTEX_COUNT = re.compile(r"_?[nN]")
# Slips of more than one token. Each is made in any file that has its first text.
SLIPS = (
    ("K=n+1", "K=n/2+1"),
    ("while(eps>1);", "while(eps>2);"),
    ("ll cap,cost;", "ll cap; int cost;"),
    ("vector<ll> ex,p;", "vector<ll> ex; vector<int> p;"),
    ("vector<ll> ex,p;", "vector<int> ex; vector<ll> p;"),
    ("do{eps=max(1LL,eps/4);refine(eps);}while(eps>1);", "while(eps>1){refine(eps);eps/=4;}"),
)


class Mutant(NamedTuple):
    name: str  # its line, and the change
    text: bytes


class Edit(NamedTuple):
    start: int  # in bytes, as is `end`
    end: int
    new: str


def mutants_of(source: Path, most: int) -> list[Mutant]:
    """All of them, or a sample that is the same in every run."""
    text = source.read_bytes()
    edits = list(_python_edits(text) if source.suffix == ".py" else _cpp_edits(text))
    edits = random.Random(0).sample(edits, min(most, len(edits)))
    for old, new in SLIPS:
        if (start := text.find(old.encode())) >= 0:
            edits.append(Edit(start, start + len(old), new))
    return [_applied(text, edit) for edit in sorted(edits)]


def _applied(text: bytes, edit: Edit) -> Mutant:
    line = text.count(b"\n", 0, edit.start) + 1
    column = edit.start - text.rfind(b"\n", 0, edit.start)
    name = f"{line}:{column} `{text[edit.start : edit.end].decode()}` to `{edit.new}`"
    return Mutant(name, text[: edit.start] + edit.new.encode() + text[edit.end :])


def _other_numbers(literal: str) -> list[str]:
    """One more and one less; or, for an "infinity", one that is too small."""
    if not (found := re.fullmatch(r"(\d+)(e\d+)?(\w*)", literal)) or "x" in literal:
        return []
    if found[2] or len(found[1]) > 9:
        return ["1000000000"]
    value = int(found[1])
    return [f"{other}{found[3]}" for other in (value + 1, value - 1) if other >= 0]


def cpp_nodes(text: bytes) -> Iterator[tree_sitter.Node]:
    parser = tree_sitter.Parser(tree_sitter.Language(tree_sitter_cpp.language()))
    nodes = [parser.parse(text).root_node]
    while nodes:
        node = nodes.pop()
        yield node
        nodes += reversed(node.children)


def _cpp_edits(text: bytes) -> Iterator[Edit]:
    for node in cpp_nodes(text):
        word = text[node.start_byte : node.end_byte].decode(errors="replace")
        in_operation = node.parent is not None and node.parent.type in OPERATIONS
        others = []
        if word in SWAPS and (in_operation or node.type == "identifier"):
            others = [SWAPS[word]]
        elif node.type == "number_literal":
            others = _other_numbers(word.lstrip("-"))
            others = [word[: word.startswith("-")] + each for each in others]
        elif "type" in node.type and WIDE_TYPE.fullmatch(word):
            others = ["int"]
        elif in_operation and VERTEX_COUNT.fullmatch(word):
            others = [f"{word}/2"]
        yield from (Edit(node.start_byte, node.end_byte, each) for each in others)


def _python_edits(text: bytes) -> Iterator[Edit]:
    """For a file in ASCII."""
    starts = [0, *(found.end() for found in re.finditer(b"\n", text))]
    for token in tokenize.tokenize(io.BytesIO(text).readline):
        others = [SWAPS[token.string]] if token.string in SWAPS else []
        if token.type == tokenize.NUMBER:
            others = _other_numbers(token.string)
        start = starts[min(token.start[0], len(starts)) - 1] + token.start[1]
        yield from (Edit(start, start + len(token.string), each) for each in others)
