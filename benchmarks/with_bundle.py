"""A contestant's solution with mcmf, to be bundled: the least cost of a `yosupo` input."""

import sys

import mcmf_cli

n, m, *numbers = map(int, sys.stdin.buffer.read().split())
arcs = [numbers[k : k + 5] for k in range(n, n + 5 * m, 5)]
print(mcmf_cli.solve(mcmf_cli.Problem(numbers[:n], arcs)).cost)
