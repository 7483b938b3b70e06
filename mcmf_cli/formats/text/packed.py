"""Compressed files, known by their first bytes. A plain file never imports this module."""

from __future__ import annotations

import importlib
import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO

from mcmf_cli.errors import Error, InputError

# first bytes: (what it is, the standard library's module for it)
KINDS = {
    b"\x1f\x8b": ("gzip", "gzip"),
    b"\xfd7zXZ\0": ("xz", "lzma"),
    b"\x5d\0\0": ("lzma", "lzma"),
    b"\x28\xb5\x2f\xfd": ("zstd", "compression.zstd"),
    **{
        b"BZh%d%s" % (level, block): ("bzip2", "bz2")
        for level in range(1, 10)
        for block in (b"1AY&SY", b"\x17rE8P\x90")  # a first block, or the end at once
    },
}
SUFFIXES = (".gz", ".bz2", ".xz", ".lzma", ".zst")


class _Rejoined(io.RawIOBase):
    """A stream with the bytes that were already taken from it put back."""

    def __init__(self, start: bytes, rest: BinaryIO) -> None:
        self._start, self._rest = io.BytesIO(start), rest

    def readable(self) -> bool:
        return True

    def read(self, size: int = -1) -> bytes:
        return self._start.read(size) or self._rest.read(size)


@contextmanager
def unpacked(start: bytes, rest: BinaryIO) -> Iterator[BinaryIO | None]:
    """The text of a stream that has this start; or None, if it is not compressed."""
    kind = next((kind for magic, kind in KINDS.items() if start.startswith(magic)), None)
    if kind is None:
        yield None
        return
    try:
        module = importlib.import_module(kind[1])
    except ImportError:
        raise InputError(f"it is {kind[0]}, and this Python has no module {kind[1]}") from None
    try:
        with module.open(_Rejoined(start, rest), "rb") as text:
            yield text
    except (Error, MemoryError):
        raise
    except EOFError:
        raise InputError(f"the {kind[0]} file is cut short") from None
    except Exception as error:  # each library has errors of its own
        raise InputError(f"the {kind[0]} file is damaged: {error}") from None
