"""A zip of cases as a folder: `tests.zip/1.in` is its member `1.in`. Nothing is written to disk."""

from __future__ import annotations

import contextlib
import os
import zipfile
import zlib
from functools import lru_cache
from pathlib import Path

from mcmf_cli import streams
from mcmf_cli.errors import Error, InputError
from mcmf_cli.formats.text.spelling import ZIP_STARTS

# Only these are unpacked piece by piece, so that a limit on the size can stop them.
METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
ENCRYPTED, UTF8_NAME = 1, 2**11  # bits of a member's flags
# Without that flag a name is in the maker's own code page. The last of these takes any bytes.
NAME_ENCODINGS = ("utf-8", "cp932", "gbk", "cp437")
START_BYTES = 4  # enough to tell a zip file or an executable
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError)


def is_zip(path: Path) -> bool:
    return _start_on_disk(path).startswith(ZIP_STARTS)


def _start_on_disk(path: Path) -> bytes:
    if not os.path.isfile(path) or not os.access(path, os.R_OK):
        return b""
    with path.open("rb") as file:
        return file.read(START_BYTES)


def start_of(path: Path) -> bytes:
    """Gives the first bytes of a file or a member, or none if it cannot be read."""
    archive = _archive_of(path)
    if archive is None:
        return _start_on_disk(path)
    with contextlib.suppress(*_DAMAGE):
        member = members(archive)[path]
        if not member.flag_bits & ENCRYPTED and member.compress_type in METHODS:
            with _opened(archive, os.getpid()).open(member) as file:
                return file.read(START_BYTES)
    return b""


@lru_cache(maxsize=16)
def _opened(archive: Path, process: int) -> zipfile.ZipFile:
    """Opening reads the whole list of members, so each process does it once, for its own use."""
    return zipfile.ZipFile(archive)


def _name_of(member: zipfile.ZipInfo) -> str:
    """In Shift-JIS, half of a character may look like the backslash that parts folders."""
    if not member.flag_bits & UTF8_NAME:
        for encoding in NAME_ENCODINGS:
            with contextlib.suppress(UnicodeError):
                return member.orig_filename.encode("cp437").decode(encoding)
    return member.filename


@lru_cache(maxsize=16)
def members(archive: Path) -> dict[Path, zipfile.ZipInfo]:
    """Gives its files, less the hidden ones and those that macOS adds."""
    try:
        listed = _opened(archive, os.getpid()).infolist()
    except _DAMAGE as error:
        raise Error(f"{archive}: the zip file is damaged: {error}") from None
    found: dict[Path, zipfile.ZipInfo] = {}
    for member in listed:
        name = _name_of(member).replace("\\", "/")
        parts = [part for part in name.split("/") if part not in ("", ".", "..")]
        if name.endswith("/") or any(x.startswith(".") or x == "__MACOSX" for x in parts):
            continue
        if found.setdefault(Path(f"{archive}/{'/'.join(parts)}"), member) is not member:
            raise Error(f"{archive}: it has {name} twice")
    return found


def _archive_of(path: Path) -> Path | None:
    return _archive_holding(path.parent)


@lru_cache(maxsize=16)
def _archive_holding(folder: Path) -> Path | None:
    """Each case tries many names for its answer, so a folder's way up is searched only once."""
    return next(filter(is_zip, (folder, *folder.parents)), None)


def is_file(path: Path) -> bool:
    archive = _archive_of(path)
    return path.is_file() if archive is None else path in members(archive)


def in_any_case(path: Path) -> list[Path]:
    """Gives the files that have this path, in capitals or not."""
    return _by_folded_path(_archive_of(path) or path.parent).get(str(path).lower(), [])


@lru_cache(maxsize=16)
def _by_folded_path(place: Path) -> dict[str, list[Path]]:
    """`place` is a zip file or a folder."""
    found: dict[str, list[Path]] = {}
    for path in members(place) if is_zip(place) else filter(Path.is_file, place.glob("*")):
        found.setdefault(str(path).lower(), []).append(path)
    return found


def read(path: Path, most: int, preview: streams.Preview = None) -> bytes:
    """Gives a file or a member, of at most so many bytes when it is unpacked."""
    archive = _archive_of(path)
    if archive is None:
        return streams.read_file(str(path), most, preview)
    member = members(archive)[path]
    if member.flag_bits & ENCRYPTED or member.compress_type not in METHODS:
        cause = "has a password" if member.flag_bits & ENCRYPTED else "is not packed by deflate"
        raise InputError(f"it {cause}: unpack the zip file first")
    if member.file_size > most:
        raise InputError(f"it is longer than the limit of {most} bytes")
    try:
        with _opened(archive, os.getpid()).open(member) as file:
            return streams.read_stream(file, 0, most, preview)
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(f"the zip file is damaged: {error}") from None
