"""Files and standard streams, with every failure turned into one line and an exit code."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterable

from mcmf_cli import formats, native
from mcmf_cli.errors import CertificateError, Error, InputError, SuppliesError, printable
from mcmf_cli.formats.base import Format
from mcmf_cli.model import Problem

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import IO

    from mcmf_cli.formats.tables.options import TableOptions

MACHINE_FAILED = 1
BAD_INPUT = 2
BAD_CERTIFICATE = 3
INTERRUPTED = 130
PIPE_CLOSED = 141  # what a shell reports for a program that SIGPIPE ended

WINDOWS_CLOSED_PIPE = 22  # EINVAL
PACKED_STARTS = (b"\x1f", b"\xfd", b"]", b"(", b"B")  # the first bytes of packed.KINDS
PREVIEW_BYTES = 2**18
QUICK_BYTES = 2**26  # a file up to this size is read sooner than its start is looked over
MOST_BYTES = 2**33  # more than the largest problem takes; it ends an endless stream

Preview = Callable[[bytes], None] | None  # may refuse a long text by its start


def name_of(path: str) -> str:
    return "stdin" if path == "-" else path


def size_of(path: str) -> int:
    """Gives 0 where the size is not known before the file is read."""
    try:
        return os.stat(0 if path == "-" else path).st_size
    except (OSError, ValueError):
        return 0


def read_input(path: str, format_name: str | None) -> bytes:
    """Gives a file, or stdin for `-`. A long one may be refused on the strength of its start."""
    return read_file(path, MOST_BYTES, lambda start: formats.preview(start, format_name))


def read_file(path: str, most: int, preview: Preview = None, unpack: bool = True) -> bytes:
    try:
        with open(0 if path == "-" else path, "rb", closefd=path != "-") as file:
            size = os.fstat(file.fileno()).st_size if file.seekable() else 0
            if unpack:
                return read_stream(file, size, most, preview)
            return _read_on(file, file.read(PREVIEW_BYTES), size, most, preview)
    except OSError as error:
        raise InputError(f"cannot read it: {error.strerror}") from None


def read_stream(file: IO[bytes], size: int, most: int, preview: Preview = None) -> bytes:
    """Unpacks it if it is compressed. `size` is the whole file's, or 0 where that is not known."""
    start = file.read(PREVIEW_BYTES)
    if start[:1] in PACKED_STARTS:
        from mcmf_cli.formats.text.packed import unpacked

        with unpacked(start, file) as text:
            if text is not None:
                return _read_on(text, text.read(PREVIEW_BYTES), 0, most, preview)
    return _read_on(file, start, size, most, preview)


def _read_on(file: IO[bytes], start: bytes, size: int, most: int, preview: Preview) -> bytes:
    if len(start) < PREVIEW_BYTES:
        return start
    if preview and not len(start) <= size <= QUICK_BYTES:
        preview(start)
    if len(start) <= size <= most:
        file.seek(-len(start), os.SEEK_CUR)
        return file.read(size)  # in one piece, which saves a copy
    pieces = [start]
    while max(size, len(pieces) * PREVIEW_BYTES) <= most:
        pieces.append(file.read(PREVIEW_BYTES))
        if len(pieces[-1]) < PREVIEW_BYTES:
            return b"".join(pieces)
    raise InputError(f"it is longer than the limit of {most} bytes")


def load_problem(
    path: str, format_name: str | None, numbered: bool = False, table: TableOptions | None = None
) -> tuple[Problem, Format]:
    return load_input(path, format_name, numbered, table)[1:]


def load_input(
    path: str, format_name: str | None, numbered: bool = False, table: TableOptions | None = None
) -> tuple[bytes, Problem, Format]:
    """Reads a text and its problem, and names the file in any message.

    `numbered` says that what will be printed depends on where the vertices start.
    """
    if table is not None and table.supplies_files:
        if [path, *table.supplies_files].count("-") > 1:
            raise InputError("only one of the arcs and the supplies can be stdin")
        table = table._replace(supplies=tuple(map(_read_supplies, table.supplies_files)))
    try:
        data = read_input(path, format_name if table is None else formats.EDGES)
        problem, format, remarks = formats.read(data, format_name, options=table)
    except SuppliesError:
        raise
    except InputError as error:
        raise InputError(f"{name_of(path)}: {error}") from None
    for kind, texts in (("warning", remarks.warnings), ("note", remarks.notes)):
        if texts:
            say(f"{kind}: {name_of(path)}: {'; '.join(texts)}")
    if numbered and not format_name and (other := formats.other_numbering(problem, format)):
        taken = f"read as {format.name}, with vertices from {format.first_vertex}"
        say(f"note: {name_of(path)}: {taken}; --format {other.name} fits too")
    return data, problem, format


def _read_supplies(path: str) -> bytes:
    try:
        return read_input(path, formats.EDGES)
    except InputError as error:
        raise InputError(f"{name_of(path)}: {error}") from None


def encoded(text: str, descriptor: int) -> bytes:
    stream = sys.stdout if descriptor == 1 else sys.stderr
    return text.encode(stream.encoding if stream else "utf-8", "backslashreplace")


def emit(pieces: Iterable[bytes]) -> None:
    """Write to stdout, unbuffered, so that a failure shows here and not at exit."""
    write = _writer(1)
    for piece in pieces:
        rest = memoryview(piece)
        while rest:
            try:
                rest = rest[write(rest) :]
            except BlockingIOError:
                import select

                select.select([], [1], [])
            except OSError as error:
                if os.name == "nt" and error.errno == WINDOWS_CLOSED_PIPE:
                    raise BrokenPipeError from None
                raise


def to_stderr(text: str) -> None:
    """With stderr closed or full there is nobody to tell, and the answer still matters."""
    try:
        if sys.stderr is not None:
            _writer(2)(memoryview(encoded(text, 2)))
    except OSError:
        pass


def _writer(descriptor: int) -> Callable[[memoryview], int]:
    """A Windows console takes UTF-16, which Python's own raw stream makes of our UTF-8."""
    if os.name == "nt" and os.isatty(descriptor):
        return open(descriptor, "wb", buffering=0, closefd=False).write
    return lambda data: os.write(descriptor, data)


def say(message: str) -> None:
    to_stderr(f"mcmf: {printable(message)}\n")


def guarded(action: Callable[[], int | None], failure: int | None = None) -> int:
    """Run an action and give its exit code. `failure` replaces the codes of all errors."""
    try:
        return action() or 0
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        return PIPE_CLOSED
    except CertificateError as error:
        code, message = BAD_CERTIFICATE, f"internal error: {error}"
    except Error as error:
        code, message = BAD_INPUT, str(error)
    except MemoryError:
        code, message = MACHINE_FAILED, "out of memory"
    except ImportError as error:
        if not native.is_out_of_memory(error):
            raise
        code, message = MACHINE_FAILED, "out of memory"
    except OSError as error:
        place = error.filename or "cannot write the output"
        code, message = MACHINE_FAILED, f"{place}: {error.strerror}"
    say(message)
    return failure or code
