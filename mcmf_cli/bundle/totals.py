"""Whether a solution reads only the totals of its answers, as most do.

It then needs neither the canonical flow nor the potentials. In any doubt, it gets them.
"""

from __future__ import annotations

import ast

from mcmf_cli.bundle.solution import Source
from mcmf_cli.bundle.trees import find

TOTALS = {"status", "cost", "max_flow", "cut"}
ANSWERING = {"solve", "ship"}
BY_TEXT = {"eval", "exec", "globals", "locals", "vars"}  # which hide what a program does


def reads_only_totals(source: Source) -> bool:
    """Each answer is seen only as `solve(...).cost`, or as `x = solve(...)` and then `x.cost`."""
    if {"paths", "Solution"}.intersection(source.used) or source.names & BY_TEXT:
        return False
    tree = source.tree
    parent = {child: each for each in ast.walk(tree) for child in ast.iter_child_nodes(each)}
    reads = [each for each in find(tree, ast.Name) if isinstance(each.ctx, ast.Load)]

    def is_total(use: ast.AST) -> bool:
        field = parent[use]
        return isinstance(field, ast.Attribute) and field.attr in TOTALS

    def is_harmless(function: ast.AST) -> bool:
        call = parent[function]
        if not isinstance(call, ast.Call) or call.func is not function:
            return False
        match parent[call]:
            case ast.Assign([ast.Name(kept)]) if kept not in source.attributes:
                return all(is_total(each) for each in reads if each.id == kept)
        return is_total(call)

    aliases = find(tree, ast.alias)
    ours = {each.asname or each.name for each in aliases if each.name in ANSWERING}
    ours |= ANSWERING if any(each.name == "*" for each in aliases) else set()
    dotted = [each for each in find(tree, ast.Attribute) if each.attr in ANSWERING]
    return all(map(is_harmless, [*dotted, *(each for each in reads if each.id in ours)]))
