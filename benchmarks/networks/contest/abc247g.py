"""AtCoder ABC 247 G: the slope of a dense matching."""

import sys

from atcoder.mincostflow import MCFGraph

input = sys.stdin.readline
n = int(input())
B = 10**9
s, t = 300, 301
g = MCFGraph(302)
for i in range(150):
    g.add_edge(s, i, 1, 0)
    g.add_edge(150 + i, t, 1, 0)
for _ in range(n):
    a, b, c = map(int, input().split())
    g.add_edge(a - 1, 149 + b, 1, B - c)
sl = g.slope(s, t)
print(sl[-1][0])
for (x0, y0), (x1, y1) in zip(sl, sl[1:]):
    d = (y1 - y0) // (x1 - x0)
    for x in range(x0 + 1, x1 + 1):
        print(B * x - y0 - d * (x - x0))
