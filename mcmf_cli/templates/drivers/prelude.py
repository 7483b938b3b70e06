"""Definitions for the names that a C++ snippet leans on and does not have."""

from __future__ import annotations

import re
from itertools import chain, islice
from pathlib import Path

from mcmf_cli.programs import project
from mcmf_cli.programs.languages import CPP
from mcmf_cli.programs.languages.precompiled import ALL_HEADERS
from mcmf_cli.templates.habits import ARRAY_SIZE, CPP_DEFINITIONS, LOOP, RANGE, SHARED_FILES
from mcmf_cli.templates.recognise import template_language

STANDARD = "#include <bits/stdc++.h>\nusing namespace std;"
MOST_SHARED = 50
_UNKNOWN = re.compile(
    r"error: (?:there are no arguments to |use of undeclared identifier |unknown type name )?"
    r"\W(\w+)\W(?: was not declared| does not name a| has not been declared| that depend|$)",
    re.MULTILINE,
)


class Prelude:
    """What goes before the user's file."""

    def __init__(self, source: Path) -> None:
        self.source, self.text = source, project.text_of(source)
        self.has_standard = "std::" not in self.text and "namespace std" not in self.text
        self.shared: Path | None = None  # the repository's own
        self.may_share = True  # until one has been tried
        self.definitions: dict[str, str] = {}
        self.siblings: dict[str, list[Path]] = {}  # for a class, the files that define it

    @property
    def names(self) -> list[str]:
        files = filter(None, [self.shared, *self._included])
        return [*(each.name for each in files), *self.definitions]

    @property
    def has_all_headers(self) -> bool:
        """A driver can then begin with those headers, and have them precompiled."""
        return self.has_standard or ALL_HEADERS in self.text

    @property
    def ambiguous(self) -> list[str]:
        return [name for name, files in self.siblings.items() if len(files) > 1]

    @property
    def _included(self) -> list[Path]:
        """A file that is found later may be one that an earlier file needs."""
        return list(dict.fromkeys(files[0] for files in reversed(self.siblings.values())))

    @property
    def lines(self) -> list[str]:
        shared = [including(self.shared, "my_shared_main")] if self.shared else []
        siblings = [including(x, f"my_main_{k}") for k, x in enumerate(self._included)]
        standard = [STANDARD] if self.has_standard else []
        return [*standard, *shared, *self.definitions.values(), *siblings]

    def grow(self, said: str) -> bool:
        """Says whether the errors leave more to try: the library, the shared file, names."""
        before = self.lines
        clash = self.shared and rf"{re.escape(self.shared.name)}:\d+.*(error|previous|redefin)"
        if not self.has_standard:
            self.has_standard = True
        elif clash and re.search(clash, said):
            self.shared, self.definitions = None, {}
        elif self.may_share and (shared := _shared_file(self.source, said)):
            self.shared, self.may_share = shared, False
        else:
            self.define(said)
        return self.lines != before

    def define(self, said: str) -> bool:
        """Says whether the errors name something new that is usual, or in a sibling file."""
        before = self.lines
        missing = _missing_in(said)
        self.definitions |= _customary(missing, self.text)
        if self.lines != before:
            return True
        for name in missing:
            if files := _files_with_class(self.source, name, self.text):
                self.siblings[name] = files
        return self.lines != before


def including(file: Path, main: str) -> str:
    """Includes the file with its `main` renamed and inline, so what that calls may be missing."""
    declared = f"inline int {main}(), {main}(int, char **), {main}(int, const char **);"
    return f'{declared}\n#define main {main}\n#include "{file.resolve().as_posix()}"\n#undef main'


def _missing_in(said: str) -> list[str]:
    """Gives the names that a compiler did not know."""
    members = re.findall(r"has no member named \W(\w+)", said)
    return list(dict.fromkeys([*_UNKNOWN.findall(said), *members]))


def _shared_file(source: Path, said: str) -> Path | None:
    """Gives the repository's file that defines the most unknown names, if that is half of them.

    In a template, the compiler blames the arguments of an unknown macro. So each name that is
    called in a line that it quotes counts too.
    """
    missing = _missing_in(said)
    quoted = "".join(re.findall(r"(?m)^ *\d+ \|.*\n", said))
    names = {*missing, *re.findall(r"(\w+) ?\(", quoted)}

    def defined(file: Path) -> int:
        text = project.text_of(file)
        shapes = r"#\s*define\s+{0}\b|typedef[^;]*\W{0};|(using|const[\w ]*) {0}\s*="
        return sum(bool(re.search(shapes.format(name), text)) for name in names)

    folders = chain(project.folders_above(source), project.repository(source))
    files = (each for folder in folders for each in sorted(folder.glob("*.*")))
    shared = islice(
        (x for x in files if re.fullmatch(SHARED_FILES, x.name) and not x.samefile(source)),
        MOST_SHARED,
    )
    best = max(shared, key=defined, default=None) if missing else None
    return best if best and 2 * defined(best) >= len(missing) else None


def _files_with_class(source: Path, name: str, own_text: str) -> list[Path]:
    """Gives those beside the source that define this class, unless the source itself does."""
    definition = re.compile(rf"\b(struct|class)\s+{name}\s*[{{:]")
    if definition.search(own_text) or not re.search(rf"\b{name}\b", own_text):
        return []
    files = (x for x in sorted(source.parent.glob("*.*")) if template_language(x) is CPP)
    return [each for each in files if definition.search(project.text_of(each))]


def _customary(missing: list[str], text: str) -> dict[str, str]:
    """Gives the usual definitions of these names, for a snippet with this text."""
    found = {}
    for name in missing:
        usual = (x for names, x in CPP_DEFINITIONS.items() if re.fullmatch(names, name))
        is_array_size = name.isupper() and re.search(rf"\w ?\[{name}\b", text)
        if definition := next(usual, ARRAY_SIZE if is_array_size else ""):
            found[name] = definition.replace("NAME", name)
        if definition == LOOP and re.search(rf"\b{name} ?\([^,()]*,[^,()]*,", text):
            found[name] = RANGE.replace("NAME", name)
    # A constant may seem missing only because its type is.
    return {name: x for name, x in found.items() if not x.startswith("const")} or found
