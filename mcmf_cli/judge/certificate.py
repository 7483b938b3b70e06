"""Checks an answer's proof, in Python's own integers and with no code of any solver.

Each `*_fault` function returns the first broken rule, or None.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from operator import mul
from typing import NamedTuple

from mcmf_cli.errors import CertificateError, abridged, as_word
from mcmf_cli.model import INFEASIBLE, UNBOUNDED, Problem, Solution, zeros

BEYOND_ANY_FLOW = 10**250  # above any flow that an output may spell
MOST_NAMED = 20  # arcs or vertices in one message


class Fault(NamedTuple):
    """A broken rule, with the arcs and vertices to mark in a drawing."""

    message: str
    arcs: Collection[int] = ()
    vertices: Collection[int] = ()


class Certifier:
    """Names arcs and vertices as a format whose numbering starts at `first` does."""

    def __init__(self, problem: Problem, first: int = 0) -> None:
        self.problem = problem.capped(BEYOND_ANY_FLOW) if problem.uncapped else problem
        self.first = first
        self._given = problem

    def verify(self, solution: Solution) -> None:
        """Raise unless the solution proves itself."""
        fault = self.solution_fault(solution)
        if fault is not None:
            raise CertificateError(f"the answer fails its certificate: {fault.message}")

    def solution_fault(self, solution: Solution) -> Fault | None:
        if solution.status == INFEASIBLE:
            return self.cut_fault(solution.cut)
        flows, potentials = solution.flows, solution.potentials
        if solution.status == UNBOUNDED and flows is not None and solution.ray is not None:
            return self.flow_fault(flows, solution.value) or self.ray_fault(solution.ray)
        if flows is None or potentials is None:
            return Fault("there are no flows or no potentials")
        return (
            self.flow_fault(flows, solution.value)
            or self.cost_fault(flows, solution.cost)
            or self.slackness_fault(flows, potentials)
            or self.maximum_fault(solution.value, solution.cut)
        )

    def cut_fault(self, cut: Collection[int]) -> Fault | None:
        """No flow exists if a vertex set's arcs cannot carry any net outflow that it may have."""
        supply, least, most = self.cut_balance(cut)
        source, sink = self.problem.terminals or (0, 0)
        largest = BEYOND_ANY_FLOW if self.problem.limit is None else self.problem.limit
        value = largest * ((source in cut) - (sink in cut))
        if least <= supply + max(value, 0) and supply + min(value, 0) <= most:
            return Fault("the cut does not prove infeasibility")
        return None

    def vertex_name(self, v: int) -> str:
        return as_word(self._given.vertex_label(v, self.first))

    def arc_name(self, arc: int) -> str:
        tail, head = map(self.vertex_name, (self.problem.tail[arc], self.problem.head[arc]))
        return f"arc {arc + self.first} ({tail}->{head})"

    def flow_fault(self, flows: Sequence[int], value: int = 0) -> Fault | None:
        """Checks bounds and conservation, where `value` units pass between the terminals."""
        net = [0] * self.problem.n
        for arc, (row, flow) in enumerate(zip(self.problem.rows(), flows, strict=True)):
            tail, head, lower, upper, _ = row
            if not lower <= flow <= upper:
                side = (
                    f"below its lower bound {lower}"
                    if flow < lower
                    else f"above its upper bound {upper}"
                )
                return Fault(f"bounds: {self.arc_name(arc)} has flow {flow}, {side}", [arc])
            net[tail] += flow
            net[head] -= flow
        supply = list(self.problem.supply)
        if self.problem.terminals is not None:
            supply[self.problem.terminals[0]] += value
            supply[self.problem.terminals[1]] -= value
        for v, (sent, due) in enumerate(zip(net, supply, strict=True)):
            if sent != due:
                cause = f"has net outflow {sent}, but its supply is {due}"
                return Fault(f"conservation: vertex {self.vertex_name(v)} {cause}", vertices=[v])
        return None

    def cost_of(self, flows: Sequence[int]) -> int:
        return sum(map(mul, flows, self.problem.cost))

    def cost_fault(self, flows: Sequence[int], cost: int, what: str = "the flows") -> Fault | None:
        actual = self.cost_of(flows)
        if actual == cost:
            return None
        wrapped = next((bits for bits in (64, 32) if (actual - cost) % 2**bits == 0), None)
        hint = f" (they agree modulo 2^{wrapped}: an overflow?)" if wrapped else ""
        true, given = map(self._given.cost_text, (actual, cost))
        return Fault(f"cost: {what} cost {true}, but the total given is {given}{hint}")

    def slackness_fault(self, flows: Sequence[int], potentials: Sequence[int]) -> Fault | None:
        for arc, (row, flow) in enumerate(zip(self.problem.rows(), flows, strict=True)):
            tail, head, lower, upper, cost = row
            reduced = cost + potentials[tail] - potentials[head]
            if reduced > 0 and flow > lower:
                rule = f"above its lower bound {lower}"
            elif reduced < 0 and flow < upper:
                rule = f"below its upper bound {upper}"
            else:
                continue
            sign = "positive" if self._given.real_cost(reduced) > 0 else "negative"
            terms = map(self._given.cost_text, (cost, potentials[tail], potentials[head], reduced))
            cause = f"{self.arc_name(arc)} has flow {flow}, {rule}, and a {sign} reduced cost: "
            cause += "{} + ({}) - ({}) = {}".format(*terms)
            return Fault(f"complementary slackness: {cause}", [arc])
        return None

    def maximum_fault(self, value: int, cut: Sequence[int]) -> Fault | None:
        """A flow is maximum when it fills a cut between the terminals, or reaches its limit."""
        source, sink = self.problem.terminals or (0, 0)
        if source == sink:
            proven = value == 0
        elif self.problem.limit is not None and value >= self.problem.limit:
            proven = value == self.problem.limit
        else:
            proven = source in cut and sink not in cut and self.cut_balance(cut)[2] == value
        return None if proven else Fault(f"the cut does not prove that {value} is the maximum flow")

    def ray_fault(self, ray: Sequence[int]) -> Fault | None:
        """A flow on uncapped arcs can be added without end."""
        problem = self.problem
        upper = [BEYOND_ANY_FLOW * (bound == BEYOND_ANY_FLOW) for bound in problem.upper]
        free = Problem(
            zeros(problem.n), (problem.tail, problem.head, zeros(problem.m), upper, problem.cost)
        )
        free.terminals = problem.terminals if problem.limit is None else None
        source = free.terminals[0] if free.terminals else -1
        ends = zip(problem.tail, problem.head, ray, strict=True)
        value = sum(flow * ((tail == source) - (head == source)) for tail, head, flow in ends)
        if Certifier(free).flow_fault(ray, value) or (-value, self.cost_of(ray)) >= (0, 0):
            return Fault("the ray does not prove that the cost is unbounded")
        return None

    def cut_balance(self, cut: Collection[int]) -> tuple[int, int, int]:
        """Gives a vertex set's supply, and the least and most net outflow that its arcs allow."""
        inside = set(cut)
        least = most = 0
        for tail, head, lower, upper, _ in self.problem.rows():
            if tail in inside and head not in inside:
                least, most = least + lower, most + upper
            elif head in inside and tail not in inside:
                least, most = least - upper, most - lower
        return sum(self.problem.supply[v] for v in inside), least, most

    def explain(self, solution: Solution) -> str:
        """Says why it is infeasible or unbounded; or, for a maximum flow, why there is no more."""
        if solution.status == INFEASIBLE:
            return self.explain_infeasible(solution.cut)
        if solution.status != UNBOUNDED:
            return self._explain_maximum(solution)
        arcs = [arc for arc, flow in enumerate(solution.ray or ()) if flow]
        what = "paths or negative cycles" if self.problem.terminals else "negative cycles"
        return f"{what} of uncapped arcs, on {', '.join(map(self.arc_name, arcs[:MOST_NAMED]))}"

    def _explain_maximum(self, solution: Solution) -> str:
        if solution.value == self.problem.limit:
            return f"the flow is at its limit, {solution.value}"
        full = self._arcs_leaving(solution.cut)
        if not full:
            return f"no arc leaves {self._vertex_set(solution.cut)}"
        return f"no more than {solution.value} can pass, as these are full: {full}"

    def _arcs_leaving(self, cut: Sequence[int]) -> str:
        """An arc of no capacity, such as an empty reverse arc, is no arc to a reader."""
        inside = set(cut)
        rows = enumerate(self.problem.rows())
        arcs = [a for a, (s, t, _, upper, _) in rows if upper and s in inside and t not in inside]
        return abridged(list(map(self.arc_name, arcs)), MOST_NAMED)

    def _vertex_set(self, vertices: Sequence[int], most_named: int = MOST_NAMED) -> str:
        own = [v for v in vertices if v < self.problem.n - self._given.helpers]
        return f"{{{abridged(list(map(self.vertex_name, own)), most_named)}}}"

    def explain_infeasible(self, cut: Sequence[int], most_named: int = 100) -> str:
        if total := sum(self.problem.supply):
            return f"the supplies sum to {total}, not 0"
        supply, _, most = self.cut_balance(cut)
        names = self._vertex_set(cut, most_named)
        if self._given.names is None:
            return (
                f"the vertex set {names} must send out {supply}, "
                f"but its arcs can carry out at most {most}"
            )
        return self._explain_shortfall(cut, supply, most, names)

    def _explain_shortfall(self, cut: Sequence[int], supply: int, most: int, names: str) -> str:
        """Names the lower bounds and the demands too, as the author of a model needs them."""
        problem, inside = self.problem, set(cut)
        rows = enumerate(problem.rows())
        forcing = [a for a, (s, t, low, *_) in rows if low and s not in inside and t in inside]
        forced = sum(problem.lower[a] for a in forcing)
        text = f"the vertex set {names} must send out {supply + forced}"
        if forcing:
            arcs = abridged(list(map(self.arc_name, forcing)), MOST_NAMED)
            text += f", with the {forced} that must come in on {arcs}"
        text += f", but its arcs can carry out at most {most + forced}"
        if leaving := self._arcs_leaving(cut):
            text += f", on {leaving}"
        if problem.terminals and problem.terminals[1] in inside and problem.limit is not None:
            text += f", and the limit is {problem.limit}"
        if short := [v for v, b in enumerate(problem.supply) if b < 0 and v not in inside]:
            text += f"; so the demand of {self._vertex_set(short)} is not met"
        return text
