"""Linked definitions as text: one function, inside which all of our names stay."""

from __future__ import annotations

import ast
import re
from collections.abc import Callable
from itertools import groupby

from mcmf_cli.bundle.linker import Linked
from mcmf_cli.bundle.trees import walk

ROOM = 55_700  # bytes, which leaves some of the 56,000 for the header
WIDTH = 100  # of a line that several statements share, less its tabs

_STRING = r"""'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|#.*"""
_SPARE_SPACE = re.compile(rf"({_STRING})| ?([-+*/%&|^<>=!,:]+) ?")


def function_text(linked: Linked, name: str, hides: Callable[[str], bool]) -> str:
    """It is ASCII, to fit a file of any encoding, and only as dense as it must be to fit.

    `hides` says whether the code round it may have a name of its own in place of a built-in one.
    """
    lines = _imports(linked, hides)
    for home, names in groupby(linked.order, lambda full: full.partition(":")[0]):
        lines += ["", f"# {home.rpartition('.')[2]}.py"]
        for full in names:
            lines += _lines_of(linked.definitions[full])
    lines += ["", *_lines_of(linked.start)]
    for denser in (list, _without_spare_spaces, _with_shared_lines):
        lines = denser(lines)
        text = f"def {name}():\n" + "".join(f"\t{line}\n" if line else "\n" for line in lines)
        if len(text) <= ROOM:
            break
    return text


def _without_spare_spaces(lines: list[str]) -> list[str]:
    return [_SPARE_SPACE.sub(r"\1\2", line) for line in lines]


def _with_shared_lines(lines: list[str]) -> list[str]:
    """Short statements follow each other after `;`, and a block of one line follows its `:`."""
    joined: list[str] = []
    for line in lines:
        last = joined[-1] if joined else ""
        is_run = _is_simple(last) and _is_simple(line) and _depth(last) == _depth(line)
        if is_run and len(last.strip() + line.strip()) < WIDTH:
            joined[-1] += ";" + line.strip()
        else:
            joined.append(line)
    result: list[str] = []
    for line, after in zip(joined, [*joined[1:], ""], strict=True):
        is_block = result and result[-1].endswith(":") and _depth(after) < _depth(line)
        if is_block and _is_simple(line):
            result[-1] += line.strip()
        else:
            result.append(line)
    return result


def _depth(line: str) -> int:
    return len(line) - len(line.lstrip("\t"))


def _is_simple(line: str) -> bool:
    return bool(line) and not line.endswith(":") and line.strip()[0] not in "#@"


def _imports(linked: Linked, hides: Callable[[str], bool]) -> list[str]:
    lines: list[str] = []
    for module, group in groupby(linked.outside, lambda full: full.partition(":")[0]):
        names = []
        for full in group:
            name, short = full.partition(":")[2] or module, linked.short[full]
            spelled = name if short == name else f"{name} as {short}"
            if full.endswith(":"):
                lines.append(f"import {spelled}")
            elif module != "builtins" or hides(name) or short != name:
                names.append(spelled)
        lines += [f"from {module} import {', '.join(names)}"] * bool(names)
    return lines


def _lines_of(node: ast.stmt) -> list[str]:
    node = _OldFStrings().visit(node)
    for each in reversed(walk(node)):
        _spare_brackets(each)
    text = ast.unparse(node).encode("ascii", "backslashreplace").decode()
    lines = []
    for line in filter(str.strip, text.split("\n")):
        code = line.lstrip(" ")
        lines.append("\t" * ((len(line) - len(code)) // 4) + code)
    return lines


class _OldFStrings(ast.NodeTransformer):
    """From Python 3.12, `unparse` uses an f-string's own quotes inside it, which 3.8 cannot read.

    It writes a name as it is, so a part can be made a name that spells it as we want.
    """

    def visit_JoinedStr(self, node: ast.JoinedStr) -> ast.Name:
        return ast.Name(f'f"{self.spelled(node)}"')

    def spelled(self, part: ast.expr) -> str:
        match part:
            case ast.JoinedStr(parts):
                return "".join(map(self.spelled, parts))
            case ast.FormattedValue(value, conversion, spec):
                suffix = f"!{conversion:c}" if conversion >= 0 else ""
                suffix += f":{self.spelled(spec)}" if spec else ""
                return "{" + ast.unparse(value) + suffix + "}"
        text = ast.literal_eval(part).encode("unicode_escape").decode()
        return str(text.replace('"', '\\"').replace("{", "{{").replace("}", "}}"))


def _spare_brackets(node: ast.AST) -> None:
    """Those that `unparse` writes, or that it writes under some versions of Python."""
    match node:
        case ast.BoolOp(_, values):
            plain = ast.Compare | ast.UnaryOp
            node.values = [ast.Name(ast.unparse(x)) if isinstance(x, plain) else x for x in values]
        case ast.Call(_, [ast.GeneratorExp() as only], []):
            node.args = [ast.Name(ast.unparse(only)[1:-1])]
        case ast.Assign(targets, value):
            node.targets, node.value = [*map(_bare, targets)], _bare(value)
        case ast.Return(ast.Tuple() as value):
            node.value = _bare(value)
        case ast.For(target) | ast.comprehension(target):
            node.target = _bare(target)


def _bare(node: ast.expr) -> ast.expr:
    if not isinstance(node, ast.Tuple):
        return node
    text = ast.unparse(node)
    return ast.Name(text[1:-1] if len(node.elts) > 1 else text)
