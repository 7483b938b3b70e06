"""Help, suggestions and shell completion."""

import os
import re

import pytest
from support import mcmf, refusal

from mcmf_cli.commands import COMMANDS


@pytest.mark.parametrize("command", COMMANDS)
def test_each_help_has_an_example(command):
    example = mcmf(command, "--help").stdout.decode().partition("Example:")[2]
    assert f"mcmf {command}" in example


@pytest.mark.parametrize(
    ("words", "meant"),
    [
        ("stres", "'stress'"),
        ("stress --case 3", "--cases"),
        ("--verison", "--version"),
        ("--algorithm simplex", "'network-simplex'"),
        ("convert --to dimax", "'dimacs'"),
    ],
)
def test_suggestions(words, meant):
    """Click 8.2.0 words a choice of several differently."""
    assert meant in re.split("Did you mean|Possible options", refusal(mcmf(*words.split())))[1]


@pytest.mark.parametrize(
    ("line", "offered"),
    [
        ("mcmf st", "plain,stress"),
        ("mcmf cas", "file,cas"),
        ("mcmf gen tor", "plain,torus"),
        ("mcmf --format lo", "plain,loj102"),
        ("mcmf --veri", "plain,--verify"),
        ("mcmf check cas", "file,cas"),
    ],
)
def test_completion(line, offered):
    words = {"COMP_WORDS": line, "COMP_CWORD": str(len(line.split()) - 1)}
    result = mcmf(env={**os.environ, **words, "_MCMF_COMPLETE": "bash_complete"})
    assert result.stdout.decode().split() == [offered]
