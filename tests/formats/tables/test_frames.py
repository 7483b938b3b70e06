"""What stands round the data: each table is read rightly, refused with a remedy, or warned of."""

import re
from itertools import pairwise
from random import Random

import pytest
from support import mcmf, refusal, table_text

from mcmf_cli import formats
from mcmf_cli.errors import InputError
from mcmf_cli.formats.tables.options import TableOptions, split_columns

MATRIX = "--format", "assignment"
PLANTS = "Plant,A,B,Available / P1,4,6,30 / P2,5,3,20 / Required,25,25,50"
TABLES = 1500  # random matrices; there are a third as many edge lists


def run(text, *options):
    return mcmf(*options, stdin=table_text(text))


@pytest.mark.parametrize(
    ("text", "cost", "said"),
    [
        ("Name,1,2 / Anna,40,20 / Bob,60,90", 80, "labels in line 1 and column 1"),
        ("Truck,north,south / 1,40,20 / 2,60,90", 80, "labels in line 1 and column 1"),
        ("id,name,wash,cook / 1,Ann,40,20 / 2,Bob,60,90", 80, "labels in line 1 and column 2"),
        (
            "worker,wash,cook,Grand Total / Ann,40,20,60 / Bob,60,90,150 / Grand Total,100,110,210",
            80,
            "totals in line 4 and column 4",
        ),
        (PLANTS, 190, "supplies in column 4 and demands in line 4"),
        ("[[40, 20], /  [60, 90]]", 80, "no labels"),
        ("[[40 20] /  [60 90]]", 80, "no labels"),
        ("cost = np.array([[40., 20.], [60., 90.]], dtype=float)", 80, "no labels"),
        ("   a  b / x 40 20 / y 60 90", 80, "labels in line 1 and column 1"),
        ('"a","b" / "1",40,20 / "2",60,90', 80, "labels in line 1 and column 1"),
    ],
)
def test_a_matrix_is_read_and_the_reading_is_said(text, cost, said):
    result = run(text, *MATRIX)
    assert int(result.stdout.split()[0]) == cost
    assert b"2 rows and 2 columns of costs" in result.stderr
    assert said.encode() in result.stderr


def test_a_judges_own_form_gets_no_note():
    assert run("2 / 40 20 / 60 90", *MATRIX).stderr == b""


def test_numbers_alone_are_costs_with_a_warning_of_the_other_reading():
    text = "0,1,2 / 40,20,70 / 10,90,30"
    result = run(text, *MATRIX)
    assert result.stdout.startswith(b"32\n")
    assert b"warning" in result.stderr and b"`--header --columns cost`" in result.stderr
    assert run(text, *MATRIX, "--header", "--columns", "cost").stdout.startswith(b"30\n")
    assert b"warning" not in run(text, *MATRIX, "--no-header", "--columns", "cost").stderr


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("from,to,capacity,toll per link / S,T,1,2 / S,T,5,9", "--columns"),
        ("from,to,capacity,rate / S,T,1,2 EUR", "--columns"),
        ("from,to,u,cost / S,T,1,2", "--columns"),
        ("Depot,Store,Cost / mine,shop,2", "'Depot', 'Store', 'Cost'"),
        ("from,to,capacity,cost / S,# 1,2,1 / # 1,T,2,4", "line 3, column 1: '# 1' is a vertex"),
        ("# from to cost capacity / 3 2 1 3 / 1 2 4 5 / 2 3 6 7", "give --sink"),
        ("from,to,capacity,cost / a,b,1,1 / c,b,1,1 / d,b,1,1", "'a', 'c', 'd'"),
        ("from,to,capacity,cost / a,b,1,1 / b,a,1,1", "at every vertex"),
        (
            "At,1,2,3,Supply / 1,4,6,2,9 / 2,5,3,1,9 / Demand,6,6,6,",
            "line 2: this looks like a matrix",
        ),
        ("[[40, 20], [60, 90]]", "stdin: line 1: this looks like a matrix"),
    ],
)
def test_a_refusal_says_what_to_give(text, cause):
    assert cause in refusal(run(text))


def test_a_symmetric_matrix_gets_no_warning():
    assert b"warning" not in run("0,7,9,4 / 7,0,5,8 / 9,5,0,6 / 4,8,6,0", *MATRIX).stderr


def test_a_mistyped_first_cost_is_no_heading():
    assert "'3O' is not a number" in refusal(run("3O,5,7 / 1,2,3 / 2,5,6", *MATRIX))


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        ("capacity,cost,from,to / 2,1,S,12#3 / 2,1,12,T / 1,5,S,T", b"1 5\n"),
        ("# from to cost capacity / 1 2 4 5 / 2 3 6 7", b"5 50\n"),
        ("  from to capacity cost / 0 S a 2 1 / 1 a T 2 3", b"2 8\n"),
        ("# a remark / " * 8000 + "from,to,capacity,cost / S,T,1,2", b"1 2\n"),
    ],
    ids=["hash in a name", "savetxt", "pandas", "long comments"],
)
def test_an_edge_list_is_found(text, answer):
    assert run(text).stdout == answer


def test_a_long_header_is_read_and_its_note_is_short():
    notes = "".join(f",remark number {k}" for k in range(4000))
    result = run(f"from,to,capacity,cost{notes} / S,T,1,2{',x' * 4000}")
    assert result.stdout == b"1 2\n"
    assert b"4000 in all" in result.stderr and len(result.stderr) < 500


