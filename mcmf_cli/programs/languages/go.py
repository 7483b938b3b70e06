"""Go: one file, with others of its package, or in a module."""

from __future__ import annotations

import re
from pathlib import Path

from mcmf_cli.errors import CompileError
from mcmf_cli.programs import project
from mcmf_cli.programs.languages.job import Built, Job

_IGNORED = re.compile(r"^[_.]|_test\.go$|(?<!\.go)$")  # names of files that `go build` passes over


def build_go(job: Job) -> Built:
    source = job.source.resolve()
    _build(job, [job.copy_as("main.go") if _IGNORED.search(source.name) else source])
    return Built([job.executable])


def _build(job: Job, files: list[Path]) -> None:
    """A folder may hold many programs, so a sibling joins only for a name that it defines."""
    try:
        job.run(
            "build", "-o", job.executable, *job.flags, *files, within=job.source.resolve().parent
        )
    except CompileError as error:
        if missing := re.search(
            r"(?:package (\S+) is not in|provides package ([^\s:;]+))", error.said
        ):
            remedy = "a go.mod above the file must provide it"
            raise job.lacks(missing[1] or missing[2], remedy, error) from None
        unknown = re.findall(r"undefined: (\w+)|has no field or method (\w+)", error.said)
        names = "|".join(name or method for name, method in unknown)
        if not names:
            raise
        definition = re.compile(rf"^(?:func (?:\(.*?\) )?|type |var |const |\t)(?:{names})\b", re.M)
        for sibling in sorted(files[0].parent.glob("*.go")):
            code = project.text_of(sibling)
            is_helper = not _IGNORED.search(sibling.name) and "func main(" not in code
            if is_helper and sibling not in files and definition.search(code):
                return _build(job, [*files, sibling])
        raise
    return None
