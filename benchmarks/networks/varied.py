"""Twenty kinds of network, as users model them. A size is a number of arcs."""

from __future__ import annotations

import math
import random

from benchmarks.networks.models import WIDE, Network, neighbours
from benchmarks.networks.uneven import ARCS, scattered


def both_ways(v: int, u: int, capacity: int, cost: int) -> list[tuple[int, int, int, int, int]]:
    return [(v, u, 0, capacity, cost), (u, v, 0, capacity, cost)]


def cube(m: int, seed: int) -> Network:
    """Move mass in a three-dimensional grid."""
    r, w = random.Random(seed), round((m / 6) ** (1 / 3))
    arcs = []
    for v in range(w**3):
        for step in (each for each in (1, w, w * w) if v // each % w < w - 1):
            arcs += both_ways(v, v + step, r.randint(40, 200), r.randint(1, 50))
    return scattered(r, w**3, 10), arcs


def hypercube(m: int, seed: int) -> Network:
    """Balance the load of processors."""
    r, bits = random.Random(seed), (m // 14).bit_length() - 1
    pairs = [(v, v ^ 1 << k) for v in range(2**bits) for k in range(bits)]
    return scattered(r, 2**bits, 100), [(*ends, 0, 90, r.randint(1, 9)) for ends in pairs]


def butterfly(m: int, seed: int) -> Network:
    """Route packets through a switching network whose links are narrow."""
    r, bits = random.Random(seed), (m // 26).bit_length() - 1
    w = 2**bits
    arcs = [
        (k * w + v, (k + 1) * w + u, 0, 3, r.randint(1, 1000))
        for k in range(bits)
        for v in range(w)
        for u in (v, v ^ 1 << k)
    ]
    load = [r.randint(0, 3) for _ in range(w)]
    return [*load, *[0] * (w * (bits - 1)), *(-x for x in r.sample(load, w))], arcs


def small_world(m: int, seed: int) -> Network:
    """A ring with a few cheap and narrow short cuts."""
    r, n = random.Random(seed), m // 4
    arcs = []
    for v in range(n):
        arcs += both_ways(v, (v + 1) % n, WIDE, r.randint(5, 20))
        is_far = r.random() < 0.05
        arcs += both_ways(v, r.randrange(n) if is_far else (v + 2) % n, 30, r.randint(10, 60))
    return scattered(r, n, 20), arcs


def towns(m: int, seed: int) -> Network:
    """Roads between near points. The west has the goods, and the east wants them."""
    r, w = random.Random(seed), math.isqrt(m // 6)
    points = [(v % w + r.random(), v // w + r.random()) for v in range(w * w)]
    arcs = []
    for v in range(w * w):
        for u in neighbours(v, w) + [v + w + 1] * (len(neighbours(v, w)) == 2):
            arcs += both_ways(v, u, r.randint(30, 300), int(100 * math.dist(points[v], points[u])))
    supplies = [0] * (w * w)
    for _ in range(w * w // 20):
        supplies[r.randrange(w) * w + r.randrange(w // 2)] += 5
        supplies[r.randrange(w) * w + r.randrange(w // 2, w)] -= 5
    return supplies, arcs


def hubs(m: int, seed: int) -> Network:
    """Each spoke reaches three of 100 hubs, which are all joined."""
    r, count = random.Random(seed), 100
    n = count + (m - count**2) // 6
    arcs = [(v, u, 0, 20, r.randint(1, 200)) for v in range(count) for u in range(count) if u != v]
    for v in range(count, n):
        for hub in r.sample(range(count), 3):
            arcs += both_ways(v, hub, WIDE, r.randint(100, 1000))
    return scattered(r, n, 50), arcs


def rounding(m: int, seed: int) -> Network:
    """Round each cell of a sparse table up or down, and keep each row's and column's sum."""
    r, k = random.Random(seed), m // 20
    sums, arcs = [0.0] * (2 * k), []
    for _ in range(18 * k):
        row, column, value = r.randrange(k), k + r.randrange(k), r.uniform(0, 50)
        sums[row] += value
        sums[column] += value
        arcs.append((row, column, int(value), int(value) + 1, int(1000 - 2000 * (value % 1))))
    for v, value in enumerate(sums):
        arcs.append((*((2 * k, v) if v < k else (v, 2 * k)), int(value), int(value) + 1, 0))
    return [0] * (2 * k + 1), arcs


def path_cover(m: int, seed: int) -> Network:
    """Cover every arc of an acyclic graph with the cheapest set of paths."""
    r, n = random.Random(seed), m // 5
    arcs = [
        (v, min(n - 1, v + r.randint(1, 2000)), 1, WIDE, r.randint(1, 20))
        for v in range(n - 1)
        for _ in range(3)
    ]
    arcs += [(n, v, 0, WIDE, 500) for v in range(n)] + [(v, n, 0, WIDE, 0) for v in range(n)]
    return [0] * (n + 1), arcs


def adverts(m: int, seed: int) -> Network:
    """Sell page views to advertisers, whose sizes follow a power law."""
    r, views, buyers = random.Random(seed), m // 6, m // 200
    hub = views + buyers
    arcs = [(hub, v, 0, r.randint(1, 20), 0) for v in range(views)]
    for v in range(views):
        bidders = (int(buyers ** r.random()) - 1 for _ in range(5))
        arcs += [(v, views + each, 0, WIDE, -int(r.lognormvariate(5, 1))) for each in bidders]
    arcs += [(views + k, hub, 0, 20 + views // (k + 1) // 4, 0) for k in range(buyers)]
    return [0] * (hub + 1), arcs


def laundry(m: int, seed: int) -> Network:
    """Each day's towels are bought, or washed in one of three ways that take different times."""
    r, days = random.Random(seed), m // 6
    need, shop = [r.randint(1, 1000) for _ in range(days)], 2 * days
    arcs = [(shop, days + v, 0, WIDE, 1000) for v in range(days)]
    arcs += [(v, shop, 0, WIDE, 0) for v in range(days)]
    arcs += [(v, v + 1, 0, WIDE, 0) for v in range(days - 1)]
    for wait, price in ((1, 40), (4, 15), (11, 4)):
        arcs += [(v, days + v + wait, 0, WIDE, price) for v in range(days - wait)]
    return [*need, *(-x for x in need), 0], arcs


def league(m: int, seed: int) -> Network:
    """Choose each game's winner, where a team's prize grows as the square of its wins."""
    r, games = random.Random(seed), m // 4
    teams = games // 15
    played, arcs = [0] * teams, []
    for game in range(games):
        for team in r.sample(range(teams), 2):
            played[team] += 1
            arcs.append((game, games + team, 0, 1, 0))
    for team, count in enumerate(played):
        rate = r.randint(1, 10)
        arcs += [(games + team, games + teams, 0, 1, rate * (2 * k + 1)) for k in range(count)]
    return [*[1] * games, *[0] * teams, -games], arcs


def evacuation(m: int, seed: int) -> Network:
    """Empty a floor of 20 by 20 rooms through four doors, as early as can be."""
    r, w = random.Random(seed), 20
    steps = m // (5 * w * w)
    outside = steps * w * w
    doors = [(v, u, r.randint(2, 9)) for v in range(w * w) for u in neighbours(v, w)]
    arcs = []
    for now in range(0, outside - w * w, w * w):
        later = now + w * w
        arcs += [(now + v, later + v, 0, 30, 1) for v in range(w * w)]
        for v, u, width in doors:
            arcs += [(now + v, later + u, 0, width, 1), (now + u, later + v, 0, width, 1)]
        arcs += [(now + v, outside, 0, 12, 0) for v in (0, w - 1, w * w - w, w * w - 1)]
    people = [r.randint(0, steps // 9) for _ in range(w * w)]
    return [*people, *[0] * (outside - w * w), -sum(people)], arcs


def reservoirs(m: int, seed: int) -> Network:
    """Dams on a tree of rivers store water, and sell power when it is expensive."""
    r, dams = random.Random(seed), 60
    weeks = m // (3 * dams)
    sea = dams * weeks
    below = [r.randrange(max(0, dam - 5), dam) if dam else -1 for dam in range(dams)]
    arcs = []
    for week in range(weeks):
        price = int(100 + 50 * math.sin(week / 8)) + r.randint(0, 30)
        for dam in range(dams):
            v, down = week * dams + dam, week * dams + below[dam] if dam else sea
            arcs += [(v, down, 0, 2000 // (dam + 2), -price), (v, down, 0, WIDE, 0)]
            arcs.append((v, min(v + dams, sea), 0, 500, 0))
    rain = [r.randint(0, 30) for _ in range(sea)]
    return [*rain, -sum(rain)], arcs


def communities(m: int, seed: int, bridge: int = 4000) -> Network:
    """Fifty random graphs, each joined to the next by a few bridges."""
    r, count = random.Random(seed), 50
    size = m // (8 * count)
    n, arcs = count * size, []
    for v in range(n):
        first = v - v % size
        arcs += both_ways(v, first + (v + 1) % size, WIDE, 500)
        arcs += [(v, first + r.randrange(size), 0, 100, r.randint(1, 100)) for _ in range(6)]
    for first in range(0, n, size):
        for _ in range(3):
            ends = first + r.randrange(size), (first + size) % n + r.randrange(size)
            arcs += both_ways(*ends, bridge, r.randint(1, 1000))
    return scattered(r, n, 50), arcs


def arbitrage(m: int, seed: int) -> Network:
    """Trade round cycles of goods, where each offer is a little off the fair price."""
    r, n = random.Random(seed), m // 12
    value = [r.randint(0, 10**6) for _ in range(n)]
    pairs = (r.sample(range(n), 2) for _ in range(m))
    return [0] * n, [
        (v, u, 0, r.randint(1, 1000), value[u] - value[v] + int(r.gauss(40, 100))) for v, u in pairs
    ]


def motorway(m: int, seed: int) -> Network:
    """Traffic from end to end of a very long road with six lanes."""
    r, lanes = random.Random(seed), 6
    n = m // (3 * lanes) * lanes
    arcs = [(v, v + lanes, 0, r.randint(100, 300), r.randint(1, 100)) for v in range(n - lanes)]
    for v in (each for each in range(n) if (each + 1) % lanes):
        arcs += both_ways(v, v + 1, 200, r.randint(1, 30))
    return [*[100] * lanes, *[0] * (n - 2 * lanes), *[-100] * lanes], arcs


def supply_chain(m: int, seed: int) -> Network:
    """Plants feed warehouses of limited size, and those feed many shops."""
    r, shops = random.Random(seed), m // 6
    plants, stores = 40, shops // 80
    need = [r.randint(1, 100) for _ in range(shops)]
    first_shop, root = plants + 2 * stores, plants + 2 * stores + shops
    arcs = [(root, v, 0, sum(need) // 30, r.randint(1, 500)) for v in range(plants)]
    for k in range(stores):
        arcs += [(v, plants + k, 0, WIDE, r.randint(1, 300)) for v in range(plants)]
        arcs.append((plants + k, plants + stores + k, 0, 6 * sum(need) // (5 * stores), 10))
    for k in range(shops):
        near = ((k * stores // shops + r.randint(-9, 9)) % stores for _ in range(5))
        arcs += [(plants + stores + v, first_shop + k, 0, WIDE, r.randint(1, 200)) for v in near]
    return [*[0] * first_shop, *(-x for x in need), sum(need)], arcs


def courses(m: int, seed: int) -> Network:
    """Each student ranks eight courses and gets two. A course has a least and a greatest size."""
    r, students = random.Random(seed), m // 8
    count = students // 15
    arcs = []
    for v in range(students):
        wishes = dict.fromkeys(int(count * r.random() ** 1.5) for _ in range(8))
        arcs += [(v, students + each, 0, 1, rank**2) for rank, each in enumerate(wishes)]
    arcs += [(students + k, students + count, 10, 36, 0) for k in range(count)]
    return [*[2] * students, *[0] * count, -2 * students], arcs


def thin_bridges(m: int, seed: int) -> Network:
    """Communities whose bridges are too narrow. It is infeasible."""
    return communities(m, seed, bridge=150)


def unmatched(m: int, seed: int) -> Network:
    """An assignment in which a few jobs are wanted by nobody. It is infeasible."""
    r, n = random.Random(seed), m // 7
    arcs = [(v, n + r.randrange(n), 0, 1, r.randint(1, 1000)) for v in range(n) for _ in range(7)]
    return [1] * n + [-1] * n, arcs


VARIED = {
    maker.__name__.replace("_", "-"): (maker, ARCS)
    for maker in (
        *(cube, hypercube, butterfly, small_world, towns, hubs, rounding, path_cover, adverts),
        *(laundry, league, evacuation, reservoirs, communities, arbitrage, motorway),
        *(supply_chain, courses, thin_bridges, unmatched),
    )
}
