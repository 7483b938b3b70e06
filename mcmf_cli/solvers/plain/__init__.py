"""A second solver, written for an interpreter: lists, `heapq`, and Python's own integers.

It runs in bundles, on tiny graphs, and where there is no compiler. It imports no kernel, and must
run on Python 3.8.
"""
