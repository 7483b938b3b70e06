"""`mcmf test` on a zip of cases, and the refusals that name their cause."""

import errno
import gzip
import os
import zipfile
from unittest import mock

import pytest
from support import SAMPLES, mcmf, posix_only, refusal

from mcmf_cli.trials import archives, suite
from mcmf_cli.trials.layouts import find_inputs

CASE = (SAMPLES / "yosupo/two_routes.in").read_bytes()
ANSWER = (SAMPLES / "yosupo/two_routes.out").read_bytes()


def zipped(folder, members, method=zipfile.ZIP_DEFLATED):
    path = folder / "tests.zip"
    with zipfile.ZipFile(path, "w", method) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return path


def lines_of(result):
    return result.stdout.decode().splitlines()


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_zip_is_read_as_a_folder(tmp_path, jobs):
    members = {
        "10.in": CASE,
        "10.out": b"infeasible\n",
        "2.in.gz": gzip.compress(CASE),
        "2.ans": ANSWER,
        "in/3.txt": CASE,
        "out/3.txt": b"infeasible\n",
        "../../4.in": CASE,
        "__MACOSX/._2.in": b"\0",
        "README": b"",
    }
    result = mcmf("test", zipped(tmp_path, members), "--jobs", jobs)
    assert [line.split()[0] for line in lines_of(result)[:-1]] == ["AC", "AC", "FAIL", "FAIL"]
    assert [path.name for path in tmp_path.iterdir()] == ["tests.zip"]


def test_a_member_beyond_the_limit_is_not_unpacked(tmp_path):
    result = mcmf("test", zipped(tmp_path, {"1.in": CASE, "1.out": b" " * 2**24}))
    assert "1.out: it is longer than the limit" in lines_of(result)[0]


def test_a_zip_that_cannot_be_read_says_why(tmp_path):
    path = zipped(tmp_path, {"1.in": CASE}, zipfile.ZIP_BZIP2)
    assert "unpack the zip file first" in lines_of(mcmf("test", path))[0]
    data = zipped(tmp_path, {"1.in": CASE}, zipfile.ZIP_STORED).read_bytes()
    path.write_bytes(data.replace(CASE, CASE[::-1]))
    assert "the zip file is damaged" in lines_of(mcmf("test", path))[0]
    path.write_bytes(data[:-30])
    assert "the zip file is damaged" in refusal(mcmf("test", path))


@pytest.mark.parametrize("words", [[], ["-f", "assignment"], ["--source", "S"]])
def test_other_commands_name_a_zip(tmp_path, words):
    assert "`mcmf test`" in refusal(mcmf(zipped(tmp_path, {"1.in": CASE}), *words))
    assert "as CSV" in refusal(mcmf(zipped(tmp_path, {"[Content_Types].xml": b"<a/>"}), *words))


def test_an_answer_to_cses_task_assignment_is_not_called_wrong(tmp_path):
    members = {"1.in": b"3\n4 2 7\n6 4 3\n5 8 1\n", "1.out": b"9\n1 2\n2 1\n3 3\n"}
    line = lines_of(mcmf("test", zipped(tmp_path, members)))[0]
    assert "CSES Task Assignment" in line and "wrong" not in line


WRONG = b"infeasible\n"


@pytest.mark.parametrize("is_zip", [False, True])
@pytest.mark.parametrize(
    ("case", "answer"),
    [
        ("FLOW1.IN", "flow1.out"),
        ("tests/01", "tests/01.a"),
        ("input1.txt", "output1.txt"),
        ("input/input00.txt", "output/output00.txt"),
        ("input/1.txt", "output/1.txt"),
        ("in1.txt", "out1.txt"),
        ("1.in.txt", "1.out.txt"),
        ("flow.in.1", "flow.out.1"),
        ("TEST_INPUT_1", "TEST_OUTPUT_1"),
    ],
)
def test_a_wrong_answer_file_is_found_in_each_layout(tmp_path, case, answer, is_zip):
    files = {case: CASE, answer: WRONG}
    for name, data in () if is_zip else files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(data)
    result = mcmf("test", zipped(tmp_path, files) if is_zip else tmp_path)
    assert lines_of(result)[0].startswith("FAIL") and len(lines_of(result)) == 2
    assert result.stderr == b""


