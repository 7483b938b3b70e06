"""Arcs as a program prints them: `1 -> 2 cap=3 cost=4`, `add(1,2,3,4)`, `[(1, 2, 3, 4), ...]`.

The first arc is the pattern. Every other must have the same words and signs round its values.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from mcmf_cli.formats.tables.cells import WHITE_SPACE, CellError, Table, shown
from mcmf_cli.formats.tables.columns import FEWEST, USUAL
from mcmf_cli.formats.tables.dialect import line_end, rest_of_line
from mcmf_cli.formats.tables.headings import ARC_NUMBERS, HEAD, TAIL, role_of
from mcmf_cli.model import column

_ARROW = rb"(?:-+>|=+>|\xe2\x86\x92)"
_LETTER = rb"""(?!%s)[^\s,;:=()\[\]{}<>#'"]""" % _ARROW  # of a value that has no quotes
_VALUE = rb"""(?:'[^'\r\n]+'|"[^"\r\n]+"|(?:%s)+(?!%s))""" % (_LETTER, _LETTER)
_TOKEN = re.compile(rb"(?P<arrow>%s)|(?P<value>%s)|\S" % (_ARROW, _VALUE))
# What may stand between arcs: brackets, commas, comments, and the `edges =` before a list.
_BETWEEN = re.compile(rb"(?:[\s,;()\[\]{}]|(?:#|//)[^\r\n]*|\w+ *= *(?=[\[({]))*")
_END = rb"(?=[ \t,;]*(?:[)\]}#\r\n]|//|\Z))"
_NEXT_LIST = re.compile(rb"\][ ,]*\[")  # as between the rows of a matrix
_OPENING, _CLOSING = (b"(", b"{"), (b")", b"]", b"}")
MOST_TOKENS = 100  # in one arc


class _Pattern(NamedTuple):
    regex: re.Pattern[bytes]  # with a group for each value
    captions: list[str]


def has_arrow_or_caption(line: str) -> bool:
    """Such a line may split into four plain cells, and still be a print."""
    found = re.search(rb"\s%s\s" % _ARROW, line.encode(errors="surrogateescape"))
    return bool(found) or any(role_of(key) for key in re.findall(r"(\w+)=", line[:1000]))


def read_print(data: bytes, whole: bool) -> Table | None:
    """Gives all the arcs or the first two; or None, if the text does not begin as a print does."""
    start = at = _after_gap(data, 0)
    pattern = _pattern_at(data, start)
    if pattern is None:
        return None
    begins, ends, firsts = column(), column(), column([0])
    table = Table(data, WHITE_SPACE, begins, ends, firsts)
    table.captions = pattern.captions
    while at < len(data) and (whole or len(table) < 2):
        found = pattern.regex.match(data, at)
        if found is None:
            this, first = (shown(rest_of_line(data, each)) for each in (at, start))
            raise CellError(f"{this} is not written like the first arc, {first}", table.line_at(at))
        for begin, end in found.regs[1:]:
            is_quoted = data[begin] in b"'\""
            begins.append(begin + is_quoted)
            ends.append(end - is_quoted)
        firsts.append(len(begins))
        at = _after_gap(data, found.end())
    return table


def _after_gap(data: bytes, at: int) -> int:
    gap = _BETWEEN.match(data, at)
    return gap.end() if gap else at


def _pattern_at(data: bytes, start: int) -> _Pattern | None:
    tokens = _first_arc(data, start)
    parts: list[bytes] = []
    captions: list[str] = []
    caption, kept = "", 0
    for k, token in enumerate(tokens):
        if token["value"] and not _is_fixed_word(tokens, k):
            parts.append(b"(%s)" % _VALUE)
            captions.append(_caption(tokens, k, caption, is_first=not captions))
            caption, kept = "", len(parts)
            continue
        if token["value"]:
            is_call = tokens[k + 1][0] in _OPENING
            caption = "" if is_call else token[0].decode(errors="surrogateescape").strip("'\"")
        parts.append(re.escape(token[0]))
    is_bare = kept == len(captions) and not re.search(
        rb"[,;)\]}]", data[start : line_end(data, start)]
    )
    if len(captions) < FEWEST or is_bare:
        return None
    regex = re.compile(rb"[ \t]*".join(parts[:kept]) + _END)
    return _Pattern(regex, _completed(captions)) if regex.match(data, start) else None


def _first_arc(data: bytes, start: int) -> list[re.Match[bytes]]:
    """Gives its tokens, to the end of its line or to a bracket that closes after enough values."""
    tokens: list[re.Match[bytes]] = []
    for token in _TOKEN.finditer(data, start, line_end(data, start)):
        values = sum(bool(each["value"]) for each in tokens)
        closes = token[0] in _CLOSING and values >= FEWEST and not _goes_on(data, token.end())
        closes |= bool(_NEXT_LIST.match(data, token.start()))
        if closes or token[0][:2] in (b"#", b"//") or len(tokens) == MOST_TOKENS:
            break
        tokens.append(token)
    return tokens


def _goes_on(data: bytes, at: int) -> bool:
    """Says whether a caption or a value follows this bracket, as in `add(1, 2) cap=3`."""
    return bool(re.match(rb"[ \t]*[:=]|[ \t]+\w+[ \t]*[:=\d]", data[at : at + 100]))


def _is_fixed_word(tokens: list[re.Match[bytes]], k: int) -> bool:
    """Says whether it is the same in every arc: a call, a caption, or a word before the arc."""
    word = tokens[k][0].decode(errors="surrogateescape")
    if k + 1 == len(tokens) or not word.strip("'\"")[:1].isalpha():
        return False
    after = tokens[k + 1]
    if after[0] in _OPENING and after.start() == tokens[k].end():
        return True
    if k and tokens[k - 1]["arrow"]:
        return after[0] == b"="
    if after[0] in (b"=", b":"):
        return True
    is_before_arrow = any(each["arrow"] for each in tokens[k + 2 :]) and not after["arrow"]
    is_bare_caption = role_of(word) in ARC_NUMBERS or word.lower() in (TAIL, HEAD)
    has_room = len(tokens) > len(USUAL) and after["value"] and len(word) > 1
    return bool(
        has_room and (is_before_arrow or is_bare_caption or word.lower() in ("edge", "arc"))
    )


def _caption(tokens: list[re.Match[bytes]], k: int, written: str, is_first: bool) -> str:
    """An arrow shows the ends. An unknown word before the first value is about the whole arc."""
    arrows = [place for place, token in enumerate(tokens) if token["arrow"]]
    if len(arrows) == 1 and k < arrows[0] + 2:
        return {arrows[0] - 1: TAIL, arrows[0] + 1: HEAD}.get(k, written or "id")
    return "" if is_first and not role_of(written) else written


def _completed(captions: list[str]) -> list[str]:
    """Values with no caption are the ends, and then the capacity and the cost if both are left."""
    if not any(captions):
        return captions
    for pair in (USUAL[:2], USUAL[2:]):
        blanks = [k for k, caption in enumerate(captions) if not caption]
        fits = len(blanks) >= len(pair) if TAIL in pair else len(blanks) == len(pair)
        if fits and {*map(role_of, captions)}.isdisjoint(pair):
            captions[blanks[0]], captions[blanks[1]] = pair
    return captions
