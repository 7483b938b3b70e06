"""Cost scaling for LibreOJ 102, as a contestant writes it. It is right."""

import sys
from collections import deque

n, m, *numbers = map(int, sys.stdin.read().split())
head, room, cost = [], [], []
out = [[] for _ in range(n)]
price, excess = [0] * n, [0] * n


def add(u, v, capacity, unit):
    out[u].append(len(head))
    out[v].append(len(head) + 1)
    head.extend((v, u))
    room.extend((capacity, 0))
    cost.extend((unit, -unit))


def augment(source, sink):
    via, queue = {source: None}, deque([source])
    while queue and sink not in via:
        for e in out[queue.popleft()]:
            if room[e] > 0 and head[e] not in via:
                via[head[e]] = e
                queue.append(head[e])
    if sink not in via:
        return 0
    path, v = [], sink
    while v != source:
        path.append(via[v])
        v = head[via[v] ^ 1]
    amount = min(room[e] for e in path)
    for e in path:
        room[e] -= amount
        room[e ^ 1] += amount
    return amount


def push(u, e, amount):
    room[e] -= amount
    room[e ^ 1] += amount
    excess[u] -= amount
    excess[head[e]] += amount


def relabel(u, eps):
    offers = [price[head[e]] - cost[e] for e in out[u] if room[e] > 0 and head[e] != u]
    price[u] = max(offers) - eps


def refine(eps):
    for u in range(n):
        for e in out[u]:
            if room[e] > 0 and cost[e] + price[u] - price[head[e]] < 0:
                push(u, e, room[e])
    queue = deque(u for u in range(n) if excess[u] > 0)
    while queue:
        u = queue.popleft()
        while excess[u] > 0:
            for e in out[u]:
                v = head[e]
                if excess[u] > 0 and room[e] > 0 and cost[e] + price[u] - price[v] < 0:
                    amount = min(excess[u], room[e])
                    if excess[v] <= 0 < excess[v] + amount:
                        queue.append(v)
                    push(u, e, amount)
            if excess[u] > 0:
                relabel(u, eps)


def solve():
    for k in range(m):
        u, v, capacity, unit = numbers[4 * k : 4 * k + 4]
        add(u - 1, v - 1, capacity, unit * (n + 1))
    flow = 0
    while amount := augment(0, n - 1):
        flow += amount
    eps = max([1, *cost])
    while eps > 1:
        eps = max(1, eps // 4)
        refine(eps)
    print(flow, sum(room[2 * k + 1] * numbers[4 * k + 3] for k in range(m)))


solve()
