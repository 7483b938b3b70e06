"""Compressed files, known by their first bytes. A plain file never imports this module."""

from __future__ import annotations

import importlib
import io
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import chain
from typing import IO, Any

from mcmf_cli.errors import Error, InputError

# first bytes: (what it is, the standard library's module for it, and its class for one stream)
KINDS = {
    b"\x1f\x8b": ("gzip", "gzip", ""),
    b"\xfd7zXZ\0": ("xz", "lzma", "LZMADecompressor"),
    b"\x5d\0\0": ("lzma", "lzma", "LZMADecompressor"),
    b"\x28\xb5\x2f\xfd": ("zstd", "compression.zstd", "ZstdDecompressor"),
    **{
        b"BZh%d%s" % (level, block): ("bzip2", "bz2", "BZ2Decompressor")
        for level in range(1, 10)
        for block in (b"1AY&SY", b"\x17rE8P\x90")  # a first block, or the end at once
    },
}
SUFFIXES = (".gz", ".bz2", ".xz", ".lzma", ".zst")
CHUNK = 2**16  # bytes


class _Rejoined(io.RawIOBase):
    """A stream with the bytes that were already taken from it put back."""

    def __init__(self, start: bytes, rest: IO[bytes]) -> None:
        self._start, self._rest = io.BytesIO(start), rest

    def readable(self) -> bool:
        return True

    def read(self, size: int = -1) -> bytes:
        return self._start.read(size) or self._rest.read(size)


class _Streams(io.RawIOBase):
    """The text of all the streams in a file, which NULs may pad.

    But for gzip's, the standard library's readers take a later stream that they cannot begin for
    the end of the file, and say nothing.
    """

    def __init__(self, file: _Rejoined, decompressor: Callable[[], Any]) -> None:
        self._file, self._decompressor = file, decompressor
        self._stream = decompressor()

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        text = b""
        while not text:
            if self._stream.eof:
                if not (data := self._after_padding()):
                    return 0
                self._stream = self._decompressor()
            elif not self._stream.needs_input:
                data = b""
            elif not (data := self._file.read(CHUNK)):
                raise EOFError
            text = self._stream.decompress(data, len(buffer))
        buffer[: len(text)] = text
        return len(text)

    def _after_padding(self) -> bytes:
        chunks = chain([self._stream.unused_data], iter(lambda: self._file.read(CHUNK), b""))
        return next(filter(None, (each.lstrip(b"\0") for each in chunks)), b"")


@contextmanager
def unpacked(start: bytes, rest: IO[bytes]) -> Iterator[IO[bytes] | None]:
    """Gives the text of a stream that has this start; or None, if it is not compressed."""
    kind = next((kind for magic, kind in KINDS.items() if start.startswith(magic)), None)
    if kind is None:
        yield None
        return
    (name, library, decompressor), file = kind, _Rejoined(start, rest)
    try:
        module = importlib.import_module(library)
    except ImportError:
        raise InputError(f"it is {name}, and this Python has no module {library}") from None
    try:
        if decompressor:
            yield io.BufferedReader(_Streams(file, getattr(module, decompressor)))
        else:
            yield module.open(file, "rb")
    except (Error, MemoryError):
        raise
    except EOFError:
        raise InputError(f"the {name} file is cut short") from None
    except Exception as error:  # each library has errors of its own
        raise InputError(f"the {name} file is damaged: {error}") from None
