"""The body of `mcmf solve`. Plain `mcmf < case.in` runs it too, without importing click."""

from __future__ import annotations

import _signal  # type: ignore[import-not-found]  # `signal` imports `enum`, which slows start-up
import os
from collections.abc import Iterable
from time import perf_counter

from mcmf_cli import native, solvers, streams
from mcmf_cli.errors import InputError
from mcmf_cli.formats.base import Format
from mcmf_cli.model import OPTIMAL, UNBOUNDED, Problem, Solution
from mcmf_cli.solvers.monitor import Monitor

TYPE_CHECKING = False
if TYPE_CHECKING:
    from mcmf_cli.formats.tables.options import TableOptions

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


class Request:
    """These are the options of `mcmf solve`. It is no dataclass, as that would slow start-up."""

    format_name: str | None = None
    table: TableOptions | None = None
    limit: int | None = None
    algorithm = solvers.DEFAULT_ALGORITHM
    threads: int | None = None
    json = paths = verify = explain = stats = trace = False

    def __init__(self, **options: object) -> None:
        vars(self).update(options)


def solve_file(path: str, request: Request) -> None:
    """Reads a problem, solves it, and writes the answer."""
    _let_ctrl_c_end_the_process()
    monitor = Progress() if os.isatty(2) and not request.trace else Monitor()

    monitor.begin("read")
    problem, format = _read(path, request)

    solution = _solve(problem, format, request, monitor)
    _verify_and_explain(problem, solution, format, request, monitor)

    monitor.begin("write")
    streams.emit(_answer(problem, solution, format, request))
    if request.stats:
        monitor.begin("")
        streams.to_stderr(_statistics(problem, format, request.algorithm, monitor))


def _let_ctrl_c_end_the_process() -> None:
    if _signal.getsignal(_signal.SIGINT) is _signal.default_int_handler:
        _signal.signal(_signal.SIGINT, _signal.SIG_DFL)  # there is nothing to clean up


def _read(path: str, request: Request) -> tuple[Problem, Format]:
    native.load("native.pool").prepare_for_text(streams.size_of(path))
    shows_vertices = request.json or request.explain or request.paths
    problem, format = streams.load_problem(path, request.format_name, shows_vertices, request.table)
    if request.limit is not None and problem.terminals is None:
        fixer = format.name if format.header else "--supplies"
        raise InputError(f"--limit is for a maximum flow, and {fixer} fixes the amount")
    problem.limit = request.limit
    return problem, format


def _solve(problem: Problem, format: Format, request: Request, monitor: Monitor) -> Solution:
    """The flow and the cut are made canonical only where they are shown."""
    if problem.n + problem.m >= SLOW_WHEN_INTERPRETED and not native.is_compiled("flow", 32):
        streams.say("hint: running interpreted, and slowly; install a wheel, or with a C compiler")
    if request.trace:
        from mcmf_cli.solvers.trace import Tracer

        monitor.tracer = Tracer(problem, format.first_vertex, lambda x: streams.to_stderr(f"{x}\n"))
    shows_flows = request.json or request.explain or request.paths or format.prints_flows
    shows_cut = request.json or request.explain or os.isatty(2)
    algorithm, threads = request.algorithm, request.threads
    monitor.started = perf_counter()
    try:
        return solvers.solve(problem, algorithm, monitor, shows_flows, threads, shows_cut)
    finally:
        if isinstance(monitor, Progress):
            monitor.show("")


def _verify_and_explain(
    problem: Problem, solution: Solution, format: Format, request: Request, monitor: Monitor
) -> None:
    is_model = problem.names is not None and problem.terminals is not None
    if solution.status == OPTIMAL:  # a model's author wants to know what holds the flow back
        is_explained = request.explain and is_model
    else:
        is_explained = request.explain or os.isatty(2)
    if solution.status == UNBOUNDED and is_model and max(problem.upper) < 0:
        streams.say("hint: no arc has a capacity; say how much to send, with --supplies or --limit")
    if request.verify or is_explained:
        from mcmf_cli.judge.certificate import Certifier

        monitor.begin("verify")
        certifier = Certifier(problem, format.first_vertex)
        if request.verify:
            certifier.verify(solution)
        if is_explained:
            streams.say(f"{solution.status}: {certifier.explain(solution)}")


def _answer(
    problem: Problem, solution: Solution, format: Format, request: Request
) -> Iterable[bytes]:
    if not request.json and not request.paths:
        return format.write_answer(problem, solution)
    from mcmf_cli.formats import reports
    from mcmf_cli.solvers.reductions.decomposition import Decomposition

    pieces = None
    if request.paths and solution.status == OPTIMAL and solution.flows is not None:
        pieces = Decomposition(problem, solution.flows)
    if request.json:
        return reports.write_json(problem, solution, format.first_vertex, request.paths, pieces)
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
