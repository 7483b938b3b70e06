"""`mcmf test` on a zip of cases, and the refusals that name their cause."""

import gzip
import zipfile

import pytest
from support import SAMPLES, mcmf, refusal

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
