"""AtCoder ABC 214 H: 400,000 vertices, and 10 units."""

import sys

from atcoder.mincostflow import MCFGraph


def main() -> None:
    it = map(int, sys.stdin.buffer.read().split())
    n, m, k = next(it), next(it), next(it)
    E = [(next(it) - 1, next(it) - 1) for _ in range(m)]
    G = [[] for _ in range(n)]
    R = [[] for _ in range(n)]
    for a, b in E:
        G[a].append(b)
        R[b].append(a)
    seen = [0] * n
    order = []
    st = [0]
    while st:
        v = st.pop()
        if v < 0:
            order.append(~v)
        elif not seen[v]:
            seen[v] = 1
            st.append(~v)
            st += G[v]
    comp = [-1] * n
    c = 0
    for r in reversed(order):
        if comp[r] < 0:
            comp[r] = c
            st = [r]
            while st:
                for w in R[st.pop()]:
                    if seen[w] and comp[w] < 0:
                        comp[w] = c
                        st.append(w)
            c += 1
    X = [0] * c
    for v in range(n):
        x = next(it)
        if seen[v]:
            X[comp[v]] += x
    S = [0]
    for x in X:
        S.append(S[-1] + x)
    t = 2 * c
    g = MCFGraph(t + 1)
    for i in range(c):
        g.add_edge(2 * i, 2 * i + 1, 1, 0)
        g.add_edge(2 * i, 2 * i + 1, k, X[i])
        g.add_edge(2 * i + 1, t, k, S[c] - S[i + 1])
    for a, b in E:
        a, b = comp[a], comp[b]
        if a >= 0 and a != b:
            g.add_edge(2 * a + 1, 2 * b, k, S[b] - S[a + 1])
    cost = g.flow(0, t, k)[1]
    print(S[c] * k - cost)


main()
