"""Luogu P3980: hire volunteers for ranges of days. One source, and large capacities."""

from atcoder.mincostflow import MCFGraph

MOST = 2**31
days, kinds = map(int, input().split())
graph = MCFGraph(days + 1)
for day, need in enumerate(map(int, input().split())):
    graph.add_edge(day, day + 1, MOST - need, 0)
for _ in range(kinds):
    first, last, fee = map(int, input().split())
    graph.add_edge(first - 1, last, MOST, fee)
print(graph.flow(0, days, MOST)[1])
