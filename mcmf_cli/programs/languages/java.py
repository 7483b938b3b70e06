"""Java."""

from __future__ import annotations

import os
import re
import shutil
from pathlib import Path

from mcmf_cli.errors import CompileError, Error
from mcmf_cli.programs import project
from mcmf_cli.programs.languages.job import STACK_MEGABYTES, Built, Job

JVM_MEGABYTES = 64  # beside the heap
YOUNG_MEGABYTES = 16  # or else garbage piles up, and counts as memory in use

_NOT_CODE = re.compile(r"""(?s)/\*.*?\*/|//[^\n]*|"{3}.*?"{3}|(["'])(?:\\.|[^\\\n])*?\1""")
_TYPE_OR_BRACE = re.compile(
    r"[{}]|\b(public\s+(?:\w+\s+)*?)?(?:class|interface|enum|record)\s+(\w+)"
)
_MAIN = re.compile(r"\bvoid\s+main\s*\(")


def build_java(job: Job) -> Built:
    code = _code_of(job.source)
    package = found[1].split(".") if (found := re.search(r"\bpackage\s+([\w.]+)", code)) else []
    public = next((name for name, is_public, _ in _types(code) if is_public), None)
    is_named = job.source.suffix == ".java" and public in (None, job.source.stem)
    source = job.source if is_named else job.copy_as(f"{public or 'Main'}.java")
    classes = os.pathsep.join([str(job.folder), *filter(None, [os.environ.get("CLASSPATH")])])
    try:  # alone first, since a sibling's name may hide that of a standard class
        _compile(job, [source], [job.folder], classes)
    except CompileError:
        _compile_with_others(job, [source], _source_path(job.source, code, package), classes)
    java = shutil.which("java", path=str(Path(job.tool[0]).parent)) or "java"
    options = [f"-Xss{STACK_MEGABYTES}m", "-XX:+UseSerialGC", "-DONLINE_JUDGE=true"]
    options += [f"-Xmx{max(job.megabytes, 4)}m"] if job.megabytes else []
    options += [f"-Xmn{min(YOUNG_MEGABYTES, (job.megabytes or 2**20) // 8 + 1)}m"]
    words = [java, *options, "-cp", classes, _main_class(job, code, package)]
    return Built(words, overhead=JVM_MEGABYTES)


def _compile(job: Job, sources: list[Path], source_path: list[Path], classes: str) -> None:
    usual = ["-J-Duser.language=en", "-encoding", "UTF-8", "-d", str(job.folder), "-cp", classes]
    job.run(*usual, "-sourcepath", os.pathsep.join(map(str, source_path)), *job.flags, *sources)


def _compile_with_others(job: Job, sources: list[Path], path: list[Path], classes: str) -> None:
    """javac finds a class by its file's name. One in another file beside the source is added."""
    try:
        return _compile(job, sources, path, classes)
    except CompileError as error:
        if missing := re.search(r"package ([a-z][\w.]*) does not exist", error.said):
            raise job.lacks(missing[1], "set CLASSPATH to its folder or jar", error) from None
        unknown = {*re.findall(r"(?:symbol: +(?:class|variable)|error: package) (\w+)", error.said)}
        for sibling in sorted(job.source.parent.glob("*.java")) if unknown else ():
            names = {name for name, _, _ in _types(_code_of(sibling))}
            if names & unknown and sibling not in (job.source, *sources):
                return _compile_with_others(job, [*sources, sibling], path, classes)
        raise


def _main_class(job: Job, code: str, package: list[str]) -> str:
    """In the public type if that has a `main`, which may be a nested class's."""
    folder = job.folder.joinpath(*package)
    for _, name in sorted(
        (not public, name) for name, public, has_main in _types(code) if has_main
    ):
        for file in [folder / f"{name}.class", *sorted(folder.glob(f"{name}$*.class"))]:
            if b"\1\0\4main" in file.read_bytes():  # among its constants
                return ".".join([*package, file.stem])
    raise Error(f"{job.source} has no class with a `main`")


def _source_path(source: Path, code: str, package: list[str]) -> list[Path]:
    """Where its own package starts, and where those that it imports do."""
    own = source.resolve().parent
    is_in_place = package and list(own.parts[-len(package) :]) == package
    folders: list[Path | None] = [own.parents[len(package) - 1] if is_in_place else own]
    for name in re.findall(r"\bimport\s+(?:static\s+)?(?!javax?\.)([\w.]+\w)", code):
        path = re.sub(r"(/[A-Z]\w*).*", r"\1.java", name.replace(".", "/"))
        folders.append(project.folder_with(source, path))
    return list(dict.fromkeys(filter(None, folders)))


def _code_of(file: Path) -> str:
    return _NOT_CODE.sub(" ", project.text_of(file))


def _types(code: str) -> list[tuple[str, bool, bool]]:
    """Those at the top level: (the name, whether it is public, whether it has a `main`)."""
    types, depth, name, public, start = [], 0, "", False, 0
    for found in _TYPE_OR_BRACE.finditer(code):
        depth += (found[0] == "{") - (found[0] == "}")
        if depth == 0 and found[2]:
            name, public, start = found[2], bool(found[1]), found.end()
        elif depth == 0 and name:
            types.append((name, public, bool(_MAIN.search(code, start, found.end()))))
            name = ""
    return types
