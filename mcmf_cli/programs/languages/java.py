"""Java."""

from __future__ import annotations

import os
import re
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from mcmf_cli.errors import CompileError, NoMainError
from mcmf_cli.programs import project
from mcmf_cli.programs.languages.job import STACK_MEGABYTES, Built, Job

# javac speaks English, and ends too soon to gain from the optimizing compiler of its own JVM.
JAVAC_OPTIONS = ("-J-Duser.language=en", "-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC")
JVM_MEGABYTES = 64  # beside the heap
YOUNG_MEGABYTES = 16  # or else garbage piles up, and counts as memory in use

_NOT_CODE = re.compile(r"""(?s)/\*.*?\*/|//[^\n]*|"{3}.*?"{3}|(["'])(?:\\.|[^\\\n])*?\1""")
_TYPE_MAIN_OR_BRACE = re.compile(
    r"[{}]|\b(?P<public>public\s+(?:\w+\s+)*?)?(?:class|interface|enum|record)\s+(?P<type>\w+)"
    r"|\bvoid\s+main\s*\((?P<parameters>[^)]*)"
)


class _Type(NamedTuple):
    path: tuple[str, ...]  # its name, after those of the types round it
    is_public: bool  # the outermost
    mains: list[str]  # the parameters of each `main`


def build_java(job: Job) -> Built:
    code = _code_of(job.source)
    package = found[1].split(".") if (found := re.search(r"\bpackage\s+([\w.]+)", code)) else []
    public = next((each.path[0] for each in _types(code) if each.is_public), None)
    is_named = job.source.suffix == ".java" and public in (None, job.source.stem)
    source = job.source if is_named else job.copy_as(f"{public or 'Main'}.java")
    classes = os.pathsep.join([str(job.folder), *filter(None, [os.environ.get("CLASSPATH")])])
    try:  # alone first, since a sibling's name may hide that of a standard class
        _compile(job, [source], [job.folder], classes)
    except CompileError:
        _compile_with_others(job, [source], _source_path(job.source, code, package), classes)
    java = shutil.which("java", path=str(Path(job.tool[0]).parent)) or "java"
    options = [f"-Xss{STACK_MEGABYTES}m", "-XX:+UseSerialGC"]
    options += ["-DONLINE_JUDGE=true"] if job.toolchain.online_judge else []
    options += [f"-Xmx{max(job.megabytes, 4)}m"] if job.megabytes else []
    options += [f"-Xmn{min(YOUNG_MEGABYTES, (job.megabytes or 2**20) // 8 + 1)}m"]
    words = [java, *options, "-cp", classes, _main_class(job, code, package)]
    return Built(words, overhead=JVM_MEGABYTES)


def _compile(job: Job, sources: list[Path], source_path: list[Path], classes: str) -> None:
    usual = [*JAVAC_OPTIONS, "-encoding", "UTF-8", "-d", str(job.folder), "-cp", classes]
    job.run(*usual, "-sourcepath", os.pathsep.join(map(str, source_path)), *job.flags, *sources)


def _compile_with_others(job: Job, sources: list[Path], path: list[Path], classes: str) -> None:
    """javac finds a class by its file's name. One in another file beside the source is added."""
    try:
        return _compile(job, sources, path, classes)
    except CompileError as error:
        if missing := re.search(r"package ([a-z][\w.]*) does not exist", error.said):
            raise job.lacks(missing[1], "set CLASSPATH to its folder or jar", error) from None
        unknown = {*re.findall(r"(?:symbol: +(?:class|variable)|error: package) (\w+)", error.said)}
        if not unknown:
            raise
        for sibling in sorted(job.source.parent.glob("*.java")):
            names = {each.path[0] for each in _types(_code_of(sibling))}
            if names & unknown and sibling not in (job.source, *sources):
                return _compile_with_others(job, [*sources, sibling], path, classes)
        raise


def _main_class(job: Job, code: str, package: list[str]) -> str:
    """One with the usual parameter comes first, then one in the public type, then the outermost."""
    mains = [(each, "String" in text) for each in _types(code) for text in each.mains]
    if not mains:
        raise NoMainError(f"{job.source} has no class with a `main`")
    best, _ = max(mains, key=lambda main: (main[1], main[0].is_public, -len(main[0].path)))
    return ".".join([*package, "$".join(best.path)])


def _source_path(source: Path, code: str, package: list[str]) -> list[Path]:
    """Gives the folders where its own package starts, and those that it imports."""
    own = source.resolve().parent
    is_in_place = package and list(own.parts[-len(package) :]) == package
    folders: list[Path | None] = [own.parents[len(package) - 1] if is_in_place else own]
    for name in re.findall(r"\bimport\s+(?:static\s+)?(?!javax?\.)([\w.]+\w)", code):
        path = re.sub(r"(/[A-Z]\w*).*", r"\1.java", name.replace(".", "/"))
        folders.append(project.folder_with(source, path))
    return list(dict.fromkeys(filter(None, folders)))


def _code_of(file: Path) -> str:
    return _NOT_CODE.sub(" ", project.text_of(file))


def _types(code: str) -> Iterator[_Type]:
    """Gives the named types outside any method, each at its closing brace."""
    blocks: list[_Type | None] = []  # the open ones
    opening = None
    for found in _TYPE_MAIN_OR_BRACE.finditer(code):
        outer = blocks[-1] if blocks else None
        if found["type"] and (outer or not blocks):
            is_public = outer.is_public if outer else bool(found["public"])
            opening = _Type((*(outer.path if outer else ()), found["type"]), is_public, [])
        elif found["parameters"] is not None and outer:
            outer.mains.append(found["parameters"])
        elif found[0] == "{":
            blocks.append(opening)
            opening = None
        elif found[0] == "}" and blocks and (closed := blocks.pop()):
            yield closed
