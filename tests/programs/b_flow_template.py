"""A right b-flow template, which offers all that a template can. The tests plant bugs in it."""


def distances(n, arcs):
    """Bellman-Ford from all vertices at once. The last one to change leads to a negative cycle."""
    distance, via, changed = [0] * n, [0] * n, None
    for _ in range(n + 1):
        changed = None
        for arc, (tail, head, room, price) in enumerate(arcs):
            if room > 0 and distance[tail] + price < distance[head]:
                distance[head], via[head], changed = distance[tail] + price, arc, head
        if changed is None:
            break
    return distance, via, changed


def cancel_cycles(n, arcs):
    while True:
        _, via, v = distances(n, arcs)
        if v is None:
            return
        for _ in range(n):
            v = arcs[via[v]][0]
        cycle = [via[v]]
        while arcs[cycle[-1]][0] != v:
            cycle.append(via[arcs[cycle[-1]][0]])
        amount = min(arcs[arc][2] for arc in cycle)
        for arc in cycle:
            arcs[arc][2] -= amount
            arcs[arc ^ 1][2] += amount


class BFlow:
    def __init__(self, n):
        self.n, self.arcs, self.lowers, self.left = n, [], [], [0] * n

    def add_supply(self, v, amount):
        self.left[v] += amount

    def add_edge(self, u, v, lower, upper, cost):
        self.arcs += [u, v, upper - lower, cost], [v, u, 0, -cost]
        self.lowers.append(lower)
        self.left[u] -= lower
        self.left[v] += lower

    def solve(self):
        hub, more = self.n, []
        for v, amount in enumerate(self.left):
            ends = (hub, v) if amount > 0 else (v, hub)
            more += [*ends, abs(amount), -(10**9)], [*ends[::-1], 0, 10**9]
        cancel_cycles(hub + 1, self.arcs + more)
        is_feasible = not any(arc[2] for arc in more[::2])
        total = 0
        for k, lower in enumerate(self.lowers):
            total += (self.arcs[2 * k + 1][2] + lower) * self.arcs[2 * k][3]
        return is_feasible, total

    def get_flow(self, k):
        return self.arcs[2 * k + 1][2] + self.lowers[k]

    def get_potential(self):
        return distances(self.n, self.arcs)[0]
