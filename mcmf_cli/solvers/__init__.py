"""The algorithms. Each is a function `(Problem, Monitor) -> Solution` and does no I/O."""

from __future__ import annotations

from mcmf_cli import native
from mcmf_cli.model import Problem, column_of_any_size
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.width import choose_width

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from mcmf_cli.model import Solution

# `some-name` is the function `solve_by_some_name` of the file some_name.py, in this folder.
_FOLDERS = {
    "cost-scaling": "scaling",
    "network-simplex": "simplex",
    **dict.fromkeys(("ssp", "capacity-scaling", "cycle-canceling", "min-mean-cycle"), "textbook"),
}
DEFAULT_ALGORITHM = "auto"
ALGORITHMS = (*_FOLDERS, DEFAULT_ALGORITHM)

# LibreOJ 102's limits, which hold Library Checker's. Within them a second thread gains nothing.
ALONE_VERTICES, ALONE_ARCS = 400, 15_000
MOSTLY_IDLE = 8  # vertices for each arc

default_threads = 2  # a worker of `--jobs` makes it 1


def solve(
    problem: Problem,
    algorithm: str = DEFAULT_ALGORITHM,
    monitor: Monitor | None = None,
    canonical: bool = True,
    threads: int | None = None,
) -> Solution:
    """With `canonical` the flow is a function of the problem alone, and else the method's own.

    `threads` is how many may run at once; None is two, where the machine has them.
    """

    def solve_reduced(reduced: Problem) -> Solution:
        return solve(reduced, algorithm, monitor, canonical, threads)

    if isinstance(problem.cost, list):
        from mcmf_cli.solvers.reductions.long_costs import solve_with_long_costs

        return solve_with_long_costs(problem, solve_reduced)
    if problem.terminals and native.load("native.columns").magnitude(problem.lower):
        from mcmf_cli.solvers.reductions.lower_bounds import solve_with_lower_bounds

        return solve_with_lower_bounds(problem, solve_reduced)
    return _solve(problem, algorithm, monitor, canonical, threads)


def _solve(
    problem: Problem,
    algorithm: str = DEFAULT_ALGORITHM,
    monitor: Monitor | None = None,
    canonical: bool = True,
    threads: int | None = None,
) -> Solution:
    """For costs within 64 bits, and no lower bounds beside terminals."""
    monitor = monitor or Monitor()
    monitor.begin("reduce")

    def solve_reduced(reduced: Problem) -> Solution:
        return _solve(reduced, algorithm, monitor, canonical, threads)

    if problem.limit is not None:
        from mcmf_cli.solvers.reductions.terminals import solve_limited

        return solve_limited(problem, solve_reduced)
    if problem.uncapped:
        from mcmf_cli.solvers.reductions.uncapped import solve_uncapped

        return solve_uncapped(problem, solve_reduced)
    return _solve_bounded(problem, algorithm, monitor, canonical, threads)


def _solve_bounded(
    problem: Problem, algorithm: str, monitor: Monitor, canonical: bool, threads: int | None
) -> Solution:
    """For a problem with no limit, and a bound on every arc."""
    monitor.width = choose_width(problem)
    if algorithm == DEFAULT_ALGORITHM and not native.is_compiled("flow", monitor.width):
        return _solve_plainly(problem, monitor)

    def solve_renumbered(same: Problem) -> Solution:
        return _choose(same, algorithm, monitor, threads)

    ordering = native.load("solvers.reductions.ordering", monitor.width)
    if problem.n > ALONE_VERTICES + MOSTLY_IDLE * problem.m:
        kernel = native.load("solvers.graph.subnetwork", monitor.width)
        solution: Solution = kernel.solve_without_idle_vertices(problem, solve_renumbered)
    elif algorithm == DEFAULT_ALGORITHM and ordering.is_shuffled(problem):
        solution = ordering.solve_in_order(problem, solve_renumbered)
    else:
        solution = solve_renumbered(problem)
    if canonical and solution.flows is not None:
        monitor.begin("ties")
        kernel = native.load("solvers.graph.canonical_flow", monitor.width)
        kernel.make_canonical(problem, solution.flows, solution.potentials, monitor)
    return solution


