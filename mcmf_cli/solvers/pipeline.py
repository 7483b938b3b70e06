"""The way from a problem to its answer: reduce, solve, undo, and make the flow canonical."""

from __future__ import annotations

from collections.abc import Callable

from mcmf_cli import native
from mcmf_cli.model import Problem, Solution, column_of_any_size
from mcmf_cli.solvers.monitor import Monitor
from mcmf_cli.solvers.width import choose_width

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Protocol

    class Reduction(Protocol):
        """An easier problem, and the way back from its answer to that of the given one."""

        problem: Problem

        def undo(self, solution: Solution) -> Solution: ...


AUTO = "auto"
# `some-name` is the function `solve_by_some_name` of the file textbook/some_name.py.
REFERENCES = ("ssp", "capacity-scaling", "cycle-canceling", "min-mean-cycle")

# LibreOJ 102's limits, which hold Library Checker's. Within them a second method gains nothing.
JUDGE_VERTICES, JUDGE_ARCS = 400, 15_000
MOSTLY_IDLE = 8  # vertices for each arc


def is_large(problem: Problem) -> bool:
    return problem.n > JUDGE_VERTICES or problem.m > JUDGE_ARCS


class Pipeline:
    """`solvers.solve` describes the options."""

    def __init__(
        self, algorithm: str, monitor: Monitor, canonical: bool, threads: int, least_cut: bool
    ) -> None:
        self.algorithm, self.monitor = algorithm, monitor
        self.canonical, self.threads, self.least_cut = canonical, threads, least_cut
        self.width = 0  # of the integers, which chooses the build of each kernel

    def solve(self, problem: Problem) -> Solution:
        monitor = self.monitor
        monitor.begin("reduce")
        if solve_in_steps := _steps_for(problem):
            return solve_in_steps(problem, self.solve)
        if isinstance(problem.cost, list) and (by_top_bits := self._by_top_bits(problem)):
            return by_top_bits
        self.width = monitor.width = choose_width(problem)
        if self.algorithm == AUTO and not native.is_compiled("flow", self.width):
            return _by_plain_solver(problem, monitor)

        reduced, reductions = problem, []
        for reduce in (self._renumber, self._presolve):
            if reduction := reduce(reduced):
                reductions.append(reduction)
                reduced = reduction.problem

        solution = self._by_sifting(reduced) or self._by_method(reduced)

        for reduction in reversed(reductions):
            solution = reduction.undo(solution)

        if self.canonical and solution.flows is not None:
            monitor.begin("ties")
            kernel = native.load("solvers.graph.canonical_flow", self.width)
            kernel.make_canonical(problem, solution.flows, solution.potentials, monitor)
        return solution

    def _by_top_bits(self, problem: Problem) -> Solution | None:
        """Solves for costs beyond 64 bits in a few rounds. It gives None if bounds are long too."""
        from mcmf_cli.solvers.reductions import long_costs

        if isinstance(problem.upper, list) or not long_costs.has_short_spans(problem):
            return None
        rounds = Pipeline(self.algorithm, self.monitor, False, self.threads, self.least_cut)
        solution = long_costs.solve_with_long_costs(problem, rounds.solve)
        if self.canonical and solution.flows is not None:
            long_costs.make_long_canonical(problem, solution)
        return solution

    def _renumber(self, problem: Problem) -> Reduction | None:
        """Leaves out idle vertices where they are many, and puts a shuffled network in order."""
        ordering = native.load("solvers.reductions.ordering", self.width)
        reduction: Reduction | None = None
        is_mostly_idle = problem.n > JUDGE_VERTICES + MOSTLY_IDLE * problem.m
        if is_mostly_idle and not self.monitor.tracer:  # which names the given vertices
            reduction = ordering.Renumbered(problem)
        elif self.algorithm == AUTO and ordering.is_shuffled(problem):
            reduction = ordering.Reordered(problem)
        return reduction

    def _presolve(self, problem: Problem) -> Reduction | None:
        reduction: Reduction | None = None
        if self._may_shrink(problem):
            presolve = native.load("solvers.reductions.presolve", self.width)
            if presolve.is_mostly_passages(problem):
                reduction = presolve.WithoutPassages(problem, self.monitor)
                assert reduction is not None
                # Its costs may be sums.
                self.width = max(self.width, choose_width(reduction.problem))
        return reduction

    def _by_sifting(self, problem: Problem) -> Solution | None:
        """Solves a dense network on a few of its arcs. It gives None where that does not pay."""
        solution: Solution | None = None
        if self._may_shrink(problem):
            shortlist = native.load("solvers.reductions.shortlist", self.width)
            if shortlist.is_dense(problem):
                solution = shortlist.solve_on_shortlist(problem, self.monitor, self._by_method)
        return solution

    def _may_shrink(self, problem: Problem) -> bool:
        return self.algorithm == AUTO and is_large(problem) and self.width <= 64

    def _by_method(self, problem: Problem) -> Solution:
        """If a price meets its limit, the method starts again with more bits: see width.py."""
        monitor = self.monitor
        try:
            return self._run_method(problem)
        except OverflowError:
            if self.width >= 128:
                raise
        self.width, monitor.phase = 128, 0
        return self._run_method(problem)

    def _run_method(self, problem: Problem) -> Solution:
        monitor = self.monitor
        monitor.width, monitor.compiled = self.width, native.is_compiled("flow", self.width)
        if self.algorithm in REFERENCES:
            return _by_reference(problem, self.algorithm, self.width, monitor)
        if self.algorithm == "network-simplex":
            return _by_network_simplex(problem, self.width, monitor)
        if self.algorithm == AUTO and is_large(problem) and monitor.compiled:
            from mcmf_cli.solvers.portfolio import solve_large

            if solution := solve_large(problem, self.width, monitor, self.threads, self.least_cut):
                return solution
        return _by_cost_scaling(problem, self.width, monitor)


