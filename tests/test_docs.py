"""The examples in the README and docs/ do what they show. `...` stands for anything."""

import doctest
import os
import re
import shlex
import shutil
import subprocess

import pytest
from support import MCMF, PACKAGE, ROOT, SAMPLES, posix_only

from mcmf_cli.cases.features import in_words
from mcmf_cli.formats.rules import RULES

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def pages_with(text):
    pages = [page for page in PAGES if text in page.read_text(encoding="utf-8")]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


def exit_code_for(shown):
    """As docs/commands.md promises for this output: 1 for a failure, 2 or 3 for a refusal."""
    if re.search(r"^(WA|RE|TLE) on case|^wrong answer", shown, re.M):
        return 1
    if shown.startswith("FAIL"):
        return 3
    is_refusal = re.fullmatch(r"mcmf: (?!note:|warning:).*\n", shown)
    return 2 if is_refusal else 0


@pages_with("```console")
@posix_only
@pytest.mark.slow
def test_shell_examples(page, tmp_path):
    blocks = "".join(re.findall(r"```console\n(.*?)```", page.read_text(encoding="utf-8"), re.S))
    if ".cpp" in blocks and not shutil.which("g++"):
        pytest.skip("needs g++")
    (tmp_path / "samples").symlink_to(SAMPLES)
    (tmp_path / "mcmf").write_text(f'#!/bin/sh\nexec {shlex.join(MCMF)} "$@"\n')
    (tmp_path / "mcmf").chmod(0o755)
    env = {**os.environ, "PATH": f"{tmp_path}{os.pathsep}{os.environ['PATH']}"}
    for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", blocks, re.M):
        run = subprocess.run(
            ["bash", "-o", "pipefail", "-c", f"exec 2>&1; {command}"],
            cwd=tmp_path,
            env=env,
            capture_output=True,
            text=True,
        )
        assert doctest.OutputChecker().check_output(shown, run.stdout, doctest.ELLIPSIS), run.stdout
        assert run.returncode == exit_code_for(shown), command


@pages_with("```pycon")
def test_python_examples(page):
    result = doctest.testfile(str(page), False, optionflags=doctest.ELLIPSIS, encoding="utf-8")
    assert (result.failed, result.attempted > 0) == (0, True)


@pages_with("](")
@pytest.mark.skipif(PACKAGE.parent != ROOT, reason="needs the checkout")
def test_links(page):
    for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8").lower(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings]


def rules_row(name):
    rules = RULES[name]
    ranges = [rules.vertices, rules.arcs, rules.bound, rules.cost, rules.supply]
    others = [f"no {in_words(each)}" for each in rules.banned]
    others += ["†"] * bool(rules.total) + ["the data is random"] * rules.random_data
    cells = [f"`{name}`", *(f"{low:,}..{high:,}" * bool(high) for low, high in ranges)]
    limits = [f"{rules.seconds or '?'} s", f"{rules.megabytes or '?'} MB"]
    row = f"| {' | '.join([*cells, '; '.join(others), ', '.join(limits)])} |"
    return row.replace("1,000,000,000", "10^9").replace("2,147,483,647", "2^31-1")


@pytest.mark.parametrize("name", RULES)
def test_the_table_of_rules_is_the_one_in_the_code(name):
    assert rules_row(name) in (ROOT / "docs/formats.md").read_text(encoding="utf-8").splitlines()
