from dataclasses import replace

import pytest
from support import PROGRAMS

from mcmf_cli.commands import template, template_report
from mcmf_cli.errors import Error
from mcmf_cli.templates.check import outcomes, rows
from mcmf_cli.templates.check.verdict import Examiner


@pytest.fixture(autouse=True)
def short_standard_header(monkeypatch):
    """The examples in the docs are built with the compiler's own `bits/stdc++.h`."""
    monkeypatch.setenv("CPLUS_INCLUDE_PATH", str(PROGRAMS / "include/c++"))


@pytest.fixture
def run(tmp_path, monkeypatch, capfd):
    """`stress --template` in this process, with few cases and only the promised rows."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(template_report, "other_rows", lambda *_: [])
    few = [replace(row, count=4 if row.name == "near ties" else 12) for row in rows.PROMISES]
    monkeypatch.setattr(outcomes, "PROMISES", few)
    monkeypatch.setattr(outcomes, "PYTHON_SHRINKING_RUNS", 3)

    def ran(name, text, solver=None):
        (tmp_path / name).write_text(text)
        examiner, saved, said = Examiner(1, 12, None, 1, False), tmp_path / "saved", ""
        try:
            code = template.stress_template(tmp_path / name, examiner, solver, saved, 0.01)
        except Error as error:
            code, said = 2, str(error)
        assert ((tmp_path / name).read_text(), (tmp_path / "ran").exists()) == (text, False)
        return code, capfd.readouterr().out + said

    return ran
