"""The outline of C++, from the preprocessor's output, in which no macro can mislead the parser."""

from __future__ import annotations

import re
from collections.abc import Iterator

import tree_sitter_cpp
from tree_sitter import Language, Node, Parser

from mcmf_cli.templates.habits import GRAPHS, INPUT_AND_OUTPUT
from mcmf_cli.templates.parse.outline import (
    FLAG,
    NUMBER,
    OTHER,
    OUT,
    Call,
    Class,
    Code,
    Function,
    Outline,
    Variable,
)

_CLASSES = ("struct_specifier", "class_specifier")
_NAMES = ("identifier", "field_identifier", "type_identifier")
_CONTAINER = re.compile(r"[<*]|\b(string|void|char)\b")


def outline_of(source: bytes) -> Outline:
    reader, root = _Reader(), Parser(Language(tree_sitter_cpp.language())).parse(source).root_node
    reader.read(root, "", None)
    reader.outline.instances = dict(reversed(list(_instances(root))))
    return reader.outline


def _instances(root: Node) -> Iterator[tuple[str, list[str]]]:
    """Gives each type that is used outside a template, with its template arguments."""
    for node in _below(root, skipped="template_declaration"):
        arguments, type = map(node.child_by_field_name, ("arguments", "type"))
        if node.type in ("template_type", "template_function") and arguments:
            yield _field(node, "name"), list(map(_text, arguments.named_children))
        elif node.type == "declaration" and type and "<" not in _text(type):
            yield _last_name(type), []


def _text(node: Node | None) -> str:
    return " ".join((node.text or b"").decode(errors="replace").split()) if node else ""


def _field(node: Node, name: str) -> str:
    return _text(node.child_by_field_name(name))


def _below(node: Node, skipped: str = "") -> Iterator[Node]:
    pending = [node]
    while pending:
        yield (node := pending.pop())
        pending += [each for each in node.named_children[::-1] if each.type != skipped]


def _declarators(node: Node | None) -> Iterator[Node]:
    """Gives them in order, from the outermost to the name."""
    while node is not None:
        yield node
        is_wrapper = node.type in ("reference_declarator", "parenthesized_declarator")
        node = node.named_children[-1] if is_wrapper else node.child_by_field_name("declarator")


def _last_name(node: Node | None) -> str:
    """Of `a.b`, `a::b<c>` and `b[i]`, it is `b`."""
    while node is not None and node.type not in _NAMES:
        parts = map(node.child_by_field_name, ("field", "name", "argument"))
        node = next((each for each in parts if each is not None), None)
    return _text(node)


def _code(node: Node, text: str = "") -> Code:
    code = Code(text)
    for each in _below(node):
        if each.type in ("identifier", "field_identifier"):
            code.uses.add(_text(each))
            code.mentions[_text(each)] += each.type == "identifier"
        elif each.type in ("assignment_expression", "update_expression", "field_initializer"):
            code.writes.add(_last_name(each.named_children[0]))
        elif each.type == "call_expression" and (given := each.child_by_field_name("arguments")):
            name = _last_name(each.child_by_field_name("function"))
            code.calls.append(Call(name, tuple(map(_text, given.named_children))))
        elif each.type == "declaration":
            code.calls += _constructions(each)
    return code


def _constructions(declaration: Node) -> Iterator[Call]:
    """`Graph g(n)` is a call of `Graph`, though it may also parse as a function's declaration."""
    for declarator in declaration.children_by_field_name("declarator"):
        given = declarator.named_children[-1:]
        if given and given[0].type in ("argument_list", "parameter_list"):
            name = _last_name(declaration.child_by_field_name("type"))
            yield Call(name, tuple(map(_text, given[0].named_children)))


def _returned_type(function: Node, body: Node) -> str:
    """It is as written, but for an `auto` that stands for `void`."""
    returns = (x for x in _below(body, skipped="lambda_expression") if x.type == "return_statement")
    is_void = _field(function, "type") == "auto" and not any(x.named_children for x in returns)
    return "void" if is_void else _field(function, "type")


def _reset(node: Node) -> Code | None:
    """Finds `x = 1`, or a fill with a constant. `head[i] = -1` is taken to be for every i."""
    text = _text(node) if node.type in ("assignment_expression", "call_expression") else ""
    if found := re.fullmatch(r"(\w+) ?\[[^][]*\] ?= ?- ?1", text):
        return Code(f"for (auto &my_each : {found[1]}) my_each = -1;", {found[1]})
    is_reset = re.match(r"(\w+ ?= ?)+-? ?\d+$|(std::)?(memset|fill|fill_n) ?\(", text)
    return _code(node, f"{text};") if is_reset else None


def _loop(node: Node) -> Code | None:
    """Finds a loop whose condition is a call."""
    condition = node.child_by_field_name("condition")
    if node.type not in ("while_statement", "for_statement", "do_statement") or not condition:
        return None
    code = _code(node, _text(node))
    is_plain = not code.uses & INPUT_AND_OUTPUT and not re.search(r"\breturn\b", code.text)
    return code if is_plain and _code(condition).calls else None


