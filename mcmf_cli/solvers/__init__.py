"""The algorithms. Each is a function `(Problem, Monitor) -> Solution` and does no I/O."""

from __future__ import annotations

from mcmf_cli import native
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.width import choose_width

TYPE_CHECKING = False
if TYPE_CHECKING:
    from mcmf_cli.model import Problem, Solution

# `some-name` is the function `solve_by_some_name` of the file some_name.py, in this folder.
_FOLDERS = {
    "cost-scaling": "scaling",
    "network-simplex": "simplex",
    **dict.fromkeys(("ssp", "capacity-scaling", "cycle-canceling", "min-mean-cycle"), "textbook"),
}
ALGORITHMS = tuple(_FOLDERS)
DEFAULT_ALGORITHM = "cost-scaling"


def solve(
    problem: Problem, algorithm: str = DEFAULT_ALGORITHM, monitor: Monitor | None = None
) -> Solution:
    monitor = monitor or Monitor()
    monitor.begin("reduce")
    if problem.uncapped:
        from mcmf_cli.solvers.uncapped import solve_uncapped

        return solve_uncapped(problem, lambda capped: solve(capped, algorithm, monitor))
    monitor.width = choose_width(problem)
    try:
        return _run(problem, algorithm, monitor)
    except OverflowError:
        if monitor.width >= 128:
            raise
    monitor.width, monitor.phase = 128, 0  # a price met its limit: see width.py
    return _run(problem, algorithm, monitor)


def _run(problem: Problem, algorithm: str, monitor: Monitor) -> Solution:
    name = algorithm.replace("-", "_")
    kernel = native.load(f"solvers.{_FOLDERS[algorithm]}.{name}", monitor.width)
    solution: Solution = getattr(kernel, f"solve_by_{name}")(problem, monitor)
    return solution
