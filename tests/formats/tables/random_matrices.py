"""Matrices whose numbers are so small that sums fit by chance, each with what its writer meant."""

from random import Random
from typing import NamedTuple

KNOWN_TOTALS, KNOWN_AMOUNTS = ["Total", "Sum"], [("Supply", "Demand"), ("Capacity", "Required")]
TOTALS = [*KNOWN_TOTALS, "Summe", "Итого", "合计"]
AMOUNTS = [*KNOWN_AMOUNTS, ("Oferta", "Demanda"), ("产量", "销量"), ("Supply", "Bedarf")]
AMOUNTS += [("Plant capacity", "Market demand")]


class Meant(NamedTuple):
    text: str
    options: dict  # of the API's `read`; each is true of the text
    costs: list  # rows; None is a blank cell
    amounts: tuple | None  # of the rows and of the columns


def _costs(dice, height, width):
    most = dice.choice([2, 4, 9])
    rows = [[dice.randint(1, most) for _ in range(width)] for _ in range(height)]
    if height == width and dice.random() < 0.7:
        if dice.random() < 0.7:
            rows = [[rows[min(i, j)][max(i, j)] for j in range(width)] for i in range(height)]
        mark = dice.choice([None, None, 0, "keep"])
        for i in range(height * (mark != "keep")):
            rows[i][i] = mark
    elif dice.random() < 0.3:
        rows[dice.randrange(height)][dice.randrange(width)] = None
    return rows


def _amounts(dice, height, width):
    supplies, demands = [dice.randint(1, 4) for _ in range(height)], [0] * width
    for _ in range(sum(supplies) - dice.choice([0, 0, 1])):
        demands[dice.randrange(width)] += 1
    return supplies, demands


def _written(rows, spelling):
    cells = [["" if each is None else str(each) for each in row] for row in rows]
    if spelling == "brackets":
        return "[" + ", ".join(f"[{', '.join(row)}]" for row in cells) + "]"
    return "".join(spelling.join(row) + "\n" for row in cells)


def a_matrix(seed):
    dice = Random(seed)
    height = dice.randint(2, 4)
    width = dice.choice([height, dice.randint(2, 4)])
    costs, amounts = _costs(dice, height, width), None
    has_header, has_labels = dice.choice([(1, 1), (1, 1), (1, 1), (0, 0), (1, 0), (0, 1)])
    top, side = ["wash", "cook", "shop", "iron"][:width], ["Ann", "Bob", "Cat", "Dan"][:height]
    if dice.random() < 0.3:
        top, side = list("ABCD")[:width], list("ABCD")[:height]
    if has_header and not has_labels and dice.random() < 0.5:
        top = list(range(width))
    rows, margin = costs, dice.choice(["", "", "totals", "amounts"]) * has_header * has_labels
    if margin == "totals":
        rows = [[*row, sum(filter(None, row))] for row in rows]
        rows.append([sum(filter(None, each)) for each in zip(*rows, strict=True)])
        names = [dice.choice(TOTALS)] * 2
    elif margin:
        supplies, demands = amounts = _amounts(dice, height, width)
        rows = [[*row, supply] for row, supply in zip(rows, supplies, strict=True)]
        rows.append([*demands, dice.choice([None, None, sum(supplies)])])
        names = dice.choice(AMOUNTS)
    if margin:
        top, side = [*top, names[0]], [*side, names[1]]
    if has_labels:
        rows = [[label, *row] for label, row in zip(side, rows, strict=True)]
        top = [dice.choice(["", "name"]), *top]
    rows = [top] * has_header + rows
    words = [str(each) for row in rows for each in row]
    spellings = [",", ";", "\t"]
    if not {"None", "", "Plant capacity"} & set(words):
        spellings += [" ", "brackets"] if all(map(str.isdigit, words)) else [" "]
    options = {"header": bool(has_header)} if dice.random() < 0.3 else {}
    if dice.random() < 0.2:
        last = {"": [], "totals": ["total"], "amounts": ["supply"]}[margin]
        options["columns"] = ",".join(["label"] * has_labels + ["cost"] * width + last)
    if dice.random() < 0.1:
        options["maximize"] = True
    return Meant(_written(rows, dice.choice(spellings)), options, costs, amounts)


def is_as_meant(problem, meant):
    """Compares the cells' arcs and the supplies of a problem of the model."""
    sign = -1 if meant.options.get("maximize") else 1
    cells = [cost for row in meant.costs for cost in row]
    read = [sign * cost if upper else None for *_, upper, cost in problem.rows()]
    height, width = len(meant.costs), len(meant.costs[0])
    supplies, demands = meant.amounts or ([1] * height, [1] * width)
    supply = [*supplies, *(-each for each in demands)]
    spare = height != width and not meant.amounts
    if problem.n != height + width + spare:
        return False
    return read[: len(cells)] == cells and list(problem.supply[: height + width]) == supply
