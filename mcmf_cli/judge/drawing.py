"""A problem and an answer as a Graphviz drawing."""

from __future__ import annotations

import shutil
import subprocess
import textwrap

from mcmf_cli.errors import Error, printable
from mcmf_cli.judge.certificate import Fault
from mcmf_cli.model import Problem, Solution

MARK = 'color="#d62728", fontcolor="#d62728"'
SATURATED = 'color="#1f5fa8", fontcolor="#1f5fa8", penwidth=2.6'
IDLE = 'color="#8c8c8c", fontcolor="#707070", style=dashed'
SUPPLY, DEMAND = "#d9f0d3", "#fde6c4"
LAYERED_UP_TO = 120  # arcs; the layered layout takes minutes on a judge-sized graph
RENDER_SECONDS = 120


def dot_source(
    problem: Problem, solution: Solution, first: int, title: str, fault: Fault | None
) -> str:
    marked_arcs, marked_vertices = (set(fault.arcs), set(fault.vertices)) if fault else ((), ())
    legend = "arc: [lower, upper] @ cost"
    if solution.flows is not None:
        legend = "arc: flow [lower, upper] @ cost; thick blue is saturated, dashed is idle"
    caption = [*textwrap.wrap(printable(title), 76), legend]
    layout = (
        "rankdir=LR" if problem.m <= LAYERED_UP_TO else 'layout=neato, overlap=scale, size="40,40"'
    )
    lines = [
        "digraph flow {",
        f"  graph [{layout}, fontname=Helvetica, fontsize=11, pad=0.2, label={_label(caption)}];",
        '  node [shape=box, style="rounded,filled", fillcolor=white, fontname=Helvetica];',
        "  edge [fontname=Helvetica, fontsize=11];",
    ]
    for v in range(problem.n):
        look = _vertex_style(problem, solution, v, first)
        mark = f", {MARK}, penwidth=2.6" if v in marked_vertices else ""
        lines.append(f"  {v + first} [{look}{mark}];")
    for arc, (tail, head, lower, upper, cost) in enumerate(problem.rows()):
        flow = None if solution.flows is None else solution.flows[arc]
        bounds = f"[{lower}, {upper if lower <= upper else 'inf'}]"
        label = f"{'' if flow is None else flow} {bounds} @ {problem.cost_text(cost)}".strip()
        style = [f"label={_label([label])}"]
        crosses_cut = flow is None and (tail in marked_vertices) != (head in marked_vertices)
        if arc in marked_arcs or crosses_cut:
            style.append(f"{MARK}, penwidth=2.6")
        elif flow == 0:
            style.append(IDLE)
        elif flow == upper:
            style.append(SATURATED)
        lines.append(f"  {tail + first} -> {head + first} [{', '.join(style)}];")
    return "\n".join([*lines, "}\n"])


def _vertex_style(problem: Problem, solution: Solution, v: int, first: int) -> str:
    supply = problem.supply[v]
    source, sink = problem.terminals or (None, None)
    label = [printable(str(problem.vertex_label(v, first)))]
    label += [role for role, end in (("source", source), ("sink", sink)) if end == v]
    if supply:
        label.append(f"b = {supply:+}")
    if solution.potentials is not None:
        label.append(f"p = {problem.cost_text(solution.potentials[v])}")
    fill = SUPPLY if supply > 0 or v == source else DEMAND if supply < 0 or v == sink else "white"
    return f'label={_label(label)}, fillcolor="{fill}"'


def _label(lines: list[str]) -> str:
    escapes = str.maketrans({"\\": "\\\\", '"': '\\"', "&": "&amp;"})
    return '"' + "\\n".join(line.translate(escapes) for line in lines) + '"'


def render(source: str, kind: str) -> bytes:
    """Gives the picture that `dot` makes of the source: an svg, png or pdf."""
    if shutil.which("dot") is None:
        raise Error(f"a .{kind} needs Graphviz's `dot`, which is not on PATH: install graphviz")
    try:
        done = subprocess.run(
            ["dot", f"-T{kind}"], input=source.encode(), capture_output=True, timeout=RENDER_SECONDS
        )
    except subprocess.TimeoutExpired:
        raise Error(f"`dot` did not finish in {RENDER_SECONDS} s: the graph is too large") from None
    if done.returncode != 0:
        raise Error(f"`dot` failed: {' '.join(done.stderr.decode(errors='replace').split())[:200]}")
    return done.stdout
