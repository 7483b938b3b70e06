"""The body of `mcmf solve`. Plain `mcmf < case.in` runs it too, without importing click."""

from __future__ import annotations

import _signal  # type: ignore[import-not-found]  # `signal` imports `enum`, which slows start-up
import os
from time import perf_counter

from mcmf_cli import native, solvers, streams
from mcmf_cli.errors import InputError
from mcmf_cli.model import OPTIMAL, UNBOUNDED
from mcmf_cli.solvers.monitor import Monitor

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from mcmf_cli.formats.base import Format
    from mcmf_cli.formats.tables.options import TableOptions
    from mcmf_cli.model import Problem, Solution

SLOW_WHEN_INTERPRETED = 10_000  # vertices and arcs
PROGRESS_AFTER = 1.0  # seconds


class Progress(Monitor):
    """Shows on a terminal where a long solve has got to."""

    shown = ""

    def poll(self) -> None:
        seconds = perf_counter() - self.started
        if seconds >= PROGRESS_AFTER:
            phase = f", phase {self.phase} of {self.phases}" if self.stage == "scaling" else ""
            self.show(f"mcmf: {self.stage}{phase}, {seconds:.0f} s")

    def show(self, line: str) -> None:
        if line != self.shown:
            streams.to_stderr(f"\r{' ' * len(self.shown)}\r{line}")
            self.shown = line


def solve_file(
    path: str = "-",
    format_name: str | None = None,
    algorithm: str = solvers.DEFAULT_ALGORITHM,
    threads: int | None = None,
    limit: int | None = None,
    *,
    table: TableOptions | None = None,
    paths: bool = False,
    verify: bool = False,
    stats: bool = False,
    explain: bool = False,
    json: bool = False,
    trace: bool = False,
) -> None:
    if _signal.getsignal(_signal.SIGINT) is _signal.default_int_handler:
        _signal.signal(_signal.SIGINT, _signal.SIG_DFL)  # there is nothing to clean up
    monitor = Progress() if os.isatty(2) and not trace else Monitor()
    monitor.begin("read")
    native.load("native.pool").prepare_for_text(streams.size_of(path))
    problem, format = streams.load_problem(path, format_name, json or explain or paths, table)
    if limit is not None and problem.terminals is None:
        fixer = format.name if format.header else "--supplies"
        raise InputError(f"--limit is for a maximum flow, and {fixer} fixes the amount")
    problem.limit = limit
    shows_flows = json or explain or paths or format.prints_flows
    shows_cut = json or explain or os.isatty(2)
    if problem.n + problem.m >= SLOW_WHEN_INTERPRETED and not native.is_compiled("flow", 32):
        streams.say("hint: running interpreted, and slowly; install a wheel, or with a C compiler")
    if trace:
        from mcmf_cli.solvers.trace import Tracer

        monitor.tracer = Tracer(problem, format.first_vertex, lambda x: streams.to_stderr(f"{x}\n"))
    monitor.started = perf_counter()
    try:
        solution = solvers.solve(problem, algorithm, monitor, shows_flows, threads, shows_cut)
    finally:
        if isinstance(monitor, Progress):
            monitor.show("")
    if solution.status == OPTIMAL:
        # A model's author wants to know what holds a maximum flow back.
        explain &= problem.names is not None and problem.terminals is not None
    else:
        explain |= os.isatty(2)
    if (
        solution.status == UNBOUNDED
        and problem.names
        and problem.terminals
        and max(problem.upper) < 0
    ):
        streams.say("hint: no arc has a capacity; say how much to send, with --supplies or --limit")
    if verify or explain:
        from mcmf_cli.judge.certificate import Certifier

        monitor.begin("verify")
        certifier = Certifier(problem, format.first_vertex)
        if verify:
            certifier.verify(solution)
        if explain:
            streams.say(f"{solution.status}: {certifier.explain(solution)}")
    monitor.begin("write")
    streams.emit(_answer(problem, solution, format, json, paths))
    monitor.begin("")
    if stats:
        streams.to_stderr(_statistics(problem, format, algorithm, monitor))


def _answer(
    problem: Problem, solution: Solution, format: Format, json: bool, paths: bool
) -> Iterable[bytes]:
    if not json and not paths:
        return format.write_answer(problem, solution)
    from mcmf_cli.formats import reports
    from mcmf_cli.solvers.reductions.decomposition import Decomposition

    pieces = None
    if paths and solution.status == OPTIMAL and solution.flows is not None:
        pieces = Decomposition(problem, solution.flows)
    if json:
        return reports.write_json(problem, solution, format.first_vertex, paths, pieces)
    return reports.write_paths(problem, solution, format.first_vertex, pieces or ())


def _statistics(problem: Problem, format: Format, algorithm: str, monitor: Monitor) -> str:
    narrow = " (arcs in 32)" if monitor.width == 32 else ""
    width = "unlimited" if monitor.width > 128 else f"{max(monitor.width, 64)} bits{narrow}"
    rows = {
        "format": format.name,
        "vertices": problem.n,
        "arcs": problem.m,
        "algorithm": f"{algorithm}, {'compiled' if monitor.compiled else 'interpreted'}",
        "method": monitor.method,
        "integer width": width,
        "phases": monitor.phase,
        "pushes": 0,
        "relabels": 0,
        **monitor.counts,
        **{f"{stage} time": f"{seconds:.6f} s" for stage, seconds in monitor.seconds.items()},
    }
    return "".join(f"{name + ':':<20}{value}\n" for name, value in rows.items())
