"""Tells a run of cost scaling step by step, for `--trace`."""

from __future__ import annotations

from collections.abc import Callable

from mcmf_cli.errors import abridged, as_word, counted
from mcmf_cli.model import Problem

MOST_LISTED = 8  # vertices
ROW = "{:>5}  {:>12}  {:>8}  {:>8}  {}"


class Tracer:
    """A problem with a limit, or with lower bounds beside terminals, takes several runs."""

    def __init__(self, given: Problem, first_vertex: int, tell: Callable[[str], None]) -> None:
        self.tell = tell
        self.given, self.first_vertex = given, first_vertex
        self.counted = 0, 0  # the pushes and relabels of the earlier phases

    def reduction(self, problem: Problem) -> None:
        self.counted = 0, 0
        size = f"{counted(problem.n, 'vertex')} and {counted(problem.m, 'arc')}"
        self.tell(f"reduction: {size}; every arc starts at its lower bound")
        if problem.terminals:
            source, sink = (self._name(problem, v) for v in problem.terminals)
            self.tell(
                f"  an arc from the sink {sink} to the source {source} closes the circulation"
            )
            return
        excess = list(problem.supply)
        for tail, head, lower, _, _ in problem.rows():
            excess[tail] -= lower
            excess[head] += lower
        for sign, text in ((1, "the super source feeds"), (-1, "the super sink drains")):
            amounts = ((v, sign * amount) for v, amount in enumerate(excess))
            listed = [f"{x} at vertex {self._name(problem, v)}" for v, x in amounts if x > 0]
            self.tell(f"  {text} {abridged(listed, MOST_LISTED, 'vertices in all') or 'nothing'}")

    def _name(self, problem: Problem, v: int) -> str:
        """A problem of another size is one that we made, and it has only our numbers."""
        is_given = problem.n == self.given.n
        return as_word(self.given.vertex_label(v, self.first_vertex)) if is_given else f"#{v}"

    def max_flow(self, problem: Problem, value: int, left: int, cost: int) -> None:
        """`left` is the excess that is not yet at a deficit."""
        if problem.terminals:
            self.tell(f"maximum flow: its value is {value}, and the closing arc is held at that")
        elif left:
            self.tell(f"maximum flow: it stops with an excess of {left} left")
        else:
            self.tell(f"maximum flow: every excess reaches a deficit, at a cost of {cost}")

    def start(self, scale: int) -> None:
        self.tell(f"scaling: costs are multiplied by n + 1 = {scale}, so epsilon = 1 is optimal")
        self.tell(ROW.format("phase", "epsilon", "pushes", "relabels", "cost"))

    def phase(self, phase: int, epsilon: int, pushes: int, relabels: int, cost: int | None) -> None:
        """A phase that is given up has no cost, since its flow is not feasible."""
        own = pushes - self.counted[0], relabels - self.counted[1]
        self.counted = pushes, relabels
        self.tell(ROW.format(phase, epsilon, *own, "given up" if cost is None else cost))

    def early_finish(self, cost: int) -> None:
        self.tell(f"price refinement finds exact prices, so no phase follows; the cost is {cost}")
