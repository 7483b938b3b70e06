"""A sample of a stack, as far as it lies in the user's own files."""

from __future__ import annotations

import json
from functools import cache
from typing import NamedTuple

from mcmf_cli.programs.program import Program
from mcmf_cli.programs.sanitizer import users_file

SAMPLES_VARIABLE = "MCMF_SAMPLES"  # names the file that a sampler writes, one sample a line


class Frame(NamedTuple):
    function: tuple[str, str]  # its name and its file
    line: int  # 0 where it is not known


Stack = list[Frame]  # the innermost first

_users_file = cache(users_file)


def users_frames(frames: list[tuple[str, str, int]], program: Program) -> Stack:
    """Of these frames, each a function, a path and a line, keeps those in the user's files."""
    assert program.source is not None
    files = (_users_file(path, program.source) for _, path, _ in frames)
    return [
        Frame((name, str(file)), line)
        for (name, _, line), file in zip(frames, files, strict=True)
        if file
    ]


def python_stacks(lines: list[str], program: Program) -> list[Stack]:
    """Reads what python_sampler.py wrote."""
    return [users_frames(json.loads(line), program) for line in lines]
