"""POJ 2135, made larger: there and back by different roads. Two paths, across the whole graph."""

import sys

from atcoder.mincostflow import MCFGraph

n, m = map(int, input().split())
graph = MCFGraph(n + 1)
for line in sys.stdin:
    u, v, length = map(int, line.split())
    graph.add_edge(u, v, 1, length)
    graph.add_edge(v, u, 1, length)
print(graph.flow(1, n, 2)[1])
