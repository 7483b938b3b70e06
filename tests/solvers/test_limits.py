"""Numbers at the limits, in every kind of input, through every reduction and command."""

import json
from decimal import Decimal
from pathlib import Path
from random import Random

import pytest
from hypothesis import settings
from support import MAX

import mcmf_cli
from mcmf_cli import formats
from mcmf_cli.commands import check, convert, draw, slope, solve
from mcmf_cli.errors import Error, InputError

AMOUNTS = (0, 1, 5, 2**62, MAX - 1, MAX)
INTEGERS = (*AMOUNTS, -1, -MAX)
COSTS = (*INTEGERS, "0.30000000000000004", "-0.30000000000000004", "1e-30")
# The others may take exponential time on such numbers.
OTHER_ALGORITHMS = ("cost-scaling", "network-simplex", "capacity-scaling", "min-mean-cycle")


def lines(*rows, gap=" "):
    return "".join(gap.join(map(str, row)) + "\n" for row in rows)


def some(dice, make):
    return [make() for _ in range(dice.randint(1, 4))]


def bounds(dice):
    return sorted([dice.choice([0, 0, dice.choice(INTEGERS)]), dice.choice([MAX, *AMOUNTS])])


def supplies(dice, n):
    amount = dice.choice(AMOUNTS)
    return [amount, *[0] * (n - 2), -amount]


def edge_list(dice, has_lower=True, costs=COSTS):
    rows = [("from", "to", "lower", "capacity", "cost")]
    for ends in ["ST", "Sa", "bT", *some(dice, lambda: dice.choices("STab", k=2))]:
        lower, upper = bounds(dice) if has_lower else (0, dice.choice(AMOUNTS))
        capacity = "inf" if lower > -MAX and dice.random() < 0.2 else upper
        rows.append((*ends, lower, capacity, dice.choice(costs)))
    return lines(*rows, gap=",")


def with_supplies(dice):
    Path("supplies.csv").write_text(lines(*zip("SabT", supplies(dice, 4), strict=True)))
    return ["--supplies", "supplies.csv"]


def matrix(dice, has_amounts):
    amount = [dice.choice(AMOUNTS)] * has_amounts
    rows = [(name, *dice.choices([*COSTS, "inf"], k=2), *amount) for name in "pq"]
    demands = [("demand", *amount, *amount, "")] * has_amounts
    return lines(("name", "x", "y", *["supply"] * has_amounts), *rows, *demands, gap=",")


def b_flow(dice):
    arcs = some(dice, lambda: (*dice.choices(range(3), k=2), *bounds(dice), dice.choice(INTEGERS)))
    return lines((3, len(arcs)), supplies(dice, 3), *arcs)


def dimacs(dice):
    def arc():
        lower, upper = dice.choice([bounds(dice), (0, -1)])
        return "a", *dice.choices([1, 2, 3], k=2), lower, upper, dice.choice(INTEGERS)

    arcs = some(dice, arc)
    vertices = [("n", v, supply) for v, supply in enumerate(supplies(dice, 3), 1)]
    return lines(("p min", 3, len(arcs)), *vertices, *arcs)


def source_and_sink(dice, *amount):
    def arc():
        return *dice.choices([1, 2, 3], k=2), dice.choice(AMOUNTS), dice.choice(INTEGERS)

    arcs = some(dice, arc)
    return lines((3, len(arcs), *amount), *arcs)


# kind: what makes an input, and the options that it is read with
KINDS = {
    "terminals": lambda dice: (edge_list(dice), ["--source=S", "--sink=T"]),
    "maximize": lambda dice: (edge_list(dice), ["--source=S", "--sink=T", "--maximize"]),
    "two sources": lambda dice: (edge_list(dice), ["--source=S", "--source=b", "--sink=T"]),
    "undirected": lambda dice: (edge_list(dice, False, AMOUNTS), ["--undirected"]),
    "supplies": lambda dice: (edge_list(dice), with_supplies(dice)),
    "ship": lambda dice: (edge_list(dice, False), [*with_supplies(dice), "--ship"]),
    "matrix": lambda dice: (matrix(dice, False), ["--format=assignment"]),
    "transportation": lambda dice: (matrix(dice, True), ["--format=assignment"]),
    "yosupo": lambda dice: (b_flow(dice), ["--format=yosupo"]),
    "dimacs": lambda dice: (dimacs(dice), []),
    "loj102": lambda dice: (source_and_sink(dice), ["--format=loj102"]),
    "cses": lambda dice: (source_and_sink(dice, dice.choice(AMOUNTS)), ["--format=cses"]),
}
MAXIMUM_FLOWS = ("terminals", "maximize", "two sources", "undirected", "ship", "loj102")


@pytest.fixture
def printed(capfd, tmp_path, monkeypatch):
    """Gives a command's output. With `may_refuse`, it gives None for a clean refusal."""
    monkeypatch.chdir(tmp_path)

    def run(command, *words, may_refuse=False):
        capfd.readouterr()
        try:
            assert not command.command.main(words, standalone_mode=False)
        except Error as error:
            if may_refuse and type(error) in (Error, InputError):
                return None
            raise
        return capfd.readouterr().out

    return run


@pytest.mark.parametrize("kind", KINDS)
def test_every_answer_is_proven_and_all_commands_agree(kind, printed):
    optimal, seeds = 0, range(settings().max_examples // 5)
    for seed in seeds:
        dice = Random(seed)
        text, options = KINDS[kind](dice)
        Path("given").write_text(text)
        given = ["given", *options]
        fully = [*given, "--verify", "--json", "--paths", "--explain"]
        whole = printed(solve, *fully)
        assert printed(solve, *fully, "--algorithm", dice.choice(OTHER_ALGORITHMS)) == whole
        assert printed(solve, *fully, "--trace") == whole
        Path("answer").write_text(printed(solve, *given))
        printed(check, *given, "answer")
        printed(draw, *given)

        answer = json.loads(whole, parse_float=Decimal)
        optimal += answer["status"] == "optimal"
        same_cost_when_converted(printed, dice, given, answer["cost"])
        if kind in MAXIMUM_FLOWS:
            slope_ends_at_the_answer(printed, given)
            slope_ends_at_the_answer(printed, [*given, f"--limit={dice.choice(AMOUNTS)}"])
        if kind == "terminals":
            problem = mcmf_cli.read(text)
            mcmf_cli.check(problem, mcmf_cli.solve(problem))
    assert optimal >= len(seeds) // 8


def proven_fields(printed, *words):
    return json.loads(printed(solve, *words, "--verify", "--json"), parse_float=Decimal)


def same_cost_when_converted(printed, dice, given, cost):
    target = dice.choice([*formats.NAMES, "circulation"])
    if text := printed(convert, *given, "--to", target, may_refuse=True):
        Path("converted").write_text(text)
        name = "yosupo" if target == "circulation" else target
        wanted = Decimal(cost).copy_negate() if cost and "--maximize" in given else cost
        assert proven_fields(printed, "converted", "--format", name)["cost"] == wanted


def slope_ends_at_the_answer(printed, given):
    answer = proven_fields(printed, *given)
    curve = printed(slope, *given, may_refuse=answer["status"] != "optimal")
    if curve is not None:
        assert [*map(Decimal, curve.split()[-2:])] == [answer["max_flow"], answer["cost"]]
