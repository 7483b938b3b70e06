"""Twenty kinds of network that no choice in the solver was tuned on. A size is a number of arcs.

Run them only to take figures. Once they have guided a change, they are unseen no longer.
"""

from __future__ import annotations

import math
import random
from itertools import pairwise

from benchmarks.networks.models import WIDE, Network, terminals
from benchmarks.networks.uneven import ARCS, grid_arcs, scattered
from benchmarks.networks.varied import both_ways


def power_grid(m: int, seed: int) -> Network:
    """Twenty stations feed every house, over a tree of lines with some ties between branches."""
    r, n = random.Random(seed), m // 3
    arcs = []
    for v in range(1, n):
        arcs += both_ways(v, r.randrange(max(0, v - 300), v), WIDE, r.randint(1, 30))
        if v % 2:
            arcs += both_ways(v, r.randrange(max(0, v - 2000), v), 200, r.randint(10, 90))
    supplies = [-r.randint(1, 5) for _ in range(n)]
    share = -sum(supplies) // 20
    for v in r.sample(range(n), 20):
        supplies[v] += share
    supplies[0] -= sum(supplies)
    return supplies, arcs


def waste(m: int, seed: int) -> Network:
    """Every street's waste goes to one of eight dumps, each of limited size."""
    r, w = random.Random(seed), math.isqrt(m // 4)
    supplies = [r.randint(0, 3) for _ in range(w * w)]
    arcs = [(v, u, 0, WIDE, r.randint(5, 40)) for v, u in grid_arcs(w)]
    size = sum(supplies) // 6
    arcs += [(r.randrange(w * w), w * w, 0, size, r.randint(0, 500)) for _ in range(8)]
    return [*supplies, -sum(supplies)], arcs


def schools(m: int, seed: int) -> Network:
    """Each pupil goes to one of the nine nearest schools, whose places are few."""
    r, pupils, w = random.Random(seed), m // 9, 15
    arcs = []
    for v in range(pupils):
        x, y = r.uniform(0, w), r.uniform(0, w)
        for i in range(int(x) - 1, int(x) + 2):
            for j in range(int(y) - 1, int(y) + 2):
                distance = int(1000 * math.dist((x, y), (i + 0.5, j + 0.5)))
                arcs.append((v, pupils + i % w * w + j % w, 0, 1, distance))
    sink, places = pupils + w * w, pupils * 21 // (20 * w * w)
    arcs += [(school, sink, 0, places, 0) for school in range(pupils, sink)]
    return [1] * pupils + [0] * (w * w) + [-pupils], arcs


def taxis(m: int, seed: int) -> Network:
    """A fleet serves the rides that pay best. A ride can follow one that ended shortly before."""
    r, rides = random.Random(seed), m // 12
    source, sink = 2 * rides, 2 * rides + 1
    arcs = [(source, sink, 0, 150, 0)]
    for v in range(rides):
        arcs += [(source, 2 * v, 0, 1, 300), (2 * v, 2 * v + 1, 0, 1, -r.randint(50, 400))]
        arcs.append((2 * v + 1, sink, 0, 1, 0))
        later = {v + r.randint(100, 600) for _ in range(9)}
        arcs += [(2 * v + 1, 2 * u, 0, 1, r.randint(5, 150)) for u in later if u < rides]
    return terminals(sink + 1, source, sink, 150), arcs


def bikes(m: int, seed: int) -> Network:
    """Move shared bicycles overnight, from the hills' feet back up to the stations on them."""
    r, w = random.Random(seed), math.isqrt(m // 4)
    height = [math.sin(v % w / 17) * math.cos(v // w / 23) for v in range(w * w)]
    supplies = [round(-6 * each + r.uniform(-2, 2)) * (r.random() < 0.1) for each in height]
    supplies[0] -= sum(supplies)
    return supplies, [(v, u, 0, WIDE, r.randint(8, 12)) for v, u in grid_arcs(w)]


def phase_unwrapping(m: int, seed: int) -> Network:
    """Pair the residues of a radar image, which lie close in pairs, across the noisiest pixels."""
    r, w = random.Random(seed), math.isqrt(m // 4)
    supplies = [0] * (w * w)
    for _ in range(w * w // 25):
        v = r.randrange(w * w)
        supplies[v] += 1
        supplies[(v + r.randint(-4, 4) * w + r.randint(-4, 4)) % (w * w)] -= 1
    return supplies, [(v, u, 0, WIDE, r.randint(1, 255)) for v, u in grid_arcs(w)]


def cash(m: int, seed: int) -> Network:
    """Forty accounts over many days, with transfers between them and credit from later days."""
    r, accounts = random.Random(seed), 40
    n = m // 5 // accounts * accounts
    arcs = []
    for v in range(n):
        if v + accounts < n:
            arcs += [(v, v + accounts, 0, WIDE, 1), (v + accounts, v, 0, WIDE, r.randint(5, 15))]
        today = v - v % accounts
        arcs += [(v, today + r.randrange(accounts), 0, 5000, r.randint(2, 20)) for _ in range(3)]
    return scattered(r, n, 1000), arcs


def containers(m: int, seed: int) -> Network:
    """Empty containers go from the ports that import to those that export, week by week."""
    r, ports = random.Random(seed), 200
    weeks = m // (6 * ports)
    n, balance = ports * weeks, [r.randint(-30, 30) for _ in range(ports)]
    lines = [(p, r.randrange(ports), r.randint(1, 5)) for p in range(ports) for _ in range(5)]
    arcs = [(v, (v + ports) % n, 0, WIDE, 7) for v in range(n)]
    for week in range(weeks):
        for p, q, time in lines:
            arrival = (week + time) % weeks * ports + q
            arcs.append((week * ports + p, arrival, 0, r.randint(30, 150), 40 * time))
    balance[0] -= sum(balance)
    arcs += [(v, v // ports * ports, 0, WIDE, 900) for v in range(n) if balance[v % ports] > 25]
    arcs += [(v // ports * ports, v, 0, WIDE, 900) for v in range(n) if balance[v % ports] < -25]
    return balance * weeks, arcs


def content(m: int, seed: int) -> Network:
    """One origin serves all viewers, through three levels of caches with links of limited width."""
    r, viewers = random.Random(seed), m // 4
    sizes, arcs, first = [1, 30, 600, 6000, viewers], [], 0
    for above, size in pairwise(sizes):
        width = 3 * viewers // size + 3
        for v in range(first + above, first + above + size):
            feeds = (first + r.randrange(above) for _ in range(4 if size < viewers else 3))
            arcs += [(u, v, 0, width, r.randint(1, 100)) for u in feeds]
        first += above
    demands = [-r.randint(1, 3) for _ in range(viewers)]
    return [-sum(demands), *[0] * (first - 1), *demands], arcs


def clustering(m: int, seed: int) -> Network:
    """One step of k-means, in which each of twelve clusters must get a fair share of the points."""
    r, k = random.Random(seed), 12
    n, centres = m // k, [(r.random(), r.random()) for _ in range(k)]
    arcs = []
    for v in range(n):
        point = r.gauss(0.5, 0.2), r.gauss(0.5, 0.2)
        arcs += [(v, n + j, 0, 1, int(1e5 * math.dist(point, centres[j]) ** 2)) for j in range(k)]
    arcs += [(n + j, n + k, n // k - 50, n // k + 50, 0) for j in range(k)]
    return [1] * n + [0] * k + [-n], arcs


def nurses(m: int, seed: int) -> Network:
    """Each nurse works 15 to 20 days of 28, one shift a day, and each shift needs its staff."""
    r, days, wards = random.Random(seed), 28, 60
    count = m // (4 * days)
    shifts = count * (days + 1)
    hub, arcs = shifts + 3 * days * wards, []
    for nurse in range(count):
        arcs.append((hub, nurse, 15, 20, 0))
        for day in range(days):
            v, first = count + nurse * days + day, shifts + 3 * (day * wards + nurse % wards)
            arcs.append((nurse, v, 0, 1, 0))
            arcs += [(v, first + shift, 0, 1, r.randint(1, 10)) for shift in range(3)]
    need = count // (5 * wards)
    return [0] * (hub + 1), arcs + [(v, hub, need, 2 * need, 0) for v in range(shifts, hub)]


def earthwork(m: int, seed: int) -> Network:
    """Level the ground for a railway, by moving soil along a strip that is eight cells wide."""
    r, n = random.Random(seed), m // 4 // 8 * 8
    supplies = [round(40 * math.sin(v / 900) + r.uniform(-20, 20)) for v in range(n)]
    arcs = []
    for v in range(n):
        arcs += both_ways(v, v + 1, WIDE, r.randint(2, 4)) if (v + 1) % 8 else []
        arcs += both_ways(v, v + 8, WIDE, r.randint(4, 8)) if v + 8 < n else []
    for v in range(0, n, 400):
        arcs += both_ways(v, n, WIDE, 700)
    return [*supplies, -sum(supplies)], arcs


def cell_placement(m: int, seed: int) -> Network:
    """Spread a chip's cells from a few crowded spots into bins with room."""
    r, w = random.Random(seed), math.isqrt(m // 5)
    spots = [(r.uniform(0, w), r.uniform(0, w)) for _ in range(12)]
    crowding = [min(math.dist(divmod(v, w), spot) for spot in spots) for v in range(w * w)]
    supplies = [max(0, int(60 - 5 * each)) for each in crowding]
    arcs = [(v, u, 0, WIDE, 10 if abs(v - u) == 1 else 14) for v, u in grid_arcs(w)]
    arcs += [(v, w * w, 0, r.randint(1, 6), 0) for v in range(w * w)]
    return [*supplies, -sum(supplies)], arcs


def postman(m: int, seed: int) -> Network:
    """Drive each one-way street at least once, and come back."""
    r, w = random.Random(seed), math.isqrt(m // 3)
    arcs = []
    for v, u in grid_arcs(w):
        lane = v // w if abs(v - u) == 1 else v % w
        is_with_traffic = (u > v) == (lane % 2 == 0)
        if is_with_traffic or lane in (0, w - 1) or r.random() < 0.5:
            arcs.append((v, u, 1, WIDE, r.randint(20, 200)))
    return [0] * (w * w), arcs


def blood(m: int, seed: int) -> Network:
    """Fifty banks supply many hospitals. A demand that is not met has a penalty."""
    r, banks = random.Random(seed), 50
    n = banks + m // 7
    demands = [-r.randint(1, 40) for _ in range(banks, n)]
    stock = [-sum(demands) * r.randint(5, 13) // (10 * banks) for _ in range(banks)]
    arcs = [(n, bank, 0, stock[bank], 0) for bank in range(banks)]
    for v in range(banks, n):
        arcs += [((v + k) % banks, v, 0, WIDE, r.randint(10, 300)) for k in r.sample(range(12), 6)]
        arcs.append((n, v, 0, WIDE, r.choice([2000, 5000])))
    return [*[0] * banks, *demands, -sum(demands)], arcs


def jobs(m: int, seed: int) -> Network:
    """Each job needs some hours within its window, on machines whose power has a changing price."""
    r, count = random.Random(seed), m // 21
    hours = count // 2
    sink, supplies, arcs = count + hours, [r.randint(1, 8) for _ in range(count)], []
    for v in range(count):
        start = r.randrange(hours - 20)
        arcs += [(v, count + start + wait, 0, 1, wait) for wait in range(20)]
    for hour in range(hours):
        price = int(50 + 30 * math.sin(hour / 4))
        arcs += [(count + hour, sink, 0, 9, price), (count + hour, sink, 0, WIDE, 4 * price)]
    return [*supplies, *[0] * hours, -sum(supplies)], arcs


def pipelines(m: int, seed: int) -> Network:
    """Gas from three fields to many towns, where pumping more along a pipe costs more."""
    r, w = random.Random(seed), math.isqrt(m // 12)
    arcs = []
    for v, u in grid_arcs(w):
        rate = r.randint(1, 20)
        arcs += [(v, u, 0, 60, rate), (v, u, 0, 200, 3 * rate), (v, u, 0, WIDE, 9 * rate)]
    supplies = [-r.randint(1, 30) * (r.random() < 0.05) for _ in range(w * w)]
    share = -sum(supplies) // 3
    for v in r.sample(range(w * w), 3):
        supplies[v] += share
    supplies[0] -= sum(supplies)
    return supplies, arcs


def recommendations(m: int, seed: int) -> Network:
    """Show each user three items that they will like, and no item too often."""
    r, users = random.Random(seed), m // 16
    items = users // 4
    sink, arcs = users + items, []
    for v in range(users):
        liked = {int(items * r.random() ** 2) for _ in range(15)}
        arcs += [(v, users + item, 0, 1, -r.randint(1, 1000)) for item in liked]
        arcs.append((v, sink, 0, 3, 0))
    arcs += [(v, sink, 0, 15, 0) for v in range(users, sink)]
    return [3] * users + [0] * items + [-3 * users], arcs


def cables(m: int, seed: int) -> Network:
    """Forty routes between two sides of a map, no two of which share a junction."""
    r, w = random.Random(seed), math.isqrt(m // 5)
    n = w * w
    arcs = [(v, n + v, 0, 1, 0) for v in range(n)]
    arcs += [(n + v, u, 0, 1, r.randint(1, 100)) for v, u in grid_arcs(w)]
    arcs += [(2 * n, v, 0, 1, 0) for v in range(w)]
    arcs += [(2 * n - 1 - v, 2 * n + 1, 0, 1, 0) for v in range(w)]
    return terminals(2 * n + 2, 2 * n, 2 * n + 1, 40), arcs


def retiming(m: int, seed: int) -> Network:
    """Use the fewest registers in a circuit: the dual of difference constraints along its wires."""
    r, n = random.Random(seed), m // 4
    supplies, arcs = [0] * n, []
    for v in range(n):
        for u in [(v + 1) % n, *((v + int(r.expovariate(0.01)) + 1) % n for _ in range(3))]:
            arcs.append((v, u, 0, WIDE, int(r.random() < 0.3)))
            supplies[v] += 1
            supplies[u] -= 1
    return supplies, arcs


UNSEEN = {
    maker.__name__.replace("_", "-"): (maker, ARCS)
    for maker in (
        *(power_grid, waste, schools, taxis, bikes, phase_unwrapping, cash, containers, content),
        *(clustering, nurses, earthwork, cell_placement, postman, blood, jobs, pipelines),
        *(recommendations, cables, retiming),
    )
}