def _solve_plainly(problem: Problem, monitor: Monitor) -> Solution:
    """The plain solver is about twice as quick as a kernel's source."""
    from mcmf_cli.solvers.plain import problems

    monitor.method, monitor.compiled = "plain", False
    monitor.begin("solve")
    solution = problems.solve(problem, canonical=True, poll=monitor.poll)
    if solution.flows is not None and solution.potentials is not None:
        solution.flows = column_of_any_size(list(solution.flows))
        solution.potentials = column_of_any_size(list(solution.potentials))
    return solution


def _choose(problem: Problem, algorithm: str, monitor: Monitor, threads: int | None) -> Solution:
    if algorithm != DEFAULT_ALGORITHM:
        return _run(problem, algorithm, monitor)

    def solve_part(part: Problem) -> Solution:
        monitor.width = max(monitor.width, choose_width(part))  # its costs may be sums
        return _solve_by_size(part, monitor, threads)

    solution: Solution | None = None
    if _is_large(problem) and monitor.width <= 64:
        presolve = native.load("solvers.reductions.presolve", monitor.width)
        shortlist = native.load("solvers.reductions.shortlist", monitor.width)
        if presolve.is_mostly_passages(problem):
            solution = presolve.solve_without_passages(problem, monitor, solve_part)
        elif shortlist.is_dense(problem):
            solution = shortlist.solve_on_shortlist(problem, monitor, solve_part)
    return solution or _solve_by_size(problem, monitor, threads)


def _is_large(problem: Problem) -> bool:
    return problem.n > ALONE_VERTICES or problem.m > ALONE_ARCS


def _solve_by_size(problem: Problem, monitor: Monitor, threads: int | None) -> Solution:
    if _is_large(problem) and native.is_compiled("flow", monitor.width):
        from mcmf_cli.solvers.large import solve_large

        if solution := solve_large(problem, monitor, threads or default_threads, _run):
            return solution
    return _run(problem, "cost-scaling", monitor)


def _run(problem: Problem, algorithm: str, monitor: Monitor) -> Solution:
    name = algorithm.replace("-", "_")
    path = f"solvers.{_FOLDERS[algorithm]}.{name}"
    monitor.method = algorithm
    while True:
        kernel = native.load(path, monitor.width)
        monitor.compiled = not kernel.__name__.endswith(path)  # or else it is the source
        try:
            solution: Solution = getattr(kernel, f"solve_by_{name}")(problem, monitor)
        except OverflowError:
            if monitor.width >= 128:
                raise
            monitor.width, monitor.phase = 128, 0  # a price met its limit: see width.py
        else:
            return solution


def corners(problem: Problem) -> Iterator[tuple[int, int]]:
    """(flow, least cost), from the least flow to the most. A refusal comes at once."""
    from mcmf_cli.solvers.reductions.lower_bounds import corners_with_lower_bounds
    from mcmf_cli.solvers.reductions.slope import with_same_slope

    if problem.terminals and any(problem.lower):
        return corners_with_lower_bounds(problem, solve, corners)
    return _corners_bounded(with_same_slope(problem, lambda each: solve(each, canonical=False)))


def _corners_bounded(problem: Problem) -> Iterator[tuple[int, int]]:
    """For a maximum flow with no limit, no lower bounds, and a bound on every arc."""
    width = choose_width(problem)
    if not native.is_compiled("flow", width):
        from mcmf_cli.solvers.plain import problems

        yield from problems.corners(problem)
        return
    start = solve(Problem(problem.supply, problem.columns()), canonical=False)
    flow, cost = 0, start.cost
    yield flow, cost
    kernel = native.load("solvers.paths.segments", width)
    segments = kernel.Segments(problem, start.flows, start.potentials)
    for amount, rate in iter(segments.take, None):
        flow, cost = flow + amount, cost + amount * rate
        yield flow, cost
