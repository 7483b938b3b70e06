"""Finds the cases under some paths, and the answer file of each."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from pathlib import Path

from mcmf_cli import streams
from mcmf_cli.errors import Error, abridged
from mcmf_cli.formats.text import packed
from mcmf_cli.programs import languages
from mcmf_cli.trials import archives

# Beside a jury's `.ans`, an `.out` is what a program last printed.
ANSWER_SUFFIXES = {".in": (".ans", ".out"), ".min": (".sol",), ".asn": (".sol",)}
ANSWER_FOLDERS = {"in": "out", "input": "output"}
POLYGON_SUFFIX = ".a"  # of the answer to a case whose name is a number
_NUMBERED_INPUT = re.compile(r"input[_-]?\d[\d_-]*\.txt", re.IGNORECASE)
_INPUT_WORD = re.compile(r"(?<![a-z])in(put)?(?![a-z])", re.IGNORECASE)
# Programs and documents, besides the languages' own files. One that is not here gets a warning.
_NO_DATA = re.compile(
    r"a\.out|makefile|(readme|licen[cs]e)(\.txt)?"
    r"|.*\.(hpp|h|sh|bat|exe|o|class|pyc|md|tex|pdf|html|css|png|svg|toml|ya?ml|xml|lock)",
    re.IGNORECASE,
)
# A script, and the executables of Linux, macOS and Windows.
PROGRAM_STARTS = (b"#!", b"\x7fELF", b"\xcf\xfa\xed\xfe", b"MZ\x90\0")
MOST_NAMED = 3  # files in a warning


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
    used = {*found, *answers}
    if unused := [path for path in others if path not in used and _could_be_data(path)]:
        names = abridged(unused, MOST_NAMED)
        streams.say(f"warning: not used: {names}; name a case X.in, and its answer X.out")
    return found


def _files_below(top: Path) -> Iterable[Path]:
    """Gives all that are not hidden. A folder that cannot be entered is given as a file is."""
    errors: list[OSError] = []
    for folder, subfolders, names in os.walk(top, onerror=errors.append):
        subfolders[:] = [name for name in subfolders if not name.startswith(".")]
        links = [name for name in subfolders if Path(folder, name).is_symlink()]
        yield from (Path(folder, name) for name in names + links if not name.startswith("."))
    yield from (Path(error.filename) for error in errors)


def _folder_of(path: Path) -> str:
    return path.absolute().parent.name.lower()


def _is_input(path: Path) -> bool:
    plain = _as_unpacked(path)
    suffix = plain.suffix.lower()
    is_named = suffix in ANSWER_SUFFIXES or bool(_NUMBERED_INPUT.fullmatch(plain.name))
    is_placed = _folder_of(path) == "in" and suffix in ("", ".txt")
    is_polygons = _folder_of(path) == "tests" and plain.name.isdigit()
    if is_named or is_placed or is_polygons:
        return archives.is_file(path)
    return answer_for(path) is not None and _could_be_data(path) and archives.is_file(path)


def _could_be_data(path: Path) -> bool:
    """Any file could, unless it is plainly a program or a document."""
    is_source = languages.language_of(path.name) or path.suffix.lower() in languages.OTHERS
    if is_source or _NO_DATA.fullmatch(path.name):
        return False
    return not archives.start_of(path).startswith(PROGRAM_STARTS)


def _as_unpacked(path: Path) -> Path:
    return path.with_suffix("") if path.suffix.lower() in packed.SUFFIXES else path


def _natural(path: Path) -> list[str]:
    return [part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", str(path))]


def _answer_names(path: Path) -> list[str]:
    if path.name.isdigit():
        return [path.name + POLYGON_SUFFIX]
    names = [path.stem + suffix for suffix in ANSWER_SUFFIXES.get(path.suffix.lower(), ())]
    # With no number, `output.txt` is more often what a program last printed than an answer.
    if _INPUT_WORD.search(path.name) and re.search(r"\d", path.name):
        names.append(_INPUT_WORD.sub(r"out\1", path.name))
    return names


def answer_for(case: Path) -> Path | None:
    """Capitals do not count in its name, unless they tell two cases apart."""
    path = _as_unpacked(case)
    names = _answer_names(path)
    places = [path.with_name(name) for name in names]
    if folder := ANSWER_FOLDERS.get(_folder_of(path)):
        for spelling in (folder, folder.upper(), folder.capitalize()):
            out = Path(os.path.normpath(path.parent / ".." / spelling))
            places += [out / name for name in (*names, path.name)]
    wanted = (Path(f"{place}{end}") for place in places for end in ("", *packed.SUFFIXES))
    files = [file for each in wanted for file in archives.in_any_case(each)]
    files = [file for file in files if not archives.start_of(file).startswith(PROGRAM_STARTS)]
    own = [file for file in files if file.name.startswith(path.stem)]
    is_alone = len(archives.in_any_case(case)) <= 1
    if not own and is_alone:
        own = files
    return own[0] if own else None
