"""Luogu P1251: buy or wash napkins for each day. A long network, and thousands of paths."""

from atcoder.mincostflow import MCFGraph

days = int(input())
needs = list(map(int, input().split()))
price, *laundries = map(int, input().split())
source, sink = 2 * days, 2 * days + 1
graph = MCFGraph(sink + 1)
for day, need in enumerate(needs):
    dirty, clean = day, days + day
    graph.add_edge(source, dirty, need, 0)
    graph.add_edge(source, clean, 10**18, price)
    graph.add_edge(clean, sink, need, 0)
    if day + 1 < days:
        graph.add_edge(dirty, dirty + 1, 10**18, 0)
    for delay, fee in (laundries[:2], laundries[2:]):
        if day + delay < days:
            graph.add_edge(dirty, clean + delay, 10**18, fee)
print(graph.flow(source, sink)[1])
