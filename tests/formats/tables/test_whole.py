"""Whatever could be data is used, or is an error with its line and column."""

import pytest
from support import mcmf, table_answer, table_text

from mcmf_cli import formats
from mcmf_cli.errors import InputError

MATRIX = {"format": "assignment"}
ARCS = "S,a,2,1 / a,T,2,1 / S,T,5,7"


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("\t2\t7 / 6\t\t3 / 5\t8\t", MATRIX, "10 / 1 2 0"),
        (",2,7 / 6,,3 / 5,8,", MATRIX, "10 / 1 2 0"),
        ("4\t\t2\t\t7 / 6\t\t4\t\t3 / 5\t\t8\t\t1", MATRIX, "9 / 1 0 2"),
        ("id a b c / 1 4 2 7 / 2 6 4 3 / 3 5 8 1", MATRIX, "9 / 1 0 2"),
        ("  a b c / x 4 2 7 / y 6 4 3 / z 5 8 1", MATRIX, "9 / 1 0 2"),
        (",0,1,2 / 0,4,2,7 / 1,6,4,3 / 2,5,8,1", MATRIX, "9 / 1 0 2"),
        (",1,2 / 21-1,4,2 / 21-2,6,5", MATRIX, "8 / 1 0"),
        ("from,to,cap,cost,free_flow_time / S,T,2,3,40", {}, "2 6"),
        ("a,b,worker / 4,2,Ann / 6,5,Bo", MATRIX, "8 / 1 0"),
        (",a,b,status / Ann,4,2,checked / Bo,6,5,new", MATRIX, "8 / 1 0"),
        ("S,New York,2,1 / \uff2eew\xa0York,T,2,1", {}, "2 4"),
        ("Costs: / 2 / 2 97 / 1 47", MATRIX, "49 / 0 1"),
        ("Sample Input 1 / to from cost capacity / T S 3 2", {}, "2 6"),
        ("Costs;; / 4;2;7 / 6;4;3 / 5;8;1,5", MATRIX, "9.5 / 1 0 2"),
        ("3 / 4,2,7 / 6,4,3 / 5,8,1", MATRIX, "9 / 1 0 2"),
        ("7,4,2 / 8,6,5", {**MATRIX, "columns": "label,cost"}, "8 / 1 0"),
        ("# from to cost capacity / S a 1 5 / a T 2 7", {}, "5 15"),
        ("# u v c w / S a 1 5 / a T 2 7", {}, "1 12"),
        ("4 3 4 1 / 4 2 2 1 / 2 3 2 1 / 3 1 9 1", {}, "2 6"),
        ("from to capacity cost / 2 1 1 2 / 1 2 3 4", {"source": 1, "sink": 2}, "3 12"),
        ("from,to,capacity,cost / 0,1.0,2,1 / 1,2.0,2,1", {"source": 0, "sink": 2}, "2 4"),
        ("from,to,capacity,cost / S,1.5,2,1 / 1.50,T,2,1", {}, "0 0"),
        ("from,to,cap,cost,reverse_capacity,reverse_cost / T,S,1,1,4,2", {}, "4 8"),
        ("S,T,5,1 # note", {}, "5 5"),
        ("S,#1,5,1 / #1,T,4,1", {}, "4 8"),
        (f'from,to,cap,cost,geometry / S,T,5,1,"{"1 2," * 40_000}"', {}, "5 5"),
        ('from,to,cap,cost,note / S,T,5,1,"two / lines"', {}, "5 5"),
        ("id,from,to,capacity,cost,length / 1,S,T,2,3,40", {}, "2 6"),
        (",from,to,capacity,cost / 0,S,T,2,3", {}, "2 6"),
        ("| from | to | cap | cost | / |---|---|---|---| / | S | T | 2 | 3 |", {}, "2 6"),
        ("from,to,capacity,cost,toll / S,T,2,3,40", {"columns": "toll=skip"}, "2 6"),
        ("from,to,capacity,cost,toll / S,T,2,3,40", {"columns": "toll=cost"}, "2 80"),
        ("from,to,capacity,cost / S,T,2,3", {"columns": "from,to,cost,capacity"}, "3 6"),
    ],
    ids=lambda value: str(value)[:50],
)
def test_it_is_used(text, options, expected):
    assert table_answer(text, **options) == expected


@pytest.mark.parametrize("heading", ["lower", "lb", "min_flow", "required", "Lower Bound", "min"])
def test_a_lower_bound_by_any_usual_name(heading):
    text = f"from,to,{heading},cap,cost / S,a,,2,0 / a,T,1,2,5 / a,T,0,2,1"
    assert table_answer(text) == "2 6"


