"""Arcs with no counts, and vertices by name."""

import json
import subprocess
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import SAMPLES, answer, max_flows, mcmf, needs, proven, refusal

import mcmf_cli
from mcmf_cli import formats
from mcmf_cli.cases.convert import convert
from mcmf_cli.errors import InputError
from mcmf_cli.formats.tables.recognise import looks_like_edges

MODEL = "S a 2 1\na T 2 1\nS T 5 7\n"
CSV = "Cost,To,note,From,Capacity\n1,a,,S,2\n1,T,x,a,2\n7,T,,S,5\n"


@pytest.mark.parametrize(
    "text",
    [
        MODEL,
        MODEL.replace(" ", "\t").encode("utf-16"),
        MODEL.replace(" ", ","),
        "# mine\n" + MODEL.replace("a", "job#1").replace("\n", "  # arc\r\n"),
        MODEL.replace("a T 2", "a T inf"),
        MODEL.replace("S", "mine").replace("T", "\u5de5\u5834"),
        "\x0c\n" + MODEL,
        "1 T 2 1\nS 1 2 1\nS T 5 7.0\n",
        "1 2 2 1\nS 1 2 0\n2 T 2 1\nS T 5 7\n",
        "from to cap cost\n1 2 2 1\n2 3 2 1\n1 3 5 7\n",
        CSV,
        CSV.replace(",", ";").encode("utf-8-sig"),
        "sep=,\nMy roads,,,,\n,,,,\n" + CSV.replace(",a,", ',"Hull, East",') + ",,,,\n",
        MODEL + "a b 0 0\n" * 50_000,
    ],
    ids=range(14),
)
def test_the_same_model_however_it_is_written(text):
    assert answer(text) == "7 39\n"
    formats.preview(text.encode() if isinstance(text, str) else text)


def test_the_terminals():
    said = mcmf(stdin=MODEL.replace("S", "x")).stderr
    assert b"the source is 'x', as no arc goes in there; the sink is 'T'" in said
    given = mcmf("--source", "a", "--sink", "T", stdin=MODEL)
    read = b"3 arcs as from,to,capacity,cost; no header\n"
    assert (given.stdout, given.stderr) == (b"2 2\n", b"mcmf: note: stdin: " + read)
    assert mcmf("--source", 7, stdin="7 8 3 4\n").stdout == b"3 12\n"
    assert "give --source" in refusal(mcmf(stdin="a c 1 1\nb c 1 1\n"))
    assert "no arc has that vertex" in refusal(mcmf("--sink", "t", stdin=MODEL))
    assert "same vertex" in refusal(mcmf("--source", "T", "--sink", "T", stdin=MODEL))
    assert "is for edges" in refusal(mcmf("--sink", 2, "-f", "loj102", stdin="2 0"))


def test_every_question():
    def shown(*words, text=MODEL):
        return mcmf(*words, stdin=text).stdout.decode()

    assert shown("--limit", 3, "--paths").splitlines()[1:] == [
        "path amount 2 cost 2 vertices S a T arcs 1 2",
        "path amount 1 cost 7 vertices S T arcs 3",
    ]
    assert shown("slope") == "0 0\n2 4\n7 39\n"
    found = json.loads(shown("--json", "--paths"))
    assert (found["vertices"], found["cut"][0]) == (["S", "a", "T"], "S")
    assert found["paths"][0]["vertices"] == ["S", "a", "T"]
    assert (
        b"are full: arc 1 (S->a), arc 3"
        in mcmf("--explain", stdin=MODEL.replace("T 2", "T 3")).stderr
    )
    assert (shown(text="S T inf 1"), shown("--limit", 4, text="S T inf 2")) == (
        "unbounded\n",
        "4 8\n",
    )
    for name in ("loj102", "edges", "dimacs", "yosupo"):
        converted = shown("convert", "--to", name, text=MODEL.replace("T 2", "T inf"))
        assert mcmf_cli.solve(mcmf_cli.read(converted)).cost == 39


