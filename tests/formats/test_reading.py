"""Input as people have it, and the message for input that is wrong."""

import re

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from support import MAX, SAMPLES, answer, b_flows, max_flows, more_examples, proven

from mcmf_cli import formats
from mcmf_cli.errors import InputError
from mcmf_cli.formats.text.tokens import Tokens

FULL_WIDTH = {ord(digit): 0xFF10 + int(digit) for digit in "0123456789"}
VARIANTS = {
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "UTF-8 BOM": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 BE": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "UTF-16 unmarked": lambda text: text.encode("utf-16-le"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "tabs": lambda text: text.replace(" ", "\t"),
    "blanks": lambda text: " " + text.replace("\n", "  \n "),
    "blank lines": lambda text: "\n" + text.replace("\n", "\n\n"),
    "no final newline": str.rstrip,
    "Ctrl-Z": lambda text: text + "\x1a",
    "Ctrl-Z on the last number": lambda text: text.rstrip() + "\x1a\r\n",
    "plus": lambda text: re.sub(r"(?<![-\d])(\d)", r"+\1", text),
    "leading zeros": lambda text: re.sub(r"(\d+)", "0" * 25 + r"\1", text),
    "point": lambda text: re.sub(r"(\d+)", r"\1.0", text),
    "exponent": lambda text: re.sub(r"(\d+)", r"\g<1>00e-2", text),
    "no-break space": lambda text: text.replace(" ", "\xa0"),
    "no-break space in Latin-1": lambda text: text.replace(" ", "\xa0").encode("latin-1"),
    "ideographic space": lambda text: text.replace(" ", "\u3000"),
    "minus sign": lambda text: text.replace("-", "\u2212"),
    "full width": lambda text: text.translate(FULL_WIDTH),
    "comments": lambda text: "# 1 2\n" + text.replace("\n", "# é 3\n"),
    "comments in GBK": lambda text: ("# 样例 1\n" + text.replace("\n", " # 边\n")).encode("gbk"),
    "title": lambda text: "Sample Input 1\n" + text,
    "title with inf": lambda text: "inf capacities\n" + text,
    "title in Chinese": lambda text: "\n样例输入 #1\r\n\r\n" + text,
}
REFLOWS = {
    "one line": lambda text: " ".join(text.split()),
    "one number a line": lambda text: "\n".join(text.split()),
    "header, then one line": lambda text: (
        text.replace("\n", "|", 1).replace("\n", " ").replace("|", "\n")
    ),
}
DETECTED = sorted([*SAMPLES.glob("yosupo/*.in"), *SAMPLES.glob("loj102/*.in")])


@pytest.mark.parametrize("variant", [*VARIANTS, *REFLOWS])
def test_variants_give_the_clean_answer(variant):
    for sample in DETECTED:
        changed = {**VARIANTS, **REFLOWS}[variant](sample.read_text())
        assert answer(changed) == sample.with_suffix(".out").read_text(), sample


@pytest.mark.parametrize("variant", VARIANTS)
def test_every_format_has_the_same_tolerance(variant):
    for sample in SAMPLES.glob("*/*.in"):
        changed = VARIANTS[variant](sample.read_text())
        assert answer(changed, sample.parent.name) == sample.with_suffix(".out").read_text(), sample


def test_supplies_on_one_line():
    assert answer("4 1\n1 0 0 -1\n0 3 0 1 7\n").startswith("7\n")


def test_a_title_gets_a_warning():
    assert formats.read(b"\nInput 1\n0 0\n")[2].warnings == ["line 2: skipped the title 'Input 1'"]


@pytest.mark.parametrize(
    ("token", "value"),
    [
        ("1e9", 10**9),
        ("2.5E1", 25),
        ("-0", 0),
        ("5.", 5),
        ("0e999999", 0),
        ("9.007199254740993e15", 2**53 + 1),
    ],
)
def test_spellings_are_exact(token, value):
    assert list(Tokens(token.encode()).numbers) == [value]


