"""Give each worker one task, at the least total cost. It is written for ac-library-python."""

from atcoder.mincostflow import MCFGraph

n = int(input())
source, sink = 2 * n, 2 * n + 1
graph = MCFGraph(2 * n + 2)
for worker in range(n):
    graph.add_edge(source, worker, 1, 0)
    graph.add_edge(n + worker, sink, 1, 0)
    for task, cost in enumerate(map(int, input().split())):
        graph.add_edge(worker, n + task, 1, cost)
print(graph.flow(source, sink)[1])
