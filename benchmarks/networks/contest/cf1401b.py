"""Codeforces 1401 B: 10,000 graphs of 15 arcs."""

import sys

from atcoder.mincostflow import MCFGraph

input = sys.stdin.readline
for _ in range(int(input())):
    a = list(map(int, input().split()))
    b = list(map(int, input().split()))
    g = MCFGraph(8)
    for i in range(3):
        g.add_edge(6, i, a[i], 0)
        g.add_edge(3 + i, 7, b[i], 0)
        for j in range(3):
            g.add_edge(i, 3 + j, 10**9, 2 - i * j * ((i > j) - (i < j)))
    f, cost = g.flow(6, 7)
    print(2 * f - cost)
