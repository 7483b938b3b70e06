"""How much of the machine this process may use.

A container, systemd or Slurm sets its limits on our control group, or on any group above that.
"""

from __future__ import annotations

import os

OWN_GROUPS = "/proc/self/cgroup"
GROUPS = "/sys/fs/cgroup"
# In version 2 of control groups and in version 1: the limit, the use, and the cache within that use
MEMORY_FILES = (
    ("memory.max", "memory.current", "inactive_file"),
    ("memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file"),
)


def usable_cores() -> int:
    cores = os.cpu_count() or 1
    if hasattr(os, "sched_getaffinity"):
        cores = len(os.sched_getaffinity(0))
    for group in _groups("cpu"):
        share = _words(group, "cpu.max") or _words(group, "cpu.cfs_quota_us")
        if quota := _number(share):
            period = _number(share[1:] or _words(group, "cpu.cfs_period_us")) or quota
            cores = min(cores, -(-quota // period))
    return cores


def free_memory() -> int:
    """Gives the bytes that are free. psutil's figure is the host's."""
    import psutil  # it takes longer than most solves

    free = int(psutil.virtual_memory().available)
    for group in _groups("memory"):
        for limit_file, use_file, cache_name in MEMORY_FILES:
            if limit := _number(_words(group, limit_file)):
                counts = _words(group, "memory.stat")
                cache = counts[counts.index(cache_name) + 1 :] if cache_name in counts else []
                free = min(free, limit - _number(_words(group, use_file)) + _number(cache))
    return max(free, 0)


def _groups(controller: str) -> list[str]:
    """Gives the folders of our group and of all above it. A container shows only the top ones."""
    folders = []
    for line in _text(OWN_GROUPS).splitlines():
        _, controllers, path = line.split(":", 2)
        if not controllers or controller in controllers.split(","):
            steps = path.rstrip("/").split("/")
            top = f"{GROUPS}/{controller if controllers else ''}"
            folders += [top + "/".join(steps[: depth + 1]) for depth in range(len(steps))]
    return folders


def _text(path: str) -> str:
    try:
        with open(path, "rb") as file:
            return os.fsdecode(file.read())
    except OSError:
        return ""


def _words(group: str, name: str) -> list[str]:
    return _text(f"{group}/{name}").split()


def _number(words: list[str]) -> int:
    """Gives the first, or 0 where there is none or it is `max` or -1."""
    return int(words[0]) if words and words[0].isdigit() else 0
