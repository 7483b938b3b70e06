"""Lets the solution's own `import mcmf_cli` find what is above."""

from __future__ import annotations

import sys
from types import ModuleType


def publish(**names: object) -> None:
    sys.modules["mcmf_cli"] = module = ModuleType("mcmf_cli")
    vars(module).update(names)
    for name, value in names.items():
        if isinstance(value, type):
            value.__module__, value.__name__, value.__qualname__ = "mcmf_cli", name, name
