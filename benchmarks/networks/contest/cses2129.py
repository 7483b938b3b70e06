"""CSES Task Assignment: a full matrix, and the matching is printed."""

from atcoder.mincostflow import MCFGraph

n = int(input())
source, sink = 2 * n, 2 * n + 1
graph = MCFGraph(sink + 1)
for worker in range(n):
    for task, cost in enumerate(map(int, input().split())):
        graph.add_edge(worker, n + task, 1, cost)
for v in range(n):
    graph.add_edge(source, v, 1, 0)
    graph.add_edge(n + v, sink, 1, 0)
print(graph.flow(source, sink)[1])
for cell in range(n * n):
    if graph.get_edge(cell).flow:
        print(cell // n + 1, cell % n + 1)
