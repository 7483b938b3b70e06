"""Whether a graph is shallow, as a random one is: all of it lies a few arcs from any vertex."""

from __future__ import annotations

from mcmf_cli.model import Problem
from mcmf_cli.native.types import (
    Arena,
    Flag,
    Index,
    Indices,
    Long,
    Longs,
    cython,
    inlined,
    longs_of,
)

HUB = 20  # times the mean number of arcs at a vertex
PART = 4  # the search stops at this part of the vertices
BARRED = -1  # as a level


@inlined
def hub_arcs(n: Index, m: Index) -> Long:
    """A vertex with more arcs is a hub, such as a super source. It says nothing of the shape."""
    return HUB * (2 * cython.cast(Long, m) // n + 1)


def shallow_depth(problem: Problem) -> int:
    """Gives the steps of a breadth-first search that passes no hub; 0 if it needs over log(n) / 2.

    That is so few that a pass over the arcs for each step is cheaper than adjacency lists.
    """
    arena = Arena()
    n: Index = problem.n
    m: Index = problem.m
    tail: Longs = longs_of(problem.tail)
    head: Longs = longs_of(problem.head)
    level = arena.new_indices(n)
    reached: Index = place_start(level, tail, head, n, m)
    most: Index = problem.n.bit_length() // 2
    for depth in range(1, most + 1):
        for a in range(m):
            if (level[tail[a]] == depth) | (level[head[a]] == depth):
                reached += visit(level, tail[a], depth) + visit(level, head[a], depth)
        if reached > n // PART:
            return depth
    return 0


@inlined
def place_start(level: Indices, tail: Longs, head: Longs, n: Index, m: Index) -> Flag:
    """Bar the hubs, and put one vertex on level 1, if there is one. The rest have level 0."""
    for a in range(m):  # for now, each vertex's number of arcs
        level[tail[a]] += 1
        level[head[a]] += 1
    start: Index = -1
    most_arcs = hub_arcs(n, m)
    for v in range(n):
        if 0 < level[v] <= most_arcs and start < n >> 1:  # terminals are often first or last
            start = v
        level[v] = BARRED if level[v] > most_arcs else 0
    if start >= 0:
        level[start] = 1
    return start >= 0


@inlined
def visit(level: Indices, v: Long, depth: Index) -> Flag:
    if level[v] != 0:
        return False
    level[v] = depth + 1
    return True
