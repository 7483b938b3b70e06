"""Matrices of any shape, with forbidden pairs."""

from itertools import permutations
from math import inf

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import answer, mcmf

from mcmf_cli import formats, streams
from mcmf_cli.errors import InputError
from mcmf_cli.judge.checker import Checker


def checker_of(text):
    return Checker(*formats.read(text.replace(" / ", "\n").encode(), "assignment")[:2])


@pytest.mark.parametrize(
    ("text", "name", "expected"),
    [
        ("2 3 / 5 2 9 / 4 1 7", "assignment", "6 / 1 0"),
        ("2 3 / 5 2 / 9 4 1 7", "assignment", "6 / 1 0"),
        ("2 3 5 2 9 4 1 7", "assignment", "6 / 1 0"),
        ("5 2 9 / 4 1 8", "assignment", "6 / 1 0"),
        ("5 4 / 2 9 / 9 7", "assignment", "6 / 1 0 -1"),
        ("9 2 5", "assignment", "2 / 1"),
        ("INF 2 9 / 4 \u221e 1", "assignment", "3 / 1 2"),
        ("2 / 1 inf / 2 inf", None, "infeasible"),
        ("2 / inf 1 / 2 inf", None, "3 / 1 0"),
        ("2 / 1 2 3 / 4", None, "5 / 1 0"),
    ],
)
def test_answers(text, name, expected):
    assert answer(text.replace(" / ", "\n"), name) == expected.replace(" / ", "\n") + "\n"


@given(st.integers(1, 4), st.integers(1, 4), st.data())
def test_against_every_choice(rows, columns, data):
    cell = st.integers(-9, 9) | st.just(inf)
    cells = [[data.draw(cell) for _ in range(columns)] for _ in range(rows)]
    checker = checker_of(" / ".join(" ".join(map(str, row)) for row in [(rows, columns), *cells]))
    choices = set(permutations([*range(columns), *[-1] * (rows - columns)], rows))
    costs = {x: sum(row[k] for row, k in zip(cells, x, strict=True) if k >= 0) for x in choices}
    best, output = min(costs.values()), checker.write(checker.best)
    assert output.split()[0].decode() == ("infeasible" if best == inf else str(best))
    assert checker.judge(output).code == "AC"
    for choice, cost in costs.items():
        claim = " ".join(map(str, [cost if cost < inf else 0, *choice])).encode()
        assert checker.judge(claim).code == ("AC" if cost == best < inf else "WA")
    again = formats.read(b"".join(checker.format.write_problem(checker.problem)), "assignment")[0]
    assert list(again.rows()) == list(checker.problem.rows())


@pytest.mark.parametrize(
    ("output", "reason"),
    [
        ("2 -1 0 -1", "no row has column 1"),
        ("2 0 1 -1", "row 1 has column 1, which is forbidden"),
        ("9 -1 0 1", "row 0 to column 1, row 2 to no column"),
        ("infeasible", "there is a flow"),
    ],
)
def test_reasons(output, reason):
    assert reason in checker_of("5 4 / 2 inf / 9 7").judge(output.encode()).reason


@pytest.mark.parametrize("text", ["2 3 / 5 2 9 / 4 1", "2 1 2 3 4 5", "2 / 1 / 2 / 3", "0 0 / 1"])
def test_a_damaged_matrix_is_refused(text):
    with pytest.raises(InputError, match="numbers"):
        checker_of(text)


@pytest.mark.parametrize(
    ("text", "cost"), [("2 2\n5 6\n7 9\n", b"13"), ("3 1 2 3 4\n5 6 7 8 9\n", b"15")]
)
def test_a_second_reading_is_warned_of(text, cost):
    result = mcmf("-f", "assignment", stdin=text)
    assert (result.stdout.split()[0], b"with no header" in result.stderr) == (cost, True)


def test_a_long_matrix_may_begin_with_a_large_cost():
    text = ("999999 " * 300 + "\n") * 200
    assert len(text) > streams.PREVIEW_BYTES
    formats.preview(text.encode()[: streams.PREVIEW_BYTES], "assignment")
    assert checker_of(text).problem.shape == (200, 300)
