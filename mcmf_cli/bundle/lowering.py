"""Takes out what only the compiler or a monitor needs, and what Python 3.8 does not have."""

from __future__ import annotations

import ast

from mcmf_cli.bundle.sources import TYPES
from mcmf_cli.bundle.trees import chain_of, fill, is_docstring, rewritten

# Variables and fields of these names go, with every statement that only serves them.
ERASED = {"memory", "monitor", "pulse", "mcmf_cli.solvers.monitor:Monitor", f"{TYPES}:prefetch"}
# So do these shortcuts, which save an interpreter nothing.
ERASED |= {
    "mcmf_cli.solvers.simplex.network_simplex:open_from_supplies",
    "mcmf_cli.solvers.graph.canonical_flow:drop_hanging_trees",
}
# A bundle has no room for what only very long networks need.
ERASED |= {"mcmf_cli.solvers.simplex.network_simplex:try_a_sweep", "most_vertices"}
CYTHON = f"{TYPES}:cython"
SAME_AS_ARGUMENT = {f"{CYTHON}.cast", f"{CYTHON}.address", f"{TYPES}:longs_of", "typing:cast"}
ZEROS = {f"{TYPES}:new_{kind}" for kind in ("indices", "unset_indices", "flows", "costs", "wides")}


def lower(node: ast.stmt) -> ast.stmt:
    return rewritten(_Lowering(), node)


def _is_erased(node: ast.AST) -> bool:
    return not ERASED.isdisjoint(chain_of(node.func if isinstance(node, ast.Call) else node))


def _is_for_compiler(node: ast.expr) -> bool:
    return ".".join(chain_of(node)).startswith(TYPES)


class _Lowering(ast.NodeTransformer):
    def visit_ClassDef(self, node: ast.ClassDef) -> ast.ClassDef:
        node.decorator_list = [x for x in node.decorator_list if not _is_for_compiler(x)]
        node.bases = [x.value if isinstance(x, ast.Subscript) else x for x in node.bases]
        has_fields = bool(node.decorator_list) or "typing:NamedTuple" in map(
            ast.unparse, node.bases
        )
        members, node.body = node.body, []
        for member in members:
            if has_fields and isinstance(member, ast.AnnAssign):
                member.annotation = ast.Name("builtins:object", ast.Load())
                node.body.append(member)
            elif (lowered := self.visit(member)) is not None:
                node.body.append(lowered)
        return node

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        node.decorator_list = [x for x in node.decorator_list if not _is_for_compiler(x)]
        node.returns = None
        return self.generic_visit(node)

    def visit_arguments(self, node: ast.arguments) -> ast.AST:
        defaulted = node.args[len(node.args) - len(node.defaults) :]
        pairs = zip(defaulted, node.defaults, strict=True)
        node.defaults = [default for each, default in pairs if each.arg not in ERASED]
        node.args = [each for each in node.args if each.arg not in ERASED]
        return self.generic_visit(node)

    def visit_arg(self, node: ast.arg) -> ast.arg:
        return ast.arg(node.arg)

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.AST | None:
        return node.value and self.visit_Assign(ast.Assign([node.target], node.value, lineno=0))

    def visit_Assign(self, node: ast.Assign) -> ast.AST | None:
        return None if _is_erased(node.targets[0]) else self.generic_visit(node)

    def visit_AugAssign(self, node: ast.AugAssign) -> ast.AST | None:
        return None if _is_erased(node.target) else self.generic_visit(node)

    def visit_Expr(self, node: ast.Expr) -> ast.AST | None:
        return None if is_docstring(node) or _is_erased(node.value) else self.generic_visit(node)

    def visit_With(self, node: ast.With) -> ast.AST | list[ast.stmt]:
        self.generic_visit(node)
        return node.body if _is_for_compiler(node.items[0].context_expr) else node

    def visit_Call(self, node: ast.Call) -> ast.AST:
        called = ".".join(chain_of(node.func))
        if called in SAME_AS_ARGUMENT:
            return self.visit(node.args[-1])  # type: ignore[no-any-return]
        node.args = [each for each in node.args if not _is_erased(each)]
        self.generic_visit(node)
        if called in ZEROS:
            return fill("[0] * count", count=node.args[0])  # type: ignore[no-any-return]
        if called == "builtins:zip":
            node.keywords = []
        if called == "builtins:isinstance" and isinstance(node.args[1], ast.BinOp):
            node.args[1] = ast.Tuple(_alternatives(node.args[1]), ast.Load())
        return node


def _alternatives(node: ast.expr) -> list[ast.expr]:
    return [*_alternatives(node.left), node.right] if isinstance(node, ast.BinOp) else [node]
