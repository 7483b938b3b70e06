"""A right solution in Python, for the source-and-sink format that its argument names."""

import sys
from heapq import heappop, heappush

FAR = 1 << 60


def shortest_paths(out, potential, s, t):
    dist, via, heap = [FAR] * len(out), [None] * len(out), [(0, s)]
    dist[s] = 0
    while heap and heap[0][1] != t:
        d, v = heappop(heap)
        if d == dist[v]:
            d += potential[v]
            for edge in out[v]:
                w, room, cost, _ = edge
                if room and (through := d + cost - potential[w]) < dist[w]:
                    dist[w], via[w] = through, edge
                    heappush(heap, (through, w))
    return dist, via


def main(judge):
    numbers = map(int, sys.stdin.buffer.read().split())
    n, _ = next(numbers), next(numbers)
    s, t = (0, n - 1) if judge == "aoj" else (1, n)
    most = next(numbers) if judge in ("aoj", "cses") else FAR
    if judge in ("luogu", "kattis"):
        s, t = next(numbers), next(numbers)
    out = [[] for _ in range(n + 1)]
    for u, v, capacity, cost in zip(*[numbers] * 4, strict=True):
        forward = [v, capacity, cost, None]
        forward[3] = [u, 0, -cost, forward]
        out[u].append(forward)
        out[v].append(forward[3])
    potential, flow, total = [0] * (n + 1), 0, 0
    while flow < most:
        dist, via = shortest_paths(out, potential, s, t)
        if (reach := dist[t]) == FAR:
            break
        potential = [p + (d if d < reach else reach) for p, d in zip(potential, dist, strict=True)]
        path, v = [], t
        while v != s:
            path.append(via[v])
            v = via[v][3][0]
        amount = min(most - flow, *(edge[1] for edge in path))
        for edge in path:
            edge[1] -= amount
            edge[3][1] += amount
        flow, total = flow + amount, total + amount * (potential[t] - potential[s])
    print(*((flow, total) if most == FAR else (total if flow == most else -1,)))


main(sys.argv[1])
