"""Files as they are published, and the advice for those that are nearly right."""

import bz2
import gzip
import lzma
import os
import re

import pytest
from support import SAMPLES, answer, mcmf, posix_only, refusal

from mcmf_cli import formats, streams
from mcmf_cli.errors import InputError
from mcmf_cli.formats.text import packed

CASE = SAMPLES / "dimacs/no_upper_bound.in"
TEXT, ANSWER = CASE.read_bytes(), CASE.with_suffix(".out").read_bytes()
PACKERS = {
    ".gz": gzip.compress,
    ".bz2": bz2.compress,
    ".xz": lzma.compress,
    ".lzma": lambda data: lzma.compress(data, lzma.FORMAT_ALONE),
}
each_kind = pytest.mark.parametrize("suffix", PACKERS)


@each_kind
def test_compressed_files_in_every_command(suffix, tmp_path):
    case, solution = tmp_path / f"x.min{suffix}", tmp_path / f"x.sol{suffix}"
    case.write_bytes(PACKERS[suffix](TEXT))
    solution.write_bytes(PACKERS[suffix](ANSWER))
    assert mcmf(case).stdout == mcmf(stdin=case.read_bytes()).stdout == ANSWER
    assert mcmf("check", case, "-", solution, stdin=ANSWER).returncode == 0
    assert mcmf("check", case, solution).returncode == 2  # as `test` says of a program's output
    assert mcmf("convert", case, "--to", "dimacs").stdout.startswith(b"p min")
    assert b"1 of 1 passed" in mcmf("test", tmp_path).stdout
    solution.write_bytes(PACKERS[suffix](b"s infeasible\n"))
    assert b"the answer file is wrong" in mcmf("test", tmp_path).stdout


@each_kind
def test_a_long_compressed_file_whole_cut_short_and_damaged(suffix):
    data = PACKERS[suffix](
        b"c " + os.urandom(streams.PREVIEW_BYTES + 9).hex().encode() + b"\n" + TEXT
    )
    assert mcmf(stdin=data).stdout == ANSWER
    for end in (12, len(data) // 2, len(data) - 3):
        assert "is cut short" in refusal(mcmf(stdin=data[:end]))
    assert "stdin: " in refusal(mcmf(stdin=data[:20] + bytes(99) + data[119:]))


@each_kind
def test_every_stream_of_a_file_is_read_or_refused(suffix):
    first, second = PACKERS[suffix](b"2 1\n1 2 3 4"), PACKERS[suffix](b"5\n")
    for padding in (0, 4, 2**18):
        assert mcmf(stdin=(first + bytes(padding) + second + bytes(padding))).stdout == b"3 135\n"
    for damaged in (b"\xff" + second[1:], second[:-3], second[:3]):
        assert re.search("is damaged|is cut short", refusal(mcmf(stdin=first + damaged)))


def test_the_size_limit_is_on_the_unpacked_text(tmp_path, monkeypatch):
    (tmp_path / "x").write_bytes(gzip.compress(b"0 0" + b" " * 2**22))
    monkeypatch.setattr(streams, "MOST_BYTES", 2**20)
    with pytest.raises(InputError, match="longer than the limit"):
        streams.read_input(str(tmp_path / "x"), None)


def test_only_whole_magic_counts():
    assert {magic[:1] for magic in packed.KINDS} == set(streams.PACKED_STARTS)
    assert mcmf(stdin="BZh9 sample\n0 0\n").stdout == b"0\n"
    assert "zstd" in refusal(mcmf(stdin=b"\x28\xb5\x2f\xfd"))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2 1 1\n0 1 1 5\n", "5\n"),
        ("p asn 4 3\nn 1\nn 2\na 1 3 5\na 1 4 1\na 2 4 2\n", "s 7\nf 1 3 1\nf 1 4 0\nf 2 4 1\n"),
        ("c NETGEN\np asn 2 1\na 2 1 -4\nn 2\n", "s -4\nf 2 1 1\n"),
        ("p asn 3 1\nn 1\na 1 2 1\n", "s infeasible\n"),
    ],
)
def test_answers(text, expected):
    assert answer(text) == expected


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("c a\nc b\nans 6\np min 0 0\n", 3, "before the problem line, not 'ans 6'"),
        ("c a\n6\np min 0 0\n", 2, "not '6'"),
        ("Title\nc\nmore\np asn 0 0\n", 3, "not 'more'"),
        ("p asn 2 1\nn 1 1\n", 2, "must be `n id`"),
        ("p asn 2 1\na 1 2 0 1 1\n", 2, "must be `a s t cost`"),
        (
            "3 3\n1 2 3\n4 5 6\n7 8 9\n",
            1,
            "^line 1: this looks like a matrix of 3 rows.*`rows cols`",
        ),
        ("2 2\n5 6\n7 8\n", 1, "2 rows and 2 columns with a `rows cols` header"),
        ("2 3\n1 2 3\n4 5 6\n", 1, "3 columns .*: give --format assignment"),
        ("9 2 7\n6 8 3\n1 5 4\n", 1, "^line 1: this looks like .* with no header"),
        ("4 4\n" + "9 9 9 9\n" * 4, 2, "out of range.*also looks like a matrix"),
        ("2 2\n1 2 1 0.5\n1 2 1.0001 0.125\n", 2, r"'0.5' is not an integer.*every cost by 10\^3,"),
        ("2 1\n1.5\n-1.5\n0 1 0 2.25 1e-9\n", 2, r"every supply, bound and capacity by 10\^2,"),
        ("p min 2 2\na 1 2 0 1 .5\nn 1 0.001\na 1 2 0 1 0.25\n", 2, r"every cost by 10\^2,"),
        ("2\n0.5 1\n1.25 2\n", 2, "give --format assignment"),
        ("0.5 1 2\n1.25 2 3\n1 1 1\n", 1, "give --format assignment"),
        ("2 1\n1 2 1 0.3333333333333333\n", 2, r"10\^16.*round first"),
        ("2 1\n1 2 inf 1\n", 2, "'inf' is not an integer; write a large number"),
        ("2 2\n1 2 1 1\n1 2 1 Inf\n", 3, "'inf' is not an integer; leave out an arc"),
        ("p min 2 1\na 1 2 0 inf 1\n", 2, "write a large number"),
        ("2 1\ninf 2 1 1\n", 2, "'inf' is not an integer$"),
        ("inf\n1\n", 1, "'inf' is not an integer$"),
        ("2\n1 -inf\n1 1\n", 2, "with no minus"),
        ("2\n1 inf\n1\n", 3, "too few numbers: as assignment"),
        ("inf 2 7\n6 8 3\n", 1, "2 rows and 3 columns with no header"),
        ("2 1\n1.5 2 1 1\n", 2, "'1.5' is not an integer$"),
    ],
)
def test_refusals(text, line, cause):
    with pytest.raises(InputError, match=cause) as caught:
        formats.read(text.encode())
    assert caught.value.line == line


