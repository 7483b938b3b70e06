"""The click commands: `NAME` is the `command` of NAME.py, imported when it is needed."""

from __future__ import annotations

import difflib
import glob
import importlib
import os
from typing import TYPE_CHECKING

import click

from mcmf_cli import __version__, native, streams
from mcmf_cli.errors import Error

if TYPE_CHECKING:
    from click.shell_completion import CompletionItem

COMMANDS = (
    "solve",
    "slope",
    "check",
    "test",
    "stress",
    "bundle",
    "gen",
    "draw",
    "convert",
    "formats",
)
CHECKER_FAILED = 3  # testlib keeps 1 and 2 for verdicts


class Commands(click.Group):
    """A group whose default command is `solve`."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = importlib.import_module(f"{__name__}.{cmd_name}").command
        return command

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if not args and not ctx.resilient_parsing:
            args = ["--help"] if os.isatty(0) else ["solve"]
        elif args and args[0] not in (*COMMANDS, "--help", "-h", "--version"):
            if not ctx.resilient_parsing:
                _refuse_misspelling(args[0])
            args = ["solve", *args]
        return super().parse_args(ctx, args)

    def shell_complete(self, ctx: click.Context, incomplete: str) -> list[CompletionItem]:
        """What is no command's name may be an option or a file for `solve`."""
        from click.shell_completion import CompletionItem

        from mcmf_cli.commands.solve import command

        items = super().shell_complete(ctx, incomplete)
        if incomplete.startswith("-"):
            items += [
                each
                for each in command.shell_complete(click.Context(command), incomplete)
                if each.value != "--help"
            ]
        return items or [CompletionItem(incomplete, type="file")]


def _refuse_misspelling(word: str) -> None:
    """Anything else goes to `solve`, which has its own messages."""
    if word.startswith("--"):
        meant = difflib.get_close_matches(word, ["--version"], 1, 0.85)
    elif "." in word or "/" in word or os.sep in word or os.path.isfile(word):
        meant = []
    else:
        meant = difflib.get_close_matches(word, COMMANDS, 2, 0.7)
    if names := " or ".join(f"'{each}'" for each in meant):
        raise click.UsageError(f"no command, option or file '{word}'. Did you mean {names}?")


def _show_version(ctx: click.Context, _: click.Parameter, wanted: bool) -> None:
    if wanted and not ctx.resilient_parsing:
        streams.emit([f"mcmf {__version__} ({native.mode()})\n".encode()])
        ctx.exit()


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.option(
    "--version",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_show_version,
    help="Show the version, and whether it runs compiled or interpreted.",
)
def mcmf() -> None:
    """Exact minimum-cost flow for judge inputs. `mcmf [FILE]` is short for `mcmf solve [FILE]`.

    \b
    Example:
      mcmf < case.in
    """


def run(words: list[str]) -> int:
    """Run a command line, and give its exit code."""
    if "_MCMF_COMPLETE" in os.environ:
        mcmf.main(words, "mcmf")
    if os.name == "nt":
        words = _with_wildcards_expanded(words)
    return streams.guarded(
        lambda: _invoke(words), CHECKER_FAILED if words[:1] == ["check"] else None
    )


def _with_wildcards_expanded(words: list[str]) -> list[str]:
    """The shells of Windows leave that to us. Brackets are no wildcard there, nor is a --cmd."""
    expanded = []
    for before, word in zip(["", *words], words, strict=False):
        wild = ("*" in word or "?" in word) and before not in ("--cmd", "-c")
        expanded += (wild and sorted(glob.glob(word.replace("[", "[[]")))) or [word]
    return expanded


def _invoke(words: list[str]) -> int | None:
    try:
        with mcmf.make_context("mcmf", list(words)) as ctx:
            code: int | None = mcmf.invoke(ctx)
            return code
    except click.exceptions.Exit as done:
        return done.exit_code
    except click.ClickException as error:
        raise Error(" ".join(error.format_message().split())) from None
