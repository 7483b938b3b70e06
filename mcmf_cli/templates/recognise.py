"""Whether a file is a template. That is asked of every program, so tree-sitter is not loaded."""

from __future__ import annotations

import ast
import re
from pathlib import Path

from mcmf_cli.programs import project
from mcmf_cli.programs.languages import CPP, PYTHON, Language, language_of
from mcmf_cli.templates.names import FLOW_CODE

HEADERS = (".h", ".hh", ".hpp", ".hxx")
_COMMENT = re.compile(r"(?s)/\*.*?\*/|//[^\n]*")


def template_language(path: Path) -> Language | None:
    language = CPP if path.suffix.lower() in HEADERS else language_of(path.name)
    return language if language in (CPP, PYTHON) and path.is_file() else None


def has_flow_code(path: Path) -> bool:
    return bool(template_language(path) and FLOW_CODE.search(project.text_of(path)))


def has_no_main(path: Path) -> bool:
    language = template_language(path)
    if language is PYTHON:
        return _only_defines(path)
    return language is CPP and (path.suffix.lower() in HEADERS or not _has_main(path, set()))


def _has_main(path: Path, seen: set[Path]) -> bool:
    """In it, or in a file of the user's that it includes."""
    seen.add(path)
    code = _COMMENT.sub("", project.text_of(path))
    names = re.findall(r'#\s*include\s*(?:"(.+?)"|<(.+?\.hpp)>)', code)
    files = (
        (folder / x).resolve()
        for x in map("".join, names)
        if (folder := project.folder_with(path, x))
    )
    return bool(re.search(r"\bmain\b", code)) or any(
        x not in seen and _has_main(x, seen) for x in files
    )


def _only_defines(path: Path) -> bool:
    """A script does something with its definitions, or reads its input."""
    try:
        body = ast.parse(path.read_bytes()).body
    except (SyntaxError, ValueError, OSError):
        return False
    definitions = [x for x in body if isinstance(x, ast.FunctionDef | ast.ClassDef)]
    own = {each.name for each in definitions} | {"input", "print", "open", "stdin", "stdout"}
    rest = [node for each in body if each not in definitions for node in ast.walk(each)]
    used = {getattr(node, "id", None) or getattr(node, "attr", None) for node in rest}
    return (
        bool(definitions)
        and not used & own
        and not any(x.decorator_list for x in definitions if isinstance(x, ast.FunctionDef))
    )