def test_the_power_of_ten_is_for_the_whole_of_a_long_input():
    text = "2 50001\n" + "1 2 1 0.5\n" * 50_000 + "1 2 1 0.0005\n"
    assert "10^4" in refusal(mcmf(stdin=text))


@pytest.mark.parametrize(
    ("text", "reason"), [("1 0\n4\n", b"sum to 4"), ("2 1\n2\n-2\n0 1 0 1 1\n", b"at most 1")]
)
@posix_only
def test_a_terminal_is_told_why_it_is_infeasible(text, reason):
    screen, terminal = os.openpty()
    assert mcmf(stdin=text, stderr=terminal).stdout == b"infeasible\n"
    assert reason in os.read(screen, 4096)
    os.close(screen)
    os.close(terminal)
    assert mcmf(stdin=text).stderr == b""


@pytest.mark.parametrize(
    ("text", "name", "line", "cause"),
    [
        ("2\n2 1\n1 2 3 4\n2 1\n1 2 5 6\n", None, 1, "number of cases, and 2 cases of loj102"),
        ("1\n2 1 1 2\n1 2 3 4\n", "luogu", 1, "number of cases, and 1 case of luogu"),
        ("2 1 0 1\n0 1 3 4\n2 1 0 1\n0 1 5 6\n0 0 0 0\n", "kattis", 3, "a second case begins"),
        ("2\n1 2\n3 4\n\n2\n5 6\n7 8\n", "assignment", 5, "a second case begins"),
        ("2 1\n1 2 3 4\n2 1\n1 2 5\n", None, 3, "too many numbers"),
    ],
)
def test_several_cases_in_one_file(text, name, line, cause):
    with pytest.raises(InputError, match=cause) as caught:
        formats.read(text.encode(), name)
    assert caught.value.line == line