def test_cases_that_differ_only_in_capitals_keep_their_own_answers(tmp_path):
    result = mcmf("test", zipped(tmp_path, {"A.in": CASE, "a.in": CASE, "a.out": WRONG}))
    if os.name == "nt":  # where they are one name
        assert "it has a.in twice" in refusal(result)
    else:
        assert [line.split()[0] for line in lines_of(result)[:-1]] == ["AC", "FAIL"]


@pytest.mark.parametrize("name", ["2.out", "1.expected", "ans/1.txt", "input.txt", "in2.dat", "x"])
def test_any_file_that_could_be_data_is_used_or_named(tmp_path, name):
    path = zipped(tmp_path, {"1.in": CASE, name: WRONG, "a.out": b""})
    result = mcmf("test", path)
    assert result.returncode == 0
    assert f"not used: {path / name};" in result.stderr.decode()


def test_programs_and_documents_are_no_cases_and_get_no_warning(tmp_path):
    names = ["1.in", "README.md", "Makefile", "sol.cpp", "sol.kt", "in1.py", "out1.py"]
    for name in names:
        (tmp_path / name).write_bytes(CASE)
    (tmp_path / "sol").write_bytes(b"\x7fELF\2\1")
    result = mcmf("test", tmp_path)
    assert (len(lines_of(result)), result.stderr) == (2, b"")


@posix_only
def test_a_link_that_is_not_followed_is_named(tmp_path):
    (tmp_path / "1.in").write_bytes(CASE)
    (tmp_path / "2.in").symlink_to("nowhere")
    (tmp_path / "more").symlink_to(SAMPLES / "loj102")
    assert b"not used: 2.in, more;" in mcmf("test", ".", cwd=tmp_path).stderr


def test_a_folder_that_cannot_be_read_is_named(tmp_path, monkeypatch, capfd):
    (tmp_path / "1.in").write_bytes(CASE)
    (tmp_path / "locked").mkdir()
    scandir = os.scandir

    def refusing(path):
        if os.path.basename(path) == "locked":
            raise PermissionError(errno.EACCES, "Permission denied", path)
        return scandir(path)

    monkeypatch.setattr(os, "scandir", refusing)
    assert find_inputs([str(tmp_path)]) == [tmp_path / "1.in"]
    assert f"not used: {tmp_path / 'locked'};" in capfd.readouterr().err


@pytest.mark.parametrize("encoding", ["shift_jis", "utf-8"])
def test_a_name_without_the_utf8_flag(tmp_path, encoding):
    name = "表.in".encode(encoding)
    path = zipped(tmp_path, {"#" * len(name): CASE}, zipfile.ZIP_STORED)
    path.write_bytes(path.read_bytes().replace(b"#" * len(name), name))
    assert [each.name for each in find_inputs([str(path)])] == ["表.in"]


def test_a_zip_is_opened_once(tmp_path, monkeypatch):
    path = zipped(tmp_path, {f"{k}.in": CASE for k in range(5)})
    opening = mock.Mock(wraps=zipfile.ZipFile)
    monkeypatch.setattr(zipfile, "ZipFile", opening)
    assert [archives.read(each, 1000) for each in find_inputs([str(path)])] == [CASE] * 5
    assert opening.call_count == 1


def test_a_member_beyond_the_memory_fails_alone(tmp_path, monkeypatch):
    (case,) = find_inputs([str(zipped(tmp_path, {"1.in": CASE}))])
    monkeypatch.setattr(suite, "_most_bytes", lambda: 10)
    assert "longer than the limit" in suite.judge_case(None, None, None, case).verdict[1]
    monkeypatch.setattr(archives, "read", mock.Mock(side_effect=MemoryError))
    assert suite.judge_case(None, None, None, case).verdict == (
        "FAIL",
        "1.in: it does not fit in memory",
    )


def test_a_compiled_program_in_a_zip_is_no_answer(tmp_path):
    path = zipped(tmp_path, {"a.in": CASE, "a.out": b"\x7fELF\2\1\1\0", "solution": b"#!/bin/sh"})
    result = mcmf("test", path)
    assert (result.returncode, result.stderr) == (0, b"")
    assert lines_of(result)[-1].startswith("1 of 1 passed")