@given(st.lists(st.integers(-MAX, MAX) | st.sampled_from([MAX, -MAX, 10**18, 10**18 - 1])))
def test_any_numbers_in_range_are_read(values):
    assert list(Tokens(" ".join(map(str, values)).encode()).numbers) == values


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("", 1, "empty"),
        ("\n# nothing\n", 1, "empty"),
        ("2 2\n1\n-1\n0 1 0 1 1\n", 4, "too few.*yosupo.*calls for 14 in all, and there are 9"),
        ("2 1\n1 2 1 1\n1 2 1 1\n1 2 1 1\n", 3, "too many.*loj102.*calls for 6 in all"),
        ("3 3\n1 2 1 1\n1 2 1\n2 3 1 1\n", 3, "too few.*this line has 3 numbers"),
        ("2 1\n1 2 2.5 1\n", 2, "'2.5' is not an integer"),
        ("2 1\r\n\r\n1 2 1e-1 1\r\n", 3, "not an integer"),
        ("2 1\r\r1 2 1,000 1\r", 3, "thousands separators"),
        ("2 1\n1 2 ten 1\n", 2, "'ten' is not an integer"),
        ("2 1\n1 2 10² 1\n", 2, "'10²' is not an integer"),
        ("2 1\n1 2 1_0 1\n", 2, "not an integer"),
        ("2 1\n1 2 - 1\n", 2, "not an integer"),
        ("2 1\n1 2 3-4\n", 2, "not an integer"),
        ("2 1\n1 2 \x1b[2J 1\n", 2, r"'\\x1b\[2J'"),
        ("2 x\n1 2 1 1\n", 1, "'x' is not an integer"),
        ("O 1\n1 2 1 1 1\n", 2, "line 1: skipped the title 'O 1'"),
        ("hello\n", 1, "'hello' is not an integer"),
        ("2 1\n0 1 1 1\n", 2, "vertex 0 is out of range 1..2; the input looks 0-based"),
        ("2 1\n0\n0\n1 2 0 1 1\n", 4, "vertex 2 is out of range 0..1; the input looks 1-based"),
        ("2 2\n1 2 1 1\n1 7 1 1\n", 3, "vertex 7 is out of range 1..2$"),
        ("0 1\n0 0 0 0 0\n", 2, "there are no vertices"),
        ("2 1\n0\n0\n0 1 3 2 1\n", 4, "lower bound 3 is above the upper bound 2"),
        ("2 1\n1 2 -1 1\n", 2, "capacity -1 is negative"),
        (f"2 1\n1 2 {2**63} 1\n", 2, "out of range"),
        (f"2 1\n1 2 1 {-(2**63)}\n", 2, "out of range"),
        (f"2 1\n1 2 {2**64 + 1} 1\n", 2, "out of range"),
        ("2 1\n1 2 1e999999999 1\n", 2, "out of range"),
        pytest.param("2 1\n1 2 " + "9" * 2**20 + " 1\n", 2, "1048576 characters", id="megabyte"),
        ("-1 0\n", 1, "negative number of vertices"),
        (f"{2**24 + 1} 0\n", 1, "the limit is 16777216"),
        (f"2 {2**26 + 1}\n1 2 1 1\n", 1, "the limit is 67108864"),
        (f"2 {2**26}\n1 2 1 1\n", 2, "too few"),
        ("2 1\n1 2 \0 1\n", None, "binary"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", None, "binary"),
    ],
)
def test_refusals(text, line, cause):
    with pytest.raises(InputError, match=cause) as caught:
        formats.read(text.encode() if isinstance(text, str) else text)
    assert caught.value.line == line


@pytest.mark.parametrize(
    "text",
    [
        "3 2\n1\n1\n1\n1 1 1 1 1\n",  # yosupo less its last arc has the count of loj102
        "8 2\n1 1 1 1 1 1 1 1\n",
        "8 2\n" + "1\n" * 8,
        "3 1\n1 2 1 1\n1 1 1 1\n",  # loj102 with an arc too many has the count of yosupo
        "8 0\n1 2 1 1\n1 1 1 1\n",
    ],
)
def test_a_damaged_file_is_not_read_as_the_other_format(text):
    with pytest.raises(InputError, match="--format"):
        formats.read(text.encode())


