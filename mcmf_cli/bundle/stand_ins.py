"""What a bundle has in place of some of the package's definitions, methods and constants."""

from __future__ import annotations

from mcmf_cli.formats.base import Format

StandIns = dict[str, str | int]

RELAY, BUILTIN, JUDGE, MODULE, UNUSED = (
    f"mcmf_cli.bundle.runtime.{name}" for name in ("relay", "builtin", "judge", "module", "unused")
)
_COLUMNS = ("split", "magnitude", "first_outside", "first_crossed")

ALWAYS: StandIns = {
    # Only a table has decimal or negated costs, or lower bounds beside terminals.
    "mcmf_cli.solvers:solve": "mcmf_cli.solvers:_solve",
    "mcmf_cli.solvers.reductions.slope:corners": "mcmf_cli.solvers.reductions.slope:_from_zero",
    "mcmf_cli.solvers:_solve_bounded": f"{RELAY}:solve_bounded",
    "mcmf_cli.solvers.simplex.levels:Level": f"{RELAY}:OneLevel",
    "mcmf_cli.solvers.graph.heap:Heap": f"{BUILTIN}:Heap",
    "mcmf_cli.solvers.graph.ring:Ring": f"{BUILTIN}:Ring",
    "mcmf_cli.solvers.graph.circulation:Circulation.flows": f"{BUILTIN}:flows",
    "mcmf_cli.solvers.graph.circulation:Circulation.total_cost": f"{BUILTIN}:total_cost",
    "mcmf_cli.solvers.graph.potentials:load_wides": f"{BUILTIN}:load_wides",
    "mcmf_cli.solvers.graph.subnetwork:picked": f"{BUILTIN}:picked",
    **{f"mcmf_cli.native.columns:{name}": f"{BUILTIN}:{name}" for name in _COLUMNS},
    "mcmf_cli.formats.base:lines_of": "mcmf_cli.formats.base:lines_of_any_size",
    "mcmf_cli.api.values:_quick_column": f"{UNUSED}:nothing",
    "mcmf_cli.api.values:_quick_columns": f"{UNUSED}:nothing",
    # Interpreted, a search is dearer against a pivot than it is compiled.
    "mcmf_cli.solvers.paths.shortest_paths:FEW_PATHS": 40,
    "mcmf_cli.solvers.simplex.pivoting:RECENT": 16,
}
SCALING_ALONE: StandIns = {f"{RELAY}:find_optimum": f"{RELAY}:by_scaling"}
TOTALS_ALONE: StandIns = {
    "mcmf_cli.solvers.graph.canonical_flow:make_canonical": f"{UNUSED}:nothing",
    "mcmf_cli.solvers.graph.potentials:canonical_potentials": f"{UNUSED}:no_numbers",
    "mcmf_cli.api.answers:Solution": f"{UNUSED}:Totals",
}


def in_general(algorithm: str, needs_flows: bool) -> StandIns:
    alone = SCALING_ALONE if algorithm != "auto" else {}
    return {**ALWAYS, **alone, **({} if needs_flows else TOTALS_ALONE)}


def for_format(format: Format) -> StandIns:
    """Only DIMACS has letters, and arcs with no bound."""
    if format.tagged:
        return {f"{JUDGE}:read": f"{JUDGE}:read_dimacs"}
    return {"mcmf_cli.solvers:solve": f"{JUDGE}:solve_capped"}
