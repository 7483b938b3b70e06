"""Prints a small case of the napkin problem. The last argument is the seed."""

import sys
from random import randint, seed

seed(int(sys.argv[-1]))
days = randint(1, 5)
print(days)
print(*(randint(0, 3) for _ in range(days)))
# The price of a new napkin; then the days and the price of the fast laundry, and of the slow one.
print(randint(5, 12), 1, randint(3, 6), randint(2, 3), randint(1, 3))
