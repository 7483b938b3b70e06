"""Building a problem from data as people hold it."""

import base64
import ctypes
import gzip
import pickle
from array import array
from collections import Counter, namedtuple

import numpy as np
import pandas as pd
import pytest

import mcmf_cli as mcmf

ROWS = [(0, 1, 0, 5, 2), (1, 2, 1, 4, 100), (2, 0, 0, 0, 7)]
TABLE = np.array(ROWS)
Arc = namedtuple("Arc", "tail head lower upper cost")
FRAME = pd.DataFrame(ROWS, columns=Arc._fields)


@pytest.mark.parametrize(
    ("supplies", "expected"),
    [
        ({0: 3, 1: -3}, [3, -3]),
        ({1: -3, 0: 3, 3: 0}, [3, -3, 0, 0]),
        (pd.Series({1: -3, 0: 3}), [3, -3]),
        (pd.Series({2: 0, 1: -3, 0: 3}, dtype="Int64"), [3, -3, 0]),
        (pd.Series({"mine": 3, "mill": -3}), [3, -3]),
        ((ctypes.c_int * 2)(3, -3), [3, -3]),
        ((ctypes.c_int.__ctype_be__ * 2)(3, -3), [3, -3]),
        (pickle.PickleBuffer(np.array([3, -3], ">i8")), [3, -3]),
        (Counter({np.int8(0): 3}), [3, 0]),
        ({0: 3, 1: -3}.values(), [3, -3]),
    ],
)
def test_a_mapping_is_from_vertex_to_supply(supplies, expected):
    problem = mcmf.Problem(supplies, [(0, 1, 0, 5, 2)])
    assert problem.supplies == expected
    assert mcmf.solve(problem).cost == (None if sum(expected) else 6)


@pytest.mark.parametrize(
    "arcs",
    [
        *(TABLE.astype(kind) for kind in ("i1", "u1", "i2", "u2", "i4", "u4", "u8", ">i4", "O")),
        np.asfortranarray(TABLE),
        TABLE[::-1, ::-1].copy()[::-1, ::-1],
        np.repeat(np.repeat(TABLE, 2, 0), 3, 1)[::2, ::3],
        np.frombuffer(b"x" + TABLE.tobytes(), TABLE.dtype, offset=1).reshape(3, 5),
        np.ma.array(TABLE),
        memoryview(array("h", TABLE.flat)).cast("B").cast("h", (3, 5)),
        (ctypes.c_int * 5 * 3)(*ROWS),
        [Arc(*row) for row in ROWS],
        [list(row) for row in ROWS],
        list(TABLE),
        list((ctypes.c_int * 5 * 3)(*ROWS)),
        memoryview(TABLE.astype(">i4")),
        FRAME,
        FRAME.iloc[:, ::-1].assign(name="x"),
        pd.DataFrame(ROWS),
        FRAME.iloc[:, ::-1].to_records(index=False),
        [row for _, row in FRAME.iloc[:, ::-1].iterrows()],
    ],
)
def test_arcs_in_any_container(arcs):
    assert mcmf.Problem(np.zeros(6, "i2")[::2], arcs).arcs == ROWS


def test_signs_and_extremes_survive():
    for kind in ("i1", "i2", "i4", "u1", "u2", "u4"):
        ends = [np.iinfo(kind).min, np.iinfo(kind).max]
        assert mcmf.Problem(np.array(ends, kind), np.empty((0, 5), kind)).supplies == ends


def test_columns():
    assert mcmf.Problem.from_columns([0] * 3, *TABLE.T).arcs == ROWS
    problem = mcmf.Problem.from_columns({0: 1}, range(2), array("b", [1, 0]), None, None, [4, 5])
    assert problem.arcs == [(0, 1, 0, None, 4), (1, 0, 0, None, 5)]
    assert mcmf.Problem.from_columns([0], [0], [0], [-1], [None], [1]).arcs == [(0, 0, -1, None, 1)]


def test_series_are_lined_up_by_their_labels():
    columns = [FRAME[name] for name in Arc._fields[:-1]]
    assert mcmf.Problem.from_columns([0] * 3, *columns, FRAME.cost.sort_values()).arcs == ROWS
    problem = mcmf.Problem([3, -3], [(0, 1, 0, 5, 2), (0, 1, 0, 5, 9)])
    solution = mcmf.Solution("optimal", 6, pd.Series({1: 0, 0: 3}))
    assert [each.arcs for each in mcmf.paths(problem, solution)] == [(0,)]


def test_what_was_given_is_copied():
    table, supplies = TABLE.copy(), array("q", [0, 0, 0])
    problem = mcmf.Problem(supplies, table)
    table[:], supplies[0] = 0, 9
    assert (problem.supplies, problem.arcs) == ([0, 0, 0], ROWS)


