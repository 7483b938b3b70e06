import sys

from mcmf_cli import Problem, solve

numbers = map(int, sys.stdin.read().split())
n, m, k = next(numbers), next(numbers), next(numbers)
stalls = [(next(numbers), next(numbers)) for _ in range(m)]
wishes = [(next(numbers) - 1, next(numbers) - 1, next(numbers)) for _ in range(k)]

end = n + m
arcs = [(i, n + j, 0, 1, -joy) for i, j, joy in wishes]
arcs += [(n + j, end, least, most, 0) for j, (least, most) in enumerate(stalls)]
arcs += [(i, end, 0, 1, 0) for i in range(n)]
answer = solve(Problem([1] * n + [0] * m + [-n], arcs))

if answer.status == "optimal":
    places = [0] * n
    for wish, (i, j, _) in enumerate(wishes):
        if answer.flows[wish]:
            places[i] = j + 1
    print(-answer.cost)
    print(*places)
else:
    print(-1)
