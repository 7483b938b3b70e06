"""Imports point one way, and the references share no code with what they are references for."""

import ast
import graphlib
import subprocess
import sys

import pytest
from support import PACKAGE, ROOT

BASE = {"decimals", "errors", "machine", "model", "native", "toolchain", "verdicts"}
SOLVING = BASE | {"solvers"}
JUDGING = SOLVING | {"formats", "judge"}
MAKING = JUDGING | {"cases"}
RUNNING = MAKING | {"programs", "trials", "streams"}
MAY_IMPORT = {
    "decimals": {"errors"},
    "errors": set(),
    "machine": set(),
    "model": set(),
    "toolchain": set(),
    "verdicts": set(),
    "native": {"model"},
    "formats": BASE,
    "solvers": BASE,
    "streams": BASE | {"formats"},
    "judge": JUDGING,
    "cases": MAKING,
    "api": JUDGING | {"streams"},
    "bundle": SOLVING | {"formats"},
    "pipe": JUDGING | {"streams"},
    "programs": {"errors", "machine", "toolchain", "verdicts"},
    "trials": RUNNING,
    "templates": RUNNING,
    "commands": RUNNING | {"bundle", "pipe", "templates"},
    "__main__": {"pipe", "streams", "commands"},
}


def module_of(path):
    return ".".join(path.relative_to(PACKAGE).with_suffix("").parts).removesuffix(".__init__")


FILES = {module_of(path): path for path in PACKAGE.rglob("*.py")}


def imported_by(module):
    """Wherever the import stands: in a function too."""
    names = set()
    for node in ast.walk(ast.parse(FILES[module].read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            names |= {each.name for each in node.names}
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{module} has a relative import"
            for each in node.names:
                inner = f"{node.module}.{each.name}"
                names.add(inner if inner.removeprefix("mcmf_cli.") in FILES else node.module)
    return {name.removeprefix("mcmf_cli.") for name in names if name.startswith("mcmf_cli.")}


IMPORTS = {module: imported_by(module) for module in FILES if module != "__init__"}


def top(module):
    return module.partition(".")[0]


def test_imports_point_one_way():
    wrong = [
        (module, other)
        for module, others in IMPORTS.items()
        for other in others
        if top(other) not in {top(module), *MAY_IMPORT[top(module)]}
    ]
    assert wrong == []


def test_there_is_no_cycle():
    assert set(graphlib.TopologicalSorter(IMPORTS).static_order()) == set(IMPORTS)


def reached_from(*folders):
    found = {module for module in IMPORTS if module.startswith(folders)}
    while more := {other for module in found for other in IMPORTS[module]} - found:
        found |= more
    return found


@pytest.mark.parametrize("reference", ["solvers.textbook", "judge.certificate"])
def test_a_reference_shares_no_code_with_the_fast_methods(reference):
    fast = reached_from("solvers.graph", "solvers.scaling", "solvers.simplex", "solvers.paths")
    assert "solvers.graph.residual" in fast
    watchers = {"solvers.monitor", "solvers.trace"}
    assert reached_from(reference) & fast <= {"errors", "model", "native.types", *watchers}


def test_the_plain_solver_imports_no_kernel():
    outside = {x for x in reached_from("solvers.plain") if not x.startswith("solvers.plain")}
    assert outside == {"model"}


@pytest.mark.skipif(not (ROOT / "benchmarks").is_dir(), reason="only a checkout has the benchmark")
def test_the_benchmark_starts():
    words = [sys.executable, "-m", "benchmarks.run", "--help"]
    assert b"--rounds" in subprocess.check_output(words, cwd=ROOT)


@pytest.mark.skipif(not (ROOT / "benchmarks").is_dir(), reason="only a checkout has the benchmark")
def test_each_cut_of_the_ablation_names_one_place_in_the_source(monkeypatch):
    monkeypatch.syspath_prepend(ROOT)
    from benchmarks.measurements.ablation import CUTS
    from benchmarks.measurements.constants import NEEDLESS, from_environment

    for name, cut in (CUTS | {each: from_environment(each) for each in NEEDLESS}).items():
        source = (ROOT / "mcmf_cli" / cut.file).read_text(encoding="utf-8")
        assert source.count(cut.text) == 1, name
