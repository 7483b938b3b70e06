"""C and C++."""

from __future__ import annotations

import re
from pathlib import Path

from mcmf_cli.errors import CompileError
from mcmf_cli.programs import project
from mcmf_cli.programs.languages.job import STACK_FLAGS, Built, Job

CPP_STANDARDS = ["gnu++23", "gnu++20", "gnu++17", "gnu++14"]
# In gcc's words, and in clang's.
_NO_HEADER = re.compile(
    r"^(.+):\d+:\d+: fatal error: (?:(.+): No such file or directory|'(.+)' file not found)", re.M
)
_FORGOTTEN = re.compile(r"is defined in header .<([\w.]+)>.")


def build_c(job: Job) -> Built:
    return _build(job, "c", ["gnu17"], "CFLAGS")


def build_cpp(job: Job) -> Built:
    return _build(job, "c++", CPP_STANDARDS, "CXXFLAGS")


def _build(job: Job, language: str, standards: list[str], variable: str) -> Built:
    """The newest standard that takes the source: judges offer several, and old code needs one."""
    if any(flag.startswith("-std=") for flag in job.flags):
        standards = standards[:1]
    includes: list[str] = []
    errors: list[CompileError] = []
    while len(errors) < len(standards):
        usual = ["-O2", f"-std={standards[len(errors)]}", "-DONLINE_JUDGE", *STACK_FLAGS, *includes]
        source = ["-x", language, str(job.source), "-x", "none"]
        try:
            job.run(*usual, *source, "-o", job.executable, *job.flags, "-lm")
        except CompileError as error:
            if more := _includes_for(job, error, includes, variable):
                includes += more
            else:
                errors.append(error)
        else:
            return Built([job.executable])
    raise next((each for each in errors if "-std=" not in each.said[:200]), errors[0])


def _includes_for(job: Job, error: CompileError, tried: list[str], variable: str) -> list[str]:
    """A folder goes after the system's, since a library may have a `math.h` of its own. A standard
    header is added because, with the judge's compiler, another may bring it along."""
    if missing := _NO_HEADER.search(error.said):
        header, homes = missing[2] or missing[3], (job.source, Path(missing[1]))
        folders = [project.folder_with(home, header) for home in homes]
        if folder := next((each for each in folders if each and str(each) not in tried), None):
            return ["-idirafter", str(folder)]
        raise job.lacks(header, f"set {variable}=-IFOLDER", error)
    forgotten = sorted({*_FORGOTTEN.findall(error.said)} - {*tried})
    return [word for header in forgotten for word in ("-include", header)]