@given(max_flows(), st.sampled_from([None, "T a S b".split(), ["a b", "#", "x", "y"]]))
def test_what_is_converted_to_it_keeps_its_answer(problem, names):
    if names and problem.n > 1:
        problem.names = names[: problem.n]
    edges, best = formats.named("edges"), proven(problem)
    assert (
        answer(b"".join(edges.write_problem(convert(problem, edges))))
        == f"{best.value} {best.cost}\n"
    )


NASTY = ['<b>&amp;"\\N', "\x1b[2J", "two words", "];x[", "\udcff"]
NASTY_CSV = "from,to,cap,cost\n" + "".join(
    'S,"{0}",1,1\n"{0}",T,1,1\n'.format(name.replace('"', '""')) for name in NASTY
)


def test_names_stay_text_on_a_terminal():
    data = NASTY_CSV.encode(errors="surrogateescape")
    result = mcmf("--paths", "--explain", stdin=data)
    assert (result.stdout + result.stderr).decode().replace("\n", "").isprintable()
    assert b' S "two words" T ' in result.stdout
    assert {*NASTY} < {*json.loads(mcmf("--json", stdin=data).stdout)["vertices"]}


@needs("dot")
def test_names_stay_text_in_a_drawing():
    dot = mcmf("draw", "-", stdin=NASTY_CSV.encode(errors="surrogateescape")).stdout
    svg = subprocess.run(["dot", "-Tsvg"], input=dot, capture_output=True, check=True).stdout
    texts = {each.text for each in ElementTree.fromstring(svg).findall(".//{*}text")}
    assert {NASTY[0], "\\x1b[2J", *NASTY[2:4], "\\xff"} < texts


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (MODEL + "a T 1\n", 4, "has 3 fields"),
        (MODEL + "a T 1 1 1\n", 4, "has 5 fields"),
        (MODEL + "a T -1 1\n", 4, "capacity -1 is negative"),
        (MODEL + "a T 0.5 1\n", 4, "only a cost may have decimals"),
        (MODEL + "a T 1 inf\n", 4, "'inf' is not a number\\. We read lines such as"),
        (CSV + "1,T,,S,\n", 5, "write inf"),
        (CSV.replace(",", ";") + "1;T;;S;2.000\n", 5, "may mark thousands"),
        (CSV + "1,000,T,,S,2\n", 5, "has 6 fields"),
        (CSV.replace("note", "lower"), 3, "'x' is not an integer"),
        (CSV.replace("note", "cost"), 1, "twice"),
        ("from,to,cap,cost\n", 1, "no arcs"),
        ("1 2 2 1\n2 3 2 1\n", 2, "--format edges"),
        ("3 2 1 3\nl 2 1 1\n2 O 1 1\n", 2, "'l' is not an integer"),
        ("a 1 3 5\na 2 4 1\n", 1, "problem line"),
        ("Sample Input 1 2\n2 2 1 2\n1 2 1 1\n", 3, "too few"),
        ("2 1\nS T 1 1\n", 2, "'S' is not an integer"),
    ],
)
def test_refusals(text, line, cause):
    with pytest.raises(InputError, match=cause) as caught:
        formats.read(text.encode())
    assert caught.value.line == line


@given(st.sampled_from(sorted(SAMPLES.glob("*/*.in"))), st.data())
def test_a_damaged_sample_is_never_taken_for_edges(sample, data):
    lines = [line.split() for line in sample.read_text().splitlines() if line.strip()]
    del lines[: data.draw(st.integers(0, min(2, len(lines) - 1)))]
    line = data.draw(st.sampled_from(lines))
    line[data.draw(st.integers(0, len(line) - 1))] = data.draw(
        st.sampled_from(["S", "x", "1O", ""])
    )
    if sample.parent.name != "edges":
        assert not looks_like_edges("\n".join(map(" ".join, lines)).encode())
