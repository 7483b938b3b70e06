"""One source to build, and what comes of it."""

from __future__ import annotations

import shutil
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from mcmf_cli.errors import CompileError, Error
from mcmf_cli.programs import processes
from mcmf_cli.toolchain import Toolchain

BUILD_SECONDS = 300
STACK_MEGABYTES = 256
# On Windows only the linker sets the stack, and on macOS only it can go beyond 64 MB.
STACK_FLAGS = {
    "win32": [f"-Wl,--stack,{STACK_MEGABYTES << 20}"],
    "darwin": [f"-Wl,-stack_size,{STACK_MEGABYTES << 20:#x}"],
}.get(sys.platform, [])


class Built(NamedTuple):
    words: list[str]  # the command that runs it
    environment: Mapping[str, str] = {}
    overhead: int = 0  # megabytes that its runtime takes, and that a judge would not count
    warning: str = ""  # that the judge would not build it


class Job(NamedTuple):
    """Whatever it writes goes in its `folder`, which is ours."""

    source: Path
    folder: Path
    tool: list[str]
    flags: list[str]  # the user's, which come last and so win
    megabytes: int | None  # the limit under which the result will run
    toolchain: Toolchain

    @property
    def executable(self) -> str:
        return str(self.folder / "program.exe")

    def run(self, *words: str | Path, within: Path | None = None) -> bytes:
        command = [*self.tool, *map(str, words)]
        bounds = processes.Bounds(BUILD_SECONDS, processes.spare_memory(), 2**24)
        try:
            done = processes.run(command, b"", bounds, {"LANGUAGE": "en"}, folder=within)
        except OSError as error:
            raise Error(f"cannot start {command[0]}: {error.strerror}") from None
        if done.passed:
            raise Error(f"{self.source}: {command[0]} took too much {done.passed}")
        if done.ending.code != 0:
            said = (done.output + done.errors).decode(errors="replace")
            raise CompileError(f"{self.source} does not compile", said)
        return done.output

    def copy_as(self, name: str) -> Path:
        return Path(shutil.copyfile(self.source, self.folder / name))

    def unlike_the_judge(self, ours: str, judges: str) -> str:
        return f"{self.source} builds with {ours}, but not with the judge's {judges}"

    def lacks(self, what: str, remedy: str, error: CompileError) -> CompileError:
        return CompileError(f"{error}: {what} is not found; {remedy}", error.said)
