"""How much of the machine this process may use."""

from __future__ import annotations

import os

# A container's limit, in version 2 of control groups and in version 1.
MEMORY_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def free_memory() -> int:
    """In bytes. Inside a container, psutil's figure is the host's."""
    import psutil  # it takes longer than most solves

    free = int(psutil.virtual_memory().available)
    for limit in MEMORY_LIMITS:
        try:
            with open(limit, "rb") as file:
                free = min(free, int(file.read()) - psutil.Process().memory_info().rss)
        except (OSError, ValueError):  # there is none, or it is `max`
            continue
    return free