def _steps_for(
    problem: Problem,
) -> Callable[[Problem, Callable[[Problem], Solution]], Solution] | None:
    """Gives the function that solves it in steps, if it has something that no kernel takes.

    Each step is a plainer problem, which may depend on the answer to the step before.
    """
    if problem.terminals and native.load("native.columns").magnitude(problem.lower):
        from mcmf_cli.solvers.reductions.lower_bounds import solve_with_lower_bounds

        return solve_with_lower_bounds
    if problem.limit is not None:
        from mcmf_cli.solvers.reductions.terminals import solve_limited

        return solve_limited
    if problem.uncapped:
        from mcmf_cli.solvers.reductions.uncapped import solve_uncapped

        return solve_uncapped
    return None


def _by_cost_scaling(problem: Problem, width: int, monitor: Monitor) -> Solution:
    """An editor follows the import to the source. What runs is the compiled build of that."""
    if TYPE_CHECKING:
        from mcmf_cli.solvers.scaling import cost_scaling
    else:
        cost_scaling = native.load("solvers.scaling.cost_scaling", width)
    monitor.method = "cost-scaling"
    return cost_scaling.solve_by_cost_scaling(problem, width, monitor)


def _by_network_simplex(problem: Problem, width: int, monitor: Monitor) -> Solution:
    if TYPE_CHECKING:
        from mcmf_cli.solvers.simplex import network_simplex
    else:
        network_simplex = native.load("solvers.simplex.network_simplex", width)
    monitor.method = "network-simplex"
    return network_simplex.solve_by_network_simplex(problem, monitor)


def _by_reference(problem: Problem, algorithm: str, width: int, monitor: Monitor) -> Solution:
    name = algorithm.replace("-", "_")
    kernel = native.load(f"solvers.textbook.{name}", width)
    monitor.method, monitor.compiled = algorithm, native.is_compiled("textbook", width)
    solution: Solution = getattr(kernel, f"solve_by_{name}")(problem, monitor)
    return solution


def _by_plain_solver(problem: Problem, monitor: Monitor) -> Solution:
    """With no compiler, the plain solver is about twice as quick as a kernel's source."""
    from mcmf_cli.solvers.plain import problems

    monitor.method, monitor.compiled = "plain", False
    monitor.begin("solve")
    solution = problems.solve(problem, canonical=True, poll=monitor.poll)
    if solution.flows is not None and solution.potentials is not None:
        solution.flows = column_of_any_size(list(solution.flows))
        solution.potentials = column_of_any_size(list(solution.potentials))
    return solution
