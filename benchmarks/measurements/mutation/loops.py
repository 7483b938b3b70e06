"""Finds the loop in which a program spins by watching its loops, with no samples of its stack.

Run with a Python file's name, this does for that file what loops.h does for C++.
"""

from __future__ import annotations

import ast
import itertools
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

PERIOD = 0.5  # seconds of CPU time

serials = itertools.count()
open_loops: list[tuple[int, int, int]] = []  # a serial number, the first line and the last
looks: list[int] = []  # the next serial number at each


@contextmanager
def watched_loop(first: int, last: int) -> Iterator[None]:
    open_loops.append((next(serials), first, last))
    try:
        yield
    finally:
        open_loops.pop()


def look(*_: object) -> None:
    looks.append(next(serials))
    if len(looks) == 2:
        lasting = [lines for serial, *lines in open_loops if serial < looks[0]]
        print(*(lasting[-1] if lasting else ()), file=sys.stderr, flush=True)
        os._exit(0)


class LoopWrapper(ast.NodeTransformer):
    def visit_While(self, loop: ast.While | ast.For) -> ast.With:
        self.generic_visit(loop)
        wrapper = ast.parse(f"with watched_loop({loop.lineno}, {loop.end_lineno}): pass").body[0]
        assert isinstance(wrapper, ast.With)
        wrapper.body = [loop]
        return wrapper

    visit_For = visit_While


if __name__ == "__main__":
    tree = LoopWrapper().visit(ast.parse(Path(sys.argv[1]).read_bytes()))
    signal.signal(signal.SIGPROF, look)
    signal.setitimer(signal.ITIMER_PROF, PERIOD, PERIOD)
    exec(compile(tree, sys.argv[1], "exec"), {"__name__": "__main__", "watched_loop": watched_loop})
