"""A right solution in Python, for the source-and-sink format that its argument names."""

import sys
from heapq import heappop, heappush

FAR = 1 << 60


def shortest_paths(out, potential, s, t):
    dist, via, heap = [FAR] * len(out), [None] * len(out), [(0, s)]
    dist[s] = 0
    while heap:
        d, v = heappop(heap)
        if v == t:
            break
        if d == dist[v]:
            d += potential[v]
            for w, cost, edge in out[v]:
                if (through := d + cost - potential[w]) < dist[w] and through < dist[t]:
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
    out, tail, room, entry = [[] for _ in range(n + 1)], [], [], []  # `out` has edges with room
    for u, v, capacity, cost in zip(*[numbers] * 4, strict=True):
        entry += (v, cost, len(room)), (u, -cost, len(room) + 1)
        tail += u, v
        room += capacity, 0
        out[u] += entry[-2:-1] if capacity else ()
    potential, flow, total = [0] * (n + 1), 0, 0
    while flow < most:
        dist, via = shortest_paths(out, potential, s, t)
        if (reach := dist[t]) == FAR:
            break
        potential = [p + (d if d < reach else reach) for p, d in zip(potential, dist, strict=True)]
        path, v = [], t
        while v != s:
            path.append(via[v])
            v = tail[via[v]]
        amount = min(most - flow, *(room[edge] for edge in path))
        for edge in path:
            if room[edge] == amount:
                out[tail[edge]].remove(entry[edge])
            if room[edge ^ 1] == 0:
                out[tail[edge ^ 1]].append(entry[edge ^ 1])
            room[edge] -= amount
            room[edge ^ 1] += amount
        flow, total = flow + amount, total + amount * (potential[t] - potential[s])
    print(*((flow, total) if most == FAR else (total if flow == most else -1,)))


main(sys.argv[1])
