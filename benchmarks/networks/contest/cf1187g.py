"""Codeforces 1187 G: 500,000 arcs, most of them parallel."""

from atcoder.mincostflow import MCFGraph

n, m, k, c, d = map(int, input().split())
A = list(map(int, input().split()))
E = [tuple(int(x) - 1 for x in input().split()) for _ in range(m)]
T = n + k
s, t = T * n, T * n + 1
g = MCFGraph(t + 1)
for a in A:
    g.add_edge(s, a - 1, 1, 0)
for i in range(T):
    g.add_edge(i * n, t, k, 0)
    if i == T - 1:
        break
    for v in range(n):
        g.add_edge(i * n + v, i * n + n + v, k, c)
    for u, v in E:
        for j in range(k):
            g.add_edge(i * n + u, i * n + n + v, 1, c + d * (2 * j + 1))
            g.add_edge(i * n + v, i * n + n + u, 1, c + d * (2 * j + 1))
print(g.flow(s, t)[1])
