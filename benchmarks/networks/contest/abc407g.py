"""AtCoder ABC 407 G: the slope of a sparse matching."""

from atcoder.mincostflow import MCFGraph

H, W = map(int, input().split())
A = [list(map(int, input().split())) for _ in range(H)]
B = 2 * 10**12
s, t = H * W, H * W + 1
g = MCFGraph(t + 1)
for i in range(H):
    for j in range(W):
        if (i + j) % 2:
            g.add_edge(i * W + j, t, 1, 0)
            continue
        g.add_edge(s, i * W + j, 1, 0)
        for x, y in ((i - 1, j), (i + 1, j), (i, j - 1), (i, j + 1)):
            if 0 <= x < H and 0 <= y < W:
                g.add_edge(i * W + j, x * W + y, 1, B + A[i][j] + A[x][y])
print(sum(map(sum, A)) - min(c - B * f for f, c in g.slope(s, t)))
