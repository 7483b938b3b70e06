"""Python."""

from __future__ import annotations

import ast
import os
import re
import sys
import warnings
from collections.abc import Iterator
from pathlib import Path

from mcmf_cli.programs import project
from mcmf_cli.programs.languages.job import Built, Job

FORKER = Path(__file__).with_name("python_forker.py")
_IMPORT = re.compile(r"^[ \t]*(?:from[ \t]+(\w[\w.]*)|import[ \t]+(\w[\w., \t]*))", re.MULTILINE)
# Both run in the user's Python, and must import nothing from the user's folder.
_CHECK = (
    "import os, sys; sys.tracebacklimit = 0; name = sys.argv[1]; "
    "compile(open(name, 'rb').read(), name, 'exec'); "
    "sys.stdout.buffer.write(os.fsencode(sys.executable))"
)
_UNKNOWN = (
    "import sys; sys.path[:] = filter(None, sys.path); from importlib.util import find_spec; "
    "print(*(name for name in sys.argv[1:] if name not in sys.modules and not find_spec(name)))"
)


def build_python(job: Job) -> Built:
    """Checks the syntax, and goes past a version manager's slow stand-in to the interpreter."""
    found = os.fsdecode(job.run("-I", "-c", _CHECK, job.source))
    job = job._replace(tool=job.tool if len(job.tool) > 1 else [found])
    paths = [*filter(None, [os.environ.get("PYTHONPATH")]), *map(str, _roots(job))]
    environment = {"PYTHONPATH": os.pathsep.join(paths)} if paths else {}
    return Built([*job.tool, "-B", str(job.source)], environment)


def parsed(source: Path) -> ast.Module:
    """Warnings about its syntax are for the user's own Python to give."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return ast.parse(source.read_bytes())


def _roots(job: Job) -> list[Path]:
    """Gives the folders of the modules that Python would not find by itself, and of theirs."""
    found: list[tuple[str, Path]] = []  # a module's first name, and its root
    files, seen = [job.source], set[str]()
    for file in files:
        for module in sorted({*_imports(file)} - seen):
            seen.add(module)
            top, stem = module.partition(".")[0], module.replace(".", "/")
            names = f"{stem}.py", f"{stem}/__init__.py"
            if top not in sys.stdlib_module_names and (root := _root_of(job.source, names, stem)):
                found += [] if root == job.source.resolve().parent else [(top, root)]
                files += filter(os.path.isfile, (root / name for name in names))
    unknown = job.run("-B", "-c", _UNKNOWN, *dict(found)).decode().split() if found else []
    return list(dict.fromkeys(root for top, root in found if top in unknown))


def _root_of(source: Path, names: tuple[str, ...], stem: str) -> Path | None:
    """A package need have no `__init__.py`."""
    bare = (folder for folder in project.folders_above(source) if (folder / stem).is_dir())
    return project.folder_with(source, *names) or next(bare, None)


def _imports(file: Path) -> Iterator[str]:
    for module, several in _IMPORT.findall(project.text_of(file)):
        yield from (each.split()[0] for each in (module or several).split(",") if each.strip())
