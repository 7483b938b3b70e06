"""Finds where a program spends its time, from samples of its stack."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from pathlib import Path

from mcmf_cli.programs.languages import PYTHON
from mcmf_cli.programs.processes import Bounds
from mcmf_cli.programs.program import Program, source_in
from mcmf_cli.programs.sampling import native
from mcmf_cli.programs.sampling.frames import SAMPLES_VARIABLE, Frame, Stack, python_stacks

FEWEST_SAMPLES = 10  # with fewer, it ended at once, or it only waits
LEAST_SHARE = 0.1  # of the time, for a function to be named


def stacks_of(program: Program, data: bytes, bounds: Bounds, workshop: Path) -> list[Stack]:
    """Runs it on this input. There are none for a language or a system that has no sampler."""
    source, samples = source_in(program.command), workshop / "samples"
    samples.touch()
    if source and source.language is PYTHON:
        sampled, read = program.under(Path(__file__).with_name("python_sampler.py")), python_stacks
    elif source and source.language.sanitizes and native.is_available():
        sampled, read = native.with_sampler(program, source, workshop), native.stacks
    else:
        return []
    environment = {**sampled.environment, SAMPLES_VARIABLE: str(samples)}
    replace(sampled, environment=environment).run(data, bounds)
    # The last line may have been cut off.
    lines = samples.read_text(encoding="utf-8", errors="surrogateescape").split("\n")[:-1]
    stacks = [stack for stack in read(lines, sampled) if stack]
    return stacks if len(stacks) >= FEWEST_SAMPLES else []


def spinning_place(stacks: list[Stack]) -> str:
    """Gives the innermost function that it never left in the run's later half, with its lines."""
    late = stacks[len(stacks) // 2 :]
    places = [_lines_by_function(stack) for stack in late]
    lasting = (each for each in places[0] if all(each in others for others in places))
    function = next(lasting, late[0][0].function)
    return _described(function, [each[function] for each in places if function in each])


def busiest_places(stacks: list[Stack]) -> list[str]:
    """Gives each function that takes much of the time by itself, with its share and its lines."""
    innermost = [stack[0] for stack in stacks]
    places: list[str] = []
    for function, count in Counter(frame.function for frame in innermost).most_common():
        if not places or count >= LEAST_SHARE * len(stacks):
            lines = [frame.line for frame in innermost if frame.function == function]
            places.append(f"{count / len(stacks):.0%} in {_described(function, lines)}")
    return places


def _lines_by_function(stack: list[Frame]) -> dict[tuple[str, str], int]:
    """The innermost function comes first. One that calls itself has its innermost line."""
    lines: dict[tuple[str, str], int] = {}
    for frame in stack:
        lines.setdefault(frame.function, frame.line)
    return lines


def _described(function: tuple[str, str], lines: list[int]) -> str:
    name, file = native.short_name(function[0]), function[1]
    first, last = min(filter(None, lines), default=0), max(lines)
    span = f"{first}-{last}" if last > first else str(first)
    return f"{name}, {file}:{span}" if first > 0 else f"{name}, {file}"
