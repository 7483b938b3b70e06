"""AtCoder's practice2 E: choose cells of a grid, at most k in each line. It reads the flows."""

from atcoder.mincostflow import MCFGraph

BIG = 10**9
n, k = map(int, input().split())
source, sink = 2 * n, 2 * n + 1
graph = MCFGraph(sink + 1)
graph.add_edge(source, sink, n * k, BIG)
for row in range(n):
    graph.add_edge(source, row, k, 0)
    graph.add_edge(n + row, sink, k, 0)
    for column, value in enumerate(map(int, input().split())):
        graph.add_edge(row, n + column, 1, BIG - value)
print(n * k * BIG - graph.flow(source, sink, n * k)[1])
grid = [["."] * n for _ in range(n)]
for edge in graph.edges():
    if edge.flow and edge.src != source and edge.dst != sink:
        grid[edge.src][edge.dst - n] = "X"
print("\n".join(map("".join, grid)))
