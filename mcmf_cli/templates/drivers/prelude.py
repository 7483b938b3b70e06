"""Definitions for the names that a C++ snippet leans on and does not have."""

from __future__ import annotations

import re
from itertools import islice
from pathlib import Path

from mcmf_cli.programs import project

STANDARD = "#include <bits/stdc++.h>\nusing namespace std;"
# The files in which a repository keeps what all its snippets share.
_SHARED = re.compile(r"(?i)(template|header|macro|base|common|prelude|default).*\.(cpp|cc|h|hpp)$")
MOST_SHARED = 50
_UNKNOWN = re.compile(
    r"error: (?:there are no arguments to |use of undeclared identifier |unknown type name )?"
    r"\W(\w+)\W(?: was not declared| does not name a| has not been declared| that depend|$)",
    re.MULTILINE,
)
_CHANGE = "template <class A, class B> bool NAME(A &a, B b) "
SIZE = "const int NAME = 5000;"
LOOP = "#define NAME(i, n) for (int i = 0; i < (int)(n); i++)"
RANGE = "#define NAME(i, a, b) for (int i = (a); i < (int)(b); i++)"
# names: their usual definition, in which NAME is the name
CUSTOMARY = {
    "ll|LL|lint|i64|int64|llong": "using NAME = long long;",
    "ull|ULL|u64": "using NAME = unsigned long long;",
    "ld": "using NAME = long double;",
    "ii|pii|PII|pi|P": "using NAME = pair<int, int>;",
    "pll|PLL|pl": "using NAME = pair<long long, long long>;",
    "vi|VI": "using NAME = vector<int>;",
    "vl|vll|VL": "using NAME = vector<long long>;",
    "vvi|VVI": "using NAME = vector<vector<int>>;",
    "pb|PB": "#define NAME push_back",
    "eb": "#define NAME emplace_back",
    "fi|ff": "#define NAME first",
    "se|ss": "#define NAME second",
    "mp|MP": "#define NAME make_pair",
    "sz|SZ|len|SIZE": "#define NAME(x) (int)(x).size()",
    "all|ALL": "#define NAME(x) (x).begin(), (x).end()",
    "rep|REP|forn|F0R|FOR|fore": LOOP,
    "INF|inf|oo": "const int NAME = 0x3f3f3f3f;",
    "LINF|INFL|linf|INFLL": "const long long NAME = 0x3f3f3f3f3f3f3f3f;",
    "(?i:max_?[nvme])|N|M|MX|MN": SIZE,
    "chmin|ckmin": _CHANGE + "{ return b < a && (a = b, true); }",
    "chmax|ckmax": _CHANGE + "{ return a < b && (a = b, true); }",
    "__gnu_pbds": "#include <ext/pb_ds/priority_queue.hpp>",
}


class Prelude:
    """What goes before the user's file."""

    def __init__(self, source: Path) -> None:
        self.source, self.text = source, project.text_of(source)
        self.has_standard = "std::" not in self.text and "namespace std" not in self.text
        self.shared: Path | None = None  # the repository's own
        self.may_share = True  # until one has been tried
        self.definitions: dict[str, str] = {}

    @property
    def names(self) -> list[str]:
        return [*([self.shared.name] if self.shared else []), *self.definitions]

    @property
    def lines(self) -> list[str]:
        shared = [including(self.shared, "my_shared_main")] if self.shared else []
        return [*[STANDARD] * self.has_standard, *shared, *self.definitions.values()]

    def grow(self, said: str) -> bool:
        """Whether a compiler's errors leave more to try: the library, the shared file, names."""
        missing, before = _missing_in(said), self.lines
        clash = self.shared and rf"{re.escape(self.shared.name)}:\d+.*(error|previous|redefin)"
        if not self.has_standard:
            self.has_standard = True
        elif clash and re.search(clash, said):
            self.shared, self.definitions = None, {}
        elif self.may_share and (shared := _shared_file(self.source, missing)):
            self.shared, self.may_share = shared, False
        else:
            self.definitions |= _customary(missing, self.text)
        return self.lines != before


def including(file: Path, main: str) -> str:
    """With another name for its `main`."""
    return f'#define main {main}\n#include "{file.resolve().as_posix()}"\n#undef main'


def _missing_in(said: str) -> list[str]:
    """The names that a compiler did not know."""
    members = re.findall(r"has no member named \W(\w+)", said)
    return list(dict.fromkeys([*_UNKNOWN.findall(said), *members]))


def _shared_file(source: Path, missing: list[str]) -> Path | None:
    """The repository's file that defines the most of these names, if that is half of them."""

    def defined(file: Path) -> int:
        text = project.text_of(file)
        shapes = r"#\s*define\s+{0}\b|typedef[^;]*\W{0};|(using|const[\w ]*) {0}\s*="
        return sum(bool(re.search(shapes.format(name), text)) for name in missing)

    files = (each for folder in project.repository(source) for each in sorted(folder.glob("*.*")))
    shared = islice(
        (x for x in files if _SHARED.match(x.name) and not x.samefile(source)), MOST_SHARED
    )
    best = max(shared, key=defined, default=None) if missing else None
    return best if best and 2 * defined(best) >= len(missing) else None


def _customary(missing: list[str], text: str) -> dict[str, str]:
    """Definitions, for a snippet with this text."""
    found = {}
    for name in missing:
        usual = (x for names, x in CUSTOMARY.items() if re.fullmatch(names, name))
        if definition := next(
            usual, SIZE * bool(re.search(rf"\w ?\[{name}\b", text) and name.isupper())
        ):
            found[name] = definition.replace("NAME", name)
        if definition == LOOP and re.search(rf"\b{name} ?\([^,()]*,[^,()]*,", text):
            found[name] = RANGE.replace("NAME", name)
    # A constant may seem missing only because its type is.
    return {name: x for name, x in found.items() if not x.startswith("const")} or found
