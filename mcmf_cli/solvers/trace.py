"""Tells a run of cost scaling step by step, for `--trace`."""

from __future__ import annotations

from collections.abc import Callable, Iterable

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
        self.has_own_costs = True  # whether this run has the costs of the given problem

    def first_flow(self, problem: Problem, value: int, left: int, cost: int) -> None:
        """Tells the start of a run. `left` is the excess that is not yet at a deficit."""
        given = self.given
        size = f"{counted(given.n, 'vertex')} and {counted(given.m, 'arc')}"
        self.counted, self.has_own_costs = (0, 0), problem.cost[: given.m] == given.cost
        self.tell(f"reduction: {size}; every arc starts at its lower bound")
        if isinstance(given.cost, list):
            self.tell("  costs beyond 64 bits take several runs, each on rounded costs")
        else:
            self._tell_circulation(problem)
        if problem.terminals:
            self.tell(f"maximum flow: its value is {value}, and the closing arc is held at that")
        elif left:
            self.tell(f"maximum flow: it stops with an excess of {left} left")
        else:
            total = self._cost(cost)
            self.tell(f"maximum flow: every excess reaches a deficit, at a cost of {total}")

    def _tell_circulation(self, problem: Problem) -> None:
        given = self.given
        if given.terminals:
            source, sink = map(self._name, given.terminals)
            limit = "" if given.limit is None else f", and carries at most {given.limit}"
            ends = f"from the sink {sink} to the source {source}"
            self.tell(f"  an arc {ends} closes the circulation{limit}")
        else:
            self.tell(f"  the super source feeds {self._listed(max(b, 0) for b in given.supply)}")
            self.tell(f"  the super sink drains {self._listed(max(-b, 0) for b in given.supply)}")
        if not self.has_own_costs:
            self.tell("  this run finds the most flow, so only that arc has a cost, of -1")
        if any(given.lower):
            excess = list(problem.supply)
            for tail, head, lower, _, _ in problem.rows():
                excess[tail] -= lower
                excess[head] += lower
            self.tell(f"  the lower bounds move excess, which leaves {self._listed(excess)}")

    def _listed(self, amounts: Iterable[int]) -> str:
        listed = [f"{x} at vertex {self._name(v)}" for v, x in enumerate(amounts) if x]
        return abridged(listed, MOST_LISTED, "vertices in all") or "nothing"

    def _name(self, v: int) -> str:
        return as_word(self.given.vertex_label(v, self.first_vertex))

    def _cost(self, cost: int) -> str:
        return self.given.cost_text(cost) if self.has_own_costs else str(cost)

    def start(self, scale: int) -> None:
        if self.has_own_costs and self.given.cost_factor != 1:
            self.tell(
                f"scaling: the table's costs are first multiplied by {self.given.cost_factor}"
            )
        self.tell(f"scaling: costs are multiplied by n + 1 = {scale}, so epsilon = 1 is optimal")
        self.tell(ROW.format("phase", "epsilon", "pushes", "relabels", "cost"))

    def phase(self, phase: int, epsilon: int, pushes: int, relabels: int, cost: int | None) -> None:
        """A phase that is given up has no cost, since its flow is not feasible."""
        own = pushes - self.counted[0], relabels - self.counted[1]
        self.counted = pushes, relabels
        self.tell(
            ROW.format(phase, epsilon, *own, "given up" if cost is None else self._cost(cost))
        )

    def early_finish(self, cost: int) -> None:
        total = self._cost(cost)
        self.tell(f"price refinement finds exact prices, so no phase follows; the cost is {total}")
