"""Text as people really have it: encodings, pasted characters, titles and odd numbers.

A clean file never imports this module.
"""

from __future__ import annotations

import codecs
import re

from mcmf_cli.errors import FractionError, InputError, quote
from mcmf_cli.model import MAX_NUMBER

_LONGEST_NUMBER = 400  # characters; anything longer is refused unread
_NUMBER = re.compile(rb"([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?")
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_CONTENT = re.compile(rb"(?:^|(?<=\r))[ \t\v\f]*([^\s#][^\r\n#]*)", re.MULTILINE)
_PROBLEM_LINE = re.compile(rb"[\r\n][ \t]*p[ \t]+(min|asn)\b")
_CELL = re.compile(r"[+-]?(inf|infinity|nan|[\d.]+(e[+-]?\d+)?)", re.IGNORECASE)
ZIP_STARTS = (b"PK\3\4", b"PK\5\6")  # a first member, or the end at once
_WORKBOOK_PARTS = (b"[Content_Types].xml", b"xl/", b"docProps/", b"opendocument.spreadsheet")
NO_SEPARATOR = "; in this text, no comma or semicolon separates numbers"
_BINARY = "this is a binary file, not text"

# A table, not Unicode's NFKC, which would read a superscript 2 after 10 as 102.
_PLAIN = {
    **dict.fromkeys([0xA0, *range(0x2000, 0x200B), 0x202F, 0x205F, 0x3000], " "),
    0xDCA0: " ",  # the no-break space of the Windows code pages
    **dict.fromkeys([0x200B, 0x200E, 0x200F, 0x2060, 0xFEFF], ""),  # invisible
    **dict.fromkeys([0x2010, 0x2011, 0x2012, 0x2013, 0x2212, 0xFF0D], "-"),
    **{0xFEE0 + ord(each): each for each in "0123456789+.#"},  # full-width
}
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def to_utf8(data: bytes) -> bytes:
    """Undo what saving a file can do to it: UTF-16 or UTF-32, a byte-order mark, a final Ctrl-Z."""
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    if encoding is None and [byte == 0 for byte in data[:4]] in ([0, 1, 0, 1], [1, 0, 1, 0]):
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    if encoding is not None:
        data = data.removesuffix(b"\x1a") if len(data) % 2 else data
        data = data.decode(encoding, "replace").encode()
    data = data.removeprefix(codecs.BOM_UTF8)
    if data[-16:].rstrip().endswith(b"\x1a"):
        data = data.rstrip().rstrip(b"\x1a")
    return data


def to_plain(data: bytes) -> bytes:
    """Gives the text in ASCII where it has a plain spelling. Other bytes may be in comments."""
    data = to_utf8(data)
    if data.isascii():
        return data
    return (
        data.decode("utf-8", "surrogateescape").translate(_PLAIN).encode(errors="surrogateescape")
    )


def next_content(text: bytes, start: int) -> tuple[int, bytes]:
    """Gives the next line that is neither blank nor a comment: its offset, and what it says."""
    found = _CONTENT.search(text, start)
    return (found.start(1), found[1]) if found else (len(text), b"")


def has_problem_line(text: bytes, start: int) -> bool:
    """Says whether a DIMACS problem line comes soon after this place."""
    return bool(_PROBLEM_LINE.search(text, start, start + 2**20))


def is_title(line: bytes) -> bool:
    """Says whether a line above the header is a title such as `Sample Input 1`."""
    if len(line) > 1000 or _CONTROL.search(line):
        return False
    words = line.decode("utf-8", "replace").split()
    if not words or words[0].lstrip("+-.")[:1].isdigit():
        return False
    if all(_CELL.fullmatch(word) for word in words):  # a row of a matrix
        return False
    return any(each.isalpha() or each == "\ufffd" for each in "".join(words))


def is_infinity(token: bytes) -> bool:
    return token.removeprefix(b"+").lower() in (b"inf", b"infinity", "\u221e".encode())


def integer(token: bytes) -> int:
    """Gives the value of a token such as `+5`, `007`, `2.0` or `1e9`, with integers alone."""
    if _CONTROL.search(token):
        raise InputError(_BINARY)
    parts = _NUMBER.fullmatch(token[:_LONGEST_NUMBER])
    if parts is None:
        raise InputError(f"{quote(token)} is not an integer{hint(token.decode(errors='replace'))}")
    if len(token) > _LONGEST_NUMBER:
        raise InputError(f"{quote(token)} is out of range: it is {len(token)} characters long")
    sign, whole, fraction, power = parts.groups(b"")
    digits = (whole + fraction).rstrip(b"0")
    if not digits:
        return 0
    exponent = int(power or 0) + len(whole) - len(digits)
    if exponent < 0:
        error = FractionError(f"{quote(token)} is not an integer")
        error.places = -exponent
        raise error
    value: int = int(digits) * 10 ** min(exponent, 19)
    if value > MAX_NUMBER:
        raise InputError(f"{quote(token)} is out of range: numbers must lie within +-(2^63-1)")
    return -value if sign == b"-" else value


def refuse_binary(text: bytes) -> None:
    """Refuse a text that has NUL bytes near its start, outside comments."""
    if text.startswith(ZIP_STARTS):
        if any(part in text[: 2**12] for part in _WORKBOOK_PARTS):
            raise InputError("this is a spreadsheet's workbook, not text: save the sheet as CSV")
        raise InputError("this is a zip file: unpack it, or give a zip of tests to `mcmf test`")
    for line in text[:1024].splitlines():
        if b"\0" in line.partition(b"#")[0]:
            raise InputError(_BINARY)


def hint(token: str) -> str:
    """Gives what may be meant by a token that is not a number."""
    if re.fullmatch(r"[+-]?\d{1,3}([,.'_ ]\d{3})+([.,]\d+)?", token[:_LONGEST_NUMBER]):
        return "; write it without thousands separators"
    if "," in token or ";" in token:
        return NO_SEPARATOR
    if token[:1] == "-" and is_infinity(token[1:].encode(errors="replace")):
        return "; in a matrix, `inf` with no minus forbids a pair"
    return ""
