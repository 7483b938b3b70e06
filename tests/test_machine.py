"""The limits of control groups, as containers, systemd and Slurm set them."""

import os
from types import SimpleNamespace

import psutil
import pytest

from mcmf_cli import machine
from mcmf_cli.programs.processes import spare_memory

V1 = "4:memory:/a/b\n2:cpu,cpuacct:/a/b\n0::/\n"


@pytest.fixture
def groups(tmp_path, monkeypatch):
    monkeypatch.setattr(machine, "OWN_GROUPS", str(tmp_path / "own"))
    monkeypatch.setattr(machine, "GROUPS", str(tmp_path))
    monkeypatch.setattr(psutil, "virtual_memory", lambda: SimpleNamespace(available=8000))
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(8), raising=False)

    def lay(own, files):
        for name, text in {"own": own, **files}.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(str(text))

    return lay


@pytest.mark.parametrize(
    ("own", "files", "free"),
    [
        ("0::/", {"memory.max": "max"}, 8000),
        ("0::/", {"memory.max": 1600, "memory.current": 800}, 800),
        ("0::/a/b", {"a/b/memory.max": "max", "a/memory.max": 800, "c/memory.max": 8}, 800),
        (
            "0::/a",
            {"a/memory.max": 800, "a/memory.current": 700, "a/memory.stat": "inactive_file 300"},
            400,
        ),
        (V1, {"memory/a/b/memory.limit_in_bytes": 900, "memory/a/b/memory.usage_in_bytes": 4}, 896),
        (V1, {"memory/memory.limit_in_bytes": 800}, 800),
    ],
)
def test_memory(groups, own, files, free):
    groups(own, files)
    assert (machine.free_memory(), spare_memory(4)) == (free, free // 8)


@pytest.mark.parametrize(
    ("own", "files", "cores"),
    [
        ("", {}, 8),
        ("0::/a/b", {"a/b/cpu.max": "max 100000", "a/cpu.max": "50000 100000"}, 1),
        (V1, {"cpu/a/cpu.cfs_quota_us": 150, "cpu/a/cpu.cfs_period_us": 100}, 2),
        (V1, {"cpu/cpu.cfs_quota_us": -1, "cpu/cpu.cfs_period_us": 100}, 8),
    ],
)
def test_cores(groups, own, files, cores):
    groups(own, files)
    assert machine.usable_cores() == cores
