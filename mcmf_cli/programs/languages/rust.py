"""Rust: one file, or a target of a cargo package."""

from __future__ import annotations

import json
import os
import re
import shutil
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from mcmf_cli.errors import CompileError, NoMainError
from mcmf_cli.programs import project, shell
from mcmf_cli.programs.languages.job import STACK_FLAGS, Built, Job

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

Json = dict[str, Any]

METADATA = ("metadata", "--format-version=1")
_NO_CRATE = re.compile(r"(?:missing|unlinked|undeclared|find) crate (?:for )?(`\w+`)")
EDITIONS = ("2021", "2024", "2018", "2015")


def build_rust(job: Job) -> Built:
    manifest, cargo = project.nearest(job.source, "Cargo.toml"), shutil.which("cargo")
    by_cargo = job._replace(tool=[cargo or ""])
    package = _package_of(by_cargo, manifest) if manifest and cargo else None
    crates, fetch_error = _crates_needed(by_cargo, package) if package else ({}, None)
    try:
        if package and crates:
            return _build_by_cargo(by_cargo, package, crates)
        return _build_by_rustc(job, package)
    except CompileError as error:
        if "error[E0601]" in error.said:
            raise NoMainError(f"{job.source} has no `main`") from None
        if not (missing := _NO_CRATE.search(error.said)):
            raise
        if fetch_error:
            raise job.lacks(missing[1], "cargo cannot get the crates", fetch_error) from None
        raise job.lacks(missing[1], "list it in a Cargo.toml above the file", error) from None


def _build_by_rustc(job: Job, package: Json | None) -> Built:
    usual_editions = dict.fromkeys([job.toolchain.rust_edition or EDITIONS[0], *EDITIONS])
    editions = [package["edition"]] if package else list(usual_editions)
    errors = []
    for edition in editions:
        usual = ["-Copt-level=3", f"--edition={edition}", "--crate-name=main", *_flags(job)]
        try:
            job.run(*usual, job.source, "-o", job.executable, *job.flags)
        except CompileError as error:
            errors += [] if "--edition" in error.said[:200] else [error]  # rustc is too old for it
            if edition == editions[-1]:
                raise (errors or [error])[0] from None
        else:
            break
    warning = job.unlike_the_judge(f"--edition={edition}", f"--edition={editions[0]}")
    return Built([job.executable], warning=warning if errors and job.toolchain.rust_edition else "")


def _flags(job: Job) -> list[str]:
    names = ["--cfg=online_judge", "--cfg=ONLINE_JUDGE"] if job.toolchain.online_judge else []
    return [*names, *(f"-Clink-arg={flag}" for flag in STACK_FLAGS if not shell.WINDOWS)]


def _package_of(job: Job, manifest: Path) -> Json | None:
    """Gives it with its `workspace_root`. With `--no-deps`, cargo writes nothing."""
    try:
        metadata = json.loads(job.run(*METADATA, "--no-deps", f"--manifest-path={manifest}"))
    except CompileError:  # the file may do without it
        return None
    own = (each for each in metadata["packages"] if manifest.samefile(each["manifest_path"]))
    return next(({**each, "workspace_root": metadata["workspace_root"]} for each in own), None)


def _crates_needed(job: Job, package: Json) -> tuple[dict[str, Json], CompileError | None]:
    """Also gives cargo's error if it cannot fetch one, which matters only if that one is used."""
    if (lock := Path(package["workspace_root"], "Cargo.lock")).is_file():
        shutil.copyfile(lock, job.folder / "Cargo.lock")
    listed = _crates_of(package, job.source)
    try:
        libraries = _library_names(job, package, listed) if listed else {}
    except CompileError as error:
        return _crates_used(job, listed, {}), error
    return _crates_used(job, listed, libraries), None


def _build_by_cargo(job: Job, package: Json, crates: dict[str, Json]) -> Built:
    words = ["rustc", "--quiet", "--release", "--message-format=json-render-diagnostics"]
    try:
        said = _cargo(job, package, crates, *words, f"--target-dir={job.folder}", after=_flags(job))
    except CompileError as error:
        raise CompileError(str(error), re.sub(r'(?m)^\{"reason".*\n', "", error.said)) from None
    messages = [json.loads(line) for line in said.splitlines() if line.startswith(b'{"reason"')]
    return Built([each["executable"] for each in messages if each.get("executable")][-1:])