class _Reader:
    def __init__(self) -> None:
        self.outline = Outline()
        self.containers: set[str] = set()  # the names of types that are no numbers

    def read(self, node: Node, scope: str, owner: Class | None, public: bool = True) -> None:
        for each in node.named_children:
            if each.type == "access_specifier":
                public = _text(each) == "public"
            else:
                self._declaration(each, scope, owner, public, [])

    def _declaration(
        self, node: Node, scope: str, owner: Class | None, public: bool, generics: list[Variable]
    ) -> None:
        kind, body = node.child_by_field_name("type"), node.child_by_field_name("body")
        if kind is not None and kind.type in _CLASSES:
            self._declaration(kind, scope, owner, public, generics)
        if node.type == "namespace_definition" and body:
            self.read(body, scope + f"{_field(node, 'name')}::".lstrip(":"), None)
        elif node.type == "template_declaration":
            listed = node.named_children[0].named_children
            self._declaration(node.named_children[-1], scope, owner, public, self._generics(listed))
        elif node.type in _CLASSES and body:
            self._class(node, body, scope, generics)
        elif node.type == "function_definition" and body:
            self._function(node, body, scope, owner, public, generics)
        elif node.type in ("alias_declaration", "type_definition"):
            if self._is_container(_field(node, "type")) or "[" in _text(node):
                declared = (_text(x) for x in _declarators(node.child_by_field_name("declarator")))
                self.containers.update([_field(node, "name"), *declared])
        elif node.type in ("declaration", "field_declaration") and public:
            found = [each._replace(scope=scope) for each in self._variables(node)]
            (owner.fields if owner else self.outline.globals).extend(found)
        elif node.type == "ERROR":
            self.read(node, scope, owner, public)

    def _class(self, node: Node, body: Node, scope: str, generics: list[Variable]) -> None:
        found = Class(_field(node, "name"), scope, generics)
        for clause in (each for each in node.children if each.type == "base_class_clause"):
            found.bases += map(_last_name, clause.named_children)
        self.containers.add(found.name)
        self.outline.classes.append(found)
        self.read(body, f"{scope}{found.name}::", found, node.type == "struct_specifier")

    def _generics(self, listed: list[Node]) -> list[Variable]:
        generics = []
        for each in listed:
            if "type_parameter" in each.type:
                names = [_text(x) for x in each.named_children] or [""]
                generics.append(
                    Variable(names[0], OTHER, default=_field(each, "default_type") or None)
                )
            else:
                generics += self._variables(each)
        return generics

    def _is_container(self, type: str) -> bool:
        return bool(_CONTAINER.search(type) or self.containers & {*re.findall(r"\w+", type)})

    def _variables(self, node: Node) -> Iterator[Variable]:
        kind_node = node.child_by_field_name("type")
        is_class = kind_node is not None and kind_node.type in _CLASSES
        type = _last_name(kind_node) if is_class else _text(kind_node)
        constant = any(
            _text(x).startswith("const") for x in node.children if x.type == "type_qualifier"
        )
        for declarator in node.children_by_field_name("declarator"):
            chain = list(_declarators(declarator))
            shapes = {each.type for each in chain}
            if "function_declarator" in shapes:
                continue
            kind = FLAG if type == "bool" else NUMBER
            if self._is_container(type) or shapes & {"array_declarator", "pointer_declarator"}:
                kind = OTHER
            elif "reference_declarator" in shapes and not constant:
                kind = OTHER if re.fullmatch(GRAPHS, _text(chain[-1]).lower()) else OUT
            default = _field(node, "default_value") or _field(declarator, "value") or None
            yield Variable(_text(chain[-1]), kind, type, default, constant=constant)

    def _function(
        self,
        node: Node,
        body: Node,
        scope: str,
        owner: Class | None,
        public: bool,
        generics: list[Variable],
    ) -> None:
        chain = _declarators(node.child_by_field_name("declarator"))
        head = next((each for each in chain if each.type == "function_declarator"), None)
        listed = head and head.child_by_field_name("parameters")
        if head is None or listed is None:
            return
        name = _last_name(head.child_by_field_name("declarator"))
        if outer := re.search(r"(\w+)(<.*>)?::\w+$", _field(head, "declarator")):
            owner = next((each for each in self.outline.classes if each.name == outer[1]), None)
        parameters = [x for each in listed.named_children for x in self._variables(each)]
        function = Function(name, parameters, _code(body), _returned_type(node, body), owner, scope)
        function.public, function.generics = public, generics
        for each in (x for x in node.children if x.type == "field_initializer_list"):
            function.body.writes |= _code(each).writes
        for each in _below(body):
            function.locals += self._variables(each) if each.type == "declaration" else ()
            function.loops += filter(None, [_loop(each)])
            function.resets += filter(None, [_reset(each)])
        if owner and name == owner.name:
            owner.constructors += [function] if public else []
        elif name:
            self.outline.functions.append(function)
