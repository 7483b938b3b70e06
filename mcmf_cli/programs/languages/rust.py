"""Rust: one file, or a target of a cargo package."""

from __future__ import annotations

import json
import os
import re
import shutil
from pathlib import Path
from typing import Any

from mcmf_cli.errors import CompileError
from mcmf_cli.programs import project, shell
from mcmf_cli.programs.languages.job import STACK_FLAGS, Built, Job

FLAGS = ["--cfg=online_judge", *(f"-Clink-arg={x}" for x in STACK_FLAGS if not shell.WINDOWS)]


def build_rust(job: Job) -> Built:
    manifest, cargo = project.nearest(job.source, "Cargo.toml"), shutil.which("cargo")
    edition = "2021"
    if manifest and cargo and (found := _package_of(job._replace(tool=[cargo]), manifest)):
        package, workspace = found
        if crates := _crates_used(job.source, package):
            return _build_by_cargo(job._replace(tool=[cargo]), package, crates, workspace)
        edition = package["edition"]
    usual = ["-O", f"--edition={edition}", "--crate-name=main", *FLAGS]
    try:
        job.run(*usual, job.source, "-o", job.executable, *job.flags)
    except CompileError as error:
        if missing := re.search(
            r"(?:missing|unlinked|undeclared|find) crate (?:for )?(`\w+`)", error.said
        ):
            raise job.lacks(missing[1], "list it in a Cargo.toml above the file", error) from None
        raise
    return Built([job.executable])


def _package_of(job: Job, manifest: Path) -> tuple[dict[str, Any], Path] | None:
    """The package, and its workspace's folder. With `--no-deps`, cargo writes nothing."""
    words = ["metadata", "--no-deps", "--format-version=1", "--manifest-path", str(manifest)]
    try:
        metadata = json.loads(job.run(*words, within=job.folder))
    except CompileError:  # the file may do without it
        return None
    own = (each for each in metadata["packages"] if manifest.samefile(each["manifest_path"]))
    return next(((each, Path(metadata["workspace_root"])) for each in own), None)


def _crates_used(source: Path, package: dict[str, Any]) -> dict[str, dict[str, object]]:
    """As a manifest lists them. A contest's package lists dozens, which take minutes to build."""
    crates = {each["rename"] or each["name"]: _entry(each) for each in package["dependencies"]}
    for target in package["targets"]:
        if {"lib", "rlib"} & {*target["kind"]}:
            folder = os.path.dirname(package["manifest_path"])
            crates[target["name"]] = {"package": package["name"], "path": folder}
    code = project.text_of(source)
    if re.search(r"\bmod\s+\w+\s*;|\binclude!", code):
        code += "".join(map(project.text_of, source.parent.rglob("*.rs")))
    # A library's name may differ from its package's, as `ac_library` does from `ac-library-rs`.
    words = {*re.findall(r"(?:use|crate)\s+(\w+)", code), *re.findall(r"(\w+)::", code)}
    return {
        name: entry
        for name, entry in crates.items()
        if any(f"{name.replace('-', '_')}_".startswith(f"{word}_") for word in words)
    }


def _entry(dependency: dict[str, Any]) -> dict[str, object]:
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


def _build_by_cargo(
    job: Job, package: dict[str, Any], crates: dict[str, dict[str, object]], workspace: Path
) -> Built:
    """From a manifest of our own, since cargo would write a lock file beside the user's."""
    tables: dict[str, dict[str, object]] = {
        "workspace": {},
        "package": {"name": "mcmf-program", "version": "0.0.0", "edition": package["edition"]},
        "[bin]": {"name": "program", "path": str(job.source.resolve())},
        **{f"dependencies.{name}": entry for name, entry in crates.items()},
    }
    lines = [
        f"[{title}]\n"
        + "".join(f"{k} = {json.dumps(v, ensure_ascii=False)}\n" for k, v in rows.items())
        for title, rows in tables.items()
    ]
    (job.folder / "Cargo.toml").write_text("".join(lines), encoding="utf-8")
    if (workspace / "Cargo.lock").is_file():
        shutil.copyfile(workspace / "Cargo.lock", job.folder / "Cargo.lock")
    settings = [workspace / ".cargo" / name for name in ("config.toml", "config")]
    options = [f"--config={each}" for each in settings if each.is_file()]
    words = ["rustc", "--quiet", "--release", f"--target-dir={job.folder}", *options]
    job.run(*words, "--", *FLAGS, within=job.folder)
    return Built([str(job.folder / "release" / "program")])