@pytest.mark.parametrize(
    ("text", "options", "place", "cause"),
    [
        ("4\t2\t7 / #N/A\t4\t3 / 5\t8\t1", MATRIX, (2, 1), "'#N/A' is not a number"),
        ("x 2 7 / 6 4 3 / 5 8 1", MATRIX, (1, 1), "'x' is not a number"),
        ("4,2,7 / 6,4 / 5,8,1", MATRIX, (2, 3), "has 2 fields"),
        ("1,4,2,7 / 2,6,4,3 / 3,5,8,1", MATRIX, (1, 1), "two readings"),
        (",a,b / x,1,2 / Total,1,3", MATRIX, (3, 3), "not the sum of the costs"),
        (",a,b / x,1,n/a / y,1,n/a", MATRIX, (2, 3), "write inf"),
        (",a,b / x,1,5 km / y,1,6 km", MATRIX, (2, 3), "not a number"),
        (",a,a / x,1,2 / y,1,2", MATRIX, (1, 3), "twice"),
        ('from,to,capacity,cost,note / S,T,2,1,"cheap / S,T,3,5,dear', {}, (2, 5), "quote"),
        ('from,to,capacity,cost,note / S,T,2,1,"cheap / S,T,3,5,dear"', {}, (2, 5), "quote"),
        ('S,T,"5"0,1', {}, (1, 3), "quote"),
        ("from,to,capacity,cost,toll / S,T,1,1,3", {}, (1, 5), "may be a bound.*--columns"),
        ("from,to,capacity,length / S,T,1,3", {}, (1, 4), "HEADING=ROLE for each of 'length'"),
        ("from,to,capacity,cost,supply / S,T,1,1,3", {}, (1, 5), "--supplies"),
        ("from,to,capacity,cost,reverse_cost / S,T,1,1,3", {}, (1, 5), "both capacity and"),
        ("from,to,lower,capacity,cost / S,T,3,2,1", {}, (2, 4), "below the lower bound 3"),
        (f"S,T,1,1 / from,to,capacity,cost / {ARCS}", {}, (1, 1), "could be data"),
        (f"{ARCS} / a,T,1,000,5", {}, (4, 5), "has 5 fields"),
        (f'{ARCS} / a,T,1,"1,000"', {}, (4, 4), "may mark thousands"),
        ("a;b;2;1,000", {}, (1, 4), "may mark thousands"),
        ("a b 2 0,5", {}, (1, 4), "not a number"),
        (f"{ARCS} / #REF!,T,1,1", {}, (4, 1), "spreadsheet's error"),
        ("from,to,lb,ub,cost / S,a,-1,-1,1 / a,T,-1,-1,1", {}, (2, 4), "-1 may mean no bound"),
        ("S,a,3 / a,T,2", {}, (1, 3), "give --columns"),
        ("S T 1 -1", {"undirected": True}, (1, 4), "to and fro"),
        ("add(1,2,3,4) / add(2,3,4,5) / add(2,3,4)", {}, (3, 1), "not written like the first arc"),
    ],
)
def test_or_it_is_an_error_with_its_place(text, options, place, cause):
    with pytest.raises(InputError, match=r"^line {}, column {}: .*{}".format(*place, cause)):
        table_answer(text, **options)


def test_a_judges_header_is_not_taken_for_an_arc():
    text = "4 3 4 1 / 4 2 2 1 / 2 3 2 1 / 3 1 9 1"
    with pytest.raises(InputError, match="--format edges, or --format luogu"):
        table_answer(text, source=4, sink=1)
    assert table_answer(text, format="edges", source=4, sink=1) == "6 14"


def test_blanks_get_a_note():
    remarks = formats.read(table_text("\t2\t7 / 6\t\t3 / 5\t8\t"), "assignment")[2]
    assert remarks.notes[1:] == ["a blank cell forbids its pair: there are 3"]


@pytest.mark.parametrize(("one", "other"), [("a", "A"), ("New York", "NewYork"), ("w1", "w01")])
def test_a_dead_end_that_is_nearly_another_name_gets_a_warning(one, other):
    result = mcmf(stdin=f"S,{one},1,1\n{other},T,1,1\nS,T,1,1\n")
    assert result.stdout == b"1 1\n"
    assert f"warning: stdin: '{one}' and '{other}' are different".encode() in result.stderr


def test_names_that_only_look_alike_get_none():
    assert formats.read(table_text("S,a,1,1 / a,A,1,1 / A,T,1,1"))[2].warnings == []


@pytest.mark.parametrize(
    "text",
    [
        "1 -> 2 cap=3 cost=4 / 2 -> 3 cap=0x3f3f3f3f cost=1",
        "1->2 cost=4 cap=3 / 2->3 cost=1 cap=9",
        "edge 1 -> 2: cap 3, cost 4 / edge 2 -> 3: cap 9, cost 1",
        "u=1 v=2 cap=3 cost=4 / u=2 v=3 cap=9 cost=1",
        "add(1,2,3,4) / add(2,3,9,1)",
        "g.add_edge(1, 2, 3, 4); / g.add_edge(2, 3, 9, 1);",
        "(1, 2, 3, 4), / (2, 3, 0x3f3f3f3f, 1),",
        "edges = [(1, 2, 3, 4), (2, 3, 9, 1),]",
        "{{1, 2, 3, 4}, / {2, 3, 9, 1}}",
        "[('S', 'a', 3, 4), ('a', 'T', 9, 1)]",
        "S,a,3,4, / a,T,9,1,",
        "add(1,2,3,4) / add(2,1,0,-4) / add(2,3,9,1) / add(3,2,0,-1)",
    ],
)
def test_debug_prints(text):
    assert table_answer(text) == "3 15"
