"""The folders round a source file in which the rest of its program may be."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path

ROOT_MARKS = (".git", ".hg", ".svn", ".verify-helper", ".competitive-verifier")
UNMARKED_DEPTH = 6  # folders to go up, where there is no mark: a download has none
MOST_FOLDERS = 5000  # in a search


def folders_above(source: Path) -> list[Path]:
    """Gives its folder and those above, up to its repository's root, but none that is shared."""
    own = source.resolve().parent
    shared = {Path(os.path.expanduser("~")), Path(tempfile.gettempdir()).resolve()}
    shared |= {parent for each in shared for parent in each.parents} | {Path(own.anchor)}
    folders = [own]
    while not _is_root(folders[-1]) and folders[-1].parent not in shared:
        folders.append(folders[-1].parent)
    return folders if _is_root(folders[-1]) else folders[: UNMARKED_DEPTH + 1]


def _is_root(folder: Path) -> bool:
    return any(os.path.exists(folder / mark) for mark in ROOT_MARKS)


def nearest(source: Path, name: str) -> Path | None:
    """Gives the file of this name beside the source, or above it."""
    files = (folder / name for folder in source.resolve().parents)
    return next(filter(os.path.isfile, files), None)


def folder_with(source: Path, *names: str) -> Path | None:
    """Gives where one of these paths starts: above the source, in an `include` or a `src` there, or
    anywhere in its repository. Outside a repository, a namesake could be anyone's."""
    usual = [folder / inner for folder in folders_above(source) for inner in ("", "include", "src")]
    folders = chain(usual, repository(source))
    return next((x for x in folders if any(os.path.exists(x / name) for name in names)), None)


def repository(source: Path) -> Iterator[Path]:
    """Gives its folders; or none, if the source is in no repository."""
    root = folders_above(source)[-1]
    return islice(_below(root), MOST_FOLDERS if _is_root(root) else 0)


def _below(top: Path) -> Iterator[Path]:
    """Gives the shallow folders first."""
    folders = [top]
    for folder in folders:
        yield folder
        names = next(os.walk(folder), ("", [], []))[1]
        inner = [folder / name for name in sorted(names) if not name.startswith(".")]
        folders += [each for each in inner if not os.path.exists(each / "pyvenv.cfg")]


def text_of(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8", errors="replace")
    except OSError:
        return ""