def test_options_that_are_repeated_all_count(tmp_path):
    (tmp_path / "a.csv").write_text("node,supply\nP1,30\nP2,20\n")
    (tmp_path / "b.csv").write_text("node,demand\nA,25\nB,25\n")
    both = "--supplies", tmp_path / "a.csv", "--supplies", tmp_path / "b.csv"
    assert run("from,to,cost / P1,A,4 / P1,B,6 / P2,A,5 / P2,B,3", *both).stdout == b"190\n"
    assert run("Plant,A,B / P1,4,6 / P2,5,3", *MATRIX, *both).stdout == b"190\n"
    columns = "--columns", "a=from,b=to", "--columns", "x=capacity,y=cost"
    assert run("a,b,x,y / S,T,1,2", *columns).stdout == b"1 2\n"


def test_ship_takes_the_amounts_as_upper_limits():
    text = "Plant,A,B,Available / P1,4,6,30 / P2,5,3,30 / Required,25,25,"
    unequal = run(text, *MATRIX)
    assert unequal.stdout == b"infeasible\n" and b"--ship" in unequal.stderr
    assert run(text, *MATRIX, "--ship").stdout == b"50 175\n"
    assert run("5 inf / 3 inf", *MATRIX, "--ship").stdout == b"1 3\n"


def test_a_list_with_no_capacities_is_told_how_to_bound_it():
    result = run("from,to,cost / S,T,1")
    assert result.stdout == b"unbounded\n"
    assert b"--supplies or --limit" in result.stderr


def labels(dice, count, words, letter):
    """Gives words, codes, years or counts."""
    first = dice.choice([0, 1, dice.randint(1990, 2020)])
    kinds = words[:count], [f"{letter}{k + 1}" for k in range(count)], range(first, first + count)
    return [str(each) for each in dice.choice(kinds)]


def a_matrix(dice):
    """Gives the lines of a table, and the costs in it."""
    height, width = dice.randint(3, 5), dice.randint(3, 5)
    costs = [dice.sample(range(11, 99), width) for _ in range(height)]
    rows, has_header, has_labels = costs, dice.random() < 0.7, dice.random() < 0.7
    top = labels(dice, width, ["wash", "cook", "shop", "drive", "iron"], "T")
    side = labels(dice, height, ["Ann", "Bob", "Cleo", "Dmitri", "Eve"], "w")
    if has_header and has_labels and dice.random() < 0.4:
        name = dice.choice(["Total", "Grand Total", "Sum", "All"])
        rows = [[*row, sum(row)] for row in rows]
        rows.append([sum(each) for each in zip(*rows, strict=True)])
        top, side = [*top, name], [*side, name]
    if has_labels:
        rows = [[label, *row] for label, row in zip(side, rows, strict=True)]
        top = [dice.choice(["", "name", "Truck", "id", "Year"]), *top]
    separator = dice.choice(",;\t")
    lines = [separator.join(map(str, row)) for row in [top] * has_header + rows]
    return lines, [cost for row in costs for cost in row]


def an_edge_list(dice):
    """Its first vertex is the source, and its last the sink."""
    names = labels(dice, 4, ["mine", "mill", "port", "shop"], "v")
    arcs = [(*ends, dice.randint(1, 9), dice.randint(11, 99)) for ends in pairwise(names)]
    headings = [*dice.choice([("from", "to"), ("u", "v"), ("Depot", "Store")])]
    headings += [dice.choice(["capacity", "cap", "room"]), dice.choice(["cost", "price", "toll"])]
    rows = [headings, *arcs]
    if dice.random() < 0.5:
        first = [dice.choice(["id", "", "year"]), *labels(dice, 3, ["red", "tan", "blue"], "e")]
        rows = [[label, *row] for label, row in zip(first, rows, strict=True)]
    lead = dice.choice(["", "", "# ", "Roads\n"]) if rows[0][0] else ""
    lines = [",".join(map(str, row)) for row in rows]
    roles = ["skip"] * (len(rows[0]) - 4) + ["from", "to", "capacity", "cost"]
    return [lead + lines[0], *lines[1:]], [arc[2:] for arc in arcs], tuple(roles)


def offered(message):
    """Gives each set of options that stands in backquotes."""
    for text in re.findall("`(--[^`]*)`", message):
        header = None if "header" not in text else "--no-header" not in text
        yield TableOptions(columns=split_columns(text.partition("--columns ")[2]), header=header)


def costs_read(data, options=None):
    problem, _, remarks = formats.read(data, "assignment", options=options)
    return [cost for cost in problem.cost if cost], remarks.warnings


def test_a_random_matrix_never_gets_another_answer_in_silence():
    at_once = 0
    for seed in range(TABLES):
        lines, costs = a_matrix(Random(seed))
        data = "\n".join(lines).encode()
        try:
            found, messages = costs_read(data)
        except InputError as error:
            found, messages = None, [str(error)]
        at_once += found == costs
        remedies = (costs_read(data, each)[0] for each in offered(" ".join(messages)))
        assert found == costs or costs in remedies, (lines, messages)
    assert at_once > 0.75 * TABLES


def test_a_random_edge_list_never_gets_another_answer_in_silence():
    at_once = 0
    for seed in range(TABLES // 3):
        lines, arcs, roles = an_edge_list(Random(seed))
        data = "\n".join(lines).encode()
        try:
            problem = formats.read(data, "edges")[0]
            at_once += 1
        except InputError as error:
            assert "--columns" in str(error), lines
            problem = formats.read(data, "edges", options=TableOptions(columns=roles))[0]
        assert list(zip(problem.upper, problem.cost, strict=True)) == arcs, lines
    assert at_once > TABLES // 20