def _crates_of(package: Json, source: Path) -> dict[str, Json]:
    """Gives them as a manifest lists them. All but a binary get the dev-dependencies too."""
    binaries = [each["src_path"] for each in package["targets"] if "bin" in each["kind"]]
    kinds = [None] if source.resolve() in (Path(x).resolve() for x in binaries) else [None, "dev"]
    crates: dict[str, Json] = {}
    for dependency in (each for each in package["dependencies"] if each["kind"] in kinds):
        entry = crates.setdefault(dependency["rename"] or dependency["name"], _entry(dependency))
        entry["features"] = sorted({*entry["features"], *dependency["features"]})
        entry["default-features"] |= dependency["uses_default_features"]
    if any({"lib", "rlib"} & {*target["kind"]} for target in package["targets"]):
        crates[package["name"]] = {"path": os.path.dirname(package["manifest_path"])}
    return crates


def _crates_used(job: Job, crates: dict[str, Json], libraries: dict[str, str]) -> dict[str, Json]:
    """A contest's package lists dozens, which take minutes to build."""
    code = project.text_of(job.source)
    if re.search(r"\bmod\s+\w+\s*;|\binclude!", code):
        code += "".join(map(project.text_of, job.source.parent.rglob("*.rs")))
    words = {*re.findall(r"(?:use|crate)\s+(\w+)", code), *re.findall(r"(\w+)::", code)}
    return {
        name: entry
        for name, entry in crates.items()
        if words & {name.replace("-", "_"), libraries.get(name)}
    }


def _library_names(job: Job, package: Json, crates: dict[str, Json]) -> dict[str, str]:
    """Gives them by package, as `ac-library-rs` has `ac_library`."""
    packages = json.loads(_cargo(job, package, crates, *METADATA))["packages"]
    targets = ((each["name"], target) for each in packages for target in each["targets"])
    return {name: x["name"] for name, x in targets if {"lib", "rlib", "proc-macro"} & {*x["kind"]}}


def _entry(dependency: Json) -> Json:
    entry = {
        "features": dependency["features"],
        "default-features": dependency["uses_default_features"],
        **({"package": dependency["name"]} if dependency["rename"] else {}),
    }
    if "path" in dependency:
        return {**entry, "path": dependency["path"]}
    if git := re.fullmatch(r"git\+([^?#]*)(?:\?(\w+)=([^#]*))?.*", dependency["source"] or ""):
        return {**entry, "git": git[1], **({git[2]: git[3]} if git[2] else {})}
    return {**entry, "version": dependency["req"]}


def _patches(root: Path) -> dict[str, Json]:
    """Gives the workspace's `[patch]` tables, which `cargo metadata` does not show."""
    tables: dict[str, Json] = {}
    manifest = tomllib.loads((root / "Cargo.toml").read_text(encoding="utf-8-sig"))
    for registry, crates in manifest.get("patch", {}).items():
        for name, given in crates.items():
            entry = given if isinstance(given, dict) else {"version": given}
            path = {"path": str(root / entry["path"])} if "path" in entry else {}
            tables[f"patch.{json.dumps(registry)}.{name}"] = {**entry, **path}
    return tables


def _cargo(
    job: Job, package: Json, crates: dict[str, Json], *words: str, after: Sequence[str] = ()
) -> bytes:
    """Runs on a manifest of ours, as cargo would write a lock file beside the user's. It runs in
    the package's folder, and so finds the user's settings."""
    tables: dict[str, Json] = {
        "workspace": {},
        "package": {"name": "mcmf-program", "version": "0.0.0", "edition": package["edition"]},
        "[bin]": {"name": "program", "path": str(job.source.resolve())},
        **{f"dependencies.{name}": entry for name, entry in crates.items()},
        **_patches(Path(package["workspace_root"])),
    }
    lines = [
        f"[{title}]\n"
        + "".join(f"{k} = {json.dumps(v, ensure_ascii=False)}\n" for k, v in rows.items())
        for title, rows in tables.items()
    ]
    manifest, home = job.folder / "Cargo.toml", Path(package["manifest_path"]).parent
    manifest.write_text("".join(lines), encoding="utf-8")
    for_rustc = ["--", *after] if after else []
    return job.run(*words, f"--manifest-path={manifest}", *for_rustc, within=home)
