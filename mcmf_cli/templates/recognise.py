"""Whether a file is a template. That is asked of every program, so tree-sitter is not loaded."""

from __future__ import annotations

import ast
import os
import re
from pathlib import Path

from mcmf_cli.programs import project
from mcmf_cli.programs.languages import CPP, PYTHON, Language, language_of
from mcmf_cli.programs.languages.python import parsed
from mcmf_cli.templates.habits import FLOW_CODE

HEADERS = (".h", ".hh", ".hpp", ".hxx")
OWN_PART = "mcmf tests what the lines below use."  # a comment in each driver
_OLD_DRIVER = re.compile(r"(?://|#) A driver .*in the format (loj102|cses)\b")
_INCLUDE = re.compile(r'#\s*include\s*(?:"(.+?)"|<(.+?\.hpp)>)')
_COMMENT = re.compile(r"(?s)/\*.*?\*/|//[^\n]*")


def template_language(path: Path) -> Language | None:
    language = CPP if path.suffix.lower() in HEADERS else language_of(path.name)
    return language if language in (CPP, PYTHON) and os.path.isfile(path) else None


def has_flow_code(path: Path) -> bool:
    return bool(template_language(path) and FLOW_CODE.search(project.text_of(path)))


def is_driver(path: Path) -> bool:
    return bool(template_language(path)) and OWN_PART in project.text_of(path)


def format_of_old_driver(path: Path) -> str | None:
    """A driver that release 0.5 saved reads one format, which its first line names."""
    found = template_language(path) and _OLD_DRIVER.match(project.text_of(path))
    return found[1] if found else None


def has_no_main(path: Path) -> bool:
    language = template_language(path)
    if language is PYTHON:
        return _only_defines(path)
    return language is CPP and (path.suffix.lower() in HEADERS or not _has_main(path, set()))


def _has_main(path: Path, seen: set[Path]) -> bool:
    """Looks in it and in the user's files that it includes. A missing file may have one."""
    seen.add(path)
    code = _COMMENT.sub("", project.text_of(path))
    if re.search(r"\bmain\b", code):
        return True
    for quoted, bracketed in _INCLUDE.findall(code):
        folder = project.folder_with(path, quoted or bracketed)
        if folder is None and not quoted.startswith("bits/"):
            return True
        file = folder and (folder / (quoted or bracketed)).resolve()
        if file and file not in seen and _has_main(file, seen):
            return True
    return False


def _only_defines(path: Path) -> bool:
    """A script does something with its definitions, or reads its input."""
    try:
        body = parsed(path).body
    except (SyntaxError, ValueError, OSError):
        return False
    definitions = [x for x in body if isinstance(x, ast.FunctionDef | ast.ClassDef)]
    own = {each.name for each in definitions} | {"input", "print", "open", "stdin", "stdout"}
    rest = [node for each in body if each not in definitions for node in ast.walk(each)]
    used = {getattr(node, "id", None) or getattr(node, "attr", None) for node in rest}
    may_run = any(x.decorator_list for x in definitions if isinstance(x, ast.FunctionDef))
    return bool(definitions) and not used & own and not may_run
