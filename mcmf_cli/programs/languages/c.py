"""C and C++."""

from __future__ import annotations

import os
import platform
import re
from functools import partial
from pathlib import Path

from mcmf_cli.errors import CompileError
from mcmf_cli.programs import project
from mcmf_cli.programs.languages import precompiled
from mcmf_cli.programs.languages.job import STACK_FLAGS, Built, Job

CPP_STANDARDS = ["gnu++23", "gnu++20", "gnu++17", "gnu++14"]
# In gcc's words, and in clang's.
_NO_HEADER = re.compile(
    r"^(.+):\d+:\d+: fatal error: (?:(.+): No such file or directory|'(.+)' file not found)", re.M
)
_FORGOTTEN = re.compile(r"is defined in header .<([\w.]+)>.")


def build_c(job: Job) -> Built:
    _compile(job, "c", _flags(job, "gnu17"), [])
    return Built([job.executable])


def build_cpp(job: Job) -> Built:
    """Tries the judge's newest standard, and then GNU's in turn: old code needs an old one."""
    offered = job.toolchain.standards
    standards = list(dict.fromkeys([*offered[:1], *CPP_STANDARDS]))
    is_chosen = any(flag.startswith("-std=") for flag in job.flags)
    includes: list[str] = []
    errors: list[CompileError] = []

    def builds(standard: str) -> bool:
        try:
            _compile_cpp(job, _flags(job, standard), includes, is_first=not errors)
        except CompileError as error:
            if _NO_HEADER.search(error.said):
                raise
            errors.append(error)
            return False
        return True

    standard = next(filter(builds, standards[:1] if is_chosen else standards), None)
    if standard is None:
        raise next((each for each in errors if "-std=" not in each.said[:200]), errors[0])
    iso = standard.replace("gnu", "c")
    if not offered or standard in offered or (iso in offered[1:] and builds(iso)):
        return Built([job.executable])
    if not os.path.exists(job.executable):  # a compiler that fails may remove it
        builds(standard)
    judges = " ".join([f"-std={offered[0]}", *job.toolchain.flags])
    return Built([job.executable], warning=job.unlike_the_judge(f"-std={standard}", judges))


def _flags(job: Job, standard: str) -> list[str]:
    """The judge's flags go with its own standards. Its `-march` is for its kind of processor."""
    flags = ["-O2", f"-std={standard}", *STACK_FLAGS]
    flags += ["-DONLINE_JUDGE"] if job.toolchain.online_judge else []
    is_x86 = platform.machine().lower() in ("x86_64", "amd64")
    if standard in (job.toolchain.standards or CPP_STANDARDS):
        flags += [flag for flag in job.toolchain.flags if is_x86 or "-march" not in flag]
    return flags


def _compile_cpp(job: Job, flags: list[str], includes: list[str], is_first: bool) -> None:
    """If the precompiled header may have caused an error, it builds again without that."""
    header_for = partial(precompiled.header_for, job, [*flags, *job.flags])
    suits = precompiled.suits(job)
    if header := suits and header_for(may_build=is_first):
        try:
            return _compile(job, "c++", [*flags, "-include", str(header)], includes)
        except CompileError as error:
            if re.search(r":\d+: error: ", error.said) and header.stem not in error.said:
                raise
    _compile(job, "c++", flags, includes)
    if header:
        precompiled.discard(header)
    elif suits and not is_first:
        header_for(may_build=True)
    return None


def _compile(job: Job, language: str, flags: list[str], includes: list[str]) -> None:
    """Adds to `includes` what the compiler's errors ask for."""
    source = ["-x", language, str(job.source), "-x", "none"]
    while True:
        try:
            job.run(*flags, *includes, *source, "-o", job.executable, *job.flags, "-lm")
            return
        except CompileError as error:
            variable = "CFLAGS" if language == "c" else "CXXFLAGS"
            if not (more := _includes_for(job, error, includes, variable)):
                raise
            includes += more


def _includes_for(job: Job, error: CompileError, tried: list[str], variable: str) -> list[str]:
    """A folder goes after the system's, since a library may have a `math.h` of its own. A standard
    header is added because, with the judge's compiler, another may bring it along."""
    if missing := _NO_HEADER.search(error.said):
        header, homes = missing[2] or missing[3], (job.source, Path(missing[1]))
        folders = [project.folder_with(home, header) for home in homes]
        if header == precompiled.ALL_HEADERS:  # which libc++ lacks
            (job.folder / header).parent.mkdir(exist_ok=True)
            (job.folder / header).write_text(precompiled.STAND_IN, encoding="utf-8")
            folders.append(job.folder)
        if folder := next((each for each in folders if each and str(each) not in tried), None):
            return ["-idirafter", str(folder)]
        raise job.lacks(header, f"set {variable}=-IFOLDER", error)
    forgotten = sorted({*_FORGOTTEN.findall(error.said)} - {*tried})
    return [word for header in forgotten for word in ("-include", header)]
