"""`MCFGraph` as a bundle has it: on the plain solver alone."""

from __future__ import annotations

from collections.abc import Callable
from math import inf
from typing import Any, NamedTuple, TypeVar

from mcmf_cli.errors import InputError
from mcmf_cli.solvers.plain import relay
from mcmf_cli.solvers.plain.canonical_flow import make_canonical
from mcmf_cli.solvers.plain.graph import Graph

Result = TypeVar("Result")


class MCFGraph:
    """A graph with the calls of ac-library-python's class of this name.

    Costs may be negative, a capacity may be infinite, and each call goes on from the flow so far.
    """

    class Edge(NamedTuple):
        src: int
        dst: int
        cap: int  # or inf
        flow: int
        cost: int

    def __init__(self, n: int) -> None:
        self._n = n if type(n) is int else _whole(n, "the number of vertices")
        self._graph = Graph(self._n)
        self._sent = self._total = 0  # the amount and the cost of the flow so far
        self._unsettled = 0  # the flow on the first so many arcs is not yet the canonical one
        self._infinite: set[int] = set()  # the arcs whose room stands in for no bound
        self._ceiling = 0  # that room
        self._barred: dict[int, float] = {}  # the capacity of each arc that has an infinite cost

    def __setstate__(self, state: dict[str, Any]) -> None:
        """A pickle of an earlier release has no barred arcs."""
        vars(self).update({"_barred": {}, **state})

    def add_edge(self, src: int, dst: int, cap: float, cost: float) -> int:
        """Returns the arc's number, counting from 0. An arc of infinite cost is never used."""
        if type(src) is type(dst) is int and type(cap) is int and type(cost) is int:
            if 0 <= src < self._n and 0 <= dst < self._n and cap >= 0:
                return self._graph.add(src, dst, cap, cost)
        src, dst = self._vertex(src), self._vertex(dst)
        if cap < 0:
            raise InputError(f"the capacity {cap} is negative")
        room = self._ceiling if cap == inf else _whole(cap, "a capacity")
        if cost == inf:
            number = self._graph.add(src, dst, 0, 0)
            self._barred[number] = cap
            return number
        number = self._graph.add(src, dst, room, _whole(cost, "a cost"))
        if cap == inf:
            self._infinite.add(number)
        return number

    def get_edge(self, i: int) -> Edge:
        graph = self._graph
        if not 0 <= 2 * i < len(graph.head):
            raise InputError(f"there is no arc {i}")
        if self._unsettled:
            self._all_or_nothing(self._settle)
        arc = 2 * i
        flow = graph.room[arc + 1]
        cap: Any = inf if i in self._infinite else graph.room[arc] + flow
        cost: Any = graph.cost[arc]
        if i in self._barred:
            cap, cost = self._barred[i], inf
        return self.Edge(graph.head[arc + 1], graph.head[arc], cap, flow, cost)

    def edges(self) -> list[Edge]:
        return [self.get_edge(i) for i in range(len(self._graph.head) // 2)]

    def flow(self, s: int, t: int, flow_limit: float | None = None) -> tuple[int, int]:
        """Send the most, at the least cost. Returns the flow and the cost that this call added."""
        return self._all_or_nothing(self._send, s, t, flow_limit, False)[-1]

    def slope(self, s: int, t: int, flow_limit: float | None = None) -> list[tuple[int, int]]:
        """Gives the same, and every corner of the least cost against the flow, from flow 0."""
        return self._all_or_nothing(self._send, s, t, flow_limit, True)

    def _all_or_nothing(self, change: Callable[..., Result], *arguments: Any) -> Result:
        """If the change is cut short, as by Ctrl-C, the graph is as it was before."""
        room = self._graph.room[:]
        totals = self._sent, self._total, self._unsettled, self._ceiling
        try:
            return change(*arguments)
        except BaseException:
            self._graph.restore(room)
            self._sent, self._total, self._unsettled, self._ceiling = totals
            raise

    def _settle(self) -> None:
        """Chooses, of all the optimal flows, the one that is shown."""
        make_canonical(self._graph, self._unsettled)
        self._unsettled = 0

    def _vertex(self, given: int) -> int:
        if not 0 <= given < self._n or given % 1:
            raise InputError(f"vertex {given} is outside 0..{self._n - 1}")
        return int(given)

    def _send(self, s: int, t: int, limit: Any, is_slope: bool) -> list[tuple[int, int]]:
        s, t, room = self._vertex(s), self._vertex(t), self._graph.room
        if s == t:
            raise InputError(f"vertex {s} is both the source and the sink")
        limit = None if limit is None or limit == inf else max(_whole(limit, "the limit"), 0)
        if self._infinite:
            self._raise_ceiling(s, t, limit)
        self._unsettled = len(room) // 2
        corners = self._solve(s, t, sum(room) if limit is None else limit, is_slope)
        self._sent += corners[-1][0]
        before, self._total = self._total, corners[-1][1]
        return [(flow, cost - before) for flow, cost in corners] if before else corners

    def _solve(self, s: int, t: int, limit: int, is_slope: bool) -> list[tuple[int, int]]:
        """Gives (flow added, total cost) at each corner, or at the last alone."""
        if is_slope:
            return list(relay.corners(self._graph, s, t, limit))
        return [(relay.send(self._graph, s, t, limit), self._graph.total_cost())]

    def _raise_ceiling(self, source: int, sink: int, limit: int | None) -> None:
        """Infinite arcs get more room than is needed, if they alone make no endless gain."""
        graph, rays = self._graph, Graph(self._n)
        for number in self._infinite:
            arc = 2 * number
            rays.add(graph.head[arc + 1], graph.head[arc], 1, graph.cost[arc])
        if relay.send(rays, source, sink, int(limit is None)) or rays.total_cost():
            raise InputError("there is no answer: a path or a negative cycle has no bound")
        finite = sum(graph.room) - self._ceiling * len(self._infinite)
        # Paths carry what was sent, and at most the limit or a finite cut's room; cycles `finite`.
        rise = max(2 * (finite + self._sent) + (limit or 0) + 1 - self._ceiling, 0)
        self._ceiling += rise
        for number in self._infinite:
            graph.room[2 * number] += rise


def _whole(value: Any, what: str) -> int:
    """A float such as 1e9 will do."""
    if abs(value) < inf and value == int(value):
        return int(value)
    remedy = ": multiply by a power of ten" if abs(value) < inf else ""
    raise InputError(f"{what} must be a whole number, not {value!r}{remedy}")
