"""The same with ac-library-python, which takes no supplies, lower bounds or negative costs.

Where every arc leads to a higher vertex, one pass gives potentials that remove negative costs, as a
contestant would do. Otherwise the negative arcs start full.
"""

import sys

from atcoder.mincostflow import MCFGraph

n, m, *numbers = map(int, sys.stdin.buffer.read().split())
supply, arcs = numbers[:n], [numbers[k : k + 5] for k in range(n, n + 5 * m, 5)]
potential = [0] * n
if any(arc[4] < 0 for arc in arcs) and all(arc[0] < arc[1] for arc in arcs):
    for tail, head, _, _, cost in sorted(arcs):
        potential[head] = min(potential[head], potential[tail] + cost)
total = -sum(b * potential[v] for v, b in enumerate(supply))
graph = MCFGraph(n + 2)
for tail, head, lower, upper, cost in arcs:
    cost += potential[tail] - potential[head]
    start = lower if cost >= 0 else upper
    if start:
        supply[tail], supply[head] = supply[tail] - start, supply[head] + start
        total += start * cost
    if cost >= 0:
        graph.add_edge(tail, head, upper - lower, cost)
    else:
        graph.add_edge(head, tail, upper - lower, -cost)
for v, b in enumerate(supply):
    if b:
        graph.add_edge(*((n, v, b, 0) if b > 0 else (v, n + 1, -b, 0)))
print(total + graph.flow(n, n + 1)[1])