def test_a_named_format_needs_only_the_count():
    assert answer("2 1 1\n2 3\n4\n", "loj102") == "3 12\n"


@given(b_flows(most_vertices=9) | max_flows(most_vertices=9), st.data())
def test_a_lost_or_repeated_line_is_never_read_as_the_other_format(problem, data):
    if problem.terminals is None:
        name, rows = "yosupo", [*([b] for b in problem.supply), *problem.rows()]
    else:
        name, rows = "loj102", [(s + 1, t + 1, u, c) for s, t, _, u, c in problem.rows()]
    if len(rows) < 2 or problem.m == 0:
        return
    at = data.draw(st.integers(0, len(rows) - 1))
    rows[at : at + 1] = [rows[at]] * data.draw(st.sampled_from([0, 1, 2, 3]))
    text = "".join(" ".join(map(str, row)) + "\n" for row in [(problem.n, problem.m), *rows])
    try:
        found = formats.read(text.encode())[1].name
    except InputError:
        found = None
    assert found == (name if len(rows) == problem.m + problem.n * (name == "yosupo") else None)


SCRAPS = [b" ", b"\n", b"\r", b"#", b"-", b"0", b"1", b"7", b"e", b".", b"\0", b"\xff\xfe", b"\x1a"]
SCRAPS += [b"p min ", b"\na ", b"\nn ", b"\nc", b"9" * 19, b" 0 -1 ", "\u2212".encode()]


@more_examples(7.5)
@given(
    st.sampled_from(sorted(SAMPLES.glob("*/*.in"))),
    st.lists(
        st.tuples(
            st.integers(0, 120), st.integers(0, 4), st.sampled_from(SCRAPS) | st.binary(max_size=3)
        ),
        max_size=4,
    ),
    st.sampled_from([None, None, *formats.FORMATS]),
)
def test_a_mangled_sample_gets_a_proven_answer_or_one_clean_line(sample, edits, name):
    data = bytearray(sample.read_bytes())
    for at, length, scrap in edits:
        data[at : at + length] = scrap
    try:
        problem, _, _ = formats.read(bytes(data), name)
    except InputError as error:
        assert str(error).isprintable()
    else:
        assume(problem.n < 1000)
        assert proven(problem).status in ("optimal", "infeasible", "unbounded")


@given(st.lists(st.tuples(st.integers(0, 18), st.integers(-MAX, MAX), st.sampled_from(" \n\t"))))
def test_numbers_of_every_length_between_any_gaps(items):
    values = [value % 10**digits * (-1 if value < 0 else 1) for digits, value, _ in items]
    text = "".join(f"{value}{gap}" for value, (*_, gap) in zip(values, items, strict=True))
    tokens = Tokens(text.encode())
    assert list(tokens.numbers) == values
    widths = [width for _, width, lines, _ in tokens.runs() for _ in range(lines)]
    assert widths == [len(line.split()) for line in text.splitlines() if line.strip()]


@pytest.mark.parametrize("stray", [b"/", b":", b"-", b"x", b"\x7f", b"\x80", b"\xb0", b"\xff"])
@pytest.mark.parametrize("length", [3, 8, 9, 16, 17])
def test_a_stray_byte_is_seen_at_every_place_in_a_number(stray, length):
    for place in range(1, length):
        word = b"7" * place + stray + b"7" * (length - place - 1)
        with pytest.raises(InputError) as caught:
            Tokens(b"1 2\n3 " + word + b" 4\n" + b"5 6\n" * 9)
        assert caught.value.line == 2


def test_a_word_that_begins_with_a_tags_letter_is_no_tag():
    with pytest.raises(InputError) as caught:
        formats.read(b"p min 2 1\narc 1 2 0 1 1\n")
    assert caught.value.line == 2
