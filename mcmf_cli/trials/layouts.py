"""Finds the cases under some paths, and the answer file of each."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from pathlib import Path

from mcmf_cli import streams
from mcmf_cli.errors import Error, counted
from mcmf_cli.formats.text import packed
from mcmf_cli.trials import archives

ANSWER_SUFFIXES = {".in": (".out", ".ans"), ".min": (".sol",), ".asn": (".sol",)}
ANSWER_FOLDERS = {"in": "out", "input": "output"}
POLYGON_SUFFIX = ".a"  # of the answer to a case whose name is a number
_NUMBERED_INPUT = re.compile(r"input([_-]?\d[\d_-]*\.txt)", re.IGNORECASE)
_ANSWER = re.compile(r"(?!a\.out).*\.(out|ans|sol)|\d+\.a|output[\d_-]+\.txt", re.IGNORECASE)


def find_inputs(paths: Iterable[str]) -> list[Path]:
    """Gives each named file, and the inputs in each named folder or zip, in natural order."""
    named = [Path(path) for path in paths]
    found: list[Path] = []
    others: list[Path] = []
    for path in named:
        if path.is_dir() or archives.is_zip(path):
            files = _files_below(path) if path.is_dir() else archives.members(path)
            for file in sorted(files, key=_natural):
                (found if _is_input(file) else others).append(file)
        elif path.exists():
            found.append(path)
        else:
            raise Error(f"{path}: no such file or folder")
    # `mcmf test cases/*` names the answers too.
    answers = {answer_for(path) for path in found}
    found = [path for path in dict.fromkeys(found) if path not in answers]
    if not found:
        wanted = ", ".join(f"*{suffix}" for suffix in ANSWER_SUFFIXES)
        raise Error(f"no cases ({wanted}, in/*, input1.txt) in {', '.join(map(str, named))}")
    if unused := [path for path in others if _is_answer(path) and path not in answers]:
        streams.say(f"warning: no case uses {counted(len(unused), 'answer')}, such as {unused[0]}")
    return found


def _files_below(top: Path) -> Iterable[Path]:
    for folder, subfolders, names in os.walk(top):
        subfolders[:] = [name for name in subfolders if not name.startswith(".")]
        yield from (Path(folder, name) for name in names if not name.startswith("."))


def _folder_of(path: Path) -> str:
    return path.absolute().parent.name.lower()


def _is_input(path: Path) -> bool:
    plain = _as_unpacked(path)
    suffix = plain.suffix.lower()
    is_named = suffix in ANSWER_SUFFIXES or bool(_NUMBERED_INPUT.fullmatch(plain.name))
    is_placed = _folder_of(path) == "in" and suffix in ("", ".txt")
    is_polygons = plain.name.isdigit() and (_folder_of(path) == "tests" or bool(answer_for(path)))
    return (is_named or is_placed or is_polygons) and archives.is_file(path)


def _is_answer(path: Path) -> bool:
    return bool(_ANSWER.fullmatch(_as_unpacked(path).name))


def _as_unpacked(path: Path) -> Path:
    return path.with_suffix("") if path.suffix.lower() in packed.SUFFIXES else path


def _natural(path: Path) -> list[str]:
    return [part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", str(path))]


def _answer_names(path: Path) -> list[str]:
    if numbered := _NUMBERED_INPUT.fullmatch(path.name):
        return [f"output{numbered[1]}"]
    if path.name.isdigit():
        return [path.name + POLYGON_SUFFIX]
    return [path.stem + suffix for suffix in ANSWER_SUFFIXES.get(path.suffix.lower(), ())]


def answer_for(case: Path) -> Path | None:
    """Capitals do not count in its name, unless they tell two cases apart."""
    path = _as_unpacked(case)
    names = _answer_names(path)
    places = [path.with_name(name) for name in names]
    if folder := ANSWER_FOLDERS.get(_folder_of(path)):
        folder = folder.upper() if path.absolute().parent.name.isupper() else folder
        out = Path(os.path.normpath(path.parent / ".." / folder))
        places += [out / name for name in (*names, path.name)]
    wanted = (Path(f"{place}{end}") for place in places for end in ("", *packed.SUFFIXES))
    files = [file for each in wanted for file in archives.in_any_case(each)]
    own = [file for file in files if file.name.startswith(path.stem)]
    is_alone = len(archives.in_any_case(case)) <= 1
    return next(iter(own or files * is_alone), None)