@pytest.mark.parametrize(
    ("supplies", "arcs", "cause"),
    [
        ({3, -3}, [], "not a set"),
        ("", [], "not a str"),
        (pd.DataFrame([[3, -3]]), [], "not a DataFrame"),
        (pd.Series([3, -3], [1, 1]), [], "vertex 1 twice"),
        (pd.Series({"1": -3, "0": 3}), [], "a vertex of the supplies must be an integer"),
        ([0] * 3, FRAME.rename(columns={"tail": "u"}), "needs the columns tail, .* has u, "),
        ([0] * 3, FRAME.astype("Int64").replace(100, pd.NA), "arc 1: the cost must be an"),
        ({"a": 1}, [], "a vertex of the supplies must be an integer"),
        ({-1: 1}, [], "a vertex of the supplies is -1"),
        ({0: 0}, [(0, 2**40, 0, 1, 1)], "the head is 1099511627776, outside"),
        ([0] * 9, [{0, 1, 2, 3, 4}], "arc 0 must be"),
        ([0] * 9, [dict.fromkeys(range(5))], "arc 0 must be"),
        ([0] * 99, ["01234"], "arc 0 must be"),
        ([0] * 99, [b"01234"], "arc 0 must be"),
        ([0] * 3, TABLE.astype(float), "arc 0: the tail must be an integer"),
        ([0] * 3, TABLE[:, :4], "arc 0 must be"),
        ([0] * 2, TABLE, "arc 2: the tail is 2, outside 0..1"),
        ([0] * 3, np.ma.masked_equal(TABLE, 100), "arc 1: the cost must be an integer"),
        ([0], np.array([[0, 0, 0, 1, 2**63]], "u8"), "the cost is 9223372036854775808"),
        ([0], np.array([[0, 0, 0, -(2**63), 1]]), "the upper bound is -9223372036854775808"),
        ([0], [(0, 0, 0, -(2**63), 1)], "the upper bound is -9223372036854775808"),
        ([0], [(0, 0, 0, None, 1), (0, 0, 0, -1, 1)], "arc 1: the upper bound is -1"),
        ([0], [(0, 0, None, 1, 1)], "the lower bound must be an integer"),
    ],
)
def test_refusals(supplies, arcs, cause):
    with pytest.raises(mcmf.InputError, match=cause):
        mcmf.Problem(supplies, arcs)


def test_columns_of_different_lengths():
    with pytest.raises(mcmf.InputError, match="cost has 2 values, and tail has 1"):
        mcmf.Problem.from_columns([0], [0], [0], None, None, [1, 2])


def test_read_unpacks():
    assert mcmf.read(gzip.compress(b"2 1\n1 2 3 4\n")).arcs == [(0, 1, 0, 3, 4)]


OLD_PICKLE = (
    "gASV0QEAAAAAAACMDG1jbWZfY2xpLmFwaZSMB1Byb2JsZW2Uk5QpgZROfZSMBl9tb2RlbJSMDm1jbWZfY2xpLm1vZGVs"
    "lGgBk5QpgZROfZQojARjb3N0lIwFYXJyYXmUjBRfYXJyYXlfcmVjb25zdHJ1Y3RvcpSTlCiMBWFycmF5lIwFYXJyYXmU"
    "k5SMAXGUSwxDCAQAAAAAAAAAlHSUUpSMBGhlYWSUaA0oaBBoEUsMQwgBAAAAAAAAAJR0lFKUjAVsb3dlcpRoDShoEGgR"
    "SwxDCAAAAAAAAAAAlHSUUpSMBnN1cHBseZRoDShoEGgRSwxDEAAAAAAAAAAAAAAAAAAAAACUdJRSlIwEdGFpbJRoDSho"
    "EGgRSwxDCAAAAAAAAAAAlHSUUpSMCXRlcm1pbmFsc5RLAEsBhpSMCHVuY2FwcGVklImMBXVwcGVylGgNKGgQaBFLDEMI"
    "AwAAAAAAAACUdJRSlHWGlGJzhpRiaACMCFNvbHV0aW9ulJOUKYGUfZQojAZzdGF0dXOUjAdvcHRpbWFslGgKSwyMBWZs"
    "b3dzlF2USwNhjApwb3RlbnRpYWxzlF2UKEr8////SwBljAhtYXhfZmxvd5RLA4wDY3V0lF2USwBhdWKGlC4="
)


def test_a_pickle_of_release_0_1_0_opens():
    problem, solution = pickle.loads(base64.b64decode(OLD_PICKLE))
    assert (mcmf.solve(problem), problem.limit) == (solution, None)
    again = pickle.dumps((problem, solution, mcmf.paths(problem, solution)))
    assert pickle.loads(again)[1] == solution
    assert b"mcmf_cli.api." not in again


@pytest.mark.parametrize("bound", [float("inf"), 1e100])
def test_an_infinite_capacity_is_told_to_be_none(bound):
    with pytest.raises(mcmf.InputError, match=r"arc 0: the capacity .* write None for no bound"):
        mcmf.Problem.max_flow(2, [(0, 1, bound, 1)], 0, 1)
