"""A guess never changes the problem in silence, the user's word is final, and advice leads on."""

import re
import shlex

import pytest
from random_matrices import a_matrix, is_as_meant
from support import mcmf, refusal, table_text

import mcmf_cli
from mcmf_cli import formats
from mcmf_cli.errors import InputError
from mcmf_cli.formats.tables.options import TableOptions, split_columns

MATRIX = "--format", "assignment"
TABLES = 2000


def run(text, *options, **more):
    return mcmf(*options, stdin=table_text(text), **more)


def read(meant, **options):
    """Gives whether it is read as it was meant, and each warning or the refusal."""
    options = {**meant.options, **options}
    options["columns"] = split_columns(options.get("columns", ""))
    try:
        given = TableOptions(**options).or_none()
        problem, _, remarks = formats.read(meant.text.encode(), "assignment", options=given)
    except InputError as error:
        return False, [str(error)]
    return is_as_meant(problem, meant), remarks.warnings


def is_another_text_too(meant):
    """It is the judge's own input, or with its margins it is a symmetric table of distances."""
    rows = [re.split("[,;\t]", line)[1:] for line in meant.text.splitlines()[1:]]
    is_symmetric = list(map(tuple, rows)) == list(zip(*rows, strict=False))
    return len(meant.text.split()) == 2 or (meant.amounts and is_symmetric and not rows[0][0])


def test_a_small_matrix_is_right_or_refused_or_warned_of():
    at_once = 0
    for meant in map(a_matrix, range(TABLES)):
        is_right, messages = read(meant)
        assert is_right or messages or is_another_text_too(meant), meant
        at_once += is_right
    assert at_once > 0.85 * TABLES


def test_each_option_that_a_message_offers_gets_past_that_message():
    offers = 0
    for meant in map(a_matrix, range(TABLES)):
        for message in read(meant)[1]:
            for no, columns in re.findall(r"`--(no-)?header --columns ([\w,]+)`", message):
                offers += 1
                assert message not in read(meant, header=not no, columns=columns)[1], meant
    assert offers > TABLES // 10


def test_with_every_option_given_nothing_is_guessed():
    for meant in map(a_matrix, range(TABLES)):
        if {"header", "columns"} <= set(meant.options):
            assert read(meant) == (True, []), meant


def test_a_table_of_distances_has_no_margins():
    result = run(",A,B,C,D / A,,5,7,2 / B,5,,3,4 / C,7,3,,6 / D,2,4,6,", *MATRIX)
    assert (result.stdout.split()[0], b"warning" in result.stderr) == (b"10", False)


def test_the_search_for_margins_refuses_no_cost_that_the_others_explain():
    assert run("4;0,5;7 / 6;4;3 / 5;8;2,500", *MATRIX).stdout.startswith(b"8.5\n")


def test_a_worker_is_not_taken_for_the_demands():
    text = "Worker,J1,J2,J3,Capacity / Ann,4,6,1,2 / Bob,5,3,2,1 / Cat,1,1,1,1"
    option = re.search("`(.*)`", refusal(run(text, *MATRIX)))[1]
    assert run(text, *MATRIX, *option.split()).stdout.startswith(b"5\n")


def test_a_lone_blank_corner_speaks_for_margins():
    text = "Plant,A,B,Plant capacity / P1,4,6,30 / P2,5,3,30 / Market demand,25,25,"
    option = re.search("warning: .*`(.*)`", run(text, *MATRIX, "--ship").stderr.decode())[1]
    result = run(text, *MATRIX, "--ship", *option.split())
    assert (result.stdout, b"warning" in result.stderr) == (b"50 175\n", False)


def test_a_count_that_fits_with_lines_that_do_not_is_warned_of():
    text = "6" + " / 1 2 3 4" * 9
    assert b"the lines do not" in run(text).stderr
    assert run(text, *MATRIX).stderr == b""


@pytest.mark.parametrize("text", ["[[0,1,2],[40,20,70],[10,90,30]]", "0 1 2 / 40 20 70 / 10 90 30"])
def test_a_header_is_one_in_every_spelling(text):
    assert run(text, *MATRIX, "--header").stdout.startswith(b"30\n")


@pytest.mark.parametrize("flag", ["--header", "--no-header"])
@pytest.mark.parametrize("text", ["1 2 3 4 / 2 3 5 6", "1,2,3 / 4,5,6", "[[1, 2], [3, 4]]"])
def test_an_option_about_headers_chooses_no_format(text, flag):
    assert refusal(run(text, flag)) == refusal(run(text))


@pytest.mark.parametrize(
    ("text", "options"),
    [("P,A,4,9", ["--columns", "from,to,cost,capacity"]), ("plant,A / P,4", MATRIX)],
)
def test_the_supplies_have_columns_of_their_own(text, options, tmp_path):
    (tmp_path / "s.csv").write_text("node,bal\nP,3\nA,-3\n")
    result = run(text, *options, "--supplies", "s.csv", "--columns", "bal=supply", cwd=tmp_path)
    assert result.stdout == b"12\n"


@pytest.mark.parametrize("text", ["[[5, 2, 9], [4, 1, 7]]", "[[5, 2], [4, inf], [1, inf]]"])
def test_the_api_ships_what_the_command_ships(text):
    problem = mcmf_cli.read(text, "assignment")
    found = mcmf_cli.ship(problem)
    assert run(text, *MATRIX, "--ship").stdout.decode() == f"{found.max_flow} {found.cost}\n"
    assert (len(found.flows), sum(found.flows)) == (len(problem.arcs), 2)


def test_a_refusal_lists_the_columns_and_the_roles_and_picks_none():
    message = refusal(run("origin,dest,miles,rate,trucks / S,T,1,2,3"))
    assert all(word in message for word in ["miles", "rate", "trucks", "capacity", "cost", "skip"])
    assert not re.search("(miles|rate|trucks)=", message)


@pytest.mark.parametrize(
    ("text", "given", "offered", "then"),
    [
        ("from,to,toll / S,T,1", "", "--columns HEADING=ROLE", "--columns toll=cost"),
        ("a,b,c / S,T,1", "", "--columns with a role for each", "--columns from,to,cost"),
        ("S T 1", "-f edges", "--columns with a role for each", "--columns from,to,cost"),
        ("1 2 3 / 2 3 4", "", "--format assignment", "--format assignment"),
        ("1 2 3 4 / 2 3 5 6", "", "--format edges", "--format edges"),
        ("a,b,1,1 / c,b,1,1", "", "--source", "--source a"),
        ("2 2 / 5 6 / 7 9", "-f assignment", "--no-header", "--no-header"),
        ("2 / 1 2 3 / 4", "", "--format assignment", "--format assignment"),
        ("2,2 / 5,6 / 7,9", "-f assignment", "--columns cost", "--columns cost"),
        ("2 1 1 2 / 1 2 3 4", "--source 1 --sink 2", "--format edges", "--format edges"),
    ],
)
def test_advice_leads_to_an_answer(text, given, offered, then):
    assert offered in run(text, *shlex.split(given)).stderr.decode()
    result = run(text, *shlex.split(f"{given} {then}"))
    assert (result.returncode, offered in result.stderr.decode()) == (0, False)


@pytest.mark.parametrize("kind", ["edges", "assignment"])
def test_the_lines_that_a_refusal_shows_are_read(kind):
    example = refusal(run("a,b,1,1 / c,d,x y,?", "-f", kind)).partition("such as: ")[2]
    assert (example.count(" / "), run(example.strip(), "-f", kind).returncode) == (2, 0)
